#include "problem/instance_body.h"

typedef struct {
    long count;
    int first_spare_line; /* of the first number after two matrices; else of the last number */
    bool has_broken_row;  /* a row starts within a line */
    bool has_long_line;
    bool is_set_off[MOST_MATRICES +
                    1];               /* a line without numbers comes before this matrix, or after the last */
    Scanner after[MOST_MATRICES + 1]; /* so many matrices */
} Outline;

static bool outline_numbers(const Header *header, Outline *outline, int *places, qap_error *error) {
    const long n = (long)header->n;
    Scanner scanner = header->entries;
    int last_line = 0;
    outline->first_spare_line = scanner.line;
    for (long matrix = 0, within = 0; scanner_more(&scanner); outline->count++) {
        const bool starts_matrix = within == 0 && matrix <= MOST_MATRICES;
        if (starts_matrix) {
            scanner_skip_titles(&scanner, false);
            if (!scanner_more(&scanner))
                break;
            outline->is_set_off[matrix] = scanner.line > last_line + 1;
            outline->after[matrix] = scanner;
        }
        const bool starts_line = scanner.line > last_line;
        outline->has_long_line |= !starts_line;
        outline->has_broken_row |= !starts_line && within % n == 0;
        last_line = scanner.line;
        if (outline->count <= 2 * n * n)
            outline->first_spare_line = scanner.line;
        Number number;
        qap_error cause;
        if (!scanner_read_number(&scanner, &number, &cause))
            return bad_input(error, "%s (entry %ld of %ld)", cause.message, outline->count + 1, 2 * n * n);
        if (matrix < MOST_MATRICES)
            places[matrix] = MAX(places[matrix], number.places);
        if (++within == n * n) {
            matrix++;
            within = 0;
        }
    }
    return scanner_check_grouping(&scanner, error);
}

/* A stray number shifts all that follow it, and the lines show that. */
static bool lines_agree(const Outline *outline, int parts) {
    if (outline->has_long_line && !outline->has_broken_row)
        return true;
    for (int part = 1; part < parts; part++)
        if (!outline->is_set_off[part])
            return false;
    return true;
}

static bool has_form(const Outline *outline, long n, int matrices, long trailing) {
    if (outline->count != matrices * n * n + trailing)
        return false;
    if (matrices == 2 && trailing == 0)
        return true;
    if (trailing > 1)
        return true; /* a permutation and its cost vouch for the matrices */
    return n > 1 && lines_agree(outline, matrices + (int)trailing);
}

static bool wrong_count(const Header *header, const Outline *outline, qap_error *error) {
    const long n = (long)header->n;
    const long needed = 2 * n * n;
    const char *advice = "check n and the rows";
    if (n > 2 && outline->count > MOST_MATRICES * n * n && outline->count % (n * n) == 0)
        advice = "several flow matrices make a multi-objective problem, which qapbench does not solve";
    return bad_input(error,
                     "%s:%d: too %s numbers: n = %ld needs %ld matrix entries, but the file has %ld; %s",
                     header->entries.name, outline->first_spare_line,
                     outline->count < needed ? "few" : "many", n, needed, outline->count, advice);
}

bool body_survey(const Header *header, Body *body, qap_error *error) {
    *body = (Body){0};
    Outline outline = {0};
    if (!outline_numbers(header, &outline, body->places, error))
        return false;
    const long n = (long)header->n;
    const long trailers[] = {0, 1, n + 1};
    for (body->matrices = 2; body->matrices <= MOST_MATRICES; body->matrices++) {
        for (int i = 0; i < COUNT_OF(trailers); i++) {
            body->trailing = trailers[i];
            body->trailer = outline.after[body->matrices];
            if (has_form(&outline, n, body->matrices, body->trailing))
                return true;
        }
    }
    return wrong_count(header, &outline, error);
}

static bool read_matrix(Scanner *scanner, int n, int places, int64_t *entries, qap_error *error) {
    scanner_skip_titles(scanner, false);
    for (int i = 0; i < n * n; i++) {
        Number number;
        if (!scanner_read_number(scanner, &number, error))
            return false;
        if (!number_in_units(number, places, &entries[i]))
            return instance_too_precise(error);
    }
    return true;
}

static bool fill(qap_instance *instance, Scanner scanner, const Body *body, qap_error *error) {
    const int *places = body->places;
    const bool has_linear = body->matrices == MOST_MATRICES;
    const int decimals = MAX(places[0] + places[1], has_linear ? places[2] : 0);
    if (decimals > MOST_PLACES)
        return instance_too_precise(error);
    instance->unit.decimals = decimals;
    if (!read_matrix(&scanner, instance->n, places[0], instance->a, error))
        return false;
    if (!read_matrix(&scanner, instance->n, decimals - places[0], instance->b, error))
        return false;
    if (has_linear && !instance_add_linear(instance, error))
        return false;
    if (has_linear && !read_matrix(&scanner, instance->n, decimals, instance->linear, error))
        return false;
    return instance_check_range(instance, error);
}

qap_instance *body_read(const Header *header, const Body *body, qap_error *error) {
    qap_instance *instance = instance_allocate(header->n, error);
    if (instance && fill(instance, header->entries, body, error))
        return instance;
    qap_instance_free(instance);
    error_prefix(error, "%s: ", header->entries.name);
    return NULL;
}
