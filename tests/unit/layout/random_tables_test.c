/* Random problems, saved in random ways. Each must give its own cost, or a refusal. */
#include "layout/layout.h"
#include "system/cell_number.h"
#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "testing.h"

#include <inttypes.h>

enum { PROBLEMS = 1500, MOST = 10, UNIT = 1000 };

typedef enum {
    BOTH_SIDES,
    TOP_ONLY,
    LEFT_ONLY,
    NO_NAMES,
    UPPER,
    LOWER,
    PIVOT,
    LIST_OF_PAIRS,
    POINTS,
    FORM_COUNT
} Form;

/* Values are in thousandths. */
typedef struct {
    const char *names[MOST];
    int count;
} Labels;

typedef struct {
    const Labels *rows, *columns;
    int64_t at[MOST][MOST];
} Values;

/* A file that is being written. */
typedef struct {
    Arena *arena;
    Random *random;
    char delimiter, mark;
    bool groups_thousands, quotes_names;
    int fixed_decimals;
    const char *zero;
    LIST(Strings) rows;
} Sheet;

#define ANY(random, ...)                                                                                     \
    any_of(random, (const char *[]){__VA_ARGS__}, COUNT_OF(((const char *[]){__VA_ARGS__})))

static const char *any_of(Random *random, const char *const *texts, int count) {
    return texts[random_below(random, count)];
}

static bool one_in(Random *random, int count) {
    return random_below(random, count) == 0;
}

static Labels random_labels(Arena *arena, Random *random, int count, Form form) {
    static const char *const words[] = {"Saw",    "Goods in", "Café",   "Küche",      "Sum",    "Total",
                                        "All",    "Итого",    "合计",   "Paint, wet", "A1",     "B2",
                                        "Room 7", "Source",   "Target", "6\" pipe",   "Ørsted", "Dock"};
    enum { WORDS, FROM_ONE, FROM_ZERO, ROOM_NUMBERS, MIXED, KIND_COUNT };
    const int kind = one_in(random, 3) ? WORDS : random_below(random, KIND_COUNT);
    int order[COUNT_OF(words)];
    random_permutation(random, order, COUNT_OF(words));
    Labels labels = {.count = count};
    for (int i = 0; i < count; i++) {
        if (form == NO_NAMES || kind == FROM_ONE || kind == FROM_ZERO)
            labels.names[i] = string_format(arena, "%d", i + (form == NO_NAMES || kind == FROM_ONE));
        else if (kind == ROOM_NUMBERS || (kind == MIXED && one_in(random, 2)))
            labels.names[i] = string_format(arena, "%d", 101 + order[i]);
        else
            labels.names[i] = words[order[i]];
    }
    return labels;
}

static Values random_values(Random *random, const Labels *rows, const Labels *columns, int zeros_in_ten) {
    static const int steps[] = {UNIT, UNIT, UNIT, 100 * UNIT, 500, 10, 125};
    const int step = steps[random_below(random, COUNT_OF(steps))];
    const int most = one_in(random, 2) || step > UNIT ? 30 : 3000;
    Values values = {rows, columns, {{0}}};
    for (int i = 0; i < rows->count; i++)
        for (int k = 0; k < columns->count; k++)
            if ((i != k || rows != columns) && random_below(random, 10) >= zeros_in_ten)
                values.at[i][k] = (int64_t)step * random_between(random, 1, most);
    return values;
}

static void make_symmetric(Values *values) {
    for (int i = 0; i < values->rows->count; i++)
        for (int k = 0; k < i; k++)
            values->at[i][k] = values->at[k][i];
}

static Sheet random_sheet(Arena *arena, Random *random, char mark, LayoutRequest *request) {
    Sheet sheet = {.arena = arena, .random = random, .mark = mark};
    sheet.delimiter = *ANY(random, ",", ";", "\t", "|", mark == '.' ? "," : ";");
    sheet.groups_thousands = one_in(random, 4);
    /* 1.200 between commas is a fraction, unless the user says otherwise. */
    if (sheet.delimiter == ',' && mark == ',' && sheet.groups_thousands)
        request->decimal_mark = "comma";
    sheet.quotes_names = one_in(random, 4);
    sheet.fixed_decimals = one_in(random, 5) ? 4 : 0;
    sheet.zero = ANY(random, "0", "0", "", "-");
    return sheet;
}

static void start_row(Sheet *sheet) {
    PUSH(sheet->arena, sheet->rows);
}

static void put_cell(Sheet *sheet, const char *text, bool is_quoted) {
    if (is_quoted || strchr(text, sheet->delimiter) || strchr(text, '"')) {
        const char *quote = strchr(text, '"');
        if (quote)
            text = string_format(sheet->arena, "%.*s\"%s", (int)(quote - text), text, quote);
        text = string_format(sheet->arena, "\"%s\"", text);
    }
    strings_add(sheet->arena, &sheet->rows.items[sheet->rows.count - 1], text);
}

