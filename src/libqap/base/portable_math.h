/* Functions made of + − × ÷ alone, which every machine rounds alike; those of libm differ. */
#ifndef BASE_PORTABLE_MATH_H
#define BASE_PORTABLE_MATH_H

/* x > 0. */
double portable_log(double x);
double portable_power(double base, int exponent);

#endif
