#include "cli/command.h"
#include "nightly/repository.h"
#include "system/embedded.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/strings.h"
#include "system/text_fields.h"

#include <string.h>

#define WORKFLOW_FILE ".github/workflows/nightly.yml"
#define SPEC_IN_WORKFLOW "\"nightly.yaml\""

static bool write_new(Arena *arena, const char *path, const char *text, qap_error *error) {
    return make_folders(path_folder(arena, path), error) && write_text(path, text, error);
}

static const char *workflow_for(Arena *arena, const char *spec) {
    const char *text = embedded_text("examples/nightly/workflow.yml");
    const char *place = strstr(text, SPEC_IN_WORKFLOW);
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fwrite(text, 1, (size_t)(place - text), out);
    json_put_text(out, spec);
    fputs(place + strlen(SPEC_IN_WORKFLOW), out);
    return buffer_finish(&buffer, arena);
}

/* Outside a repository, the spec's folder is taken for the root of one to come. */
static bool init_nightly(Arena *arena, const char *path, qap_error *error) {
    const char *root = path_folder(arena, path);
    const char *prefix = "";
    if (!make_folders(root, error))
        return false;
    Repository repository;
    qap_error ignored;
    repository_open(arena, root, NULL, &repository, &ignored);
    if (repository.root && *repository.prefix) {
        root = repository.root;
        prefix = repository.prefix;
    }
    const char *workflow = path_join(arena, root, WORKFLOW_FILE);
    if (path_exists(workflow))
        return bad_input(error, "%s exists already; give it another name first", workflow);
    if (!write_new(arena, path, embedded_text("examples/nightly/nightly.yaml"), error))
        return false;
    if (!write_new(arena, workflow,
                   workflow_for(arena, string_format(arena, "%s%s", prefix, path_name(path))), error))
        return false;
    printf(
        "Wrote %s and %s.\n"
        "Put your solver's command and its build in the spec, and try it with: qapbench nightly %s\n"
        "On GitHub, set the repository variable QAPBENCH_URL to the address that you cloned qapbench from.\n",
        path, workflow, shell_word(arena, path));
    return true;
}

static bool init(Invocation *invocation, qap_error *error) {
    Arena *arena = invocation->arena;
    const bool is_nightly = option_text(invocation, "nightly") != NULL;
    const char *path = invocation->operands.count ? invocation->operands.items[0] : ".";
    if (is_folder(path))
        path = path_join(arena, path, is_nightly ? "nightly.yaml" : "experiment.yaml");
    if (path_exists(path))
        return bad_input(error, "%s exists already; name another file, as in 'qapbench init trial.yaml'",
                         path);
    if (is_nightly)
        return init_nightly(arena, path, error);
    if (!write_new(arena, path, embedded_text("experiments/quickstart.yaml"), error))
        return false;
    printf("Wrote %s. Run it with: qapbench run %s\n", path, shell_word(arena, path));
    return true;
}

const Command INIT_COMMAND = {
    .name = "init",
    .operands = "[FILE]",
    .summary = "Write a commented starter spec",
    .details = "The file is experiment.yaml unless named. It runs in seconds and needs no download.",
    .example = "qapbench init trial.yaml && qapbench run trial.yaml",
    .most_operands = 1,
    .options = {{"nightly", NULL,
                 "Write nightly.yaml for your own solver, and a GitHub workflow that runs it", 0}},
    .run = init};
