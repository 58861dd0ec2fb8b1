/* The tabu step again for each small number of strips, which keeps its scratch rows in registers.
 * It is slow to compile, so only a kernel that defines UNROLLS_STRIPS has it, and only for the commonest
 * form. */
#ifndef KERNEL_VECTOR_UNROLLED_H
#define KERNEL_VECTOR_UNROLLED_H

#include "kernel/vector/step.h"

#if defined(UNROLLS_STRIPS) && CELL_BITS == 32
enum { MOST_UNROLLED_STRIPS = 10 };

typedef Vector ScratchRow[MOST_UNROLLED_STRIPS + 1];

SPECIALISED Move unrolled_step(const Kernel *kernel, const Walk *walk, FirmPair swapped, int64_t aspiration,
                               int strips) {
    ScratchRow by_site, site_shift, firm_shift, narrow_shift, product, r_change, s_change;
    by_site[strips] = splat(0);
    r_change[strips] = splat(0);
    s_change[strips] = splat(0);
    SwapTable table = copy_of(kernel, FACTORS_8);
    table.is_unrolled = true;
    table.strips = strips;
    table.pad &= LANES - 1; /* tells the compiler its range */
    table.number_bits = NUMBER_BITS;
    table.by_site[0] = by_site;
    table.site_shift[0] = site_shift;
    table.firm_shift[0] = firm_shift;
    table.narrow_shift = narrow_shift;
    table.product = product;
    table.row_change[0] = r_change;
    table.row_change[1] = s_change;
    return step(&table, walk, swapped, aspiration, FACTORS_8, 1);
}

#define UNROLLED_STRIPS(X) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10)

#define DEFINE_UNROLLED(strips)                                                                              \
    static Move advance_over_##strips(Kernel *kernel, const Walk *walk, FirmPair swapped,                    \
                                      int64_t aspiration) {                                                  \
        return unrolled_step(kernel, walk, swapped, aspiration, strips);                                     \
    }
UNROLLED_STRIPS(DEFINE_UNROLLED)

static void bind_unrolled_step(SwapTable *table) {
    if (table->number_bits == 0)
        return;
#define BIND_UNROLLED(count)                                                                                 \
    if (table->strips == (count))                                                                            \
        table->kernel.advance = advance_over_##count;
    UNROLLED_STRIPS(BIND_UNROLLED)
}
#else
static void bind_unrolled_step(SwapTable *table) {
    (void)table;
}
#endif

#endif
