#include "run/team.h"

#include "solver/budget.h"
#include "system/interrupt.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

typedef struct {
    const Team *team;
    atomic_bool is_stopped;
    _Atomic int64_t steps_to_target; /* the fewest so far */
    _Atomic int64_t best_cost;
} Race;

typedef struct {
    Race *race;
    int index;
    pthread_t thread;
    int *permutation;
    qap_progress progress;
    bool ok;
    qap_error error;
} Member;

static void lower_to(_Atomic int64_t *lowest, int64_t value) {
    int64_t known = *lowest;
    while (value < known && !atomic_compare_exchange_weak(lowest, &known, value))
        continue;
}

static bool should_stop(void *context) {
    const Member *member = context;
    Race *race = member->race;
    lower_to(&race->best_cost, member->progress.cost);
    if (member->index == 0 && race->team->watch) {
        qap_progress shown = member->progress;
        shown.cost = race->best_cost;
        race->team->watch(&shown, race->team->context);
    }
    if (race->is_stopped || interrupt_pending())
        return true;
    return member->progress.steps > race->steps_to_target;
}

static bool has_reached_target(const Member *member) {
    const qap_budget *budget = &member->race->team->options.budget;
    return reaches_target(budget, member->progress.cost);
}

static uint64_t seed_of(const Member *member) {
    return member->race->team->options.seed + (uint64_t)member->index;
}

static void *search(void *context) {
    Member *member = context;
    const Team *team = member->race->team;
    qap_options options = team->options;
    options.seed = seed_of(member);
    options.should_stop = should_stop;
    options.context = member;
    member->ok = qap_solve(team->instance, team->params, &options, member->permutation, &member->progress,
                           &member->error);
    if (!member->ok)
        member->race->is_stopped = true;
    else if (has_reached_target(member))
        lower_to(&member->race->steps_to_target, member->progress.steps);
    return NULL;
}

static bool beats(const Member *member, const Member *other) {
    if (has_reached_target(member) && has_reached_target(other))
        return member->progress.steps < other->progress.steps;
    return member->progress.cost < other->progress.cost;
}

static bool run_all(Member *members, int size, qap_error *error) {
    int started = 1;
    int problem = 0;
    for (; started < size; started++) {
        problem = pthread_create(&members[started].thread, NULL, search, &members[started]);
        if (problem != 0)
            break;
    }
    if (problem != 0)
        members->race->is_stopped = true;
    search(&members[0]);
    for (int i = 1; i < started; i++)
        pthread_join(members[i].thread, NULL);
    if (problem != 0)
        return failure(error, "cannot start %d threads: %s", size, strerror(problem));
    return true;
}

bool team_solve(Arena *arena, const Team *team, TeamResult *result, qap_error *error) {
    Race race = {.team = team, .steps_to_target = INT64_MAX, .best_cost = INT64_MAX};
    Member *members = NEW(arena, Member, team->size);
    for (int i = 0; i < team->size; i++)
        members[i] = (Member){.race = &race, .index = i, .permutation = NEW(arena, int, team->instance->n)};
    if (!run_all(members, team->size, error))
        return false;
    const Member *winner = members;
    double seconds = 0;
    for (const Member *member = members; member < members + team->size; member++) {
        if (!member->ok) {
            *error = member->error;
            return false;
        }
        seconds += member->progress.seconds;
        if (beats(member, winner))
            winner = member;
    }
    *result = (TeamResult){winner->permutation, winner->progress, seed_of(winner), seconds};
    return true;
}
