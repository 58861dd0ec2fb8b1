#include "base/words.h"
#include "spec/stored_spec.h"
#include "system/paths.h"
#include "workflow/combine/merge.h"

#include <stdlib.h>
#include <string.h>

typedef enum { TAG_EXPERIMENT, TAG_FOLDER, TAG_PARENT, TAG_NUMBER } TagKind;

static bool is_open(const Merge *merge, const char *path) {
    for (int i = 0; i < merge->source_count; i++)
        if (same_file(merge->sources[i].folder.results.folder, path))
            return true;
    return false;
}

static const char *real_path(Arena *arena, const char *path) {
    char *real = realpath(path, NULL);
    const char *kept = string_format(arena, "%s", real ? real : path);
    free(real);
    return kept;
}

/* The first folder in which the paths differ, as in before/results/x and after/results/x. */
static const char *differing_parent(const Merge *merge, int index) {
    const char *own = real_path(merge->arena, merge->sources[index].folder.results.folder);
    size_t shared = strlen(own);
    for (int i = 0; i < merge->source_count; i++) {
        const char *other = real_path(merge->arena, merge->sources[i].folder.results.folder);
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
        return path_name(real_path(merge->arena, folder->results.folder));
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
