#include "fixtures.h"

#include "search/params.h"
#include "search/solve.h"

Settings settings_with(int n, const char *changes) {
    qap_params *params = memory_require(qap_params_create());
    char *rest = *changes ? string_format(test_arena, "%s", changes) : NULL;
    for (char *value = NULL; (value = strsep(&rest, " "));) {
        const char *name = strsep(&value, "=");
        REQUIRE(qap_params_set(params, name, value, NULL));
    }
    Settings settings;
    REQUIRE(params_resolve(test_arena, params, n, &(qap_budget){0}, &settings, NULL));
    qap_params_free(params);
    return settings;
}

Search *new_search(const qap_instance *instance, const char *changes) {
    Search *search = NEW(test_arena, Search, 1);
    const Settings settings = settings_with(instance->n, changes);
    REQUIRE(search_open(search, instance, settings.values,
                        &(qap_options){.seed = 1, .budget.steps = INT64_MAX}, NULL));
    release_at_exit(&search->arena);
    return search;
}

Population *rotations(int n, int size, int elite) {
    Population *population = NEW(test_arena, Population, 1);
    REQUIRE(population_reset(population, n, size, elite));
    release_at_exit(&population->arena);
    Point point = {NEW(test_arena, int, n), 0};
    for (int i = size - 1; i >= 0; i--) {
        for (int site = 0; site < n; site++)
            point.firm_at[site] = (site + i) % n;
        point.cost = 10 * (i + 1);
        population_add(population, &point);
    }
    return population;
}

qap_progress solve_with(const qap_instance *instance, const char *changes, qap_options options) {
    const Settings settings = settings_with(instance->n, changes);
    qap_progress result = {0};
    REQUIRE(solve_with_settings(instance, &settings, &options, NULL, &result, NULL));
    return result;
}

qap_instance *planted_grid(int width, int height, bool grid_first, int64_t *optimum) {
    const int n = width * height;
    Random random = random_seeded(5);
    qap_instance *instance = kept(instance_allocate(n, NULL));
    int64_t *grid = grid_first ? instance->a : instance->b;
    int64_t *costs = grid_first ? instance->b : instance->a;
    const int *hidden = new_permutation(&random, n);
    *optimum = 0;
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < i; k++) {
            const bool are_neighbours = i - k == width || (i - k == 1 && i % width > 0);
            const int64_t weight = are_neighbours ? random_between(&random, 1, 10) : 0;
            const int64_t cost = are_neighbours ? 1 : random_between(&random, 2, 10);
            grid[i * n + k] = grid[k * n + i] = weight;
            costs[hidden[i] * n + hidden[k]] = costs[hidden[k] * n + hidden[i]] = cost;
            *optimum += 2 * weight;
        }
    }
    return instance;
}

qap_instance *planted_matching(int n, int64_t *optimum) {
    Random random = random_seeded(8);
    qap_instance *instance = kept(instance_allocate(n, NULL));
    const int *hidden = new_permutation(&random, n);
    *optimum = 0;
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            if (i == k || random_below(&random, 4) > 0)
                continue;
            const int64_t weight = random_between(&random, 1, 9);
            instance->a[i * n + k] = weight;
            instance->b[hidden[i] * n + hidden[k]] = -weight;
            *optimum -= weight * weight;
        }
    }
    return instance;
}
