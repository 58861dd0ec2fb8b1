/* The tables of statistical tests; docs/statistics.md describes them. */
#ifndef REPORT_VERDICT_TABLES_H
#define REPORT_VERDICT_TABLES_H

#include "analysis/effects.h"
#include "analysis/winner.h"
#include "report/table.h"

Table stats_table(const Study *study, const Ablation *ablation);
/* The same tests at each checkpoint. */
Table checkpoint_stats_table(const Study *study);
Table ranks_table(const Study *study, const Ablation *ablation, const Winner *winner);
Table pairs_table(const Study *study, const Pairs *pairs);

/* The tables of a grid's effects and of the winner. One that does not apply has no columns. */
Table effects_table(const Study *study, const Effects *effects);
Table levels_table(const Study *study, const Effects *effects);
Table winner_table(const Study *study, const Winner *winner);

#endif
