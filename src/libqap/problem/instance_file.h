/* QAPLIB's instance format, n and then both matrices by rows, and the forms that other collections give it.
 */
#ifndef PROBLEM_INSTANCE_FILE_H
#define PROBLEM_INSTANCE_FILE_H

#include "problem/instance.h"

enum { INSTANCE_FILE_LIMIT = 256 << 20 };

typedef struct {
    qap_instance *instance; /* the caller frees it */
    /* A number beside n or after the matrices. It may be a good cost, a bound, or no cost at all. */
    bool has_stated_cost;
    int64_t stated_cost;
} InstanceFile;

/* `text` comes from text_decode; `name` is for messages. */
bool instance_parse(const char *name, const char *text, InstanceFile *file, qap_error *error);
bool instance_file_read(const char *path, InstanceFile *file, qap_error *error);

#endif
