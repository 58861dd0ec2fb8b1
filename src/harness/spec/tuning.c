#include "spec/tuning.h"

#include "base/text.h"
#include "system/message.h"

#include <stdlib.h>

/* Without a number of its own, the confirmation adds about a fifth to the runs. */
enum { RUNS_PER_CONFIRMING_RUN = 5, FEWEST_USUAL_SEEDS = 10, MOST_USUAL_SEEDS = 100 };

static const uint64_t LARGEST_FIRST_SEED = INT64_MAX / 2;

/* An instance that is named again is not added again. */
static bool read_test_instances(TuningSpec *spec, const Node *list) {
    Expansion *expansion = &spec->expansion;
    const Plan *plan = &spec->plan;
    spec->instance_count = plan->instances.count;
    if (item_count(list) == 0)
        return true;
    const Node *own = expansion->keys[SPEC_INSTANCES];
    expansion->keys[SPEC_INSTANCES] = list;
    const bool ok = read_instances(expansion);
    expansion->keys[SPEC_INSTANCES] = own;
    if (!ok)
        return false;
    const int added = plan->instances.count - spec->instance_count;
    if (added == 0)
        return document_mistake(list, expansion->error,
                                "these are all under 'instances' too, so they test nothing; name others");
    if (added < item_count(list))
        message_warn("%s:%d:%d: an instance that is also under 'instances' is tuned on, and no test",
                     list->file, list->line, list->column);
    for (int test = spec->instance_count; test < plan->instances.count; test++)
        for (int i = 0; i < spec->instance_count; i++)
            if (plan->instances.items[test].digest == plan->instances.items[i].digest)
                return document_mistake(expansion->sources.items[test].node, expansion->error,
                                        "this is the same problem as %s, so it tests nothing; name another",
                                        plan->instances.items[i].name);
    return true;
}

/* Unless the spec names one, a gain counts against the config as it is, whether or not the grid has it. */
static GridPoint baseline_of(const Expansion *expansion) {
    const Family *family = expansion->families.items;
    GridPoint own = {0};
    if (expansion->keys[SPEC_BASELINE] || family_is_command(family) ||
        find_configs_point(expansion, family, &own))
        return expansion->baseline;
    own = (GridPoint){family, NULL};
    return point_is_possible(expansion, own, &(Blame){0}) ? own : expansion->baseline;
}

/* The named variants take turns. */
static Points draw_first_points(const TuningSpec *spec) {
    const Expansion *expansion = &spec->expansion;
    const int families = MIN(expansion->families.count, MOST_FIRST_POINTS);
    PointSet *drawn = NEW(expansion->arena, PointSet, families);
    for (int i = 0; i < families; i++)
        point_set_draw(expansion->arena, &drawn[i], &expansion->families.items[i], MOST_FIRST_POINTS,
                       spec->first_seed);
    PointSet all = {0};
    if (spec->baseline.at)
        point_set_add(expansion->arena, &all, spec->baseline);
    for (int turn = 0; turn < MOST_FIRST_POINTS; turn++)
        for (int i = 0; i < families && all.list.count < MOST_FIRST_POINTS; i++)
            if (turn < drawn[i].list.count)
                point_set_add(expansion->arena, &all, drawn[i].list.items[turn]);
    return all.list;
}

static bool check_room(const TuningSpec *spec, const TuneKeys *tune) {
    const Expansion *expansion = &spec->expansion;
    const Node *grid = expansion->keys[SPEC_PARAMETERS];
    if (spec->first_points.count < 2)
        return document_mistake(grid ? grid : expansion->root, expansion->error,
                                "there is only one setting, so nothing to tune; give a parameter several "
                                "values, as in 'T: [50, 100, 200]'");
    if (spec->runs < 2 * spec->instance_count)
        return document_mistake(tune->keys[TUNE_RUNS], expansion->error,
                                "%d runs cannot compare even two settings on %d instances; give at least %d, "
                                "and far more for a large grid",
                                spec->runs, spec->instance_count, 2 * spec->instance_count);
    return true;
}

static int usual_confirmation_seeds(const TuningSpec *spec, int listed) {
    const int seeds = spec->runs / (RUNS_PER_CONFIRMING_RUN * 2 * spec->plan.instances.count);
    return MAX(MIN(MAX(seeds, FEWEST_USUAL_SEEDS), MOST_USUAL_SEEDS), MIN(listed, MOST_CONFIRMATION_SEEDS));
}

static bool read_search(TuningSpec *spec, const TuneKeys *tune) {
    Expansion *expansion = &spec->expansion;
    int listed = 0;
    if (!read_first_seed(expansion, &spec->first_seed, &listed))
        return false;
    if (spec->first_seed > LARGEST_FIRST_SEED)
        return document_mistake(expansion->keys[SPEC_SEEDS], expansion->error,
                                "tuning counts on from the first seed; start with one below 2^62");
    spec->runs = (int)tune->runs;
    spec->confirmation_seeds = (int)tune->confirmation_seeds;
    if (spec->confirmation_seeds == 0)
        spec->confirmation_seeds = usual_confirmation_seeds(spec, listed);
    if (2.0 * spec->confirmation_seeds * spec->plan.instances.count > PLAN_MAX_RUNS)
        return document_mistake(expansion->keys[SPEC_TUNE], expansion->error,
                                "the confirmation passes the limit of %d runs; lower confirmation_seeds",
                                PLAN_MAX_RUNS);
    spec->baseline = baseline_of(expansion);
    spec->first_points = draw_first_points(spec);
    return check_room(spec, tune);
}

