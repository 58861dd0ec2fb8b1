#include "kernel/vector/form.h"

#include "base/number.h"

#include <math.h>

/* Doubles cannot overflow, and the margin in `form_of` covers their rounding. */
typedef struct {
    double largest, largest_row_sum, largest_row_norm, largest_diagonal, largest_raw;
    int nonzeros;
} Magnitudes;

static FormMatrix shifted(const int64_t *entries, int n, bool add_transpose) {
    return (FormMatrix){entries, n, add_transpose, matrix_lowest(entries, n, false),
                        matrix_lowest(entries, n, true)};
}

static Magnitudes magnitudes_of(const FormMatrix *matrix, int layers) {
    Magnitudes magnitudes = {0};
    for (int i = 0; i < matrix->n; i++) {
        double sum = 0, squares = 0;
        for (int layer = 0; layer < layers; layer++) {
            for (int k = 0; k < matrix->n; k++) {
                const double entry = (double)form_entry(matrix, layer, i, k);
                sum += entry;
                magnitudes.nonzeros += entry > 0;
                squares += entry * entry;
                magnitudes.largest = MAX(magnitudes.largest, entry);
                magnitudes.largest_raw =
                    MAX(magnitudes.largest_raw, fabs((double)matrix->entries[i * matrix->n + k]));
            }
        }
        magnitudes.largest_row_sum = MAX(magnitudes.largest_row_sum, sum);
        magnitudes.largest_row_norm = MAX(magnitudes.largest_row_norm, sqrt(squares));
        magnitudes.largest_diagonal = MAX(magnitudes.largest_diagonal, (double)form_diagonal(matrix, i));
    }
    return magnitudes;
}

/* The table's values span four times the bound and its "no move" mark needs a fifth; the top bit is the
 * tabu flag. A difference of two site entries travels with two flags below it. */
static bool fits(double bound, Magnitudes sites, double limit) {
    return 5 * bound < limit && 4 * (sites.largest + 1) < limit;
}

static Factors narrowest_factors(Magnitudes sites, Magnitudes firms) {
    /* The byte multiply-add of AVX2 saturates when two products pass 16 bits. */
    const bool are_bytes = sites.largest <= INT8_MAX && firms.largest <= UINT8_MAX;
    if (are_bytes && 2 * sites.largest * firms.largest <= INT16_MAX)
        return FACTORS_8;
    if (sites.largest <= INT16_MAX && firms.largest <= INT16_MAX)
        return FACTORS_16;
    return FACTORS_FULL;
}

static bool diagonals_matter(const qap_instance *instance) {
    if (matrix_has_constant_diagonal(instance->a, instance->n))
        return false;
    return !matrix_has_constant_diagonal(instance->b, instance->n);
}

/* Between symmetric matrices every pair counts twice, also one with a firm outside a part. */
static bool has_even_linear_term(const qap_instance *instance) {
    if (diagonals_matter(instance))
        return false;
    for (int i = 0; instance->linear && i < instance->n * instance->n; i++)
        if (instance->linear[i] % 2 != 0)
            return false;
    return true;
}

/* Returns how far the highest entry lies above the lowest. */
static double take_linear(Form *form, const qap_instance *instance) {
    if (!instance->linear)
        return 0;
    int64_t highest = INT64_MIN;
    form->linear = instance->linear;
    form->lowest_linear = INT64_MAX;
    for (int i = 0; i < instance->n * instance->n; i++) {
        form->lowest_linear = MIN(form->lowest_linear, instance->linear[i]);
        highest = MAX(highest, instance->linear[i]);
    }
    return (double)((uint64_t)highest - (uint64_t)form->lowest_linear);
}

Form form_of(const qap_instance *instance) {
    const int n = instance->n;
    const bool a_symmetric = matrix_is_symmetric(instance->a, n);
    const bool b_symmetric = matrix_is_symmetric(instance->b, n);
    Form form = {.layers = a_symmetric || b_symmetric ? 1 : 2,
                 .has_linear_term = instance->linear || diagonals_matter(instance),
                 .factors = FACTORS_FULL};
    const bool both_symmetric = a_symmetric && b_symmetric;
    form.unit = both_symmetric && has_even_linear_term(instance) ? 2 : 1;
    form.sites = shifted(instance->a, n, b_symmetric && !a_symmetric);
    form.firms = shifted(instance->b, n, a_symmetric && form.unit == 1);

    /* A row of one matrix times any reordered row of the other, by Hoelder's inequality three ways. */
    const Magnitudes sites = magnitudes_of(&form.sites, form.layers),
                     firms = magnitudes_of(&form.firms, form.layers);
    const double product =
        fmin(fmin(sites.largest * firms.largest_row_sum, firms.largest * sites.largest_row_sum),
             sites.largest_row_norm * firms.largest_row_norm);
    const double linear = sites.largest_diagonal * firms.largest_diagonal + take_linear(&form, instance);
    const double bound = (product + linear) * (1 + 1e-9) + 1;
    if (fmax(sites.largest_raw, firms.largest_raw) >= 0x1p61 || !fits(bound, sites, 0x1p62))
        return form;
    form.bound = (int64_t)bound;
    form.cell_bits = fits(bound, sites, INT32_MAX) ? 32 : 64;
    form.has_spare_byte = fits(bound, sites, INT32_MAX >> 8);
    form.firms_are_nibbles = firms.largest < 1 << NIBBLE_BITS;
    form.site_density = (double)sites.nonzeros / form.layers / n / n;
    if (form.cell_bits == 32)
        form.factors = narrowest_factors(sites, firms);
    return form;
}
