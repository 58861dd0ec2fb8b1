#include "cli/shared_options.h"
#include "workflow/combine.h"
#include "workflow/report_folder.h"

#include <string.h>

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
