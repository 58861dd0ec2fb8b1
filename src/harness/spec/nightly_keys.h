/* What a spec says about its nights. This much is known before the solver is built. */
#ifndef SPEC_NIGHTLY_KEYS_H
#define SPEC_NIGHTLY_KEYS_H

#include "system/strings.h"

typedef struct {
    const char *path;
    const char *text;
    const char *name;
    const char *build; /* may be NULL */
    double slower_percent;
    Strings command_words; /* of all variants */
    bool has_command;
    bool has_algorithm;
} NightlySpec;

enum { USUAL_SLOWER_PERCENT = 12 };

bool nightly_spec_load(Arena *arena, const char *path, NightlySpec *spec, qap_error *error);

#endif
