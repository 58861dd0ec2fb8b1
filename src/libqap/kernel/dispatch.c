#include "base/words.h"
#include "kernel/reference.h"
#include "kernel/vector/entry_points.h"

const char *const KERNEL_NAMES[] = {"reference", "portable", "avx2", "avx512", "auto", NULL};

static const struct {
    VectorCreate *cells32, *cells64;
} VECTOR_KERNELS[KERNEL_COUNT] = {
    [KERNEL_PORTABLE] = {portable_create_32, portable_create_64},
#ifdef __x86_64__
    [KERNEL_AVX2] = {avx2_create_32, avx2_create_64},
    [KERNEL_AVX512] = {avx512_create_32, avx512_create_64},
#endif
};

bool kernel_is_supported(KernelId id) {
#ifdef __x86_64__
    if (id == KERNEL_AVX2)
        return __builtin_cpu_supports("avx2");
    if (id == KERNEL_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
               __builtin_cpu_supports("avx512vnni");
#endif
    return id == KERNEL_REFERENCE || id == KERNEL_PORTABLE;
}

bool kernel_select(const char *name, KernelId *id, qap_error *error) {
    int index = name ? word_index(name, KERNEL_NAMES) : KERNEL_COUNT;
    if (index < 0)
        return unknown_word(error, "kernel", name, KERNEL_NAMES);
    if (index == KERNEL_COUNT)
        while (!kernel_is_supported((KernelId)index))
            index--;
    *id = (KernelId)index;
    return kernel_is_supported(*id) || bad_input(error, "this CPU cannot run the %s kernel; use auto", name);
}

Kernel *kernel_create(KernelId id, Arena *arena, const qap_instance *instance) {
    if (id == KERNEL_REFERENCE)
        return reference_create(arena, instance);
    const Form form = form_of(instance);
    if (form.cell_bits == 0)
        return reference_create(arena, instance);
    return (form.cell_bits == 32 ? VECTOR_KERNELS[id].cells32 : VECTOR_KERNELS[id].cells64)(arena, &form);
}
