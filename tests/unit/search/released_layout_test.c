/* Programs linked against 1.0.0 run on this library unrebuilt. These are its structs: never edit them. */
#include "testing.h"

#include <qap/qap.h>

typedef struct {
    int64_t iterations, steps;
    double seconds;
    bool has_target;
    int64_t target;
} ReleasedBudget;

typedef struct {
    int64_t cost, iterations, steps;
    double seconds;
} ReleasedProgress;

typedef struct {
    uint64_t seed;
    ReleasedBudget budget;
    const char *kernel;
    void (*on_improvement)(const ReleasedProgress *progress, void *context);
    bool (*should_stop)(void *context);
    void *context;
} ReleasedOptions;

typedef struct {
    int kind;
    char message[1020];
} ReleasedError;

#define CHECK_FIELD(now, released, field) CHECK_EQUAL(offsetof(now, field), offsetof(released, field))

TEST(the_public_structs_keep_their_layout) {
    CHECK_EQUAL(sizeof(qap_options), sizeof(ReleasedOptions));
    CHECK_FIELD(qap_options, ReleasedOptions, budget.iterations);
    CHECK_FIELD(qap_options, ReleasedOptions, budget.steps);
    CHECK_FIELD(qap_options, ReleasedOptions, budget.seconds);
    CHECK_FIELD(qap_options, ReleasedOptions, budget.has_target);
    CHECK_FIELD(qap_options, ReleasedOptions, budget.target);
    CHECK_FIELD(qap_options, ReleasedOptions, kernel);
    CHECK_FIELD(qap_options, ReleasedOptions, on_improvement);
    CHECK_FIELD(qap_options, ReleasedOptions, should_stop);
    CHECK_FIELD(qap_options, ReleasedOptions, context);
    CHECK_EQUAL(sizeof(qap_progress), sizeof(ReleasedProgress));
    CHECK_FIELD(qap_progress, ReleasedProgress, iterations);
    CHECK_FIELD(qap_progress, ReleasedProgress, steps);
    CHECK_FIELD(qap_progress, ReleasedProgress, seconds);
    CHECK_EQUAL(sizeof(qap_error), sizeof(ReleasedError));
    CHECK_FIELD(qap_error, ReleasedError, message);
}
