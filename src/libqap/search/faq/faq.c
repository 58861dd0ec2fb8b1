/* The FAQ method (Vogelstein and others, 2015) with restarts. An iteration is one descent, and the defaults
 * are SciPy's. */
#include "search/algorithm.h"
#include "search/relaxation/relaxation.h"

/* clang-format off */
#define FAQ_PARAMETERS(WHOLE, REAL, CHOICE) \
    WHOLE(descent_steps, "30", 1, 1e6, "Most Frank-Wolfe steps in a descent") \
    REAL(least_move, "0.03", 0, 1, "A descent ends when a step moves the rows of its point by less") \
    REAL(restart_pull, "0.02", 0, 1, "Descents after the first start this far from the centre towards a random permutation")
/* clang-format on */

typedef struct {
    PARAMETER_FIELDS(FAQ_PARAMETERS)
} FaqSettings;

DEFINE_PARAMETERS(FaqSettings, FAQ_PARAMETERS);

static bool faq(Search *search) {
    const FaqSettings *settings = search->settings;
    Point point = point_create(search);
    if (search->arena.exhausted)
        return false;
    search_first_point(search, &point);
    Relaxation *relaxation = relaxation_create(search);
    if (!relaxation)
        return false;
    const int *parent = point.firm_at;
    Descent descent = {&parent, 0, settings->restart_pull, settings->descent_steps, settings->least_move};
    while (search_next_iteration(search)) {
        relaxation_descend(relaxation, descent, &point);
        random_permutation(&search->random, point.firm_at, search->n);
        descent.parent_count = 1;
    }
    return true;
}

/* A step of a descent takes about as long as n tabu steps. */
static double estimate_steps(const void *values, int n, double iterations) {
    const FaqSettings *settings = values;
    return iterations * settings->descent_steps * n;
}

const Algorithm faq_algorithm = {.name = "faq",
                                 .summary = "Frank-Wolfe descents of the relaxed problem, as in SciPy",
                                 .revision = 1,
                                 .parameters = PARAMETERS,
                                 .parameter_count = COUNT_OF(PARAMETERS),
                                 .settings_size = sizeof(FaqSettings),
                                 .estimate_steps = estimate_steps,
                                 .run = faq};
