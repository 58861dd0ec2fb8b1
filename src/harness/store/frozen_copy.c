#include "store/frozen_copy.h"

#include "store/owned_files.h"
#include "system/hash.h"

#include <unistd.h>

bool frozen_copy_open(Output *output, Arena *arena, const char *path, qap_error *error) {
    const char *folder = path_folder(arena, path);
    if (!make_folders(folder, error))
        return false;
    remove_abandoned_drafts(folder);
    return output_open(output, arena, path, error);
}

static bool replace_existing(const Output *output, qap_error *error) {
    uint64_t old = 0;
    uint64_t fresh = 0;
    if (!hash_file(output->path, &old, error))
        return false;
    if (!hash_file(output->draft_path, &fresh, error))
        return false;
    if (old == fresh)
        return true;
    if (!set_aside_edited(output->path, old, error))
        return false;
    return move_draft(output->draft_path, output->path, error);
}

bool frozen_copy_commit(Output *output, qap_error *error) {
    if (!output_close(output, error))
        return false;
    if (!path_exists(output->path))
        return move_draft(output->draft_path, output->path, error);
    const bool ok = replace_existing(output, error);
    unlink(output->draft_path);
    return ok;
}
