#include "search/scatter/diversification.h"

#include "base/expression.h"

void count_placements(int64_t *frequency, const int *firm_at, int n) {
    for (int site = 0; site < n; site++)
        frequency[site * n + firm_at[site]]++;
}

static int rarest_firm(const Draft *draft, const int64_t *by_firm, Random *random) {
    int rarest = draft->firms[0], ties = 1;
    for (int k = 1; k < draft->open; k++) {
        const int firm = draft->firms[k];
        if (by_firm[firm] < by_firm[rarest]) {
            rarest = firm;
            ties = 1;
        } else if (by_firm[firm] == by_firm[rarest] && random_below(random, ++ties) == 0) {
            rarest = firm;
        }
    }
    return rarest;
}

void place_rare_firms(Draft *draft, const int64_t *frequency, double share, Random *random) {
    for (int left = (int)tolerant_ceil(share * draft->n); left > 0; left--) {
        const int site = draft_random_site(draft, random);
        draft_place(draft, site, rarest_firm(draft, frequency + site * draft->n, random));
    }
}
