/* What a report shows, computed once for the files, the page and the terminal. */
#ifndef REPORT_CONTENTS_H
#define REPORT_CONTENTS_H

#include "report/charts/chart.h"
#include "report/findings.h"
#include "report/summaries.h"

/* A table that does not apply has no columns. */
typedef struct {
    const Study *study;
    const Aggregate *aggregates;
    Findings findings;
    Table summary, comparison, targets, provenance, stats, ranks;
    Table beside_published, evidence, ranking; /* for readers */
    Charts charts;
} Contents;

bool write_page(const Contents *contents, const char *results_folder, const char *plots_folder,
                qap_error *error);
void print_contents(const Contents *contents);

#endif
