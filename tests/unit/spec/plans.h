#ifndef TESTS_SPEC_PLANS_H
#define TESTS_SPEC_PLANS_H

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

#endif
