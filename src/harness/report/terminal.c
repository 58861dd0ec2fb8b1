#include "report/contents.h"
#include "system/message.h"

enum { MOST_ROWS = 60 };

static void print_statistics(const Contents *contents) {
    const Plan *plan = contents->study->plan;
    const Table evidence =
        table_select(&contents->evidence, "instance,variant,difference,95 % from,to,A12,p (Holm),verdict");
    printf("\nMean final gap in percent, against %s:\n", plan->variants.items[plan->baseline].label);
    table_print(stdout, &evidence, MOST_ROWS);
    putchar('\n');
    table_print(stdout, &contents->ranking, MOST_ROWS);
}

void print_contents(const Contents *contents) {
    const Plan *plan = contents->study->plan;
    printf("%s: cost by %s, over %s\n", plan->name, UNIT_NAMES[plan->unit], seeds_text(contents->study));
    table_print(stdout, &contents->beside_published, MOST_ROWS);
    if (plan->variants.count > 1)
        print_statistics(contents);
    if (contents->findings.answers.count)
        printf("\n%s\n", strings_join(contents->study->arena, &contents->findings.answers, "\n"));
    FOR_EACH (warning, contents->findings.warnings)
        message_warn("%s", *warning);
}
