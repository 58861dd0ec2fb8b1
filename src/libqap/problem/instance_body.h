/* The numbers after the header of an instance file, and which form their count and their lines show. */
#ifndef PROBLEM_INSTANCE_BODY_H
#define PROBLEM_INSTANCE_BODY_H

#include "problem/instance.h"
#include "problem/instance_header.h"

enum { MOST_MATRICES = 3 };

typedef struct {
    int matrices;
    int places[MOST_MATRICES]; /* the most decimals in each */
    /* After the matrices: nothing, a cost, or a permutation and its cost. */
    long trailing;
    Scanner trailer;
} Body;

/* Only checks, so that a wrong n allocates nothing. */
bool body_survey(const Header *header, Body *body, qap_error *error);

/* NULL on failure. */
qap_instance *body_read(const Header *header, const Body *body, qap_error *error);

#endif
