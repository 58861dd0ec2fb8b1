#include "plans.h"
#include "spec/spec.h"

static Plan *small_plan(void) {
    return plan_of("instances: [tai12a]\nbudget: {iterations: 10}\n");
}

TEST(spreadsheet_dialects_give_the_same_values) {
    static const char *const sheets[] = {
        "instance,iteration,average,best\ntai12a,10,1224416.5,224416\nnug12,1,2,3\n",
        "Table \"I\", 1997\n;;;\nInstance;Iteration;Average;Best\n\nTAI12A;10;1224416,5;224416\n;;;\n",
        "sep=;\nbest;mean;checkpoint;instance;note\n224 416;1.224.416,50;10,0;tai12a;fine\n",
        "instance\titeration\tavg.\tbest\ntai12a\t10\t1.2244165E+06\t224416\n",
        "\"instance\",\"iteration\",\"average\",\"best\"\n\" tai12a \", 10,\"1,224,416.5\",\"224,416\""};
    for (int i = 0; i < COUNT_OF(sheets); i++) {
        Plan *plan = small_plan();
        REQUIRE(published_parse(plan, "r.csv", NULL, sheets[i], NULL));
        REQUIRE_EQUAL(plan->published.count, 1);
        const Published *row = plan->published.items;
        CHECK_EQUAL(row->checkpoint, 10);
        CHECK_EQUAL(row->average, 1224416.5);
        CHECK_EQUAL(row->best, 224416);
    }
}

TEST(a_merged_cell_names_the_rows_below_it) {
    Plan *plan = small_plan();
    CHECK(published_parse(plan, "r.csv", NULL,
                          "instance,iteration,best\ntai12a.dat,1,7\n,2,6\nnug12,1,5\n,2,4\n", NULL));
    CHECK_EQUAL(plan->published.count, 2);
    CHECK_EQUAL(plan->published.items[1].best, 6);
}

TEST(an_algorithm_is_one_in_any_letter_case) {
    Plan *plan = plan_of("instances: [tai12a, tai15a]\nbudget: {iterations: 10}\n");
    REQUIRE(
        published_parse(plan, "r.csv", NULL, "instance,algorithm,gap\ntai12a,TABU,1\ntai15a,Tabu,2\n", NULL));
    CHECK_TEXT(plan->published.items[1].algorithm, "TABU");
}

TEST(doubtful_cells_are_named) {
    static const char *const cases[][2] = {
        {"instance;iteration;average\n\ntai12a;10;224.416\n", "r.csv:3:3: '224.416' may have"},
        {"instance,iteration,average\ntai12a,10,224416,5\n", "r.csv:2:4: the row has more cells"},
        {"instance,iteration,average\ntai12a,ten,5\n", "r.csv:2:2: 'ten'"},
        {"instance,iteration,average\ntai12a,1,5\ntai12a,1,6\n", "r.csv:3:1: duplicate"},
        {"instance,iteration,average\ntai12a,1,\"5\n", "quote"},
        {"instance,gap_percent\ntai12a,224416\n", "looks like a cost"},
        {"instance,gap_percent,hits\ntai12a,1,11/10\n", "r.csv:2:3: hits"},
        {"a,b\n1,2\n", "no header"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        qap_error error = {0};
        CHECK(!published_parse(small_plan(), "r.csv", NULL, cases[i][0], &error));
        CHECK_MENTIONS(error.message, cases[i][1]);
    }
}

TEST(gaps_become_costs_from_their_own_best_known) {
    Plan *plan = small_plan();
    REQUIRE(published_parse(plan, "r.csv", NULL,
                            "instance;algorithm;gap_percent;best_known;hits;minutes\n"
                            "tai12a;A;1,250 %;200000;7/10;1,5\n;B;0;;;\n",
                            NULL));
    REQUIRE(published_parse(plan, "dir/bls.csv", NULL, "instance,gap_percent,seconds\ntai12a,2,9\n", NULL));
    REQUIRE_EQUAL(plan->published.count, 3);
    const Published *rows = plan->published.items;
    CHECK_EQUAL(rows[0].average, 202500);
    CHECK_EQUAL(rows[0].hits, 7);
    CHECK_EQUAL(rows[0].runs, 10);
    CHECK_EQUAL(rows[0].seconds, 90);
    CHECK_EQUAL(rows[1].average, 224416);
    CHECK(isnan(rows[1].hits));
    CHECK(isnan(rows[1].checkpoint));
    CHECK_TEXT(rows[1].algorithm, "B");
    CHECK_TEXT(rows[2].algorithm, "bls");
    CHECK_EQUAL(rows[2].seconds, 9);
    CHECK(isnan(rows[2].checkpoint));
}
