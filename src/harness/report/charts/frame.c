#include "report/charts/frame.h"

#include "report/charts/tics.h"

#include <math.h>

enum { MOST_LABEL_LINES = 3 };

/* gnuplot's codes for the sides. */
enum { BORDER_BOTTOM = 1, BORDER_LEFT = 2, BORDER_TOP = 4 };

/* These and all other lengths are in ems. */
static const double TIC_GAP = 1.3;
static const double TIC_LINE = 2.25;
static const double HEADROOM = 0.5;
static const double LEAST_RIGHT_MARGIN = 0.6;
static const double COLOUR_BAR = 1;

/* Of named rows. */
enum { MOST_NAME_LINES = 3 };
static const double NAME_SHARE = 0.44;
static const double NAME_LINE = 1.2;
static const double NAME_GAP = 0.5;

/* A few rows may be roomier, up to this height in all. */
static const double ROOMY_HEIGHT = 8;
static const double ROOMY_ROW = 2;

/* Of the legend. */
enum { MOST_ENTRY_LINES = 3 };
static const double SAMPLE_WIDTH = 3.6;
static const double COLUMN_GAP = 0.6;
static const double GAP_ABOVE = 0.4;

static Strings name_lines(Arena *arena, const Medium *medium, const char *name) {
    return lettering_wrapped(arena, name, NAME_SHARE * medium->width, MOST_NAME_LINES);
}

static double tightest_row(const Medium *medium, const Strings *names) {
    Arena scratch = {0};
    int lines = 1;
    FOR_EACH (name, *names) {
        const int own = name_lines(&scratch, medium, *name).count;
        lines = MAX(lines, own);
    }
    arena_release(&scratch);
    if (lines == 1)
        return medium->row_height;
    return lines * NAME_LINE + NAME_GAP;
}

int rows_that_fit(const Medium *medium, const Strings *names) {
    return (int)(medium->rows_height / tightest_row(medium, names));
}

static Strings names_of(const Sketch *sketch) {
    Strings names = {0};
    FOR_EACH (row, sketch->rows)
        if (!row->is_heading)
            strings_add(sketch->arena, &names, row->name);
    return names;
}

static double rows_name_width(const Sketch *sketch) {
    const Strings names = names_of(sketch);
    double widest = 0;
    FOR_EACH (name, names) {
        const Strings lines = name_lines(sketch->arena, sketch->medium, *name);
        widest = fmax(widest, lettering_widest(&lines));
    }
    return widest + NAME_GAP;
}

static double rows_height(const Sketch *sketch) {
    const Strings names = names_of(sketch);
    const double tightest = sketch->rows.count * tightest_row(sketch->medium, &names);
    return fmax(tightest, fmin(ROOMY_HEIGHT, sketch->rows.count * ROOMY_ROW));
}

static void write_heading(const Canvas *canvas, const char *text, double y, double right) {
    fprintf(
        canvas->out,
        "set object rectangle from %s to %s front noclip fillcolor rgb '#e4e4e4' fillstyle solid noborder\n",
        canvas_place(canvas, 0, y - CANVAS_LINE / 2), canvas_place(canvas, right, y + CANVAS_LINE / 2));
    canvas_text(canvas, lettering_fitted(canvas->arena, text, right - 2 * CANVAS_EDGE), CANVAS_EDGE, y,
                "left");
}

static void write_name(const Sketch *sketch, const Canvas *canvas, const char *name, double x, double y) {
    const Strings lines = name_lines(sketch->arena, sketch->medium, name);
    for (int i = 0; i < lines.count; i++)
        canvas_text(canvas, lines.items[i], x, y + (i - (lines.count - 1) / 2.0) * NAME_LINE, "right");
}

/* It keeps to the wider side of zero, where a line may stand. */
static void write_remark(const Sketch *sketch, const Canvas *canvas, const char *remark, double left,
                         double right, double y) {
    if (sketch->x.low < 0 && scale_position(&sketch->x, 0) > 0.5)
        canvas_text(canvas, remark, left + CANVAS_EDGE, y, "left textcolor rgb '#444444'");
    else
        canvas_text(canvas, remark, right - CANVAS_EDGE, y, "right textcolor rgb '#444444'");
}

