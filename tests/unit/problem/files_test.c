#include "problem/instance_file.h"
#include "problem/solution_file.h"
#include "system/buffer.h"
#include "testing.h"

#include <inttypes.h>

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
                           *read = kept(instance_parse("f", spell(&random, original), NULL));
        CHECK(read->n == n && memcmp(read->a, original->a, sizeof(int64_t) * 2 * n * n) == 0);
    }
}

TEST(decimal_commas_and_matrix_titles_are_read) {
    CHECK(kept(instance_parse("f", "2;\n0,0;3,0\n4,0;0,0\n0,0;5,0\n6,0;0,0\n", NULL))->b[2] == 6);
    CHECK(kept(instance_parse("f", "2\nFlows:\n0 3\n4 0\nDistances\n0 5\n6 0\n", NULL))->b[2] == 6);
    CHECK(kept(instance_parse("f", "2\n0,0\t3,0\n4,0\t0,0\n0,0\t5,0\n6,0\t0,0\n", NULL))->b[2] == 6);
    CHECK(kept(instance_parse("f", "2\n[[0, 3], [4, 0]];\n[[0, 5], [6, 0]];\n", NULL))->b[2] == 6);
    CHECK(kept(instance_parse("f", "1 4 5", NULL))->b[0] == 5);
}

TEST(broken_instances_name_the_line_and_the_counts) {
    static const char *const cases[][2] = {
        {"2\n0 1\n1 0\n0 2\n2\n", "f:5: too few numbers: n = 2 needs 8 matrix entries, but the file has 7"},
        {"2 578\n0 1\n1 0\n0 2\n2\n", "too few"},
        {"2\n0 1\n1 0\n0 2\n2 0\n\n9\n9",
         "f:7: too many numbers: n = 2 needs 8 matrix entries, but the file has 10"},
        {"2\n0 1\n1 0.5\n0 2\n2 0\n", "f:3:3: '0.5' is not a whole number"},
        {"2\n0 1\n1 x\n0 2\n2 0\n", "(entry 4 of 8)"},
        {"2\n0;1.000\n1;0\n0;2\n2;0\n", "thousands separator"},
        {"2\n0;+1.000\n1;0\n0;2\n2;0\n", "thousands separator"},
        {"2\n0;\xe2\x88\x92"
         "1.000\n1;0\n0;2\n2;0\n",
         "thousands separator"},
        {"2\n0 \xe2\x88\x92-5\n1 0\n0 2\n2 0\n", "is not a number"},
        {"2\n0 1e30\n1 0\n0 2\n2 0\n", "overflow"},
        {"2\n0 50%\n1 0\n0 2\n2 0\n", "'50%' is not a number"},
        {"n = 2\n0 1\n1 0\n0 2\n2 0\n", "taken as a title"},
        {"100000\n1 2\n", "from 1 to 4096"},
        {"# nothing\n", "no line of numbers"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        qap_error error = {0};
        CHECK(!instance_parse("f", cases[i][0], &error) && error.kind == QAP_BAD_INPUT);
        CHECK_MENTIONS(error.message, cases[i][1]);
    }
}

TEST(solutions_are_priced_both_ways) {
    const qap_instance *instance = general_instance(6, 3);
    Solution solution;
    REQUIRE(solution_parse("s", "best so far\n3 42 0\n1,2,0\n", instance, &solution, NULL));
    CHECK(solution.zero_based && solution.stated_cost == 42);
    CHECK(solution.cost == qap_instance_cost(instance, (int[]){1, 2, 0}));
    CHECK(solution.inverse_cost == qap_instance_cost(instance, (int[]){2, 0, 1}));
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
