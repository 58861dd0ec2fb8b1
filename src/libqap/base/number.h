/* Decimal numbers, read the same way in every locale. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

typedef enum { NUMBER_WHOLE, NUMBER_FRACTIONAL, NUMBER_TOO_LARGE, NUMBER_INVALID } NumberKind;

typedef struct {
    NumberKind kind;
    int64_t whole;  /* exact, also when written 3.0 or 1.0e+02 */
    int64_t digits; /* the value is digits / 10^places; a fraction keeps 15 significant ones, as spreadsheets
                       do */
    int places;
    double real;
    size_t length; /* characters read */
} Number;

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline Number number_negated(Number number) {
    number.whole = -number.whole;
    number.digits = -number.digits;
    number.real = 0 - number.real;
    return number;
}

/* Reads the number at the start of `text`. `decimal_comma` accepts 1,5 beside 1.5. */
Number number_scan(const char *text, bool decimal_comma);

/* Reads a number that fills `text`. */
Number number_parse(const char *text);

enum { MOST_PLACES = 18 };

/* value * 10^places. False if that overflows. */
bool scale_up(int64_t value, int places, int64_t *scaled);

/* The number in units of 10^-places, rounded half away from zero. False if that overflows. */
bool number_in_units(Number number, int places, int64_t *units);

#endif
