#include "layout/names.h"

#include "base/words.h"
#include "system/cell_number.h"
#include "system/hash.h"
#include "system/text_fields.h"

#include <ctype.h>
#include <inttypes.h>
#include <qap/problem.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>
#include <wchar.h>

enum { MOST_NAMES = QAP_MAX_SIZE + 4, SLOTS_PER_NAME = 6 };

typedef enum { SAME, FOLDED, ALIKE } Likeness;

typedef struct {
    char text[2 * LONGEST_LAYOUT_NAME];
} Key;

typedef struct NameSlot {
    const char *key;
    Likeness likeness;
    int position;
} Slot;

static utf8proc_int32_t as_latin(utf8proc_int32_t letter, void *context) {
    (void)context;
    static const wchar_t cyrillic_and_greek[] = L"АВЕКМНОРСТХаеорсхΑΒΕΗΚΜΝΟΡΤΧο";
    const wchar_t *twin = wcschr(cyrillic_and_greek, (wchar_t)letter);
    return twin ? "ABEKMHOPCTXaeopcxABEHKMNOPTXo"[twin - cyrillic_and_greek] : letter;
}

static Key key_of(const char *cell, Likeness likeness) {
    static const int options[] = {[FOLDED] = UTF8PROC_CASEFOLD | UTF8PROC_COMPAT,
                                  [ALIKE] = UTF8PROC_CASEFOLD | UTF8PROC_COMPAT | UTF8PROC_LUMP |
                                            UTF8PROC_STRIPMARK};
    Key key = {""};
    const Number number = number_scan(cell, true);
    const bool is_whole = number.kind == NUMBER_WHOLE && !cell[number.length] && !cell_marks(cell).lone;
    if (is_whole && (likeness == ALIKE || strpbrk(cell, ".,") || (likeness == FOLDED && *cell == '0'))) {
        snprintf(key.text, sizeof key.text, "%" PRId64, number.whole);
        return key;
    }
    utf8proc_uint8_t *mapped = NULL;
    utf8proc_map_custom((const utf8proc_uint8_t *)csv_unguarded(cell), 0, &mapped,
                        UTF8PROC_NULLTERM | UTF8PROC_COMPOSE | UTF8PROC_IGNORE | options[likeness],
                        likeness == ALIKE ? as_latin : NULL, NULL);
    size_t length = 0;
    for (const char *at = mapped ? (char *)mapped : cell; *at && length + 1 < sizeof key.text; at++) {
        if ((unsigned char)*at > ' ')
            key.text[length++] = *at;
        else if (likeness != ALIKE && length > 0 && (unsigned char)at[1] > ' ')
            key.text[length++] = ' ';
    }
    free(mapped);
    if (likeness != SAME && length > 1 && key.text[length - 1] == '.')
        key.text[length - 1] = '\0';
    return key;
}

/* The slot that has the key, or the empty one that would. */
static Slot *slot_of(const Names *names, const char *key, Likeness likeness) {
    size_t at = hash_bytes(key, strlen(key), likeness) % names->slot_count;
    while (names->slots[at].key &&
           (names->slots[at].likeness != likeness || strcmp(names->slots[at].key, key) != 0))
        at = (at + 1) % names->slot_count;
    return &names->slots[at];
}

/* Most cells are their own key, which saves making one. */
static Slot *slot_of_cell(const Names *names, const char *cell, Likeness likeness) {
    Slot *slot = slot_of(names, cell, likeness);
    return slot->key ? slot : slot_of(names, key_of(cell, likeness).text, likeness);
}

static Slot *claim(Arena *arena, const Names *names, const char *cell, Likeness likeness, int position) {
    Slot *slot = slot_of_cell(names, cell, likeness);
    if (!slot->key)
        *slot = (Slot){string_format(arena, "%s", key_of(cell, likeness).text), likeness, position};
    return slot;
}