static void deal_seeds(Plan *plan, const StudyRequest *request) {
    for (int i = 0; i < request->groups * request->seed_count; i++)
        *PUSH(&plan->arena, plan->seeds) = request->first_seed + (uint64_t)i;
    for (int group = 0; group < request->groups; group++) {
        plan_add_seed_set(plan);
        SeedSet *set = &plan->seed_sets.items[group];
        for (; set->count < request->seed_count; set->count++)
            set->has[group * request->seed_count + set->count] = true;
    }
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        plan->cells[cell].seed_set = cell % plan->variants.count % request->groups;
}

static bool resolve_points(Expansion *expansion, const StudyRequest *request) {
    expansion->points = request->points;
    if (!make_variants(expansion))
        return false;
    deal_seeds(expansion->plan, request);
    return resolve_variants(expansion);
}

static bool load(TuningSpec *spec, const char *path, const char *text, qap_error *error) {
    Expansion *expansion = &spec->expansion;
    TuneKeys tune;
    if (!begin_expansion(expansion, path, text, (SolverPlace){0}, &spec->plan, error))
        return false;
    if (!read_tune_keys(expansion, &tune))
        return false;
    if (!read_test_instances(spec, tune.keys[TUNE_TEST_INSTANCES]))
        return false;
    if (!read_grid(expansion))
        return false;
    if (!read_search(spec, &tune))
        return false;
    return resolve_points(expansion,
                          &(StudyRequest){.points = spec->first_points, .seed_count = 1, .groups = 1});
}

bool tuning_load(TuningSpec *spec, const char *path, qap_error *error) {
    *spec = (TuningSpec){0};
    char *text = text_read(path, DOCUMENT_MAX_BYTES, error);
    if (!text)
        return false;
    const bool ok = load(spec, path, text, error);
    free(text);
    return ok;
}

void tuning_release(TuningSpec *spec) {
    plan_release(&spec->plan);
}

void tuning_release_plan(Plan *plan) {
    arena_release(&plan->arena);
    *plan = (Plan){0};
}

/* A plan without variants, and an expansion that adds to it alone. */
static Expansion begin_study(const TuningSpec *spec, const char *name, int instances, Plan *plan,
                             qap_error *error) {
    const Plan *whole = &spec->plan;
    *plan = (Plan){.spec_path = whole->spec_path,
                   .target_gap = whole->target_gap,
                   .chart_style = whole->chart_style,
                   .tables = whole->tables,
                   .build = whole->build,
                   .inputs = whole->inputs};
    plan->name = string_format(&plan->arena, "%s-%s", whole->name, name);
    plan->spec_text = string_format(
        &plan->arena, "%s\n# 'qapbench tune' chose this folder's variants and seeds from the spec above.\n",
        whole->spec_text);
    for (int i = 0; i < instances; i++)
        *PUSH(&plan->arena, plan->instances) = whole->instances.items[i];
    Expansion expansion = spec->expansion;
    expansion.plan = plan;
    expansion.arena = &plan->arena;
    expansion.error = error;
    expansion.defaults = (DefaultSettings){0};

    /* A full list is copied when it grows. The digests stay, so every round has the same solver. */
    expansion.digests.capacity = expansion.digests.count;
    expansion.warned_of_dots.capacity = expansion.warned_of_dots.count;
    return expansion;
}

/* The spec's warnings were given when it was loaded. */
static bool resolve_silently(Expansion *expansion, const StudyRequest *request) {
    message_silence(true);
    const bool ok = resolve_points(expansion, request);
    message_silence(false);
    return ok;
}

bool tuning_round_plan(const TuningSpec *spec, StudyRequest request, Plan *plan, qap_error *error) {
    Expansion expansion = begin_study(spec, request.name, spec->instance_count, plan, error);
    return resolve_silently(&expansion, &request) && make_axes(&expansion);
}

bool tuning_confirmation_plan(const TuningSpec *spec, GridPoint choice, Plan *plan, qap_error *error) {
    const int instances = spec->plan.instances.count;
    Expansion expansion = begin_study(spec, CONFIRMATION_FOLDER, instances, plan, error);
    for (int i = 0; instances > spec->instance_count && i < instances; i++)
        plan->instances.items[i].group = i < spec->instance_count ? "tuning" : "test";
    GridPoint pair[] = {spec->baseline, choice};
    const StudyRequest request = {
        CONFIRMATION_FOLDER, {pair, 2, 2}, spec->first_seed, spec->confirmation_seeds, 1};
    if (!resolve_silently(&expansion, &request))
        return false;
    plan->variants.items[0].label = "baseline";
    plan->variants.items[1].label = "tuned";
    return true;
}

const char *tuning_config_text(Arena *arena, GridPoint point) {
    const Bindings *bindings = &point.family->bindings;
    Strings lines = {0};
    for (int i = 0; i < bindings->count; i++)
        if (point_uses(point, i))
            strings_add_format(arena, &lines, "%s: %s\n", bindings->items[i].name,
                               yaml_scalar(arena, binding_label(&bindings->items[i], point_index(point, i))));
    return strings_join(arena, &lines, "");
}
