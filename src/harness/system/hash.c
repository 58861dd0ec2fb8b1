#include "system/hash.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <xxhash.h>

/* Before 0.8 XXH3 gave other digests, which would match neither the catalogue nor any journal. */
#if XXH_VERSION_NUMBER < 800
#error "qapbench needs xxHash 0.8 or later; see Set-up in docs/library.md"
#endif

enum { CHUNK_BYTES = 1 << 16 };

uint64_t hash_bytes(const void *bytes, size_t size, uint64_t seed) {
    return XXH3_64bits_withSeed(bytes, size, seed);
}

uint64_t hash_text(const char *text) {
    return hash_bytes(text, strlen(text), 0);
}

bool hash_file(const char *path, uint64_t *digest, qap_error *error) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return bad_input(error, "cannot open %s: %s", path, strerror(errno));
    char chunk[CHUNK_BYTES];
    *digest = 0;
    for (;;) {
        const size_t size = fread(chunk, 1, sizeof chunk, file);
        if (size == 0)
            break;
        *digest = hash_bytes(chunk, size, *digest);
    }
    const bool ok = !ferror(file);
    if (!ok)
        bad_input(error, "cannot read %s: %s", path, strerror(errno));
    fclose(file);
    return ok;
}

Identity identity_of(const char *description) {
    const XXH128_hash_t hash = XXH3_128bits(description, strlen(description));
    return (Identity){hash.high64, hash.low64};
}

int identity_order(Identity a, Identity b) {
    if (a.high != b.high)
        return a.high < b.high ? -1 : 1;
    if (a.low != b.low)
        return a.low < b.low ? -1 : 1;
    return 0;
}
