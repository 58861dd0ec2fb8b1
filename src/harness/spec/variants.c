/* Chooses the points of a plan, and makes its variants and axes of them. */
#include "base/words.h"
#include "spec/expansion.h"

/* A larger grid is not walked to see what `exclude` leaves of it. */
static const double LARGEST_WALKED = 1e8;

bool check_plan_size(const Expansion *expansion, const Node *node, int instances) {
    const double cells = (double)MAX(expansion->points.count, expansion->families.count) * instances;
    if (cells > PLAN_MAX_CELLS)
        return document_mistake(
            node, expansion->error,
            "the plan passes the limit of %d pairs of instance and variant; make the grid smaller",
            PLAN_MAX_CELLS);
    return true;
}

static bool too_large(const Expansion *expansion) {
    const Node *grid = expansion->keys[SPEC_PARAMETERS];
    return document_mistake(grid ? grid : expansion->root, expansion->error,
                            "the plan passes the limit of %d pairs of instance and variant; make the grid "
                            "smaller, run a part of it with 'sample: 200', or search it with 'qapbench tune'",
                            PLAN_MAX_CELLS);
}

static bool list_family(Expansion *expansion, const Family *family) {
    if (family_size(family) > LARGEST_WALKED)
        return too_large(expansion);
    const int most = PLAN_MAX_CELLS / expansion->plan->instances.count;
    const GridPoint cursor = point_first(expansion->arena, family);
    const GridPoint point = point_first(expansion->arena, family);
    do {
        for (int i = 0; i < family->dimensions.count; i++)
            point.at[i] = cursor.at[i];
        if (!point_normalise(point) || point_is_excluded(point))
            continue;
        if (expansion->points.count == most)
            return too_large(expansion);
        *PUSH(expansion->arena, expansion->points) = point_duplicate(expansion->arena, point);
    } while (point_advance(cursor));
    return true;
}

static bool read_sample(const Expansion *expansion, int64_t *count, int64_t *seed) {
    const Node *node = expansion->keys[SPEC_SAMPLE];
    const Node *keys[SAMPLE_KEY_COUNT] = {[SAMPLE_POINTS] = node};
    if (node->kind == NODE_MAPPING && !read_keys(node, "a sample", SAMPLE_KEYS, keys, expansion->error))
        return false;
    if (!keys[SAMPLE_POINTS])
        return document_mistake(node, expansion->error,
                                "the sample has no size; write for example {points: 200, seed: 2}");
    if (!read_whole(keys[SAMPLE_POINTS], "sample", 0, 1, count, expansion->error))
        return false;
    return !keys[SAMPLE_SEED] || read_whole(keys[SAMPLE_SEED], "seed", 0, 0, seed, expansion->error);
}

static bool sample_points(Expansion *expansion) {
    int64_t count = 0;
    int64_t seed = 1;
    if (!read_sample(expansion, &count, &seed))
        return false;
    PointSet set = {0};
    FOR_EACH (family, expansion->families) {
        point_set_draw(expansion->arena, &set, family, (int)MIN(count, PLAN_MAX_CELLS + 1), (uint64_t)seed);
        if (set.list.count > PLAN_MAX_CELLS)
            break;
    }
    point_set_add(expansion->arena, &set, expansion->baseline);
    expansion->points = set.list;
    points_sort(&expansion->points);
    return check_plan_size(expansion, expansion->keys[SPEC_SAMPLE], expansion->plan->instances.count);
}

bool choose_points(Expansion *expansion) {
    if (expansion->keys[SPEC_SAMPLE])
        return sample_points(expansion);
    FOR_EACH (family, expansion->families)
        if (!list_family(expansion, family))
            return false;
    return true;
}

/* Where one of a family's dimensions stands among the plan's axes. */
typedef struct {
    int axis;
    int *coordinates; /* by the position of the value in its list */
} Placement;

static int axis_named(Plan *plan, const char *name) {
    for (int axis = 0; axis < plan->axes.count; axis++)
        if (same_word(plan->axes.items[axis].name, name))
            return axis;
    PUSH(&plan->arena, plan->axes)->name = name;
    return plan->axes.count - 1;
}

