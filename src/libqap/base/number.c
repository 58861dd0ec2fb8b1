#include "base/number.h"

#include <math.h>

enum { LARGEST_EXPONENT = 100000 };

static const uint64_t LEAST_WITH_16_DIGITS = 1000000000000000;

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

/* Programs print 1.1 as 1.100000000000000089, and such digits are noise. */
static Decimal without_noise(Decimal value) {
    uint64_t last_dropped = 0;
    while (value.exponent < 0 && value.digits >= LEAST_WITH_16_DIGITS) {
        last_dropped = value.digits % 10;
        value.digits /= 10;
        value.exponent++;
    }
    value.digits += last_dropped >= 5;
    while (value.exponent < 0 && value.digits % 10 == 0) {
        value.digits /= 10;
        value.exponent++;
    }
    return value;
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
    if (number.kind != NUMBER_TOO_LARGE) {
        value = without_noise(value);
        number.digits = (int64_t)value.digits;
        number.places = (int)-value.exponent;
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
    if (*text == '-')
        number = number_negated(number);
    number.length = (size_t)(at - text);
    return number;
}

Number number_parse(const char *text) {
    const Number number = number_scan(text, false);
    if (text[number.length] != '\0')
        return (Number){.kind = NUMBER_INVALID};
    return number;
}

bool scale_up(int64_t value, int places, int64_t *scaled) {
    for (; places > 0 && value != 0; places--)
        if (__builtin_mul_overflow(value, 10, &value))
            return false;
    *scaled = value;
    return true;
}

bool number_in_units(Number number, int places, int64_t *units) {
    if (number.places <= places)
        return scale_up(number.digits, places - number.places, units);
    int64_t value = number.digits;
    for (int extra = number.places - places; extra > 1 && value != 0; extra--)
        value /= 10;
    *units = value / 10 + value % 10 / 5;
    return true;
}
