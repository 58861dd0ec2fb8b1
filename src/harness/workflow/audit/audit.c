#include "store/plan_file.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/tarball.h"
#include "workflow/audit/auditor.h"
#include "workflow/workflow.h"

static bool run_checks(Auditor *auditor, qap_error *error) {
    const char *path = auditor->request->path;
    audit_inputs(auditor);
    audit_instances(auditor);
    audit_journals(auditor);
    audit_runs(auditor);
    if (!audit_tables(auditor, error))
        return false;
    audit_replays(auditor);
    if (auditor->differences)
        return failure(error, "%s fails the audit, with %d difference%s", path, auditor->differences,
                       string_plural(auditor->differences));
    if (auditor->unreplayed)
        printf("%s passes the audit, but only another build can replay %d of its runs.\n", path,
               auditor->unreplayed);
    else
        printf("%s passes the audit.\n", path);
    return true;
}

/* Someone may have packed the folder again, with or without folders around it. */
static const char *find_results(Arena *arena, const char *folder) {
    while (!is_file(path_join(arena, folder, PLAN_FILE))) {
        const Strings entries = list_folder(arena, folder, "*");
        if (entries.count != 1)
            return NULL;
        folder = entries.items[0];
    }
    return folder;
}

static const char *unpack(const Auditor *auditor, qap_error *error) {
    const char *path = auditor->request->path;
    const char *unpacked = path_join(auditor->arena, auditor->scratch, "unpacked");
    if (!make_folders(unpacked, error))
        return NULL;
    if (!tarball_unpack(path, unpacked, error))
        return NULL;
    const char *folder = find_results(auditor->arena, unpacked);
    if (!folder)
        error_set(error, QAP_BAD_INPUT,
                  "%s does not hold one results folder; 'qapbench archive' makes such a file", path);
    return folder;
}

static bool open_and_check(Auditor auditor, qap_error *error) {
    const char *path = auditor.request->path;
    if (auditor.is_archive)
        path = unpack(&auditor, error);
    if (!path)
        return false;
    Folder folder;
    bool ok = folder_open(&folder, path, error);
    if (!ok && auditor.is_archive)
        error_prefix(error, "in %s: ", auditor.request->path);
    auditor.plan = &folder.plan;
    auditor.results = &folder.results;
    if (ok)
        ok = run_checks(&auditor, error);
    folder_close(&folder);
    return ok;
}

bool audit_results(Arena *arena, const AuditRequest *request, qap_error *error) {
    if (!path_exists(request->path))
        return bad_input(error, "%s does not exist; name a results folder or an archive", request->path);
    const char *scratch = make_draft_folder(arena, temporary_root(), error);
    if (!scratch)
        return false;
    const Auditor auditor = {
        .arena = arena, .request = request, .scratch = scratch, .is_archive = is_file(request->path)};
    const bool ok = open_and_check(auditor, error);
    remove_tree(scratch);
    return ok;
}
