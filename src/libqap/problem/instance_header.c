#include "problem/instance_header.h"

#include "problem/instance.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_HEADER = 1 + MOST_STATED };

/* Some collections put an optimum or a bound beside n. A longer first line already holds entries. */
bool header_of_plain_line(Scanner top, Header *header, qap_error *error) {
    *header = (Header){.entries = top};
    Scanner *scanner = &header->entries;
    scanner_skip_titles(scanner, true);
    if (!scanner_more(scanner))
        return bad_input(error, "%s: found no line of numbers; an instance is n, then two n-by-n matrices",
                         scanner->name);
    const Scanner start = *scanner;
    if (!scanner_read(scanner, &header->n, error))
        return false;
    if (!instance_check_size(header->n, error))
        return scanner_locate(&start, error);
    const long on_line = scanner_count_line(start);
    const int beside_n = on_line <= LONGEST_HEADER ? (int)on_line - 1 : 0;
    Scanner after = *scanner;
    for (int i = 0; i < beside_n; i++)
        if (!scanner_read_number(&after, &header->stated[i], error))
            return false;
    if (scanner_more(&after)) {
        *scanner = after;
        header->stated_count = beside_n;
    }
    scanner->seen_plain = false;
    return true;
}

static Scanner past_titles(Scanner top) {
    scanner_skip_titles(&top, true);
    scanner_more(&top);
    return top;
}

bool header_has_title(Scanner top) {
    if (!scanner_more(&top))
        return false;
    return past_titles(top).line > top.line;
}

static int64_t whole_at(const char *text) {
    const Number number = number_scan(text, false);
    return number.kind == NUMBER_WHOLE ? number.whole : 0;
}

/* The number after "key =" or "key:" above the entries, or 0. */
static int64_t value_in_titles(Scanner top, const char *key) {
    const char *end = past_titles(top).at;
    const size_t length = strlen(key);
    for (const char *at = top.at; at < end; at++) {
        const bool starts_word = at == top.at || !isalnum((unsigned char)at[-1]);
        if (!starts_word || strncasecmp(at, key, length) != 0)
            continue;
        const char *sign = at + length + strspn(at + length, " \t");
        if (*sign == '=' || *sign == ':')
            return whole_at(sign + 1 + strspn(sign + 1, " \t"));
    }
    return 0;
}

int64_t header_objectives(Scanner top) {
    return value_in_titles(top, "objectives");
}

bool header_of_title(Scanner top, Header *header) {
    static const char *const keys[] = {"n", "size", "facilities", "dimension"};
    if (!header_has_title(top))
        return false;
    *header = (Header){.entries = past_titles(top)};
    for (int i = 0; i < COUNT_OF(keys) && header->n == 0; i++)
        header->n = value_in_titles(top, keys[i]);
    scanner_more(&top);
    if (header->n == 0)
        header->n = whole_at(top.at);
    return instance_check_size(header->n, NULL);
}

bool header_of_shape(Scanner top, int matrices, Header *header) {
    *header = (Header){.entries = past_titles(top)};
    Scanner scanner = header->entries;
    header->n = scanner_count_line(scanner);
    /* This may as well be a header, above a file that has lost a row. */
    if (header->n <= LONGEST_HEADER && whole_at(scanner.at) == header->n)
        return false;
    if (!instance_check_size(header->n, NULL))
        return false;
    for (int64_t row = 0; row < matrices * header->n; row++) {
        if (row == header->n)
            scanner_skip_titles(&scanner, false);
        if (scanner_count_line(scanner) != header->n)
            return false;
        Number ignored;
        for (int64_t column = 0; column < header->n; column++)
            if (!scanner_read_number(&scanner, &ignored, NULL))
                return false;
    }
    return !scanner_more(&scanner);
}
