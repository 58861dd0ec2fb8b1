/* Simulated annealing with restarts. An iteration is one cooling from a random point, and each is longer
 * than the last, so that no budget needs to be known. */
#include "base/number.h"
#include "search/algorithm.h"
#include "search/cooling.h"

#include <math.h>

#define QUOTED(number) #number
#define TEXT_OF(number) QUOTED(number)

/* clang-format off */
#define ANNEAL_PARAMETERS(WHOLE, REAL, CHOICE) \
    WHOLE(first_cooling, "100*n", 1, 1e9, "Steps of the first cooling") \
    REAL(lengthening, "1.3", 1, 10, "Factor by which each cooling is longer than the last") \
    REAL(hot, TEXT_OF(USUAL_HOT_SHARE), 0, 1, "A cooling starts where this share of the fall in cost is still to come") \
    REAL(cold, TEXT_OF(USUAL_COLD_SHARE), 0, 1, "A cooling ends where this share of the swaps on offer is taken")
/* clang-format on */

typedef struct {
    PARAMETER_FIELDS(ANNEAL_PARAMETERS)
} AnnealSettings;

DEFINE_PARAMETERS(AnnealSettings, ANNEAL_PARAMETERS);

static const double LONGEST_COOLING = 1e12;

static bool anneal(Search *search) {
    const AnnealSettings *settings = search->settings;
    Annealer annealer = annealer_create(search, &search->arena, noise_create(search), NULL);
    Point point = point_create(search);
    if (search->arena.exhausted)
        return false;
    search_first_point(search, &point);
    annealer_start(&annealer, &point);
    const Ladder ladder = ladder_find(&annealer, settings->hot, settings->cold);
    double steps = settings->first_cooling;
    while (search_next_iteration(search)) {
        search_draw_point(search, &point);
        annealer_start(&annealer, &point);
        cool(&annealer, ladder, (int64_t)steps);
        steps = MIN(steps * settings->lengthening, LONGEST_COOLING);
    }
    return true;
}

static double estimate_steps(const void *values, int n, double iterations) {
    (void)n;
    const AnnealSettings *settings = values;
    if (settings->lengthening == 1)
        return settings->first_cooling * iterations;
    const double coolings = (pow(settings->lengthening, iterations) - 1) / (settings->lengthening - 1);
    return MIN(settings->first_cooling * coolings, LONGEST_COOLING * iterations);
}

const Algorithm anneal_algorithm = {.name = "anneal",
                                    .summary =
                                        "Simulated annealing, with temperatures found from the instance",
                                    .revision = 1,
                                    .parameters = PARAMETERS,
                                    .parameter_count = COUNT_OF(PARAMETERS),
                                    .settings_size = sizeof(AnnealSettings),
                                    .estimate_steps = estimate_steps,
                                    .run = anneal};
