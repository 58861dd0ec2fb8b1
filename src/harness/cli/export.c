#include "base/words.h"
#include "cli/command.h"
#include "report/ioh.h"
#include "system/message.h"

static bool export(Invocation *invocation, qap_error *error) {
    static const char *const formats[] = {"ioh", NULL};
    const char *const *operands = invocation->operands.items;
    if (word_index(operands[0], formats) < 0)
        return unknown_word(error, "format", operands[0], formats);
    Folder folder;
    int runs = 0;
    bool ok = folder_open(&folder, operands[1], error);
    if (ok) {
        const Study study = study_of(invocation->arena, &folder.results);
        results_warn_of_journals(&folder.results);
        ok = export_ioh(&study, operands[2], &runs, error) &&
             (runs > 0 || failure(error, "%s has no good runs of our own solver", operands[1]));
    }
    if (ok)
        message_note("Wrote %d of %d runs to %s.%s", runs, plan_run_count(&folder.plan), operands[2],
                     runs < plan_run_count(&folder.plan)
                         ? " The rest failed, are pending or come from solvers that count no steps."
                         : "");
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
