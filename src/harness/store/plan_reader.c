#include "base/words.h"
#include "catalogue/catalogue.h"
#include "solver/algorithm_solver.h"
#include "solver/command/command.h"
#include "store/plan_file.h"
#include "system/paths.h"
#include "system/record.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    RecordReader records;
    Plan *plan;
    int cells_read;
    DefaultSettings defaults;
    bool ended;
    /* Format 1 had one revision for the plan, a budget for each instance, and a program or none for each
     * variant. */
    int revision;
    LIST(qap_budget) budgets;
    LIST(const CommandSolver *) programs;
} PlanReader;

static void read_experiment(PlanReader *reader) {
    RecordReader *in = &reader->records;
    Plan *plan = reader->plan;
    Arena *arena = &plan->arena;
    plan->format = in->version;
    plan->name = field_copy(in, arena);
    plan->spec_path = field_copy(in, arena);
    plan->spec_text = field_copy(in, arena);
    if (in->version == 1)
        reader->revision = field_count(in, 1, INT32_MAX);
    plan->unit = (Unit)field_count(in, 0, UNIT_COUNT - 1);
    plan->baseline = field_count(in, 0, PLAN_MAX_CELLS);
    plan->target_gap = field_real(in);
    plan->columns = field_strings(in, arena);
    for (int left = field_count(in, 1, PLAN_MAX_RUNS); left > 0 && !in->malformed; left--)
        *PUSH(arena, plan->seeds) = (uint64_t)field_whole(in, 0, INT64_MAX);
    for (int left = field_count(in, 0, INT32_MAX); left > 0 && !in->malformed; left--) {
        Axis *axis = PUSH(arena, plan->axes);
        axis->name = field_copy(in, arena);
        axis->values = field_strings(in, arena);
    }
    if (in->version == 1) {
        const int all = plan_add_seed_set(plan);
        memset(plan->seed_sets.items[all].has, true, (size_t)plan->seeds.count);
        plan->seed_sets.items[all].count = plan->seeds.count;
        return;
    }
    const int style = word_index(field_text(in), CHART_STYLE_NAMES);
    plan->chart_style = (ChartStyle)MAX(style, 0);
    plan->build = field_digest(in);
}

static void read_tables(RecordReader *in, TableOptions *tables) {
    tables->are_chosen = field_count(in, 0, 1);
    tables->gap = field_count(in, 0, 1);
    tables->hits = field_count(in, 0, 1);
    tables->time = field_count(in, 0, 1);
    tables->width = field_real(in);
    in->malformed |= !isfinite(tables->width) || tables->width < 0;
}

static void read_axis_part(RecordReader *in, Plan *plan) {
    Axis *axis = &plan->axes.items[field_count(in, 0, plan->axes.count - 1)];
    Axis *part = PUSH(&plan->arena, axis->parts);
    part->name = field_copy(in, &plan->arena);
    part->values = field_strings(in, &plan->arena);
    in->malformed |= part->values.count != axis->values.count;
}

static void read_seed_set(RecordReader *in, Plan *plan) {
    const int index = plan_add_seed_set(plan);
    SeedSet *set = &plan->seed_sets.items[index];
    bool inside = true;
    for (int at = 0; at < plan->seeds.count && !in->malformed; inside = !inside) {
        const int length = field_count(in, 0, plan->seeds.count - at);
        memset(set->has + at, inside, (size_t)length);
        at += length;
        if (inside)
            set->count += length;
    }
}

static qap_budget read_budget(RecordReader *in) {
    qap_budget budget = {0};
    budget.iterations = field_whole(in, 0, INT64_MAX);
    budget.steps = field_whole(in, 0, INT64_MAX);
    budget.seconds = field_real(in);
    budget.has_target = field_count(in, 0, 1);
    budget.target = field_whole(in, -INT64_MAX, INT64_MAX);
    return budget;
}

