#include "problem/scanner.h"

#include "base/number.h"

#include <string.h>

static const char UNICODE_MINUS[] = "\xe2\x88\x92";

enum { UNICODE_MINUS_BYTES = sizeof UNICODE_MINUS - 1, GROUP_DIGITS = 3, LONGEST_QUOTED = 40 };

static bool starts_comment(const char *at) {
    return *at == '#' || *at == '%' || (at[0] == '/' && at[1] == '/');
}

static bool is_separator(const Scanner *scanner, char c) {
    if (c == ',')
        return !scanner->decimal_comma;
    const bool is_space = c == ' ' || (c >= '\t' && c <= '\r');
    return is_space || c == ';' || c == '"' || c == '[' || c == ']';
}

/* A percent sign inside a token starts no comment. */
static bool ends_token(const Scanner *scanner, const char *at) {
    if (!*at || is_separator(scanner, *at))
        return true;
    return *at != '%' && starts_comment(at);
}

static size_t token_length(const Scanner *scanner) {
    const char *end = scanner->at;
    while (!ends_token(scanner, end))
        end++;
    return (size_t)(end - scanner->at);
}

static Number token_number(const Scanner *scanner, size_t length) {
    size_t sign = 0;
    if (*scanner->at == UNICODE_MINUS[0] && strncmp(scanner->at, UNICODE_MINUS, UNICODE_MINUS_BYTES) == 0)
        sign = UNICODE_MINUS_BYTES;
    Number number = number_scan(scanner->at + sign, scanner->decimal_comma);
    if (number.length + sign != length)
        number.kind = NUMBER_INVALID;
    if (sign > 0 && strchr("+-", scanner->at[sign]))
        number.kind = NUMBER_INVALID;
    if (sign > 0)
        number = number_negated(number);
    return number;
}

static bool is_row_of_fields(const char *line, size_t length) {
    if (strspn(line, "0123456789+-.,;eE\" \t") != length)
        return false;
    const size_t first_end = strcspn(line, ";\t\n");
    const size_t second_start = first_end + strspn(line + first_end, "; \t");
    return second_start < length;
}

/* True when a line of numbers has commas between digits and, between the numbers, semicolons or tabs. */
static bool has_decimal_commas(const char *text) {
    const char *comma = strchr(text, ',');
    while (comma) {
        const char *line = comma;
        while (line > text && line[-1] != '\n')
            line--;
        line += strspn(line, " \t");
        const size_t length = strcspn(line, "\n");
        const bool follows_digit = comma > line && is_digit(comma[-1]);
        const bool between_digits = follows_digit && is_digit(comma[1]);
        if (between_digits && is_row_of_fields(line, length))
            return true;
        text = line + length;
        comma = strchr(text, ',');
    }
    return false;
}

Scanner scanner_start(const char *name, const char *text) {
    return (Scanner){
        .name = name, .at = text, .line_start = text, .line = 1, .decimal_comma = has_decimal_commas(text)};
}

bool scanner_more(Scanner *scanner) {
    for (;;) {
        if (starts_comment(scanner->at))
            scanner->at += strcspn(scanner->at, "\n");
        if (!is_separator(scanner, *scanner->at))
            return *scanner->at != '\0';
        if (*scanner->at == '\n') {
            scanner->line++;
            scanner->line_start = scanner->at + 1;
        }
        scanner->at++;
    }
}

/* Moves past the next token's line and counts its tokens and its words. */
static long pass_line(Scanner *scanner, long *words) {
    long tokens = 0;
    *words = 0;
    scanner_more(scanner);
    const int line = scanner->line;
    while (scanner_more(scanner)) {
        if (scanner->line != line)
            break;
        const size_t length = token_length(scanner);
        if (token_number(scanner, length).kind == NUMBER_INVALID)
            (*words)++;
        scanner->at += length;
        tokens++;
    }
    return tokens;
}

long scanner_count_line(Scanner scanner) {
    long words = 0;
    return pass_line(&scanner, &words);
}

void scanner_skip_titles(Scanner *scanner, bool with_numbers) {
    Scanner ahead = *scanner;
    for (;;) {
        long words = 0;
        const long tokens = pass_line(&ahead, &words);
        const bool has_numbers = words < tokens;
        if (words == 0)
            return;
        if (has_numbers && !with_numbers)
            return;
        *scanner = ahead;
    }
}

static void note_grouping(Scanner *scanner, size_t length) {
    const char *token = scanner->at;
    if (*token == UNICODE_MINUS[0])
        token += strlen(UNICODE_MINUS);
    else if (*token == '-' || *token == '+')
        token++;
    const size_t size = length - (size_t)(token - scanner->at);
    size_t digits = 0;
    while (is_digit(token[digits]))
        digits++;
    if (digits == size) {
        scanner->seen_plain = true;
        return;
    }
    if (!strchr(".,", token[digits]))
        return;
    const bool leads_a_group = *token != '0' && digits >= 1 && digits <= GROUP_DIGITS;
    if (!leads_a_group || size != digits + 1 + GROUP_DIGITS) {
        scanner->seen_decimal = true;
    } else if (!scanner->grouped) {
        scanner->grouped = scanner->at;
        scanner->grouped_line = scanner->line;
    }
}

static bool read_token(Scanner *scanner, bool allows_decimals, Number *number, qap_error *error) {
    static const char *const problems[] = {[NUMBER_FRACTIONAL] = "is not a whole number",
                                           [NUMBER_TOO_LARGE] =
                                               "would overflow 64 bits; scale the entries down",
                                           [NUMBER_INVALID] = "is not a number; start a comment with #"};
    if (!scanner_more(scanner)) {
        bad_input(error, "expected a number, but the text ends");
        return scanner_locate(scanner, error);
    }
    const size_t length = token_length(scanner);
    *number = token_number(scanner, length);
    const bool is_decimal = allows_decimals && number->kind == NUMBER_FRACTIONAL;
    if (number->kind != NUMBER_WHOLE && !is_decimal) {
        bad_input(error, "'%.*s' %s", (int)MIN(length, LONGEST_QUOTED), scanner->at, problems[number->kind]);
        return scanner_locate(scanner, error);
    }
    note_grouping(scanner, length);
    scanner->at += length;
    return true;
}

bool scanner_read_number(Scanner *scanner, Number *number, qap_error *error) {
    return read_token(scanner, true, number, error);
}

bool scanner_read(Scanner *scanner, int64_t *value, qap_error *error) {
    Number number;
    if (!read_token(scanner, false, &number, error))
        return false;
    *value = number.whole;
    return true;
}

bool scanner_check_grouping(const Scanner *scanner, qap_error *error) {
    if (!scanner->grouped || !scanner->seen_plain || scanner->seen_decimal)
        return true;
    const int length = (int)strcspn(scanner->grouped, ".,") + 1 + GROUP_DIGITS;
    return bad_input(error,
                     "%s:%d: '%.*s' may have a decimal mark or a thousands separator; write it without, or "
                     "with a fourth decimal",
                     scanner->name, scanner->grouped_line, length, scanner->grouped);
}

bool scanner_locate(const Scanner *scanner, qap_error *error) {
    return add_context(error, "%s:%d:%ld: ", scanner->name, scanner->line,
                       (long)(scanner->at - scanner->line_start) + 1);
}
