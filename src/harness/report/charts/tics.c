#include "report/charts/tics.h"

#include "report/charts/lettering.h"

#include <math.h>

enum { MOST_STEPS = 12, ENOUGH_TICS = 4, MOST_MANTISSAS = 8, MOST_STRIDE = 8, LAST_DECADE_IN_FULL = -3 };

/* In ems. */
static const double LABEL_HEIGHT = 1.3;
static const double LABEL_GAP = 0.7;
static const double SHORT_NAME = 3;
static const double LONGEST_NAME = 9;
static const double DECADE_WITH_MINOR_TICS = 3;

/* Round values within a decade, the densest first. Each list ends with 0. */
static const double MANTISSAS[][MOST_MANTISSAS] = {{1, 1.5, 2, 3, 5, 7}, {1, 2, 5}, {1, 3}, {1}};
static const double STEPS[] = {1, 2, 2.5, 5};
static const double ROUNDING = 1e-9;

typedef struct {
    Arena *arena;
    const Scale *scale;
    double length;
    bool is_horizontal;
} Ruler;

static void add_tic(const Ruler *ruler, Tics *tics, double value, const char *label) {
    if (value < ruler->scale->low || value > ruler->scale->high)
        return;
    if (ruler->scale->last_tic > 0 && value > ruler->scale->last_tic)
        return;
    if (ruler->scale->is_whole && fabs(value - round(value)) > ROUNDING)
        return;
    *PUSH(ruler->arena, tics->list) = (Tic){value, label};
    if (label)
        tics->widest = fmax(tics->widest, lettering_width(label));
}

static bool are_apart(const Ruler *ruler, Tic before, Tic after, bool is_turned) {
    double needed = LABEL_HEIGHT;
    if (ruler->is_horizontal && !is_turned)
        needed = (lettering_width(before.label) + lettering_width(after.label)) / 2 + LABEL_GAP;
    const double apart =
        scale_position(ruler->scale, after.value) - scale_position(ruler->scale, before.value);
    return apart * ruler->length >= needed;
}

static bool has_room(const Ruler *ruler, const Tics *tics) {
    for (int i = 1; i < tics->list.count; i++)
        if (!are_apart(ruler, tics->list.items[i - 1], tics->list.items[i], tics->is_turned))
            return false;
    return true;
}

static int decimals_of(double value) {
    int decimals = 0;
    while (fabs(value - round(value)) > ROUNDING * fabs(value)) {
        value *= 10;
        decimals++;
    }
    return decimals;
}

static Tics tics_every(const Ruler *ruler, double step) {
    Tics tics = {0};
    const double first = ceil(ruler->scale->low / step);
    const int decimals = ruler->scale->is_whole ? 0 : decimals_of(step);
    for (int i = 0; i <= MOST_STEPS; i++) {
        const double value = (first + i) * step;
        add_tic(ruler, &tics, value, string_format(ruler->arena, "%.*f", decimals, value));
    }
    return tics;
}

static Tics even_tics(const Ruler *ruler) {
    const double finest = (ruler->scale->high - ruler->scale->low) / MOST_STEPS;
    for (int decade = (int)floor(log10(finest));; decade++) {
        for (int i = 0; i < COUNT_OF(STEPS); i++) {
            const double step = STEPS[i] * pow(10, decade);
            if (step < finest || (ruler->scale->is_whole && decimals_of(step) > 0))
                continue;
            const Tics tics = tics_every(ruler, step);
            if (has_room(ruler, &tics))
                return tics;
        }
    }
}

static const char *round_label(Arena *arena, double value) {
    if (fabs(value) >= 1e9)
        return string_format(arena, "%gG", value / 1e9);
    if (fabs(value) >= 1e6)
        return string_format(arena, "%gM", value / 1e6);
    if (fabs(value) >= 1e3)
        return string_format(arena, "%gk", value / 1e3);
    const int decade = (int)floor(log10(fabs(value)) + ROUNDING);
    if (decade < LAST_DECADE_IN_FULL)
        return string_format(arena, "%ge%d", value / pow(10, decade), decade);
    return string_format(arena, "%g", value);
}

static int first_decade(const Scale *scale) {
    if (scale->kind == SCALE_ASINH)
        return (int)lround(log10(scale->knee));
    return (int)floor(log10(scale->low));
}

static int last_decade(const Scale *scale) {
    return (int)floor(log10(fmax(scale->high, -scale->low)));
}

/* An asinh axis crowds the values next to its knee, which must not cost the other decades their labels. */
static bool is_crowded_by_zero(const Ruler *ruler, double size) {
    if (ruler->scale->kind != SCALE_ASINH)
        return false;
    const Tic negative = {-size, round_label(ruler->arena, -size)};
    return !are_apart(ruler, negative, (Tic){0, "0"}, false);
}

