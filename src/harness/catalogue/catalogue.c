#include "catalogue/catalogue.h"

#include "base/words.h"
#include "system/csv_reader.h"
#include "system/embedded.h"
#include "system/hash.h"

#include <endian.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

enum { NAME, SIZE, BEST_KNOWN, PROVEN_OPTIMAL, DIGEST, SOURCE, ADDRESS, TIER, OUR_BEST };

const Catalogue *catalogue_entries(void) {
    static Arena arena;
    static Catalogue entries;
    CsvRows rows = {0};
    if (entries.count == 0)
        csv_read(&arena, embedded_text("data/catalogue.csv"), ',', &rows, NULL);
    for (int i = 1; i < rows.count; i++) {
        const CsvRow *row = &rows.items[i];
        const int lowest = *csv_field(row, OUR_BEST) ? OUR_BEST : BEST_KNOWN;
        *PUSH(&arena, entries) =
            (CatalogueEntry){.name = csv_field(row, NAME),
                             .n = (int)number_parse(csv_field(row, SIZE)).whole,
                             .best_known = number_parse(csv_field(row, BEST_KNOWN)).whole,
                             .proven_optimal = *csv_field(row, PROVEN_OPTIMAL) == '1',
                             .digest = strtoull(csv_field(row, DIGEST), NULL, 16),
                             .source = csv_field(row, SOURCE),
                             .address = csv_field(row, ADDRESS),
                             .our_best = number_parse(csv_field(row, lowest)).whole,
                             .tier = (int)number_parse(csv_field(row, TIER)).whole};
    }
    return &entries;
}

const CatalogueEntry *catalogue_by_name(const char *name) {
    FOR_EACH (entry, *catalogue_entries())
        if (same_word(entry->name, name))
            return entry;
    return NULL;
}

const CatalogueEntry *catalogue_by_digest(uint64_t digest) {
    FOR_EACH (entry, *catalogue_entries())
        if (entry->digest == digest)
            return entry;
    return NULL;
}

Strings catalogue_match_all(Arena *arena, const char *pattern) {
    Strings names = {0};
    FOR_EACH (entry, *catalogue_entries())
        if (fnmatch(pattern, entry->name, FNM_CASEFOLD) == 0)
            strings_add(arena, &names, entry->name);
    return names;
}

/* The rows are in the order of their tiers. */
Strings catalogue_match(Arena *arena, const char *pattern) {
    const Strings all = catalogue_match_all(arena, pattern);
    Strings names = {0};
    FOR_EACH (name, all)
        if (catalogue_by_name(*name)->tier == catalogue_by_name(all.items[0])->tier)
            strings_add(arena, &names, *name);
    return names;
}

static uint64_t digest_matrix(uint64_t digest, const int64_t *matrix, int n) {
    uint64_t row[QAP_MAX_SIZE];
    for (int i = 0; matrix && i < n; i++) {
        for (int k = 0; k < n; k++)
            row[k] = htole64((uint64_t)matrix[i * n + k]);
        digest = hash_bytes(row, sizeof *row * (size_t)n, digest);
    }
    return digest;
}

static uint64_t digest_placements(uint64_t digest, const char *kind, const int *firm_at, int n) {
    if (!firm_at)
        return digest;
    uint32_t row[QAP_MAX_SIZE];
    for (int site = 0; site < n; site++)
        row[site] = htole32((uint32_t)firm_at[site]);
    return hash_bytes(row, sizeof *row * (size_t)n, hash_bytes(kind, strlen(kind), digest));
}

uint64_t instance_digest(const qap_instance *instance) {
    const int n = instance->n;
    uint64_t digest = digest_matrix((uint64_t)n, instance->a, n);
    digest = digest_matrix(digest, instance->b, n);
    digest = digest_matrix(digest, instance->linear, n);
    digest = digest_placements(digest, "fixed", instance->fixed, n);
    return digest_placements(digest, "start", instance->start, n);
}

uint64_t instance_digest_exchanged(const qap_instance *instance) {
    const int n = instance->n;
    return digest_matrix(digest_matrix((uint64_t)n, instance->b, n), instance->a, n);
}

/* Only for two authors does the letter after the size name a kind of instance. */
const char *catalogue_family(Arena *arena, uint64_t digest) {
    const CatalogueEntry *entry = catalogue_by_digest(digest);
    if (!entry)
        return OTHER_FAMILY;
    const char *author = string_copy(arena, entry->name, strcspn(entry->name, "0123456789"));
    if (strcmp(author, "tai") != 0 && strcmp(author, "lipa") != 0)
        return author;
    const char *size = entry->name + strlen(author);
    return string_format(arena, "%s*%c", author, size[strspn(size, "0123456789")]);
}
