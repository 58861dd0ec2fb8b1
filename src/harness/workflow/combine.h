/* One results folder, with its report, from the chosen runs of others. */
#ifndef WORKFLOW_COMBINE_H
#define WORKFLOW_COMBINE_H

#include "store/plan.h"

/* Whatever is NULL or empty gets its default. */
typedef struct {
    Strings words; /* the command line, for the record */
    Strings folders;
    const char *out, *plots;
    Strings variants, instances;
    const char *baseline;
    bool has_style;
    ChartStyle style;
} CombineRequest;

bool combine_folders(Arena *arena, const CombineRequest *request, qap_error *error);

#endif
