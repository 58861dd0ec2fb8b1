#include "base/expression.h"
#include "testing.h"

static double value_of(const char *text, int n) {
    double value = 0;
    return expression_value(text, n, &value, NULL) ? value : NAN;
}

TEST(operators_and_functions) {
    CHECK_EQUAL(value_of("2 + 3*n - 4/2", 5), 15);
    CHECK_EQUAL(value_of("10-3-2", 1), 5);
    CHECK_EQUAL(value_of("16/4/2", 1), 2);
    CHECK_EQUAL(value_of("-(n - 7) * -2", 10), 6);
    CHECK_EQUAL(value_of("MAX(5, N)", 3), 5);
    CHECK_EQUAL(value_of("min(9, n, 4)", 6), 4);
    CHECK_EQUAL(value_of("ceil(n/2) + floor(n/2)", 7), 7);
    CHECK_EQUAL(value_of("ceil(0.07*n)", 100), 7);
    CHECK_EQUAL(value_of("sqrt(n)", 49), 7);
    CHECK_NEAR(value_of("log(n)", 10), 2.302585092994046);
}

TEST(mistakes_are_refused) {
    static const char *const wrong[] = {"",          "2n", "n +", "(n",      "n)",       "max(5)",
                                        "sqrt(1,2)", "m",  "0,5", "1/(n-4)", "sqrt(-n)", "min(1, log(0))",
                                        "1e999"};
    for (int i = 0; i < COUNT_OF(wrong); i++)
        CHECK(isnan(value_of(wrong[i], 4)));
    CHECK(isnan(value_of(memset(NEW(test_arena, char, 100001), '(', 100000), 4)));
}

TEST(expressions_round_down_but_plain_fractions_do_not) {
    int64_t value = 0;
    CHECK(expression_whole("n/2", 19, &value, NULL));
    CHECK_EQUAL(value, 9);
    CHECK(expression_whole("0.29*n", 100, &value, NULL));
    CHECK_EQUAL(value, 29);
    CHECK(!expression_whole("9.5", 19, &value, NULL));
}

static const char *random_expression(Random *random, int depth, int n, double *value) {
    if (depth == 0) {
        const int digit = random_below(random, 10);
        *value = digit ? digit : n;
        return digit ? string_format(test_arena, "%d", digit) : "n";
    }
    double a = 0, b = 0;
    const char *left = random_expression(random, depth - 1, n, &a),
               *right = random_expression(random, depth - 1, n, &b);
    const int operation = random_below(random, 4);
    *value = (double[]){a + b, a - b, a * b, fmax(a, b)}[operation];
    return string_format(test_arena, "%s(%s %c%s)", operation == 3 ? "max" : "", left, "+-*,"[operation],
                         right);
}

TEST(random_expressions_have_their_value) {
    Random random = random_seeded(2);
    for (int i = 0; i < 500; i++) {
        double expected = 0;
        const char *text = random_expression(&random, i % 5, 12, &expected);
        CHECK_EQUAL(value_of(text, 12), expected);
    }
}
