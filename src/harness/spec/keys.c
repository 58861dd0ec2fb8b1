#include "spec/keys.h"

#define REFER(name) "'$ref': '#/definitions/" name "'"
#define LIST_OF(members) "'type': 'array', 'items': {" members "}"
#define ONE_OR_MORE(members) "'anyOf': [{" members "}, {" LIST_OF(members) "}]"
#define TEXT "'type': 'string'"
#define SCALAR "'type': ['string', 'number']"
#define PLACEMENTS "'anyOf': [{" TEXT "}, {'type': 'object', 'additionalProperties': {" SCALAR "}}]"
#define INSTANCES ONE_OR_MORE("'anyOf': [{" TEXT "}, {" REFER("instance") "}]")
#define NUMBER REFER("number")

const Key SPEC_KEYS[] = {
    {"instances", INSTANCES, "Catalogue names, patterns or files"},
    {"budget", REFER("budget"), "The first limit reached ends a run"},
    {"name", SCALAR, "Names the results and plots folders; by default the name of the file"},
    {"seeds", ONE_OR_MORE(SCALAR), "Seeds and ranges such as 1..30; by default 1"},
    {"checkpoints", ONE_OR_MORE(NUMBER), "Where the tables report, in the unit of the budget"},
    {"checkpoint_unit", "'enum': ['iterations', 'steps', 'seconds']",
     "By default the first of these that the budget has"},
    {"config", TEXT, "paper, literal, strong, best or a file of parameters; by default paper"},
    {"parameters", REFER("parameters"),
     "A value fixes a parameter; a list or a range is an axis of the grid"},
    {"variants", LIST_OF(REFER("variant")), "Alternatives, each crossed with the grid"},
    {"baseline", SCALAR, "The variant that the others are compared with; by default the first"},
    {"overrides", LIST_OF(REFER("override")), "Other budgets, parameters or seeds for some instances"},
    {"reference", ONE_OR_MORE(TEXT), "CSV files of published values to set beside ours"},
    {"target_gap", NUMBER, "The gap in percent that counts as a success in time-to-target results"},
    {"limits", REFER("limits"), "Limits on the commands of all variants"},
    {"groups", "'type': 'object', 'additionalProperties': {" ONE_OR_MORE(TEXT) "}",
     "Names for groups of instances; by default the families of the catalogue"},
    {"charts", REFER("charts"), "How the charts are drawn"},
    {"best_known", TEXT, "A CSV file of instance names and their best-known costs"},
    {"nightly", REFER("nightly"), "How qapbench nightly builds and judges the solver"},
    {"tables", REFER("tables"), "What the table of gaps shows, and how wide LaTeX tables may be"},
    {"together", LIST_OF(ONE_OR_MORE(TEXT)), "Lists of parameters that move in step, as one axis"},
    {"exclude", ONE_OR_MORE("'type': 'object'"), "Points of the grid to leave out, such as {E: n/4, R: 5}"},
    {"sample", "'anyOf': [{'type': 'integer', 'minimum': 1}, {" REFER("sample") "}]",
     "The number of random points of the grid to run, beside the baseline"},
    {"tune", REFER("tune"), "What qapbench tune may spend, and how it confirms its choice"},
    {NULL, NULL, NULL}};

const Key INSTANCE_KEYS[] = {
    {"file", TEXT, "A path, relative to the spec"},
    {"name", SCALAR, "The name in tables; without a file, a catalogue name"},
    {"best_known", NUMBER, "The cost that gaps are measured from"},
    {"all", TEXT, "A pattern, matched against the whole catalogue"},
    {"flows", TEXT, "A CSV file of the flows between firms, in place of a file"},
    {"distances", TEXT, "A CSV file of the distances between sites, or of their x and y"},
    {"coordinates", TEXT, "A CSV file of the x and y of each site, in place of distances"},
    {"metric", "'enum': ['rectilinear', 'euclidean']",
     "How coordinates give distances; by default rectilinear"},
    {"precision", "'type': 'integer'", "Decimals to which distances are rounded"},
    {"linear", TEXT, "A CSV file of what each firm costs on each site"},
    {"fixed", PLACEMENTS, "Firms with the sites that they must have, or a CSV file of them"},
    {"start", PLACEMENTS, "A layout that no run may end worse than, given like fixed"},
    {"maximise", "'type': 'boolean'", "Seek the highest value"},
    {"decimal_mark", "'enum': ['point', 'comma']",
     "The decimal mark of the tables, where they leave it open"},
    {"triangle", "'enum': ['once', 'both']", "Whether a triangle's flows count once or in both directions"},
    {"flow_precision", "'type': 'integer'", "Decimals to which flows are rounded"},
    {NULL, NULL, NULL}};

