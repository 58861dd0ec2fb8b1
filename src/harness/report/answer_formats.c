#include "report/answer_formats.h"

#include "analysis/study.h"
#include "report/solutions.h"
#include "report/table.h"
#include "system/text_fields.h"

#include <inttypes.h>
#include <math.h>

static void put_problem(FILE *out, const Answer *answer) {
    const Layout *layout = answer->layout;
    fprintf(out, "instance     %s\n", answer->instance.name);
    if (!answer->shows_names) {
        fprintf(out, "n            %d\n", answer->instance.n);
        return;
    }
    fprintf(out, "size         %d firm%s on %d site%s\n", layout->problem.firms,
            string_plural(layout->problem.firms), layout->problem.sites,
            string_plural(layout->problem.sites));
    const int decimals = layout->problem.distances.decimals;
    if (layout->points.entries)
        fprintf(out, "distances    %s, to %d decimal%s\n", METRIC_NAMES[layout->metric], decimals,
                string_plural(decimals));
}

static void put_start(FILE *out, const Answer *answer) {
    const CostUnit unit = answer->instance.unit;
    const int64_t saved = answer->start_cost - answer->progress.cost;
    fprintf(out, "start        %s", cost_text(unit, answer->start_cost).text);
    if (saved == 0) {
        fputs(", and nothing better was found\n", out);
        return;
    }
    fprintf(out, "; this %s %s", unit.is_maximised ? "gains" : "saves",
            cost_text(cost_unit_unsigned(unit), saved).text);
    if (!isnan(answer_saving(answer)))
        fprintf(out, " (%.1f %%)", answer_saving(answer));
    fprintf(out, " and moves %d firm%s\n", answer_moves(answer), string_plural(answer_moves(answer)));
}

static void put_bound(FILE *out, const Answer *answer) {
    const CostUnit unit = answer->instance.unit;
    const char *side = unit.is_maximised ? "below" : "above";
    fprintf(out, "%s bound  %s, so this is ", unit.is_maximised ? "upper" : "lower",
            cost_text(unit, answer->bound).text);
    const double gap = answer_worst_gap(answer);
    if (answer_meets_bound(answer))
        fputs("optimal\n", out);
    else if (isnan(gap))
        fprintf(out, "at most %s %s the optimum\n",
                cost_text(cost_unit_unsigned(unit), answer->progress.cost - answer->bound).text, side);
    else
        fprintf(out, "at most %.2f %% %s the optimum\n", ceil(100 * gap) / 100, side);
}

static void put_quality(FILE *out, const Answer *answer) {
    const PlanInstance *instance = &answer->instance;
    fprintf(out, "cost         %s%s\n", cost_text(instance->unit, answer->progress.cost).text,
            instance->unit.is_maximised ? " (maximised)" : "");
    if (instance->has_best_known)
        fprintf(out, "best known   %s\n", cost_text(instance->unit, instance->best_known).text);
    const double gap = gap_to_best_known((long double)answer->progress.cost, instance);
    if (!isnan(gap))
        fprintf(out, "gap          %.3f %%\n", gap);
    if (instance->data->start)
        put_start(out, answer);
    if (answer->has_bound)
        put_bound(out, answer);
}

static void put_work(FILE *out, const Answer *answer) {
    fprintf(out, "iterations   %" PRId64 "\nsteps        %" PRId64 "\n", answer->progress.iterations,
            answer->progress.steps);
    if (answer->threads > 1)
        fprintf(out, "threads      %d, each with a search of its own\n", answer->threads);
    fprintf(out, "cpu seconds  %.3f\nkernel       %s\n", answer->seconds, answer->kernel);
}

static void put_empty_sites(FILE *out, Arena *arena, const Answer *answer) {
    Strings empty = {0};
    for (int site = 0; site < answer->instance.n; site++)
        if (answer->firm_at[site] >= answer->layout->problem.firms)
            strings_add(arena, &empty, answer->layout->sites.sorted.items[site]);
    if (empty.count > 0)
        fprintf(out, "\nLeft empty: %s\n", strings_abridged(arena, empty));
}

static void put_assignment(FILE *out, const Answer *answer) {
    const Layout *layout = answer->layout;
    const qap_instance *data = answer->instance.data;
    const char *const *sites = layout->sites.sorted.items;
    Arena arena = {0};
    int *site_of = NEW(&arena, int, data->n);
    int *site_before = NEW(&arena, int, data->n);
    invert_permutation(answer->firm_at, data->n, site_of);
    invert_permutation(data->start ? data->start : answer->firm_at, data->n, site_before);
    const bool has_remarks = data->fixed || data->start;
    Table table = table_with(&arena, has_remarks ? "firm,site,note" : "firm,site");
    for (int i = 0; i < layout->problem.firms; i++) {
        const int firm = layout->firms.as_written[i];
        table_text(&table, layout->firms.sorted.items[firm]);
        table_text(&table, sites[site_of[firm]]);
        if (data->fixed && data->fixed[site_of[firm]] == firm)
            table_text(&table, "fixed");
        else if (site_before[firm] != site_of[firm])
            table_text(&table, string_format(&arena, "from %s", sites[site_before[firm]]));
        else if (has_remarks)
            table_text(&table, "");
    }
    fputc('\n', out);
    table_print(out, &table, layout->problem.firms);
    put_empty_sites(out, &arena, answer);
    arena_release(&arena);
}

