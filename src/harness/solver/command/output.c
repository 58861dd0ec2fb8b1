#include "solver/command/output.h"

#include <inttypes.h>
#include <string.h>

#define SEPARATORS " \t\r\v\f,;:=|\"'[](){}<>"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* QAPLIB's form starts with n and the cost; some collections add a third number. */
enum { SHORT_HEADER = 2, LONG_HEADER = 3, MOST_NUMBERS_AFTER = 6 };

SolverOutput solver_output_create(const Job *job, Run *run) {
    const int n = job->instance->n;
    run->n = n;
    run->permutation = NEW(job->arena, int, n);
    return (SolverOutput){
        .job = job, .run = run, .permutation = NEW(job->arena, int, n), .inverse = NEW(job->arena, int, n)};
}

static void offer(SolverOutput *output, const int *permutation, int64_t cost) {
    Run *run = output->run;
    if (run->trace.count > 0 && cost >= run->result.cost)
        return;
    run->result.cost = cost;
    memcpy(run->permutation, permutation, sizeof(int) * (size_t)run->n);
    *PUSH(output->job->arena, run->trace) = (qap_progress){.cost = cost, .seconds = output->seconds};
}

/* If n numbers are a permutation from 0 or from 1, it becomes the output's, with its costs. */
static bool read_permutation(SolverOutput *output, const PrintedNumber *numbers) {
    const qap_instance *instance = output->job->instance;
    const int n = instance->n;
    bool seen[QAP_MAX_SIZE + 1];
    memset(seen, 0, (size_t)n + 1);
    for (int i = n - 1; i >= 0; i--) {
        const int64_t value = numbers[i].value;
        const bool out_of_range = value < 0 || value > n;
        if (out_of_range || seen[value])
            return false;
        seen[value] = true;
    }
    if (seen[0] && seen[n])
        return false;
    const int first = seen[0] ? 0 : 1;
    for (int site = 0; site < n; site++)
        output->permutation[site] = (int)numbers[site].value - first;
    invert_permutation(output->permutation, n, output->inverse);
    output->cost = qap_instance_cost(instance, output->permutation);
    output->inverse_cost = qap_instance_cost(instance, output->inverse);
    output->in_doubt = false;
    return true;
}

static bool was_mentioned(const SolverOutput *output, int64_t cost) {
    for (int i = 0; i < MIN(output->mention_count, MENTIONS_KEPT); i++)
        if (output->mentions[i] == cost)
            return true;
    return false;
}

static void mention(SolverOutput *output, int64_t value) {
    if (value >= 0 && value <= output->run->n)
        return;
    output->mentions[output->mention_count++ % MENTIONS_KEPT] = value;
    if (!output->in_doubt)
        return;
    if (value == output->inverse_cost)
        offer(output, output->inverse, value);
    if (value == output->cost || value == output->inverse_cost)
        output->in_doubt = false;
}

static void forget_numbers(SolverOutput *output) {
    output->plain.count = 0;
    output->series.count = 0;
    output->last_line_length = 0;
}

static void take_unstated(SolverOutput *output) {
    const bool direct = was_mentioned(output, output->cost);
    const bool inverse = !direct && was_mentioned(output, output->inverse_cost);
    if (inverse)
        offer(output, output->inverse, output->inverse_cost);
    else
        offer(output, output->permutation, output->cost);
    output->in_doubt = !direct && !inverse;
    forget_numbers(output);
}

/* Where n and the cost stand before the last n numbers of the plain lines, or NULL. */
static const PrintedNumber *qaplib_header(const SolverOutput *output) {
    const int n = output->run->n;
    for (int length = SHORT_HEADER; length <= LONG_HEADER; length++) {
        if (output->plain.count < n + length)
            return NULL;
        const PrintedNumber *header = output->plain.items + output->plain.count - n - length;
        const bool starts_with_n = header->value == n && header->position == 0;
        const bool has_its_shape = length == SHORT_HEADER || header->line_length == length;
        if (starts_with_n && has_its_shape)
            return header;
    }
    return NULL;
}

/* A row of a log may start with n too, but then rows of the same shape come before it. */
static bool is_log_row(const PrintedNumber *header) {
    return header->line_length <= LONG_HEADER && header->previous_line_length == header->line_length;
}