const Key BUDGET_KEYS[] = {{"iterations", NUMBER, "Iterations of the algorithm"},
                           {"steps", NUMBER, "Tabu moves, or swaps and sweeps of annealing"},
                           {"seconds", NUMBER, "CPU time of the run, such as 10, 30min or 2h"},
                           {"target", SCALAR, "A cost, or best_known"},
                           {NULL, NULL, NULL}};

const Key VARIANT_KEYS[] = {
    {"name", SCALAR, "The name in tables and charts"},
    {"config", TEXT, "Replaces the config of the spec"},
    {"parameters", "'anyOf': [{" REFER("parameters") "}, {'type': 'object'}]", "Added to those of the spec"},
    {"budget", REFER("budget"), "Limits that replace those of the spec"},
    {"seeds", ONE_OR_MORE(SCALAR), "Replaces the seeds of the spec"},
    {"command", LIST_OF(SCALAR), "Another solver: a program and its arguments, run without a shell"},
    {"stdin", TEXT, "The file on the standard input of the command, such as {instance}"},
    {"anytime", "'type': 'boolean'", "Stop the command at the budget, and count its best solution"},
    {"depends", ONE_OR_MORE(TEXT), "More files whose content is part of the identity of the runs"},
    {"limits", REFER("limits"), "Limits on this command"},
    {"repeatable", "'type': 'boolean'", "The command gives the same result for the same seed"},
    {NULL, NULL, NULL}};

const Key OVERRIDE_KEYS[] = {
    {"instances", ONE_OR_MORE(TEXT), "Names or patterns among the instances of the spec"},
    {"budget", REFER("budget"), "Limits that replace those of the spec"},
    {"parameters", REFER("parameters"), "Values that replace those of the spec and its variants"},
    {"seeds", ONE_OR_MORE(SCALAR), "Seeds that replace those of the spec and its variants"},
    {"variants", ONE_OR_MORE(SCALAR), "Names or patterns among the variants; by default all"},
    {NULL, NULL, NULL}};

const Key LIMIT_KEYS[] = {{"seconds", NUMBER, "CPU time of the whole process group"},
                          {"wall_seconds", NUMBER, "Elapsed time"},
                          {"memory_mb", NUMBER, "Resident memory of the whole process group, in MiB"},
                          {NULL, NULL, NULL}};

const Key CHARTS_KEYS[] = {{"style", "'enum': ['screen', 'column', 'page']",
                            "For a screen, or at the printed size of a column or a page"},
                           {NULL, NULL, NULL}};

const Key RANGE_KEYS[] = {{"from", NUMBER, "The first value"},
                          {"to", NUMBER, "The end, which is included if a step lands on it"},
                          {"by", NUMBER, "What each step adds; by default 1"},
                          {"times", NUMBER, "What each step multiplies by"},
                          {NULL, NULL, NULL}};

const Key SAMPLE_KEYS[] = {
    {"points", "'type': 'integer', 'minimum': 1", "How many points are drawn"},
    {"seed", "'type': 'integer', 'minimum': 0", "Another seed draws other points; by default 1"},
    {NULL, NULL, NULL}};

const Key TUNE_KEYS[] = {
    {"runs", NUMBER, "The most runs of the search; the confirmation comes on top"},
    {"test_instances", INSTANCES, "Instances that are used only to confirm"},
    {"confirmation_seeds", NUMBER, "How many seeds the confirmation has; by default 10 to 100"},
    {NULL, NULL, NULL}};

const Key TABLES_KEYS[] = {
    {"columns", ONE_OR_MORE("'enum': ['gap', 'hits', 'time']"), "The columns of each variant"},
    {"width", NUMBER, "The width of the text in points, such as 345"},
    {NULL, NULL, NULL}};

const Key NIGHTLY_KEYS[] = {
    {"build", TEXT, "A shell command that builds the solver, in the folder of the spec in any checkout"},
    {"slower_percent", NUMBER, "The smallest slow-down that is a finding; by default 12"},
    {NULL, NULL, NULL}};
