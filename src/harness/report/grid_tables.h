/* The tables of a grid's effects and of the winner. One that does not apply has no columns. */
#ifndef REPORT_GRID_TABLES_H
#define REPORT_GRID_TABLES_H

#include "analysis/analysis.h"
#include "report/table.h"

Table effects_table(const Study *study, const Effects *effects);
Table levels_table(const Study *study, const Effects *effects);
Table winner_table(const Study *study, const Winner *winner);

#endif
