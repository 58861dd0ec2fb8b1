#include "base/portable_math.h"

#include <math.h>

static const double LOG_OF_TWO = 0.6931471805599453;
enum { LAST_TERM = 23 };

/* log m = 2 artanh((m - 1) / (m + 1)), whose series is short for m in [1/2, 1). */
double portable_log(double x) {
    int exponent = 0;
    const double mantissa = frexp(x, &exponent);
    const double ratio = (mantissa - 1) / (mantissa + 1);
    double series = 0;
    for (int term = LAST_TERM; term >= 1; term -= 2)
        series = series * ratio * ratio + 1.0 / term;
    return 2 * ratio * series + exponent * LOG_OF_TWO;
}

double portable_power(double base, int exponent) {
    double power = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2)
            power *= base;
        base *= base;
    }
    return power;
}
