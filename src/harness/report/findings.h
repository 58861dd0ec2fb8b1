/* A study's answer in plain sentences. */
#ifndef REPORT_FINDINGS_H
#define REPORT_FINDINGS_H

#include "analysis/ablation.h"

typedef struct {
    Strings answers, warnings;
} Findings;

/* `ablation` is NULL for a single variant. */
Strings answers_of(const Study *study, const Ablation *ablation);
Strings warnings_of(const Study *study, const Ablation *ablation);

#endif
