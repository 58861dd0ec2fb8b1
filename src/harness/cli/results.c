/* The commands that read results folders. */
#include "base/words.h"
#include "cli/command.h"
#include "report/report.h"
#include "system/message.h"
#include "workflow/workflow.h"

#include <string.h>

enum { FORMAT_OPERAND, FOLDER_OPERAND, OUT_OPERAND };

static bool status(Invocation *invocation, qap_error *error) {
    return status_print(invocation->arena, invocation->operands.items[0], error);
}

const Command STATUS_COMMAND = {
    .name = "status",
    .operands = "DIR",
    .summary = "Count the done, failed and pending runs of a results folder",
    .details = "It also shows running and interrupted runs with their best cost, and the folder's Slurm jobs "
               "with why they wait. It is safe while runs go on.",
    .example = "qapbench status results/table1",
    .fewest_operands = 1,
    .most_operands = 1,
    .run = status};

/* A comma inside brackets belongs to a label, as in "T=min(n,9)". */
static size_t item_length(const char *text) {
    int depth = 0;
    size_t length = 0;
    for (; text[length] && (text[length] != ',' || depth > 0); length++) {
        if (strchr("([", text[length]))
            depth++;
        if (strchr(")]", text[length]))
            depth--;
    }
    return length;
}

static bool read_list(const Invocation *invocation, const char *name, Strings *items, qap_error *error) {
    const Strings *values = option_values(invocation, name);
    FOR_EACH (value, *values) {
        for (const char *text = *value + strspn(*value, ", "); *text; text += strspn(text, ", ")) {
            size_t length = item_length(text);
            while (text[length - 1] == ' ')
                length--;
            strings_add(invocation->arena, items, string_copy(invocation->arena, text, length));
            text += length;
        }
    }
    if (values->count > 0 && items->count == 0)
        return bad_input(error, "--%s needs names or patterns, with commas between them", name);
    return true;
}

static bool asks_for_new_folder(const CombineRequest *request) {
    if (request->folders.count > 1 || request->out)
        return true;
    return request->variants.count || request->instances.count || request->baseline || request->has_style;
}

static bool report(Invocation *invocation, qap_error *error) {
    CombineRequest request = {.words = invocation->words,
                              .folders = invocation->operands,
                              .out = option_text(invocation, "out"),
                              .plots = option_text(invocation, "plots"),
                              .baseline = option_text(invocation, "baseline"),
                              .has_style = option_text(invocation, "style") != NULL,
                              .style = (ChartStyle)option_choice(invocation, "style")};
    if (!read_list(invocation, "variants", &request.variants, error))
        return false;
    if (!read_list(invocation, "instances", &request.instances, error))
        return false;
    if (asks_for_new_folder(&request))
        return combine_folders(invocation->arena, &request, error);
    return report_folder(invocation->arena, request.folders.items[0], request.plots, error);
}

const Command REPORT_COMMAND = {
    .name = "report",
    .operands = "DIR...",
    .summary = "Rebuild a folder's report, or make one from several folders",
    .details = "It solves nothing. With several folders, or any option but --plots, it writes a new results "
               "folder and leaves the sources as they are.",
    .example = "qapbench report results/ours results/theirs --out results/paper",
    .fewest_operands = 1,
    .most_operands = ANY_NUMBER,
    .options = {{"out", "DIR", "Folder for the new report (default: results/NAME)", 0},
                {"variants", "A,B", "Only these labels, names or patterns, in this order", 0},
                {"instances", "PATTERN,...", "Only these instances", 0},
                {"baseline", "NAME", "The variant that the others are tested against", 0},
                {"style", "screen|column|page", "What the charts are sized for", 0},
                PLOTS_OPTION},
    .run = report};

static bool compare(Invocation *invocation, qap_error *error) {
    const char *const *folders = invocation->operands.items;
    return compare_folders(invocation->arena, folders[0], folders[1], &invocation->status, error);
}

