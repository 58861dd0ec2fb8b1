#include "system/paths.h"
#include "testing.h"

#include <sys/mman.h>
#include <unistd.h>

TEST(a_link_to_a_deleted_file_resolves_as_far_as_it_can) {
    const int file = memfd_create("nameless", MFD_CLOEXEC);
    REQUIRE(file >= 0);
    const char *link = string_format(test_arena, "/proc/self/fd/%d", file);
    CHECK_TEXT(path_resolved(test_arena, link),
               string_format(test_arena, "/proc/%d/fd/%d", (int)getpid(), file));
    close(file);
}

TEST(a_path_lies_below_whole_folders_only) {
    CHECK_TEXT(path_below("/a/b", "/a/b/c"), "/c");
    CHECK_TEXT(path_below("/a/b", "/a/b"), "");
    CHECK_TEXT(path_below("/", "/a"), "/a");
    CHECK(!path_below("/a/b", "/a/bc"));
}
