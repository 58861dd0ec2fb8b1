#include "problem/instance_file.h"
#include "problem/solution_file.h"
#include "system/strings.h"
#include "testing.h"

#include <inttypes.h>

static InstanceFile parsed(const char *text) {
    InstanceFile file;
    REQUIRE(instance_parse("f", text, &file, NULL));
    kept(file.instance);
    return file;
}

static const char *pick(Random *random, const char *const *options, int count) {
    return options[random_below(random, count)];
}

/* One of the many ways in which people save the same numbers. */
static const char *spell(Random *random, const qap_instance *instance) {
    static const char *const titles[] = {"", "Plant 7, draft 2\n", "# size; then A; then B\n\n", "\n\n"};
    static const char *const headers[] = {"", " 1086", "\t1086 1086", " % the size"};
    static const char *const separators[] = {" ", "\t", ",", ";", ", ", "   "};
    static const char *const suffixes[] = {"", ".0", ".00e+00"};
    static const char *const endings[] = {"\n", "\n\n", " // a row\n"};
    const char *separator = pick(random, separators, COUNT_OF(separators)),
               *suffix = pick(random, suffixes, COUNT_OF(suffixes));
    const int n = instance->n, per_line = random_between(random, 2, 2 * n);
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs(pick(random, titles, COUNT_OF(titles)), out);
    fprintf(out, "%d%s\n", n, pick(random, headers, COUNT_OF(headers)));
    for (int i = 0; i < 2 * n * n; i++)
        fprintf(out, "%" PRId64 "%s%s", instance->a[i], suffix,
                (i + 1) % per_line ? separator : pick(random, endings, COUNT_OF(endings)));
    return buffer_finish(&buffer, test_arena);
}

TEST(any_spelling_gives_the_same_instance) {
    Random random = random_seeded(5);
    for (int trial = 0; trial < 400; trial++) {
        const int n = 1 + trial % 7;
        const qap_instance *original = general_instance((uint64_t)trial, n),
                           *read = parsed(spell(&random, original)).instance;
        CHECK_EQUAL(read->n, n);
        CHECK(memcmp(read->a, original->a, sizeof(int64_t) * 2 * n * n) == 0);
    }
}

TEST(decimal_commas_and_matrix_titles_are_read) {
    CHECK_EQUAL(parsed("2;\n0,0;3,0\n4,0;0,0\n0,0;5,0\n6,0;0,0\n").instance->b[2], 6);
    CHECK_EQUAL(parsed("2\nFlows:\n0 3\n4 0\nDistances\n0 5\n6 0\n").instance->b[2], 6);
    CHECK_EQUAL(parsed("2\n0,0\t3,0\n4,0\t0,0\n0,0\t5,0\n6,0\t0,0\n").instance->b[2], 6);
    CHECK_EQUAL(parsed("2\n[[0, 3], [4, 0]];\n[[0, 5], [6, 0]];\n").instance->b[2], 6);
    CHECK_EQUAL(parsed("1 4 5").instance->b[0], 5);
}

