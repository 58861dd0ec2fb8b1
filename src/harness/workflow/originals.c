#include "workflow/originals.h"

#include "base/text.h"
#include "catalogue/locate.h"
#include "search/configs.h"
#include "spec/bindings.h"
#include "spec/spec.h"
#include "spec/stored_spec.h"
#include "store/inputs.h"
#include "store/instance_copies.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The spec's path is relative to where the command was typed: here, or a little above the results. */
static Strings spec_folders(Arena *arena, const Results *results) {
    static const char *const above[] = {"../..", "..", "."};
    const char *written = path_folder(arena, results->plan->spec_path);
    Strings folders = {0};
    strings_add(arena, &folders, written);
    for (int i = 0; i < COUNT_OF(above); i++)
        strings_add(arena, &folders, path_join(arena, path_join(arena, results->folder, above[i]), written));
    return folders;
}

static void add_matching_paths(Arena *arena, Strings *paths, const char *path) {
    if (path_exists(path)) {
        strings_add(arena, paths, path);
        return;
    }
    const Strings matches = matching_paths(arena, path);
    FOR_EACH (match, matches)
        strings_add(arena, paths, *match);
}

static Strings instance_paths(Arena *arena, const Results *results, const PlanInstance *instance) {
    const Strings written = stored_spec_instances(arena, stored_spec_parse(arena, results->plan));
    const Strings folders = spec_folders(arena, results);
    Strings paths = {0};
    FOR_EACH (folder, folders)
        FOR_EACH (text, written)
            add_matching_paths(arena, &paths, path_from_user(arena, *folder, *text));
    const char *in_data_folder = find_in_data_folders(arena, instance->name);
    if (in_data_folder)
        strings_add(arena, &paths, in_data_folder);
    return paths;
}

/* Most instances are called after their files, so those are read first. */
static qap_instance *read_any(Arena *arena, const Strings *paths, const PlanInstance *instance,
                              bool namesakes) {
    FOR_EACH (path, *paths) {
        const bool is_namesake = strcmp(path_label(arena, *path), instance->name) == 0;
        if (is_namesake != namesakes)
            continue;
        qap_instance *data = instance_copy_read_matching(*path, instance);
        if (data)
            return data;
    }
    return NULL;
}

qap_instance *originals_instance(const Results *results, const PlanInstance *instance, qap_error *error) {
    Arena arena = {0};
    const char *copy = path_join(&arena, results->folder, instance_copy_name(&arena, instance));
    qap_instance *data = instance_copy_read_matching(copy, instance);
    if (!data) {
        const Strings paths = instance_paths(&arena, results, instance);
        data = read_any(&arena, &paths, instance, true);
        if (!data)
            data = read_any(&arena, &paths, instance, false);
    }
    if (!data)
        error_set(error, QAP_BAD_INPUT,
                  "the instance %s is missing or has changed: no file that the spec names has the digest "
                  "%016" PRIx64 "; put the original back, or copy it to %s",
                  instance->name, instance->digest, copy);
    arena_release(&arena);
    return data;
}

static bool has_row(const Plan *plan, const Published *wanted) {
    FOR_EACH (row, plan->published) {
        if (row->instance != wanted->instance || !same_figure(row->checkpoint, wanted->checkpoint))
            continue;
        if (same_figure(row->average, wanted->average) && same_figure(row->best, wanted->best))
            return true;
    }
    return false;
}

/* An older plan has no digest of a reference, but it has the figures. */
static bool has_the_plans_figures(const Plan *plan, const char *path, bool is_the_only_one) {
    qap_error ignored;
    char *text = text_read(path, DOCUMENT_MAX_BYTES, &ignored);
    if (!text)
        return false;
    Plan again = {.unit = plan->unit, .instances = plan->instances};
    message_silence(true);
    bool same = published_parse(&again, path, NULL, text, &ignored);
    message_silence(false);
    FOR_EACH (row, again.published)
        if (!has_row(plan, row))
            same = false;
    if (is_the_only_one && again.published.count < plan->published.count)
        same = false;
    arena_release(&again.arena);
    free(text);
    return same;
}

static void recover_reference(Arena *arena, const Results *results, const char *name, bool is_the_only_one,
                              InputFiles *inputs) {
    const Strings folders = spec_folders(arena, results);
    const char *fate = "is missing";
    FOR_EACH (folder, folders) {
        const char *path = path_from_user(arena, *folder, name);
        if (!is_file(path))
            continue;
        if (has_the_plans_figures(results->plan, path, is_the_only_one)) {
            inputs_add_file(arena, inputs, (InputFile){.name = name}, path);
            return;
        }
        fate = "has changed since the run";
    }
    message_warn("the reference %s %s, and %s has no copy; it is left out, but the plan keeps its figures",
                 name, fate, results->folder);
}

static bool has_the_same_settings(Arena *arena, const Plan *plan, const Plan *again) {
    if (plan_cell_count(plan) != plan_cell_count(again))
        return false;
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const Solver *old = plan->cells[cell].solver;
        const Solver *fresh = again->cells[cell].solver;
        if (strcmp(old->kind->given(old, arena), fresh->kind->given(fresh, arena)) != 0)
            return false;
    }
    return true;
}

/* Nor has it a digest of a config, but the spec must still give the same settings. */
static void recover_config_from(Arena *arena, const Plan *plan, const char *folder, const char *name,
                                InputFiles *inputs) {
    const char *path = bindings_config_file(arena, folder, name);
    Plan again;
    qap_error reason;
    message_silence(true);
    const bool parsed =
        spec_parse(path_join(arena, folder, path_name(plan->spec_path)), plan->spec_text, &again, &reason);
    message_silence(false);
    if (!parsed)
        message_warn("the config %s is taken as it is now, unchecked: %s", path, reason.message);
    if (parsed && !has_the_same_settings(arena, plan, &again))
        message_warn("a config has changed since the run, so %s is left out; the plan keeps the settings",
                     path);
    else
        inputs_add_file(arena, inputs, (InputFile){.name = name, .is_config = true}, path);
    plan_release(&again);
}

static void recover_config(Arena *arena, const Results *results, const char *name, InputFiles *inputs) {
    if (config_find(name, NULL))
        return;
    const Strings folders = spec_folders(arena, results);
    FOR_EACH (folder, folders) {
        const char *path = bindings_config_file(arena, *folder, name);
        if (path && is_file(path)) {
            recover_config_from(arena, results->plan, *folder, name, inputs);
            return;
        }
    }
    message_warn(
        "the config %s is missing, and %s has no copy; it is left out, but the plan keeps the settings", name,
        results->folder);
}

static bool has_input(const InputFiles *inputs, const char *name) {
    FOR_EACH (input, *inputs)
        if (strcmp(input->name, name) == 0)
            return true;
    return false;
}

InputFiles originals_inputs(Arena *arena, const Results *results) {
    const FrozenInputs frozen = inputs_read(arena, results->plan, results->folder);
    InputFiles inputs = frozen.intact;
    if (frozen.has_index && frozen.lost.count == 0)
        return inputs;
    FOR_EACH (name, frozen.lost)
        message_warn("%s is missing or has changed", path_join(arena, results->folder, *name));
    const Node *root = stored_spec_parse(arena, results->plan);
    const Strings references = stored_spec_references(arena, root);
    const Strings configs = stored_spec_configs(arena, root);
    FOR_EACH (name, references)
        if (!has_input(&inputs, *name))
            recover_reference(arena, results, *name, references.count == 1, &inputs);
    FOR_EACH (name, configs)
        if (!has_input(&inputs, *name))
            recover_config(arena, results, *name, &inputs);
    return inputs;
}
