/* Holding a stored table against the one that the runs give. */
#ifndef WORKFLOW_AUDIT_TABLE_PAIR_H
#define WORKFLOW_AUDIT_TABLE_PAIR_H

#include "analysis/analysis.h"
#include "system/csv_reader.h"
#include "workflow/audit/auditor.h"

/* The one that wrote a folder's tables. 'qapbench report' brings them up to date, whatever made the runs. */
typedef enum { RELEASE_1_0, RELEASE_1_1, RELEASE_THIS } Release;

typedef struct {
    Auditor *auditor;
    Arena *arena;
    Release release;
    const Analysis *analysis; /* as 1.1.0 made it, unless the release is this one */
    const char *name;
    const char *stored, *fresh; /* their texts */
} TablePair;

void compare_csv(const TablePair *pair);

/* Earlier releases set their LaTeX otherwise, so this compares cell by cell. */
void compare_released_latex(const TablePair *pair);

/* That may have written the stored tables. */
Release earliest_possible_release(const Auditor *auditor);

/* What an earlier release wrote. Later columns follow its own. */
bool release_wrote(Release release, const char *name);
int released_columns(const TablePair *pair, int present_columns);

/* With the values that 1.1.0 gave, mistakes included. It changes the runs for good. */
Analysis analysis_as_in_1_1(Arena *arena, Results *results);

/* Where 1.0.0 computed otherwise than 1.1.0, this corrects the stored rows that are just what it gave. */
void allow_for_1_0(const TablePair *pair, CsvRows *stored, const CsvRows *fresh);

#endif
