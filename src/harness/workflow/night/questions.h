/* The questions that earlier commits answer: whether today's tree is worse than one, and which was the first
 * bad one. */
#ifndef WORKFLOW_NIGHT_QUESTIONS_H
#define WORKFLOW_NIGHT_QUESTIONS_H

#include "workflow/night/setting.h"

/* Needs no history. It goes on to bisect if that is requested too. */
bool night_against(Night *night, qap_error *error);

/* For the open findings of the loaded history. */
bool night_bisect(Night *night, qap_error *error);

#endif
