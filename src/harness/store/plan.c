#include "store/plan.h"

void plan_release(Plan *plan) {
    FOR_EACH (instance, plan->instances)
        qap_instance_free(instance->data);
    arena_release(&plan->arena);
    *plan = (Plan){0};
}
