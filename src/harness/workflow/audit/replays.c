#include "base/clock.h"
#include "run/replay.h"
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

static ReplayTickets repeatable_runs(Auditor *auditor) {
    const Plan *plan = auditor->plan;
    ReplayTickets tickets = {0};
    int others = 0;
    for (int number = 0; number < plan_slot_count(plan); number++) {
        const Run *run = auditor->results->runs[number];
        const int cell = cell_of_run(plan, number);
        const qap_instance *data = instance_of_cell(plan, cell)->data;
        if (!run_is_good(run) || !data || run->n != data->n)
            continue;
        if (kind_of_cell(plan, cell)->repeatable)
            PUSH(auditor->arena, tickets)->number = number;
        else
            others++;
    }
    if (others)
        auditor_note(auditor, "other programs made %d run%s, and are never started", others,
                     string_plural(others));
    return tickets;
}

static ReplayOutcome replay(Auditor *auditor, int number, double seconds) {
    const Run *run = auditor->results->runs[number];
    const char *const *origin = run->provenance->fields;
    ReplayOutcome outcome = REPLAY_DIFFERENT;
    qap_error error;
    if (!replay_run(auditor->plan, number, run, seconds, KERNEL_NAMES[auditor->request->kernel], &outcome,
                    &error))
        auditor_difference(auditor, "%s cannot be replayed: %s", auditor_run_name(auditor, number),
                           error.message);
    else if (outcome == REPLAY_DIFFERENT && run->provenance->build == build_digest())
        auditor_difference(auditor, "%s: the replay takes another path", auditor_run_name(auditor, number));
    else if (outcome == REPLAY_DIFFERENT)
        auditor_difference(
            auditor, "%s: the replay takes another path; another build made the run (%s, commit %s)",
            auditor_run_name(auditor, number), origin[PROVENANCE_VERSION], origin[PROVENANCE_COMMIT]);
    return outcome;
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
        if (replay(auditor, tickets.items[replayed].number, seconds) == REPLAY_SAME_START)
            in_part++;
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
