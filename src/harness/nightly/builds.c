#include "nightly/builds.h"

#include "nightly/measurement.h"
#include "nightly/scratch.h"
#include "spec/spec.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/process.h"

#include <stdlib.h>
#include <string.h>

#define OUR_USUAL_PLACE "build/qapbench"

enum { LOG_BYTES_SHOWN = 500 };

/* In a checkout of qapbench itself, the program lies where the running one lies in the user's. */
static const char *qapbench_in(const Workshop *workshop, const char *checkout) {
    Arena *arena = workshop->arena;
    const char *running = running_program(arena);
    const char *root = string_format(arena, "%s/", workshop->repository->root);
    if (string_starts_with(running, root)) {
        const char *twin = path_join(arena, checkout, running + strlen(root));
        if (is_file(twin))
            return twin;
    }
    const char *usual = path_join(arena, checkout, OUR_USUAL_PLACE);
    return is_file(usual) ? usual : NULL;
}

static bool run_build_line(const Workshop *workshop, Build *build, const char *line, const char *checkout) {
    Arena *arena = workshop->arena;
    /* Under `make nightly`, these would hand our own variables and job server to the user's make. */
    unsetenv("MAKEFLAGS");
    unsetenv("MAKELEVEL");
    const char *log = string_format(arena, "%s.log", checkout);
    if (!make_folders(build->folder, &build->problem))
        return false;
    const int status = scratch_shell(line, build->folder, log);
    if (status == 0)
        return true;
    size_t size = 0;
    char *output = read_file(arena, log, &size);
    while (output && size > 0 && output[size - 1] == '\n')
        output[--size] = '\0';
    const char *hint = build->commit ? "" : " in a checkout of the tracked files";
    return failure(&build->problem, "%s does not build%s: '%.100s' ended with status %d. Its output ends: %s",
                   build->name, hint, line, status, output ? output + size - MIN(size, LOG_BYTES_SHOWN) : "");
}

/* Flags in a commit's own line are part of that commit. Today's line may mend one that never worked. */
static bool run_build(const Workshop *workshop, Build *build, const char *checkout) {
    const char *own_line = build->own_spec.build;
    if (own_line && strcmp(own_line, workshop->spec->build) != 0 &&
        run_build_line(workshop, build, own_line, checkout))
        return true;
    return run_build_line(workshop, build, workshop->spec->build, checkout);
}

/* Today's spec has had its warnings. */
static void add_plan(const Workshop *workshop, Build *build, const char *text) {
    Plan *plan = &build->plans[build->plan_count];
    message_silence(true);
    const SolverPlace place = {build->folder, build->program};
    const bool ok = spec_parse_at(workshop->spec->path, text, place, plan, &build->problem);
    message_silence(false);
    if (!ok) {
        plan_release(plan);
        return;
    }
    uint64_t *keys = NEW(workshop->arena, uint64_t, plan_cell_count(plan));
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        keys[cell] = row_key_of_cell(plan, cell);
    build->keys[build->plan_count++] = keys;
}

static void read_own_spec(const Workshop *workshop, Build *build) {
    qap_error ignored;
    const char *path = path_join(workshop->arena, build->folder, path_name(workshop->spec->path));
    message_silence(true);
    if (!nightly_spec_load(workshop->arena, path, &build->own_spec, &ignored))
        build->own_spec = (NightlySpec){0};
    message_silence(false);
}

/* A path into the user's tree may lead to what no checkout has, such as a virtual environment. */
static bool has_twin_in(const Workshop *workshop, const char *checkout, const char *written) {
    Arena *arena = workshop->arena;
    if (*written != '/' && *written != '~')
        return false;
    const char *path = path_resolved(arena, path_from_user(arena, "/", written));
    const char *rest = path_below(workshop->repository->root, path);
    return rest && path_exists(string_format(arena, "%s%s", checkout, rest));
}

/* NULL if no command reaches past the checkout. A word may be a line for a shell. */
static const char *path_into_the_tree(const Workshop *workshop, const char *checkout) {
    FOR_EACH (word, workshop->spec->command_words) {
        if (has_twin_in(workshop, checkout, *word))
            return *word;
        for (char *rest = string_format(workshop->arena, "%s", *word); rest;) {
            const char *piece = strsep(&rest, " \t\n='\";");
            if (has_twin_in(workshop, checkout, piece))
                return piece;
        }
    }
    return NULL;
}

static bool expect_own_solver(const Workshop *workshop, Build *build, const char *checkout) {
    const char *path = path_into_the_tree(workshop, checkout);
    if (!path)
        return true;
    return bad_input(&build->problem,
                     "%s: a command names %s in your own tree, so every commit would run the same files; "
                     "write the path from the spec's folder, as in ./solver",
                     workshop->spec->path, path);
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
    if (build->commit)
        read_own_spec(workshop, build);
    return run_build(workshop, build, checkout) ? checkout : NULL;
}

static bool make_build(const Workshop *workshop, Build *build) {
    build->program = running_program(workshop->arena);
    build->folder = path_folder(workshop->arena, workshop->spec->path);
    if (!build->commit && !workshop->spec->has_command)
        return true;

    const char *checkout = check_out_and_build(workshop, build);
    if (!checkout)
        return false;
    build->is_built = true;
    if (!build->commit)
        return expect_own_solver(workshop, build, checkout);
    const char *own_program = qapbench_in(workshop, checkout);
    build->makes_qapbench = own_program != NULL;
    if (own_program)
        build->program = own_program;
    return true;
}

static bool make_plans(const Workshop *workshop, Build *build) {
    const char *own_text = build->own_spec.text;
    if (own_text && strcmp(own_text, workshop->spec->text) != 0)
        add_plan(workshop, build, own_text);
    add_plan(workshop, build, workshop->spec->text);
    if (build->plan_count > 0)
        return true;
    return add_context(&build->problem, "after building %s: ", build->name);
}

static bool is_build_of(const Build *build, const char *commit) {
    if (!build->commit || !commit)
        return build->commit == commit;
    return strcmp(build->commit, commit) == 0;
}

static Build *unplanned_build(Workshop *workshop, const char *commit) {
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
    build->is_ready = make_build(workshop, build);
    return build;
}

const Build *build_of_today_unplanned(Workshop *workshop) {
    return unplanned_build(workshop, NULL);
}

Build *build_of_commit(Workshop *workshop, const char *commit) {
    Build *build = unplanned_build(workshop, commit);
    if (build->is_ready && !build->is_planned)
        build->is_usable = make_plans(workshop, build);
    build->is_planned = true;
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
            if (build->keys[*plan - build->plans][*cell] == key)
                return true;
    return false;
}

void workshop_close(Workshop *workshop) {
    FOR_EACH (build, workshop->builds)
        for (int i = 0; i < (*build)->plan_count; i++)
            plan_release(&(*build)->plans[i]);
    scratch_remove();
}
