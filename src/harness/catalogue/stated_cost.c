#include "catalogue/stated_cost.h"

#include "system/message.h"

#include <qap/solve.h>

/* Both checks take O(n^3), and up to here less than a tenth of a second. */
enum { LARGEST_CHECKED = 300, STEPS_PER_FIRM = 30 };

static const char *objection_to(const qap_instance *instance, int64_t cost) {
    int64_t bound = 0;
    if (instance->n > LARGEST_CHECKED || !qap_lower_bound(instance, &bound, NULL))
        return "the instance is too large to check it";
    if (cost < bound)
        return "it lies below the lower bound";
    const qap_options options = {.budget.steps = (int64_t)STEPS_PER_FIRM * instance->n};
    qap_progress found;
    if (!qap_solve(instance, NULL, &options, NULL, &found, NULL) || found.cost < cost)
        return "a brief search finds a lower cost";
    return NULL;
}

bool stated_cost_is_plausible(const char *path, const qap_instance *instance, int64_t cost) {
    const char *objection = objection_to(instance, cost);
    if (objection)
        message_note("%s states %s, which is not taken for a best-known cost: %s.", path,
                     cost_text(instance->unit, cost).text, objection);
    return !objection;
}