static void read_instance(PlanReader *reader) {
    RecordReader *in = &reader->records;
    Plan *plan = reader->plan;
    PlanInstance *instance = PUSH(&plan->arena, plan->instances);
    instance->name = field_copy(in, &plan->arena);
    instance->n = field_count(in, 1, QAP_MAX_SIZE);
    instance->digest = field_digest(in);
    instance->has_best_known = field_count(in, 0, 1);
    instance->best_known = field_whole(in, -INT64_MAX, INT64_MAX);
    if (in->version == 1) {
        *PUSH(&plan->arena, reader->budgets) = read_budget(in);
        instance->group = catalogue_family(&plan->arena, instance->digest);
    } else {
        instance->group = field_copy(in, &plan->arena);
    }
    instance->checkpoints = NEW(&plan->arena, double, plan->columns.count);
    for (int column = 0; column < plan->columns.count; column++)
        instance->checkpoints[column] = field_real(in);
}

static void read_problem(RecordReader *in, Plan *plan) {
    PlanInstance *instance = &plan->instances.items[plan->instances.count - 1];
    instance->unit.decimals = field_count(in, 0, MOST_PLACES);
    instance->unit.is_maximised = field_count(in, 0, 1);
    instance->firms = field_strings(in, &plan->arena);
    instance->sites = field_strings(in, &plan->arena);
    in->malformed |= instance->sites.count != 0 && instance->sites.count != instance->n;
    in->malformed |= instance->firms.count > instance->sites.count;
}

static const CommandSolver *read_program_of_format_1(RecordReader *in, Arena *arena) {
    if (!field_count(in, 0, 1))
        return NULL;
    CommandSolver *command = command_solver_create(arena);
    command->program = field_copy(in, arena);
    command->folder = field_copy(in, arena);
    command->solver.files = field_strings(in, arena);
    command->digest = field_digest(in);
    return command;
}

static void read_variant(PlanReader *reader) {
    RecordReader *in = &reader->records;
    Plan *plan = reader->plan;
    Arena *arena = &plan->arena;
    PlanVariant *variant = PUSH(arena, plan->variants);
    variant->label = field_copy(in, arena);
    variant->coordinates = NEW(arena, int, plan->axes.count);
    for (int axis = 0; axis < plan->axes.count; axis++)
        variant->coordinates[axis] = field_count(in, -1, plan->axes.items[axis].values.count - 1);
    if (in->version == 1)
        *PUSH(arena, reader->programs) = read_program_of_format_1(in, arena);
    if (in->version >= 3)
        variant->is_repeatable = field_count(in, 0, 1);
}

static const Solver *read_algorithm(PlanReader *reader, int n, int revision) {
    Arena *arena = &reader->plan->arena;
    const Strings changes = field_strings(&reader->records, arena);
    AlgorithmSolver *solver = algorithm_solver_parse(arena, &reader->defaults, &changes, n);
    if (!solver)
        return NULL;
    solver->revision = revision;
    return &solver->solver;
}

static const Solver *read_command(RecordReader *in, Arena *arena) {
    CommandSolver *command = command_solver_create(arena);
    command->program = field_copy(in, arena);
    command->folder = field_copy(in, arena);
    command->solver.files = field_strings(in, arena);
    command->digest = field_digest(in);
    command->arguments = field_strings(in, arena);
    command->limits.cpu_seconds = field_real(in);
    command->limits.wall_seconds = field_real(in);
    command->limits.memory_mb = field_real(in);
    command->input = field_copy(in, arena);
    command->anytime = field_count(in, 0, 1);
    if (in->version < 3)
        return &command->solver;
    command->solver.own_parameters = field_strings(in, arena);
    command->values = field_strings(in, arena);
    in->malformed |= command->values.count != command->solver.own_parameters.count;
    return &command->solver;
}

static const Solver *read_solver_of_format_1(PlanReader *reader, int cell) {
    RecordReader *in = &reader->records;
    Plan *plan = reader->plan;
    const CommandSolver *program = reader->programs.items[cell % plan->variants.count];
    if (!program)
        return read_algorithm(reader, instance_of_cell(plan, cell)->n, reader->revision);
    CommandSolver *command = command_solver_create(&plan->arena);
    *command = *program;
    command->arguments = field_strings(in, &plan->arena);
    command->limits.cpu_seconds = field_real(in);
    command->limits.wall_seconds = field_real(in);
    command->limits.memory_mb = field_real(in);
    return &command->solver;
}

