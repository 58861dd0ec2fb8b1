#include "system/cores.h"

#include "system/files.h"
#include "system/paths.h"

#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define NO_QUOTA LONG_MAX

/* The fields of a line of mountinfo, before and after its " - ". */
enum { MOUNTED_CGROUP = 3, MOUNT_POINT = 4 };
enum { FILE_SYSTEM = 0, FILE_SYSTEM_OPTIONS = 2 };
enum { OCTAL = 8, OCTAL_DIGITS = 3 };

typedef enum { CGROUP_V1, CGROUP_V2 } CgroupVersion;

static char *read_or_empty(Arena *arena, const char *folder, const char *name) {
    char *text = read_file(arena, string_format(arena, "%s/%s", folder, name), NULL);
    if (!text)
        return NEW(arena, char, 1);
    return text;
}

static bool lists_cpu(Arena *arena, const char *controllers) {
    return strstr(string_format(arena, ",%s,", controllers), ",cpu,") != NULL;
}

/* Without a quota v2 says "max" and v1 says -1. */
static long quota_in(Arena *arena, const char *folder, CgroupVersion version) {
    long quota = 0;
    char *period_text = NULL;
    if (version == CGROUP_V2) {
        quota = strtol(read_or_empty(arena, folder, "cpu.max"), &period_text, 10);
    } else {
        quota = strtol(read_or_empty(arena, folder, "cpu.cfs_quota_us"), NULL, 10);
        period_text = read_or_empty(arena, folder, "cpu.cfs_period_us");
    }
    const long period = strtol(period_text, NULL, 10);
    if (quota <= 0 || period <= 0)
        return NO_QUOTA;
    return (quota - 1) / period + 1;
}

/* A line is "number:controllers:path", and v2 names no controllers. */
static const char *own_cgroup(Arena *arena, const char *root, CgroupVersion version) {
    char *lines = read_or_empty(arena, root, "proc/self/cgroup");
    while (lines) {
        char *rest = strsep(&lines, "\n");
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        if (!rest)
            continue;
        if (version == CGROUP_V2 && !*controllers)
            return rest;
        if (version == CGROUP_V1 && lists_cpu(arena, controllers))
            return rest;
    }
    return "";
}

/* mountinfo writes a space as \040. */
static const char *unescaped(Arena *arena, const char *text) {
    char *plain = NEW(arena, char, strlen(text) + 1);
    for (char *at = plain; *text; at++) {
        *at = *text++;
        if (*at == '\\' && strspn(text, "01234567") >= OCTAL_DIGITS) {
            *at = (char)strtol(string_copy(arena, text, OCTAL_DIGITS), NULL, OCTAL);
            text += OCTAL_DIGITS;
        }
    }
    return plain;
}

static long lowest_on_path(Arena *arena, const char *root, const Strings *mount, CgroupVersion version) {
    /* A container often mounts only its own part of the tree. */
    const char *mounted = unescaped(arena, mount->items[MOUNTED_CGROUP]);
    const char *path = path_below(mounted, own_cgroup(arena, root, version));
    if (!path)
        return NO_QUOTA;
    const char *folder = string_format(arena, "%s%s", root, unescaped(arena, mount->items[MOUNT_POINT]));
    const Strings steps = strings_split(arena, path, "/");
    long lowest = NO_QUOTA;
    /* The first step is empty, and so stands for the mount point. */
    FOR_EACH (step, steps) {
        folder = path_join(arena, folder, *step);
        const long quota = quota_in(arena, folder, version);
        lowest = MIN(lowest, quota);
    }
    return lowest;
}

static long quota_of_mount(Arena *arena, const char *root, char *line) {
    char *dash = strstr(line, " - ");
    if (!dash)
        return NO_QUOTA;
    *dash = '\0';
    const Strings mount = strings_split(arena, line, " ");
    const Strings kind = strings_split(arena, dash + strlen(" - "), " ");
    if (mount.count <= MOUNT_POINT || kind.count <= FILE_SYSTEM_OPTIONS)
        return NO_QUOTA;
    if (strcmp(kind.items[FILE_SYSTEM], "cgroup2") == 0)
        return lowest_on_path(arena, root, &mount, CGROUP_V2);
    if (strcmp(kind.items[FILE_SYSTEM], "cgroup") == 0 && lists_cpu(arena, kind.items[FILE_SYSTEM_OPTIONS]))
        return lowest_on_path(arena, root, &mount, CGROUP_V1);
    return NO_QUOTA;
}

int cores_within_quota(const char *root, int cores) {
    Arena arena = {0};
    /* This one is found even where a sandbox hides /proc. */
    long lowest = quota_in(&arena, string_format(&arena, "%s/sys/fs/cgroup", root), CGROUP_V2);
    char *mounts = read_or_empty(&arena, root, "proc/self/mountinfo");
    while (mounts) {
        const long quota = quota_of_mount(&arena, root, strsep(&mounts, "\n"));
        lowest = MIN(lowest, quota);
    }
    arena_release(&arena);
    return (int)MIN(cores, lowest);
}

static int allowed_cores(void) {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return (int)MAX(online, 1);
}

int available_cores(void) {
    return cores_within_quota("", allowed_cores());
}
