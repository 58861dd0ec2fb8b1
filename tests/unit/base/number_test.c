#include "testing.h"

#include <inttypes.h>

TEST(whole_numbers_are_exact_in_every_spelling) {
    static const struct {
        const char *text;
        int64_t value;
    } cases[] = {{"3.0", 3},
                 {"1.0e+02", 100},
                 {"1e6", 1000000},
                 {"-7", -7},
                 {"+7", 7},
                 {"007", 7},
                 {"1200e-2", 12},
                 {"-0.0", 0},
                 {"9223372036854775807", INT64_MAX},
                 {"9.007199254740993e15", 9007199254740993},
                 {"5.000000000000000000000000", 5}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const Number number = number_parse(cases[i].text);
        CHECK_EQUAL(number.kind, NUMBER_WHOLE);
        CHECK_EQUAL(number.whole, cases[i].value);
    }
}

TEST(other_numbers_are_told_apart) {
    CHECK_EQUAL(number_parse("2.5").kind, NUMBER_FRACTIONAL);
    CHECK_EQUAL(number_parse("2.5").real, 2.5);
    CHECK_EQUAL(number_parse("0.05").real, 0.05);
    CHECK_EQUAL(number_parse("1.00000000000000000000001").kind, NUMBER_FRACTIONAL);
    CHECK_EQUAL(number_parse("1e-999999999").kind, NUMBER_FRACTIONAL);
    CHECK_EQUAL(number_parse("9223372036854775808").kind, NUMBER_TOO_LARGE);
    CHECK_EQUAL(number_parse("1e999999999").kind, NUMBER_TOO_LARGE);
    CHECK_EQUAL(number_scan("2,5", true).real, 2.5);
    static const char *const invalid[] = {"",    "-",   ".",   "e5",  "1e", "0x10",
                                          "nan", "inf", "1 2", "2,5", "--1"};
    for (int i = 0; i < COUNT_OF(invalid); i++)
        CHECK_EQUAL(number_parse(invalid[i]).kind, NUMBER_INVALID);
}

TEST(random_integers_read_back) {
    Random random = random_seeded(1);
    for (int i = 0; i < 2000; i++) {
        const int64_t value = (int64_t)(random_next(&random) >> (1 + i % 63)) * (i % 2 ? -1 : 1);
        CHECK_EQUAL(
            number_parse(string_format(test_arena, i % 3 ? "%" PRId64 : "%" PRId64 ".00e+0", value)).whole,
            value);
    }
}
