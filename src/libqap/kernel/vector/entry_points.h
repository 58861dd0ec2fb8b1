/* Each instruction set's file is compiled twice: for 32-bit and for 64-bit cells. */
#ifndef KERNEL_VECTOR_ENTRY_POINTS_H
#define KERNEL_VECTOR_ENTRY_POINTS_H

#include "kernel/kernel.h"
#include "kernel/vector/form.h"

typedef Kernel *VectorCreate(Arena *arena, const Form *form);

VectorCreate portable_create_32, portable_create_64;
VectorCreate avx2_create_32, avx2_create_64;
VectorCreate avx512_create_32, avx512_create_64;

#endif
