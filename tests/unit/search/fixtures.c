#include "fixtures.h"

#include "search/params.h"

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