static bool take_qaplib_solution(SolverOutput *output) {
    const int n = output->run->n;
    const PrintedNumber *header = qaplib_header(output);
    if (!header)
        return false;
    const PrintedNumber *numbers = output->plain.items + output->plain.count - n;
    if (!read_permutation(output, numbers)) {
        if (is_log_row(header))
            return false;
        output->complaint = "the numbers after n and the cost are not a permutation";
        const bool fill_a_line = numbers->position == 0 && numbers->line_length == n;
        if (output->speaks_qaplib && fill_a_line)
            run_fail(output->run, RUN_BAD_OUTPUT, output->complaint);
        return false;
    }
    const int64_t stated = header[1].value;
    if (stated != output->cost && (is_log_row(header) || numbers->follows_prose))
        return false;
    if (stated != output->cost) {
        const char *hint = stated == output->inverse_cost ? "; it printed the inverse" : "";
        run_fail(output->run, RUN_WRONG_COST,
                 string_format(output->job->arena,
                               "it states %" PRId64 " for a permutation that costs %" PRId64 "%s", stated,
                               output->cost, hint));
    } else {
        offer(output, output->permutation, output->cost);
    }
    output->speaks_qaplib = true;
    forget_numbers(output);
    return true;
}

static bool counts_up(const PrintedNumber *numbers, int count) {
    for (int i = 1; i < count; i++)
        if (numbers[i].value != numbers[i - 1].value + 1)
            return false;
    return true;
}

/* A counter that goes on beyond n has found nothing. */
static bool is_counter(const PrintedNumber *numbers, int n, int after) {
    return n > 1 && after > 0 && counts_up(numbers, n + 1);
}

static bool spans_lines(const PrintedNumber *numbers, int n) {
    return numbers[n - 1].position < n - 1;
}

/* 1 to n on several lines is the identity or a counter, and only what follows can tell. */
static void hold_identity(SolverOutput *output, const PrintedNumber *numbers) {
    output->complaint = "the numbers that it printed in order, on several lines, were taken for a counter; "
                        "print a solution on one line, or with its cost";
    const bool began_earlier = numbers > output->series.items && counts_up(numbers - 1, 2);
    if (began_earlier)
        return;
    output->holds_identity = true;
    output->counter_next = numbers[output->run->n - 1].value + 1;
}

/* It is a solution if its cost is named, if the program spreads its other solutions too, or if it is all that
 * the program ends with. */
static void settle_identity(SolverOutput *output, const int64_t *next_number, bool is_last_word) {
    if (!output->holds_identity)
        return;
    output->holds_identity = false;
    if (next_number && *next_number == output->counter_next)
        return;
    const int n = output->run->n;
    int identity[QAP_MAX_SIZE];
    for (int site = 0; site < n; site++)
        identity[site] = site;
    const int64_t cost = qap_instance_cost(output->job->instance, identity);
    const bool is_named = was_mentioned(output, cost) || (next_number && *next_number == cost);
    if (is_named || output->spreads_solutions || is_last_word)
        offer(output, identity, cost);
    output->series.count = 0;
}

/* The series ends with `fresh` numbers of this line. A cost or a time may follow the permutation. */
static void end_series(SolverOutput *output, int fresh) {
    const int n = output->run->n;
    if (fresh == 0)
        return;
    const int most_after = MIN(MOST_NUMBERS_AFTER, MIN(fresh - 1, output->series.count - n));
    const PrintedNumber *cheapest = NULL;
    int64_t lowest = INT64_MAX;
    /* A number beside a permutation may extend it to a second one, which is all but sure to cost more. */
    for (int after = 0; after <= most_after; after++) {
        const PrintedNumber *numbers = output->series.items + output->series.count - n - after;
        if (is_counter(numbers, n, after) || !read_permutation(output, numbers))
            continue;
        if (MIN(output->cost, output->inverse_cost) < lowest) {
            lowest = MIN(output->cost, output->inverse_cost);
            cheapest = numbers;
        }
    }
    if (!cheapest)
        return;
    if (spans_lines(cheapest, n) && counts_up(cheapest, n)) {
        hold_identity(output, cheapest);
        return;
    }
    if (spans_lines(cheapest, n))
        output->spreads_solutions = true;
    read_permutation(output, cheapest);
    take_unstated(output);
}

/* Of a terminal's colour code, a byte-order mark or NumPy's np.int64; 0 if none starts here. */
static size_t decoration_length(const char *at) {
    if (string_starts_with(at, BYTE_ORDER_MARK))
        return strlen(BYTE_ORDER_MARK);
    if (string_starts_with(at, "np."))
        return strcspn(at, SEPARATORS);
    if (!string_starts_with(at, "\033["))
        return 0;
    const size_t length = 2 + strspn(at + 2, "0123456789;");
    return at[length] ? length + 1 : length;
}

/* R starts each line of a vector with the position of its first value, as in "[13] ". */
static const char *after_index(const char *line) {
    const char *at = line + strspn(line, " ");
    if (*at != '[')
        return line;
    at += 1 + strspn(at + 1, "0123456789");
    return string_starts_with(at, "] ") ? at + 2 : line;
}

