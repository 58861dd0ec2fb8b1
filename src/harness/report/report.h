/* Everything that is derived from a results folder. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "analysis/analysis.h"
#include "analysis/study.h"
#include "store/results.h"

/* The plan, the tables and the page, which a results folder may have. */
Strings result_file_names(Arena *arena);

/* Fails if a file of the user's has one of those names, or that of the spec's copy. */
bool report_check_folder(const char *folder, bool with_spec, qap_error *error);

/* Replaces the tables, the charts and report.html, and prints the main results. */
bool report_build(const Results *results, const char *results_folder, const char *plots_folder, int threads,
                  qap_error *error);

/* Writes the tables alone, and prints nothing. */
bool report_tables(const Analysis *analysis, const char *folder, qap_error *error);

/* The IOHprofiler format, which IOHanalyzer opens. Writes a folder for each variant of our own solver, and
 * counts the runs. An evaluation is a tabu step. */
bool export_ioh(const Study *study, const char *folder, int *runs, qap_error *error);

#endif
