/* The vector kernels, slowest first. A row has the kernel's KernelId, its name (and so its file), its
 * vectors' bytes, and whether this CPU runs it. X86_ROW marks those that only x86-64 builds have. */
#ifndef KERNEL_KERNEL_TABLE_H
#define KERNEL_KERNEL_TABLE_H

#define CPU_HAS(feature) __builtin_cpu_supports(feature)

#define CPU_HAS_AVX512                                                                                       \
    (CPU_HAS("avx512f") && CPU_HAS("avx512bw") && CPU_HAS("avx512dq") && CPU_HAS("avx512vl"))

/* clang-format off */
#define KERNEL_TABLE(ROW, X86_ROW) \
    ROW(KERNEL_PORTABLE, portable, 16, true) \
    X86_ROW(KERNEL_AVX2, avx2, 32, CPU_HAS("avx2")) \
    X86_ROW(KERNEL_AVX512BW, avx512bw, 64, CPU_HAS_AVX512) \
    X86_ROW(KERNEL_AVX512, avx512, 64, CPU_HAS_AVX512 && CPU_HAS("avx512vnni"))
/* clang-format on */

#define KERNEL_LEFT_OUT(...)
#ifdef __x86_64__
#define BUILT_KERNELS(ROW) KERNEL_TABLE(ROW, ROW)
#else
#define BUILT_KERNELS(ROW) KERNEL_TABLE(ROW, KERNEL_LEFT_OUT)
#endif

#endif
