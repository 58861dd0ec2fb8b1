/* The part of a convergence chart that is worth seeing: huge early gaps would flatten the end. */
#ifndef REPORT_CHARTS_CLOSEUP_H
#define REPORT_CHARTS_CLOSEUP_H

#include "report/charts/curves.h"

typedef struct {
    Extent work;
    Extent gaps;
    bool is_cut; /* the curves start above it */
} Closeup;

/* Every curve must have a point. `kept` holds what must be in view too. */
Closeup closeup_of(const Curves *curves, bool with_band, Closeup kept);

#endif
