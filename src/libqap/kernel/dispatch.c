#include "base/words.h"
#include "kernel/reference.h"
#include "kernel/vector/entry_points.h"

#define NAME_OF(id, name, ...) #name,
const char *const KERNEL_NAMES[] = {"reference", KERNEL_TABLE(NAME_OF, NAME_OF) "auto", NULL};

#define DESCRIPTION_OF(id, name, bytes, ...) [id] = {name##_create_32, name##_create_64, bytes},
static const struct {
    VectorCreate *cells32, *cells64;
    int vector_bytes;
} VECTOR_KERNELS[KERNEL_COUNT] = {BUILT_KERNELS(DESCRIPTION_OF)};

#define SUPPORT_OF(id, name, bytes, supported) [id] = (supported),
bool kernel_is_supported(KernelId id) {
    const bool supported[KERNEL_COUNT] = {[KERNEL_REFERENCE] = true, BUILT_KERNELS(SUPPORT_OF)};
    return supported[id];
}

int kernel_vector_bytes(KernelId id) {
    return VECTOR_KERNELS[id].vector_bytes;
}

static KernelId fastest_kernel(void) {
    int id = KERNEL_COUNT - 1;
    while (id > KERNEL_REFERENCE && !kernel_is_supported((KernelId)id))
        id--;
    return (KernelId)id;
}

bool kernel_select(const char *name, KernelId *id, qap_error *error) {
    if (!name || same_word(name, "auto")) {
        *id = fastest_kernel();
        return true;
    }
    const int index = word_index(name, KERNEL_NAMES);
    if (index < 0)
        return unknown_word(error, "kernel", name, KERNEL_NAMES);
    *id = (KernelId)index;
    if (!kernel_is_supported(*id))
        return bad_input(error, "this CPU cannot run the %s kernel; use auto", name);
    return true;
}

Kernel *kernel_create(KernelId id, Arena *arena, const qap_instance *instance) {
    if (id == KERNEL_REFERENCE)
        return reference_create(arena, instance);
    const Form form = form_of(instance);
    if (form.cell_bits == 0)
        return reference_create(arena, instance);
    if (form.cell_bits == 32)
        return VECTOR_KERNELS[id].cells32(arena, &form);
    return VECTOR_KERNELS[id].cells64(arena, &form);
}