/* Moves past separators and decorations. False at the end of the line. */
static bool next_token(const char **at, size_t *length) {
    for (;;) {
        *at += strspn(*at, SEPARATORS);
        const size_t decoration = decoration_length(*at);
        if (decoration == 0)
            break;
        *at += decoration;
    }
    *length = strcspn(*at, SEPARATORS "\033");
    if (**at == '\033')
        *length = 1;
    return *length > 0;
}

static bool is_whole_number(const char *token, size_t length, int64_t *value) {
    const Number number = number_scan(token, false);
    *value = number.whole;
    return number.kind == NUMBER_WHOLE && number.length == length;
}

static bool starts_comment(const char *token) {
    if (*token == '#' || *token == '%')
        return true;
    return string_starts_with(token, "//");
}

/* The count of its numbers if the line has no words before any comment, otherwise 0. */
static int plain_length(const char *line) {
    int count = 0;
    int64_t value = 0;
    for (size_t length = 0; next_token(&line, &length); line += length) {
        if (starts_comment(line))
            break;
        if (!is_whole_number(line, length, &value))
            return 0;
        count++;
    }
    return count;
}

/* Only the numbers that could still belong to a solution are kept. */
static void add_number(SolverOutput *output, PrintedNumbers *numbers, PrintedNumber number) {
    const int needed = output->run->n + MOST_NUMBERS_AFTER;
    if (numbers->count == 2 * needed) {
        memmove(numbers->items, numbers->items + needed, sizeof number * (size_t)needed);
        numbers->count = needed;
    }
    *PUSH(output->job->arena, *numbers) = number;
}

static void read_line(SolverOutput *output, const char *line) {
    const int plain = plain_length(line);
    PrintedNumber number = {.line_length = plain,
                            .previous_line_length = output->last_line_length,
                            .follows_prose = output->last_line_was_prose};
    if (line[strspn(line, SEPARATORS)] && !starts_comment(line))
        output->last_line_was_prose = plain == 0;
    if (plain > 0)
        output->last_line_length = plain;
    int fresh = 0;
    for (size_t length = 0; next_token(&line, &length); line += length) {
        if (!is_whole_number(line, length, &number.value)) {
            end_series(output, fresh);
            output->series.count = 0;
            output->ends_with_word = true;
            fresh = 0;
            continue;
        }
        output->ends_with_word = false;
        settle_identity(output, &number.value, false);
        mention(output, number.value);
        add_number(output, &output->series, number);
        fresh++;
        if (number.position < plain)
            add_number(output, &output->plain, number);
        number.position++;
        if (number.position == plain && take_qaplib_solution(output))
            return;
    }
    end_series(output, fresh);
}

void solver_output_feed(SolverOutput *output, const char *bytes, size_t size, double seconds) {
    Arena *arena = output->job->arena;
    output->seconds = seconds;
    for (size_t i = 0; i < size && output->run->status == RUN_OK; i++) {
        if (bytes[i] != '\n') {
            *PUSH(arena, output->line) = (char)(bytes[i] ? bytes[i] : '?');
            continue;
        }
        *PUSH(arena, output->line) = '\0';
        read_line(output, after_index(output->line.items));
        output->line.count = 0;
    }
}

static bool ends_inside_a_solution(const SolverOutput *output) {
    const int n = output->run->n;
    if (output->plain.count < SHORT_HEADER || output->plain.count >= n + SHORT_HEADER)
        return false;

    return output->plain.items->value == n;
}

void solver_output_finish(SolverOutput *output, double seconds, bool stopped) {
    Run *run = output->run;
    solver_output_feed(output, "\n", 1, seconds);
    settle_identity(output, NULL, !stopped && !output->ends_with_word && run->trace.count == 0);
    const bool found = run->trace.count > 0;
    if (stopped && !found)
        run_fail(run, RUN_TIMEOUT, "it printed no solution before it was stopped");
    const bool needs_a_whole_solution = !stopped && (output->speaks_qaplib || !found);
    if (needs_a_whole_solution && ends_inside_a_solution(output))
        run_fail(run, RUN_BAD_OUTPUT, "its output ends in the middle of a solution");
    if (!found && output->complaint)
        run_fail(run, RUN_BAD_OUTPUT, output->complaint);
    if (!found)
        run_fail(run, RUN_BAD_OUTPUT,
                 string_format(output->job->arena,
                               "it printed no solution; expected a permutation of 1 to %d, or of 0 to %d",
                               run->n, run->n - 1));
}
