/* How `solve` and `verify` are told their problem. */
#ifndef CLI_PROBLEM_OPTIONS_H
#define CLI_PROBLEM_OPTIONS_H

#include "catalogue/locate.h"
#include "cli/command.h"

/* clang-format off */
#define PROBLEM_OPTIONS \
    {"flows", "FILE", "Flows between firms as CSV, in place of an instance", 0}, \
    {"distances", "FILE", "Distances between sites as CSV, or their x and y", 0}, \
    {"coordinates", "FILE", "Each site's x and y, in place of distances", 0}, \
    {"metric", "rectilinear|euclidean", "How coordinates give distances", 0}, \
    {"precision", "D", "Round distances to D decimals", 0}, \
    {"flow-precision", "D", "Round flows to D decimals", 0}, \
    {"decimal-mark", "point|comma", "The decimal mark, where a table leaves it open, as 1.250 does", 0}, \
    {"triangle", "once|both", "Whether the flows of one triangle count once or in both directions", 0}, \
    {"linear", "FILE", "What each firm (row) costs on each site (column)", 0}, \
    {"fix", "FILE", "Firms that must keep a site, in the columns firm and site", 0}, \
    {"start", "FILE", "Today's layout, in the columns firm and site", 0}, \
    {"maximise", NULL, "Seek the highest value", 0}
/* clang-format on */

bool options_name_tables(const Invocation *invocation);

/* `instance` is NULL when the options name tables. The caller frees `located`, whatever the outcome.
 * `is_quiet` drops the notes on finding and fetching the instance. */
bool locate_problem(const Invocation *invocation, const char *instance, bool is_quiet, Located *located,
                    qap_error *error);

/* Says on standard error what was read from each table. */
void tell_of_tables(const Layout *layout);

#endif
