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
    for (long i = 1; i < on_line && on_line <= LONGEST_HEADER; i++) {
        int64_t ignored = 0;
        if (!scanner_read(&after, &ignored, error))
            return false;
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
    if (count != needed)
        return bad_input(error,
                         "%s:%d: too %s numbers: n = %ld needs %ld matrix entries, but the file has %ld; "
                         "check n and the rows",
                         scanner.name, blamed_line, count < needed ? "few" : "many", n, needed, count);
    return scanner_check_grouping(&scanner, error);
}

qap_instance *instance_parse(const char *name, const char *text, qap_error *error) {
    Scanner scanner = scanner_start(name, text);
    int64_t n = 0;
    Scanner top = scanner, past_titles = scanner;
    scanner_skip_titles(&past_titles, true);
    qap_error cause;
    if (!read_header(&scanner, &n, &cause) || !read_entries(scanner, (long)n, NULL, &cause)) {
        const bool titled = scanner_more(&top) && past_titles.line > top.line;
        bad_input(error, "%s%s", cause.message,
                  titled
                      ? ". The first line has words, so it was taken as a title; n needs a line without any"
                      : "");
        return NULL;
    }
    qap_instance *instance = instance_allocate(n, error);
    if (instance && read_entries(scanner, (long)n, instance->a, error) &&
        instance_check_range(instance, error))
        return instance;
    error_prefix(error, "%s: ", name);
    qap_instance_free(instance);
    return NULL;
}

qap_instance *qap_instance_read(const char *path, qap_error *error) {
    char *text = text_read(path, INSTANCE_FILE_LIMIT, error);
    qap_instance *instance = text ? instance_parse(path, text, error) : NULL;
    free(text);
    return instance;
}
