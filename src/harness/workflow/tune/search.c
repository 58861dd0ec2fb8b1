#include "workflow/tune/search.h"

#include "analysis/study.h"
#include "base/expression.h"

#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

/* The first round gets at most a quarter of the runs, and each later one 7 points for every 10. */
enum { FIRST_ROUND_PARTS = 4, KEPT_OF_TEN = 7, FIRST_POINTS_PER_FINALIST = 40 };

/* Each round has a block of seeds to itself, after that of the confirmation. So no run is made twice, even
 * after the spec has been edited. */
enum { SEED_BLOCK = 1000000 };

/* Alike settings are lucky on the same seeds, so a round on one seed would find what suits that seed. Its
 * points are split into groups with seeds of their own, as long as each has a few to compare. */
enum { ENOUGH_SEEDS = 32, SMALLEST_GROUP = 4 };

/* The candidates of a round are bred from the best so far, by the surrogate's predictions. */
enum { GENERATIONS = 4, CHILDREN = 400, FEWEST_PARENTS = 8, SHORTLIST_PER_POINT = 4, SHORTLIST_BEYOND = 200 };

static const double UNUSED_COORDINATE = -1;
static const double FIRST_CATEGORY = 2;

static void plan_rounds(TuningSearch *search) {
    const TuningSpec *spec = search->spec;
    int left = spec->runs / spec->instance_count; /* pairs of point and seed */
    const int first = MIN(spec->first_points.count, MAX(left / FIRST_ROUND_PARTS, 2));
    const int fewest = MAX(first / FIRST_POINTS_PER_FINALIST, 2);
    for (int points = first, total = first; points >= fewest && total <= left; total += points) {
        PUSH(search->arena, search->rounds)->point_count = points;
        points = points * KEPT_OF_TEN / 10;
    }
    for (int i = 0; i < search->rounds.count; i++) {
        Round *round = &search->rounds.items[i];
        const int share = left / (search->rounds.count - i);
        round->name = string_format(search->arena, "round-%02d", i + 1);
        round->seed_count = MIN(MAX(share / round->point_count, 1), SEED_BLOCK);
        round->groups = MAX(MIN(ENOUGH_SEEDS / round->seed_count, round->point_count / SMALLEST_GROUP), 1);
        round->first_seed = spec->first_seed + (uint64_t)(i + 1) * SEED_BLOCK;
        left -= round->point_count * round->seed_count;
    }
}

/* Numbers stand by their rank, from 0 to 1. Anything else is a category. */
static double *coordinates_of(const TuningSearch *search, const Family *family, const Dimension *dimension) {
    const Binding *binding = &family->bindings.items[dimension->members.items[0]];
    const int count = dimension->labels.count;
    const int n = search->spec->plan.instances.items->n;
    double *numbers = NEW(search->arena, double, count);
    double *coordinates = NEW(search->arena, double, count);
    bool is_ordered = true;
    for (int i = 0; is_ordered && i < count; i++)
        is_ordered = expression_value(binding_label(binding, i), n, &numbers[i], NULL);
    for (int i = 0; i < count; i++) {
        int rank = 0;
        for (int other = 0; is_ordered && other < count; other++)
            if (numbers[other] < numbers[i] || (numbers[other] == numbers[i] && other < i))
                rank++;
        coordinates[i] = is_ordered ? (double)rank / MAX(count - 1, 1) : FIRST_CATEGORY + i;
    }
    return coordinates;
}

static void lay_out_axes(TuningSearch *search) {
    const Expansion *expansion = &search->spec->expansion;
    search->places = NEW(search->arena, double **, expansion->families.count);
    FOR_EACH (family, expansion->families) {
        double **own = NEW(search->arena, double *, family->dimensions.count);
        search->places[family - expansion->families.items] = own;
        FOR_EACH (dimension, family->dimensions) {
            own[dimension - family->dimensions.items] = coordinates_of(search, family, dimension);
            strings_add_once(search->arena, &search->axes, dimension->name);
        }
    }
    if (expansion->families.count > 1)
        strings_add(search->arena, &search->axes, NAMES_AXIS);
}

