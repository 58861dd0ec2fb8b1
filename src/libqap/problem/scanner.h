/* The numbers of an instance or solution file, past separators, comments and titles. */
#ifndef PROBLEM_SCANNER_H
#define PROBLEM_SCANNER_H

#include "base/error.h"
#include "base/number.h"

typedef struct {
    const char *name; /* for messages */
    const char *at;
    const char *line_start;
    int line;
    bool decimal_comma;  /* semicolons or tabs separate, so a comma belongs to its number */
    bool seen_plain;     /* a number without a decimal mark has been read */
    bool seen_decimal;   /* and one whose mark cannot be a thousands separator */
    const char *grouped; /* the first number written like 1.000, and its line */
    int grouped_line;
} Scanner;

Scanner scanner_start(const char *name, const char *text);

/* Moves to the next token; false at the end of the text. */
bool scanner_more(Scanner *scanner);

/* Skips lines with words. `with_numbers` also skips such lines as "Problem 12". */
void scanner_skip_titles(Scanner *scanner, bool with_numbers);

/* The tokens from the next one to the end of its line. */
long scanner_count_line(Scanner scanner);

/* The first takes decimals too. */
bool scanner_read_number(Scanner *scanner, Number *number, qap_error *error);
bool scanner_read(Scanner *scanner, int64_t *value, qap_error *error);

/* Fails when a number such as 1.500 stood among plain ones, and nothing shows what its mark means. */
bool scanner_check_grouping(const Scanner *scanner, qap_error *error);

/* Puts "name:line:column: " before the message; always false. */
bool scanner_locate(const Scanner *scanner, qap_error *error);

#endif
