/* Threads that share out numbered tasks. */
#ifndef SYSTEM_CREW_H
#define SYSTEM_CREW_H

#include "system/memory.h"

#include <pthread.h>
#include <stdatomic.h>

/* Fill in the first three fields. It must not move once started. */
typedef struct {
    int tasks;
    void (*carry_out)(void *context, int worker, int task);
    void *context;

    atomic_bool abandoned; /* once set, no further task is begun */
    atomic_int next;
    atomic_int hired;
    atomic_int working;
    atomic_bool has_failed;
    qap_error error; /* written by whoever sets `has_failed` first */
    LIST(pthread_t) threads;
} Crew;

/* Fails only if not even one thread can be started. Workers are numbered from 0. */
bool crew_start(Crew *crew, Arena *arena, int threads, qap_error *error);

/* The first failure stands, and the other tasks go on. */
void crew_fail(Crew *crew, const qap_error *error);

/* Waits for the threads, and gives the first failure. */
bool crew_finish(Crew *crew, qap_error *error);

#endif
