/* The files with a row for each run. They are streamed, since they can be large. */
#ifndef REPORT_RUN_FILES_H
#define REPORT_RUN_FILES_H

#include "analysis/study.h"

bool write_runs(const Study *study, const char *folder, qap_error *error);
bool write_checkpoints(const Study *study, const char *folder, qap_error *error);

#endif
