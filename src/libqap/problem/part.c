#include "problem/part.h"

static void copy_entries(const int64_t *matrix, int n, const int *chosen, int size, int64_t *copy) {
    for (int i = 0; i < size; i++)
        for (int k = 0; k < size; k++)
            copy[i * size + k] = matrix[chosen[i] * n + chosen[k]];
}

/* linear[i][f] += column[i] * row[f], skipping zeros, which large instances have many of. */
static void add_outer_product(int64_t *linear, const int64_t *column, const int64_t *row, int size) {
    for (int i = 0; i < size; i++) {
        const int64_t factor = column[i];
        if (factor == 0)
            continue;
        for (int f = 0; f < size; f++)
            linear[i * size + f] += factor * row[f];
    }
}

static void add_fixed_firms(Arena *arena, Part *part, const qap_instance *whole, const int *firm_at,
                            const int *firms) {
    const int n = whole->n;
    const int size = part->instance.n;
    int64_t *distances = ARENA_ARRAY(arena, int64_t, 2 * size);
    int64_t *flows = ARENA_ARRAY(arena, int64_t, 2 * size);
    if (!distances || !flows)
        return;
    for (int site = 0; site < n; site++) {
        const int firm = firm_at[site];
        if (part->firm_number[firm] >= 0)
            continue;
        bool is_symmetric = true;
        for (int i = 0; i < size; i++) {
            distances[i] = whole->a[site * n + part->sites[i]];
            distances[size + i] = whole->a[part->sites[i] * n + site];
            flows[i] = whole->b[firm * n + firms[i]];
            flows[size + i] = whole->b[firms[i] * n + firm];
            is_symmetric &= distances[i] == distances[size + i];
        }
        for (int i = 0; is_symmetric && i < size; i++)
            flows[i] = (int64_t)((uint64_t)flows[i] + (uint64_t)flows[size + i]);
        add_outer_product(part->instance.linear, distances, flows, size);
        if (!is_symmetric)
            add_outer_product(part->instance.linear, distances + size, flows + size, size);
    }
}

Part part_create(Arena *arena, const qap_instance *whole, const int *firm_at, const int *sites, int size) {
    const int n = whole->n;
    Part part = {.instance = {.n = size,
                              .a = ARENA_ARRAY(arena, int64_t, size * size),
                              .b = ARENA_ARRAY(arena, int64_t, size * size),
                              .linear = ARENA_ARRAY(arena, int64_t, size * size)},
                 .sites = sites,
                 .firm_number = ARENA_ARRAY(arena, int, n)};
    int *firms = ARENA_ARRAY(arena, int, size);
    part.firms = firms;
    if (arena->exhausted)
        return part;
    for (int firm = 0; firm < n; firm++)
        part.firm_number[firm] = -1;
    for (int i = 0; i < size; i++) {
        firms[i] = firm_at[sites[i]];
        part.firm_number[firms[i]] = i;
    }
    copy_entries(whole->a, n, sites, size, part.instance.a);
    copy_entries(whole->b, n, firms, size, part.instance.b);
    for (int i = 0; whole->linear && i < size; i++)
        for (int f = 0; f < size; f++)
            part.instance.linear[i * size + f] = whole->linear[sites[i] * n + firms[f]];
    add_fixed_firms(arena, &part, whole, firm_at, firms);
    return part;
}

void part_read_placements(const Part *part, const int *whole_firm_at, int *firm_at) {
    for (int i = 0; i < part->instance.n; i++)
        firm_at[i] = part->firm_number[whole_firm_at[part->sites[i]]];
}

void part_write_placements(const Part *part, const int *firm_at, int *whole_firm_at) {
    for (int i = 0; i < part->instance.n; i++)
        whole_firm_at[part->sites[i]] = part->firms[firm_at[i]];
}

Part part_of_free_sites(Arena *arena, const qap_instance *whole, int *firm_at) {
    int *sites = ARENA_ARRAY(arena, int, whole->n);
    int *placements = ARENA_ARRAY(arena, int, whole->n);
    if (!sites || !placements)
        return (Part){0};
    int size = 0;
    for (int site = 0; site < whole->n; site++) {
        firm_at[site] = whole->start ? whole->start[site] : whole->fixed[site];
        if (whole->fixed[site] == QAP_FREE)
            sites[size++] = site;
    }
    complete_permutation(firm_at, whole->n);
    Part part = part_create(arena, whole, firm_at, sites, size);
    if (arena->exhausted)
        return part;
    part_read_placements(&part, firm_at, placements);
    part.instance.constant =
        qap_instance_cost(whole, firm_at) - qap_instance_cost(&part.instance, placements);
    part.instance.start = whole->start ? placements : NULL;
    return part;
}
