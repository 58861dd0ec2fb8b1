/* A fixed workload, timed beside the runs, that tells a slow machine from slow code. */
#ifndef TIMING_CALIBRATION_H
#define TIMING_CALIBRATION_H

#include "kernel/kernel.h"

typedef struct {
    KernelId kernel;
    double seconds;  /* the latest measurement */
    double taken_at; /* on the thread's CPU clock */
} Calibration;

/* Measures again if the thread has done enough work since, so that tiny runs pay a few percent at most. */
double calibration_seconds(Calibration *calibration);

/* A command works on a clock of its own, so its caller says when the latest measurement is too old. */
void calibration_expire(Calibration *calibration, double seconds_of_command);

#endif
