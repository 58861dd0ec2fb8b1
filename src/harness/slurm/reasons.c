#include "slurm/reasons.h"

#include "base/error.h"

#include <fnmatch.h>

/* Where Slurm has a sentence for a reason, squeue prints that in place of the code. Some releases put
 * underscores for its spaces. */
static const struct {
    const char *pattern, *code;
} SENTENCES[] = {{"Reservation?*?was?deleted*", "ReservationDeleted"},
                 {"Reservation?*?is?invalid*", "ReservationInvalid"},
                 {"Job?s?QOS?not?*", "QOSNotAllowed"},
                 {"Job?s?account?not?*", "AccountNotAllowed"},
                 {"uid?*?not?in?group?permitted*", "GroupNotAllowed"},
                 {"Nodes?required?for?job?are?DOWN*", "ReqNodeNotAvail"}};

/* The first match counts. Limits on one job never lift; those on a user's or a group's jobs together do. */
static const WaitReason REASONS[] = {
    {"None", WAIT_UNEXAMINED, NULL, NULL},
    {"", WAIT_UNEXAMINED, NULL, NULL},
    {"Priority", WAIT_PASSES, "other jobs come first", NULL},
    {"Resources", WAIT_PASSES, "the nodes are busy", NULL},
    {"Dependency", WAIT_PASSES, "another job must get further first", NULL},
    {"BeginTime", WAIT_PASSES, "its start time has not come", NULL},
    {"JobArrayTaskLimit", WAIT_PASSES, "--max-concurrent tasks are running", NULL},

    {"JobHeldUser", WAIT_HELD, "it is held", NULL},
    {"JobHoldMaxRequeue", WAIT_HELD, "it was requeued too often", NULL},
    {"*requeued?held*", WAIT_HELD, "it failed to start and is held", NULL},
    {"*requeued?in?held*", WAIT_HELD, "it is held", NULL},
    {"*requeued?in?special?exit*", WAIT_HELD, "it ended with a status that the site holds jobs for", NULL},
    {"JobHeldAdmin", WAIT_NEEDS_HELP, "an administrator holds it", NULL},
    {"PartitionDown", WAIT_NEEDS_HELP, "the partition is down", "another --partition"},
    {"PartitionInactive", WAIT_NEEDS_HELP, "the partition is inactive", "another --partition"},
    {"Partition*Node*", WAIT_NEEDS_HELP,
     "the partition does not allow that number of nodes, or its nodes are down or drained",
     "another --partition"},
    {"ReqNodeNotAvail*", WAIT_PASSES, "the nodes that it needs are down, drained or reserved", NULL},

    {"PartitionTimeLimit", WAIT_FOR_EVER, "it asks for more time than the partition allows",
     "a shorter --time or another --partition"},
    /* Until its next scheduling pass, Slurm says this for limits on time and nodes as well. */
    {"PartitionConfig", WAIT_FOR_EVER, "it asks for more than the partition has or allows",
     "a shorter --time, less --cpus-per-task or --mem, or another --partition"},
    {"MaxMemPerLimit", WAIT_FOR_EVER, "it asks for more memory than the partition allows",
     "less --mem or another --partition"},
    {"BadConstraints", WAIT_FOR_EVER, "no node has what it asks for",
     "another --sbatch=--constraint, --cpus-per-task or --partition"},
    {"DependencyNeverSatisfied", WAIT_FOR_EVER, "a job that it depends on did not end as required",
     "another --sbatch=--dependency, or none"},
    {"InvalidAccount", WAIT_FOR_EVER, "the account is not valid", "another --account"},
    {"AccountNotAllowed", WAIT_FOR_EVER, "the partition does not admit the account",
     "another --account or --partition"},
    {"GroupNotAllowed", WAIT_FOR_EVER, "the partition does not admit your group", "another --partition"},
    {"InvalidQOS", WAIT_FOR_EVER, "the QOS is not valid", "another --sbatch=--qos"},
    {"QOSNotAllowed", WAIT_FOR_EVER, "the partition or the account does not admit the QOS",
     "another --sbatch=--qos or --partition"},
    {"ReservationDeleted", WAIT_FOR_EVER, "its reservation is gone",
     "another --sbatch=--reservation, or none"},
    {"ReservationInvalid", WAIT_FOR_EVER, "its reservation is not valid",
     "another --sbatch=--reservation, or none"},
    {"*MaxWallDurationPerJob*", WAIT_FOR_EVER,
     "it asks for more time than the QOS or the account allows a job",
     "a shorter --time or another --sbatch=--qos"},
    {"*Max*MinutesPerJob*", WAIT_FOR_EVER, "it would use more than the QOS or the account allows a job",
     "less --time, --cpus-per-task or --mem, or another --sbatch=--qos"},
    {"*Max*PerJob*", WAIT_FOR_EVER, "it asks for more than the QOS or the account allows a job",
     "less --cpus-per-task, --mem or --sbatch=--gres, or another --sbatch=--qos"},
    {"*Max*PerNode*", WAIT_FOR_EVER, "it asks for more than the QOS or the account allows on a node",
     "less --cpus-per-task, --mem or --sbatch=--gres, or another --sbatch=--qos"},
    {"QOSMin*", WAIT_FOR_EVER, "it asks for less than the QOS requires",
     "more --cpus-per-task, --mem or --sbatch=--gres, or another --sbatch=--qos"},

    {"*Grp*RunMinutes*", WAIT_PASSES, "your group's running jobs are at a limit", NULL},
    {"*Grp*Minutes*", WAIT_NEEDS_HELP, "too little is left of the allocation",
     "a shorter --time or another --account"},
    {"*GrpWall*", WAIT_NEEDS_HELP, "too little is left of the allocation",
     "a shorter --time or another --account"},
    {"*Grp*", WAIT_PASSES, "your group's jobs together are at a limit", NULL},
    {"*Max*PerAccount*", WAIT_PASSES, "the account's jobs together are at a limit", NULL},
    {"*Max*PerUser*", WAIT_PASSES, "your jobs together are at a limit", NULL},
    {"AssocMaxJobsLimit", WAIT_PASSES, "your jobs together are at a limit", NULL}};

static const WaitReason UNKNOWN = {"*", WAIT_PASSES, NULL, NULL};

static const char *code_of(const char *printed) {
    for (int i = 0; i < COUNT_OF(SENTENCES); i++)
        if (fnmatch(SENTENCES[i].pattern, printed, 0) == 0)
            return SENTENCES[i].code;
    return printed;
}

const WaitReason *slurm_reason(const char *printed) {
    const char *code = code_of(printed);
    for (int i = 0; i < COUNT_OF(REASONS); i++)
        if (fnmatch(REASONS[i].pattern, code, 0) == 0)
            return &REASONS[i];
    return &UNKNOWN;
}
