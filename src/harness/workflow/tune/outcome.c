#include "workflow/tune/outcome.h"

#include "analysis/confirmation.h"
#include "report/html.h"
#include "store/owned_files.h"
#include "system/paths.h"
#include "system/wrap.h"

#include <inttypes.h>
#include <math.h>

enum { INDENT = 2, BASELINE = 0, TUNED = 1 };

typedef struct {
    Arena *arena;
    const TuningSearch *search;
    const Study *study;
    GridPoint choice;
    Strings findings; /* the verdict first */
} Telling;

const char *baseline_text(Arena *arena, const TuningSpec *spec) {
    const char *label = point_label(arena, spec->baseline);
    return spec->baseline.at ? label : string_format(arena, "%s with the config's own values", label);
}

static bool chose_the_baseline(const Plan *plan) {
    for (int instance = 0; instance < plan->instances.count; instance++)
        if (identity_order(plan->cells[plan_cell(plan, instance, BASELINE)].identity,
                           plan->cells[plan_cell(plan, instance, TUNED)].identity) != 0)
            return false;
    return true;
}

static const char *figures_text(Arena *arena, const char *where, const Confirmation *found) {
    if (found->verdict == VERDICT_NOT_COMPARABLE)
        return string_format(arena, "On the %s instances there is no verdict: %s.", where, found->reason);
    const char *verdict = "no evidence of a gain";
    if (found->verdict == VERDICT_WORSE)
        verdict = "worse";
    else if (found->verdict == VERDICT_BETTER && found->gap >= 0)
        verdict = string_format(arena, "better, by %.0f %% of the gap",
                                100 * (1 - found->gap / found->baseline_gap));
    else if (found->verdict == VERDICT_BETTER)
        verdict = "better";
    return string_format(arena,
                         "On the %s instances, with %d new seeds, the mean gap is %s %% against the "
                         "baseline's %s %%: %s (difference %+.3f, 95 %% interval %+.3f to %+.3f).",
                         where, found->seeds, gap_text(arena, found->gap),
                         gap_text(arena, found->baseline_gap), verdict, found->interval.difference,
                         found->interval.low, found->interval.high);
}

/* `test` is `own` where there are no test instances. */
static const char *headline(Verdict own, Verdict test) {
    if (own == VERDICT_BETTER && test == VERDICT_BETTER)
        return "The confirmation shows a gain.";
    if (own == VERDICT_NOT_COMPARABLE || test == VERDICT_NOT_COMPARABLE)
        return "The confirmation gives no verdict, so no gain is shown.";
    if (own == VERDICT_BETTER)
        return "The confirmation shows a gain on the tuning instances, but no gain on the test instances.";
    if (test == VERDICT_BETTER)
        return "The confirmation shows a gain on the test instances, but no gain on the tuning instances.";
    if (own == VERDICT_WORSE || test == VERDICT_WORSE)
        return "The confirmation shows no gain, but a loss. Keep the baseline.";
    return "The confirmation shows no gain. Keep the baseline, or tune with more runs.";
}

static void add_verdict(Telling *telling) {
    Arena *arena = telling->arena;
    if (chose_the_baseline(telling->study->plan)) {
        strings_add(arena, &telling->findings,
                    "Tuning shows no gain: it found no setting better than the baseline.");
        return;
    }
    const int tuned_on = telling->search->spec->instance_count;
    const int tests = telling->study->plan->instances.count - tuned_on;
    const Confirmation own = confirmation_of(telling->study, 0, tuned_on);
    const Confirmation test = tests ? confirmation_of(telling->study, tuned_on, tests) : own;
    strings_add(arena, &telling->findings, headline(own.verdict, test.verdict));
    strings_add(arena, &telling->findings, figures_text(arena, "tuning", &own));
    if (tests)
        strings_add(arena, &telling->findings, figures_text(arena, "test", &test));
}

