#include "slurm/submission.h"

#include "slurm/options.h"
#include "store/instance_copies.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/record.h"

#include <string.h>

#define CLUSTER_FILE "cluster.txt"
#define TASKS_FILE "tasks.tsv"
static const FileKind TASKS_KIND = {"qapbench-tasks", 1};

static bool write_tasks(const char *path, const Plan *plan, const Queue *tasks, int task_count,
                        qap_error *error) {
    RecordWriter writer = {0};
    record_header(&writer, TASKS_KIND);
    for (int task = 0; task < task_count; task++) {
        FOR_EACH (run, tasks[task]) {
            const Identity cell = plan->cells[cell_of_run(plan, *run)].identity;
            record_begin(&writer, "run");
            record_whole(&writer, task);
            record_identity(&writer, cell);
            record_whole(&writer, (int64_t)seed_of_run(plan, *run));
            record_end(&writer);
        }
    }
    const bool ok = write_file(path, writer.text, writer.size, error);
    record_writer_release(&writer);
    return ok;
}

static bool fill(Arena *arena, const char *folder, const char *results_folder, const Plan *plan,
                 const Queue *tasks, int task_count, qap_error *error) {
    if (!plan_write(plan, folder, error))
        return false;
    if (!write_instance_copies(plan, results_folder, error))
        return false;
    return write_tasks(path_join(arena, folder, TASKS_FILE), plan, tasks, task_count, error);
}

const char *submission_create(Arena *arena, const char *results_folder, const Plan *plan, const Queue *tasks,
                              int task_count, qap_error *error) {
    const char *name =
        string_format(arena, "%s/" SUBMISSIONS_FOLDER "/%s", results_folder, unique_stamp(arena));
    const char *folder = path_absolute(arena, name);
    if (!fill(arena, folder, results_folder, plan, tasks, task_count, error)) {
        remove_tree(folder);
        return NULL;
    }
    return folder;
}

static bool read_tasks(Arena *arena, RecordReader *in, const char *path, TaskRuns *runs, qap_error *error) {
    if (!record_check_header(in, path, TASKS_KIND, error))
        return false;
    const char *kind = NULL;
    while (!in->malformed && record_next(in, &kind)) {
        TaskRun *run = PUSH(arena, *runs);
        run->task = field_count(in, 0, PLAN_MAX_RUNS);
        run->cell = field_identity(in);
        run->seed = (uint64_t)field_whole(in, 0, INT64_MAX);
        if (!kind)
            in->malformed = true;
    }
    if (in->malformed)
        return failure(error, "%s:%d: the record is damaged; cancel the job and submit again", path,
                       in->line_number);
    return true;
}

bool submission_read(Arena *arena, const char *submission, TaskRuns *runs, qap_error *error) {
    const char *path = path_join(arena, submission, TASKS_FILE);
    RecordReader in = {.file = fopen(path, "re")};
    if (!in.file)
        return bad_input(error, "cannot open %s; 'qapbench run SPEC --slurm' makes submissions", path);
    const bool ok = read_tasks(arena, &in, path, runs, error);
    record_reader_release(&in);
    return ok;
}

const char *submission_clusters(Arena *arena, const char *submission) {
    const char *text = read_file(arena, path_join(arena, submission, CLUSTER_FILE), NULL);
    if (text)
        return string_copy(arena, text, strcspn(text, "\r\n"));

    /* 1.0.0 kept no record, and followed the environment. */
    const char *clusters = slurm_environment_clusters();
    return *clusters ? string_format(arena, ",%s", clusters) : "";
}

bool submission_set_cluster(Arena *arena, const char *submission, const char *cluster, qap_error *error) {
    return write_text(path_join(arena, submission, CLUSTER_FILE), string_format(arena, "%s\n", cluster),
                      error);
}

const char *submission_job_name(Arena *arena, const char *submission) {
    return string_format(arena, "qapbench-%s", path_name(submission));
}
