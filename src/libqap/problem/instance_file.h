/* QAPLIB's instance format: n, then both matrices by rows. */
#ifndef PROBLEM_INSTANCE_FILE_H
#define PROBLEM_INSTANCE_FILE_H

#include "problem/instance.h"

enum { INSTANCE_FILE_LIMIT = 256 << 20 };

/* `text` comes from text_decode; `name` is for messages. */
qap_instance *instance_parse(const char *name, const char *text, qap_error *error);

#endif
