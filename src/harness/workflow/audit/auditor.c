#include "workflow/audit/auditor.h"

#include <inttypes.h>

#define INDENT "          "

enum { MOST_SHOWN_DIFFERENCES = 20 };

static int differences_of_check(const Auditor *auditor) {
    return auditor->differences - auditor->differences_before;
}

/* Names come from a stranger's files, and must not steer the terminal. */
static void print_line(const char *start, const char *text) {
    fputs(start, stdout);
    for (; *text; text++) {
        if (*text == '\n')
            fputs("\n" INDENT "  ", stdout);
        else
            putchar((unsigned char)*text < ' ' ? '?' : *text);
    }
    putchar('\n');
}

void auditor_difference(Auditor *auditor, const char *pattern, ...) {
    auditor->differences++;
    if (differences_of_check(auditor) > MOST_SHOWN_DIFFERENCES)
        return;
    va_list arguments;
    va_start(arguments, pattern);
    strings_add(auditor->arena, &auditor->remarks, string_format_list(auditor->arena, pattern, arguments));
    va_end(arguments);
}

void auditor_note(Auditor *auditor, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    const char *text = string_format_list(auditor->arena, pattern, arguments);
    va_end(arguments);
    strings_add_format(auditor->arena, &auditor->remarks, "note: %s", text);
}

void auditor_checked(Auditor *auditor, const char *pattern, ...) {
    const int differences = differences_of_check(auditor);
    va_list arguments;
    va_start(arguments, pattern);
    print_line(differences ? "FAILED  " : "ok      ", string_format_list(auditor->arena, pattern, arguments));
    va_end(arguments);
    FOR_EACH (remark, auditor->remarks)
        print_line(INDENT, *remark);
    if (differences > MOST_SHOWN_DIFFERENCES)
        printf(INDENT "and %d more\n", differences - MOST_SHOWN_DIFFERENCES);
    fflush(stdout);
    auditor->remarks = (Strings){0};
    auditor->differences_before = auditor->differences;
}

const char *auditor_run_name(const Auditor *auditor, int number) {
    const Plan *plan = auditor->plan;
    const int cell = cell_of_run(plan, number);
    return string_format(auditor->arena, "%s, %s, seed %" PRIu64, instance_of_cell(plan, cell)->name,
                         variant_of_cell(plan, cell)->label, seed_of_run(plan, number));
}
