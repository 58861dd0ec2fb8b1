/* Arithmetic in n: + - * /, brackets, min, max, ceil, floor, sqrt and log (natural). */
#ifndef BASE_EXPRESSION_H
#define BASE_EXPRESSION_H

#include "base/error.h"

#include <stdint.h>

enum { EXPRESSION_MAX_LENGTH = 200 };

/* Checks the syntax alone, and tells whether the value depends on n. */
bool expression_check(const char *text, bool *uses_n, qap_error *error);

bool expression_value(const char *text, int n, double *value, qap_error *error);

/* An expression is rounded down, so that n/2 suits an odd n. A plain number must be whole. */
bool expression_whole(const char *text, int n, int64_t *value, qap_error *error);

/* Rounding that forgives binary fractions: 0.07 * 100 is 7 both ways. */
double tolerant_floor(double value);
double tolerant_ceil(double value);

#endif
