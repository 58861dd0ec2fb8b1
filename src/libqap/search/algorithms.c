#include "base/words.h"
#include "search/algorithm.h"

/* clang-format off */
#define ALGORITHM_TABLE(ROW) \
    ROW(scatter) \
    ROW(rots) \
    ROW(bls) \
    ROW(anneal) \
    ROW(faq)
/* clang-format on */

#define DECLARATION_OF(name) extern const Algorithm name##_algorithm;
#define ADDRESS_OF(name) &name##_algorithm,
#define NAME_OF(name) #name,

ALGORITHM_TABLE(DECLARATION_OF)
const Algorithm *const ALGORITHMS[] = {ALGORITHM_TABLE(ADDRESS_OF) NULL};
static const char *const NAMES[] = {ALGORITHM_TABLE(NAME_OF) NULL};

const Parameter ALGORITHM_PARAMETER = {
    .name = "algorithm",
    .type = PARAMETER_CHOICE,
    .help = "The search; each has parameters of its own and ignores the others",
    .choices = NAMES};

const Algorithm *algorithm_find(const char *name, qap_error *error) {
    double index = 0;
    if (!parameter_value(&ALGORITHM_PARAMETER, name, 1, &index, error))
        return NULL;
    return ALGORITHMS[(int)index];
}

const Parameter *algorithm_parameter(const Algorithm *algorithm, const char *name) {
    for (int i = 0; i < algorithm->parameter_count; i++)
        if (same_word(algorithm->parameters[i].name, name))
            return &algorithm->parameters[i];
    return NULL;
}

static void explain_unknown(const char *name, qap_error *error) {
    size_t count = 1;
    for (int i = 0; ALGORITHMS[i]; i++)
        count += (size_t)ALGORITHMS[i]->parameter_count;
    Arena arena = {0};
    const char **names = ARENA_ARRAY(&arena, const char *, count + 1);
    if (!names) {
        out_of_memory(error);
        return;
    }
    const char **next = names;
    *next++ = ALGORITHM_PARAMETER.name;
    for (int i = 0; ALGORITHMS[i]; i++)
        for (int k = 0; k < ALGORITHMS[i]->parameter_count; k++)
            *next++ = ALGORITHMS[i]->parameters[k].name;
    unknown_word(error, "parameter", name, names);
    arena_release(&arena);
}

const Parameter *algorithms_parameter(const char *name, qap_error *error) {
    if (same_word(name, ALGORITHM_PARAMETER.name))
        return &ALGORITHM_PARAMETER;
    for (int i = 0; ALGORITHMS[i]; i++) {
        const Parameter *parameter = algorithm_parameter(ALGORITHMS[i], name);
        if (parameter)
            return parameter;
    }
    if (error)
        explain_unknown(name, error);
    return NULL;
}
