#include "nightly/builds.h"

#include "base/text.h"
#include "nightly/measurement.h"
#include "nightly/scratch.h"
#include "spec/document.h"
#include "spec/spec.h"
#include "system/files.h"
#include "system/message.h"

#include <stdlib.h>
#include <string.h>

#define OUR_USUAL_PLACE "build/qapbench"

enum { LOG_BYTES_SHOWN = 500 };

static const char *running_program(Arena *arena) {
    char *path = realpath("/proc/self/exe", NULL);
    const char *kept = string_format(arena, "%s", path ? path : "/proc/self/exe");
    free(path);
    return kept;
}

/* In a checkout of qapbench itself, the program lies where the running one lies in the user's. */
static const char *qapbench_in(const Workshop *workshop, const char *checkout) {
    Arena *arena = workshop->arena;
    const char *running = running_program(arena);
    const char *root = string_format(arena, "%s/", workshop->repository->root);
    if (strncmp(running, root, strlen(root)) == 0) {
        const char *twin = path_join(arena, checkout, running + strlen(root));
        if (is_file(twin))
            return twin;
    }
    const char *usual = path_join(arena, checkout, OUR_USUAL_PLACE);
    return is_file(usual) ? usual : NULL;
}

static bool run_build_command(const Workshop *workshop, Build *build, const char *checkout) {
    Arena *arena = workshop->arena;
    /* Under `make nightly`, these would hand our own variables and job server to the user's make. */
    unsetenv("MAKEFLAGS");
    unsetenv("MAKELEVEL");
    const char *log = string_format(arena, "%s.log", checkout);
    if (!make_folders(build->folder, &build->problem))
        return false;
    const int status = scratch_shell(workshop->spec->build, build->folder, log);
    if (status == 0)
        return true;
    size_t size = 0;
    char *output = read_file(arena, log, &size);
    while (output && size > 0 && output[size - 1] == '\n')
        output[--size] = '\0';
    const char *hint = build->commit ? "" : " in a checkout of the tracked files";
    return failure(&build->problem, "%s does not build%s: '%.100s' ended with status %d. Its output ends: %s",
                   build->name, hint, workshop->spec->build, status,
                   output ? output + size - MIN(size, LOG_BYTES_SHOWN) : "");
}

/* Today's spec has had its warnings. */
static void add_plan(const Workshop *workshop, Build *build, const char *text, const char *program) {
    Plan *plan = &build->plans[build->plan_count];
    message_silence(true);
    const SolverPlace place = {build->folder, program};
    const bool ok = spec_parse_at(workshop->spec->path, text, place, plan, &build->problem);
    message_silence(false);
    if (ok)
        build->plan_count++;
    else
        plan_release(plan);
}

static void add_own_plan(const Workshop *workshop, Build *build, const char *program) {
    qap_error ignored;
    const char *path = path_join(workshop->arena, build->folder, path_name(workshop->spec->path));
    char *text = text_read(path, DOCUMENT_MAX_BYTES, &ignored);
    if (text && strcmp(text, workshop->spec->text) != 0)
        add_plan(workshop, build, text, program);
    free(text);
}

/* NULL on failure. */
static const char *check_out_and_build(const Workshop *workshop, Build *build) {
    Arena *arena = workshop->arena;
    const Repository *repository = workshop->repository;
    const char *scratch = scratch_folder(arena, &build->problem);
    if (!scratch)
        return NULL;
    const char *checkout = string_format(arena, "%s/%03d", scratch, workshop->builds.count);
    build->folder = path_join(arena, checkout, repository->prefix);
    message_note("Building %s.", build->name);
    const char *commit = build->commit ? build->commit : repository->head;
    if (!repository_check_out(repository, commit, checkout, &build->problem))
        return NULL;
    if (!build->commit && !repository_copy_changes(repository, checkout, &build->problem))
        return NULL;
    return run_build_command(workshop, build, checkout) ? checkout : NULL;
}

static bool make_build(const Workshop *workshop, Build *build) {
    Arena *arena = workshop->arena;
    const char *program = running_program(arena);
    build->folder = path_folder(arena, workshop->spec->path);
    if (build->commit || workshop->spec->has_command) {
        const char *checkout = check_out_and_build(workshop, build);
        if (!checkout)
            return false;
        const char *own_program = build->commit ? qapbench_in(workshop, checkout) : NULL;
        build->makes_qapbench = own_program != NULL;
        if (own_program)
            program = own_program;
    }
    build->is_built = true;
    if (build->commit)
        add_own_plan(workshop, build, program);
    add_plan(workshop, build, workshop->spec->text, program);
    if (build->plan_count > 0)
        return true;
    return add_context(&build->problem, "after building %s: ", build->name);
}

static bool is_build_of(const Build *build, const char *commit) {
    if (!build->commit || !commit)
        return build->commit == commit;
    return strcmp(build->commit, commit) == 0;
}

Build *build_of_commit(Workshop *workshop, const char *commit) {
    Arena *arena = workshop->arena;
    FOR_EACH (made, workshop->builds)
        if (is_build_of(*made, commit))
            return *made;
    Build *build = NEW(arena, Build, 1);
    *PUSH(arena, workshop->builds) = build;
    build->commit = commit;
    build->name = "today's tree";
    if (commit)
        build->name = string_format(arena, "commit %s", commit_abbreviated(arena, commit));
    build->is_usable = make_build(workshop, build);
    return build;
}

Build *build_of_today(Workshop *workshop) {
    return build_of_commit(workshop, NULL);
}

Build *build_of_first(Workshop *workshop, const Strings *recorded, qap_error *error) {
    failure(error, "its nights had uncommitted changes");
    FOR_EACH (name, *recorded) {
        if (commit_is_dirty(*name))
            continue;
        const char *commit = repository_resolve(workshop->repository, *name, error);
        if (!commit)
            continue;
        Build *build = build_of_commit(workshop, commit);
        *error = build->problem;
        return build->is_usable ? build : NULL;
    }
    return NULL;
}

bool build_find_row(const Build *build, uint64_t key, const Plan **plan, int *cell) {
    for (*plan = build->plans; *plan < build->plans + build->plan_count; (*plan)++)
        for (*cell = 0; *cell < plan_cell_count(*plan); (*cell)++)
            if (row_key_of_cell(*plan, *cell) == key)
                return true;
    return false;
}

void workshop_close(Workshop *workshop) {
    FOR_EACH (build, workshop->builds)
        for (int i = 0; i < (*build)->plan_count; i++)
            plan_release(&(*build)->plans[i]);
    scratch_remove();
}
