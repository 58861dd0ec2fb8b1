#include "report/report.h"
#include "store/journal.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "workflow/combine/merge.h"
#include "workflow/plots_folder.h"
#include "workflow/stages.h"

#include <string.h>

enum { LONGEST_DEFAULT_NAME = 80 };

static bool lies_in(Arena *arena, const char *path, const char *folder) {
    return string_starts_with(string_format(arena, "%s/", path_resolved(arena, path)),
                              string_format(arena, "%s/", path_resolved(arena, folder)));
}

static const char *default_name(const Merge *merge) {
    const char *first = merge->sources->tag;
    if (merge->source_count == 1)
        return string_format(merge->arena, "%s-selection", first);
    Strings tags = {0};
    for (int i = 0; i < merge->source_count; i++)
        strings_add(merge->arena, &tags, merge->sources[i].tag);
    const char *name = strings_join(merge->arena, &tags, "+");
    if (strlen(name) <= LONGEST_DEFAULT_NAME)
        return name;
    return safe_file_name(merge->arena, name);
}

/* The name decides where the charts go, also in a later 'qapbench report'. */
static bool is_name_taken(const Merge *merge, const char *name) {
    for (int i = 0; i < merge->source_count; i++)
        if (strcmp(merge->sources[i].folder.plan.name, name) == 0)
            return true;
    const char *usual = named_folder(merge->arena, "results", name);
    return is_file(path_join(merge->arena, usual, PLAN_FILE)) && !same_file(usual, merge->out);
}

static bool check_outside_sources(const Merge *merge, const char *path, const char *option) {
    for (int i = 0; i < merge->source_count; i++) {
        const Folder *source = &merge->sources[i].folder;
        const char *plots = plots_folder_for(merge->arena, source->plan.name, source->results.folder);
        if (lies_in(merge->arena, path, source->results.folder))
            return bad_input(merge->error,
                             "writing to %s would change the source %s; choose another folder with %s", path,
                             source->results.folder, option);
        if (lies_in(merge->arena, path, plots))
            return bad_input(
                merge->error,
                "writing to %s would change the charts of the source %s; choose another folder with %s", path,
                source->results.folder, option);
    }
    return true;
}

bool merge_check_out_folder(const Merge *merge) {
    if (path_exists(merge->out) && !is_folder(merge->out))
        return bad_input(merge->error, "%s is a file; name a folder with --out", merge->out);
    const char *spec = plan_stored_spec_text(merge->arena, merge->out);
    const bool is_combined = spec && string_starts_with(spec, COMBINED_SPEC_START);
    bool is_other = !is_combined && path_exists(path_join(merge->arena, merge->out, PLAN_FILE));
    const Strings journals = list_folder(merge->arena, merge->out, JOURNAL_PATTERN);
    FOR_EACH (journal, journals) {
        const bool has_our_name = string_starts_with(path_name(*journal), COMBINED_JOURNAL_START);
        if (has_our_name != journal_is_ours(*journal))
            is_other = true;
    }
    if (is_other)
        return bad_input(merge->error, "%s holds another experiment; choose a new folder with --out",
                         merge->out);
    return report_check_folder(merge->out, true, merge->error);
}

/* Making the folders of "new/../other" would leave "new" behind, perhaps in a source. */
static const char *without_detours(Arena *arena, const char *path) {
    if (path_exists(path) || !strstr(path, "/.."))
        return path;
    return path_resolved(arena, path);
}

bool merge_choose_places(Merge *merge) {
    Arena *arena = merge->arena;
    const CombineRequest *request = merge->request;
    if (request->out)
        merge->out = without_detours(arena, request->out);
    else
        merge->out = named_folder(arena, "results", default_name(merge));
    const char *name = path_name(path_resolved(arena, merge->out));
    while (is_name_taken(merge, name))
        name = string_format(arena, "%s-combined", name);
    merge->plan.name = name;
    if (request->plots)
        merge->plots = without_detours(arena, request->plots);
    else
        merge->plots = plots_folder_for(arena, name, merge->out);
    if (!check_outside_sources(merge, merge->out, "--out"))
        return false;
    if (!check_outside_sources(merge, merge->plots, "--plots"))
        return false;
    return merge_check_out_folder(merge);
}
