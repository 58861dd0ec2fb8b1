/* An iterated tabu search on libqap's table of swap costs. experiments/own-search.yaml runs it beside ours.
 *   cc -O2 own_search.c $(pkg-config --cflags --libs qap) -o own_search && ./own_search FILE SEED SECONDS */
#include <qap/qap.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static int random_below(uint64_t *state, int bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (int)((*state >> 33) % (uint64_t)bound);
}

/* Flushed, since qapbench takes the moment when a solution arrives for the time when it was found. */
static void print_solution(const int *permutation, int n) {
    for (int site = 0; site < n; site++)
        printf("%d%c", permutation[site], site + 1 < n ? ' ' : '\n');
    fflush(stdout);
}

int main(int argc, char **argv) {
    qap_error error = {.message = "usage: own_search FILE SEED SECONDS"};
    qap_instance *instance = argc == 4 ? qap_instance_read(argv[1], &error) : NULL;
    qap_swaps *swaps = instance ? qap_swaps_create(instance, QAP_MAX_SIZE, NULL, &error) : NULL;
    if (!swaps) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    const int n = qap_instance_size(instance);
    uint64_t random = strtoull(argv[2], NULL, 10);
    int64_t best = INT64_MAX;
    do {
        for (int kick = 0; kick < n / 4; kick++) {
            const int site = random_below(&random, n);
            qap_swaps_make(swaps, site, random_below(&random, n), n);
        }
        for (int step = 0; step < 20 * n; step++) {
            qap_swaps_tabu_step(swaps, 1 + random_below(&random, n), best);
            if (qap_swaps_cost(swaps) < best) {
                best = qap_swaps_cost(swaps);
                print_solution(qap_swaps_permutation(swaps), n);
            }
        }
    } while ((double)clock() / CLOCKS_PER_SEC < strtod(argv[3], NULL));
    qap_swaps_free(swaps);
    qap_instance_free(instance);
    return 0;
}
