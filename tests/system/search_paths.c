/* Prints every improvement of a short run, through the public library alone.
 * Usage: search-paths KERNEL INSTANCE [NAME VALUE]... */
#include <inttypes.h>
#include <qap/qap.h>
#include <stdio.h>

static void print_improvement(const qap_progress *progress, void *context) {
    (void)context;
    printf("%" PRId64 " %" PRId64 "\n", progress->steps, progress->cost);
}

int main(int argc, char **argv) {
    qap_error error = {.message = "usage: search-paths KERNEL INSTANCE [NAME VALUE]..."};
    qap_instance *instance = argc > 2 ? qap_instance_read(argv[2], &error) : NULL;
    qap_params *params = qap_params_create();
    bool ok = instance != NULL;
    for (int i = 3; ok && i + 1 < argc; i += 2)
        ok = qap_params_set(params, argv[i], argv[i + 1], &error);
    const qap_options options = {
        .seed = 1, .budget.steps = 3000, .kernel = argv[1], .on_improvement = print_improvement};
    ok = ok && qap_solve(instance, params, &options, NULL, NULL, &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    qap_params_free(params);
    qap_instance_free(instance);
    return !ok;
}
