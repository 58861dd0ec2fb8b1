/* The known instances, from data/catalogue.csv. */
#ifndef CATALOGUE_CATALOGUE_H
#define CATALOGUE_CATALOGUE_H

#include "problem/instance.h"
#include "system/strings.h"

/* Instances that join the catalogue form a new tier, so that no pattern changes its meaning. */
enum { TIER_QAPLIB = 1, TIER_FIRST_EXTRAS, TIER_FAMILIES };

typedef struct {
    const char *name;
    int n;
    int64_t best_known;
    bool proven_optimal;
    uint64_t digest;
    const char *source;  /* of the best-known cost */
    const char *address; /* of the file; empty for QAPLIB's instances */
    int64_t our_best;    /* the cost of data/solutions/NAME.sln where that is lower, otherwise `best_known` */
    int tier;            /* see catalogue_match */
} CatalogueEntry;

typedef LIST(CatalogueEntry) Catalogue;

/* Parsed on first use, which must not race with another thread. */
const Catalogue *catalogue_entries(void);
const CatalogueEntry *catalogue_by_name(const char *name);
const CatalogueEntry *catalogue_by_digest(uint64_t digest);

/* The names that match a shell pattern: those of the first tier that has any, or those of all tiers. */
Strings catalogue_match(Arena *arena, const char *pattern);
Strings catalogue_match_all(Arena *arena, const char *pattern);

/* Such as "sko" or "tai*b"; OTHER_FAMILY for matrices that the catalogue lacks. */
#define OTHER_FAMILY "other"
const char *catalogue_family(Arena *arena, uint64_t digest);

/* Depends on the whole numbers that a search sees, not on how a file spells them. */
uint64_t instance_digest(const qap_instance *instance);

/* Of the two matrices in the other order. */
uint64_t instance_digest_exchanged(const qap_instance *instance);

static inline bool is_from_qaplib(const CatalogueEntry *entry) {
    return !*entry->address;
}

#endif
