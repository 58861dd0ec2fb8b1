/* From what a user typed, a path or a name, to an instance. */
#ifndef CATALOGUE_LOCATE_H
#define CATALOGUE_LOCATE_H

#include "catalogue/catalogue.h"
#include "layout/layout.h"

typedef struct {
    qap_instance *data; /* the caller frees it */
    const char *name;
    const char *path; /* that the name comes from, or NULL */
    uint64_t digest;
    const CatalogueEntry *entry; /* with the same matrices, in either order, or NULL */
    bool is_exchanged;           /* in the other order */
    bool has_best_known;
    int64_t best_known;   /* the catalogue's, or else the one that the file states */
    const Layout *layout; /* NULL for an instance as it stands in a file */
} Located;

bool locate_file(Arena *arena, const char *path, Located *located, qap_error *error);

/* Tries a path relative to `folder`, then QAPBENCH_DATA, the generators, the cache and a download. */
bool locate_instance(Arena *arena, const char *folder, const char *text, Located *located, qap_error *error);

/* Adds what the request asks for to a located instance. With an empty `located`, the request must name flows
 * and distances. After a failure `located` is still the caller's to free. */
bool locate_layout(Arena *arena, const LayoutRequest *request, Located *located, qap_error *error);

/* The first NAME.dat in the folders of QAPBENCH_DATA, or NULL. */
const char *find_in_data_folders(Arena *arena, const char *name);

#endif
