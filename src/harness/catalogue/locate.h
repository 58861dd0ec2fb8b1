/* From what a user typed, a path or a name, to an instance. */
#ifndef CATALOGUE_LOCATE_H
#define CATALOGUE_LOCATE_H

#include "catalogue/catalogue.h"

typedef struct {
    qap_instance *data; /* the caller frees it */
    const char *name;
    uint64_t digest;
    const CatalogueEntry *entry; /* with the same matrices, or NULL */
} Located;

bool locate_file(Arena *arena, const char *path, Located *located, qap_error *error);

/* Tries a path relative to `folder`, then QAPBENCH_DATA, the generators, the cache and a download. */
bool locate_instance(Arena *arena, const char *folder, const char *text, Located *located, qap_error *error);

/* The first NAME.dat in the folders of QAPBENCH_DATA, or NULL. */
const char *find_in_data_folders(Arena *arena, const char *name);

#endif
