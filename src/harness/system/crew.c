#include "system/crew.h"

#include <string.h>

static void *work(void *context) {
    Crew *crew = context;
    const int worker = crew->hired++;
    while (!crew->abandoned) {
        const int task = crew->next++;
        if (task >= crew->tasks)
            break;
        crew->carry_out(crew->context, worker, task);
    }
    crew->working--;
    return NULL;
}

bool crew_start(Crew *crew, Arena *arena, int threads, qap_error *error) {
    int refusal = 0;
    crew->working = MIN(threads, crew->tasks);
    for (int left = crew->working; left > 0; left--) {
        pthread_t thread;
        refusal = pthread_create(&thread, NULL, work, crew);
        if (refusal) {
            crew->working -= left;
            break;
        }
        *PUSH(arena, crew->threads) = thread;
    }
    if (refusal && crew->threads.count == 0)
        return failure(error, "cannot start a worker: %s", strerror(refusal));
    return true;
}

void crew_fail(Crew *crew, const qap_error *error) {
    if (!atomic_exchange(&crew->has_failed, true))
        crew->error = *error;
}

bool crew_finish(Crew *crew, qap_error *error) {
    FOR_EACH (thread, crew->threads)
        pthread_join(*thread, NULL);
    if (crew->has_failed)
        *error = crew->error;
    return !crew->has_failed;
}
