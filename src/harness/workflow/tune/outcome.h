/* What a finished tuning tells and leaves. */
#ifndef WORKFLOW_TUNE_OUTCOME_H
#define WORKFLOW_TUNE_OUTCOME_H

#include "analysis/study.h"
#include "workflow/tune/search.h"

#define TUNED_FILE "tuned.yaml"
#define TUNING_PAGE "report.html"

/* Writes the config and the page into `folder`, and prints the verdict. */
bool tell_tuning(const TuningSearch *search, const Study *confirmation, const char *folder, qap_error *error);

/* The point's label, or what stands for one that is not on the grid. */
const char *baseline_text(Arena *arena, const TuningSpec *spec);

#endif
