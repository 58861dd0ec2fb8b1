#include "store/owned_files.h"
#include "store/plan_file.h"
#include "system/paths.h"
#include "system/record.h"

#include <string.h>

static void write_experiment(RecordWriter *writer, const Plan *plan) {
    record_begin(writer, "experiment");
    record_text(writer, plan->name);
    record_text(writer, plan->spec_path);
    record_text(writer, plan->spec_text);

    record_whole(writer, plan->unit);
    record_whole(writer, plan->baseline);
    record_real(writer, plan->target_gap);
    record_strings(writer, &plan->columns);
    record_whole(writer, plan->seeds.count);
    FOR_EACH (seed, plan->seeds)
        record_whole(writer, (int64_t)*seed);
    record_whole(writer, plan->axes.count);
    FOR_EACH (axis, plan->axes) {
        record_text(writer, axis->name);
        record_strings(writer, &axis->values);
    }
    record_text(writer, CHART_STYLE_NAMES[plan->chart_style]);
    record_digest(writer, plan->build);
    record_end(writer);
}

static void write_tables(RecordWriter *writer, const TableOptions *tables) {
    record_begin(writer, "tables");
    record_whole(writer, tables->are_chosen);
    record_whole(writer, tables->gap);
    record_whole(writer, tables->hits);
    record_whole(writer, tables->time);
    record_real(writer, tables->width);
    record_end(writer);
}

static void write_axis_parts(RecordWriter *writer, const Plan *plan) {
    FOR_EACH (axis, plan->axes) {
        FOR_EACH (part, axis->parts) {
            record_begin(writer, "part");
            record_whole(writer, axis - plan->axes.items);
            record_text(writer, part->name);
            record_strings(writer, &part->values);
            record_end(writer);
        }
    }
}

/* As the lengths of alternating stretches of seeds, first in the set and then not. */
static void write_seed_set(RecordWriter *writer, const Plan *plan, const SeedSet *set) {
    record_begin(writer, "seeds");
    bool inside = true;
    for (int at = 0; at < plan->seeds.count; inside = !inside) {
        const int first = at;
        while (at < plan->seeds.count && set->has[at] == inside)
            at++;
        record_whole(writer, at - first);
    }
    record_end(writer);
}

static void write_budget(RecordWriter *writer, const qap_budget *budget) {
    record_whole(writer, budget->iterations);
    record_whole(writer, budget->steps);
    record_real(writer, budget->seconds);
    record_whole(writer, budget->has_target);
    record_whole(writer, budget->target);
}

static void write_instance(RecordWriter *writer, const Plan *plan, const PlanInstance *instance) {
    record_begin(writer, "instance");
    record_text(writer, instance->name);
    record_whole(writer, instance->n);
    record_digest(writer, instance->digest);
    record_whole(writer, instance->has_best_known);
    record_whole(writer, instance->best_known);
    record_text(writer, instance->group);
    for (int column = 0; column < plan->columns.count; column++)
        record_real(writer, instance->checkpoints[column]);
    record_end(writer);
}

/* Follows its instance. */
static void write_problem(RecordWriter *writer, const PlanInstance *instance) {
    if (cost_unit_is_plain(instance->unit) && instance->sites.count == 0)
        return;
    record_begin(writer, "problem");
    record_whole(writer, instance->unit.decimals);
    record_whole(writer, instance->unit.is_maximised);
    record_strings(writer, &instance->firms);
    record_strings(writer, &instance->sites);
    record_end(writer);
}

static void write_variant(RecordWriter *writer, const Plan *plan, const PlanVariant *variant) {
    record_begin(writer, "variant");
    record_text(writer, variant->label);
    for (int axis = 0; axis < plan->axes.count; axis++)
        record_whole(writer, variant->coordinates[axis]);
    record_whole(writer, variant->is_repeatable);
    record_end(writer);
}

static void write_cell(RecordWriter *writer, const PlanCell *cell) {
    record_begin(writer, "cell");
    record_identity(writer, cell->identity);
    write_budget(writer, &cell->budget);
    record_whole(writer, cell->seed_set);
    record_text(writer, cell->solver->kind->name);
    cell->solver->kind->write(cell->solver, writer);
    record_end(writer);
}

static void write_alias(RecordWriter *writer, const Alias *alias) {
    record_begin(writer, "alias");
    record_identity(writer, alias->former);
    record_identity(writer, alias->current);
    record_end(writer);
}

static void write_replay(RecordWriter *writer, const Plan *plan, const Replay *replay) {
    record_begin(writer, "replay");
    record_digest(writer, plan->build);
    record_identity(writer, replay->cell);
    record_digest(writer, replay->build);
    record_whole(writer, replay->agrees);
    record_end(writer);
}

static void write_published(RecordWriter *writer, const Published *published) {
    record_begin(writer, "published");
    record_whole(writer, published->instance);
    record_real(writer, published->checkpoint);
    record_real(writer, published->average);
    record_real(writer, published->best);
    record_text(writer, published->algorithm);
    record_real(writer, published->hits);
    record_real(writer, published->runs);
    record_real(writer, published->seconds);
    record_end(writer);
}

/* With --results pointing at the spec's own folder, spec.yaml may be the user's spec. */
static bool is_beside_spec(Arena *arena, const Plan *plan, const char *folder) {
    return same_file(folder, path_folder(arena, plan->spec_path));
}

static bool save_in(Arena *arena, const Plan *plan, const char *folder, const RecordWriter *writer,
                    qap_error *error) {
    const bool beside_spec = is_beside_spec(arena, plan, folder);
    if (!make_folders(folder, error))
        return false;
    const char *spec_copy = path_join(arena, folder, FROZEN_SPEC_FILE);
    if (!beside_spec && !owned_write(spec_copy, plan->spec_text, strlen(plan->spec_text), error))
        return false;
    return owned_write(path_join(arena, folder, PLAN_FILE), writer->text, writer->size, error);
}

bool plan_write(const Plan *plan, const char *folder, qap_error *error) {
    RecordWriter writer = {0};
    record_header(&writer, PLAN_FILE_KIND);
    write_experiment(&writer, plan);
    write_tables(&writer, &plan->tables);
    write_axis_parts(&writer, plan);
    FOR_EACH (set, plan->seed_sets)
        write_seed_set(&writer, plan, set);
    FOR_EACH (instance, plan->instances) {
        write_instance(&writer, plan, instance);
        write_problem(&writer, instance);
    }
    FOR_EACH (variant, plan->variants)
        write_variant(&writer, plan, variant);
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        write_cell(&writer, &plan->cells[cell]);
    FOR_EACH (alias, plan->aliases)
        write_alias(&writer, alias);
    FOR_EACH (replay, plan->replays)
        write_replay(&writer, plan, replay);
    FOR_EACH (published, plan->published)
        write_published(&writer, published);
    record_begin(&writer, "end");
    record_end(&writer);

    Arena arena = {0};
    const bool ok = save_in(&arena, plan, folder, &writer, error);
    arena_release(&arena);
    record_writer_release(&writer);
    return ok;
}