TEST(broken_instances_name_the_line_and_the_counts) {
    static const char *const cases[][2] = {
        {"2\n0 1\n1 0\n0 2\n2\n", "f:5: too few numbers: n = 2 needs 8 matrix entries, but the file has 7"},
        {"2 578\n0 1\n1 0\n0 2\n2\n", "too few"},
        {"2\n0 1\n1 0\n0 2\n2 0\n\n9\n9",
         "f:7: too many numbers: n = 2 needs 8 matrix entries, but the file has 10"},
        {"2\n0 1.250\n1 0\n0 2\n2 0\n", "thousands separator"},
        {"2\n0 1e-10\n1 0\n0 1e-10\n2 0\n", "so many decimals"},
        {"2\n0 1\n1 0\n0 2\n2 0\n\n1 2\n5\n", "not a permutation and its cost"},
        {"facilities = 2 objectives = 2\n0 1\n1 0\n0 2\n2 0\n0 3\n3 0\n", "multi-objective"},
        {"3 2\n0 1 1\n1 0 1\n1 1 0\n0 1 1\n1 0 1\n1 1 0\n0 1 1\n1 0 1\n1 1 0\n", "multi-objective"},
        {"0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n", "holds one matrix"},
        {"2 5\n0 1\n1 0\n0 2\n", "too few"},
        {"2\n0 1\n1 x\n0 2\n2 0\n", "(entry 4 of 8)"},
        {"2\n0;1.000\n1;0\n0;2\n2;0\n", "thousands separator"},
        {"2\n0;+1.000\n1;0\n0;2\n2;0\n", "thousands separator"},
        {"2\n0;\xe2\x88\x92"
         "1.000\n1;0\n0;2\n2;0\n",
         "thousands separator"},
        {"2\n0 \xe2\x88\x92-5\n1 0\n0 2\n2 0\n", "is not a number"},
        {"2\n0 1e30\n1 0\n0 2\n2 0\n", "overflow"},
        {"2\n0 50%\n1 0\n0 2\n2 0\n", "'50%' is not a number"},
        {"order two\n0 1\n0 1\n1 0\n0 2\n2 0\n", "taken as a title"},
        {"100000\n1 2\n", "from 1 to 4096"},
        {"# nothing\n", "no line of numbers"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        qap_error error = {0};
        CHECK(!instance_parse("f", cases[i][0], &(InstanceFile){0}, &error));
        CHECK_EQUAL(error.kind, QAP_BAD_INPUT);
        CHECK_MENTIONS(error.message, cases[i][1]);
    }
}

#define MATRICES "0 1 4\n1 0 2\n4 2 0\n0 7 2\n7 0 9\n2 9 0\n"

TEST(n_may_stand_in_a_title_or_be_left_out) {
    static const char *const headers[] = {"3 objectives = 1\n", "facilities = 3 seed = 7\n",
                                          "Plant 7\nN: 3\n", "Plant 7\n", ""};
    for (int i = 0; i < COUNT_OF(headers); i++) {
        const InstanceFile file = parsed(string_format(test_arena, "%s" MATRICES, headers[i]));
        CHECK_EQUAL(file.instance->n, 3);
        CHECK_EQUAL(file.instance->b[5], 9);
        CHECK(!file.has_stated_cost);
    }
}

TEST(a_cost_may_stand_beside_n_or_after_the_matrices) {
    static const char *const texts[] = {"3 66\n" MATRICES,
                                        "3 -50 66\n" MATRICES,
                                        "3 66 70\n" MATRICES,
                                        "3\n" MATRICES "66\n",
                                        "3\n" MATRICES "\nOptimum\n66\n",
                                        "3\n" MATRICES "1 2 3\n66\n",
                                        "3\n" MATRICES "66\n0 1 2\n"};
    for (int i = 0; i < COUNT_OF(texts); i++) {
        const InstanceFile file = parsed(texts[i]);
        CHECK(file.has_stated_cost);
        CHECK_EQUAL(file.stated_cost, 66);
        CHECK_EQUAL(file.instance->b[7], 9);
    }
}

TEST(a_third_matrix_is_a_linear_term_and_decimals_are_exact) {
    const qap_instance *instance = parsed("2\n0 1.5\n0.1 0\n0 2\n0.3 0\n0.001 7\n8 0\n").instance;
    CHECK_TEXT(cost_text(instance->unit, qap_instance_cost(instance, (int[]){0, 1})).text, "3.031");
    CHECK_TEXT(cost_text(instance->unit, qap_instance_cost(instance, (int[]){1, 0})).text, "15.65");
    CHECK_EQUAL(parsed("1\n1.100000000000000089e+00\n1\n").instance->a[0], 11);
}

static const char *written(const qap_instance *instance, int per_line, int skipped, int doubled) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    const int n = instance->n;
    fprintf(out, "%d\n", n);
    for (int i = 0; i < 2 * n * n; i++) {
        const bool ends_line = (i % (n * n) + 1) % per_line == 0 || (i + 1) % (n * n) == 0;
        if (i == doubled)
            fprintf(out, "%" PRId64 "%c", instance->a[i], per_line == 1 ? '\n' : ' ');
        if (i != skipped)
            fprintf(out, "%" PRId64, instance->a[i]);
        fputc(ends_line ? '\n' : ' ', out);
    }
    return buffer_finish(&buffer, test_arena);
}

TEST(a_number_too_many_or_too_few_is_never_another_form) {
    for (int n = 2; n <= 5; n++) {
        const qap_instance *instance = general_instance((uint64_t)n, n);
        for (int per_line = 1; per_line <= n + 2; per_line++) {
            for (int at = 0; at < 2 * n * n; at++) {
                CHECK(!instance_parse("f", written(instance, per_line, at, -1), &(InstanceFile){0}, NULL));
                CHECK(!instance_parse("f", written(instance, per_line, -1, at), &(InstanceFile){0}, NULL));
            }
        }
    }
}

TEST(a_solution_may_lack_n_or_its_cost) {
    const qap_instance *instance = parsed("3\n" MATRICES).instance;
    Solution solution;
    CHECK(solution_parse("s", "66\n1 2 3\n", instance, &solution, NULL));
    CHECK_EQUAL(solution.stated_cost, 66);
    CHECK(solution_parse("s", "65\n1 2 3\n", instance, &solution, NULL));
    CHECK(solution.has_stated_cost);
    CHECK(solution_parse("s", "3\n1 2 3\n", instance, &solution, NULL));
    CHECK(!solution.has_stated_cost);
    CHECK(solution_parse("s", "1 2 3\n", instance, &solution, NULL));
    CHECK(!solution.has_stated_cost);
    CHECK_EQUAL(solution.cost, 66);
    CHECK(!solution_parse("s", "3 2\n1\n", instance, &solution, NULL));
}

TEST(solutions_are_priced_both_ways) {
    const qap_instance *instance = general_instance(6, 3);
    Solution solution;
    REQUIRE(solution_parse("s", "best so far\n3 42 0\n1,2,0\n", instance, &solution, NULL));
    CHECK(solution.zero_based);
    CHECK_EQUAL(solution.stated_cost, 42);
    CHECK_EQUAL(solution.cost, qap_instance_cost(instance, (int[]){1, 2, 0}));
    CHECK_EQUAL(solution.inverse_cost, qap_instance_cost(instance, (int[]){2, 0, 1}));
    static const char *const wrong[] = {"3 42\n1 2\n",
                                        "3 42\n1 2 3 1\n",
                                        "3 42\n1 2 2\n",
                                        "3 42\n0 1 3\n",
                                        "3 42\n1 2 4\n",
                                        "4 42\n1 2 3 4\n",
                                        ""};
    for (int i = 0; i < COUNT_OF(wrong); i++)
        CHECK(!solution_parse("s", wrong[i], instance, &solution, NULL));
}
