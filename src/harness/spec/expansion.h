/* The stages that turn a spec's nodes into a plan, in the order in which they run. */
#ifndef SPEC_EXPANSION_H
#define SPEC_EXPANSION_H

#include "spec/bindings.h"
#include "spec/keys.h"
#include "store/plan.h"

/* One entry of `variants`, before it is crossed with the grid. */
typedef struct {
    const char *name;
    const Node *keys[VARIANT_KEY_COUNT];
    Bindings bindings; /* the config's, then the spec's, then its own */
    const Program *program;
    int first, count; /* its variants in the plan */
} Family;

typedef struct {
    const Node *keys[OVERRIDE_KEY_COUNT];
    Bindings bindings;
    bool *applies; /* by instance */
} Override;

typedef struct {
    Plan *plan;
    Arena *arena; /* the plan's */
    const char *folder;
    const Node *root, *keys[SPEC_KEY_COUNT];
    Strings placeholders; /* in any command */
    LIST(Family) families;
    LIST(Override) overrides;
    qap_error *error;
} Expansion;

bool read_seeds(Expansion *expansion);
bool read_families(Expansion *expansion);
bool read_instances(Expansion *expansion);
bool read_overrides(Expansion *expansion);
bool read_budgets(Expansion *expansion);
bool read_checkpoints(Expansion *expansion);
bool expand_grid(Expansion *expansion);
bool resolve_cells(Expansion *expansion);
bool read_published(Expansion *expansion);

/* Refuses a plan that would be too large, blaming `node`. */
bool check_plan_size(const Expansion *expansion, const Node *node, int instances);

/* A family's bindings at one point of its grid, with single values; `chosen` has room for them all. */
void choose_values(const Family *family, int point, Binding *chosen);

/* Names the instance at the end of the message; always false. */
bool for_instance(const PlanInstance *instance, qap_error *error);

#endif
