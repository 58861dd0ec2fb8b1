#include "workflow/dry_run.h"

#include "report/table.h"
#include "run/job.h"
#include "system/buffer.h"
#include "system/paths.h"
#include "system/wrap.h"

#include <string.h>

enum { MOST_CELLS = 10000, INDENT = 4 };

/* Paths under the current folder are shown from there. */
static const char *with_short_paths(Arena *arena, const char *text) {
    const char *here = string_format(arena, "%s/", path_absolute(arena, "."));
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (const char *at = text; *at;) {
        const bool starts_word = at == text || at[-1] == ' ' || at[-1] == '\'';
        if (starts_word && strncmp(at, here, strlen(here)) == 0)
            at += strlen(here);
        else
            fputc(*at++, out);
    }
    return buffer_finish(&buffer, arena);
}

static const char *solver_text(Arena *arena, const Plan *plan, int cell) {
    const Solver *solver = plan->cells[cell].solver;
    int run = cell * plan->seeds.count;
    while (!plan_has_run(plan, run))
        run++;
    Job job = job_of(arena, plan, run, ".");
    job.instance_file = "/INSTANCE";
    char *text = string_format(arena, "%s", solver->kind->describe(solver, &job));
    /* The slash only kept the name from being taken for a relative path. */
    for (char *at = text; (at = strstr(at, job.instance_file));)
        memmove(at, at + 1, strlen(at));
    return with_short_paths(arena, text);
}

static const char *files_text(Arena *arena, const Plan *plan, int cell) {
    const Strings *files = &plan->cells[cell].solver->files;
    if (files->count == 0)
        return "";
    return with_short_paths(
        arena, string_format(arena, "depends on the content of: %s", shell_command(arena, files)));
}

/* Once if it is the same on every instance, otherwise for each. */
static void print_by_instance(Arena *arena, const Plan *plan, int variant,
                              const char *(*text_of)(Arena *, const Plan *, int)) {
    Strings texts = {0};
    bool all_alike = true;
    for (int instance = 0; instance < plan->instances.count; instance++) {
        strings_add(arena, &texts, text_of(arena, plan, plan_cell(plan, instance, variant)));
        if (strcmp(texts.items[instance], texts.items[0]) != 0)
            all_alike = false;
    }
    const int shown = all_alike ? MIN(1, texts.count) : texts.count;
    for (int instance = 0; instance < shown; instance++) {
        const char *text = texts.items[instance];
        if (!*text)
            continue;
        if (!all_alike)
            text = string_format(arena, "on %s: %s", plan->instances.items[instance].name, text);
        wrap_print(stdout, "  ", INDENT, text);
    }
}

static void print_variant(Arena *arena, const Plan *plan, int variant, const int *fresh) {
    wrap_print(stdout, "", INDENT, plan->variants.items[variant].label);
    print_by_instance(arena, plan, variant, solver_text);
    print_by_instance(arena, plan, variant, files_text);
    Table table = table_with(arena, "  instance,n,runs,new,budget");
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const int cell = plan_cell(plan, instance, variant);
        table_text(&table, string_format(arena, "  %s", plan->instances.items[instance].name));
        table_whole(&table, plan->instances.items[instance].n);
        table_whole(&table, seeds_of_cell(plan, cell)->count);
        table_whole(&table, fresh[cell]);
        table_text(&table,
                   budget_text_in(arena, &plan->cells[cell].budget, plan->instances.items[instance].unit));
    }
    Buffer buffer;
    table_print(buffer_open(&buffer), &table, MOST_CELLS);
    char *lines = buffer_finish(&buffer, arena);
    for (const char *line = NULL; (line = strsep(&lines, "\n"));)
        wrap_print(stdout, "", INDENT, line);
}

void print_dry_run(Arena *arena, const RunRequest *request, const Results *results, const Queue *missing) {
    const Plan *plan = results->plan;
    int *fresh = NEW(arena, int, plan_cell_count(plan));
    FOR_EACH (run, *missing)
        fresh[cell_of_run(plan, *run)]++;
    const int shown = MIN(plan->variants.count, MAX(MOST_CELLS / plan->instances.count, 1));
    puts("Each variant, with its changes from the defaults or its command:\n");
    for (int variant = 0; variant < shown; variant++)
        print_variant(arena, plan, variant, fresh);
    if (shown < plan->variants.count)
        printf("... and %d more variants\n", plan->variants.count - shown);
    const Tally tally = results_tally(results, 0, plan_cell_count(plan));
    const int runs = plan_run_count(plan);
    printf("%d run%s: %d new, %d done, %d failed.\n", runs, string_plural(runs), missing->count, tally.done,
           tally.failed);
    if (request->on_slurm && missing->count)
        printf("Slurm would get an array of %d tasks.\n", slurm_task_count(plan, missing, &request->slurm));
}
