#include "base/text.h"
#include "base/words.h"
#include "testing.h"

#include <stdlib.h>

#define REFUSED "(refused)"

static const char *decoded(const char *bytes, size_t size) {
    char *text = text_decode(bytes, size, NULL);
    const char *kept = string_format(test_arena, "%s", text ? text : REFUSED);
    free(text);
    return kept;
}

#define CHECK_DECODES(literal, expected) CHECK_TEXT(decoded(literal, sizeof(literal) - 1), expected)

TEST(every_encoding_becomes_utf8) {
    const char *expected = "x\xc3\xa9\n";
    CHECK_DECODES("x\xc3\xa9\n", expected);
    CHECK_DECODES("\xef\xbb\xbfx\xc3\xa9\r\n", expected);
    CHECK_DECODES("x\xe9\r", expected);
    CHECK_DECODES("\xff\xfex\0\xe9\0\r\0\n\0", expected);
    CHECK_DECODES("\xfe\xff\0x\0\xe9\0\n", expected);
    CHECK_DECODES("x\0\xe9\0\n\0", expected);
    CHECK_DECODES("\xff\xfe\0\0x\0\0\0\xe9\0\0\0\n\0\0\0", expected);
    CHECK_DECODES("\xc3\xa9 \xe9", "\xc3\xa9 \xc3\xa9");
    CHECK_DECODES("\x80", "\xe2\x82\xac");
}

TEST(binary_files_are_refused) {
    CHECK_DECODES("PK\3\4\0\0zip", REFUSED);
    CHECK_DECODES("\xff\xfex\0y", REFUSED);
}

TEST(the_nearest_word_is_suggested) {
    static const char *const names[] = {"budget", "seeds", NULL};
    qap_error error;
    CHECK_EQUAL(word_index("SEEDS", names), 1);
    CHECK(!unknown_word(&error, "key", "bugdet", names));
    CHECK_MENTIONS(error.message, "Did you mean 'budget'?");
    unknown_word(&error, "key", "xyz", names);
    CHECK(!strstr(error.message, "Did you mean"));
}
