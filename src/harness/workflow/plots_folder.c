#include "workflow/plots_folder.h"

#include "store/plan_file.h"
#include "system/files.h"
#include "system/message.h"
#include "workflow/stages.h"

/* It holds a relative path, so that a project can be moved or copied whole. */
#define CLAIM_FILE ".qapbench-results"

/* The results folder whose charts these are, if it still exists; otherwise NULL. */
static const char *owner_of(Arena *arena, const char *plots) {
    const char *claim = read_file(arena, path_join(arena, plots, CLAIM_FILE), NULL);
    const char *owner = NULL;
    if (claim)
        owner = path_join(arena, plots, claim);
    else if (is_folder(plots) && same_file(path_folder(arena, plots), "plots"))
        owner = path_join(arena, "results", path_name(plots));
    if (!owner || !is_file(path_join(arena, owner, PLAN_FILE)))
        return NULL;
    return owner;
}

static bool belongs_to(Arena *arena, const char *plots, const char *results) {
    const char *owner = owner_of(arena, plots);
    return owner && same_file(owner, results);
}

const char *plots_folder_for(Arena *arena, const char *name, const char *results) {
    const char *usual = named_folder(arena, "plots", name);
    if (belongs_to(arena, usual, results))
        return usual;
    const char *namesake = named_folder(arena, "plots", path_name(path_resolved(arena, results)));
    const char *plots = namesake;
    for (int number = 2; owner_of(arena, plots); number++) {
        if (belongs_to(arena, plots, results))
            return plots;
        plots = string_format(arena, "%s-%d", namesake, number);
    }
    return owner_of(arena, usual) ? plots : usual;
}

void plots_folder_claim(Arena *arena, const char *plots, const char *results) {
    const char *owner = owner_of(arena, plots);
    if (owner && !same_file(owner, results))
        message_warn("%s had the charts of %s, and now gets those of %s. 'qapbench report' draws them again.",
                     plots, path_relative(arena, ".", owner), results);
    /* Where this fails, so will the charts, with a better message. */
    if (make_folders(plots, NULL))
        write_text(path_join(arena, plots, CLAIM_FILE), path_relative(arena, plots, results), NULL);
}
