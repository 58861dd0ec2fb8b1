/* The columns of history.csv, and how one row is read and written. */
#ifndef NIGHTLY_HISTORY_ROW_H
#define NIGHTLY_HISTORY_ROW_H

#include "nightly/history.h"
#include "report/formats.h"
#include "system/csv_reader.h"

#define FORMAT_1_COLUMNS                                                                                     \
    "format,night,date,commit,machine,instance,variant,mean_gap_percent,steps_per_second,relative_time,"     \
    "findings,conditions,repeatable,results,times"
#define ADDED_COLUMNS ",parameters,overrun"
#define HISTORY_COLUMNS FORMAT_1_COLUMNS ADDED_COLUMNS

enum { HISTORY_VERSION = 2 };

const char *history_row_format(const CsvRow *fields);

/* Adds the row to the history. False if it is damaged or out of order. */
bool history_row_parse(History *history, const CsvRow *fields);

void history_row_write(Table *table, const HistoryRow *row);

#endif
