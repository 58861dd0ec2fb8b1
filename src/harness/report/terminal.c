#include "report/contents.h"

#include "report/gaps_table.h"
#include "report/grid_answers.h"
#include "report/summaries.h"
#include "report/table_parts.h"
#include "system/message.h"
#include "system/wrap.h"

#include <math.h>
#include <string.h>

enum {
    MOST_LINES = 32,
    MOST_PARTS = 3,
    LINES_OF_A_HEAD = 3,
    MOST_SIDE_BY_SIDE = 8,
    MOST_RANKED = 8,
    LONGEST_BAR = 25,
    MOST_COST_ROWS = 24
};

static const PageSize TERMINAL = {
    .width_of = wrap_width, .column_gap = 2, .width = TERMINAL_COLUMNS, .rows = INT32_MAX};

static void print_costs(const Analysis *analysis) {
    const Plan *plan = analysis->study->plan;
    const Table costs = checkpoint_table(analysis->study, analysis->aggregates, FOR_THE_TERMINAL);
    const bool has_published = table_rows(&costs) > plan_cell_count(plan);
    const bool shows_a_course = plan->variants.count == 1 && plan->columns.count > 1;
    if (table_rows(&costs) > MOST_COST_ROWS || !(has_published || shows_a_course))
        return;
    printf("Cost by %s:\n", UNIT_NAMES[plan->unit]);
    table_print(stdout, &costs, MOST_COST_ROWS);
    putchar('\n');
}

static void print_parts(const TableParts *parts) {
    FOR_EACH (part, *parts) {
        table_print(stdout, part, MOST_LINES);
        putchar('\n');
    }
    wrap_print(stdout, "", 0, parts->items->legend);
}

/* The fullest view that is short enough. False if none is. */
static bool print_gaps(const Analysis *analysis) {
    static const GapsView views[] = {{.most_variants = MOST_SIDE_BY_SIDE, .without_bold = true},
                                     {.most_variants = MOST_SIDE_BY_SIDE,
                                      .without_bold = true,
                                      .without_hits = true,
                                      .without_times = true},
                                     {.most_variants = MOST_SIDE_BY_SIDE,
                                      .without_bold = true,
                                      .without_hits = true,
                                      .without_times = true,
                                      .groups_only = true}};
    const int variants = analysis->study->plan->variants.count;
    if (variants > MOST_SIDE_BY_SIDE)
        return false;
    for (int i = 0; i < COUNT_OF(views); i++) {
        const Table table = gaps_for_readers(analysis->study, &analysis->standings, views[i]);
        const TableParts parts = table_parts(&table, TERMINAL);
        const int lines = parts.count * (table_rows(&table) + LINES_OF_A_HEAD);
        const bool fits = parts.count <= MOST_PARTS && lines <= MOST_LINES;
        const bool is_last_resort = i == COUNT_OF(views) - 1 && (parts.count == 1 || variants == 1);
        if (fits || is_last_resort) {
            print_parts(&parts);
            return true;
        }
    }
    return false;
}

static void print_ranking(const Contents *contents) {
    const Table ranking = contents_ranking(contents);
    table_print(stdout, &ranking, MOST_RANKED);
}

static const char *bar_of(Arena *arena, const Effect *effect, double longest) {
    const int length = effect->share > 0 ? (int)lround(LONGEST_BAR * effect->share / longest) : 0;
    return memset(NEW(arena, char, length + 1), effect->verdict == EFFECT_MATTERS ? '#' : '.',
                  (size_t)length);
}

static void print_opening(const Contents *contents) {
    Arena *arena = contents->analysis->study->arena;
    const EffectList shown = effects_to_show(arena, &contents->analysis->effects);
    if (shown.count == 0)
        return;
    printf("%s\n\n", strings_join(arena, &contents->findings.opening, "\n"));
    double longest = 0;
    FOR_EACH (effect, shown)
        longest = fmax(longest, effect->share);
    Table chart = table_with(arena, "axis,share,,verdict");
    FOR_EACH (effect, shown) {
        table_text(&chart, effect_name(arena, effect));
        table_number(&chart, effect_share_text(arena, effect));
        table_text(&chart, bar_of(arena, effect, longest));
        table_text(&chart, EFFECT_VERDICT_NAMES[effect->verdict]);
    }
    table_print(stdout, &chart, MOST_LINES);
    putchar('\n');
}

void print_contents(const Contents *contents) {
    const Study *study = contents->analysis->study;
    const Plan *plan = study->plan;
    FOR_EACH (caution, contents->findings.cautions)
        message_warn("%s", *caution);
    printf("%s: %d instance%s, %d variant%s, %s\n\n", plan->name, plan->instances.count,
           string_plural(plan->instances.count), plan->variants.count, string_plural(plan->variants.count),
           seeds_text(study));
    print_opening(contents);
    print_costs(contents->analysis);
    if (!print_gaps(contents->analysis))
        print_ranking(contents);
    if (contents->findings.answers.count)
        printf("\n%s\n", strings_join(study->arena, &contents->findings.answers, "\n"));
    FOR_EACH (warning, contents->findings.warnings)
        message_warn("%s", *warning);
}
