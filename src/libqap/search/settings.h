/* The parameter table, and its values once resolved for an instance.
 *
 * One row drives YAML, --set, validation, CSV columns, help, the schema and the docs. A default is the
 * paper's value, or "off" for what the paper lacks. Defaults never change: a run's identity omits them. */
#ifndef SEARCH_SETTINGS_H
#define SEARCH_SETTINGS_H

#include "base/error.h"

#include <qap/solve.h>

/* Raise this whenever the same settings and seed would take another search path. */
enum { SEARCH_REVISION = 1 };

enum { ALGORITHM_SCATTER, ALGORITHM_ROTS };
enum { INIT_SCATTERED, INIT_RANDOM };
enum { SELECTION_ELITE, SELECTION_ROULETTE };
enum { PROJECTION_HEURISTIC, PROJECTION_EXACT };
enum { TENURE_FIXED, TENURE_RANDOM, TENURE_ADAPTIVE };
enum { RULE_PLACEMENT, RULE_MOVE };
enum { REPLACE_WORST, REPLACE_CLOSEST };
enum { DUPLICATES_ALLOW, DUPLICATES_REJECT };
enum { TWINS_ALLOW, TWINS_BAR };

/* clang-format off */
#define PARAMETER_TABLE(WHOLE, REAL, CHOICE) \
    CHOICE(algorithm, "Scatter search, or Taillard's robust tabu search, which uses no other parameter", \
           "scatter", "rots") \
    WHOLE(population, "2*n", 1, 1e6, "Points kept (section V)") \
    CHOICE(init, "First points: the cycle of Fig. 4, or random ones", "scattered", "random") \
    WHOLE(E, "n", 1, 1e6, "Size of the elite (section II); at most the population") \
    WHOLE(R, "5", 2, 1000, "Most parents of a child; their number is uniform in 2..R") \
    CHOICE(selection, "Parents come from the elite, or by roulette from all points", "elite", "roulette") \
    WHOLE(parent_tenure, "n", 0, 1e9, "Iterations for which a used parent is tabu (section IV); 0 is off") \
    CHOICE(projection, "From parents to a child: Fig. 2, or the exact assignment of section II", \
           "heuristic", "exact") \
    WHOLE(I1, "80", 0, 1e9, "Tabu steps on a first point and in an ordinary or diversifying iteration") \
    WHOLE(I2, "1200", 0, 1e9, "Tabu steps in an intensifying iteration") \
    WHOLE(T, "200", 0, 1e6, "Tabu tenure (section III)") \
    CHOICE(tenure, "Each ban lasts T steps, a random 1..T, or the same with T lowered for evenly spread flows", \
           "fixed", "random", "adaptive") \
    CHOICE(tabu_rule, "Ban a swap that returns both firms to sites they left, or only a swap's exact reverse", \
           "placement", "move") \
    CHOICE(replacement, "A better child replaces the worst point, or its closest one", "worst", "closest") \
    CHOICE(duplicates, "Whether a child equal to a member may enter", "allow", "reject") \
    REAL(c, "0.05", 0, 1, "Share of sites filled from the frequency matrix (Fig. 3)") \
    WHOLE(alpha, "7", 0, 1e6, "Ordinary iterations in a cycle") \
    WHOLE(beta, "1", 0, 1e6, "Intensifying iterations in a cycle") \
    WHOLE(gamma, "1", 0, 1e6, "Diversifying iterations in a cycle") \
    CHOICE(twins, "Whether interchangeable firms or sites may be swapped", "allow", "bar") \
    CHOICE(set_form, "Search over sets when one matrix is a uniform block, as in grey patterns", "off", "on") \
    REAL(stretch, "1", 1, 1e3, "Most by which tabu runs are lengthened when flows are evenly spread") \
    WHOLE(kicks, "0", 0, 1e6, "Further tabu runs on each point, each from its best with some random swaps") \
    REAL(kick_size, "0.1", 0, 1, "Most random swaps in a kick, as a share of n") \
    REAL(min_distance, "0", 0, 1, "A child that differs from a member on less than this share competes with it") \
    WHOLE(restart_after, "0", 0, 1e9, "Start afresh after this many iterations per point without progress; 0 is off") \
    REAL(growth, "1", 1, 10, "Factor by which a restart multiplies the population and the elite")
/* clang-format on */

#define INT_FIELD(name, ...) int name;
#define DOUBLE_FIELD(name, ...) double name;
#define COUNTED(...) 1 + // NOLINT(bugprone-macro-parentheses)

/* A choice is its position in the row. */
typedef struct {
    PARAMETER_TABLE(INT_FIELD, DOUBLE_FIELD, INT_FIELD)
} Settings;

enum { PARAMETER_COUNT = PARAMETER_TABLE(COUNTED, COUNTED, COUNTED) 0, MAX_CHOICES = 3 };

typedef enum { PARAMETER_WHOLE, PARAMETER_REAL, PARAMETER_CHOICE } ParameterType;

typedef struct {
    const char *name;
    ParameterType type;
    size_t offset;
    const char *help;
    const char *default_number;
    double lowest, highest;
    const char *choices[MAX_CHOICES + 1]; /* the default first; ends with NULL */
} Parameter;

extern const Parameter PARAMETERS[PARAMETER_COUNT];

/* Finds a parameter by its name in any letter case. */
bool parameter_find(const char *name, int *index, qap_error *error);
const char *parameter_default(int index);

/* A choice between off and on, which also takes no, yes, false and true. */
bool parameter_is_switch(const Parameter *parameter);

/* Checks all that can be checked without knowing n. */
bool parameter_check(int index, const char *text, qap_error *error);
bool parameter_value(int index, const char *text, int n, double *value, qap_error *error);

double settings_get(const Settings *settings, int index);
void settings_set(Settings *settings, int index, double value);
Settings settings_default(int n);

/* Checks the parameters against each other and the budget; `blamed` names those involved, the likelier cause
 * first. */
bool settings_check(const Settings *settings, int n, const qap_budget *budget, int blamed[2],
                    qap_error *error);

#endif
