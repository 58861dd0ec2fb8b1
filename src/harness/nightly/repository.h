/* The git repository that a spec lies in. Nothing here writes to it. */
#ifndef NIGHTLY_REPOSITORY_H
#define NIGHTLY_REPOSITORY_H

#include "system/strings.h"

#define DIRTY_MARK "-dirty"

typedef struct {
    Arena *arena;
    const char *root;
    const char *prefix; /* from the root to the spec's folder; empty, or with a slash at the end */
    const char *head;
    bool is_dirty; /* a tracked file differs from HEAD */
} Repository;

/* Changes below `ignored`, which may be NULL, do not make it dirty. One without a commit fails, but has its
 * root. */
bool repository_open(Arena *arena, const char *folder, const char *ignored, Repository *repository,
                     qap_error *error);

/* HEAD as a night records it. */
const char *repository_state(const Repository *repository);

/* Whether a recorded commit stands for a tree with uncommitted changes. */
bool commit_is_dirty(const char *recorded);

/* The full name of a commit, whatever mark it has. NULL on failure. */
const char *repository_resolve(const Repository *repository, const char *name, qap_error *error);

const char *commit_abbreviated(Arena *arena, const char *commit);

/* Its short name and its subject. */
const char *repository_describe(const Repository *repository, const char *commit);

/* Makes `target` a checkout of the commit and its submodules, which borrows the repository's objects. */
bool repository_check_out(const Repository *repository, const char *commit, const char *target,
                          qap_error *error);

/* Repeats the uncommitted changes to tracked files in a checkout of HEAD. */
bool repository_copy_changes(const Repository *repository, const char *target, qap_error *error);

/* The latest commit that leads to both. NULL if there is none. */
const char *repository_fork_point(const Repository *repository, const char *good, const char *bad,
                                  qap_error *error);

Strings repository_parents(const Repository *repository, const char *commit);

/* The commits on the way from the first of `good` to `bad` that lead to none of `good`, those that halve them
 * best first. */
bool repository_suspects(const Repository *repository, const char *bad, const Strings *good,
                         Strings *suspects, qap_error *error);

#endif
