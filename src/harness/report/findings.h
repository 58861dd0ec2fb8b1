/* A study's answer in plain sentences. */
#ifndef REPORT_FINDINGS_H
#define REPORT_FINDINGS_H

#include "analysis/analysis.h"

typedef struct {
    Strings cautions; /* what limits the verdicts; it is read before them */
    Strings opening;  /* of a grid: which parameters matter */
    Strings answers, warnings;
} Findings;

Strings cautions_of(const Analysis *analysis);
Strings answers_of(const Analysis *analysis);
Strings warnings_of(const Analysis *analysis);

#endif
