/* A problem with names, put together from tables and perhaps an instance. */
#ifndef LAYOUT_LAYOUT_H
#define LAYOUT_LAYOUT_H

#include "layout/pins.h"
#include "problem/instance.h"

enum { PRECISION_UNSTATED = -1, MOST_PRECISION = 9 };

/* In the order of qap_metric; ends with NULL. */
extern const char *const METRIC_NAMES[];

/* Paths are NULL where there is no such file. */
typedef struct {
    const char *flows;
    const char *distances; /* may also turn out to hold coordinates */
    const char *coordinates;
    const char *metric;
    int64_t precision; /* decimals of the distances */
    int64_t flow_precision;
    const char *decimal_mark; /* point or comma */
    const char *triangle;     /* once or both */
    const char *linear;
    const char *fixed;
    Pins fixed_pins;
    const char *start;
    Pins start_pins;
    bool maximise;
} LayoutRequest;

typedef struct {
    bool is_from_tables; /* rather than from an instance */
    Names firms, sites;
    qap_problem problem;
    qap_matrix points; /* x and y of each site; the entries may be NULL */
    qap_metric metric;
    Reader *reader; /* with the account of the tables */
} Layout;

#define EMPTY_REQUEST ((LayoutRequest){.precision = PRECISION_UNSTATED, .flow_precision = PRECISION_UNSTATED})

/* Whether it asks for more than a start, and so has other costs or another optimum than its instance. */
bool request_changes_problem(const LayoutRequest *request);
bool request_is_empty(const LayoutRequest *request);

/* With numbers for names, and without matrices. */
Layout layout_numbered(Arena *arena, int n);

/* `base` stands in for the flows and the distances, and may be NULL. The caller frees the result. */
qap_instance *layout_read(Arena *arena, const LayoutRequest *request, const qap_instance *base,
                          Layout *layout, qap_error *error);

#endif
