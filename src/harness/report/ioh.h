/* The IOHprofiler format, which IOHanalyzer opens. */
#ifndef REPORT_IOH_H
#define REPORT_IOH_H

#include "analysis/study.h"

/* Writes a folder for each variant of our own solver, and counts the runs. An evaluation is a tabu step. */
bool export_ioh(const Study *study, const char *folder, int *runs, qap_error *error);

#endif