/* Runs of digits compare by length first, which for ordinary numbers is by value. */
static int natural_order(const void *left, const void *right) {
    const char *a = *(const char *const *)left;
    const char *b = *(const char *const *)right;
    for (bool is_in_number = false; *a || *b; a++, b++) {
        if (!is_in_number && is_digit(*a) && is_digit(*b)) {
            const size_t a_digits = strspn(a, "0123456789");
            const size_t b_digits = strspn(b, "0123456789");
            if (a_digits != b_digits)
                return a_digits < b_digits ? -1 : 1;
        }
        if (*a != *b)
            return (unsigned char)*a - (unsigned char)*b;
        is_in_number = is_digit(*a);
    }
    return 0;
}

typedef struct {
    const char *name; /* first, for natural_order */
    const char *cell;
    int arrival;
} Spelling;

static Names collect(Arena *arena, Strings cells, bool sorts) {
    const int most = MIN(cells.count, MOST_NAMES);
    Names names = {.as_written = NEW(arena, int, most), .slot_count = SLOTS_PER_NAME * (size_t)most + 1};
    names.slots = NEW(arena, Slot, names.slot_count);
    Spelling *spellings = NEW(arena, Spelling, most);
    int count = 0;
    for (int i = 0; i < cells.count && count < most; i++) {
        const char *cell = cells.items[i];
        const int arrival = claim(arena, &names, cell, SAME, count)->position;
        if (arrival == count || strlen(cell) < strlen(spellings[arrival].cell))
            spellings[arrival] = (Spelling){name_of_cell(arena, cell), cell, arrival};
        count += arrival == count;
    }
    if (sorts)
        qsort(spellings, (size_t)count, sizeof *spellings, natural_order);
    for (int i = 0; i < count; i++) {
        strings_add(arena, &names.sorted, spellings[i].name);
        names.as_written[spellings[i].arrival] = i;
        slot_of_cell(&names, spellings[i].cell, SAME)->position = i;
        Slot *folded = claim(arena, &names, spellings[i].cell, FOLDED, i);
        if (folded->position != i)
            folded->position = NO_NAME;
        const int alike = claim(arena, &names, spellings[i].cell, ALIKE, i)->position;
        if (alike != i) {
            names.alike[0] = spellings[alike].name;
            names.alike[1] = spellings[i].name;
        }
    }
    return names;
}

Names names_from(Arena *arena, Strings cells) {
    return collect(arena, cells, true);
}

Names names_in_order(Arena *arena, Strings cells) {
    return collect(arena, cells, false);
}

Names names_numbered(Arena *arena, int count) {
    Strings numbers = {0};
    for (int i = 0; i < count; i++)
        strings_add_format(arena, &numbers, "%d", i + 1);
    Names names = names_from(arena, numbers);
    names.are_made_up = true;
    return names;
}

const char *name_of_cell(Arena *arena, const char *cell) {
    cell = csv_unguarded(cell);
    char *name = string_copy(arena, cell, strlen(cell));
    for (char *at = name; *at; at++)
        if ((unsigned char)*at < ' ' || *at == '\x7f')
            *at = ' ';
    return name;
}

static bool is_plain(const char *text) {
    return isalpha((unsigned char)*text) &&
           !text[strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-")];
}

bool is_same_name(const char *a, const char *b) {
    if (is_plain(a) && is_plain(b))
        return same_word(a, b);
    return strcmp(key_of(a, FOLDED).text, key_of(b, FOLDED).text) == 0;
}

int names_find(const Names *names, const char *cell) {
    const Slot *slot = slot_of_cell(names, cell, SAME);
    if (!slot->key)
        slot = slot_of_cell(names, cell, FOLDED);
    return slot->key ? slot->position : NO_NAME;
}

int names_count_known(const Names *names, Strings cells) {
    int count = 0;
    FOR_EACH (cell, cells)
        count += **cell && names_find(names, *cell) != NO_NAME;
    return count;
}

bool names_require(const Names *names, const char *what, const char *cell, int *position, qap_error *error) {
    *position = names_find(names, cell);
    if (*position != NO_NAME)
        return true;
    if (names->are_made_up)
        return bad_input(error, "unknown %s '%.80s'; the matrices have no names, so count from 1 to %d", what,
                         cell, names->sorted.count);
    return unknown_word(error, what, cell, names->sorted.items);
}