static void add_findings(Telling *telling) {
    Arena *arena = telling->arena;
    const TuningSearch *search = telling->search;
    add_verdict(telling);
    strings_add_format(arena, &telling->findings, "Tuned: %s", point_label(arena, telling->choice));
    strings_add_format(arena, &telling->findings, "Baseline: %s", baseline_text(arena, search->spec));
    int failed = 0;
    FOR_EACH (round, search->rounds)
        failed += round->failed;
    if (failed)
        strings_add_format(arena, &telling->findings,
                           "%d run%s of the search failed, and counted as the worst result. Each round's "
                           "runs.csv has their logs.",
                           failed, string_plural(failed));
    const Family *chosen = telling->choice.family;
    const Family *baseline = search->spec->baseline.family;
    if (chosen != baseline && (chosen->keys[VARIANT_BUDGET] || baseline->keys[VARIANT_BUDGET]))
        strings_add(arena, &telling->findings,
                    "The two ran under the budgets of their variants. A difference may come from those, and "
                    "a budget is not part of " TUNED_FILE ".");
    FOR_EACH (override, search->spec->expansion.overrides) {
        if (override->bindings.count == 0)
            continue;
        strings_add(arena, &telling->findings,
                    "The parameters under the spec's overrides are not part of " TUNED_FILE ".");
        break;
    }
}

static bool write_config(const Telling *telling, const char *folder, qap_error *error) {
    Output output;
    if (!output_open(&output, telling->arena, path_join(telling->arena, folder, TUNED_FILE), error))
        return false;
    const Family *family = telling->choice.family;
    fputs("# Chosen by qapbench tune", output.out);
    if (family_is_command(family))
        fprintf(output.out, ", for the command of the variant '%s'", family->name);
    fprintf(output.out, ".\n# %s\n%s", telling->findings.items[0],
            tuning_config_text(telling->arena, telling->choice));
    return owned_commit(&output, error);
}

static Table instances_table(const Telling *telling) {
    Arena *arena = telling->arena;
    const Plan *plan = telling->study->plan;
    Table table = table_with(arena, "instance,used for,baseline (%),tuned (%),difference,95 % interval");
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const Confirmation found = confirmation_of(telling->study, instance, 1);
        table_text(&table, plan->instances.items[instance].name);
        table_text(&table, instance < telling->search->spec->instance_count ? "tuning" : "test");
        table_number(&table, gap_text(arena, outcome_of(telling->study, instance, BASELINE)->mean_gap));
        table_number(&table, gap_text(arena, outcome_of(telling->study, instance, TUNED)->mean_gap));
        table_number(&table, fixed_text(arena, found.interval.difference, 3));
        if (isnan(found.interval.low))
            table_number(&table, "");
        else
            table_number(&table,
                         string_format(arena, "%.3f to %.3f", found.interval.low, found.interval.high));
    }
    return table;
}

/* Empty where the point's solver lacks the parameter. */
static const char *value_at(GridPoint point, const char *name) {
    const int binding = bindings_index(&point.family->bindings, name);
    if (binding < 0 || !point_uses(point, binding))
        return "";
    return binding_label(&point.family->bindings.items[binding], point_index(point, binding));
}

/* A table that ends with a column for each parameter that varies. */
static Table table_of_settings(const Telling *telling, const char *columns) {
    const Expansion *expansion = &telling->search->spec->expansion;
    Table table = table_with(telling->arena, columns);
    if (expansion->families.count > 1)
        strings_add(telling->arena, &table.columns, NAMES_AXIS);
    const Strings names = listed_parameters(expansion);
    FOR_EACH (name, names)
        strings_add(telling->arena, &table.columns, *name);
    return table;
}

static void add_setting(const Telling *telling, Table *table, GridPoint point) {
    const Expansion *expansion = &telling->search->spec->expansion;
    if (expansion->families.count > 1)
        table_text(table, point.family->name);
    const Strings names = listed_parameters(expansion);
    FOR_EACH (name, names)
        table_text(table, value_at(point, *name));
}

