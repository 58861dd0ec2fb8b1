#include "run/job.h"

#include "run/instance_copies.h"

Job job_of(Arena *arena, const Plan *plan, int run, const char *folder) {
    const int cell = cell_of_run(plan, run);
    const PlanInstance *instance = instance_of_cell(plan, cell);
    Job job = {.arena = arena,
               .instance = instance->data,
               .budget = plan->cells[cell].budget,
               .seed = seed_of_run(plan, run)};
    if (kind_of_cell(plan, cell)->reads_instance_file)
        job.instance_file = instance_copy_path(arena, folder, instance);
    return job;
}
