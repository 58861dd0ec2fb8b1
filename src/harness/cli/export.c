#include "base/words.h"
#include "cli/command.h"
#include "report/ioh.h"
#include "system/message.h"

enum { FORMAT_OPERAND, FOLDER_OPERAND, OUT_OPERAND };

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