/* NULL if it is not understood. */
static const Solver *read_solver(PlanReader *reader, int cell) {
    RecordReader *in = &reader->records;
    if (in->version == 1)
        return read_solver_of_format_1(reader, cell);
    const char *kind = field_text(in);
    if (strcmp(kind, COMMAND_SOLVER.name) == 0)
        return read_command(in, &reader->plan->arena);
    if (strcmp(kind, ALGORITHM_SOLVER.name) == 0)
        return read_algorithm(reader, instance_of_cell(reader->plan, cell)->n, field_count(in, 1, INT32_MAX));
    return NULL;
}

static void read_cell(PlanReader *reader) {
    RecordReader *in = &reader->records;
    Plan *plan = reader->plan;
    const int64_t cells = (int64_t)plan->instances.count * plan->variants.count;
    const bool is_too_large = cells > PLAN_MAX_CELLS || cells * plan->seeds.count > PLAN_MAX_RUNS;
    if (reader->cells_read >= cells || is_too_large)
        in->malformed = true;
    if (in->malformed)
        return;
    if (!plan->cells)
        plan->cells = NEW(&plan->arena, PlanCell, cells);
    const int index = reader->cells_read++;
    PlanCell *cell = &plan->cells[index];
    cell->identity = field_identity(in);
    if (in->version == 1) {
        cell->budget = reader->budgets.items[index / plan->variants.count];
    } else {
        cell->budget = read_budget(in);
        cell->seed_set = field_count(in, 0, plan->seed_sets.count - 1);
    }
    cell->solver = read_solver(reader, index);
    if (!cell->solver)
        in->malformed = true;
}

static void read_alias(RecordReader *in, Plan *plan) {
    Alias *alias = PUSH(&plan->arena, plan->aliases);
    alias->former = field_identity(in);
    alias->current = field_identity(in);
}

/* What another build found by replaying says nothing about this one. */
static void read_replay(RecordReader *in, Plan *plan) {
    if (field_digest(in) != plan->build)
        return;
    Replay *replay = PUSH(&plan->arena, plan->replays);
    replay->cell = field_identity(in);
    replay->build = field_digest(in);
    replay->agrees = field_count(in, 0, 1);
}

/* A record that outlives its plan. False for any other kind. */
static bool read_lasting_record(Plan *plan, const char *kind, RecordReader *in) {
    if (strcmp(kind, "alias") == 0)
        read_alias(in, plan);
    else if (strcmp(kind, "replay") == 0)
        read_replay(in, plan);
    else
        return false;
    return true;
}

static void read_published_record(RecordReader *in, Plan *plan) {
    Published *published = PUSH(&plan->arena, plan->published);
    *published = (Published){.algorithm = UNNAMED_ALGORITHM, .hits = NAN, .runs = NAN, .seconds = NAN};
    published->instance = field_count(in, 0, plan->instances.count - 1);
    published->checkpoint = field_real(in);
    published->average = field_real(in);
    published->best = field_real(in);
    if (in->version == 1)
        return;
    published->algorithm = field_copy(in, &plan->arena);
    published->hits = field_real(in);
    published->runs = field_real(in);
    published->seconds = field_real(in);
}

static bool read_record(PlanReader *reader, const char *kind) {
    Plan *plan = reader->plan;
    const bool before_cells = plan->name && !plan->cells;
    if (strcmp(kind, "experiment") == 0 && !plan->name)
        read_experiment(reader);
    else if (strcmp(kind, "tables") == 0)
        read_tables(&reader->records, &plan->tables);
    else if (strcmp(kind, "part") == 0 && plan->axes.count > 0)
        read_axis_part(&reader->records, plan);
    else if (strcmp(kind, "instance") == 0 && before_cells)
        read_instance(reader);
    else if (strcmp(kind, "problem") == 0 && plan->instances.count > 0)
        read_problem(&reader->records, plan);
    else if (strcmp(kind, "seeds") == 0 && before_cells)
        read_seed_set(&reader->records, plan);
    else if (strcmp(kind, "variant") == 0 && before_cells)
        read_variant(reader);
    else if (strcmp(kind, "cell") == 0)
        read_cell(reader);
    else if (strcmp(kind, "published") == 0)
        read_published_record(&reader->records, plan);
    else if (strcmp(kind, "end") == 0)
        reader->ended = true;
    else if (!read_lasting_record(plan, kind, &reader->records))
        return false;
    return !reader->records.malformed;
}

