/* Each instruction set's file is compiled twice: for 32-bit and for 64-bit cells. */
#ifndef KERNEL_VECTOR_ENTRY_POINTS_H
#define KERNEL_VECTOR_ENTRY_POINTS_H

#include "kernel/kernel.h"
#include "kernel/vector/form.h"

typedef Kernel *VectorCreate(Arena *arena, const Form *form);

#define DECLARE_ENTRY_POINTS(id, name, ...) VectorCreate name##_create_32, name##_create_64;
BUILT_KERNELS(DECLARE_ENTRY_POINTS)

#endif