static Tics tics_by_decade(const Ruler *ruler, const double *mantissas, int stride) {
    LIST(double) sizes = {0};
    for (int decade = first_decade(ruler->scale); decade <= last_decade(ruler->scale); decade += stride) {
        for (const double *mantissa = mantissas; *mantissa > 0; mantissa++) {
            const double size = *mantissa * pow(10, decade);
            if (!is_crowded_by_zero(ruler, size))
                *PUSH(ruler->arena, sizes) = size;
        }
    }
    Tics tics = {0};
    for (int i = sizes.count - 1; i >= 0; i--)
        add_tic(ruler, &tics, -sizes.items[i], round_label(ruler->arena, -sizes.items[i]));
    add_tic(ruler, &tics, 0, "0");
    FOR_EACH (size, sizes)
        add_tic(ruler, &tics, *size, round_label(ruler->arena, *size));
    return tics;
}

static Tics densest_by_decade(const Ruler *ruler) {
    Tics tics = {0};
    for (int i = 0; i < COUNT_OF(MANTISSAS); i++) {
        tics = tics_by_decade(ruler, MANTISSAS[i], 1);
        if (has_room(ruler, &tics))
            return tics;
    }
    for (int stride = 2; stride <= MOST_STRIDE && !has_room(ruler, &tics); stride++)
        tics = tics_by_decade(ruler, MANTISSAS[COUNT_OF(MANTISSAS) - 1], stride);
    return tics;
}

static bool has_tic_at(const Tics *tics, double value) {
    FOR_EACH (tic, tics->list)
        if (tic->value == value)
            return true;
    return false;
}

static void add_minor_tics(const Ruler *ruler, Tics *tics) {
    const Scale *scale = ruler->scale;
    const double decade_share =
        scale_position(scale, 100 * scale->high) - scale_position(scale, 10 * scale->high);
    const int last_mantissa = decade_share * ruler->length >= DECADE_WITH_MINOR_TICS ? 9 : 1;
    for (int decade = first_decade(scale); decade <= last_decade(scale); decade++) {
        for (int mantissa = 1; mantissa <= last_mantissa; mantissa++) {
            const double size = mantissa * pow(10, decade);
            if (has_tic_at(tics, size) || has_tic_at(tics, -size))
                continue;
            add_tic(ruler, tics, size, NULL);
            add_tic(ruler, tics, -size, NULL);
        }
    }
}

static Tics compressed_tics(const Ruler *ruler) {
    Tics tics = densest_by_decade(ruler);
    /* A narrow range holds few round values. */
    if (tics.list.count < ENOUGH_TICS) {
        const Tics even = even_tics(ruler);
        if (even.list.count > tics.list.count)
            return even;
    }
    add_minor_tics(ruler, &tics);
    return tics;
}

static Tics name_tics(const Ruler *ruler) {
    const Strings *names = &ruler->scale->names;
    const double widest = lettering_widest(names);
    const double room = ruler->length / names->count;
    const bool is_turned = ruler->is_horizontal && widest > SHORT_NAME && widest + LABEL_GAP > room;
    const double longest = ruler->is_horizontal && !is_turned ? widest : LONGEST_NAME;
    for (int stride = 1;; stride++) {
        Tics tics = {.is_turned = is_turned};
        for (int i = 0; i < names->count; i += stride)
            add_tic(ruler, &tics, i, lettering_fitted(ruler->arena, names->items[i], longest));
        if (has_room(ruler, &tics))
            return tics;
    }
}

Tics tics_of(Arena *arena, const Scale *scale, double length, bool is_horizontal) {
    const Ruler ruler = {arena, scale, length, is_horizontal};
    if (scale->kind == SCALE_NAMES)
        return name_tics(&ruler);
    if (scale->kind == SCALE_LINEAR)
        return even_tics(&ruler);
    return compressed_tics(&ruler);
}

void tics_write(Arena *arena, FILE *out, const char *axis, const Scale *scale, const Tics *tics) {
    if (scale->kind == SCALE_LOG)
        fprintf(out, "set logscale %s\n", axis);
    if (scale->kind == SCALE_ASINH)
        fprintf(out, "knee = %e\nset nonlinear %s via asinh(%s/knee) inverse knee*sinh(%s)\n", scale->knee,
                axis, axis, axis);
    fprintf(out, "set %srange [%.12g:%.12g]\n", axis, scale->low, scale->high);
    Strings entries = {0};
    FOR_EACH (tic, tics->list) {
        if (tic->label)
            strings_add_format(arena, &entries, "%s %.12g", sketch_quoted_tic(arena, tic->label), tic->value);
        else
            strings_add_format(arena, &entries, "'' %.12g 1", tic->value);
    }
    fprintf(out, "set %stics nomirror out scale 0.6,0.3 %s(%s)\n", axis,
            tics->is_turned ? "rotate by 90 right " : "", strings_join(arena, &entries, ", "));
}
