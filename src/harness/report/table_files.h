#ifndef REPORT_TABLE_FILES_H
#define REPORT_TABLE_FILES_H

#include "report/contents.h"

/* Of every table that a results folder may have. */
Strings table_file_names(Arena *arena);

/* Writes every table of a report, and removes those of ours that no longer apply. */
bool write_table_files(const Contents *contents, const char *folder, qap_error *error);

#endif
