/* One answer, for people and for programs. */
#ifndef REPORT_ANSWER_FORMATS_H
#define REPORT_ANSWER_FORMATS_H

#include "analysis/answer.h"

#include <stdio.h>

void answer_as_text(FILE *out, const Answer *answer);
void answer_as_solution(FILE *out, const Answer *answer);
void answer_as_cost(FILE *out, const Answer *answer);
void answer_as_json(FILE *out, const Answer *answer);
void answer_as_csv(FILE *out, const Answer *answer);

#endif
