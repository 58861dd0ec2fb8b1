#include "base/expression.h"

#include "base/number.h"
#include "base/words.h"

#include <math.h>
#include <string.h>

typedef enum { NAME_N, NAME_MIN, NAME_MAX_OF, NAME_CEIL, NAME_FLOOR, NAME_SQRT, NAME_LOG } Name;
static const char *const NAMES[] = {"n", "min", "max", "ceil", "floor", "sqrt", "log", NULL};

static const double ROUNDING_TOLERANCE = 1e-9;
static const double LARGEST_EXACT_WHOLE = 0x1p53;

/* Recursion is bounded by EXPRESSION_MAX_LENGTH. */
typedef struct {
    const char *at;
    double n;
    bool uses_n;
    bool malformed;
    bool undefined;
    qap_error *error;
} Parser;

double tolerant_floor(double value) {
    return floor(value + ROUNDING_TOLERANCE);
}

double tolerant_ceil(double value) {
    return ceil(value - ROUNDING_TOLERANCE);
}

static bool accept(Parser *parser, char symbol) {
    parser->at += strspn(parser->at, " \t\n");
    if (parser->malformed || *parser->at != symbol)
        return false;
    if (symbol != '\0')
        parser->at++;
    return true;
}

static double expected(Parser *parser, const char *what) {
    if (!parser->malformed) {
        const char *where = *parser->at ? "before " : "at the end";
        bad_input(parser->error, "expected %s %s%.20s", what, where, parser->at);
    }
    parser->malformed = true;
    return 0;
}

static double defined(Parser *parser, double value) {
    if (!isfinite(value))
        parser->undefined = true;
    return value;
}

static double closed(Parser *parser, double value) {
    if (!accept(parser, ')'))
        return expected(parser, "')'");
    return value;
}

static double parse_sum(Parser *parser);

static double parse_call(Parser *parser, Name function) {
    if (!accept(parser, '('))
        return expected(parser, "'('");
    double value = parse_sum(parser);
    if (function == NAME_MIN || function == NAME_MAX_OF) {
        if (!accept(parser, ','))
            return expected(parser, "',' and a second argument");
        do {
            const double other = parse_sum(parser);
            if (function == NAME_MIN)
                value = fmin(value, other);
            else
                value = fmax(value, other);
        } while (accept(parser, ','));
    } else if (function == NAME_CEIL) {
        value = tolerant_ceil(value);
    } else if (function == NAME_FLOOR) {
        value = tolerant_floor(value);
    } else if (function == NAME_SQRT) {
        value = sqrt(value);
    } else {
        value = log(value);
    }
    return closed(parser, defined(parser, value));
}

static double parse_name(Parser *parser) {
    char word[EXPRESSION_MAX_LENGTH + 1] = "";
    const size_t length = strspn(parser->at, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    if (length == 0 || parser->malformed)
        return expected(parser, "a number, n or a function");
    memcpy(word, parser->at, length);
    parser->at += length;
    const int name = word_index(word, NAMES);
    if (name < 0) {
        unknown_word(parser->error, "name", word, NAMES);
        parser->malformed = true;
        return 0;
    }
    if (name != NAME_N)
        return parse_call(parser, (Name)name);
    parser->uses_n = true;
    return parser->n;
}

static double parse_factor(Parser *parser) {
    if (accept(parser, '-'))
        return -parse_factor(parser);
    if (accept(parser, '('))
        return closed(parser, parse_sum(parser));
    const Number number = number_scan(parser->at, false);
    parser->at += number.length;
    if (number.kind == NUMBER_INVALID)
        return parse_name(parser);
    return defined(parser, number.real);
}

static double parse_product(Parser *parser) {
    double value = parse_factor(parser);
    for (;;) {
        if (accept(parser, '*'))
            value = defined(parser, value * parse_factor(parser));
        else if (accept(parser, '/'))
            value = defined(parser, value / parse_factor(parser));
        else
            return value;
    }
}

static double parse_sum(Parser *parser) {
    double value = parse_product(parser);
    for (;;) {
        if (accept(parser, '+'))
            value = defined(parser, value + parse_product(parser));
        else if (accept(parser, '-'))
            value = defined(parser, value - parse_product(parser));
        else
            return value;
    }
}

static bool parse(Parser *parser, double *value) {
    const char *text = parser->at;
    if (strlen(text) > EXPRESSION_MAX_LENGTH)
        return bad_input(parser->error, "an expression may have at most %d characters",
                         EXPRESSION_MAX_LENGTH);
    *value = parse_sum(parser);
    if (!accept(parser, '\0'))
        expected(parser, *parser->at == ',' ? "a decimal point or an operator" : "+, -, * or /");
    if (parser->malformed)
        return add_context(parser->error, "cannot read '%s' as a number: ", text);
    return true;
}

bool expression_check(const char *text, bool *uses_n, qap_error *error) {
    Parser parser = {.at = text, .n = 1, .error = error};
    double ignored = 0;
    const bool ok = parse(&parser, &ignored);
    *uses_n = parser.uses_n;
    return ok;
}

bool expression_value(const char *text, int n, double *value, qap_error *error) {
    Parser parser = {.at = text, .n = n, .error = error};
    if (!parse(&parser, value))
        return false;
    if (parser.undefined)
        return bad_input(error, "'%s' has no finite value; check divisors and the arguments of sqrt and log",
                         text);
    return true;
}

bool expression_whole(const char *text, int n, int64_t *value, qap_error *error) {
    const Number plain = number_parse(text);
    *value = plain.whole;
    if (plain.kind == NUMBER_WHOLE)
        return true;
    if (plain.kind == NUMBER_FRACTIONAL)
        return bad_input(error, "%.80s is not a whole number; write one", text);
    double real = 0;
    if (!expression_value(text, n, &real, error))
        return false;
    if (fabs(real) > LARGEST_EXACT_WHOLE)
        return bad_input(error, "'%s' is too large; write a smaller number", text);
    *value = (int64_t)tolerant_floor(real);
    return true;
}
