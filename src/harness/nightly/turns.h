/* Two builds on one machine: each run of one is followed at once by the same run of the other. */
#ifndef NIGHTLY_TURNS_H
#define NIGHTLY_TURNS_H

#include "nightly/builds.h"
#include "nightly/check.h"
#include "nightly/history.h"

/* A row to compare, and what more runs may be spent on. */
typedef struct {
    uint64_t key;
    bool about_quality;
    bool about_speed;
} Question;

typedef LIST(Question) Questions;

typedef struct {
    Workshop *workshop;
    int threads;
} Bench;

/* A check for each question. Today's build must have the rows, and gives their seeds. A row that stays in
 * doubt gets more runs; one that either build lacks is unchecked. */
bool compare_in_turn(Bench bench, const Build *before, const Build *now, const Questions *questions,
                     Checks *checks, qap_error *error);

/* Runs the baseline's commit in turn with today's tree on the rows whose verdict depends on the machine and
 * is in doubt, and renews their judgements. Where that commit cannot be built, the stored verdict stands, and
 * `remarks` says so. */
bool confirm_in_turn(Bench bench, History *history, Checks *checks, Strings *remarks, qap_error *error);

#endif
