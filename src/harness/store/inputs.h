/* The references and configs of a spec, frozen in its results folder as inputs/DIGEST-NAME. An index says
 * which of those belong to the present plan. */
#ifndef STORE_INPUTS_H
#define STORE_INPUTS_H

#include "store/plan.h"

#define INPUTS_FILE "inputs.tsv"
static const FileKind INPUTS_KIND = {"qapbench-inputs", 1};

/* Adds the input unless the list has it. */
void inputs_add(Arena *arena, InputFiles *inputs, InputFile input);

/* The same with the bytes of `path`. A pipe cannot be read again, and is left out. */
void inputs_add_file(Arena *arena, InputFiles *inputs, InputFile input, const char *path);

/* Relative to the results folder. */
const char *inputs_copy_name(Arena *arena, const InputFile *input);

const char *inputs_index_text(Arena *arena, const Plan *plan, const InputFiles *inputs);

bool inputs_write(const Plan *plan, const char *folder, qap_error *error);

typedef struct {
    bool has_index; /* of this plan */
    InputFiles intact;
    Strings lost; /* the files that are missing or changed, relative to the folder */
} FrozenInputs;

FrozenInputs inputs_read(Arena *arena, const Plan *plan, const char *folder);

#endif
