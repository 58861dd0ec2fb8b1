#include "report/charts/chart.h"
#include "store/owned_files.h"
#include "system/crew.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/process.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

enum { PICTURE_KINDS = 3, FILE_KINDS = 5 };

/* The script goes last: while it is the old one, the chart counts as not drawn. */
static const char *const EXTENSIONS[FILE_KINDS] = {"svg", "png", "pdf", "dat", "gp"};

typedef struct {
    const Charts *charts;
    const char *folder, *drafts;
    bool has_gnuplot;
    Crew crew;
} Studio;

static const char *file_of(Arena *arena, const char *folder, const Chart *chart, const char *extension) {
    return string_format(arena, "%s/%s.%s", folder, chart->name, extension);
}

static const char *explained_script(Arena *arena, const Chart *chart) {
    return string_format(arena, "# Edit, then run gnuplot on this file in this folder.\n%s", chart->script);
}

static bool is_wanted(const Charts *charts, const char *name) {
    FOR_EACH (chart, charts->list)
        if (strcmp(chart->name, name) == 0)
            return true;
    return false;
}

/* Charts of an earlier spec would pass for results of this one. What the user has edited stays. */
static void remove_outdated(const Charts *charts, const char *folder) {
    Arena arena = {0};
    const Strings scripts = list_folder(&arena, folder, "*.gp");
    FOR_EACH (script, scripts) {
        const Chart old = {.name = path_stem(&arena, *script)};
        if (is_wanted(charts, old.name) || ownership_of(*script) != FILE_OURS)
            continue;
        for (int kind = 0; kind < FILE_KINDS; kind++) {
            const char *path = file_of(&arena, folder, &old, EXTENSIONS[kind]);
            if (ownership_of(path) == FILE_OURS)
                owned_remove(path);
        }
    }
    arena_release(&arena);
}

static bool is_current(Arena *arena, const char *folder, const Chart *chart, const char *script) {
    const char *old_script = read_file(arena, file_of(arena, folder, chart, "gp"), NULL);
    const char *old_data = read_file(arena, file_of(arena, folder, chart, "dat"), NULL);
    bool current =
        old_script && old_data && strcmp(old_script, script) == 0 && strcmp(old_data, chart->data) == 0;
    for (int kind = 0; kind < PICTURE_KINDS; kind++)
        current = current && is_file(file_of(arena, folder, chart, EXTENSIONS[kind]));
    return current;
}

/* gnuplot does not notice a full disk, so a picture must be seen to have its ending. */
static bool is_whole(Arena *arena, const char *path) {
    size_t size = 0;
    const char *bytes = read_file(arena, path, &size);
    const size_t tail = MIN(size, 16);
    const char *ending =
        path_has_extension(path, "svg") ? "</svg>" : (path_has_extension(path, "png") ? "IEND" : "%%EOF");
    return bytes && memmem(bytes + size - tail, tail, ending, strlen(ending));
}

/* A PNG's signature and the IHDR chunk come first. The others are offsets in the pHYs chunk. */
enum { HEADER_SIZE = 33, TYPE_AT = 4, X_AT = 8, Y_AT = 12, UNIT_AT = 16, CRC_AT = 17, CHUNK_SIZE = 21 };
enum { PER_METRE = 1 };

static const double METRES_PER_INCH = 0.0254;

static void put_big_endian(unsigned char *bytes, uint32_t value) {
    for (int i = 0; i < 4; i++)
        bytes[i] = (unsigned char)(value >> (24 - 8 * i));
}

/* gnuplot's PNG has no resolution, so a document would not know its size. */
static bool png_set_density(Arena *arena, const char *path, int dots_per_inch) {
    size_t size = 0;
    const char *picture = read_file(arena, path, &size);
    if (!picture || size < HEADER_SIZE)
        return false;
    const uint32_t density = (uint32_t)lround(dots_per_inch / METRES_PER_INCH);
    unsigned char chunk[CHUNK_SIZE] = {[TYPE_AT] = 'p', 'H', 'Y', 's', [UNIT_AT] = PER_METRE};
    put_big_endian(chunk, CRC_AT - X_AT);
    put_big_endian(chunk + X_AT, density);
    put_big_endian(chunk + Y_AT, density);
    put_big_endian(chunk + CRC_AT, (uint32_t)crc32(0, chunk + TYPE_AT, CRC_AT - TYPE_AT));
    FILE *file = fopen(path, "we");
    if (!file)
        return false;
    fwrite(picture, 1, HEADER_SIZE, file);
    fwrite(chunk, 1, CHUNK_SIZE, file);
    fwrite(picture + HEADER_SIZE, 1, size - HEADER_SIZE, file);
    const bool written = !ferror(file);
    return fclose(file) == 0 && written;
}

