/* The columns of history.csv, and how one row is read and written. */
#ifndef NIGHTLY_HISTORY_ROW_H
#define NIGHTLY_HISTORY_ROW_H

#include "nightly/history.h"
#include "report/formats.h"
#include "system/csv_reader.h"

#define FORMAT_1_COLUMNS                                                                                     \
    "format,night,date,commit,machine,instance,variant,mean_gap_percent,steps_per_second,relative_time,"     \
    "findings,conditions,repeatable,results,times"
#define FORMAT_2_COLUMNS FORMAT_1_COLUMNS ",parameters,overrun"
#define HISTORY_COLUMNS                                                                                      \
    FORMAT_2_COLUMNS ",state,reason,first_bad,marks,failed,cpu_seconds,calibration_seconds,baseline_cost,"   \
                     "baseline_time,best_known,decimals,maximised,spec"

enum { HISTORY_VERSION = 3 };

const char *history_row_format(const CsvRow *fields);

/* NULL if it is damaged. */
HistoryRow *history_row_parse(Arena *arena, const CsvRow *fields);

void history_row_write(Table *table, const HistoryRow *row);

#endif
