/* What a report shows, made once for the files, the page and the terminal. */
#ifndef REPORT_CONTENTS_H
#define REPORT_CONTENTS_H

#include "report/charts/chart.h"
#include "report/findings.h"
#include "report/table.h"

/* A table that does not apply has no columns. */
typedef struct {
    const Analysis *analysis;
    Findings findings;
    Table summary, rounded, side_by_side, targets, provenance, comparison;
    Table stats, checkpoint_stats, ranks, pairs, effects, levels, winner;
} Contents;

Contents contents_of(const Analysis *analysis);

/* The ranks, rounded for readers. */
Table contents_ranking(const Contents *contents);

/* Of every table that a results folder may have. */
Strings table_file_names(Arena *arena);

/* Writes every table of a report, and removes those of ours that no longer apply. */
bool write_table_files(const Contents *contents, const char *folder, qap_error *error);

/* report.html, which opens with the answer to the question that the study asks. */
bool write_page(const Contents *contents, const Charts *charts, const char *results_folder,
                const char *plots_folder, qap_error *error);

/* A summary of about one screen; the files have the rest. */
void print_contents(const Contents *contents);

#endif
