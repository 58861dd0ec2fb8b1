/* AVX-512 without VNNI: Skylake servers. */
#include "kernel/avx512_operations.h"

#include "kernel/vector/create.h"

Kernel *ENTRY_POINT(avx512bw)(Arena *arena, const Form *form) {
    return create_table(arena, form);
}
