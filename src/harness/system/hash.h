/* Digests, all from xxHash. They guard against accidents, not against forgery. */
#ifndef SYSTEM_HASH_H
#define SYSTEM_HASH_H

#include "base/error.h"

#include <stdint.h>

typedef struct {
    uint64_t high, low;
} Identity;

uint64_t hash_bytes(const void *bytes, size_t size, uint64_t seed);
uint64_t hash_text(const char *text);
bool hash_file(const char *path, uint64_t *digest, qap_error *error);

Identity identity_of(const char *description);
int identity_order(Identity a, Identity b);

#endif