static bool read_to_end(PlanReader *reader) {
    if (reader->records.malformed)
        return false;
    while (!reader->ended) {
        const char *kind = NULL;
        if (!record_next(&reader->records, &kind))
            return false;
        if (!kind)
            return false;
        if (!read_record(reader, kind))
            return false;
    }
    return true;
}

static bool is_complete(const PlanReader *reader) {
    const Plan *plan = reader->plan;
    if (!plan->cells || reader->cells_read != plan_cell_count(plan))
        return false;
    return plan->baseline < plan->variants.count;
}

static bool damaged(const PlanReader *reader, const char *path, qap_error *error) {
    return bad_input(error, "%s:%d: the plan is damaged; run the spec again, which keeps the finished runs",
                     path, reader->records.line_number);
}

static bool read_records(PlanReader *reader, const char *path, qap_error *error) {
    if (!record_check_header(&reader->records, path, PLAN_FILE_KIND, error))
        return false;
    if (!read_to_end(reader))
        return damaged(reader, path, error);
    if (!is_complete(reader))
        return damaged(reader, path, error);
    return true;
}

bool plan_read(Plan *plan, const char *folder, qap_error *error) {
    *plan = (Plan){0};
    const char *path = path_join(&plan->arena, folder, PLAN_FILE);
    PlanReader reader = {.records.file = fopen(path, "re"), .plan = plan};
    if (!reader.records.file && is_file(folder))
        return bad_input(error, "%s is a file; name the results folder, such as results/%s", folder,
                         path_stem(&plan->arena, folder));
    if (!reader.records.file && is_folder(path_join(&plan->arena, folder, "round-01")))
        return bad_input(error,
                         "%s holds a tuning; name one of the folders in it, such as round-01 or "
                         "confirmation. 'qapbench tune SPEC --dry-run' shows how far it is",
                         folder);
    if (!reader.records.file)
        return bad_input(error, "%s is not a results folder (%s: %s); 'qapbench run SPEC' makes one", folder,
                         PLAN_FILE, strerror(errno));
    const bool ok = read_records(&reader, path, error);
    record_reader_release(&reader.records);
    return ok;
}

static const char *read_spec_text(Arena *arena, RecordReader *in) {
    if (!record_check_header(in, PLAN_FILE, PLAN_FILE_KIND, NULL))
        return NULL;
    const char *kind = NULL;
    if (!record_next(in, &kind))
        return NULL;
    if (!kind)
        return NULL;
    field_text(in); /* the name */
    field_text(in); /* the spec's path */
    return field_copy(in, arena);
}

const char *plan_stored_spec_text(Arena *arena, const char *folder) {
    RecordReader in = {.file = fopen(path_join(arena, folder, PLAN_FILE), "re")};
    if (!in.file)
        return NULL;
    const char *text = read_spec_text(arena, &in);
    record_reader_release(&in);
    return text;
}

/* The first pairing stands. 1.0.0 did not look at every script, so once one of those is edited, its runs
 * must stay with the script as we first saw it. */
static void merge_aliases(Plan *plan, const Plan *stored) {
    const size_t known = (size_t)stored->aliases.count;
    if (known == 0)
        return;
    qsort(stored->aliases.items, known, sizeof(Alias), alias_order);
    int kept = 0;
    FOR_EACH (alias, plan->aliases)
        if (!bsearch(alias, stored->aliases.items, known, sizeof(Alias), alias_order))
            plan->aliases.items[kept++] = *alias;
    plan->aliases.count = kept;
    FOR_EACH (alias, stored->aliases)
        *PUSH(&plan->arena, plan->aliases) = *alias;
}

/* Only the lasting records are read, so a large or damaged plan costs nothing. */
bool plan_inherit(Plan *plan, const char *folder, qap_error *error) {
    const char *path = path_join(&plan->arena, folder, PLAN_FILE);
    RecordReader in = {.file = fopen(path, "re")};
    if (!in.file)
        return true;
    Plan stored = {.build = plan->build};
    const bool ok = record_check_header(&in, path, PLAN_FILE_KIND, error);
    for (const char *kind = NULL; ok && record_next(&in, &kind);)
        if (kind)
            read_lasting_record(&stored, kind, &in);
    merge_aliases(plan, &stored);
    FOR_EACH (replay, stored.replays)
        *PUSH(&plan->arena, plan->replays) = *replay;
    plan_release(&stored);
    record_reader_release(&in);
    return ok;
}
