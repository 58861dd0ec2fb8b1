/* An instance rewritten for the vector kernels, and the proof of how many bits they need.
 *
 * Subtracting a constant from a matrix's diagonal, or from the rest of it, changes no swap's cost, so all
 * entries are made non-negative. The diagonals join the linear term. When one matrix is symmetric the
 * other is added to its transpose, which leaves one layer; otherwise the transposes are a second layer. */
#ifndef KERNEL_VECTOR_FORM_H
#define KERNEL_VECTOR_FORM_H

#include "problem/instance.h"

enum { NIBBLE_BITS = 4 };

/* The narrowest integers that hold the factors of every product. */
typedef enum { FACTORS_8, FACTORS_16, FACTORS_FULL } Factors;

typedef struct {
    const int64_t *entries;
    int n;
    bool add_transpose;
    int64_t lowest, lowest_diagonal;
} FormMatrix;

typedef struct {
    FormMatrix sites, firms;
    int layers;
    bool has_linear_term;
    const int64_t *linear; /* the instance's, or NULL */
    int64_t lowest_linear;
    int unit;            /* a swap changes the cost by this many times the table's value */
    int64_t bound;       /* on what one firm, on any site, adds to the table */
    int cell_bits;       /* 32 or 64; 0 when not even 64 leave room for the tabu flag */
    bool has_spare_byte; /* the table's values fit 32-bit cells with a byte to spare */
    bool firms_are_nibbles;
    double site_density; /* the share of entries that are not zero */
    Factors factors;
} Form;

Form form_of(const qap_instance *instance);

static inline uint64_t form_entry(const FormMatrix *matrix, int layer, int i, int k) {
    if (i == k)
        return 0;
    const uint64_t lowest = (uint64_t)matrix->lowest;
    const uint64_t forward = (uint64_t)matrix->entries[i * matrix->n + k] - lowest;
    if (layer == 0 && !matrix->add_transpose)
        return forward;
    const uint64_t backward = (uint64_t)matrix->entries[k * matrix->n + i] - lowest;
    return matrix->add_transpose ? forward + backward : backward;
}

static inline uint64_t form_diagonal(const FormMatrix *matrix, int i) {
    return (uint64_t)matrix->entries[i * matrix->n + i] - (uint64_t)matrix->lowest_diagonal;
}

static inline uint64_t form_linear(const Form *form, int site, int firm) {
    const uint64_t diagonals = form_diagonal(&form->sites, site) * form_diagonal(&form->firms, firm);
    if (!form->linear)
        return diagonals;
    const uint64_t rise = (uint64_t)form->linear[site * form->sites.n + firm] - (uint64_t)form->lowest_linear;
    return diagonals + (rise >> (form->unit - 1));
}

#endif
