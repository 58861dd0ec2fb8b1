#ifndef REPORT_TABLE_FILES_H
#define REPORT_TABLE_FILES_H

#include "report/contents.h"

/* Writes every table of a report, and removes those of ours that no longer apply. */
bool write_table_files(const Contents *contents, const char *folder, qap_error *error);

#endif
