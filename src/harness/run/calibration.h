/* A fixed workload, timed beside the runs, that tells a slow machine from slow code. */
#ifndef RUN_CALIBRATION_H
#define RUN_CALIBRATION_H

#include "kernel/kernel.h"

typedef struct {
    KernelId kernel;
    double seconds;  /* the latest measurement */
    double taken_at; /* on the thread's CPU clock */
} Calibration;

/* Measures again if the thread has done enough work since, so that tiny runs pay a few percent at most. */
double calibration_seconds(Calibration *calibration);

#endif
