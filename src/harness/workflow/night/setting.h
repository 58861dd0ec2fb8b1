/* What a night and the questions about nights share: the spec, its repository and today's solver. */
#ifndef WORKFLOW_NIGHT_SETTING_H
#define WORKFLOW_NIGHT_SETTING_H

#include "nightly/history.h"
#include "nightly/turns.h"
#include "workflow/workflow.h"

/* `git bisect run` passes over a commit that ends so. */
enum { EXIT_CANNOT_BE_JUDGED = 125 };

typedef struct {
    const NightRequest *request;
    Arena *arena;
    int status;
    NightlySpec spec;
    Provenance here;
    const char *folder; /* of the history */
    History history;
    Repository repository;
    bool has_repository;
    qap_error lack_of_repository;
    Workshop workshop;
    Plan plan;
    Results results;
    Checks checks;
    Strings remarks;
} Night;

/* Reads the spec and finds its repository. It is to be closed even if this fails. */
bool night_open(Night *night, Arena *arena, const NightRequest *request, qap_error *error);
void night_close(Night *night);

bool night_is_recorded(const Night *night);
bool night_can_build(const Night *night);
Bench night_bench(Night *night);

/* The error says why that option cannot build earlier commits. */
bool night_expect_build(const Night *night, const char *option, qap_error *error);

/* Builds today's solver first, if the spec says how. */
bool night_make_plan(Night *night, qap_error *error);

/* With the history loaded, runs the spec afresh and prints the verdict. The night is then the history's last,
 * if only in memory. */
bool night_judge(Night *night, qap_error *error);

bool night_accept(Night *night, qap_error *error);

/* Whether today's tree is worse than a commit. It needs no history. It goes on to bisect if that is requested
 * too. */
bool night_against(Night *night, qap_error *error);

/* Names the first bad commit of the open findings of the loaded history. */
bool night_bisect(Night *night, qap_error *error);

#endif
