#include "analysis/standings.h"

#include <math.h>
#include <string.h>

static const Standing UNKNOWN = {
    .runs = NAN, .hits = NAN, .mean_gap = NAN, .best_gap = NAN, .time_to_best = NAN};

static Standing standing_of_ours(const Study *study, const Ablation *ablation, int cell) {
    const PlanInstance *instance = instance_of_cell(study->plan, cell);
    const Outcome *outcome = &study->outcomes[cell];
    Standing standing = UNKNOWN;
    standing.runs = outcome->runs.count;
    standing.failed = results_tally(study->results, cell).failed;
    if (outcome->runs.count == 0)
        return standing;
    int hits = 0;
    double seconds = 0;
    for (int i = 0; i < outcome->runs.count; i++) {
        const Run *run = outcome->runs.items[i];
        standing.best_gap = fmin(standing.best_gap, outcome->gaps.values[i]);
        seconds += time_to_best(run);
        if (run->result.cost <= instance->best_known)
            hits++;
        if (instance->has_best_known && run->result.cost < instance->best_known)
            standing.below_best_known = true;
    }
    standing.hits = instance->has_best_known ? (double)hits : NAN;
    standing.mean_gap = outcome->mean_gap;
    standing.time_to_best = seconds / outcome->runs.count;
    if (ablation)
        standing.verdict = ablation->contrasts[cell].verdict;
    return standing;
}

static Standing standing_of_published(const Study *study, int instance, const char *algorithm) {
    const Published *row = publications_final(&study->published, instance, algorithm);
    const int64_t origin = study->gap_origin[instance];
    if (!row || origin == INT64_MAX)
        return UNKNOWN;
    return (Standing){.runs = row->runs,
                      .hits = row->hits,
                      .mean_gap = gap_percent(row->average, origin),
                      .best_gap = gap_percent(row->best, origin),
                      .time_to_best = row->seconds};
}

static StandingsRow row_of_instance(const Study *study, const Ablation *ablation, const Standings *standings,
                                    int instance) {
    const Plan *plan = study->plan;
    Standing *by_entrant = NEW(study->arena, Standing, standings->entrants.count);
    for (int i = 0; i < standings->entrants.count; i++) {
        if (standings->entrants.items[i].is_published)
            by_entrant[i] = standing_of_published(study, instance, standings->entrants.items[i].name);
        else
            by_entrant[i] = standing_of_ours(study, ablation, plan_cell(plan, instance, i));
    }
    return (StandingsRow){instance, plan->instances.items[instance].group, 1, by_entrant};
}

/* Of the instances among the rows from `first` on. Runs and hits add up. */
static StandingsRow row_of_averages(Arena *arena, const Standings *standings, int first, const char *group) {
    StandingsRow averages = {NO_INSTANCE, group, 0, NEW(arena, Standing, standings->entrants.count)};
    for (const StandingsRow *row = standings->rows.items + first;
         row < standings->rows.items + standings->rows.count; row++) {
        if (row->instance == NO_INSTANCE)
            continue;
        averages.members++;
        for (int i = 0; i < standings->entrants.count; i++) {
            Standing *sum = &averages.by_entrant[i];
            if (row->by_entrant[i].verdict == VERDICT_NOT_COMPARABLE)
                sum->verdict = VERDICT_NOT_COMPARABLE;
            sum->failed += row->by_entrant[i].failed;
            sum->runs += row->by_entrant[i].runs;
            sum->hits += row->by_entrant[i].hits;
            sum->mean_gap += row->by_entrant[i].mean_gap;
            sum->best_gap += row->by_entrant[i].best_gap;
            sum->time_to_best += row->by_entrant[i].time_to_best;
        }
    }
    for (int i = 0; i < standings->entrants.count; i++) {
        averages.by_entrant[i].mean_gap /= averages.members;
        averages.by_entrant[i].best_gap /= averages.members;
        averages.by_entrant[i].time_to_best /= averages.members;
    }
    return averages;
}

Standings standings_of(const Study *study, const Ablation *ablation) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    Standings standings = {0};
    FOR_EACH (variant, plan->variants)
        *PUSH(arena, standings.entrants) = (Entrant){variant->label, false};
    FOR_EACH (algorithm, study->published.algorithms)
        *PUSH(arena, standings.entrants) = (Entrant){*algorithm, true};
    Strings groups = {0};
    FOR_EACH (instance, plan->instances)
        strings_add_once(arena, &groups, instance->group);
    FOR_EACH (group, groups) {
        const int first = standings.rows.count;
        for (int instance = 0; instance < plan->instances.count; instance++) {
            if (strcmp(plan->instances.items[instance].group, *group) != 0)
                continue;
            const StandingsRow row = row_of_instance(study, ablation, &standings, instance);
            *PUSH(arena, standings.rows) = row;
        }
        const StandingsRow averages = row_of_averages(arena, &standings, first, *group);
        *PUSH(arena, standings.rows) = averages;
    }
    const StandingsRow all = row_of_averages(arena, &standings, 0, "all");
    *PUSH(arena, standings.rows) = all;
    return standings;
}
