/* Where people read a history: trends.html with its charts, and summary.md. */
#ifndef NIGHTLY_TRENDS_H
#define NIGHTLY_TRENDS_H

#include "nightly/wording.h"

#define TRENDS_PAGE "trends.html"
#define SUMMARY_FILE "summary.md"

bool write_trends(History *history, const Bulletin *bulletin, int threads, qap_error *error);

#endif
