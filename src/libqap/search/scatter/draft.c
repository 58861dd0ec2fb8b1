#include "search/scatter/draft.h"

Draft draft_create(Search *search) {
    Draft draft = {.n = search->n};
    int **lists[] = {&draft.sites, &draft.site_position, &draft.firms, &draft.firm_position};
    for (int i = 0; i < COUNT_OF(lists); i++)
        *lists[i] = ARENA_ARRAY(&search->arena, int, search->n);
    return draft;
}

void draft_start(Draft *draft, int *firm_at) {
    draft->open = draft->n;
    draft->firm_at = firm_at;
    for (int i = 0; i < draft->n; i++)
        draft->sites[i] = draft->site_position[i] = draft->firms[i] = draft->firm_position[i] = i;
}

static void move_to(int *list, int *position, int item, int place) {
    const int displaced = list[place];
    list[position[item]] = displaced;
    position[displaced] = position[item];
    list[place] = item;
    position[item] = place;
}

void draft_place(Draft *draft, int site, int firm) {
    draft->open--;
    move_to(draft->sites, draft->site_position, site, draft->open);
    move_to(draft->firms, draft->firm_position, firm, draft->open);
    draft->firm_at[site] = firm;
}
