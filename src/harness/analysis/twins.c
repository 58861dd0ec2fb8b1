#include "analysis/twins.h"

#include "system/hash.h"

enum { RUNS_PER_TOLERATED_REPEAT = 4 };

Grouping twins_among(const Study *study, const int *variants, int count) {
    uint64_t *keys = NEW(study->arena, uint64_t, count);
    for (int i = 0; i < count; i++) {
        for (int instance = 0; instance < study->plan->instances.count; instance++) {
            const Outcome *outcome = outcome_of(study, instance, variants[i]);
            keys[i] = key_with(keys[i], (uint64_t)outcome->runs.count);
            FOR_EACH (run, outcome->runs)
                keys[i] = key_with(keys[i], (uint64_t)(*run)->result.cost);
        }
    }
    return grouping_by(study->arena, keys, count);
}

const int *without_twins(const Study *study, const int *variants, int *count) {
    const Grouping twins = twins_among(study, variants, *count);
    int *distinct = NEW(study->arena, int, twins.count);
    for (int i = 0; i < twins.count; i++)
        distinct[i] = variants[twins.first[i]];
    *count = twins.count;
    return distinct;
}

/* The same solution at the same step of the same seed. */
static uint64_t key_of_run(const Run *run) {
    const uint64_t solution = hash_bytes(run->permutation, sizeof(int) * (size_t)run->n, run->seed);
    return key_with(solution, (uint64_t)run_last_improvement(run)->steps);
}

/* Unrelated searches meet at the best cost too, so those runs are no sign. */
static void count_repeats(const Study *study, int instance, const int *variants, int count, int *repeats) {
    Arena scratch = {0};
    LIST(uint64_t) keys = {0};
    LIST(int) owners = {0};
    for (int i = 0; i < count; i++) {
        FOR_EACH (run, outcome_of(study, instance, variants[i])->runs) {
            if ((*run)->result.cost == study->gap_origin[instance])
                continue;
            *PUSH(&scratch, keys) = key_of_run(*run);
            *PUSH(&scratch, owners) = i;
        }
    }
    const Grouping same = grouping_by(&scratch, keys.items, keys.count);
    for (int run = 0; run < owners.count; run++)
        if (same.first[same.group[run]] != run)
            repeats[owners.items[run]]++;
    arena_release(&scratch);
}

bool has_near_twins(const Study *study, const int *variants, int count) {
    const int instances = study->plan->instances.count;
    int *repeats = NEW(study->arena, int, count);
    for (int instance = 0; instance < instances; instance++)
        count_repeats(study, instance, variants, count, repeats);
    for (int i = 0; i < count; i++) {
        int runs = 0;
        for (int instance = 0; instance < instances; instance++)
            runs += outcome_of(study, instance, variants[i])->runs.count;
        if (repeats[i] * RUNS_PER_TOLERATED_REPEAT > runs)
            return true;
    }
    return false;
}
