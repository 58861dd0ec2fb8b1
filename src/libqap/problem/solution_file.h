/* QAPLIB's solution format: n and the cost, then the permutation. */
#ifndef PROBLEM_SOLUTION_FILE_H
#define PROBLEM_SOLUTION_FILE_H

#include "problem/instance.h"

enum { SOLUTION_FILE_LIMIT = 1 << 20 };

typedef struct {
    int64_t stated_cost;
    int64_t cost;         /* recomputed from the permutation as written */
    int64_t inverse_cost; /* the cost if it lists each firm's site */
    bool zero_based;
    int permutation[QAP_MAX_SIZE]; /* as written, but from 0 */
} Solution;

/* `text` comes from text_decode; `name` is for messages. */
bool solution_parse(const char *name, const char *text, const qap_instance *instance, Solution *solution,
                    qap_error *error);

#endif
