#include "report/charts/lettering.h"
#include "report/formats.h"
#include "system/text_fields.h"
#include "testing.h"

static const char *rendered(void (*render)(FILE *, const Table *), const char *text) {
    Table table = table_with(test_arena, "name,cost");
    table_text(&table, text);
    table_number(&table, "-5")->bold = true;
    Buffer buffer;
    render(buffer_open(&buffer), &table);
    return buffer_finish(&buffer, test_arena);
}

TEST(csv_has_no_live_formula_and_plain_numbers) {
    CHECK_TEXT(rendered(table_as_csv, "plain"), "name,cost\nplain,-5\n");
    CHECK_TEXT(rendered(table_as_csv, "=SUM(A1,\"x\")"), "name,cost\n\"'=SUM(A1,\"\"x\"\")\",-5\n");
    CHECK_TEXT(csv_unguarded("'@x"), "@x");
    CHECK_TEXT(csv_unguarded("'tis"), "'tis");
}

TEST(markup_stays_text) {
    CHECK_MENTIONS(rendered(table_as_markdown, "a|*b*<i>"), "| a\\|\\*b\\*&lt;i&gt; | **-5** |");
    CHECK_MENTIONS(rendered(table_as_latex, "[5%_\\x{"),
                   "{[}5\\%\\_\\textbackslash{}x\\{} & \\textbf{$-$5} \\\\");
    CHECK_TEXT(sketch_quoted(test_arena, "a'\n`b`"), "'a''?`b`'");
    CHECK_TEXT(sketch_quoted_tic(test_arena, "5%s"), "'5%%s'");
    CHECK_TEXT(lettering_fitted(test_arena, "abcdefghij", 3.6), "ab\xe2\x80\xa6hij");
}

TEST(greek_and_accents_need_no_package) {
    CHECK_MENTIONS(rendered(table_as_latex, "(μ+λ)"), "($\\mu$+$\\lambda$)");
    CHECK_MENTIONS(rendered(table_as_latex, "Łódź"), "{\\L}\\'{o}d\\'{z}");
    CHECK_MENTIONS(rendered(table_as_latex, "i\xcc\x88"), "\\\"{\\i}");
    CHECK_MENTIONS(rendered(table_as_latex, "漢\xff"), "[U+6F22]}\\fi{}?");
}

TEST(numbers_keep_their_digits) {
    CHECK_TEXT(trimmed_text(test_arena, 4611686018427387903.0L, 4), "4611686018427387903");
    CHECK_TEXT(trimmed_text(test_arena, 100.5L, 4), "100.5");
    CHECK_TEXT(fixed_text(test_arena, -1e-9L, 3), "0.000");
    CHECK_TEXT(fixed_text(test_arena, NAN, 3), "");
}
