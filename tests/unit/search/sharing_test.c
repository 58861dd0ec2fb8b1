/* The rule alone, on made-up operators whose turns all take the same work. */
#include "search/scatter/sharing.h"
#include "testing.h"

enum { FIRST_COST = 1000000, TURNS = 2000 };

/* The cost of an operator's point in its own turn number `turn`, given the best of all. */
typedef int64_t Behaviour(int64_t turn, int64_t best);

static int64_t stalls_high(int64_t turn, int64_t best) {
    (void)best;
    return 900000 + turn % 7;
}

static int64_t stalls_low(int64_t turn, int64_t best) {
    return stalls_high(turn, best) - 100000;
}

static int64_t keeps_gaining(int64_t turn, int64_t best) {
    (void)best;
    return 850000 - 100 * turn;
}

static int64_t lowers_the_best(int64_t turn, int64_t best) {
    (void)turn;
    return best - 100;
}

static int64_t leaves_the_best(int64_t turn, int64_t best) {
    (void)turn;
    return best;
}

static double share_of_rival(Behaviour *favourite, Behaviour *rival, bool improves_the_best) {
    Sharing sharing = {.count = 2, .first_cost = FIRST_COST, .best_cost = FIRST_COST};
    sharing.accounts[1].improves_the_best = improves_the_best;
    for (int turn = 0; turn < TURNS; turn++) {
        const int index = sharing_next(&sharing);
        Behaviour *behaviour = index == 0 ? favourite : rival;
        sharing_book(&sharing, index, 1, behaviour(sharing.accounts[index].turns, sharing.best_cost));
    }
    return sharing.accounts[1].work / sharing.work;
}

TEST(a_source_that_leads_and_gains_gets_all_but_the_fifth_of_the_favourite) {
    CHECK_WITHIN(share_of_rival(stalls_high, keeps_gaining, false), 0.8, 0.01);
}

TEST(a_source_that_lags_gets_a_hundredth) {
    CHECK_WITHIN(share_of_rival(keeps_gaining, stalls_high, false), 0.01, 0.005);
}

TEST(a_source_that_leads_but_has_stalled_gives_work_back) {
    CHECK_BELOW(share_of_rival(stalls_high, stalls_low, false), 0.6);
}

/* It starts ahead and then stands still, while the favourite's first gains promise much more. */
TEST(a_young_leader_gets_half_whatever_the_outlook) {
    Sharing sharing = {.count = 2, .first_cost = FIRST_COST, .best_cost = FIRST_COST};
    for (int turn = 0; turn < 16; turn++) {
        const int index = sharing_next(&sharing);
        const int64_t falling = 990000 - 6000 * sharing.accounts[0].turns;
        sharing_book(&sharing, index, 1, index == 0 ? falling : 940000);
    }
    CHECK_AT_LEAST(sharing.accounts[1].turns, 7);
}

TEST(an_improver_gets_work_while_it_gains) {
    CHECK_WITHIN(share_of_rival(stalls_high, lowers_the_best, true), 0.8, 0.01);
    CHECK_WITHIN(share_of_rival(stalls_high, leaves_the_best, true), 0.01, 0.005);
}

/* The source is near the best cost, and gains much more for its work. */
static double credit_of_a_slow_improver(int favourite) {
    Sharing sharing = {.count = 2, .favourite = favourite, .first_cost = FIRST_COST, .best_cost = FIRST_COST};
    sharing.accounts[1].improves_the_best = true;
    sharing_book(&sharing, 0, 1, 900000);
    sharing_book(&sharing, 0, 1, 800000);
    sharing_book(&sharing, 1, 1, 799999);
    return sharing.accounts[1].credit + 1;
}

TEST(an_improver_gives_way_to_a_quicker_source_unless_it_is_the_favourite) {
    CHECK_WITHIN(credit_of_a_slow_improver(0), 0.01, 0.001);
    CHECK_WITHIN(credit_of_a_slow_improver(1), 12.0 / 13, 0.001);
}

TEST(one_leading_result_earns_a_full_weight) {
    Sharing sharing = {.count = 2, .first_cost = FIRST_COST, .best_cost = FIRST_COST};
    sharing_book(&sharing, 0, 1, 900000);
    sharing_book(&sharing, 1, 1, 800000);
    CHECK_WITHIN(sharing.accounts[1].credit + 1, 0.8, 0.001);
}

TEST(useless_results_among_good_ones_are_no_gain) {
    Sharing sharing = {.count = 2, .first_cost = FIRST_COST, .best_cost = FIRST_COST};
    const int64_t costs[] = {500000, 500010, 990000, 990000, 500020, 500030, 990000, 990000};
    for (int i = 0; i < COUNT_OF(costs); i++) {
        sharing_book(&sharing, 1, 1, costs[i]);
        CHECK_AT_MOST(sharing.accounts[1].gain, 30);
    }
}

TEST(an_operator_saves_up_for_its_first_turn) {
    Sharing sharing = {.count = 2, .accounts = {{.credit = -5}, {.credit = -5}}};
    CHECK_EQUAL(sharing_next(&sharing), 0);
    sharing.accounts[1].credit = 0;
    CHECK_EQUAL(sharing_next(&sharing), 1);
    sharing_book(&sharing, 1, 1, NO_RESULT);
    CHECK_EQUAL(sharing_next(&sharing), 1);
    sharing_book(&sharing, 1, 100, NO_RESULT);
    CHECK_EQUAL(sharing_next(&sharing), 0);
}
