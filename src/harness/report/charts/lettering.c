#include "report/charts/lettering.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

#define ELLIPSIS "\xe2\x80\xa6"

/* The font's advances from the space to the tilde, in thousandths of an em. gnuplot only counts characters,
 * which clips wide names and wastes a narrow column. */
static const short ADVANCES[] = {
    318, 401, 460, 838, 636, 950, 780, 275, 390, 390, 500, 838, 318, 361,  318, 337, 636, 636, 636,
    636, 636, 636, 636, 636, 636, 636, 337, 337, 838, 838, 838, 531, 1000, 684, 686, 698, 770, 632,
    575, 775, 752, 295, 295, 656, 557, 863, 748, 787, 603, 787, 695, 635,  611, 732, 684, 989, 685,
    611, 685, 390, 337, 390, 838, 500, 500, 613, 635, 550, 635, 615, 352,  635, 634, 278, 278, 579,
    278, 974, 634, 612, 635, 635, 411, 521, 392, 634, 592, 818, 592, 592,  525, 636, 337, 636, 838};
static const double OTHER_ADVANCE = 1;
static const double HINTING_SLACK = 1.03;

static int character_size(const char *text) {
    return MAX(utf8_length(text, strlen(text)), 1);
}

static int character_count(const char *text) {
    int count = 0;
    for (; *text; text += character_size(text))
        count++;
    return count;
}

static const char *shortened(Arena *arena, const char *text, int longest) {
    const int count = character_count(text);
    if (count <= longest)
        return text;
    const char *cut = text;
    for (int kept = 0; kept < longest / 3; kept++)
        cut += character_size(cut);
    const char *rest = cut;
    for (int dropped = 0; dropped <= count - longest; dropped++)
        rest += character_size(rest);
    return string_format(arena, "%.*s" ELLIPSIS "%s", (int)(cut - text), text, rest);
}

/* Single quotes stop substitution, and a control character could end the line. */
static const char *quoted(Arena *arena, const char *text, const char *doubled) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputc('\'', out);
    /* gnuplot misreads three quotes in a row. */
    if (*text == '\'')
        fputc(' ', out);
    for (; *text; text += character_size(text)) {
        const int length = utf8_length(text, strlen(text));
        if (length == 0 || (unsigned char)*text < ' ') {
            fputc('?', out);
            continue;
        }
        fprintf(out, "%.*s", length, text);
        if (strchr(doubled, *text))
            fputc(*text, out);
    }
    fputc('\'', out);
    return buffer_finish(&buffer, arena);
}

const char *sketch_quoted(Arena *arena, const char *text) {
    return quoted(arena, text, "'");
}

const char *sketch_quoted_tic(Arena *arena, const char *text) {
    return quoted(arena, text, "'%");
}

static double character_width(const char *text) {
    const int index = (unsigned char)*text - ' ';
    if (index < 0 || index >= COUNT_OF(ADVANCES))
        return HINTING_SLACK * OTHER_ADVANCE;
    return HINTING_SLACK * ADVANCES[index] / 1000;
}

double lettering_width(const char *text) {
    double width = 0;
    for (; *text; text += character_size(text))
        width += character_width(text);
    return width;
}

double lettering_widest(const Strings *texts) {
    double widest = 0;
    FOR_EACH (text, *texts)
        widest = fmax(widest, lettering_width(*text));
    return widest;
}

const char *lettering_fitted(Arena *arena, const char *text, double width) {
    const char *fitted = text;
    for (int longest = character_count(text) - 1; longest > 0 && lettering_width(fitted) > width; longest--)
        fitted = shortened(arena, text, longest);
    return fitted;
}

static const char *end_of_line(const char *text, double width) {
    const char *last_break = NULL;
    const char *end = text + character_size(text);
    double used = character_width(text);
    for (; *end; end += character_size(end)) {
        const bool precedes_unit = end[0] == ' ' && end[1] == '%';
        if ((*end == ' ' && !precedes_unit) || end[-1] == '-')
            last_break = end;
        used += character_width(end);
        if (used > width)
            return last_break ? last_break : end;
    }
    return end;
}

Strings lettering_wrapped(Arena *arena, const char *text, double width, int most_lines) {
    Strings lines = {0};
    while (*text && lines.count < most_lines - 1) {
        const char *end = end_of_line(text, width);
        strings_add(arena, &lines, string_copy(arena, text, (size_t)(end - text)));
        text = end + strspn(end, " ");
    }
    if (*text)
        strings_add(arena, &lines, lettering_fitted(arena, text, width));
    return lines;
}
