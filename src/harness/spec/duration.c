#include "spec/duration.h"

#include "base/expression.h"
#include "base/words.h"

#include <math.h>
#include <string.h>

enum { MOST_SPELLINGS = 5, UNIT_BYTES = 16 };
static const double LONGEST_SECONDS = 1e9;
static const double MILLISECONDS_PER_SECOND = 1e3;

static const struct {
    const char *names[MOST_SPELLINGS + 1];
    double milliseconds;
} TIME_UNITS[] = {{{"ms"}, 1},
                  {{"s", "sec", "secs", "second", "seconds"}, 1e3},
                  {{"min", "m", "mins", "minute", "minutes"}, 60e3},
                  {{"h", "hr", "hour", "hours"}, 3600e3},
                  {{"d", "day", "days"}, 86400e3}};

/* Moves past the unit. */
static double milliseconds_of_unit(const char **text) {
    char word[UNIT_BYTES] = "";
    const size_t length = strcspn(*text, " .0123456789");
    if (length >= sizeof word)
        return NAN;
    memcpy(word, *text, length);
    *text += length;
    for (int i = 0; i < COUNT_OF(TIME_UNITS); i++)
        if (word_index(word, TIME_UNITS[i].names) >= 0)
            return TIME_UNITS[i].milliseconds;
    return NAN;
}

double duration_seconds(const char *text) {
    double milliseconds = 0;
    do {
        const Number amount = number_scan(text, false);
        if (amount.kind == NUMBER_INVALID)
            return NAN;
        text += amount.length;
        text += strspn(text, " ");
        milliseconds += amount.real * milliseconds_of_unit(&text);
        text += strspn(text, " ");
    } while (*text);
    return milliseconds / MILLISECONDS_PER_SECOND;
}

bool read_seconds(const Node *node, const char *what, int n, double lowest, double *seconds,
                  qap_error *error) {
    *seconds = duration_seconds(node->text);
    if (*seconds >= lowest && *seconds <= LONGEST_SECONDS)
        return true;
    if (!isnan(*seconds))
        return document_mistake(node, error, "%s = %s is out of range; use %g to %g seconds", what,
                                node->text, lowest, LONGEST_SECONDS);
    bool uses_n = false;
    if (is_digit(*node->text) && !expression_check(node->text, &uses_n, NULL))
        return document_mistake(
            node, error, "%s: cannot read '%.80s' as a time; write for example 0.5, 90s, 30min, 2h or n/10",
            what, node->text);
    return read_number(node, what, n, lowest, LONGEST_SECONDS, seconds, error);
}
