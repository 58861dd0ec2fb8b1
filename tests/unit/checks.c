/* What the macros of testing.h call. A failure says what was found and what was expected. */
#include "testing.h"

#include <stdlib.h>

static const char *const RELATION_WORDS[] = {"", "below ", "above ", "at most ", "at least ", "about "};

bool check_true(Claim claim, bool holds) {
    CU_assertImplementation(holds ? CU_TRUE : CU_FALSE, claim.line, claim.source, claim.file, "", CU_FALSE);
    return holds;
}

void abandon_test(Claim claim) {
    CU_assertImplementation(CU_FALSE, claim.line, claim.source, claim.file, "", CU_TRUE);
    abort();
}

static bool fail(Claim claim, const char *found, const char *expected) {
    claim.source = string_format(test_arena, "%s is %s, but should be %s", claim.source, found, expected);
    return check_true(claim, false);
}

static const char *number_text(long double number) {
    const bool is_whole = number == truncl(number);
    return string_format(test_arena, "%.*Lg", is_whole ? 20 : 17, number);
}

static const char *quoted(const char *text) {
    return text ? string_format(test_arena, "\"%s\"", text) : "NULL";
}

static bool relation_holds(long double actual, Relation relation, long double other) {
    switch (relation) {
    case RELATION_EQUAL:
        return actual == other;
    case RELATION_BELOW:
        return actual < other;
    case RELATION_ABOVE:
        return actual > other;
    case RELATION_AT_MOST:
        return actual <= other;
    case RELATION_AT_LEAST:
        return actual >= other;
    case RELATION_NEAR:
        return fabsl(actual - other) <= 1e-9L * fabsl(other) + 1e-12L;
    }
    return false;
}

bool check_relation(Claim claim, long double actual, Relation relation, long double other) {
    if (relation_holds(actual, relation, other))
        return check_true(claim, true);
    return fail(claim, number_text(actual),
                string_format(test_arena, "%s%s", RELATION_WORDS[relation], number_text(other)));
}

bool check_within(Claim claim, long double actual, long double expected, double margin) {
    if (fabsl(actual - expected) < margin)
        return check_true(claim, true);
    return fail(claim, number_text(actual),
                string_format(test_arena, "within %g of %s", margin, number_text(expected)));
}

bool check_text(Claim claim, const char *actual, const char *expected) {
    if (actual && expected && strcmp(actual, expected) == 0)
        return check_true(claim, true);
    return fail(claim, quoted(actual), quoted(expected));
}

bool check_mentions(Claim claim, const char *text, const char *part) {
    if (text && part && strstr(text, part))
        return check_true(claim, true);
    return fail(claim, quoted(text), string_format(test_arena, "a text with %s in it", quoted(part)));
}
