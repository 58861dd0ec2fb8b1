#include "fuzzer.h"
#include "solver/command/output.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const int64_t a[] = {0, 1, 4, 1, 0, 2, 5, 2, 0};
    static const int64_t b[] = {0, 1, 2, 3, 0, 7, 2, 9, 0};
    Arena arena = {0};
    qap_instance *instance = qap_instance_create(3, a, b, NULL);
    const Job job = {.arena = &arena, .instance = instance};
    Run run = {0};
    SolverOutput output = solver_output_create(&job, &run);
    solver_output_feed(&output, (const char *)data, size, 0);
    solver_output_finish(&output, 0, size % 2);
    if (run.status == RUN_OK)
        require(qap_instance_cost(instance, run.permutation) == run.result.cost);
    else
        require(run.log != NULL);
    qap_instance_free(instance);
    arena_release(&arena);
    return 0;
}
