#ifndef KERNEL_REFERENCE_H
#define KERNEL_REFERENCE_H

#include "kernel/kernel.h"

Kernel *reference_create(Arena *arena, const qap_instance *instance);

#endif
