/* The field's table of gaps, hits and times. */
#ifndef REPORT_GAPS_TABLE_H
#define REPORT_GAPS_TABLE_H

#include "analysis/analysis.h"
#include "analysis/standings.h"
#include "report/table.h"

/* gaps.csv: a row for each instance and entrant, then the groups. */
Table gaps_for_programs(const Analysis *analysis);

typedef struct {
    int most_variants; /* of more, the baseline and the best are shown */
    bool without_gaps, without_hits, without_times;
    bool groups_only;
    bool without_bold; /* in the legend, for output that may not show it */
} GapsView;

/* The entrants side by side, each under a heading. */
Table gaps_for_readers(const Study *study, const Standings *standings, GapsView view);

/* The same for gaps.md and gaps.tex, as the spec's `tables` asks. */
Table gaps_for_print(const Study *study, const Standings *standings);

#endif
