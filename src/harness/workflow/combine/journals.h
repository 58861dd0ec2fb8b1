#ifndef WORKFLOW_COMBINE_JOURNALS_H
#define WORKFLOW_COMBINE_JOURNALS_H

#include "workflow/combine/merge.h"

void merge_remove_journals(const Merge *merge);

/* One for each journal that chosen runs come from, so that every run keeps its provenance. */
bool merge_write_journals(const Merge *merge);

#endif
