#include "base/linear_assignment.h"
#include "fixtures.h"
#include "search/relaxation/assignment.h"
#include "search/relaxation/gradient.h"
#include "search/relaxation/relaxation.h"
#include "search/rows.h"

/* The second and later problems start from the prices of the one before. */
TEST(the_fast_assignment_finds_the_optimum_of_the_exact_one) {
    static const int sizes[] = {2, 7, 16, 65};
    Random random = random_seeded(1);
    for (int size = 0; size < COUNT_OF(sizes); size++) {
        const int n = sizes[size];
        const Assignment fast = assignment_create(new_search(kept(instance_allocate(n, NULL)), ""));
        const LinearAssignment exact = linear_assignment_create(test_arena, n);
        float *costs = NEW(test_arena, float, n *row_stride(n));
        for (int range = 2; range < 100000; range *= 7) {
            for (int i = 0; i < n * n; i++) {
                exact.gain[i] = random_between(&random, -range, range);
                costs[i / n * row_stride(n) + i % n] = (float)-exact.gain[i];
            }
            REQUIRE(assignment_minimise(&fast, costs, 0));
            linear_assignment_maximise(&exact, n);
            REQUIRE(is_permutation(fast.column_of, n));
            int64_t shortfall = 0;
            for (int i = 0; i < n; i++)
                shortfall += exact.gain[exact.row_of[i] * n + i] - exact.gain[i * n + fast.column_of[i]];
            CHECK_EQUAL(shortfall, 0);
        }
    }
}

static double gradient_by_definition(const qap_instance *instance, const int *firm_at, int site, int firm) {
    const int n = instance->n;
    int64_t sum = 0;
    for (int k = 0; k < n; k++)
        sum += instance->a[site * n + k] * instance->b[firm * n + firm_at[k]] +
               instance->a[k * n + site] * instance->b[firm_at[k] * n + firm];
    return (double)sum;
}

/* A constant in a row or a column changes no assignment, so the changes of swaps are compared. */
static void check_gradient(const qap_instance *instance, Random *random) {
    const int n = instance->n;
    const int stride = row_stride(n);
    const Gradient gradient = gradient_create(new_search(instance, ""));
    const int *firm_at = new_permutation(random, n);
    int *site_of = NEW(test_arena, int, n);
    invert_permutation(firm_at, n, site_of);
    float *result = NEW(test_arena, float, n *stride);
    gradient_at(&gradient, gradient.rows_are_firms ? site_of : firm_at, result);
    for (int site = 1; site < n; site++) {
        for (int firm = 1; firm < n; firm++) {
            const int row = gradient.rows_are_firms ? firm : site;
            const int column = gradient.rows_are_firms ? site : firm;
            const double expected = gradient_by_definition(instance, firm_at, site, firm) -
                                    gradient_by_definition(instance, firm_at, site, 0) -
                                    gradient_by_definition(instance, firm_at, 0, firm) +
                                    gradient_by_definition(instance, firm_at, 0, 0);
            REQUIRE_EQUAL(result[row * stride + column] - result[row * stride] - result[column] + result[0],
                          expected);
        }
    }
}

TEST(the_gradient_follows_its_definition_whichever_matrix_is_sparse_or_symmetric) {
    Random random = random_seeded(2);
    for (int kind = 0; kind < 8; kind++) {
        const Entries few = {.lowest = 3, .highest = 4, .symmetric = kind & 1, .diagonal = true};
        const Entries many = {.lowest = -20, .highest = 20, .symmetric = kind & 2, .diagonal = true};
        check_gradient(kind & 4 ? random_instance(&random, 70, few, many)
                                : random_instance(&random, 70, many, few),
                       &random);
    }
}

TEST(one_descent_matches_a_graph_with_its_copy) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_matching(90, &optimum);
    CHECK_EQUAL(solve_with(instance, "algorithm=faq", (qap_options){.budget.iterations = 1}).cost, optimum);
}

/* With no quadratic term the relaxation is exact. */
TEST(a_descent_heeds_the_linear_term) {
    Random random = random_seeded(3);
    for (int dense_side = 0; dense_side < 2; dense_side++) {
        qap_instance *instance = kept(instance_allocate(7, NULL));
        REQUIRE(instance_add_linear(instance, NULL));
        for (int i = 0; i < 49; i++) {
            instance->linear[i] = random_below(&random, 1000);
            (dense_side ? instance->a : instance->b)[i] = random_below(&random, 9);
        }
        CHECK_EQUAL(solve_with(instance, "algorithm=faq", (qap_options){.budget.iterations = 1}).cost,
                    brute_force_optimum(instance));
    }
}

TEST(a_descent_that_takes_no_step_ends_at_its_parent) {
    const qap_instance *instance = general_instance(4, 30);
    Search *search = new_search(instance, "");
    const int *parent = new_permutation(&search->random, 30);
    Point child = point_create(search);
    REQUIRE(relaxation_descend(relaxation_create(search), (Descent){&parent, 1, 0.3, 0, 0}, &child));
    CHECK(memcmp(child.firm_at, parent, 30 * sizeof(int)) == 0);
}

TEST(descents_take_one_path_on_all_kernels_and_keep_to_a_budget_in_steps) {
    const qap_instance *instance = general_instance(5, 70);
    const qap_progress expected =
        solve_with(instance, "algorithm=faq", (qap_options){.budget.steps = 9001, .kernel = "portable"});
    const qap_progress result = solve_with(instance, "algorithm=faq", (qap_options){.budget.steps = 9001});
    CHECK_ABOVE(expected.iterations, 1);
    CHECK_EQUAL(result.steps, 9001);
    CHECK_EQUAL(result.cost, expected.cost);
    CHECK_EQUAL(result.iterations, expected.iterations);
}
