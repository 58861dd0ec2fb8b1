#include "system/files.h"
#include "system/paths.h"
#include "system/process.h"
#include "testing.h"

TEST(file_names_stay_inside_their_folder_and_apart) {
    CHECK_TEXT(safe_file_name(test_arena, "tai20a"), "tai20a");
    CHECK(strncmp(safe_file_name(test_arena, "../<x"), "_.__x-", 6) == 0);
    CHECK(strcmp(safe_file_name(test_arena, "a b"), safe_file_name(test_arena, "a/b")) != 0);
}

TEST(a_shell_reads_a_word_back) {
    const char *text = "it's $HOME `id` \\ \"x\"";
    const char *script = string_format(test_arena, "printf %%s %s", shell_word(test_arena, text));
    CHECK_TEXT(process_capture(test_arena, NULL, (const char *[]){"sh", "-c", script, NULL}).output, text);
}

TEST(a_file_is_replaced_only_when_complete) {
    const char *folder = temporary_folder(), *path = path_join(test_arena, folder, "table.csv");
    Output output;
    REQUIRE(write_text(path, "old", NULL));
    REQUIRE(output_open(&output, test_arena, path, NULL));
    fputs("new", output.out);
    fflush(output.out);
    CHECK_TEXT(read_file(test_arena, path, NULL), "old");
    CHECK(output_commit(&output, NULL));
    CHECK_TEXT(read_file(test_arena, path, NULL), "new");
    CHECK_EQUAL(list_folder(test_arena, folder, ".d*").count, 0);
}
