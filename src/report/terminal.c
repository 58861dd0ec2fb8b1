#include "report/contents.h"
#include "support/message.h"

#include <stdlib.h>

enum { MOST_ROWS = 60 };

/* Files keep every digit; a terminal needs few. */
static void shorten_numbers(Table *table, int first_column, int end_column, bool significant) {
    for (int i = 0; i < table->fields.count; i++) {
        Field *field = &table->fields.items[i];
        const int column = i % table->columns.count;
        if (column < first_column || column >= end_column || !*field->text)
            continue;
        const double value = strtod(field->text, NULL);
        field->text =
            significant ? significant_text(table->arena, value, 2) : fixed_text(table->arena, value, 3);
    }
}

static void print_statistics(const Contents *contents) {
    const Plan *plan = contents->study->plan;
    Table stats =
        table_select(&contents->stats, "instance,variant,mean_gap_difference=gap difference,ci_low=95 % "
                                       "from,ci_high=to,a12=A12,p_holm=p (Holm),verdict");
    shorten_numbers(&stats, 2, 6, false);
    shorten_numbers(&stats, 6, 7, true);
    printf("\nFinal gap in percent, against %s:\n", plan->variants.items[plan->baseline].label);
    table_print(stdout, &stats, MOST_ROWS);
    Table ranks = table_select(&contents->ranks, "variant,mean_rank=mean rank,mean_gap_percent=mean gap");
    shorten_numbers(&ranks, 1, 3, false);
    putchar('\n');
    table_print(stdout, &ranks, MOST_ROWS);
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
        warn("%s", *warning);
}
