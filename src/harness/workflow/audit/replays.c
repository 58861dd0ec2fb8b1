#include "base/clock.h"
#include "run/replay.h"
#include "solver/algorithm_solver.h"
#include "workflow/audit/auditor.h"

#include <math.h>
#include <stdlib.h>

/* The usual sample shares this much of the stored runs' time. The deadline is for a slower machine. */
enum { USUAL_RUNS = 24 };
static const double USUAL_SECONDS = 10, DEADLINE_SECONDS = 60;

typedef struct {
    int number;
    uint64_t lot;   /* the same on every machine */
    uint64_t group; /* among which turns are counted */
    int turn;
    bool is_replayed, differs;
} ReplayTicket;

typedef LIST(ReplayTicket) ReplayTickets;

static int by_turn(const void *left, const void *right) {
    const ReplayTicket *a = left;
    const ReplayTicket *b = right;
    if (a->turn != b->turn)
        return a->turn - b->turn;
    return (a->lot > b->lot) - (a->lot < b->lot);
}

static int by_group_then_turn(const void *left, const void *right) {
    const ReplayTicket *a = left;
    const ReplayTicket *b = right;
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    return by_turn(a, b);
}

/* Returns the number of groups. */
static int count_turns(ReplayTickets *tickets) {
    ReplayTicket *items = tickets->items;
    qsort(items, (size_t)tickets->count, sizeof *items, by_group_then_turn);
    int groups = 0;
    for (int i = 0; i < tickets->count; i++) {
        if (i > 0 && items[i].group == items[i - 1].group) {
            items[i].turn = items[i - 1].turn + 1;
        } else {
            items[i].turn = 0;
            groups++;
        }
    }
    return groups;
}

static uint64_t mix(Arena *arena, uint64_t a, uint64_t b) {
    return hash_text(string_format(arena, "%llx %llx", (unsigned long long)a, (unsigned long long)b));
}

/* Each variant comes once with each build before any comes twice, and takes its instances in turn. Returns
 * how many runs make that first round. */
static int draw_order(const Auditor *auditor, ReplayTickets *tickets) {
    const Plan *plan = auditor->plan;
    Arena scratch = {0};
    FOR_EACH (ticket, *tickets) {
        const int cell = cell_of_run(plan, ticket->number);
        ticket->lot = mix(&scratch, plan->cells[cell].identity.low, seed_of_run(plan, ticket->number));
        ticket->group = (uint64_t)cell;
    }
    count_turns(tickets);
    FOR_EACH (ticket, *tickets) {
        const int variant = cell_of_run(plan, ticket->number) % plan->variants.count;
        ticket->group =
            mix(&scratch, (uint64_t)variant, auditor->results->runs[ticket->number]->provenance->build);
    }
    const int first_round = count_turns(tickets);
    qsort(tickets->items, (size_t)tickets->count, sizeof *tickets->items, by_turn);
    arena_release(&scratch);
    return first_round;
}

static const char *build_name(Arena *arena, const Run *run) {
    const char *const *origin = run->provenance->fields;
    return string_format(arena, "%s, commit %s", origin[PROVENANCE_VERSION], origin[PROVENANCE_COMMIT]);
}

/* Runs that this build cannot repeat, since it lacks their settings. */
typedef struct {
    int runs;
    Strings settings, builds;
} Unrepeatable;

/* A run that claims to be of this very build gets no such excuse. */
static bool is_beyond_this_build(Auditor *auditor, int number, Unrepeatable *unrepeatable) {
    const Run *run = auditor->results->runs[number];
    const Solver *solver = auditor->plan->cells[cell_of_run(auditor->plan, number)].solver;
    const Strings unknown = solver_unknown_settings(solver);
    if (unknown.count == 0 || run->provenance->build == build_digest())
        return false;
    unrepeatable->runs++;
    FOR_EACH (setting, unknown)
        strings_add_once(auditor->arena, &unrepeatable->settings, *setting);
    strings_add_once(auditor->arena, &unrepeatable->builds, build_name(auditor->arena, run));
    return true;
}

static ReplayTickets repeatable_runs(Auditor *auditor) {
    const Plan *plan = auditor->plan;
    ReplayTickets tickets = {0};
    Unrepeatable unrepeatable = {0};
    int others = 0;
    for (int number = 0; number < plan_slot_count(plan); number++) {
        const Run *run = auditor->results->runs[number];
        const int cell = cell_of_run(plan, number);
        const qap_instance *data = instance_of_cell(plan, cell)->data;
        if (!run_is_good(run) || !data || run->n != data->n)
            continue;
        if (!kind_of_cell(plan, cell)->repeatable)
            others++;
        else if (!is_beyond_this_build(auditor, number, &unrepeatable))
            PUSH(auditor->arena, tickets)->number = number;
    }
    if (others)
        auditor_note(auditor, "other programs made %d run%s, and are never started", others,
                     string_plural(others));
    if (unrepeatable.runs)
        auditor_note(
            auditor, "another build (%s) made %d run%s with %s, which this one lacks and cannot replay",
            strings_join(auditor->arena, &unrepeatable.builds, "; "), unrepeatable.runs,
            string_plural(unrepeatable.runs), strings_abridged(auditor->arena, unrepeatable.settings));
    auditor->unreplayed += unrepeatable.runs;
    return tickets;
}

