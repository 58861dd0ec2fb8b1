#include "workflow/combine.h"

#include "workflow/combine/merge.h"

bool combine_folders(Arena *arena, const CombineRequest *request, qap_error *error) {
    static bool (*const stages[])(Merge *) = {merge_open_sources,
                                              merge_choose_places,
                                              merge_instances,
                                              merge_select_instances,
                                              merge_variants,
                                              merge_select_variants,
                                              merge_choose_baseline,
                                              merge_describe,
                                              merge_axes,
                                              merge_cells,
                                              merge_identities,
                                              merge_columns,
                                              merge_published,
                                              merge_write};
    Merge merge = {.arena = arena, .request = request, .error = error};
    bool ok = true;
    for (int stage = 0; ok && stage < COUNT_OF(stages); stage++)
        ok = stages[stage](&merge);
    plan_release(&merge.plan);
    for (int i = 0; i < merge.source_count; i++)
        folder_close(&merge.sources[i].folder);
    return ok;
}
