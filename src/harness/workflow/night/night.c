#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "workflow/night/setting.h"
#include "workflow/stages.h"
#include "workflow/workflow.h"

/* A spec that is no longer where the history knew it has been moved. */
static bool check_owner(const Night *night, qap_error *error) {
    const History *history = &night->history;
    if (history->rows.count == 0)
        return true;
    const char *recorded = history->rows.items[history->rows.count - 1]->spec;
    const char *owner = path_join(night->arena, night->folder, recorded);
    if (!*recorded || same_file(owner, night->spec.path))
        return true;
    if (is_file(owner) && (night->request->accept || !night->request->history))
        return bad_input(
            error, "the history %s belongs to another spec, %s; give %s a 'name:' or a --history of its own",
            night->folder, path_relative(night->arena, ".", owner), night->spec.path);
    message_warn("the last night in %s was that of another spec, %s, whose rows are still expected",
                 night->folder, path_name(recorded));
    return true;
}

static bool use_history(Night *night, qap_error *error) {
    if (!history_load(night->arena, night->folder, &night->history, error))
        return false;
    if (!check_owner(night, error))
        return false;
    if (night->request->accept)
        return night_accept(night, error);
    if (night->request->bisect)
        return night_bisect(night, error);
    return night_judge(night, error);
}

static bool carry_out(Night *night, qap_error *error) {
    if (night->request->against)
        return night_against(night, error);
    if (!night_is_recorded(night))
        return use_history(night, error);
    if (!make_folders(night->folder, error))
        return false;
    const int lock = lock_folder(night->folder, RUN_LOCK, LOCK_EXCLUSIVE);
    const bool ok = use_history(night, error);
    unlock_folder(lock);
    return ok;
}

bool night_run(Arena *arena, const NightRequest *request, int *status, qap_error *error) {
    Night night;
    bool ok = night_open(&night, arena, request, error) && carry_out(&night, error);
    night_close(&night);
    if (night.status == EXIT_CANNOT_BE_JUDGED) {
        message_error(error);
        ok = true;
    }
    *status = night.status;
    return ok;
}
