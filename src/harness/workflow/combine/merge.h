/* The stages that turn several folders into one plan with its runs, in the order in which they run. */
#ifndef WORKFLOW_COMBINE_MERGE_H
#define WORKFLOW_COMBINE_MERGE_H

#include "spec/document.h"
#include "store/results.h"
#include "workflow/workflow.h"

enum { NOT_MERGED = -1 };

typedef struct {
    Folder folder;
    const char *tag;  /* tells its variants and instances from their namesakes */
    const Node *spec; /* NULL if it is itself combined */
    bool is_used;     /* some of its cells are chosen */
} MergeSource;

typedef struct {
    PlanInstance described;
    const char *former_name;
    const MergeSource *first;
    int *index_in; /* by source, or NOT_MERGED */
} MergedInstance;

/* A variant of one source. */
typedef struct {
    MergeSource *source;
    int variant;
} VariantPart;

typedef struct {
    const char *label;
    const char *name;   /* without the grid's values */
    const char *suffix; /* of the label, if it had to be told apart; otherwise empty */
    LIST(VariantPart) parts;
} MergedVariant;

typedef struct {
    Arena *arena;
    const CombineRequest *request;
    MergeSource *sources;
    int source_count;
    const char *out, *plots;
    LIST(MergedInstance) instances;
    LIST(MergedVariant) variants;
    Plan plan;         /* borrows from the sources */
    const Run **runs;  /* by run number */
    bool *is_borrowed; /* by run number: a twin cell has the same run, and stores it */
    qap_error *error;
} Merge;

bool merge_open_sources(Merge *merge);
bool merge_choose_places(Merge *merge);
bool merge_instances(Merge *merge);
bool merge_select_instances(Merge *merge);
bool merge_variants(Merge *merge);
bool merge_select_variants(Merge *merge);
bool merge_choose_baseline(Merge *merge);
bool merge_describe(Merge *merge);
bool merge_axes(Merge *merge);
bool merge_cells(Merge *merge);
bool merge_identities(Merge *merge);
bool merge_columns(Merge *merge);
bool merge_published(Merge *merge);

/* Why two variants with one label are not the same, or NULL. */
const char *merge_conflict(const Merge *merge, VariantPart a, VariantPart b);

/* A variant's label without the grid's values. */
const char *merge_variant_name(Arena *arena, VariantPart part);

/* Fails unless the out folder is new, or holds an earlier combination. */
bool merge_check_out_folder(const Merge *merge);

#define COMBINED_JOURNAL_START "journal-combined-"

static inline const Plan *plan_of_part(VariantPart part) {
    return &part.source->folder.plan;
}

static inline const PlanVariant *variant_of_part(VariantPart part) {
    return &plan_of_part(part)->variants.items[part.variant];
}

/* The part's cell in its own plan; NOT_MERGED if it plans no runs on that instance. */
static inline int cell_of_part(const Merge *merge, VariantPart part, const MergedInstance *instance) {
    const int index = instance->index_in[part.source - merge->sources];
    if (index == NOT_MERGED)
        return NOT_MERGED;
    const int cell = plan_cell(plan_of_part(part), index, part.variant);
    if (seeds_of_cell(plan_of_part(part), cell)->count == 0)
        return NOT_MERGED;
    return cell;
}

#endif
