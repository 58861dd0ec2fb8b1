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

_Noreturn void abandon_test(unsigned line, const char *condition, const char *file);

#define CHECK(condition)                                                                                     \
    CU_assertImplementation((condition) ? CU_TRUE : CU_FALSE, __LINE__, #condition, __FILE__, "", CU_FALSE)
#define REQUIRE(condition) ((condition) ? (void)CHECK(true) : abandon_test(__LINE__, #condition, __FILE__))
#define CHECK_NEAR(actual, expected)                                                                         \
    CHECK(fabs((double)(actual) - (expected)) <= 1e-9 * fabs((double)(expected)) + 1e-12)
#define CHECK_TEXT(actual, expected) CHECK(strcmp(actual, expected) == 0)
#define CHECK_MENTIONS(text, part) CHECK(strstr(text, part) != NULL)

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
