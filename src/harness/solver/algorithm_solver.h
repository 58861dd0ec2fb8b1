/* A row of libqap's algorithm table as a solver. */
#ifndef SOLVER_ALGORITHM_SOLVER_H
#define SOLVER_ALGORITHM_SOLVER_H

#include "search/settings.h"
#include "solver/solver.h"

typedef struct {
    Solver solver;
    Settings settings;
    Settings defaults;
    int revision;
    /* Another build may have stored settings that this one lacks. They can be shown, but not run. */
    Strings unknown; /* as name=value */
    Strings stored_changes;
    bool is_of_unknown_algorithm;
} AlgorithmSolver;

extern const SolverKind ALGORITHM_SOLVER;

/* Spares a large grid from evaluating the same defaults for every cell. It starts zeroed. */
typedef struct {
    int n;
    LIST(Settings) known;
} DefaultSettings;

/* With the default settings, which the caller may then change. */
AlgorithmSolver *algorithm_solver_create(Arena *arena, DefaultSettings *cache, const Algorithm *algorithm,
                                         int n);

/* From the words of algorithm_solver_changes; NULL if one of them is no name=value. */
AlgorithmSolver *algorithm_solver_parse(Arena *arena, DefaultSettings *cache, const Strings *changes, int n);

/* Empty unless the solver is an algorithm with settings that this build lacks. */
Strings solver_unknown_settings(const Solver *solver);

/* name=value for the algorithm and each parameter that differs from its default. */
Strings algorithm_solver_changes(const AlgorithmSolver *solver, Arena *arena);

/* A choice's name or a number. */
const char *parameter_value_text(Arena *arena, const Parameter *parameter, double value);

/* `algorithm`, then the parameters of every algorithm, each name once. */
typedef LIST(const Parameter *) Parameters;
Parameters parameters_of_all_algorithms(Arena *arena);

#endif
