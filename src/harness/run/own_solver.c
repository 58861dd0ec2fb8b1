#include "run/job.h"
#include "search/solve.h"

typedef struct {
    const Job *job;
    Run *run;
} Observer;

static void on_improvement(const qap_progress *progress, void *context) {
    const Observer *observer = context;
    *PUSH(observer->job->arena, observer->run->trace) = *progress;
}

static bool should_stop(void *context) {
    const Observer *observer = context;
    return *observer->job->abandoned;
}

bool run_own_solver(const Job *job, Run *run, qap_error *error) {
    const PlanInstance *instance = instance_of_cell(job->plan, job->cell);
    Observer observer = {job, run};
    const qap_options options = {job->seed,      instance->budget, job->kernel,
                                 on_improvement, should_stop,      &observer};
    run->n = instance->n;
    run->permutation = NEW(job->arena, int, run->n);
    return solve_with_settings(instance->data, &job->plan->cells[job->cell].settings, &options,
                               run->permutation, &run->result, error) ||
           add_context(error, "%s, %s: ", instance->name, variant_of_cell(job->plan, job->cell)->label);
}
