/* What Slurm's reason codes mean to someone who uses qapbench. */
#ifndef SLURM_REASONS_H
#define SLURM_REASONS_H

/* From the mildest to the gravest. */
typedef enum { WAIT_UNEXAMINED, WAIT_PASSES, WAIT_NEEDS_HELP, WAIT_HELD, WAIT_FOR_EVER } WaitKind;

typedef struct {
    const char *pattern; /* a shell pattern for the code */
    WaitKind kind;
    const char *meaning; /* NULL for a code that we do not know */
    const char *change;  /* follows "submit again with"; NULL where that does not help */
} WaitReason;

/* For a code or a sentence, as squeue prints it. Never NULL. */
const WaitReason *slurm_reason(const char *printed);

#endif
