#include "store/plan_file.h"
#include "store/record.h"
#include "system/paths.h"

#include <errno.h>
#include <string.h>

typedef struct {
    RecordReader records;
    Plan *plan;
    int cells_read;
    Settings defaults; /* of the instance whose cells are being read */
    bool ended;
} PlanReader;

static void read_experiment(RecordReader *in, Plan *plan) {
    Arena *arena = &plan->arena;
    plan->name = field_copy(in, arena);
    plan->spec_path = field_copy(in, arena);
    plan->spec_text = field_copy(in, arena);
    plan->revision = field_count(in, 1, INT32_MAX);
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
}

static void read_instance(RecordReader *in, Plan *plan) {
    PlanInstance *instance = PUSH(&plan->arena, plan->instances);
    instance->name = field_copy(in, &plan->arena);
    instance->n = field_count(in, 1, QAP_MAX_SIZE);
    instance->digest = field_digest(in);
    instance->has_best_known = field_count(in, 0, 1);
    instance->best_known = field_whole(in, -INT64_MAX, INT64_MAX);
    instance->budget.iterations = field_whole(in, 0, INT64_MAX);
    instance->budget.steps = field_whole(in, 0, INT64_MAX);
    instance->budget.seconds = field_real(in);
    instance->budget.has_target = field_count(in, 0, 1);
    instance->budget.target = field_whole(in, -INT64_MAX, INT64_MAX);
    instance->checkpoints = NEW(&plan->arena, double, plan->columns.count);
    for (int column = 0; column < plan->columns.count; column++)
        instance->checkpoints[column] = field_real(in);
}

static void read_variant(RecordReader *in, Plan *plan) {
    Arena *arena = &plan->arena;
    PlanVariant *variant = PUSH(arena, plan->variants);
    variant->label = field_copy(in, arena);
    variant->coordinates = NEW(arena, int, plan->axes.count);
    for (int axis = 0; axis < plan->axes.count; axis++)
        variant->coordinates[axis] = field_count(in, -1, plan->axes.items[axis].values.count - 1);
    if (!field_count(in, 0, 1))
        return;
    Program *program = NEW(arena, Program, 1);
    program->path = field_copy(in, arena);
    program->folder = field_copy(in, arena);
    program->files = field_strings(in, arena);
    program->digest = field_digest(in);
    variant->program = program;
}

static void read_settings(RecordReader *in, int n, Settings *settings) {
    for (int left = field_count(in, 0, PARAMETER_COUNT); left > 0 && !in->malformed; left--) {
        char *value_text = (char *)field_text(in);
        const char *name = strsep(&value_text, "=");
        int index = 0;
        double value = 0;
        if (!value_text || !parameter_find(name, &index, NULL) ||
            !parameter_value(index, value_text, n, &value, NULL))
            in->malformed = true;
        else
            settings_set(settings, index, value);
    }
}

static void read_cell(PlanReader *reader) {
    RecordReader *in = &reader->records;
    Plan *plan = reader->plan;
    const int64_t cells = (int64_t)plan->instances.count * plan->variants.count;
    in->malformed |=
        reader->cells_read >= cells || cells > PLAN_MAX_CELLS || cells * plan->seeds.count > PLAN_MAX_RUNS;
    if (in->malformed)
        return;
    if (!plan->cells)
        plan->cells = NEW(&plan->arena, PlanCell, cells);
    const int index = reader->cells_read++, n = instance_of_cell(plan, index)->n;
    if (index % plan->variants.count == 0)
        reader->defaults = settings_default(n);
    PlanCell *cell = &plan->cells[index];
    cell->identity.high = field_digest(in);
    cell->identity.low = field_digest(in);
    cell->settings = reader->defaults;
    if (!variant_of_cell(plan, index)->program) {
        read_settings(in, n, &cell->settings);
        return;
    }
    Call *call = NEW(&plan->arena, Call, 1);
    call->arguments = field_strings(in, &plan->arena);
    call->cpu_seconds = field_real(in);
    call->wall_seconds = field_real(in);
    call->memory_mb = field_real(in);
    cell->call = call;
}

static void read_published_record(RecordReader *in, Plan *plan) {
    Published *published = PUSH(&plan->arena, plan->published);
    published->instance = field_count(in, 0, plan->instances.count - 1);
    published->checkpoint = field_real(in);
    published->average = field_real(in);
    published->best = field_real(in);
}

static bool read_record(PlanReader *reader, const char *kind) {
    Plan *plan = reader->plan;
    const bool before_cells = plan->name && !plan->cells;
    if (strcmp(kind, "experiment") == 0 && !plan->name)
        read_experiment(&reader->records, plan);
    else if (strcmp(kind, "instance") == 0 && before_cells)
        read_instance(&reader->records, plan);
    else if (strcmp(kind, "variant") == 0 && before_cells)
        read_variant(&reader->records, plan);
    else if (strcmp(kind, "cell") == 0)
        read_cell(reader);
    else if (strcmp(kind, "published") == 0)
        read_published_record(&reader->records, plan);
    else
        return reader->ended = strcmp(kind, "end") == 0;
    return !reader->records.malformed;
}

static bool read_records(PlanReader *reader, const char *path, qap_error *error) {
    const Plan *plan = reader->plan;
    if (!record_check_header(&reader->records, path, PLAN_FILE_KIND, error))
        return false;
    bool ok = !reader->records.malformed;
    for (const char *kind = NULL; ok && !reader->ended && record_next(&reader->records, &kind);)
        ok = kind && read_record(reader, kind);
    ok = ok && reader->ended && plan->cells && reader->cells_read == plan_cell_count(plan) &&
         plan->baseline < plan->variants.count;
    return ok ||
           bad_input(error, "%s:%d: the plan is damaged; run the spec again, which keeps the finished runs",
                     path, reader->records.line_number);
}

bool plan_read(Plan *plan, const char *folder, qap_error *error) {
    *plan = (Plan){0};
    const char *path = path_join(&plan->arena, folder, PLAN_FILE);
    PlanReader reader = {.records.file = fopen(path, "re"), .plan = plan};
    if (!reader.records.file && is_file(folder))
        return bad_input(error, "%s is a file; name the results folder, such as results/%s", folder,
                         path_stem(&plan->arena, folder));
    if (!reader.records.file)
        return bad_input(error, "%s is not a results folder (%s: %s); 'qapbench run SPEC' makes one", folder,
                         PLAN_FILE, strerror(errno));
    const bool ok = read_records(&reader, path, error);
    record_reader_release(&reader.records);
    return ok;
}

bool plan_check_version(const char *folder, qap_error *error) {
    Arena arena = {0};
    const char *path = path_join(&arena, folder, PLAN_FILE);
    RecordReader reader = {.file = fopen(path, "re")};
    const bool ok = !reader.file || record_check_header(&reader, path, PLAN_FILE_KIND, error);
    if (reader.file)
        record_reader_release(&reader);
    arena_release(&arena);
    return ok;
}
