/* cc solve.c $(pkg-config --cflags --libs qap) */
#include <inttypes.h>
#include <qap/qap.h>
#include <stdio.h>

int main(void) {
    const int64_t distance[] = {0, 1, 2, 3, 1, 0, 1, 2, 2, 1, 0, 1, 3, 2, 1, 0};
    const int64_t flow[] = {0, 1, 9, 0, 1, 0, 2, 7, 9, 2, 0, 0, 0, 7, 0, 0};
    const qap_options options = {.seed = 1, .budget = {.iterations = 100}};
    int firm_at[4];
    qap_progress result;
    qap_error error;
    qap_instance *instance = qap_instance_create(4, distance, flow, &error);
    const bool solved = instance && qap_solve(instance, NULL, &options, firm_at, &result, &error);
    qap_instance_free(instance);
    if (!solved) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("cost %" PRId64 ": %d %d %d %d\n", result.cost, firm_at[0], firm_at[1], firm_at[2], firm_at[3]);
    return 0;
}
