#include "analysis/study.h"
#include "report/answer_formats.h"
#include "report/permutations.h"
#include "system/text_fields.h"

#include <inttypes.h>
#include <math.h>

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

static void put_quality(FILE *out, const Answer *answer) {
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
    put_quality(out, answer);
    fprintf(out, "  \"seed\": %" PRIu64 ",\n", answer->seed);
    fprintf(out, "  \"iterations\": %" PRId64 ",\n", answer->progress.iterations);
    fprintf(out, "  \"steps\": %" PRId64 ",\n", answer->progress.steps);
    fputs("  \"assignment\": {\n    ", out);
    put_pairs(out, answer, (PairStyle){json_put_text, ": ", ",\n    "});
    fputs("\n  }\n}\n", out);
}