static void put_name(Sheet *sheet, const char *name) {
    const bool decomposes = strcmp(name, "Café") == 0 && one_in(sheet->random, 2);
    put_cell(sheet, decomposes ? "Cafe\xcc\x81" : name, sheet->quotes_names);
}

static void put_number(Sheet *sheet, int64_t value, const char *zero) {
    const int64_t whole = value / UNIT;
    const char *text = string_format(sheet->arena, "%" PRId64, whole);
    if (sheet->groups_thousands && whole >= 1000 && whole < 1000000)
        text = string_format(sheet->arena, "%" PRId64 "%c%03" PRId64, whole / 1000, other_mark(sheet->mark),
                             whole % 1000);
    char *fraction = string_format(sheet->arena, "%03" PRId64 "0", value % UNIT);
    for (int end = 3; end >= sheet->fixed_decimals && fraction[end] == '0'; end--)
        fraction[end] = '\0';
    if (*fraction)
        text = string_format(sheet->arena, "%s%c%s", text, sheet->mark, fraction);
    put_cell(sheet, value == 0 ? zero : text, false);
}

static const char *total_name(Random *random, const Values *values) {
    const char *name =
        ANY(random, "Total", "Grand Total", "Summe", "Totale", "Toplam", "Итого", "合计", "All");
    for (int i = 0; i < values->rows->count; i++)
        if (strcmp(values->rows->names[i], name) == 0)
            return "Σ";
    for (int i = 0; i < values->columns->count; i++)
        if (strcmp(values->columns->names[i], name) == 0)
            return "Σ";
    return name;
}

/* A row or column beyond the last stands for all of them. */
static int64_t sum_of(const Values *values, int row, int column) {
    int64_t sum = 0;
    for (int i = 0; i < values->rows->count; i++)
        for (int k = 0; k < values->columns->count; k++)
            if ((i == row || row == values->rows->count) && (k == column || column == values->columns->count))
                sum += values->at[i][k];
    return sum;
}

typedef struct {
    int at[MOST + 1];
    int count;
} Order;

static Order order_of(Random *random, const Values *values, bool of_rows, bool shuffles, bool skips_empty,
                      bool has_total) {
    const int count = (of_rows ? values->rows : values->columns)->count;
    int all[MOST];
    random_permutation(random, all, count);
    Order order = {0};
    for (int i = 0; i < count; i++) {
        const int line = shuffles ? all[i] : i;
        const int64_t sum = of_rows ? sum_of(values, line, values->columns->count)
                                    : sum_of(values, values->rows->count, line);
        if (sum > 0 || !skips_empty)
            order.at[order.count++] = line;
    }
    if (has_total)
        order.at[order.count++] = count;
    return order;
}

static const char *label_at(const Labels *labels, int index, const char *total) {
    return index < labels->count ? labels->names[index] : total;
}

static void put_entries(Sheet *sheet, const Values *values, Form form, int row, const Order *columns) {
    for (int k = 0; k < columns->count; k++) {
        if ((form == UPPER && k < row) || (form == LOWER && k > row))
            put_cell(sheet, "", false);
        else
            put_number(sheet, sum_of(values, row, columns->at[k]), sheet->zero);
    }
}

static void put_matrix(Sheet *sheet, const Values *values, Form form) {
    Random *random = sheet->random;
    const bool has_top = form != LEFT_ONLY && form != NO_NAMES;
    const bool has_left = form != TOP_ONLY && form != NO_NAMES;
    const bool is_free = form == BOTH_SIDES || form == PIVOT;
    const int totals = is_free && one_in(random, 2) ? random_between(random, 1, 4) : 0;
    const Order rows =
        order_of(random, values, true, is_free && one_in(random, 3), form == PIVOT, totals > 1);
    const Order columns = order_of(random, values, false, is_free && one_in(random, 3), form == PIVOT,
                                   totals > 0 && totals != 2);
    const char *total = total_name(random, values);
    const bool has_remarks = has_top && has_left && one_in(random, 6);
    if (has_top)
        start_row(sheet);
    if (has_top && has_left)
        put_cell(sheet, ANY(random, "", "", "-", "From\\To", "von", "Row Labels"), false);
    for (int k = 0; has_top && k < columns.count; k++)
        put_name(sheet, label_at(values->columns, columns.at[k], total));
    if (has_remarks)
        put_cell(sheet, ANY(random, "", "Remarks"), false);
    for (int i = 0; i < rows.count; i++) {
        start_row(sheet);
        if (has_left)
            put_name(sheet, label_at(values->rows, rows.at[i], total));
        put_entries(sheet, values, form, rows.at[i], &columns);
        if (has_remarks)
            put_cell(sheet, i == 1 ? "to be checked" : "", false);
    }
}