TuningSearch tuning_search_create(Arena *arena, const TuningSpec *spec) {
    TuningSearch search = {.arena = arena, .spec = spec, .random = random_seeded(spec->first_seed)};
    plan_rounds(&search);
    lay_out_axes(&search);
    search.surrogate = surrogate_create(arena, search.axes.count);
    search.origins = NEW(arena, int64_t, spec->instance_count);
    for (int i = 0; i < spec->instance_count; i++) {
        const PlanInstance *instance = &spec->plan.instances.items[i];
        search.origins[i] = instance->has_best_known ? instance->best_known : INT64_MAX;
    }
    return search;
}

void tuning_search_release(TuningSearch *search) {
    arena_release(&search->fit);
}

static int family_number(const TuningSearch *search, const Family *family) {
    return (int)(family - search->spec->expansion.families.items);
}

static const double *place_of(const TuningSearch *search, Arena *arena, GridPoint point) {
    const Family *family = point.family;
    double *place = NEW(arena, double, search->axes.count);
    for (int axis = 0; axis < search->axes.count; axis++)
        place[axis] = UNUSED_COORDINATE;
    if (search->spec->expansion.families.count > 1)
        place[search->axes.count - 1] = FIRST_CATEGORY + family_number(search, family);
    for (int i = 0; i < family->dimensions.count; i++)
        if (point_uses_dimension(point, i))
            place[strings_find(&search->axes, family->dimensions.items[i].name)] =
                search->places[family_number(search, family)][i][point.at[i]];
    return place;
}

typedef struct {
    GridPoint point;
    const double *place;
    double prediction;
} Candidate;

typedef struct {
    Arena *arena;
    PointSet known;
    LIST(Candidate) candidates;
} Pool;

static int by_prediction(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->prediction != b->prediction)
        return a->prediction < b->prediction ? -1 : 1;
    return point_order(a->point, b->point);
}

static void add_candidate(const TuningSearch *search, Pool *pool, GridPoint point) {
    const int known = pool->known.list.count;
    if (point_is_excluded(point) || point_set_add(pool->arena, &pool->known, point) < known)
        return;
    const double *place = place_of(search, pool->arena, point);
    *PUSH(pool->arena, pool->candidates) =
        (Candidate){point, place, surrogate_predict(&search->surrogate, place)};
}

static void sort_pool(Pool *pool) {
    if (pool->candidates.count > 0)
        qsort(pool->candidates.items, (size_t)pool->candidates.count, sizeof(Candidate), by_prediction);
}

/* Keeps the parent's value on each axis that the family shares with it. */
static GridPoint child_in(TuningSearch *search, Arena *arena, const Family *family, GridPoint parent) {
    const GridPoint child = point_first(arena, family);
    for (int i = 0; i < family->dimensions.count; i++) {
        const Dimension *own = &family->dimensions.items[i];
        child.at[i] = random_below(&search->random, own->labels.count);
        for (int k = 0; k < parent.family->dimensions.count; k++) {
            const Dimension *other = &parent.family->dimensions.items[k];
            if (parent.at[k] < own->labels.count && point_uses_dimension(parent, k) &&
                strcmp(own->name, other->name) == 0)
                child.at[i] = parent.at[k];
        }
    }
    return child;
}

/* One value is drawn anew, then another with a chance of two in three, and so on. */
static GridPoint child_of(TuningSearch *search, Arena *arena, GridPoint parent) {
    const Expansion *expansion = &search->spec->expansion;
    Random *random = &search->random;
    const Family *family = parent.family;
    if (random_below(random, family->dimensions.count + 1) == 0)
        family = &expansion->families.items[random_below(random, expansion->families.count)];
    const GridPoint child = child_in(search, arena, family, parent);
    for (bool goes_on = family->dimensions.count > 0; goes_on; goes_on = random_below(random, 3) > 0) {
        const int dimension = random_below(random, family->dimensions.count);
        child.at[dimension] = random_below(random, dimension_size(family, dimension));
    }
    point_normalise(child);
    return child;
}