static int coordinate_of(Plan *plan, Axis *axis, const char *text) {
    const int known = strings_find(&axis->values, text);
    if (known >= 0)
        return known;
    strings_add(&plan->arena, &axis->values, text);
    return axis->values.count - 1;
}

static void add_to_parts(Plan *plan, Axis *axis, const Family *family, const Dimension *dimension,
                         int value) {
    for (int i = 0; i < dimension->members.count; i++) {
        const Binding *binding = &family->bindings.items[dimension->members.items[i]];
        if (axis->parts.count == i)
            PUSH(&plan->arena, axis->parts)->name = binding->name;
        Strings *values = &axis->parts.items[i].values;
        if (values->count < axis->values.count)
            strings_add(&plan->arena, values, binding_label(binding, value));
    }
}

/* An axis gets the values that some point has, in the order of the spec. */
static Placement place_dimension(const Expansion *expansion, const Family *family, int index, Points points) {
    Plan *plan = expansion->plan;
    const Dimension *dimension = &family->dimensions.items[index];
    bool *is_taken = NEW(expansion->arena, bool, dimension->labels.count);
    FOR_EACH (point, points)
        is_taken[point->at[index]] |= point_uses_dimension(*point, index);
    Placement placement = {-1, NEW(expansion->arena, int, dimension->labels.count)};
    for (int value = 0; value < dimension->labels.count; value++) {
        if (!is_taken[value])
            continue;
        placement.axis = axis_named(plan, dimension->name);
        Axis *axis = &plan->axes.items[placement.axis];
        placement.coordinates[value] = coordinate_of(plan, axis, dimension->labels.items[value]);
        if (dimension->members.count > 1)
            add_to_parts(plan, axis, family, dimension, value);
    }
    return placement;
}

/* The points of one family, which stand next to each other. */
static Points family_points_from(const Expansion *expansion, int first) {
    Points points = {expansion->points.items + first, 0, 0};
    while (first + points.count < expansion->points.count &&
           points.items[points.count].family == points.items->family)
        points.count++;
    return points;
}

static void set_coordinates(Plan *plan, PlanVariant *variant, GridPoint point, const Placement *placements,
                            int names_axis) {
    variant->coordinates = NEW(&plan->arena, int, plan->axes.count);
    for (int axis = 0; axis < plan->axes.count; axis++)
        variant->coordinates[axis] = -1;
    if (names_axis >= 0)
        variant->coordinates[names_axis] =
            coordinate_of(plan, &plan->axes.items[names_axis], point.family->name);
    for (int i = 0; i < point.family->dimensions.count; i++)
        if (point_uses_dimension(point, i))
            variant->coordinates[placements[i].axis] = placements[i].coordinates[point.at[i]];
}

bool make_axes(Expansion *expansion) {
    Plan *plan = expansion->plan;
    Placement **placements = NEW(expansion->arena, Placement *, expansion->families.count);
    for (int first = 0; first < expansion->points.count;) {
        const Points points = family_points_from(expansion, first);
        const Family *family = points.items->family;
        Placement *own = NEW(expansion->arena, Placement, family->dimensions.count);
        for (int i = 0; i < family->dimensions.count; i++)
            own[i] = place_dimension(expansion, family, i, points);
        placements[family - expansion->families.items] = own;
        first += points.count;
    }
    int names_axis = -1;
    if (plan->axes.count > 0 && expansion->families.count > 1)
        names_axis = axis_named(plan, NAMES_AXIS);
    for (int i = 0; i < expansion->points.count; i++) {
        const GridPoint point = expansion->points.items[i];
        set_coordinates(plan, &plan->variants.items[i], point,
                        placements[point.family - expansion->families.items], names_axis);
        if (expansion->baseline.at && point_order(point, expansion->baseline) == 0)
            plan->baseline = i;
    }
    return true;
}

bool make_variants(Expansion *expansion) {
    Plan *plan = expansion->plan;
    FOR_EACH (point, expansion->points)
        PUSH(&plan->arena, plan->variants)->label = point_label(&plan->arena, *point);
    plan->cells = NEW(expansion->arena, PlanCell, plan_cell_count(plan));
    return true;
}
