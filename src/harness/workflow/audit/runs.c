#include "store/journal.h"
#include "system/paths.h"
#include "workflow/audit/auditor.h"

#include <inttypes.h>

/* A full disk or a power cut leaves a last line without its end. */
static bool is_only_cut_off(const SeenJournal *journal) {
    FILE *file = fopen(journal->path, "re");
    if (!file)
        return false;
    int whole_lines = 0;
    for (int byte = getc(file); byte != EOF; byte = getc(file))
        if (byte == '\n')
            whole_lines++;
    fclose(file);
    return journal->first_damaged_line > whole_lines;
}

void audit_journals(Auditor *auditor) {
    const Results *results = auditor->results;
    const Tally tally = results_total(results);
    int unused = 0;
    FOR_EACH (journal, results->journals) {
        const char *name = path_name(journal->path);
        unused += journal->unused;
        if (journal->damaged == 0)
            continue;
        if (!journal_is_ours(journal->path))
            auditor_note(auditor, "%s is no journal, and is passed over", name);
        else if (tally.pending == 0 && is_only_cut_off(journal))
            auditor_note(auditor, "the last record of %s is cut off, but no run is missing", name);
        else
            auditor_difference(auditor, "%s:%d: %d damaged record%s", name, journal->first_damaged_line,
                               journal->damaged, string_plural(journal->damaged));
    }
    if (unused)
        auditor_note(auditor, "%d stored run%s outside the plan, and in no table", unused,
                     unused == 1 ? " is" : "s are");
    if (tally.failed || tally.pending)
        auditor_note(auditor, "of %d planned runs, %d failed and %d are pending",
                     plan_run_count(auditor->plan), tally.failed, tally.pending);
    auditor_checked(auditor, "Journals: the checksum of every record in %d file%s", results->journals.count,
                    string_plural(results->journals.count));
}

static bool comes_after(const qap_progress *a, const qap_progress *b) {
    return a->steps > b->steps || a->iterations > b->iterations || a->seconds > b->seconds;
}

/* NULL for a consistent one. The journal's reader has seen to it that it ends at the run's cost. */
static const char *fault_of_trace(const Run *run, const qap_budget *budget) {
    const qap_progress *trace = run->trace.items;
    for (int i = 1; i < run->trace.count; i++) {
        if (trace[i].cost >= trace[i - 1].cost)
            return "its trace has an entry that is no improvement";
        if (comes_after(&trace[i - 1], &trace[i]))
            return "its trace goes back in steps, iterations or time";
    }
    if (comes_after(&trace[run->trace.count - 1], &run->result))
        return "its trace goes on after the run's end";
    if (budget->steps && run->result.steps > budget->steps)
        return "it made more steps than its budget has";
    if (budget->iterations && run->result.iterations > budget->iterations)
        return "it made more iterations than its budget has";
    return NULL;
}

void audit_runs(Auditor *auditor) {
    const Plan *plan = auditor->plan;
    int checked = 0;
    for (int number = 0; number < plan_slot_count(plan); number++) {
        const Run *run = auditor->results->runs[number];
        const int cell = cell_of_run(plan, number);
        const qap_instance *data = instance_of_cell(plan, cell)->data;
        /* It would keep a bad seed out of the means. */
        if (run && !run_is_good(run) && kind_of_cell(plan, cell)->repeatable)
            auditor_difference(auditor, "%s: it is stored as failed, but qapbench's own searches never fail",
                               auditor_run_name(auditor, number));
        if (!run_is_good(run) || !data)
            continue;
        /* Only a forged plan gives instances of two sizes one identity. */
        if (run->n != data->n) {
            auditor_difference(auditor, "%s: the run is of another instance",
                               auditor_run_name(auditor, number));
            continue;
        }
        const int64_t cost = qap_instance_cost(data, run->permutation);
        if (cost != run->result.cost)
            auditor_difference(auditor,
                               "%s: the stored cost is %" PRId64 ", but its permutation costs %" PRId64,
                               auditor_run_name(auditor, number), run->result.cost, cost);
        const char *fault = fault_of_trace(run, &plan->cells[cell].budget);
        if (fault)
            auditor_difference(auditor, "%s: %s", auditor_run_name(auditor, number), fault);
        checked++;
    }
    auditor_checked(auditor, "Runs: the cost, from its permutation, and the trace of %d run%s", checked,
                    string_plural(checked));
}
