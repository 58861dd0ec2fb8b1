#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <qap/error.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

PRINTF_LIKE(3) void error_set(qap_error *error, qap_error_kind kind, const char *format, ...);
PRINTF_LIKE(2) void error_prefix(qap_error *error, const char *format, ...);

/* Each is false, so that a function can fail with `return bad_input(...)`. */
#define bad_input(error, ...) (error_set(error, QAP_BAD_INPUT, __VA_ARGS__), error_result())
#define failure(error, ...) (error_set(error, QAP_FAILED, __VA_ARGS__), error_result())
#define add_context(error, ...) (error_prefix(error, __VA_ARGS__), error_result())
#define out_of_memory(error) failure(error, "out of memory")

static inline bool error_result(void) {
    return false;
}

#endif
