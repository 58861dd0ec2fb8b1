/* AVX-512 with VNNI: Cascade Lake, Zen 4 and later. */
#define UNROLLS_STRIPS
#include "kernel/avx512_operations.h"

#include "kernel/vector/create.h"

Kernel *ENTRY_POINT(avx512)(Arena *arena, const Form *form) {
    return create_table(arena, form);
}