void answer_as_text(FILE *out, const Answer *answer) {
    put_problem(out, answer);
    fprintf(out, "seed         %" PRIu64 "\n", answer->seed);
    put_quality(out, answer);
    put_work(out, answer);
    if (answer->shows_names) {
        put_assignment(out, answer);
        return;
    }
    fputs("direction    the firm on each site; if the file has the flows first, the site of each firm\n",
          out);
    fputs("permutation  ", out);
    permutation_print(out, answer->firm_at, answer->instance.n, " ");
    fputc('\n', out);
}

void answer_as_solution(FILE *out, const Answer *answer) {
    solution_print(out, answer->instance.unit, answer->progress.cost, answer->firm_at, answer->instance.n);
}

void answer_as_cost(FILE *out, const Answer *answer) {
    fprintf(out, "%s\n", cost_text(answer->instance.unit, answer->progress.cost).text);
}

typedef struct {
    void (*put_name)(FILE *out, const char *name);
    const char *within, *between;
} PairStyle;

static void put_pairs(FILE *out, const Answer *answer, PairStyle style) {
    const Layout *layout = answer->layout;
    int site_of[QAP_MAX_SIZE];
    invert_permutation(answer->firm_at, answer->instance.n, site_of);
    for (int i = 0; i < layout->problem.firms; i++) {
        const int firm = layout->firms.as_written[i];
        if (i > 0)
            fputs(style.between, out);
        style.put_name(out, layout->firms.sorted.items[firm]);
        fputs(style.within, out);
        style.put_name(out, layout->sites.sorted.items[site_of[firm]]);
    }
}

void answer_as_csv(FILE *out, const Answer *answer) {
    fputs("firm,site\n", out);
    put_pairs(out, answer, (PairStyle){csv_put_name, ",", "\n"});
    fputc('\n', out);
}

static void put_member(FILE *out, const char *key, const char *value) {
    fprintf(out, "  \"%s\": %s,\n", key, value);
}

static void put_cost(FILE *out, const char *key, bool is_known, CostUnit unit, int64_t cost) {
    const CostText known = cost_text(unit, cost);
    put_member(out, key, is_known ? known.text : "null");
}

static void put_real(FILE *out, const char *key, double value) {
    if (isnan(value))
        put_member(out, key, "null");
    else
        fprintf(out, "  \"%s\": %.6f,\n", key, value);
}

static void put_json_quality(FILE *out, const Answer *answer) {
    const PlanInstance *instance = &answer->instance;
    const CostUnit unit = instance->unit;
    const bool has_start = instance->data->start != NULL;
    put_member(out, "maximise", unit.is_maximised ? "true" : "false");
    put_cost(out, "cost", true, unit, answer->progress.cost);
    put_cost(out, "lower_bound", answer->has_bound && !unit.is_maximised, unit, answer->bound);
    put_cost(out, "upper_bound", answer->has_bound && unit.is_maximised, unit, answer->bound);
    put_member(out, "optimal", answer_meets_bound(answer) ? "true" : "false");
    put_real(out, "most_gap_percent", answer_worst_gap(answer));
    put_cost(out, "best_known", instance->has_best_known, unit, instance->best_known);
    put_real(out, "gap_percent", gap_to_best_known((long double)answer->progress.cost, instance));
    put_cost(out, "start_cost", has_start, unit, answer->start_cost);
    put_cost(out, "saving", has_start, cost_unit_unsigned(unit), answer->start_cost - answer->progress.cost);
}

/* It has no times, so that a run in steps always gives the same bytes. */
void answer_as_json(FILE *out, const Answer *answer) {
    const qap_problem *problem = &answer->layout->problem;
    fputs("{\n  \"instance\": ", out);
    json_put_text(out, answer->instance.name);
    fprintf(out, ",\n  \"firms\": %d,\n  \"sites\": %d,\n", problem->firms, problem->sites);
    put_json_quality(out, answer);
    fprintf(out, "  \"seed\": %" PRIu64 ",\n", answer->seed);
    fprintf(out, "  \"iterations\": %" PRId64 ",\n", answer->progress.iterations);
    fprintf(out, "  \"steps\": %" PRId64 ",\n", answer->progress.steps);
    fputs("  \"assignment\": {\n    ", out);
    put_pairs(out, answer, (PairStyle){json_put_text, ": ", ",\n    "});
    fputs("\n  }\n}\n", out);
}