static void breed_candidates(TuningSearch *search, Pool *pool, int wanted) {
    FOR_EACH (point, search->tried.list)
        add_candidate(search, pool, *point);
    sort_pool(pool);
    for (int generation = 0; generation < GENERATIONS && pool->candidates.count > 0; generation++) {
        const int parents = MIN(MAX(wanted, FEWEST_PARENTS), pool->candidates.count);
        for (int i = 0; i < CHILDREN; i++) {
            const GridPoint parent = pool->candidates.items[random_below(&search->random, parents)].point;
            add_candidate(search, pool, child_of(search, pool->arena, parent));
        }
        sort_pool(pool);
    }
}

/* The first round had more points than this one, and all were possible, so there are enough. */
static Points promising_points(TuningSearch *search, Arena *scratch, const Round *round) {
    Pool pool = {.arena = scratch};
    breed_candidates(search, &pool, round->point_count);
    Points shortlist = {NEW(scratch, GridPoint, pool.candidates.count), 0, pool.candidates.count};
    const double **places = NEW(scratch, const double *, pool.candidates.count);
    FOR_EACH (candidate, pool.candidates) {
        if (shortlist.count == SHORTLIST_PER_POINT * round->point_count + SHORTLIST_BEYOND)
            break;
        if (!point_is_possible(&search->spec->expansion, candidate->point, &(Blame){0}))
            continue;
        places[shortlist.count] = candidate->place;
        shortlist.items[shortlist.count++] = candidate->point;
    }
    int *chosen = NEW(scratch, int, round->point_count);
    surrogate_choose(&search->surrogate, places, shortlist.count, round->seed_count, round->point_count,
                     chosen);
    Points points = {0};
    for (int i = 0; i < round->point_count; i++)
        *PUSH(scratch, points) = shortlist.items[chosen[i]];
    return points;
}

const Round *tuning_search_next(TuningSearch *search) {
    Round *round = &search->rounds.items[search->finished];
    Arena scratch = {0};
    const Points points =
        search->finished ? promising_points(search, &scratch, round) : search->spec->first_points;
    const int known = search->tried.list.count;
    for (int i = 0; i < round->point_count; i++) {
        const int position = point_set_add(search->arena, &search->tried, points.items[i]);
        *PUSH(search->arena, round->points) = search->tried.list.items[position];
    }
    round->new_points = search->tried.list.count - known;
    points_sort(&round->points);
    arena_release(&scratch);
    return round;
}

static long double *costs_at(const TuningSearch *search, const Round *round, int point, int seed) {
    return round->costs + ((ptrdiff_t)point * round->seed_count + seed) * search->spec->instance_count;
}

static void take_costs(TuningSearch *search, Round *round, const Results *results) {
    round->costs = NEW(search->arena, long double, round_run_count(search, round));
    for (int cell = 0; cell < plan_cell_count(results->plan); cell++) {
        const int instance = cell / round->point_count;
        const int point = cell % round->point_count;
        for (int seed = 0; seed < round->seed_count; seed++) {
            const Run *run = runs_of_cell(results, cell)[point % round->groups * round->seed_count + seed];
            long double *cost = &costs_at(search, round, point, seed)[instance];
            if (!run_is_good(run)) {
                *cost = NAN;
                round->failed++;
                continue;
            }
            *cost = (long double)run->result.cost;
            search->origins[instance] = MIN(search->origins[instance], run->result.cost);
        }
    }
}

/* The mean over the instances; NAN if a run failed. */
static double gap_on_seed(const TuningSearch *search, const Round *round, int point, int seed) {
    const long double *costs = costs_at(search, round, point, seed);
    double sum = 0;
    for (int i = 0; i < search->spec->instance_count; i++)
        sum += gap_percent(costs[i], search->origins[i]);
    return sum / search->spec->instance_count;
}

