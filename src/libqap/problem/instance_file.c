#include "problem/instance_file.h"

#include "base/text.h"
#include "problem/scanner.h"

#include <stdlib.h>

enum { LONGEST_HEADER = 3 };

/* Some collections put an optimum or a bound beside n. A longer first line already holds entries. */
static bool read_header(Scanner *scanner, int64_t *n, qap_error *error) {
    scanner_skip_titles(scanner, true);
    if (!scanner_more(scanner))
        return bad_input(error, "%s: found no line of numbers; an instance is n, then two n-by-n matrices",
                         scanner->name);
    const Scanner start = *scanner;
    if (!scanner_read(scanner, n, error))
        return false;
    if (!instance_check_size(*n, error))
        return scanner_locate(&start, error);
    const long on_line = scanner_count_line(start);
    Scanner after = *scanner;
    if (on_line <= LONGEST_HEADER) {
        for (long i = 1; i < on_line; i++) {
            int64_t ignored = 0;
            if (!scanner_read(&after, &ignored, error))
                return false;
        }
    }
    if (scanner_more(&after))
        *scanner = after;
    scanner->seen_plain = false;
    return true;
}

/* With NULL `entries` it only checks, so that a wrong n allocates nothing. */
static bool read_entries(Scanner scanner, long n, int64_t *entries, qap_error *error) {
    const long needed = 2 * n * n;
    long count = 0;
    int blamed_line = scanner.line;
    for (; scanner_more(&scanner); count++) {
        if (count == 0 || count == n * n)
            scanner_skip_titles(&scanner, false);
        int64_t value = 0;
        qap_error cause;
        if (!scanner_read(&scanner, &value, &cause))
            return bad_input(error, "%s (entry %ld of %ld)", cause.message, count + 1, needed);
        if (count <= needed)
            blamed_line = scanner.line;
        if (entries && count < needed)
            entries[count] = value;
    }
    if (count != needed) {
        const char *amount = count < needed ? "few" : "many";
        return bad_input(error,
                         "%s:%d: too %s numbers: n = %ld needs %ld matrix entries, but the file has %ld; "
                         "check n and the rows",
                         scanner.name, blamed_line, amount, n, needed, count);
    }
    return scanner_check_grouping(&scanner, error);
}

static bool starts_with_title(Scanner scanner) {
    Scanner past_titles = scanner;
    scanner_skip_titles(&past_titles, true);
    if (!scanner_more(&scanner))
        return false;
    return past_titles.line > scanner.line;
}

static bool check_text(Scanner *scanner, int64_t *n, qap_error *error) {
    if (!read_header(scanner, n, error))
        return false;
    return read_entries(*scanner, (long)*n, NULL, error);
}

static qap_instance *build_instance(Scanner scanner, int64_t n, qap_error *error) {
    qap_instance *instance = instance_allocate(n, error);
    if (!instance)
        return NULL;
    if (!read_entries(scanner, (long)n, instance->a, error)) {
        qap_instance_free(instance);
        return NULL;
    }
    if (!instance_check_range(instance, error)) {
        qap_instance_free(instance);
        return NULL;
    }
    return instance;
}

qap_instance *instance_parse(const char *name, const char *text, qap_error *error) {
    const Scanner top = scanner_start(name, text);
    Scanner scanner = top;
    int64_t n = 0;
    qap_error cause;
    if (!check_text(&scanner, &n, &cause)) {
        const char *hint = "";
        if (starts_with_title(top))
            hint = ". The first line has words, so it was taken as a title; n needs a line without any";
        bad_input(error, "%s%s", cause.message, hint);
        return NULL;
    }
    qap_instance *instance = build_instance(scanner, n, error);
    if (!instance)
        error_prefix(error, "%s: ", name);
    return instance;
}

qap_instance *qap_instance_read(const char *path, qap_error *error) {
    char *text = text_read(path, INSTANCE_FILE_LIMIT, error);
    if (!text)
        return NULL;
    qap_instance *instance = instance_parse(path, text, error);
    free(text);
    return instance;
}
