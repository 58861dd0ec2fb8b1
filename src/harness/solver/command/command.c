#include "solver/command/command.h"

#include "base/words.h"
#include "solver/command/call.h"
#include "solver/command/placeholders.h"
#include "system/paths.h"

#include <inttypes.h>
#include <math.h>
#include <sys/stat.h>

static const CommandSolver *own(const Solver *solver) {
    return (const CommandSolver *)solver;
}

CommandSolver *command_solver_create(Arena *arena) {
    CommandSolver *command = NEW(arena, CommandSolver, 1);
    command->solver.kind = &COMMAND_SOLVER;
    command->input = "";
    return command;
}

bool command_digest(const Strings *files, uint64_t *digest, qap_error *error) {
    *digest = 0;
    FOR_EACH (file, *files) {
        uint64_t content = 0;
        if (!hash_file(*file, &content, error))
            return false;
        *digest = hash_bytes("", 0, *digest ^ content);
    }
    return true;
}

uint64_t command_stamp(const Strings *files) {
    uint64_t stamp = 0;
    FOR_EACH (file, *files) {
        struct stat status = {0};
        stat(*file, &status);
        const int64_t facts[] = {(int64_t)status.st_ino, status.st_size, status.st_ctim.tv_sec,
                                 status.st_ctim.tv_nsec};
        stamp = hash_bytes(facts, sizeof facts, stamp);
    }
    return stamp;
}

static const char *given(const Solver *solver, Arena *arena) {
    const CommandSolver *command = own(solver);
    const char *text = shell_command(arena, &command->arguments);
    if (*command->input)
        text = string_format(arena, "%s\nstdin=%s", text, command->input);
    if (command->anytime)
        text = string_format(arena, "%s\nanytime", text);
    return text;
}

/* Limits stay out of it: they only decide whether a run fails, and failed runs can be retried. */
static const char *identity(const Solver *solver, Arena *arena) {
    return string_format(arena, "program=%016" PRIx64 " %s", own(solver)->digest, given(solver, arena));
}

static const char *parameter(const Solver *solver, Arena *arena, const char *name) {
    (void)arena;
    for (int i = 0; i < solver->own_parameters.count; i++)
        if (same_word(solver->own_parameters.items[i], name))
            return own(solver)->values.items[i];
    return "";
}

static Call call_for(const CommandSolver *command, const Job *job) {
    Arena *arena = job->arena;
    Strings names = {0};
    Strings values = {0};
    strings_add(arena, &names, "instance");
    strings_add(arena, &values, job->instance_file);
    strings_add(arena, &names, "seed");
    strings_add(arena, &values, string_format(arena, "%" PRIu64, job->seed));

    Call call = {.folder = command->folder, .anytime = command->anytime, .limits = command->limits};
    /* An interpreter finds its libraries from the name it was called by. */
    strings_add(arena, &call.arguments, command->program);
    for (int i = 1; i < command->arguments.count; i++)
        strings_add(arena, &call.arguments,
                    placeholders_fill(arena, command->arguments.items[i], &names, &values, true));
    if (*command->input)
        call.input = path_from_user(arena, command->folder,
                                    placeholders_fill(arena, command->input, &names, &values, true));
    return call;
}

static const char *describe(const Solver *solver, const Job *job) {
    Arena *arena = job->arena;
    const Call call = call_for(own(solver), job);
    const char *text = string_format(arena, "executes: %s", shell_command(arena, &call.arguments));
    if (call.input)
        text = string_format(arena, "%s < %s", text, shell_word(arena, call.input));
    if (call.anytime)
        text = string_format(arena, "%s (stopped at the budget)", text);
    return text;
}

static double estimate_seconds(const Solver *solver, int n, const qap_budget *budget) {
    (void)solver;
    (void)n;
    (void)budget;
    return INFINITY;
}

static bool check_unchanged(const Solver *solver, qap_error *error) {
    const CommandSolver *command = own(solver);
    if (command->stamp == command_stamp(&solver->files))
        return true;
    uint64_t digest = 0;
    if (command_digest(&solver->files, &digest, NULL) && digest == command->digest)
        return true;
    Arena arena = {0};
    failure(error, "one of the solver's files has changed (%s)", strings_abridged(&arena, solver->files));
    arena_release(&arena);
    return false;
}

static bool run_job(const Solver *solver, const Job *job, Run *run, qap_error *error) {
    const Call call = call_for(own(solver), job);
    return supervise_call(&call, job, run, error);
}

static void write_fields(const Solver *solver, RecordWriter *writer) {
    const CommandSolver *command = own(solver);
    record_text(writer, command->program);
    record_text(writer, command->folder);
    record_strings(writer, &solver->files);
    record_digest(writer, command->digest);
    record_strings(writer, &command->arguments);
    record_real(writer, command->limits.cpu_seconds);
    record_real(writer, command->limits.wall_seconds);
    record_real(writer, command->limits.memory_mb);
    record_text(writer, command->input);
    record_whole(writer, command->anytime);
    record_strings(writer, &solver->own_parameters);
    record_strings(writer, &command->values);
}

const SolverKind COMMAND_SOLVER = {.name = "command",
                                   .reads_instance_file = true,
                                   .measures_memory = true,
                                   .identity = identity,
                                   .given = given,
                                   .parameter = parameter,
                                   .describe = describe,
                                   .estimate_seconds = estimate_seconds,
                                   .check_unchanged = check_unchanged,
                                   .run = run_job,
                                   .write = write_fields};
