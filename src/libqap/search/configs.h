/* The shipped configs. Their lines are only `name: value` and comments, so the library needs no YAML parser.
 */
#ifndef SEARCH_CONFIGS_H
#define SEARCH_CONFIGS_H

#include "base/embedded_file.h"
#include "base/error.h"

extern const EmbeddedFile SHIPPED_CONFIGS[];

/* By its name in any letter case; NULL if there is none. */
const EmbeddedFile *config_find(const char *name, qap_error *error);

#endif