const Command COMPARE_COMMAND = {
    .name = "compare",
    .operands = "OLD NEW",
    .summary = "Look for regressions between two results folders",
    .details = "It tells apart changed results, worse quality and slower code, and exits with 3 on any.",
    .example = "qapbench compare results/before results/after",
    .fewest_operands = 2,
    .most_operands = 2,
    .run = compare};

static bool archive(Invocation *invocation, qap_error *error) {
    const char *const *operands = invocation->operands.items;
    return archive_folder(invocation->arena, operands[0], operands[1], error);
}

const Command ARCHIVE_COMMAND = {.name = "archive",
                                 .operands = "DIR FILE.tar.gz",
                                 .summary = "Pack a results folder and its inputs into one file",
                                 .details = "It holds the spec, references, configs, your own instances, the "
                                            "plan, the journals, the tables and the page.",
                                 .example = "qapbench archive results/table1 table1.tar.gz",
                                 .fewest_operands = 2,
                                 .most_operands = 2,
                                 .run = archive};

static bool read_replays(const Invocation *invocation, int *replays, qap_error *error) {
    const char *text = option_text(invocation, "replay");
    int64_t count = AUDIT_USUAL_SAMPLE;
    if (text && same_word(text, "all"))
        count = AUDIT_ALL_RUNS;
    else if (!option_whole(invocation, "replay", 0, AUDIT_ALL_RUNS, &count, NULL))
        return bad_input(error, "--replay takes a number of runs or 'all', not '%s'", text);
    *replays = (int)count;
    return true;
}

static bool audit(Invocation *invocation, qap_error *error) {
    AuditRequest request = {.path = invocation->operands.items[0]};
    if (!read_replays(invocation, &request.replays, error))
        return false;
    if (!option_kernel(invocation, &request.kernel, error))
        return false;
    return audit_results(invocation->arena, &request, error);
}

const Command AUDIT_COMMAND = {
    .name = "audit",
    .operands = "DIR|FILE.tar.gz",
    .summary = "Check the costs, tables and runs of a folder or an archive",
    .details = "It recomputes every cost and table, replays a sample of the runs, and exits with 1 on any "
               "difference. It changes nothing, and runs no program that the results name.",
    .example = "qapbench audit table1.tar.gz --replay all",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = {{"replay", "N", "Replay N whole runs, or 'all' (default: a sample that takes seconds)", 0},
                KERNEL_OPTION},
    .run = audit};

static bool export_folder(const Invocation *invocation, Folder *folder, qap_error *error) {
    const char *const *operands = invocation->operands.items;
    const Study study = study_of(invocation->arena, &folder->results);
    results_warn_of_journals(&folder->results);
    int runs = 0;
    if (!export_ioh(&study, operands[OUT_OPERAND], &runs, error))
        return false;
    if (runs == 0)
        return failure(error, "%s has no good runs of our own solver", operands[FOLDER_OPERAND]);
    const int planned = plan_run_count(&folder->plan);
    const char *rest = "";
    if (runs < planned)
        rest = " The rest failed, are pending or come from solvers that count no steps.";
    message_note("Wrote %d of %d runs to %s.%s", runs, planned, operands[OUT_OPERAND], rest);
    return true;
}

static bool export(Invocation *invocation, qap_error *error) {
    static const char *const formats[] = {"ioh", NULL};
    const char *const *operands = invocation->operands.items;
    if (word_index(operands[FORMAT_OPERAND], formats) < 0)
        return unknown_word(error, "format", operands[FORMAT_OPERAND], formats);
    Folder folder;
    bool ok = folder_open(&folder, operands[FOLDER_OPERAND], error);
    if (ok)
        ok = export_folder(invocation, &folder, error);
    folder_close(&folder);
    return ok;
}

const Command EXPORT_COMMAND = {.name = "export",
                                .operands = "ioh DIR OUT",
                                .summary = "Write a results folder in the IOHprofiler format",
                                .details =
                                    "Zip OUT to open it in IOHanalyzer. An evaluation is one tabu step.",
                                .example = "qapbench export ioh results/table1 table1-ioh",
                                .fewest_operands = 3,
                                .most_operands = 3,
                                .run = export};
