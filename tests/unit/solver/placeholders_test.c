#include "solver/command/placeholders.h"
#include "testing.h"

TEST(only_names_in_braces_are_placeholders) {
    const char *text = "{Seed} {{seed}} {a b} {1} {other}";
    Strings names = {0}, values = {0}, found = {0};
    strings_add(test_arena, &names, "seed");
    strings_add(test_arena, &values, "7");
    placeholders_list(test_arena, text, &found);
    CHECK_TEXT(strings_join(test_arena, &found, " "), "Seed other");
    CHECK_TEXT(placeholders_fill(test_arena, text, &names, &values, false), "7 {{seed}} {a b} {1} {other}");
    CHECK_TEXT(placeholders_fill(test_arena, text, &names, &values, true), "7 {seed} {a b} {1} {other}");
}