static void put_header(Sheet *sheet, const char *headings) {
    char *rest = string_format(sheet->arena, "%s", headings);
    if (*rest)
        start_row(sheet);
    while (rest && *rest)
        put_name(sheet, strsep(&rest, " "));
}

static void put_list(Sheet *sheet, const Values *values, const char *headings) {
    const int width = values->columns->count;
    int order[MOST * MOST];
    random_permutation(sheet->random, order, values->rows->count * width);
    /* Up to four rows of three numbers are also a matrix. */
    int count = 0;
    for (int i = 0; i < values->rows->count * width; i++)
        count += values->at[i / width][i % width] != 0;
    put_header(sheet, *headings || count > 4 ? headings : "source target weight");
    for (int i = 0; i < values->rows->count * width; i++) {
        if (values->at[order[i] / width][order[i] % width] == 0)
            continue;
        start_row(sheet);
        put_name(sheet, values->rows->names[order[i] / width]);
        put_name(sheet, values->columns->names[order[i] % width]);
        put_number(sheet, values->at[order[i] / width][order[i] % width], "0");
    }
    if (one_in(sheet->random, 4)) {
        start_row(sheet);
        put_name(sheet, total_name(sheet->random, values));
        put_cell(sheet, "", false);
        put_number(sheet, sum_of(values, values->rows->count, width), "0");
    }
}

/* The first two columns of `values` are x and y, and it becomes the distances. */
static void put_points(Sheet *sheet, Values *values) {
    const Values points = *values;
    put_header(sheet, ANY(sheet->random, "name x y", "Platz X Y", "bay x y"));
    for (int i = 0; i < points.rows->count; i++) {
        start_row(sheet);
        put_name(sheet, points.rows->names[i]);
        put_number(sheet, points.at[i][0], "0");
        put_number(sheet, points.at[i][1], "0");
        for (int k = 0; k < points.rows->count; k++)
            values->at[i][k] =
                imaxabs(points.at[i][0] - points.at[k][0]) + imaxabs(points.at[i][1] - points.at[k][1]);
    }
}

/* As a spreadsheet does, it gives every row the same number of cells. */
static const char *save(Sheet *sheet, const char *folder, const char *name, Strings *texts) {
    Arena *arena = sheet->arena;
    Random *random = sheet->random;
    const char delimiter[] = {sheet->delimiter, '\0'};
    REQUIRE(sheet->rows.items);
    char *padding = NEW(arena, char, sheet->rows.items[0].count);
    memset(padding, sheet->delimiter, (size_t)sheet->rows.items[0].count - 1);
    Strings lines = {0};
    if (one_in(random, 3)) {
        strings_add_format(arena, &lines, "%s%s",
                           ANY(random, "Plant North", "Données 2026", "Sheet1", "# made by hand"), padding);
        if (one_in(random, 2))
            strings_add(arena, &lines, padding);
    }
    FOR_EACH (row, sheet->rows)
        strings_add(arena, &lines, strings_join(arena, row, delimiter));
    if (one_in(random, 8))
        strings_add_format(arena, &lines, "%s\nSource: the stock system%s", padding, padding);
    strings_add(arena, &lines, "");
    const char *path = path_join(arena, folder, name);
    strings_add(arena, texts, strings_join(arena, &lines, ANY(random, "\n", "\r\n")));
    FILE *file = fopen(path, "w");
    REQUIRE(file);
    fputs(texts->items[texts->count - 1], file);
    fclose(file);
    return path;
}

typedef struct {
    LayoutRequest request;
    Strings texts;
    int firms, sites;
    int64_t cost; /* of the start, in millionths */
} Problem;

static void save_flows(Sheet sheet, Values *flows, Form form, const char *folder, Problem *problem) {
    const int n = flows->rows->count;
    /* A firm without any flow would be missing from a list. */
    for (int i = 0; i < n; i++)
        if (sum_of(flows, i, n) + sum_of(flows, n, i) == 0 || form == UPPER || form == LOWER)
            flows->at[MIN(i, (i + 1) % n)][MAX(i, (i + 1) % n)] += UNIT;
    problem->request.triangle = form == UPPER || form == LOWER ? "both" : "once";
    if (form == UPPER || form == LOWER)
        make_symmetric(flows);
    if (form == LIST_OF_PAIRS)
        put_list(&sheet, flows,
                 ANY(sheet.random, "from to amount", "origin dest count", "Von Nach Menge", "i j w", ""));
    else
        put_matrix(&sheet, flows, form);
    problem->request.flows = save(&sheet, folder, "flows.csv", &problem->texts);
}

