/* The folders that are combined, and those that are written. */
#include "base/words.h"
#include "report/report.h"
#include "spec/stored_spec.h"
#include "store/journal.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/paths.h"
#include "workflow/combine/merge.h"
#include "workflow/stages.h"

#include <string.h>

enum { LONGEST_DEFAULT_NAME = 80 };

typedef enum { TAG_EXPERIMENT, TAG_FOLDER, TAG_PARENT, TAG_NUMBER } TagKind;

static bool is_open(const Merge *merge, const char *path) {
    for (int i = 0; i < merge->source_count; i++)
        if (same_file(merge->sources[i].folder.results.folder, path))
            return true;
    return false;
}

/* The first folder in which the paths differ, as in before/results/x and after/results/x. */
static const char *differing_parent(const Merge *merge, int index) {
    const char *own = path_resolved(merge->arena, merge->sources[index].folder.results.folder);
    size_t shared = strlen(own);
    for (int i = 0; i < merge->source_count; i++) {
        const char *other = path_resolved(merge->arena, merge->sources[i].folder.results.folder);
        size_t length = 0;
        while (length < shared && own[length] == other[length])
            length++;
        shared = length;
    }
    while (shared > 0 && own[shared - 1] != '/')
        shared--;
    return string_copy(merge->arena, own + shared, strcspn(own + shared, "/"));
}

static const char *tag_of(const Merge *merge, int index, TagKind kind) {
    const Folder *folder = &merge->sources[index].folder;
    if (kind == TAG_EXPERIMENT)
        return folder->plan.name;
    if (kind == TAG_FOLDER)
        return path_name(path_resolved(merge->arena, folder->results.folder));
    if (kind == TAG_PARENT)
        return differing_parent(merge, index);
    return string_format(merge->arena, "%s-%d", folder->plan.name, index + 1);
}

static bool try_tags(const Merge *merge, TagKind kind) {
    for (int i = 0; i < merge->source_count; i++) {
        merge->sources[i].tag = tag_of(merge, i, kind);
        for (int earlier = 0; earlier < i; earlier++)
            if (same_word(merge->sources[earlier].tag, merge->sources[i].tag))
                return false;
    }
    return true;
}

bool merge_open_sources(Merge *merge) {
    merge->sources = NEW(merge->arena, MergeSource, merge->request->folders.count);
    FOR_EACH (path, merge->request->folders) {
        if (is_open(merge, *path))
            continue;
        MergeSource *source = &merge->sources[merge->source_count++];
        if (!folder_open(&source->folder, *path, merge->error))
            return false;
        results_warn_of_journals(&source->folder.results);
        source->spec = stored_spec_parse(merge->arena, &source->folder.plan);
    }
    TagKind kind = TAG_EXPERIMENT;
    while (!try_tags(merge, kind))
        kind++;
    return true;
}

static bool lies_in(Arena *arena, const char *path, const char *folder) {
    return path_below(path_resolved(arena, folder), path_resolved(arena, path)) != NULL;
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
