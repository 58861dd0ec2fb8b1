#include "catalogue/generators.h"
#include "catalogue/locate.h"
#include "cli/command.h"
#include "solver/provenance.h"
#include "timing/kernel_race.h"

static const char *const TABLE_ONE[] = {"els19",   "bur26a", "kra30a",  "lipa90b", "sko100a",
                                        "tai100a", "tho150", "tai150b", "tai256c"};

enum { SMALLEST_SIZE = 2 }; /* below it there is no swap to time */

static const double MICROSECONDS_PER_SECOND = 1e6;

static bool print_timings(const char *name, const qap_instance *instance, const bool *wanted, bool with_swaps,
                          qap_error *error) {
    StepTiming timings[KERNEL_COUNT];
    if (!time_steps(instance, wanted, timings, error))
        return false;
    double annealing[KERNEL_COUNT];
    if (!time_annealing(instance, wanted, annealing, error))
        return false;
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        if (!wanted[kernel])
            continue;
        const StepTiming *timing = &timings[kernel];
        const double ratio = timings[KERNEL_REFERENCE].step_seconds / timing->step_seconds;
        printf("%-12s %5d  %-10s %-10s %12.1f %12.3f %8.1f", name, instance->n, KERNEL_NAMES[kernel],
               timing->arithmetic, MICROSECONDS_PER_SECOND * timing->start_seconds,
               MICROSECONDS_PER_SECOND * timing->step_seconds, ratio);
        printf(" %10.3f %7.1f", MICROSECONDS_PER_SECOND * annealing[kernel],
               annealing[KERNEL_REFERENCE] / annealing[kernel]);
        if (with_swaps)
            printf(" %6.2f", timing->public_step_seconds / timing->step_seconds);
        putchar('\n');
    }
    fflush(stdout);
    return true;
}

typedef LIST(Located) Subjects;

static bool gather(const Invocation *invocation, Subjects *subjects, qap_error *error) {
    Arena *arena = invocation->arena;
    const Strings *sizes = option_values(invocation, "size");
    Strings names = invocation->operands;
    if (invocation->operands.count == 0 && sizes->count == 0)
        for (int i = 0; i < COUNT_OF(TABLE_ONE); i++)
            strings_add(arena, &names, TABLE_ONE[i]);
    FOR_EACH (name, names) {
        Located *subject = PUSH(arena, *subjects);
        if (!locate_instance(arena, ".", *name, subject, error))
            return false;
    }
    FOR_EACH (text, *sizes) {
        const Number n = number_parse(*text);
        const bool in_range = n.whole >= SMALLEST_SIZE && n.whole <= QAP_MAX_SIZE;
        if (n.kind != NUMBER_WHOLE || !in_range)
            return bad_input(error, "--size takes a whole number from %d to %d, not '%s'", SMALLEST_SIZE,
                             QAP_MAX_SIZE, *text);
        *PUSH(arena, *subjects) =
            (Located){.data = generate_uniform_instance((int)n.whole), .name = "uniform"};
    }
    return true;
}

static bool choose_kernels(const char *only, bool *wanted, qap_error *error) {
    KernelId chosen = KERNEL_REFERENCE;
    if (!kernel_select(only, &chosen, error))
        return false;
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        if (only)
            wanted[kernel] = kernel == chosen;
        else
            wanted[kernel] = kernel_is_supported(kernel);
    }
    wanted[KERNEL_REFERENCE] = true;
    return true;
}

static bool print_table(Arena *arena, const Subjects *subjects, const bool *wanted, bool with_swaps,
                        qap_error *error) {
    const Provenance here = provenance_here(arena, "");
    printf("%s, %s\n", here.fields[PROVENANCE_CPU], here.fields[PROVENANCE_COMPILER]);
    printf("%-12s %5s  %-10s %-10s %12s %12s %8s %10s %7s", "instance", "n", "kernel", "products", "us/start",
           "us/step", "ratio", "us/anneal", "ratio");
    if (with_swaps)
        fputs("  swaps", stdout);
    putchar('\n');
    FOR_EACH (subject, *subjects)
        if (!print_timings(subject->name, subject->data, wanted, with_swaps, error))
            return false;
    return true;
}

static void free_subjects(const Subjects *subjects) {
    FOR_EACH (subject, *subjects)
        qap_instance_free(subject->data);
}

static bool bench(Invocation *invocation, qap_error *error) {
    bool wanted[KERNEL_COUNT];
    if (!choose_kernels(option_text(invocation, "kernel"), wanted, error))
        return false;
    Subjects subjects = {0};
    if (!gather(invocation, &subjects, error)) {
        free_subjects(&subjects);
        return false;
    }
    const bool ok =
        print_table(invocation->arena, &subjects, wanted, option_text(invocation, "swaps") != NULL, error);
    free_subjects(&subjects);
    return ok;
}

const Command BENCH_COMMAND = {
    .name = "bench",
    .operands = "[INSTANCE...]",
    .summary = "Time a tabu and an annealing step on each kernel",
    .details = "Ratios are to the plain scalar reference. By default it uses the nine instances of Table I. "
               "Run it on a quiet machine.",
    .example = "qapbench bench tai100a --size 500",
    .most_operands = ANY_NUMBER,
    .options = {{"size", "N", "Also time a uniform random instance of this size; may be repeated", 0},
                {"swaps", NULL, "Also show a step through qap/swaps.h, as a ratio to our own", 0},
                {"kernel", KERNEL_CHOICES, "Time only this kernel beside the reference", 0}},
    .run = bench};
