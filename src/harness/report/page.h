#ifndef REPORT_PAGE_H
#define REPORT_PAGE_H

#include "report/charts/chart.h"
#include "report/contents.h"

/* report.html, which opens with the answer to the question that the study asks. */
bool write_page(const Contents *contents, const Charts *charts, const char *results_folder,
                const char *plots_folder, qap_error *error);

#endif
