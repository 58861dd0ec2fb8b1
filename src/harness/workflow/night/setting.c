#include "workflow/night/setting.h"

#include "spec/spec.h"
#include "system/paths.h"
#include "system/process.h"
#include "workflow/stages.h"

#include <stdlib.h>

bool night_open(Night *night, Arena *arena, const NightRequest *request, qap_error *error) {
    const char *kernel = KERNEL_NAMES[request->execution.kernel];
    *night = (Night){.request = request, .arena = arena, .here = provenance_here(arena, kernel)};
    night->workshop = (Workshop){.arena = arena, .spec = &night->spec, .repository = &night->repository};
    if (!nightly_spec_load(arena, request->spec, &night->spec, error))
        return false;
    night->folder = request->history;
    if (!night->folder)
        night->folder = named_folder(arena, "results", string_format(arena, "%s-history", night->spec.name));
    if (night->spec.build || night->spec.has_command)
        night->has_repository = repository_open(arena, path_folder(arena, night->spec.path), night->folder,
                                                &night->repository, &night->lack_of_repository);
    /* Other builds of qapbench are to use the same kernel. */
    if (night->spec.build && night->spec.has_algorithm)
        setenv("QAPBENCH_KERNEL", kernel, true);
    return true;
}

void night_close(Night *night) {
    results_release(&night->results);
    plan_release(&night->plan);
    workshop_close(&night->workshop);
}

bool night_is_recorded(const Night *night) {
    return !night->request->check && !night->request->bisect;
}

/* A build needs a PATH with tools, so there git must be on it. NULL if there is none. */
static const char *obstacle_to_building(const Night *night) {
    if (!find_program(night->arena, "git"))
        return "git is not installed, or not on the PATH (sudo apt install git)";
    return night->has_repository ? NULL : night->lack_of_repository.message;
}

bool night_can_build(const Night *night) {
    return night->spec.build && !obstacle_to_building(night);
}

Bench night_bench(Night *night) {
    return (Bench){&night->workshop, night->request->execution.threads};
}

bool night_expect_build(const Night *night, const char *option, qap_error *error) {
    if (!night->spec.build)
        return bad_input(
            error, "--%s builds earlier commits; add a line such as 'nightly: {build: make solver}' to %s",
            option, night->spec.path);
    if (!night_can_build(night))
        return bad_input(error, "--%s builds earlier commits, but %s", option, obstacle_to_building(night));
    return true;
}

bool night_make_plan(Night *night, qap_error *error) {
    SolverPlace place = {0};
    if (night->spec.build && !night_can_build(night))
        strings_add_format(night->arena, &night->remarks, "Nothing was built, since %s.",
                           obstacle_to_building(night));
    if (night_can_build(night) && night->spec.has_command) {
        const Build *today = build_of_today_unplanned(&night->workshop);
        if (!today->is_built && night->request->check)
            night->status = EXIT_CANNOT_BE_JUDGED;
        if (!today->is_ready) {
            *error = today->problem;
            return false;
        }
        place.folder = today->folder;
    }
    if (spec_parse_at(night->spec.path, night->spec.text, place, &night->plan, error))
        return true;
    if (place.folder)
        error_prefix(error, "after building today's tree: ");
    return false;
}
