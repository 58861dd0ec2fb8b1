/* TEST registers a CUnit test in the suite of its file. The rest builds what many tests need. */
#ifndef TESTS_TESTING_H
#define TESTS_TESTING_H

#include "base/random.h"
#include "problem/instance.h"
#include "system/strings.h"

#include <CUnit/Basic.h>
#include <math.h>
#include <string.h>

void register_test(const char *file, const char *name, CU_TestFunc test);

#define TEST(name)                                                                                           \
    static void name(void);                                                                                  \
    __attribute__((constructor)) static void register_##name(void) {                                         \
        register_test(__FILE__, #name, name);                                                                \
    }                                                                                                        \
    static void name(void)

/* A failed CHECK lets its test go on, and a failed REQUIRE ends it. These two suit a plain yes or no. */
#define CHECK(condition) check_true(CLAIM(#condition), condition)
#define REQUIRE(condition) ((condition) ? (void)CHECK(true) : abandon_test(CLAIM(#condition)))

/* These print both values when they fail. A long double holds every whole number of 64 bits. */
#define CHECK_EQUAL(actual, expected) CHECK_RELATION(#actual, actual, RELATION_EQUAL, expected)
#define CHECK_BELOW(actual, limit) CHECK_RELATION(#actual, actual, RELATION_BELOW, limit)
#define CHECK_ABOVE(actual, limit) CHECK_RELATION(#actual, actual, RELATION_ABOVE, limit)
#define CHECK_AT_MOST(actual, limit) CHECK_RELATION(#actual, actual, RELATION_AT_MOST, limit)
#define CHECK_AT_LEAST(actual, limit) CHECK_RELATION(#actual, actual, RELATION_AT_LEAST, limit)
#define CHECK_NEAR(actual, expected) CHECK_RELATION(#actual, actual, RELATION_NEAR, expected)
#define CHECK_WITHIN(actual, expected, margin)                                                               \
    check_within(CLAIM(#actual), (long double)(actual), (long double)(expected), margin)
#define CHECK_TEXT(actual, expected) check_text(CLAIM(#actual), actual, expected)
#define CHECK_MENTIONS(text, part) check_mentions(CLAIM(#text), text, part)
#define REQUIRE_EQUAL(actual, expected)                                                                      \
    (CHECK_EQUAL(actual, expected) ? (void)0 : abandon_test(CLAIM(#actual)))

typedef struct {
    const char *file;
    unsigned line;
    const char *source;
} Claim;

typedef enum {
    RELATION_EQUAL,
    RELATION_BELOW,
    RELATION_ABOVE,
    RELATION_AT_MOST,
    RELATION_AT_LEAST,
    RELATION_NEAR /* equal but for rounding */
} Relation;

#define CLAIM(source) ((Claim){__FILE__, __LINE__, source})
#define CHECK_RELATION(source, actual, relation, other)                                                      \
    check_relation(CLAIM(source), (long double)(actual), relation, (long double)(other))

bool check_true(Claim claim, bool holds);
bool check_relation(Claim claim, long double actual, Relation relation, long double other);
bool check_within(Claim claim, long double actual, long double expected, double margin);
bool check_text(Claim claim, const char *actual, const char *expected);
bool check_mentions(Claim claim, const char *text, const char *part);
_Noreturn void abandon_test(Claim claim);

/* Lasts for the whole test program. */
extern Arena *const test_arena;

/* The arena itself must last that long. */
void release_at_exit(Arena *other);

/* Frees the instance when the program ends. */
qap_instance *kept(qap_instance *instance);

typedef struct {
    int64_t lowest, highest;
    bool symmetric, diagonal;
    bool extremes_only; /* every entry is the lowest or the highest */
} Entries;

qap_instance *random_instance(Random *random, int n, Entries a, Entries b);

/* Asymmetric, with diagonals and negative entries. */
qap_instance *general_instance(uint64_t seed, int n);

/* A block of `chosen` ones against a general matrix, with both renumbered at random. */
qap_instance *block_instance(uint64_t seed, int n, int chosen, bool block_first);

int *new_permutation(Random *random, int n);
bool is_permutation(const int *values, int n);
int64_t cost_after_swap(const qap_instance *instance, const int *firm_at, int first_firm, int second_firm);
int64_t brute_force_optimum(const qap_instance *instance);

/* Whether `count` of `trials` lies within five standard deviations of `probability`. */
bool is_plausible(int count, int trials, double probability);

/* A new empty folder, removed when the program ends. */
const char *temporary_folder(void);

#endif