static void save_distances(Sheet sheet, Values *distances, Form form, const char *folder, Problem *problem) {
    if (form == UPPER || form == LOWER || !one_in(sheet.random, 4))
        make_symmetric(distances);
    if (form == POINTS)
        put_points(&sheet, distances);
    else if (form == LIST_OF_PAIRS)
        put_list(&sheet, distances, ANY(sheet.random, "from to distance", "de à mètres", ""));
    else
        put_matrix(&sheet, distances, form);
    problem->request.distances = save(&sheet, folder, "sites.csv", &problem->texts);
}

static void save_linear(Sheet sheet, const Values *costs, const char *folder, Problem *problem) {
    if (one_in(sheet.random, 3))
        put_list(&sheet, costs, ANY(sheet.random, "firm site cost", "Firma Platz Miete"));
    else
        put_matrix(&sheet, costs, BOTH_SIDES);
    problem->request.linear = save(&sheet, folder, "rent.csv", &problem->texts);
}

static Problem random_problem(Arena *arena, uint64_t seed, const char *folder) {
    Random generator = random_seeded(seed);
    Random *random = &generator;
    const Form flow_form = one_in(random, 4) ? BOTH_SIDES : (Form)random_below(random, POINTS);
    const Form site_form = (Form)random_below(random, FORM_COUNT);
    const Labels firms = random_labels(arena, random, random_between(random, 3, MOST - 2), flow_form);
    const Labels sites = random_labels(arena, random, firms.count + random_below(random, 3), site_form);
    Values flows = random_values(random, &firms, &firms, random_below(random, 8));
    Values distances = random_values(random, &sites, &sites, 0);
    const Values costs = random_values(random, &firms, &sites, one_in(random, 4) ? 2 : 10);
    Problem problem = {.request = EMPTY_REQUEST, .firms = firms.count, .sites = sites.count};
    const char mark = *ANY(random, ".", ",");
    save_flows(random_sheet(arena, random, mark, &problem.request), &flows, flow_form, folder, &problem);
    save_distances(random_sheet(arena, random, mark, &problem.request), &distances, site_form, folder,
                   &problem);
    if (sum_of(&costs, firms.count, sites.count) > 0)
        save_linear(random_sheet(arena, random, mark, &problem.request), &costs, folder, &problem);
    int site_of[MOST];
    random_permutation(random, site_of, sites.count);
    Sheet start = random_sheet(arena, random, mark, &problem.request);
    put_header(&start, ANY(random, "firm site", "firm site", "Firma Platz"));
    for (int i = 0; i < firms.count; i++) {
        start_row(&start);
        put_name(&start, firms.names[i]);
        put_name(&start, sites.names[site_of[i]]);
        problem.cost += UNIT * costs.at[i][site_of[i]];
        for (int k = 0; k < firms.count; k++)
            problem.cost += flows.at[i][k] * distances.at[site_of[i]][site_of[k]];
    }
    problem.request.start = save(&start, folder, "start.csv", &problem.texts);
    return problem;
}

/* Without this, a firm too many would pass for a fault of the start. */
static bool has_wrong_size(Arena *arena, Problem problem) {
    problem.request.start = NULL;
    problem.request.linear = NULL;
    Layout layout;
    qap_instance *instance = layout_read(arena, &problem.request, NULL, &layout, NULL);
    const bool is_read = instance != NULL;
    qap_instance_free(instance);
    return is_read && (layout.problem.firms != problem.firms || layout.problem.sites != problem.sites);
}

TEST(random_tables_give_the_right_cost_or_a_refusal) {
    const char *folder = temporary_folder();
    int read = 0;
    message_silence(true);
    for (int seed = 1; seed <= PROBLEMS; seed++) {
        Arena arena = {0};
        const Problem problem = random_problem(&arena, (uint64_t)seed, folder);
        Layout layout;
        qap_error error = {0};
        qap_instance *instance = layout_read(&arena, &problem.request, NULL, &layout, &error);
        int64_t cost = problem.cost;
        if (instance)
            scale_up(qap_instance_cost(instance, instance->start), 6 - instance->unit.decimals, &cost);
        const bool is_misread = cost != problem.cost || has_wrong_size(&arena, problem);
        if (is_misread)
            printf("\nseed %d is misread; it should cost %" PRId64 ":\n%s", seed, problem.cost,
                   strings_join(&arena, &problem.texts, "\n"));
        CHECK(!is_misread);
        if (!instance)
            CHECK_MENTIONS(error.message, folder);
        read += instance != NULL;
        qap_instance_free(instance);
        arena_release(&arena);
    }
    message_silence(false);
    if (10 * read < 9 * PROBLEMS)
        printf("\nonly %d of %d problems were read\n", read, PROBLEMS);
    CHECK_AT_LEAST(10 * read, 9 * PROBLEMS);
}
