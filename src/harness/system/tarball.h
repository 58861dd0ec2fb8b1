/* Writing and unpacking .tar.gz files that hold nothing but plain files and folders. */
#ifndef SYSTEM_TARBALL_H
#define SYSTEM_TARBALL_H

#include "system/strings.h"

enum { TARBALL_MOST_MEMBERS = 50000, TARBALL_MOST_GIB = 2, TARBALL_MOST_DEPTH = 8 };

/* The start of 2000: tar warns of a date of zero. */
enum { TARBALL_MEMBER_DATE = 946684800 };

typedef struct {
    const char *name;
    const char *path; /* of the file to copy, or NULL to take `bytes` */
    const char *bytes;
    size_t size;
} TarballMember;

typedef LIST(TarballMember) TarballMembers;

/* The file appears whole or not at all. It names no user, and equal members give equal bytes. */
bool tarball_write(const char *path, const char *top_folder, const TarballMembers *members, qap_error *error);

/* Whether the first member's content starts so, and nobody has edited or added a member. */
bool tarball_is_ours(const char *path, const char *text);

/* Unpacks into an empty folder. Refuses a wrong checksum, links, devices, names that lead out of it, and all
 * beyond the limits.
 */
bool tarball_unpack(const char *path, const char *folder, qap_error *error);

#endif
