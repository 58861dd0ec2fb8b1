/* Where people read a history: trends.html with its charts, and summary.md. */
#ifndef NIGHTLY_TRENDS_H
#define NIGHTLY_TRENDS_H

#include "nightly/history.h"
#include "nightly/wording.h"
#include "report/charts/chart.h"

#define TRENDS_PAGE "trends.html"
#define SUMMARY_FILE "summary.md"

bool write_trends(History *history, const Bulletin *bulletin, int threads, qap_error *error);

/* Quality and speed night by night, with the baseline, the spread over seeds and the findings. */
enum { NIGHTS_IN_A_CHART = 120 };

/* Every flagged row is drawn. Returns the instances that get no chart. */
Strings add_trend_charts(Charts *charts, const History *history);

#endif
