#ifndef NIGHTLY_TRENDS_H
#define NIGHTLY_TRENDS_H

#include "nightly/history.h"
#include "report/findings.h"
#include "report/table.h"

#define TRENDS_PAGE "trends.html"

/* Rebuilds the page of trends and its charts. `tonight` may have no rows. */
bool write_trends(const History *history, const char *name, const Findings *findings, const Table *tonight,
                  qap_error *error);

#endif
