#include "search/scatter/sharing.h"

#include "base/number.h"
#include "base/portable_math.h"

#include <math.h>

enum { OPENING_TURNS = 2, TURNS_IN_DOUBT = 6, TURNS_OF_A_LEADER = 12 };

/* Exponents: of a gain's fading, of a weight's fall with the lag, and of its fall with work without gain. */
enum { FADING = 3, SHARPNESS = 6, IMPATIENCE = 2 };

/* The source with the best outlook has a weight of one. */
static const double WEIGHT_WHILE_UNTRIED = 0.15;
static const double LEAST_WEIGHT = 0.01;
static const double MOST_WEIGHT_OF_AN_IMPROVER = 12;
static const double SHARE_OF_THE_FAVOURITE = 0.2;

/* In its own gains. The cycle gains little while its population forms, and much later. */
static const double HEAD_START_OF_THE_FAVOURITE = 8;

static bool is_favourite(const Sharing *sharing, const Account *account) {
    return account == &sharing->accounts[sharing->favourite];
}

/* The level that a source would reach if it had had all the work, and went on gaining as it lately has. */
static double outlook_of(const Sharing *sharing, const Account *source) {
    double horizon = portable_log(sharing->work / source->work);
    if (is_favourite(sharing, source))
        horizon += HEAD_START_OF_THE_FAVOURITE;
    return source->level - horizon * source->gain;
}

static double chance_to_catch_up(const Account *source, double lag) {
    if (lag <= 0)
        return 1;
    return portable_power(source->gain / (source->gain + lag), SHARPNESS);
}

static double patience_with(const Account *account) {
    return portable_power(account->work_at_last_gain / account->work, IMPATIENCE);
}

/* It has no level of its own. Unless it is the favourite, its gain for its work is compared with that of
 * sources near the best point. */
static double weight_of_improver(const Sharing *sharing, const Account *improver) {
    if (is_favourite(sharing, improver))
        return MOST_WEIGHT_OF_AN_IMPROVER * patience_with(improver);
    const double rate = improver->gain / improver->work;
    double all_rates = rate;
    for (int i = 0; i < sharing->count; i++) {
        const Account *source = &sharing->accounts[i];
        if (source->result_count == 0)
            continue;
        const double lag = (double)(source->best[0] - sharing->best_cost);
        all_rates += chance_to_catch_up(source, lag) * source->gain / source->work;
    }
    return MOST_WEIGHT_OF_AN_IMPROVER * patience_with(improver) * portable_power(rate / all_rates, 2);
}

static bool leads(const Sharing *sharing, const Account *source) {
    if (source->result_count == 0)
        return false;
    for (int i = 0; i < sharing->count; i++)
        if (sharing->accounts[i].result_count > 0 && sharing->accounts[i].best[0] < source->best[0])
            return false;
    return true;
}

static double weight_of(const Sharing *sharing, const Account *account, double best_outlook) {
    if (account->improves_the_best && account->gain > 0)
        return weight_of_improver(sharing, account);
    /* A population shows what it can do only once it has children. */
    if (account->turns < TURNS_OF_A_LEADER && leads(sharing, account))
        return 1;
    if (account->turns < OPENING_TURNS)
        return WEIGHT_WHILE_UNTRIED;
    if (account->result_count == 0)
        return 0;
    const double chance = chance_to_catch_up(account, outlook_of(sharing, account) - best_outlook);
    /* When nothing gains any more, the work goes back to the favourite. */
    return is_favourite(sharing, account) ? chance : chance * patience_with(account);
}

static void credit_all(Sharing *sharing, double work) {
    double best_outlook = INFINITY;
    for (int i = 0; i < sharing->count; i++)
        if (sharing->accounts[i].result_count > 0)
            best_outlook = MIN(best_outlook, outlook_of(sharing, &sharing->accounts[i]));
    double weights[MOST_ACCOUNTS] = {0};
    double others = 0;
    for (int i = 0; i < sharing->count; i++) {
        weights[i] = MAX(weight_of(sharing, &sharing->accounts[i], best_outlook), LEAST_WEIGHT);
        if (i != sharing->favourite)
            others += weights[i];
    }
    double *favourite = &weights[sharing->favourite];
    *favourite = MAX(*favourite, others * SHARE_OF_THE_FAVOURITE / (1 - SHARE_OF_THE_FAVOURITE));
    for (int i = 0; i < sharing->count; i++)
        sharing->accounts[i].credit += work * weights[i] / (others + *favourite);
}

static void keep_if_among_best(Account *source, int64_t cost) {
    if (source->result_count < RESULTS_IN_A_LEVEL)
        source->result_count++;
    else if (cost >= source->best[RESULTS_IN_A_LEVEL - 1])
        return;
    int at = source->result_count - 1;
    for (; at > 0 && source->best[at - 1] > cost; at--)
        source->best[at] = source->best[at - 1];
    source->best[at] = cost;
}

static void book_gain(Account *account, double gain) {
    if (gain <= 0)
        return;
    account->gain += gain;
    account->work_at_last_gain = account->work;
}

/* Some instances give a useless result every other time, and that must not look like room for gains. */
static int results_that_count(const Account *source, int fewest) {
    return (int)MIN(MAX(source->turns / 2, fewest), source->result_count);
}

/* A few results say little of what will come, so at first their spread stands in for a gain. The favourite
 * has its head start instead. */
static void book_result(const Sharing *sharing, Account *source, int64_t cost) {
    keep_if_among_best(source, cost);
    const int count = results_that_count(source, 1);
    double level = 0;
    for (int i = 0; i < count; i++)
        level += (double)(source->best[i] - sharing->first_cost) / count;
    if (source->result_count > 1)
        book_gain(source, source->level - level);
    source->level = level;
    const double spread = (double)(source->best[results_that_count(source, 2) - 1] - source->best[0]);
    if (source->turns <= (is_favourite(sharing, source) ? OPENING_TURNS : TURNS_IN_DOUBT))
        source->gain = MAX(source->gain, spread);
    if (source->turns <= OPENING_TURNS)
        source->work_at_last_gain = source->work;
}

void sharing_book(Sharing *sharing, int index, double work, int64_t cost) {
    Account *account = &sharing->accounts[index];
    /* What it saved up goes towards its first turn, however that turns out. */
    if (account->turns++ == 0)
        account->credit = 0;
    account->gain *= portable_power(account->work / (account->work + work), FADING);
    account->work += work;
    account->credit -= work;
    sharing->work += work;
    if (cost != NO_RESULT && account->improves_the_best)
        book_gain(account, (double)(sharing->best_cost - cost));
    else if (cost != NO_RESULT)
        book_result(sharing, account, cost);
    sharing->best_cost = MIN(sharing->best_cost, cost);
    credit_all(sharing, work);
}

int sharing_next(const Sharing *sharing) {
    int chosen = 0;
    double most = -INFINITY;
    for (int i = 0; i < sharing->count; i++) {
        const Account *account = &sharing->accounts[i];
        if (account->turns == 0 && account->credit < 0)
            continue;
        if (account->credit > most) {
            chosen = i;
            most = account->credit;
        }
    }
    return chosen;
}
