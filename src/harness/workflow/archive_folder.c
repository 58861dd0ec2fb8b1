#include "catalogue/catalogue.h"
#include "report/report.h"
#include "report/solutions.h"
#include "store/inputs.h"
#include "store/instance_copies.h"
#include "store/journal.h"
#include "store/owned_files.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/strings.h"
#include "system/tarball.h"
#include "workflow/originals.h"
#include "workflow/workflow.h"

#include <string.h>
#include <sys/stat.h>

/* The first member starts with this, which is how we know an archive of ours. */
#define ARCHIVE_MARK "This is a qapbench archive.\n"

static const char README[] =
    ARCHIVE_MARK "\n"
                 "  report.html     the results; the .csv, .md and .tex files are its tables\n"
                 "  spec.yaml       the experiment as it was written\n"
                 "  plan.tsv        the same with every setting resolved\n"
                 "  journal-*.tsv   each run's permutation, improvements and machine\n"
                 "  instances/      the instances that the catalogue lacks, named by digest\n"
                 "  inputs/         the references and configs that the spec names\n"
                 "\n"
                 "'qapbench audit FILE.tar.gz' checks the costs and tables, and replays runs.\n"
                 "Unpacked, this is a results folder: 'qapbench report DIR' draws the charts.\n";

typedef struct {
    Arena *arena;
    const Results *results;
    TarballMembers members;
} Packing;

static bool check_target(Arena *arena, const char *file, qap_error *error) {
    const bool is_tar_gz =
        path_has_extension(file, "gz") && path_has_extension(path_stem(arena, file), "tar");
    if (!is_tar_gz && !path_has_extension(file, "tgz"))
        return bad_input(error, "an archive's name must end in .tar.gz, and %s does not", file);
    struct stat status;
    if (lstat(file, &status) != 0)
        return true;
    if (S_ISREG(status.st_mode) && tarball_is_ours(file, ARCHIVE_MARK))
        return true;
    return bad_input(error, "qapbench did not write %s, and will not overwrite it; choose another name",
                     file);
}

static void add_bytes(Packing *packing, const char *name, const char *bytes, size_t size) {
    *PUSH(packing->arena, packing->members) = (TarballMember){.name = name, .bytes = bytes, .size = size};
}

static void add_text(Packing *packing, const char *name, const char *text) {
    add_bytes(packing, name, text, strlen(text));
}

static void add_file(Packing *packing, const char *name) {
    const char *path = path_join(packing->arena, packing->results->folder, name);
    *PUSH(packing->arena, packing->members) = (TarballMember){.name = name, .path = path};
}

static bool has_member(const Packing *packing, const char *name) {
    FOR_EACH (member, packing->members)
        if (strcmp(member->name, name) == 0)
            return true;
    return false;
}

/* The spec comes from the plan, since spec.yaml may have been edited, or be the user's own. */
static void add_plan_and_tables(Packing *packing) {
    add_text(packing, FROZEN_SPEC_FILE, packing->results->plan->spec_text);
    const Strings names = result_file_names(packing->arena);
    FOR_EACH (name, names) {
        const char *path = path_join(packing->arena, packing->results->folder, *name);
        if (!is_file(path))
            continue;
        if (ownership_of(path) != FILE_FOREIGN)
            add_file(packing, *name);
        else
            message_warn("qapbench did not write %s, so it is left out", path);
    }
}

static bool check_tables(const Packing *packing, qap_error *error) {
    const Results *results = packing->results;
    if (!has_member(packing, "runs.csv"))
        return bad_input(error, "%s has no tables yet; let the run finish, or use 'qapbench report %s'",
                         results->folder, shell_word(packing->arena, results->folder));
    const int pending = results_total(results).pending;
    if (pending)
        message_warn("%d run%s pending; unless 'qapbench report' has brought the tables up to date, the "
                     "audit will fail",
                     pending, pending == 1 ? " is" : "s are");
    return true;
}

/* A journal without any of the plan's runs is from another experiment, or an earlier form of this one. */
static void add_journals(Packing *packing) {
    FOR_EACH (journal, packing->results->journals) {
        const bool is_unrelated = journal->used == 0 && journal->damaged == 0;
        if (!is_unrelated && journal_is_ours(journal->path))
            add_file(packing, path_name(journal->path));
    }
}

static void add_solutions(Packing *packing) {
    const Results *results = packing->results;
    const Plan *plan = results->plan;
    for (int number = 0; number < plan_slot_count(plan); number++) {
        const Run *run = results->runs[number];
        const PlanInstance *instance = instance_of_cell(plan, cell_of_run(plan, number));
        if (!run_is_good(run) || !instance->has_best_known || run->result.cost >= instance->best_known)
            continue;
        const char *name = new_best_name(packing->arena, instance, run->result.cost);
        if (is_file(path_join(packing->arena, results->folder, name)) && !has_member(packing, name))
            add_file(packing, name);
    }
}

static bool add_own_instances(Packing *packing, qap_error *error) {
    FOR_EACH (instance, packing->results->plan->instances) {
        const char *name = instance_copy_name(packing->arena, instance);
        if (catalogue_by_digest(instance->digest) || has_member(packing, name))
            continue;
        qap_instance *data = originals_instance(packing->results, instance, error);
        if (!data)
            return false;
        Buffer buffer;
        instance_copy_print(buffer_open(&buffer), data);
        add_text(packing, name, buffer_finish(&buffer, packing->arena));
        qap_instance_free(data);
    }
    return true;
}

static void add_inputs(Packing *packing) {
    const InputFiles inputs = originals_inputs(packing->arena, packing->results);
    FOR_EACH (input, inputs)
        add_bytes(packing, inputs_copy_name(packing->arena, input), input->bytes, input->size);
    if (inputs.count)
        add_text(packing, INPUTS_FILE, inputs_index_text(packing->arena, packing->results->plan, &inputs));
}

static bool pack(Arena *arena, const Results *results, const char *file, qap_error *error) {
    const Plan *plan = results->plan;
    Packing packing = {.arena = arena, .results = results};
    results_warn_of_journals(results);
    add_text(&packing, "README.txt", README);
    add_plan_and_tables(&packing);
    if (!check_tables(&packing, error))
        return false;
    if (!add_own_instances(&packing, error))
        return false;
    add_inputs(&packing);
    add_solutions(&packing);
    add_journals(&packing);
    if (!make_folders(path_folder(arena, file), error))
        return false;
    if (!tarball_write(file, safe_file_name(arena, plan->name), &packing.members, error))
        return false;
    const Tally tally = results_total(results);
    const int runs = tally.done + tally.failed;
    message_note("%s holds %d run%s in %d files; check it with 'qapbench audit %s'.", file, runs,
                 string_plural(runs), packing.members.count, shell_word(arena, file));
    return true;
}

bool archive_folder(Arena *arena, const char *path, const char *file, qap_error *error) {
    if (!check_target(arena, file, error))
        return false;
    Folder folder;
    bool ok = folder_open(&folder, path, error);
    if (ok)
        ok = pack(arena, &folder.results, file, error);
    folder_close(&folder);
    return ok;
}
