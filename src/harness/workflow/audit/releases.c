/* What the tables of earlier releases had, and where they computed otherwise than this one. */
#include "system/paths.h"
#include "workflow/audit/table_pair.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

enum { NOT_WRITTEN = 0, NO_CSV = -1, BY_CHECKPOINTS = -2, COLUMNS_BEFORE_CHECKPOINTS = 3 };

enum { LAST_FORMAT_OF_1_0 = 1, LAST_FORMAT_OF_1_1 = 2 }; /* of plans */
enum { LONGEST_HEADER = 4096 };

typedef struct {
    const char *name;
    int columns[RELEASE_THIS];
} ReleasedTable;

/* This is history: a new table gets no row. */
static const ReleasedTable RELEASED_TABLES[] = {
    {"runs.csv", {41, 61}},
    {"checkpoints.csv", {5, 5}},
    {"summary.csv", {12, 12}},
    {"table.csv", {BY_CHECKPOINTS, BY_CHECKPOINTS}},
    {"table.md", {NO_CSV, NO_CSV}},
    {"table.tex", {NO_CSV, NO_CSV}},
    {"comparison.csv", {7, 8}},
    {"stats.csv", {14, 15}},
    {"ranks.csv", {6, 6}},
    {"targets.csv", {9, 9}},
    {"provenance.csv", {7, 7}},
    {"gaps.csv", {NOT_WRITTEN, 12}},
    {"gaps.md", {NOT_WRITTEN, NO_CSV}},
    {"gaps.tex", {NOT_WRITTEN, NO_CSV}},
    {"checkpoint-stats.csv", {NOT_WRITTEN, 16}},
    {"pairs.csv", {NOT_WRITTEN, 7}},
    {"layouts.csv", {NOT_WRITTEN, 6}},
};

static int columns_in(Release release, const char *name) {
    for (int i = 0; i < COUNT_OF(RELEASED_TABLES); i++)
        if (strcmp(RELEASED_TABLES[i].name, name) == 0)
            return RELEASED_TABLES[i].columns[release];
    return NOT_WRITTEN;
}

static const char *first_line(Arena *arena, const char *folder, const char *name) {
    FILE *file = fopen(path_join(arena, folder, name), "re");
    if (!file)
        return "";
    const char *line = fgets(NEW(arena, char, LONGEST_HEADER), LONGEST_HEADER, file);
    fclose(file);
    return line ? line : "";
}

/* A release opens no plan that is newer than its own. 1.1.0 may have rebuilt the tables of 1.0.0. */
Release earliest_possible_release(const Auditor *auditor) {
    if (auditor->plan->format > LAST_FORMAT_OF_1_1)
        return RELEASE_THIS;
    if (auditor->plan->format > LAST_FORMAT_OF_1_0)
        return RELEASE_1_1;
    const char *header = first_line(auditor->arena, auditor->results->folder, "runs.csv");
    return strstr(header, "time_to_best_seconds") ? RELEASE_1_1 : RELEASE_1_0;
}

bool release_wrote(Release release, const char *name) {
    return release == RELEASE_THIS || columns_in(release, name) != NOT_WRITTEN;
}

int released_columns(const TablePair *pair, int present_columns) {
    if (pair->release == RELEASE_THIS || !release_wrote(pair->release, pair->name))
        return present_columns;
    const int columns = columns_in(pair->release, pair->name);
    if (columns == BY_CHECKPOINTS)
        return COLUMNS_BEFORE_CHECKPOINTS + pair->auditor->plan->columns.count;
    return columns;
}

/* It subtracted mean gaps, so differences that are equal on paper could differ in their last bit. */
static Contrast pair_in_1_1(const Study *study, int variant, int other) {
    LIST(double) differences = {0};
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        const double difference =
            outcome_of(study, instance, variant)->mean_gap - outcome_of(study, instance, other)->mean_gap;
        if (!isnan(difference))
            *PUSH(study->arena, differences) = difference;
    }
    return contrast_of_differences((Sample){differences.items, differences.count});
}

