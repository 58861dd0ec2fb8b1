/* Everything that is derived from a results folder. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "store/results.h"

/* Replaces the tables, the charts and report.html, and prints the main results. */
bool report_build(const Results *results, const char *results_folder, const char *plots_folder, int threads,
                  qap_error *error);

/* Writes the tables alone, and prints nothing. */
bool report_tables(const Results *results, const char *folder, qap_error *error);

#endif