static Table finalists_table(const Telling *telling) {
    const TuningSearch *search = telling->search;
    Table table = table_of_settings(telling, "chosen,runs,mean gap (%)");
    FOR_EACH (point, search->rounds.items[search->rounds.count - 1].points) {
        int runs = 0;
        const double gap = tuning_search_mean_gap(search, NULL, *point, &runs);
        table_text(&table, point_order(*point, telling->choice) == 0 ? "yes" : "");
        table_whole(&table, runs);
        table_number(&table, gap_text(telling->arena, gap));
        add_setting(telling, &table, *point);
    }
    return table;
}

static Table rounds_table(const Telling *telling) {
    const TuningSearch *search = telling->search;
    Table table = table_of_settings(telling, "round,settings,new,seeds,runs,mean gap (%)");
    FOR_EACH (round, search->rounds) {
        double sum = 0;
        int good = 0;
        FOR_EACH (point, round->points) {
            int runs = 0;
            const double gap = tuning_search_mean_gap(search, round, *point, &runs);
            sum += runs ? gap * runs : 0;
            good += runs;
        }
        table_whole(&table, round - search->rounds.items + 1);
        table_whole(&table, round->point_count);
        table_whole(&table, round->new_points);
        table_whole(&table, round->seed_count);
        table_whole(&table, round_run_count(search, round));
        table_number(&table, gap_text(telling->arena, good ? sum / good : NAN));
        add_setting(telling, &table, round->leader);
    }
    return table;
}

static bool write_tuning_page(const Telling *telling, const char *folder, qap_error *error) {
    Arena *arena = telling->arena;
    const TuningSpec *spec = telling->search->spec;
    Output output;
    if (!output_open(&output, arena, path_join(arena, folder, TUNING_PAGE), error))
        return false;
    FILE *out = output.out;
    html_begin(out, string_format(arena, "Tuning %s", spec->plan.name));
    html_paragraphs(out, "p", &telling->findings);
    const Table instances = instances_table(telling);
    html_table(out, "Confirmation",
               string_format(arena,
                             "Mean gaps on the seeds %" PRIu64 " to %" PRIu64
                             ", which no round saw. A negative difference is a gain.",
                             spec->first_seed, spec->first_seed + (uint64_t)spec->confirmation_seeds - 1),
               &instances);
    fputs("<p><a href=\"" CONFIRMATION_FOLDER
          "/report.html\">The confirmation's own report</a> has its charts and tests.</p>\n",
          out);
    html_element(out, "h2", TUNED_FILE);
    html_element(out, "pre", tuning_config_text(arena, telling->choice));
    const Table finalists = finalists_table(telling);
    html_table(out, "The last round",
               "These gaps are too low, since the settings were picked for them. The choice also weighs the "
               "runs of similar settings.",
               &finalists);
    const Table rounds = rounds_table(telling);
    html_table(out, "Rounds", "The mean gap of all runs of each round, and the setting that led after it.",
               &rounds);
    html_end(out);
    return owned_commit(&output, error);
}

bool tell_tuning(const TuningSearch *search, const Study *confirmation, const char *folder,
                 qap_error *error) {
    Arena *arena = search->arena;
    Telling telling = {.arena = arena,
                       .search = search,
                       .study = confirmation,
                       .choice = search->rounds.items[search->rounds.count - 1].leader};
    add_findings(&telling);
    if (!write_config(&telling, folder, error) || !write_tuning_page(&telling, folder, error))
        return false;
    putchar('\n');
    FOR_EACH (finding, telling.findings)
        wrap_print(stdout, "", INDENT, *finding);
    printf("The config is %s, and the report %s.\n", path_join(arena, folder, TUNED_FILE),
           path_join(arena, folder, TUNING_PAGE));
    return true;
}
