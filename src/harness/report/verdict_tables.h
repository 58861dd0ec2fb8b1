/* The tables of statistical tests; docs/statistics.md describes them. */
#ifndef REPORT_VERDICT_TABLES_H
#define REPORT_VERDICT_TABLES_H

#include "analysis/winner.h"
#include "report/table.h"

Table stats_table(const Study *study, const Ablation *ablation);
/* The same tests at each checkpoint. */
Table checkpoint_stats_table(const Study *study);
Table ranks_table(const Study *study, const Ablation *ablation, const Winner *winner);
Table pairs_table(const Study *study, const Pairs *pairs);

#endif
