#ifndef TESTS_FUZZER_H
#define TESTS_FUZZER_H

#include "base/text.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool condition) {
    if (!condition)
        abort();
}

/* A reader either succeeds or says what is wrong with the input. */
static inline void require_answer(bool ok, const qap_error *error) {
    require(ok || (error->kind != 0 && *error->message));
}

#endif