static bool run_gnuplot(Arena *arena, const Studio *studio, const Chart *chart, qap_error *error) {
    const char *script = string_format(arena, "%s.gp", chart->name);
    const Captured result = process_capture(arena, studio->drafts,
                                            (const char *[]){"gnuplot", "--default-settings", script, NULL});
    bool ok = result.status == 0;
    for (int kind = 0; kind < PICTURE_KINDS; kind++)
        ok = ok && is_whole(arena, file_of(arena, studio->drafts, chart, EXTENSIONS[kind]));
    if (ok && chart->dots_per_inch)
        ok = png_set_density(arena, file_of(arena, studio->drafts, chart, "png"), chart->dots_per_inch);
    const size_t length = strlen(result.errors);
    return ok || failure(error, "gnuplot could not draw %s/%s: %s", studio->folder, script,
                         length ? result.errors + length - MIN(length, 400)
                                : "it left no whole picture; is the disk full?");
}

static bool is_ours_to_draw(Arena *arena, const char *folder, const Chart *chart, qap_error *error) {
    Strings paths = {0};
    for (int kind = 0; kind < FILE_KINDS; kind++)
        strings_add(arena, &paths, file_of(arena, folder, chart, EXTENSIONS[kind]));
    return owned_check(&paths, error);
}

static bool draw(Arena *arena, const Studio *studio, const Chart *chart, qap_error *error) {
    const char *script = explained_script(arena, chart);
    if (is_current(arena, studio->folder, chart, script))
        return true;
    if (!is_ours_to_draw(arena, studio->folder, chart, error))
        return false;
    if (!write_text(file_of(arena, studio->drafts, chart, "gp"), script, error) ||
        !write_text(file_of(arena, studio->drafts, chart, "dat"), chart->data, error))
        return false;
    const bool drawn = studio->has_gnuplot && run_gnuplot(arena, studio, chart, error);
    for (int kind = 0; kind < FILE_KINDS; kind++) {
        const char *path = file_of(arena, studio->folder, chart, EXTENSIONS[kind]);
        /* A picture of older data must not stand beside the new tables. */
        if (kind < PICTURE_KINDS && !drawn)
            owned_remove(path);
        else if (!owned_replace(file_of(arena, studio->drafts, chart, EXTENSIONS[kind]), path, error))
            return false;
    }
    return drawn || !studio->has_gnuplot;
}

static void draw_one(void *context, int worker, int task) {
    (void)worker;
    Studio *studio = context;
    Arena arena = {0};
    qap_error error = {0};
    if (!draw(&arena, studio, &studio->charts->list.items[task], &error))
        crew_fail(&studio->crew, &error);
    arena_release(&arena);
}

bool charts_draw(const Charts *charts, const char *folder, int threads, qap_error *error) {
    Arena *arena = charts->arena;
    if (!make_folders(folder, error))
        return false;
    const int lock = lock_folder(folder, ".charts-lock", LOCK_EXCLUSIVE);
    remove_abandoned_drafts(folder);
    remove_outdated(charts, folder);
    Studio studio = {.charts = charts,
                     .folder = folder,
                     .drafts = make_draft_folder(arena, folder, error),
                     .has_gnuplot = find_program(arena, "gnuplot") != NULL};
    studio.crew = (Crew){.tasks = charts->list.count, .carry_out = draw_one, .context = &studio};
    bool ok = false;
    if (studio.drafts) {
        ok = crew_start(&studio.crew, arena, threads, error) && crew_finish(&studio.crew, error);
        remove_tree(studio.drafts);
    }
    unlock_folder(lock);
    if (!studio.has_gnuplot)
        message_warn(
            "gnuplot is missing, so charts were not drawn. Install it (sudo apt install gnuplot-nox) and "
            "repeat the command.");
    return ok;
}