/* It took twins for new evidence. */
static void test_across_as_in_1_1(const Study *study, Ablation *ablation) {
    const int count = ablation->ranked;
    ablation->distinct = count;
    if (isnan(ablation->p_across))
        return;
    if (count == 2) {
        ablation->p_across = pair_in_1_1(study, study->ranking[0], study->ranking[1]).test.p;
        return;
    }
    const double *gaps = mean_gaps_of(study, study->ranking, count);
    ablation->p_across = friedman_test(gaps, ablation->blocks, count, NEW(study->arena, double, count));
}

/* It left out a baseline that was not among the best. */
static void test_pairs_as_in_1_1(const Study *study, int ranked, Pairs *pairs) {
    const int paired = MIN(ranked, MOST_PAIRED_VARIANTS);
    pairs->count = paired * (paired - 1) / 2;
    for (int i = 0; i < pairs->count; i++)
        if (pairs->contrasts[i].verdict != VERDICT_NOT_COMPARABLE)
            pairs->contrasts[i] = pair_in_1_1(study, pairs->variant[i], pairs->other[i]);
    judge_pairs(pairs);
}

Analysis analysis_as_in_1_1(Arena *arena, Results *results) {
    /* It believed every time at which a command printed. */
    for (int number = 0; number < plan_slot_count(results->plan); number++)
        for (Run *run = results->stored[number]; run; run = run->by_other_build)
            run->is_untimed = false;

    Analysis analysis = analysis_of(arena, results);
    if (!analysis.ablation)
        return analysis;
    test_across_as_in_1_1(analysis.study, analysis.ablation);
    test_pairs_as_in_1_1(analysis.study, analysis.ablation->ranked, &analysis.pairs);
    return analysis;
}

static bool is_left_out_now(const Study *study, const CsvRow *row) {
    enum { INSTANCE, VARIANT, CHECKPOINT };
    const Plan *plan = study->plan;
    const double checkpoint = number_parse(csv_field(row, CHECKPOINT)).real;
    FOR_EACH (figures, plan->published) {
        const char *instance = plan->instances.items[figures->instance].name;
        if (figures->checkpoint == checkpoint && strcmp(instance, csv_field(row, INSTANCE)) == 0)
            return !publications_at(&study->published, figures->instance, figures->algorithm, checkpoint);
    }
    return false;
}

/* 1.0.0 also compared with published values that cannot be costs. */
static void drop_false_comparisons(const TablePair *pair, CsvRows *stored) {
    int kept = 1;
    for (int row = 1; row < stored->count; row++)
        if (!is_left_out_now(pair->analysis->study, &stored->items[row]))
            stored->items[kept++] = stored->items[row];
    if (kept < stored->count)
        auditor_note(pair->auditor,
                     "this release leaves out %d of the rows of %s, whose published values look like gaps",
                     stored->count - kept, pair->name);
    stored->count = kept;
}

/* 1.0.0 also tested across instances where the runs are not comparable. */
static void drop_false_test(const TablePair *pair, CsvRows *stored) {
    enum { P_VALUE = 5 };
    if (!pair->analysis->ablation->obstacle)
        return;
    auditor_note(pair->auditor, "the p_value of %s is void, since %s", pair->name,
                 pair->analysis->ablation->obstacle);
    for (int row = 1; row < stored->count; row++)
        if (stored->items[row].fields.count > P_VALUE)
            stored->items[row].fields.items[P_VALUE] = "";
}

static double tie_sum(Arena *arena, Sample x, Sample y) {
    const int total = x.count + y.count;
    double *values = NEW(arena, double, total);
    memcpy(values, x.values, sizeof(double) * (size_t)x.count);
    memcpy(values + x.count, y.values, sizeof(double) * (size_t)y.count);
    return replace_by_ranks(values, total);
}