static ReplayOutcome replay(Auditor *auditor, ReplayTicket *ticket, double seconds) {
    const int number = ticket->number;
    ticket->is_replayed = true;
    const char *kernel = KERNEL_NAMES[auditor->request->kernel];
    ReplayOutcome outcome = REPLAY_DIFFERENT;
    qap_error error;
    if (replay_run(auditor->plan, number, auditor->results->runs[number], seconds, kernel, &outcome, &error))
        ticket->differs = outcome == REPLAY_DIFFERENT;
    else
        auditor_difference(auditor, "%s cannot be replayed: %s", auditor_run_name(auditor, number),
                           error.message);
    return outcome;
}

static const Run *run_of(const Auditor *auditor, const ReplayTicket *ticket) {
    return auditor->results->runs[ticket->number];
}

/* Such as a search before and after an edit. No one build can repeat both. */
static bool combines_builds(const Auditor *auditor, const ReplayTickets *tickets) {
    if (!string_starts_with(auditor->plan->spec_text, COMBINED_SPEC_START))
        return false;
    FOR_EACH (ticket, *tickets)
        if (run_of(auditor, ticket)->provenance->build != run_of(auditor, tickets->items)->provenance->build)
            return true;
    return false;
}

/* One variant's runs by one build. Another search
 * shows in most of them, while a doctored run stands out. */
static void judge_group(Auditor *auditor, const ReplayTickets *group, bool may_be_other_search) {
    const Run *first = run_of(auditor, group->items);
    const bool is_ours = first->provenance->build == build_digest();
    const char *build = build_name(auditor->arena, first);
    int replayed = 0;
    int differing = 0;
    FOR_EACH (ticket, *group) {
        replayed += ticket->is_replayed;
        differing += ticket->differs;
    }
    if (may_be_other_search && !is_ours && 2 * differing > replayed) {
        const int cell = cell_of_run(auditor->plan, group->items->number);
        auditor_note(auditor, "another build (%s), which searches otherwise, made %d run%s of %s", build,
                     group->count, string_plural(group->count), variant_of_cell(auditor->plan, cell)->label);
        auditor->unreplayed += group->count;
        return;
    }
    const char *remark =
        is_ours ? "" : string_format(auditor->arena, "; another build made the run (%s)", build);
    FOR_EACH (ticket, *group)
        if (ticket->differs)
            auditor_difference(auditor, "%s: the replay takes another path%s",
                               auditor_run_name(auditor, ticket->number), remark);
}

static void judge_replays(Auditor *auditor, ReplayTickets *tickets) {
    const bool may_be_other_search = combines_builds(auditor, tickets);
    ReplayTicket *items = tickets->items;
    qsort(items, (size_t)tickets->count, sizeof *items, by_group_then_turn);
    for (int first = 0, end = 0; first < tickets->count; first = end) {
        while (end < tickets->count && items[end].group == items[first].group)
            end++;
        judge_group(auditor, &(ReplayTickets){.items = items + first, .count = end - first},
                    may_be_other_search);
    }
}

void audit_replays(Auditor *auditor) {
    ReplayTickets tickets = repeatable_runs(auditor);
    if (tickets.count == 0) {
        auditor_checked(auditor, "Replays: none, for lack of repeatable runs");
        return;
    }
    const int first_round = draw_order(auditor, &tickets);
    int wanted = MIN(auditor->request->replays, tickets.count);
    double seconds = INFINITY;
    double deadline = INFINITY;
    if (auditor->request->replays == AUDIT_USUAL_SAMPLE) {
        wanted = MIN(MAX(USUAL_RUNS, first_round), tickets.count);
        seconds = USUAL_SECONDS / wanted;
        deadline = wall_seconds() + DEADLINE_SECONDS;
    }
    int replayed = 0;
    int in_part = 0;
    for (; replayed < wanted && wall_seconds() < deadline; replayed++)
        if (replay(auditor, &tickets.items[replayed], seconds) == REPLAY_SAME_START)
            in_part++;
    judge_replays(auditor, &tickets);
    if (replayed < wanted)
        auditor_note(auditor, "the sample of %d was cut short after %g seconds", wanted, DEADLINE_SECONDS);
    if (replayed > 0 && replayed < first_round)
        auditor_note(auditor, "it takes %d replays to cover every variant", first_round);
    if (in_part)
        auditor_note(auditor, "of %d long run%s only the start was replayed", in_part,
                     string_plural(in_part));
    auditor_checked(auditor, "Replays: %d of %d repeatable run%s", replayed, tickets.count,
                    string_plural(tickets.count));
}
