#include "system/cell_number.h"

#include "base/words.h"

#include <string.h>
#include <utf8proc.h>

#define DIGITS "0123456789"

enum { GROUP_DIGITS = 3, UNICODE_MINUS = 0x2212, CURLY_APOSTROPHE = 0x2019 };

typedef struct {
    char text[LONGEST_NUMBER + 1];
} Bare;

static bool is_spacing(utf8proc_int32_t symbol) {
    const utf8proc_category_t category = utf8proc_category(symbol);
    if (category == UTF8PROC_CATEGORY_ZS || category == UTF8PROC_CATEGORY_SC ||
        category == UTF8PROC_CATEGORY_CF)
        return true;
    return symbol == '\t' || symbol == '\'' || symbol == CURLY_APOSTROPHE;
}

/* Without currency signs and spacing. A space between digits stays unless it sets off thousands. */
static Bare bare_number(const char *text) {
    Bare bare = {""};
    for (char *out = bare.text; *text;) {
        if (out == bare.text + LONGEST_NUMBER)
            return (Bare){"?"};
        if (*text >= ',' && *text <= '9') {
            *out++ = *text++;
            continue;
        }
        utf8proc_int32_t symbol = 0;
        const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &symbol);
        if (length < 1)
            return (Bare){"?"};
        text += length;
        if (symbol == UNICODE_MINUS || utf8proc_category(symbol) == UTF8PROC_CATEGORY_PD) {
            *out++ = '-';
        } else if (!is_spacing(symbol)) {
            *out++ = (char)(symbol <= 'z' ? symbol : '?');
        } else if (out > bare.text && is_digit(out[-1]) && is_digit(*text) &&
                   strspn(text, DIGITS) != GROUP_DIGITS) {
            *out++ = ' ';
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
    if (!text[strspn(text, DIGITS)])
        return number_scan(text, false);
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

bool cell_is_nonzero(const char *text) {
    return cell_number(text, '.').real != 0 || cell_number(text, ',').real != 0;
}

bool cell_is_blank(const char *text) {
    static const char *const blanks[] = {"", "-", "--", "NA", "N/A", "<NA>", "NaN", "null", NULL};
    return !*text || (!is_digit(*text) && word_index(bare_number(text).text, blanks) >= 0);
}

bool cell_is_cross(const char *text) {
    static const char *const crosses[] = {"x", "×", "*", "/", "\\", "inf", "∞", NULL};
    return !is_digit(*text) && word_index(text, crosses) >= 0;
}
