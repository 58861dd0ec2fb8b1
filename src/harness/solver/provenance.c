#include "solver/provenance.h"

#include "system/embedded.h"
#include "system/files.h"
#include "system/hash.h"

#include <qap/solve.h>
#include <sys/random.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#ifdef __clang__
#define COMPILER __VERSION__
#else
#define COMPILER "gcc " __VERSION__
#endif

enum { TIME_BYTES = 32, NANOSECONDS_PER_MICROSECOND = 1000 };

const char *const PROVENANCE_NAMES[] = {"date", "version", "commit", "compiler", "cpu", "kernel", NULL};

static const char *utc_text(Arena *arena, time_t when, bool compact) {
    struct tm parts;
    char text[TIME_BYTES] = "";
    const char *pattern = compact ? "%Y%m%dT%H%M%S" : "%Y-%m-%dT%H:%M:%SZ";
    strftime(text, sizeof text, pattern, gmtime_r(&when, &parts));
    return string_format(arena, "%s", text);
}

static const char *cpu_fact(Arena *arena, const char *facts, const char *key) {
    if (!facts)
        return NULL;
    const char *line = strstr(facts, string_format(arena, "\n%s\t", key));
    if (!line)
        return NULL;
    const char *colon = strstr(line, ": ");
    if (!colon)
        return NULL;
    const char *value = colon + strlen(": ");
    return string_copy(arena, value, strcspn(value, "\n"));
}

/* Virtual machines give several generations one name, so the family and model go with it. */
static const char *cpu_name(Arena *arena) {
    const char *facts = read_file(arena, "/proc/cpuinfo", NULL);
    const char *name = cpu_fact(arena, facts, "model name");
    const char *family = cpu_fact(arena, facts, "cpu family");
    const char *model = cpu_fact(arena, facts, "model");
    const bool has_generation = family && model;
    if (name && has_generation)
        return string_format(arena, "%s (family %s model %s)", name, family, model);
    struct utsname system = {0};
    uname(&system);
    const char *part = cpu_fact(arena, facts, "CPU part");
    if (part)
        return string_format(arena, "%s part %s", system.machine, part);
    return string_format(arena, "%s", system.machine);
}

uint64_t build_digest(void) {
    return hash_text(embedded_text("library"));
}

Provenance provenance_here(Arena *arena, const char *kernel) {
    return (Provenance){.fields = {utc_text(arena, time(NULL), false), qap_version(), embedded_text("commit"),
                                   COMPILER, cpu_name(arena), kernel},
                        .experiment = "",
                        .build = build_digest()};
}

const char *provenance_machine(Arena *arena, const Provenance *provenance) {
    return string_format(arena, "%s, %s", provenance->fields[PROVENANCE_CPU],
                         provenance->fields[PROVENANCE_KERNEL]);
}

const char *unique_stamp(Arena *arena) {
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    unsigned noise = 0;
    if (getrandom(&noise, sizeof noise, GRND_NONBLOCK) < 0)
        noise = (unsigned)getpid();
    return string_format(arena, "%s.%06ld-%08x", utc_text(arena, now.tv_sec, true),
                         now.tv_nsec / NANOSECONDS_PER_MICROSECOND, noise);
}
