#include "catalogue/generators.h"
#include "catalogue/locate.h"
#include "cli/command.h"
#include "run/step_timing.h"
#include "solver/provenance.h"

static const char *const TABLE_ONE[] = {"els19",   "bur26a", "kra30a",  "lipa90b", "sko100a",
                                        "tai100a", "tho150", "tai150b", "tai256c"};

static bool print_timings(const char *name, const qap_instance *instance, const bool *wanted,
                          qap_error *error) {
    StepTiming timings[KERNEL_COUNT];
    if (!time_steps(instance, wanted, timings, error))
        return false;
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++)
        if (wanted[kernel])
            printf("%-12s %5d  %-10s %-10s %12.1f %12.3f %8.1f\n", name, instance->n, KERNEL_NAMES[kernel],
                   timings[kernel].arithmetic, 1e6 * timings[kernel].start_seconds,
                   1e6 * timings[kernel].step_seconds,
                   timings[KERNEL_REFERENCE].step_seconds / timings[kernel].step_seconds);
    fflush(stdout);
    return true;
}

typedef LIST(Located) Subjects;

static bool gather(const Invocation *invocation, Subjects *subjects, qap_error *error) {
    Arena *arena = invocation->arena;
    const Strings *sizes = option_values(invocation, "size");
    Strings names = invocation->operands;
    for (int i = 0; invocation->operands.count + sizes->count == 0 && i < COUNT_OF(TABLE_ONE); i++)
        strings_add(arena, &names, TABLE_ONE[i]);
    FOR_EACH (name, names)
        if (!locate_instance(arena, ".", *name, PUSH(arena, *subjects), error))
            return false;
    FOR_EACH (text, *sizes) {
        const Number n = number_parse(*text);
        if (n.kind != NUMBER_WHOLE || n.whole < 2 || n.whole > QAP_MAX_SIZE)
            return bad_input(error, "--size takes a whole number from 2 to %d, not '%s'", QAP_MAX_SIZE,
                             *text);
        *PUSH(arena, *subjects) =
            (Located){.data = generate_uniform_instance((int)n.whole), .name = "uniform"};
    }
    return true;
}

static bool bench(Invocation *invocation, qap_error *error) {
    const char *only = option_text(invocation, "kernel");
    KernelId chosen = KERNEL_REFERENCE;
    Subjects subjects = {0};
    bool wanted[KERNEL_COUNT],
        ok = kernel_select(only, &chosen, error) && gather(invocation, &subjects, error);
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++)
        wanted[kernel] =
            kernel == KERNEL_REFERENCE || (only ? kernel == chosen : kernel_is_supported(kernel));
    const Provenance here = provenance_here(invocation->arena, "");
    if (ok)
        printf("%s, %s\n%-12s %5s  %-10s %-10s %12s %12s %8s\n", here.fields[PROVENANCE_CPU],
               here.fields[PROVENANCE_COMPILER], "instance", "n", "kernel", "products", "us/start", "us/step",
               "ratio");
    FOR_EACH (subject, subjects) {
        ok = ok && print_timings(subject->name, subject->data, wanted, error);
        qap_instance_free(subject->data);
    }
    return ok;
}

const Command BENCH_COMMAND = {
    .name = "bench",
    .operands = "[INSTANCE...]",
    .summary = "Time one tabu step on each kernel, as a ratio to the reference",
    .details = "By default it uses the nine instances of Table I. Run it on a quiet machine.",
    .example = "qapbench bench tai100a --size 500",
    .most_operands = ANY_NUMBER,
    .options = {{"size", "N", "Also time a uniform random instance of this size; may be repeated", 0},
                {"kernel", KERNEL_CHOICES, "Time only this kernel beside the reference", 0}},
    .run = bench};
