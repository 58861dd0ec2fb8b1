/* The aggregate tables of a report; docs/results.md describes their columns. */
#ifndef REPORT_SUMMARIES_H
#define REPORT_SUMMARIES_H

#include "analysis/aggregate.h"
#include "analysis/analysis.h"
#include "analysis/study.h"
#include "report/table.h"
#include "store/unfinished.h"

Table summary_table(const Study *study, const Aggregate *aggregates);
Table comparison_table(const Study *study);
Table targets_table(const Study *study);
Table provenance_table(const Study *study);

/* For readers: our averages against the published ones in percent, by checkpoint. It may have no rows. */
Table differences_table(const Study *study, const Aggregate *aggregates);

/* The layout of the paper's Table I. For readers, averages are rounded and a lone variant goes unnamed. */
typedef enum { FOR_PROGRAMS, FOR_READERS, FOR_READERS_WITH_PUBLISHED, FOR_THE_TERMINAL } Audience;
Table checkpoint_table(const Study *study, const Aggregate *aggregates, Audience audience);

const char *checkpoint_text(Arena *arena, double checkpoint);

/* The best layout of each instance that has names. It has no columns if there is none. */
Table layouts_table(const Analysis *analysis);

/* The rows of unfinished.csv; without any it has no columns either. */
Table unfinished_table(Arena *arena, const Plan *plan, const UnfinishedRuns *runs);

#endif
