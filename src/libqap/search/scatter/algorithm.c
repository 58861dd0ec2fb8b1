#include "search/algorithm.h"
#include "base/number.h"
#include "search/scatter/population.h"
#include "search/scatter/schedules.h"

/* Building the table for a new point costs about as much as this many steps. */
static const double STEPS_PER_START = 40;

DEFINE_PARAMETERS(ScatterSettings, SCATTER_PARAMETERS);

static bool makes_steps(const ScatterSettings *settings) {
    if (settings->I1 > 0 && settings->alpha + settings->gamma > 0)
        return true;
    return settings->I2 > 0 && settings->beta > 0;
}

static bool check(const void *values, int n, const qap_budget *budget, Blame *blame, qap_error *error) {
    const ScatterSettings *settings = values;
    if (settings->E > settings->population) {
        *blame = (Blame){"E", "population"};
        return bad_input(error, "E = %d is above population = %d; lower E or raise population", settings->E,
                         settings->population);
    }
    if (settings->population > POPULATION_MAX_ENTRIES / n) {
        *blame = (Blame){"population", "population"};
        return bad_input(error, "population = %d is too large; at this size use at most %d",
                         settings->population, POPULATION_MAX_ENTRIES / n);
    }
    if (settings->alpha + settings->beta + settings->gamma == 0) {
        *blame = (Blame){"alpha", "beta"};
        return bad_input(error, "alpha, beta and gamma are all 0; raise one of them");
    }
    const bool only_steps_end_it = budget->steps && !budget->iterations && budget->seconds == 0;
    if (only_steps_end_it && !makes_steps(settings)) {
        *blame = (Blame){"I1", "I2"};
        return bad_input(error, "iterations make no tabu steps, so a budget in steps would never end; raise "
                                "I1 or I2, or limit iterations");
    }
    return true;
}

static double estimate_steps(const void *values, int n, double iterations) {
    (void)n;
    const ScatterSettings *settings = values;
    const double share = (double)settings->beta / MAX(1, settings->alpha + settings->beta + settings->gamma);
    const double each = share * settings->I2 + (1 - share) * settings->I1 + STEPS_PER_START;
    return iterations * each + settings->population * (settings->I1 + STEPS_PER_START);
}

/* The operators that the fixed schedule lacks. */
static bool has_rivals(const ScatterSettings *settings) {
    const int rivals[] = {settings->relaxation, settings->iterated, settings->annealing,
                          settings->coarse_annealing, settings->sparse_annealing};
    for (int i = 0; i < COUNT_OF(rivals); i++)
        if (rivals[i] > 0)
            return true;
    return false;
}

static bool run(Search *search) {
    const ScatterSettings *settings = scatter_settings(search);
    if (settings->schedule == SCHEDULE_SHARED || has_rivals(settings))
        return run_shared_schedule(search);
    return run_fixed_schedule(search);
}

const Algorithm scatter_algorithm = {.name = "scatter",
                                     .summary = "The scatter search of Cung, Mautor, Michelon and Tavares",
                                     .revision = 1,
                                     .parameters = PARAMETERS,
                                     .parameter_count = COUNT_OF(PARAMETERS),
                                     .settings_size = sizeof(ScatterSettings),
                                     .check = check,
                                     .estimate_steps = estimate_steps,
                                     .run = run};
