#include "catalogue/fetch.h"

#include "system/files.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/process.h"

#include <inttypes.h>
#include <pwd.h>
#include <string.h>
#include <unistd.h>

#define QAPLIB_ADDRESS "https://coral.ise.lehigh.edu/wp-content/uploads/2014/07/qapdata.tar.gz"
#define DEBIAN_PACKAGE "r-cran-qap"

enum { OLD_KRA32_DIVISOR = 5 };

typedef struct {
    Arena arena;
    const char *scratch;
    const char *last_complaint;
} Download;

static const char *home_folder(void) {
    const char *home = environment_value("HOME");
    if (home)
        return home;
    const struct passwd *user = getpwuid(getuid());
    if (user)
        return user->pw_dir;
    return ".";
}

const char *cache_folder(Arena *arena) {
    const char *cache = environment_value("XDG_CACHE_HOME");
    if (!cache)
        cache = path_join(arena, home_folder(), ".cache");
    return path_absolute(arena, path_join(arena, cache, "qapbench"));
}

const char *cached_path(Arena *arena, const char *name, const char *extension) {
    return string_format(arena, "%s/%s.%s", cache_folder(arena), name, extension);
}

qap_instance *read_if_genuine(const char *path, const CatalogueEntry *entry) {
    qap_instance *instance = qap_instance_read(path, NULL);
    if (instance && instance_digest(instance) == entry->digest)
        return instance;
    qap_instance_free(instance);
    return NULL;
}

static bool is_genuine(const char *path, const CatalogueEntry *entry) {
    qap_instance *instance = read_if_genuine(path, entry);
    const bool genuine = instance != NULL;
    qap_instance_free(instance);
    return genuine;
}

bool is_cached(const CatalogueEntry *entry) {
    Arena arena = {0};
    const bool cached = is_genuine(cached_path(&arena, entry->name, "dat"), entry);
    arena_release(&arena);
    return cached;
}

static bool run(Download *download, const char *const *arguments) {
    const Captured result = process_capture(&download->arena, download->scratch, arguments);
    if (result.status != 0)
        download->last_complaint = result.errors;
    return result.status == 0;
}

static void put_instance(FILE *out, const qap_instance *instance) {
    const int n = instance->n;
    fprintf(out, "%d\n", n);
    for (int row = 0; row < 2 * n; row++) {
        for (int column = 0; column < n; column++)
            fprintf(out, " %" PRId64, instance->a[row * n + column]);
        fputc('\n', out);
    }
}

/* An older archive of QAPLIB has kra32's second matrix divided by 5. The digest judges the outcome. */
static void rescale_kra32(Arena *arena, const char *path) {
    qap_instance *instance = qap_instance_read(path, NULL);
    if (!instance)
        return;
    for (int i = 0; i < instance->n * instance->n; i++)
        if (__builtin_mul_overflow(instance->b[i], OLD_KRA32_DIVISOR, &instance->b[i]))
            break;
    Output output;
    if (output_open(&output, arena, path, NULL)) {
        put_instance(output.out, instance);
        output_commit(&output, NULL);
    }
    qap_instance_free(instance);
}

static void import_instance(Arena *arena, const char *path, const CatalogueEntry *entry) {
    if (strcmp(entry->name, "kra32") == 0 && !is_genuine(path, entry))
        rescale_kra32(arena, path);
    if (!is_genuine(path, entry)) {
        message_warn("the downloaded %s does not have the catalogue's digest; it is left out",
                     path_name(path));
        return;
    }
    rename(path, cached_path(arena, entry->name, "dat"));
}

/* Moves every catalogue file under `folder` into the cache. */
static void import_folder(Arena *arena, const char *folder) {
    const Strings paths = list_folder(arena, folder, "*");
    FOR_EACH (path, paths) {
        const CatalogueEntry *entry = catalogue_by_name(path_stem(arena, *path));
        if (is_folder(*path))
            import_folder(arena, *path);
        else if (entry && path_has_extension(*path, "dat"))
            import_instance(arena, *path, entry);
        else if (entry && path_has_extension(*path, "sln"))
            rename(*path, cached_path(arena, entry->name, "sln"));
    }
}

/* With private package lists, which need no root, in case the system has none or stale ones. */
static void download_with_fresh_lists(Download *download) {
    Arena *arena = &download->arena;
    const char *folder = path_join(arena, download->scratch, ".apt");
    const char *lists = string_format(arena, "-oDir::State::Lists=%s", folder);
    const char *cache = string_format(arena, "-oDir::Cache=%s", folder);
    if (!make_folders(path_join(arena, folder, "partial"), NULL))
        return;
    if (!run(download, (const char *[]){"apt-get", lists, cache, "update", NULL}))
        return;
    run(download, (const char *[]){"apt-get", lists, cache, "download", DEBIAN_PACKAGE, NULL});
}

static void from_debian(Download *download) {
    if (!find_program(&download->arena, "apt-get"))
        return;
    message_note("Fetching QAPLIB from Debian's " DEBIAN_PACKAGE " package (nothing is installed).");
    if (!run(download, (const char *[]){"apt-get", "download", DEBIAN_PACKAGE, NULL}))
        download_with_fresh_lists(download);
    const Strings packages = list_folder(&download->arena, download->scratch, "*.deb");
    if (packages.count == 0)
        return;
    if (!run(download, (const char *[]){"dpkg-deb", "-x", packages.items[0], "package", NULL}))
        return;
    import_folder(&download->arena, download->scratch);
}

static void from_address(Download *download, const char *address, const char *name) {
    message_note("Fetching %s", address);
    const char *curl[] = {
        "curl", "-fsSL", "--connect-timeout", "20", "--max-time", "600", "-o", name, "--url", address, NULL};
    if (!run(download, curl))
        return;
    const bool is_archive = path_has_extension(name, "tar");
    if (is_archive && !run(download, (const char *[]){"tar", "-xf", name, NULL}))
        return;
    import_folder(&download->arena, download->scratch);
}

static void try_sources(Download *download, const CatalogueEntry *entry) {
    const char *mirror = environment_value("QAPBENCH_MIRROR");
    if (!mirror && is_from_qaplib(entry))
        from_debian(download);
    if (is_cached(entry))
        return;
    if (mirror)
        from_address(download, mirror, "instances.tar");
    else if (is_from_qaplib(entry))
        from_address(download, QAPLIB_ADDRESS, "instances.tar");
    else
        from_address(download, entry->address, string_format(&download->arena, "%s.dat", entry->name));
}

static bool fetch(Download *download, const CatalogueEntry *entry, qap_error *error) {
    const char *cache = cache_folder(&download->arena);
    if (environment_value("QAPBENCH_OFFLINE")) {
        download->last_complaint = "QAPBENCH_OFFLINE is set";
    } else {
        download->scratch = make_draft_folder(&download->arena, cache, error);
        if (!download->scratch)
            return false;
        try_sources(download, entry);
        remove_tree(download->scratch);
    }
    if (is_cached(entry))
        return true;
    const char *source = entry->address;
    if (is_from_qaplib(entry))
        source = "QAPLIB (https://doi.org/10.7488/ds/3428)";
    return failure(error,
                   "cannot fetch %s: %.300s\nGet it from %s and save it as %s.dat in %s or in a folder "
                   "named by QAPBENCH_DATA.",
                   entry->name, download->last_complaint, source, entry->name, cache);
}

bool fetch_instance(const CatalogueEntry *entry, qap_error *error) {
    Download download = {.last_complaint = "the download does not hold it"};
    const bool ok = fetch(&download, entry, error);
    arena_release(&download.arena);
    return ok;
}