/* Mann and Whitney's test was exact only for few values without ties, and normal otherwise. */
static Contrast contrast_in_1_0(Arena *arena, Sample x, Sample y) {
    enum { EXACT_SIDE = 8, EXACT_TOTAL = 2000 };
    Contrast contrast = contrast_of(x, y);
    if (contrast.verdict == VERDICT_NO_DATA)
        return contrast;
    const double ties = tie_sum(arena, x, y);
    const double total = x.count + y.count;
    if (ties == 0 && MIN(x.count, y.count) <= EXACT_SIDE && total <= EXACT_TOTAL)
        return contrast;
    const double pairs = (double)x.count * y.count;
    const double variance = pairs / 12 * (total + 1 - ties / (total * (total - 1)));
    const double distance = fabs(contrast.test.a12 - 0.5) * pairs - 0.5;
    contrast.test.p = variance > 0 ? fmin(1, 2 * gsl_cdf_ugaussian_Q(distance / sqrt(variance))) : 1;
    return contrast;
}

/* One for each row of stats.csv. A verdict also had to pass with the lowest p that so few runs allow. */
static const Contrast *contrasts_in_1_0(Arena *arena, const Study *study, int *count) {
    const Plan *plan = study->plan;
    Contrast *contrasts = NEW(arena, Contrast, plan_cell_count(plan));
    Contrast *floored = NEW(arena, Contrast, plan_cell_count(plan));
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        if (cell % plan->variants.count == plan->baseline)
            continue;
        const Outcome *baseline = outcome_of(study, cell / plan->variants.count, plan->baseline);
        const int row = (*count)++;
        contrasts[row] = contrast_in_1_0(arena, study->outcomes[cell].gaps, baseline->gaps);
        floored[row] = contrasts[row];
        floored[row].test.p = fmax(contrasts[row].test.p, contrasts[row].smallest_p);
    }
    judge_contrasts(contrasts, *count);
    judge_contrasts(floored, *count);
    for (int row = 0; row < *count; row++)
        contrasts[row].verdict = floored[row].verdict;
    return contrasts;
}

static bool reads_as(const char *text, double value) {
    static const double PRINTED_PRECISION = 1e-5;
    if (isnan(value))
        return !*text;
    return *text && fabs(number_parse(text).real - value) <= PRINTED_PRECISION * value;
}

/* Each stored test that is just what 1.0.0 computed gives way to today's. */
static void correct_tests(const TablePair *pair, CsvRows *stored, const CsvRows *fresh) {
    enum { P_VALUE = 11, P_HOLM, VERDICT };
    int count = 0;
    const Contrast *contrasts = contrasts_in_1_0(pair->arena, pair->analysis->study, &count);
    auditor_note(pair->auditor, "p_value, p_holm and verdict of stats.csv now come from the exact test");
    for (int i = 0; i < MIN(count, MIN(stored->count, fresh->count) - 1); i++) {
        CsvRow *row = &stored->items[i + 1];
        const char *verdict = csv_field(row, VERDICT);
        if (strcmp(verdict, VERDICT_NAMES[contrasts[i].verdict]) != 0)
            continue;
        if (!reads_as(csv_field(row, P_VALUE), contrasts[i].test.p))
            continue;
        if (!reads_as(csv_field(row, P_HOLM), contrasts[i].p_holm))
            continue;
        for (int column = P_VALUE; column <= VERDICT; column++)
            row->fields.items[column] = csv_field(&fresh->items[i + 1], column);
        if (strcmp(verdict, csv_field(row, VERDICT)) != 0)
            auditor_note(pair->auditor, "%s:%d: the verdict '%s' is now '%s'", pair->name, row->line, verdict,
                         csv_field(row, VERDICT));
    }
}

void allow_for_1_0(const TablePair *pair, CsvRows *stored, const CsvRows *fresh) {
    if (strcmp(pair->name, "comparison.csv") == 0)
        drop_false_comparisons(pair, stored);
    if (strcmp(pair->name, "ranks.csv") == 0)
        drop_false_test(pair, stored);
    if (strcmp(pair->name, "stats.csv") == 0)
        correct_tests(pair, stored, fresh);
}
