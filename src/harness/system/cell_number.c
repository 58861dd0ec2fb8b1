#include "system/cell_number.h"

#include "base/words.h"

#include <string.h>

#define DIGITS "0123456789"
#define NARROW_SPACE "\xe2\x80\xaf"
#define CURLY_APOSTROPHE "\xe2\x80\x99"
#define UNICODE_MINUS "\xe2\x88\x92"
#define EURO "\xe2\x82\xac"
#define POUND "\xc2\xa3"

enum { GROUP_DIGITS = 3, LONGEST_NUMBER = 100 };

typedef struct {
    char text[LONGEST_NUMBER + 1];
} Bare;

/* The length of the symbol that starts the text, or 0. */
static size_t starts_with_any(const char *text, const char *const *symbols) {
    for (; *symbols; symbols++)
        if (**symbols == *text && strncmp(text, *symbols, strlen(*symbols)) == 0)
            return strlen(*symbols);
    return 0;
}

/* Without currency signs and spacing. A space between digits stays unless it sets off thousands. */
static Bare bare_number(const char *text) {
    static const char *const spacing[] = {" ", "\t", "'",   NARROW_SPACE, CURLY_APOSTROPHE,
                                          "$", EURO, POUND, NULL};
    static const char *const minus[] = {UNICODE_MINUS, NULL};
    Bare bare = {""};
    if (strlen(text) > LONGEST_NUMBER)
        return bare;
    char *out = bare.text;
    while (*text) {
        const size_t spaced = is_digit(*text) ? 0 : starts_with_any(text, spacing);
        if (spaced > 0) {
            text += spaced;
            const size_t digits = strspn(text, DIGITS);
            const bool follows_digit = out > bare.text && is_digit(out[-1]);
            if (follows_digit && digits != 0 && digits != GROUP_DIGITS)
                *out++ = ' ';
        } else if (starts_with_any(text, minus)) {
            *out++ = '-';
            text += strlen(UNICODE_MINUS);
        } else {
            *out++ = *text++;
        }
    }
    return bare;
}

static bool is_first_group(const char *digits, const char *mark) {
    return mark > digits && mark <= digits + GROUP_DIGITS && *digits != '0';
}

static const char *past_sign(const char *text) {
    return text + (*text == '-' || *text == '+');
}

CellMarks cell_marks(const char *text) {
    if (!strpbrk(text, ".,"))
        return (CellMarks){0};
    const Bare bare = bare_number(text);
    const char *mark = strpbrk(bare.text, ".,");
    if (!mark)
        return (CellMarks){0};
    if (strpbrk(mark + 1, ".,"))
        return (CellMarks){.decimal = other_mark(*mark)};
    const bool ends_with_group = strspn(mark + 1, DIGITS) == GROUP_DIGITS && !mark[1 + GROUP_DIGITS];
    if (ends_with_group && is_first_group(past_sign(bare.text), mark))
        return (CellMarks){.lone = *mark, .ends_with_zero = mark[GROUP_DIGITS] == '0'};
    return (CellMarks){.decimal = *mark};
}

/* False if the mark stands anywhere but between groups. */
static bool drop_grouping(char *text, char mark) {
    const char *first = strchr(text, mark);
    if (!first)
        return true;
    if (!is_first_group(past_sign(text), first))
        return false;
    char *out = text;
    bool is_in_fraction = false;
    for (const char *in = text; *in; in++) {
        is_in_fraction |= *in == other_mark(mark);
        if (*in != mark)
            *out++ = *in;
        else if (is_in_fraction || strspn(in + 1, DIGITS) != GROUP_DIGITS)
            return false;
    }
    *out = '\0';
    return true;
}

Number cell_number(const char *text, char decimal_mark) {
    const Number invalid = {.kind = NUMBER_INVALID};
    Bare bare = bare_number(text);
    if (!drop_grouping(bare.text, other_mark(decimal_mark)))
        return invalid;
    const Number number = number_scan(bare.text, true);
    return bare.text[number.length] ? invalid : number;
}

bool cell_is_number(const char *text) {
    return cell_number(text, '.').kind != NUMBER_INVALID || cell_number(text, ',').kind != NUMBER_INVALID;
}

bool cell_is_blank(const char *text) {
    static const char *const blanks[] = {"",     "-", "\xe2\x80\x93", "\xe2\x80\x94", "NA", "N/A", "NaN",
                                         "null", NULL};
    return !is_digit(*text) && word_index(text, blanks) >= 0;
}
