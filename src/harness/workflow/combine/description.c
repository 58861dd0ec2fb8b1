#include "system/buffer.h"
#include "system/message.h"
#include "system/paths.h"
#include "workflow/combine/merge.h"

#include <math.h>
#include <string.h>

static void put_comment(FILE *out, const char *start, const char *text) {
    while (*text) {
        const size_t length = strcspn(text, "\n");
        fprintf(out, "%s%.*s\n", start, (int)length, text);
        start = "#   ";
        text += length;
        if (*text)
            text++;
    }
}

static const char *spec_text(const Merge *merge) {
    Arena *arena = merge->arena;
    const Strings *words = &merge->request->words;
    const Strings arguments = {.items = words->items + 1, .count = words->count - 1};
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    put_comment(out, COMBINED_SPEC_START,
                string_format(arena, "qapbench %s", shell_command(arena, &arguments)));
    for (int i = 0; i < merge->source_count; i++) {
        const Folder *source = &merge->sources[i].folder;
        fputs("#\n", out);
        put_comment(out, "# ", string_format(arena, "The spec of %s:", source->results.folder));
        put_comment(out, "#   ", source->plan.spec_text);
    }
    return buffer_finish(&buffer, arena);
}

static void take_over(Plan *plan, const Plan *source, bool is_first) {
    if (is_first) {
        plan->chart_style = source->chart_style;
        plan->tables = source->tables;
        plan->build = source->build;
    }
    /* As in format 1, a plan without a build takes every stored run as it is. */
    if (source->build != plan->build)
        plan->build = 0;
    if (isnan(plan->target_gap))
        plan->target_gap = source->target_gap;
    else if (!isnan(source->target_gap) && source->target_gap != plan->target_gap)
        message_warn("the folders have the target gaps %g and %g; the first is used", plan->target_gap,
                     source->target_gap);
}

bool merge_describe(Merge *merge) {
    Plan *plan = &merge->plan;
    plan->spec_path = "";
    plan->spec_text = spec_text(merge);
    plan->target_gap = NAN;
    bool is_first = true;
    for (int i = 0; i < merge->source_count; i++) {
        if (!merge->sources[i].is_used)
            continue;
        take_over(plan, &merge->sources[i].folder.plan, is_first);
        is_first = false;
    }
    if (merge->request->has_style)
        plan->chart_style = merge->request->style;
    FOR_EACH (instance, merge->instances)
        *PUSH(&plan->arena, plan->instances) = instance->described;
    FOR_EACH (variant, merge->variants)
        PUSH(&plan->arena, plan->variants)->label = variant->label;
    return true;
}