/* Rows stand in place of a vertical axis, so that many long names stay readable. */
static void rows_write(const Sketch *sketch, const Canvas *canvas, double left, double right) {
    const double pitch = rows_height(sketch) / sketch->rows.count;
    fprintf(canvas->out, "set yrange [%d.5:0.5]\nunset ytics\n", sketch->rows.count);
    for (int i = 0; i < sketch->rows.count; i++) {
        const ChartRow *row = &sketch->rows.items[i];
        const double y = canvas->filled + (i + 0.5) * pitch;
        if (row->is_heading)
            write_heading(canvas, row->name, y, right);
        else
            write_name(sketch, canvas, row->name, left - NAME_GAP, y);
        if (row->remark)
            write_remark(sketch, canvas, row->remark, left, right, y);
    }
}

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

typedef struct {
    int count;
    double *widths;
    double total;
} LegendColumns;

static Strings entry_lines(const Canvas *canvas, const char *label) {
    const double room = canvas->width - 2 * CANVAS_EDGE - SAMPLE_WIDTH;
    return lettering_wrapped(canvas->arena, label, room, MOST_ENTRY_LINES);
}

static LegendColumns columns_of(const Canvas *canvas, const Strings *labels, int count) {
    LegendColumns columns = {count, NEW(canvas->arena, double, count), -COLUMN_GAP};
    for (int i = 0; i < labels->count; i++) {
        const double width = SAMPLE_WIDTH + lettering_width(labels->items[i]) + COLUMN_GAP;
        columns.widths[i % count] = fmax(columns.widths[i % count], width);
    }
    for (int column = 0; column < count; column++)
        columns.total += columns.widths[column];
    return columns;
}

/* As few rows as fit, evenly filled. */
static LegendColumns best_columns(const Canvas *canvas, const Strings *labels) {
    for (int rows = 1; rows < labels->count; rows++) {
        const LegendColumns columns = columns_of(canvas, labels, (labels->count + rows - 1) / rows);
        if (columns.total <= canvas->width - 2 * CANVAS_EDGE)
            return columns;
    }
    return columns_of(canvas, labels, 1);
}

/* Only a legend of one column has entries of several lines. */
static const char *titled(Canvas *canvas, const PlotClause *plot, double x, bool starts_row) {
    const Strings lines = entry_lines(canvas, plot->label);
    if (starts_row)
        canvas->filled += CANVAS_LINE;
    const char *place = canvas_place(canvas, x, canvas->filled - CANVAS_LINE / 2);
    if (lines.count == 0)
        return string_format(canvas->arena, "%s notitle", plot->text);
    const Strings rest = {.items = lines.items + 1, .count = lines.count - 1};
    canvas_lines(canvas, &rest, x, "left");
    return string_format(canvas->arena, "%s title %s at %s", plot->text,
                         sketch_quoted(canvas->arena, lines.items[0]), place);
}

Strings legend_write(const Sketch *sketch, Canvas *canvas) {
    Arena *arena = canvas->arena;
    Strings labels = {0};
    FOR_EACH (plot, sketch->plots)
        if (plot->label)
            strings_add(arena, &labels, plot->label);
    const LegendColumns columns = best_columns(canvas, &labels);
    const double left = fmax(CANVAS_EDGE, (canvas->width - columns.total) / 2);
    if (labels.count > 0)
        canvas->filled += GAP_ABOVE;
    fputs("set key Left reverse samplen 3\n", canvas->out);
    Strings clauses = {0};
    int column = 0;
    double x = left;
    FOR_EACH (plot, sketch->plots) {
        if (!plot->label) {
            strings_add_format(arena, &clauses, "%s notitle", plot->text);
            continue;
        }
        if (column == 0)
            x = left;
        strings_add(arena, &clauses, titled(canvas, plot, x + SAMPLE_WIDTH, column == 0));
        x += columns.widths[column];
        column = (column + 1) % columns.count;
    }
    return clauses;
}
