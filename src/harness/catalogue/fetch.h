/* Filling the user's cache. A file enters it only with the catalogue's digest. */
#ifndef CATALOGUE_FETCH_H
#define CATALOGUE_FETCH_H

#include "catalogue/catalogue.h"

const char *cache_folder(Arena *arena);
const char *cached_path(Arena *arena, const char *name, const char *extension);

/* NULL when the file is missing or is not that instance. */
qap_instance *read_if_genuine(const char *path, const CatalogueEntry *entry);
bool is_cached(const CatalogueEntry *entry);

/* For one of QAPLIB's instances this fetches them all, with their solutions if the source has any. */
bool fetch_instance(const CatalogueEntry *entry, qap_error *error);

#endif
