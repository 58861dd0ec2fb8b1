#include "base/number.h"

#include <math.h>

enum { LARGEST_EXPONENT = 100000 };

/* The value digits * 10^exponent. */
typedef struct {
    uint64_t digits;
    long exponent;
    bool truncated; /* a digit other than zero did not fit */
} Decimal;

static const char *skip_sign(const char *at) {
    if (*at == '+' || *at == '-')
        return at + 1;
    return at;
}

static const char *scan_digits(const char *at, Decimal *value, bool after_mark) {
    for (; is_digit(*at); at++) {
        if (value->digits < UINT64_MAX / 10) {
            value->digits = value->digits * 10 + (uint64_t)(*at - '0');
            if (after_mark)
                value->exponent--;
        } else {
            if (*at != '0')
                value->truncated = true;
            if (!after_mark)
                value->exponent++;
        }
    }
    return at;
}

static const char *scan_exponent(const char *at, Decimal *value) {
    if (*at != 'e' && *at != 'E')
        return at;
    const char *digit = skip_sign(at + 1);
    if (!is_digit(*digit))
        return at;
    long exponent = 0;
    for (; is_digit(*digit); digit++)
        exponent = MIN(exponent * 10 + (*digit - '0'), LARGEST_EXPONENT);
    if (at[1] == '-')
        exponent = -exponent;
    value->exponent += exponent;
    return digit;
}

static Number classify(Decimal value) {
    if (value.digits == 0)
        return (Number){.kind = NUMBER_WHOLE};
    while (value.exponent < 0 && value.digits % 10 == 0) {
        value.digits /= 10;
        value.exponent++;
    }
    while (value.exponent > 0 && value.digits <= INT64_MAX / 10) {
        value.digits *= 10;
        value.exponent--;
    }
    Number number = {.kind = NUMBER_WHOLE, .real = (double)value.digits};
    if (value.exponent < 0) {
        number.kind = NUMBER_FRACTIONAL;
        number.real /= pow(10, (double)-value.exponent);
    } else if (value.exponent > 0 || value.digits > INT64_MAX) {
        number.kind = NUMBER_TOO_LARGE;
        number.real *= pow(10, (double)value.exponent);
    } else if (value.truncated) {
        number.kind = NUMBER_FRACTIONAL;
    } else {
        number.whole = (int64_t)value.digits;
    }
    return number;
}

Number number_scan(const char *text, bool decimal_comma) {
    const char *first = skip_sign(text);
    Decimal value = {0};
    const char *at = scan_digits(first, &value, false);
    const bool has_mark = *at == '.' || (decimal_comma && *at == ',');
    const bool starts_with_fraction = has_mark && is_digit(at[1]);
    if (at == first && !starts_with_fraction)
        return (Number){.kind = NUMBER_INVALID};
    if (has_mark)
        at = scan_digits(at + 1, &value, true);
    at = scan_exponent(at, &value);

    Number number = classify(value);
    if (*text == '-') {
        number.whole = -number.whole;
        number.real = 0 - number.real;
    }
    number.length = (size_t)(at - text);
    return number;
}

Number number_parse(const char *text) {
    const Number number = number_scan(text, false);
    if (text[number.length] != '\0')
        return (Number){.kind = NUMBER_INVALID};
    return number;
}