/* The median of the gaps above zero. */
static double usual_gap(const TuningSearch *search, Arena *scratch) {
    LIST(double) gaps = {0};
    for (const Round *round = search->rounds.items; round < search->rounds.items + search->finished;
         round++) {
        for (int i = 0; i < round->point_count * round->seed_count; i++) {
            const double gap = gap_on_seed(search, round, i / round->seed_count, i % round->seed_count);
            if (gap > 0)
                *PUSH(scratch, gaps) = gap;
        }
    }
    return gaps.count ? sample_median((Sample){gaps.items, gaps.count}) : 1;
}

/* From 0 to 1. It follows the gap among good settings and levels off for hopeless ones, whose noise would
 * otherwise drown the rest. A failure is the worst. */
static double score_of(const TuningSearch *search, const Round *round, int point, double usual) {
    double sum = 0;
    for (int seed = 0; seed < round->seed_count; seed++) {
        const double gap = gap_on_seed(search, round, point, seed);
        sum += isnan(gap) ? 1 : gap / (gap + 2 * usual);
    }
    return sum / round->seed_count;
}

static void fit_surrogate(TuningSearch *search) {
    Arena *arena = &search->fit;
    arena_release(arena);
    const double usual = usual_gap(search, arena);
    LIST(Observation) observations = {0};
    for (int index = 0; index < search->finished; index++) {
        const Round *round = &search->rounds.items[index];
        for (int i = 0; i < round->point_count; i++)
            *PUSH(arena, observations) =
                (Observation){place_of(search, arena, round->points.items[i]),
                              score_of(search, round, i, usual), round->seed_count, index, i % round->groups};
    }
    surrogate_fit(&search->surrogate, arena, observations.items, observations.count);
}

static bool any_gaps_differ(const TuningSearch *search) {
    for (const Round *round = search->rounds.items; round < search->rounds.items + search->finished; round++)
        for (int point = 1; point < round->point_count; point++)
            for (int seed = 0; seed < round->seed_count; seed++)
                if (gap_on_seed(search, round, point, seed) !=
                    gap_on_seed(search, round, point % round->groups, seed))
                    return true;
    return false;
}

/* While nothing tells the settings apart, the baseline stays. One that has only failed cannot lead. */
static GridPoint leader_of(TuningSearch *search, const Round *round) {
    if (search->spec->baseline.at && !any_gaps_differ(search))
        return search->spec->baseline;
    Pool pool = {.arena = &search->fit};
    FOR_EACH (point, round->points)
        if (!isnan(tuning_search_mean_gap(search, round, *point, &(int){0})))
            add_candidate(search, &pool, *point);
    if (pool.candidates.count == 0)
        return round->points.items[0];
    sort_pool(&pool);
    return pool.candidates.items->point;
}

void tuning_search_learn(TuningSearch *search, const Results *results) {
    Round *round = &search->rounds.items[search->finished++];
    take_costs(search, round, results);
    fit_surrogate(search);
    round->leader = leader_of(search, round);
}

static void add_gaps(const TuningSearch *search, const Round *round, int point, double *sum, int *runs) {
    const long double *costs = costs_at(search, round, point, 0);
    for (int i = 0; i < round->seed_count * search->spec->instance_count; i++) {
        if (isnan(costs[i]))
            continue;
        const int index = i % search->spec->instance_count;
        const PlanInstance *instance = &search->spec->plan.instances.items[index];
        *sum +=
            gap_percent(costs[i], instance->has_best_known ? instance->best_known : search->origins[index]);
        ++*runs;
    }
}

double tuning_search_mean_gap(const TuningSearch *search, const Round *round, GridPoint point, int *runs) {
    double sum = 0;
    *runs = 0;
    for (const Round *other = search->rounds.items; other < search->rounds.items + search->finished; other++)
        for (int i = 0; (!round || other == round) && i < other->points.count; i++)
            if (point_order(other->points.items[i], point) == 0)
                add_gaps(search, other, i, &sum, runs);
    return *runs ? sum / *runs : NAN;
}
