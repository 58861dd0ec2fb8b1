/* What a report shows, made once for the files, the page and the terminal. */
#ifndef REPORT_CONTENTS_H
#define REPORT_CONTENTS_H

#include "report/findings.h"
#include "report/table.h"

/* A table that does not apply has no columns. */
typedef struct {
    const Analysis *analysis;
    Findings findings;
    Table summary, comparison, targets, provenance, stats, checkpoint_stats, ranks, pairs;
    Table effects, levels, winner;
} Contents;

Contents contents_of(const Analysis *analysis);

/* The ranks, rounded for readers. */
Table contents_ranking(const Contents *contents);

#endif
