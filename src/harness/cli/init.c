#include "cli/command.h"
#include "system/embedded.h"
#include "system/files.h"

static bool init(Invocation *invocation, qap_error *error) {
    Arena *arena = invocation->arena;
    const char *path = invocation->operands.count ? invocation->operands.items[0] : ".";
    if (is_folder(path))
        path = path_join(arena, path, "experiment.yaml");
    if (path_exists(path))
        return bad_input(error, "%s exists already; name another file, as in 'qapbench init trial.yaml'",
                         path);
    if (!make_folders(path_folder(arena, path), error))
        return false;
    if (!write_text(path, embedded_text("experiments/quickstart.yaml"), error))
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
    .run = init};
