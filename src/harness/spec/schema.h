#ifndef SPEC_SCHEMA_H
#define SPEC_SCHEMA_H

#include <stdio.h>

/* The JSON Schema of specs, from the tables of keys and parameters. */
void write_schema(FILE *out);

#endif
