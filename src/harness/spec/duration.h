/* Times such as 90s, 30min, 2h or 1h 30min. */
#ifndef SPEC_DURATION_H
#define SPEC_DURATION_H

#include "spec/fields.h"

/* In seconds; NAN if the text is not a duration with units. */
double duration_seconds(const char *text);

/* A duration, or seconds as a number or an expression in n. */
bool read_seconds(const Node *node, const char *what, int n, double lowest, double *seconds,
                  qap_error *error);

#endif
