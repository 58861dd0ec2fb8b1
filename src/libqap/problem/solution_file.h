/* QAPLIB's solution format: n and the cost, then the permutation. n may be left out, or the cost, or both. */
#ifndef PROBLEM_SOLUTION_FILE_H
#define PROBLEM_SOLUTION_FILE_H

#include "problem/instance.h"
#include "problem/scanner.h"

enum { SOLUTION_FILE_LIMIT = 1 << 20 };

typedef struct {
    bool has_stated_cost;
    int64_t stated_cost;
    int64_t cost;         /* recomputed from the permutation as written */
    int64_t inverse_cost; /* the cost if it lists each firm's site */
    bool zero_based;
    int permutation[QAP_MAX_SIZE]; /* as written, but from 0 */
} Solution;

/* `text` comes from text_decode; `name` is for messages. */
bool solution_parse(const char *name, const char *text, const qap_instance *instance, Solution *solution,
                    qap_error *error);

/* Whether a permutation comes next, with its right cost before or after it. */
bool solution_proves_cost(Scanner scanner, const qap_instance *instance, int64_t *cost);

/* Whether the stated cost is that of the permutation only when it is read as the site of each firm. */
static inline bool solution_is_inverse(const Solution *solution) {
    if (!solution->has_stated_cost || solution->cost == solution->stated_cost)
        return false;
    return solution->inverse_cost == solution->stated_cost;
}

/* The firm on each site, whichever way round the file has it. */
void solution_firms(const Solution *solution, int n, int *firm_at);

#endif
