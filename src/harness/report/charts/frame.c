#include "report/charts/frame.h"

#include "report/charts/rows.h"
#include "report/charts/tics.h"

#include <math.h>

enum { MOST_LABEL_LINES = 3 };

/* gnuplot's codes for the sides. */
enum { BORDER_BOTTOM = 1, BORDER_LEFT = 2, BORDER_TOP = 4 };

/* In ems. */
static const double TIC_GAP = 1.3;
static const double TIC_LINE = 2.25;
static const double HEADROOM = 0.5;
static const double LEAST_RIGHT_MARGIN = 0.6;
static const double COLOUR_BAR = 1;

typedef struct {
    double left;
    double right;
    double height;
    Tics x_tics;
    Tics y_tics;
    Tics colour_tics;
    Strings y_label;
} PlotFrame;

static const char *full_label(Arena *arena, const Scale *scale) {
    if (!scale_name(scale))
        return scale->label;
    return string_format(arena, "%s, %s", scale->label, scale_name(scale));
}

static Strings upright_label(Arena *arena, const Scale *scale, double height) {
    const char *label = full_label(arena, scale);
    if (!scale_name(scale) || lettering_width(label) <= height)
        return lettering_wrapped(arena, label, height, MOST_LABEL_LINES);
    Strings lines = lettering_wrapped(arena, scale->label, height, MOST_LABEL_LINES);
    strings_add(arena, &lines, scale_name(scale));
    return lines;
}

/* The outermost labels reach beyond the ends of the axis. */
static void make_room_for_x_tics(const Sketch *sketch, PlotFrame *frame) {
    const double length = frame->right - frame->left;
    frame->x_tics = tics_of(sketch->arena, &sketch->x, length, true);
    FOR_EACH (tic, frame->x_tics.list) {
        if (!tic->label || frame->x_tics.is_turned)
            continue;
        const double reach = lettering_width(tic->label) / 2 + CANVAS_EDGE;
        const double position = scale_position(&sketch->x, tic->value);
        frame->left = fmax(frame->left, reach - position * length);
        frame->right = fmin(frame->right, sketch->medium->width - reach + (1 - position) * length);
    }
}

static PlotFrame frame_of(const Sketch *sketch) {
    Arena *arena = sketch->arena;
    PlotFrame frame = {.right = sketch->medium->width - LEAST_RIGHT_MARGIN, .height = sketch->plot_height};
    if (sketch->rows.count > 0) {
        frame.height = rows_height(sketch);
        frame.left = CANVAS_EDGE + rows_name_width(sketch);
    } else {
        frame.y_tics = tics_of(arena, &sketch->y, frame.height, false);
        frame.y_label = upright_label(arena, &sketch->y, frame.height);
        frame.left = CANVAS_EDGE + frame.y_label.count * CANVAS_LINE + frame.y_tics.widest + TIC_GAP;
    }
    if (sketch->colours.label) {
        frame.colour_tics = tics_of(arena, &sketch->colours, frame.height, false);
        frame.right -= 2 * COLOUR_BAR + TIC_GAP + frame.colour_tics.widest;
    }
    make_room_for_x_tics(sketch, &frame);
    return frame;
}

double frame_plot_width(const Sketch *sketch) {
    const PlotFrame frame = frame_of(sketch);
    return frame.right - frame.left;
}

static void write_y_axis(const Sketch *sketch, const Canvas *canvas, const PlotFrame *frame) {
    tics_write(sketch->arena, canvas->out, "y", &sketch->y, &frame->y_tics);
    for (int i = 0; i < frame->y_label.count; i++)
        canvas_text(canvas, frame->y_label.items[i], CANVAS_EDGE + (i + 0.4) * CANVAS_LINE,
                    canvas->filled + frame->height / 2, "center rotate by 90");
}

static void write_colour_bar(const Sketch *sketch, const Canvas *canvas, const PlotFrame *frame) {
    tics_write(sketch->arena, canvas->out, "cb", &sketch->colours, &frame->colour_tics);
    fprintf(canvas->out, "set colorbox user origin %s size screen across(%g), screen 1 - down(%.2f)\n",
            canvas_place(canvas, frame->right + COLOUR_BAR, canvas->filled + frame->height), COLOUR_BAR,
            frame->height);
}

static void write_plot_area(const Sketch *sketch, Canvas *canvas, const PlotFrame *frame) {
    fprintf(canvas->out, "set lmargin at screen across(%.2f)\nset rmargin at screen across(%.2f)\n",
            frame->left, frame->right);
    fprintf(canvas->out, "set tmargin at screen down(%.2f)\nset bmargin at screen down(%.2f)\n",
            canvas->filled, canvas->filled + frame->height);
    int border = sketch->has_x_on_top ? BORDER_TOP : BORDER_BOTTOM;
    if (sketch->rows.count > 0) {
        rows_write(sketch, canvas, frame->left, frame->right);
    } else {
        write_y_axis(sketch, canvas, frame);
        border |= BORDER_LEFT;
    }
    if (sketch->colours.label)
        write_colour_bar(sketch, canvas, frame);
    fprintf(canvas->out, "set border %d linecolor rgb '#444444' linewidth 0.6\n", border);
    fputs("set grid back linetype 1 linecolor rgb '#e4e4e4' linewidth 0.5\nset clip two\n", canvas->out);
    canvas->filled += frame->height;
}

static void write_sides(Canvas *canvas, const PlotFrame *frame) {
    const double y = canvas->filled + CANVAS_LINE / 2;
    canvas_text(canvas, "\xe2\x86\x90 better", frame->left, y, "left");
    canvas_text(canvas, "worse \xe2\x86\x92", frame->right, y, "right");
    canvas->filled += CANVAS_LINE;
}

void frame_write(const Sketch *sketch, Canvas *canvas) {
    const PlotFrame frame = frame_of(sketch);
    const char *label = full_label(sketch->arena, &sketch->x);
    const double middle = (frame.left + frame.right) / 2;
    if (sketch->has_x_on_top) {
        fprintf(canvas->out, "unset xtics\nset xrange [%.12g:%.12g]\n", sketch->x.low, sketch->x.high);
        tics_write(sketch->arena, canvas->out, "x2", &sketch->x, &frame.x_tics);
        canvas_centred(canvas, label, middle);
        canvas->filled += TIC_LINE + HEADROOM;
        write_plot_area(sketch, canvas, &frame);
        return;
    }
    if (sketch->shows_sides)
        write_sides(canvas, &frame);
    canvas->filled += HEADROOM;
    write_plot_area(sketch, canvas, &frame);
    tics_write(sketch->arena, canvas->out, "x", &sketch->x, &frame.x_tics);
    if (frame.x_tics.is_turned) {
        canvas->filled += frame.x_tics.widest + TIC_GAP;
    } else {
        fputs("set xtics offset 0,0.25\n", canvas->out);
        canvas->filled += TIC_LINE;
    }
    canvas_centred(canvas, label, middle);
}
