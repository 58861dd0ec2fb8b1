#include "report/report.h"

#include "report/charts/study_charts.h"
#include "report/contents.h"
#include "store/owned_files.h"
#include "store/plan_file.h"
#include "system/message.h"
#include "system/paths.h"

Strings result_file_names(Arena *arena) {
    Strings names = table_file_names(arena);
    strings_add(arena, &names, "report.html");
    strings_add(arena, &names, PLAN_FILE);
    return names;
}

bool report_check_folder(const char *folder, bool with_spec, qap_error *error) {
    Arena arena = {0};
    Strings paths = result_file_names(&arena);
    if (with_spec)
        strings_add(&arena, &paths, FROZEN_SPEC_FILE);
    FOR_EACH (path, paths)
        *path = path_join(&arena, folder, *path);
    const bool ok = owned_check(&paths, error);
    arena_release(&arena);
    return ok;
}

static bool publish(const Analysis *analysis, const char *results_folder, const char *plots_folder,
                    int threads, qap_error *error) {
    const Contents contents = contents_of(analysis);
    if (!write_table_files(&contents, results_folder, error))
        return false;
    print_contents(&contents);
    const Charts charts = study_charts(analysis);
    const bool drawn = charts_draw(&charts, plots_folder, threads, error);
    if (!write_page(&contents, &charts, results_folder, plots_folder, error) || !drawn)
        return false;
    message_note("Tables and report.html are in %s, charts in %s.", results_folder, plots_folder);
    return true;
}

bool report_build(const Results *results, const char *results_folder, const char *plots_folder, int threads,
                  qap_error *error) {
    if (!report_check_folder(results_folder, false, error))
        return false;
    Arena arena = {0};
    const Analysis analysis = analysis_of(&arena, results);
    const bool ok = publish(&analysis, results_folder, plots_folder, threads, error);
    arena_release(&arena);
    return ok;
}

bool report_tables(const Analysis *analysis, const char *folder, qap_error *error) {
    const Contents contents = contents_of(analysis);
    return write_table_files(&contents, folder, error);
}
