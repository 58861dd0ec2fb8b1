#include "kernel/kernel.h"
#include "testing.h"

enum { N = 7, STEPS = 150, LONGEST_TENURE = 14 };

typedef struct {
    int firm[2], site[2], until[2];
} Logged;

/* The rules of section III, straight from a log of all swaps. */
static bool left_recently(const Logged *log, int steps, int firm, int site) {
    for (int step = steps - 1; step >= 0; step--)
        for (int k = 0; k < 2; k++)
            if (log[step].firm[k] == firm && log[step].site[k] == site)
                return log[step].until[k] > steps;
    return false;
}

static bool is_tabu(const Walk *walk, const Logged *log, int i, int j) {
    const int steps = (int)walk->steps, x = walk->site_of[i], y = walk->site_of[j];
    if (!walk->move_rule)
        return left_recently(log, steps, i, y) && left_recently(log, steps, j, x);
    for (int step = 0; step < steps; step++)
        if (log[step].firm[0] == i && log[step].firm[1] == j && log[step].site[0] == y &&
            log[step].site[1] == x && log[step].until[0] > steps)
            return true;
    return false;
}

static Move expected_move(const qap_instance *instance, const Walk *walk, const Logged *log,
                          int64_t aspiration) {
    const int64_t cost = qap_instance_cost(instance, walk->firm_at);
    Move best = {.change = INT64_MAX};
    for (int all_allowed = 0; all_allowed < 2 && best.change == INT64_MAX; all_allowed++) {
        for (int pair = 0; pair < walk->n * walk->n; pair++) {
            const int j = (pair / walk->n + walk->tie_break) % walk->n, i = pair % walk->n;
            const int64_t change = cost_after_swap(instance, walk->firm_at, i, j) - cost;
            if (i < j && change < best.change &&
                (all_allowed || change < aspiration || !is_tabu(walk, log, i, j)))
                best = (Move){{i, j}, change};
        }
    }
    return best;
}

static void follow_definition(int n, bool move_rule, uint64_t seed) {
    Random random = random_seeded(seed);
    const Entries few_values = {-1, 2, .diagonal = true};
    const qap_instance *instance = random_instance(&random, n, few_values, few_values);
    Walk *walk = memory_require(walk_create(test_arena, instance, LONGEST_TENURE, move_rule, false));
    Kernel *kernel = memory_require(kernel_create(KERNEL_REFERENCE, test_arena, instance));
    for (int restart = 0; restart < 3; restart++) {
        Logged log[STEPS] = {0};
        int64_t aspiration = 0;
        walk_start(walk, new_permutation(&random, n));
        Move move = kernel->start(kernel, walk, aspiration);
        for (int step = 0; step < STEPS; step++) {
            const Move expected = expected_move(instance, walk, log, aspiration);
            const int r = move.firms.first, s = move.firms.second;
            REQUIRE_EQUAL(r, expected.firms.first);
            REQUIRE_EQUAL(s, expected.firms.second);
            REQUIRE_EQUAL(move.change, expected.change);
            const int tenures[] = {random_between(&random, 0, LONGEST_TENURE),
                                   random_between(&random, 0, LONGEST_TENURE)};
            log[step] = (Logged){
                {r, s}, {walk->site_of[r], walk->site_of[s]}, {step + 1 + tenures[0], step + 1 + tenures[1]}};
            walk_swap(walk, move.firms, tenures[0], tenures[1]);
            walk->tie_break = random_below(&random, n);
            aspiration = -random_below(&random, 30);
            move = kernel->advance(kernel, walk, move.firms, aspiration);
        }
    }
}

TEST(the_reference_follows_the_placement_rule) {
    for (int n = 2; n <= N; n++)
        follow_definition(n, false, (uint64_t)n);
}

TEST(the_reference_follows_the_move_rule) {
    for (int n = 2; n <= N; n++)
        follow_definition(n, true, (uint64_t)n);
}
