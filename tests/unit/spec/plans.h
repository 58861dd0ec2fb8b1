#ifndef TESTS_SPEC_PLANS_H
#define TESTS_SPEC_PLANS_H

#include "solver/command/command.h"
#include "spec/spec.h"
#include "testing.h"

/* The plan of a spec that must be valid. It lasts for the whole test program. */
static inline Plan *plan_of(const char *text) {
    Plan *plan = NEW(test_arena, Plan, 1);
    qap_error error = {0};
    const bool ok = spec_parse("s.yaml", text, plan, &error);
    release_at_exit(&plan->arena);
    FOR_EACH (instance, plan->instances)
        kept(instance->data);
    fputs(ok ? "" : error.message, stdout);
    REQUIRE(ok);
    return plan;
}

static inline const char *value_in(const Plan *plan, int cell, const char *parameter) {
    return kind_of_cell(plan, cell)->parameter(plan->cells[cell].solver, test_arena, parameter);
}

static inline const char *changes_in(const Plan *plan, int cell) {
    return kind_of_cell(plan, cell)->describe(plan->cells[cell].solver, &(Job){.arena = test_arena});
}

static inline Strings arguments_in(const Plan *plan, int cell) {
    REQUIRE(kind_of_cell(plan, cell) == &COMMAND_SOLVER);
    return ((const CommandSolver *)plan->cells[cell].solver)->arguments;
}

static inline const char *labels_of(const Plan *plan) {
    Strings labels = {0};
    FOR_EACH (variant, plan->variants)
        strings_add(test_arena, &labels, variant->label);
    return strings_join(test_arena, &labels, ", ");
}

#endif
