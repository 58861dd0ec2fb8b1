#include "base/portable_math.h"
#include "testing.h"

TEST(portable_functions_agree_with_libm) {
    for (int i = -40; i <= 40; i++) {
        const double x = pow(1.37, i);
        CHECK_WITHIN(portable_log(x), log(x), 1e-12);
        CHECK_NEAR(portable_power(0.99, 50 * (i + 40)), pow(0.99, 50 * (i + 40)));
    }
}
