#include "layout/matrices.h"
#include "problem/cost_unit.h"
#include "system/message.h"
#include "testing.h"

static Reader reader;

static bool parse(const char *text, TableKind kind, NamedMatrix *square, qap_error *error) {
    Grid grid;
    reader = (Reader){.arena = test_arena};
    message_silence(true);
    bool ok = grid_parse(&reader, "t", text, &grid, error);
    if (ok && kind == TABLE_OF_FLOWS)
        ok = flows_of_grid(grid, TRIANGLE_UNSTATED, ALL_DECIMALS, square, error);
    else if (ok)
        ok = distances_of_grid(grid, ALL_DECIMALS, square, error);
    message_silence(false);
    return ok;
}

static const char *matrix_text(qap_matrix matrix, int count) {
    Strings entries = {0};
    for (int i = 0; i < count; i++)
        strings_add_format(test_arena, &entries, "%s",
                           cost_text((CostUnit){.decimals = matrix.decimals}, matrix.entries[i]).text);
    return strings_join(test_arena, &entries, " ");
}

/* The names and then the entries, or the error. */
static const char *reading(const char *text, TableKind kind) {
    NamedMatrix square;
    qap_error error;
    if (!parse(text, kind, &square, &error))
        return string_format(test_arena, "%s", error.message);
    const int n = square.names.sorted.count;
    return string_format(test_arena, "%s: %s", strings_join(test_arena, &square.names.sorted, " "),
                         matrix_text(square.matrix, n * n));
}

static void check_all(const char *const *texts, int count, TableKind kind, const char *expected) {
    for (int i = 0; i < count; i++) {
        if (strcmp(reading(texts[i], kind), expected) != 0)
            printf("\n%s\ngives %s\n", texts[i], reading(texts[i], kind));
        CHECK_TEXT(reading(texts[i], kind), expected);
    }
}

TEST(every_way_of_saving_a_named_matrix_gives_the_same) {
    static const char *const texts[] = {
        ",A,B,C\nA,0,1.5,0\nB,1.5,0,1200\nC,0,1200,0\n",
        "From\\To;C;A;B\nB;1200;1,5;\nC;;;1200\nA;;;1,5\n",
        "sep=;\nFlows, 2026\n;;;\n;A;B;C\nA;-;1,50;0,00\nB;1,50;-;1.200,00\nC;0,00;1.200,00;-\n;;;\n",
        "Flows\t\t\t\t\n\t\t\t\t\n\t\tA\tB\tC\n\tA\tx\t1.5\t0\n\tB\t1.5\tx\t1 200\n\tC\t0\t1 200\tx\n",
        ",A,B,C\nA,0,$1.50,0\nB,$1.50,0,\"$1,200.00\"\nC,0,\"$1,200.00\",0\n",
        ",A,B,C,Total\nA,0,1.5,0,1.5\nB,1.5,0,1200,1201.5\nC,0,1200,0,1200\nTotal,1,2,3,4\n",
        "A,B,Firm,C,Remarks\n0,1.5,A,0,old\n1.5,0,B,1200,\n0,1200,C,0,new\n",
        "from,to,amount\nB,A,1.5\nA,B,1.5\nB,C,1200\nC,B,1200\nTotal,,2403\n",
        "A,B,C\n0,1.5,0\n1.5,0,1200\n0,1200,0\n",
        "A,0,1.5,0\nB,1.5,0,1200\nC,0,1200,0\n",
        "\"A\" \"B\" \"C\"\n\"A\" 0 1.5 0\n\"B\" 1.5 0 1200\n\"C\" 0 1200 0\n",
        ",A,B,C\nA,,1.5,0\nB,,,1200\nC,,,\n",
        ",A,B,C\nA,0,NA,NA\nB,1.5,0,NA\nC,0,1200,0\n",
        ",A,B,C\nA\nB,1.5\nC,0,1200\n",
        ",A,B\nB,1.5,\nC,0,1200\n",
        ",B,C\nA,1.5,0\nB,,1200\n",
        "from,to,amount\nB,A,1.5\nA,B,1.5\nB,C,1200\nC,B,1200\n",
        "Amount (t);Note;To;From\n1,5;;A;B\n1,5;new;B;A\n1200;;B;C\n1200;;C;B\n",
        "Von;Nach;Menge\nA;B;1,5\nB;A;1,5\nB;C;1200\nC;B;1200\n",
        "Tag;Von;Nach;t\nMo;A;B;1,5\nMo;B;A;1,5\nDi;B;C;1200\nDi;C;B;1200\n",
        "A,B,1.5\nB,A,1.5\nB,C,1200\nC,B,1200\n"};
    check_all(texts, COUNT_OF(texts), TABLE_OF_FLOWS, "A B C: 0 1.5 0 1.5 0 1200 0 1200 0");
    check_all(texts, COUNT_OF(texts), TABLE_OF_DISTANCES, "A B C: 0 1.5 0 1.5 0 1200 0 1200 0");
}

TEST(every_way_of_saving_a_matrix_of_numbers_gives_the_same) {
    static const char *const texts[] = {
        "0,4,0\n4,0,1200\n0,1200,0\n",
        "# from NumPy\n0.0e+00 4.0e+00 0.0e+00\n4.0e+00 0.0e+00 1.2e+03\n0.0e+00 1.2e+03 0.0e+00\n",
        "   0    4    0\n   4    0 1200\n   0 1200    0  \n",
        ",4,\n4,,1200\n,1200,\n",
        ",4,0\n,,1200\n,,\n",
        "0\n4,0\n0,1200,0\n",
        "0,4,0\n4,0,\"1,200\"\n0,\"1,200\",0\n",
        ",1,2,3\n1,0,4,0\n2,4,0,1200\n3,0,1200,0\n",
        "1,2,3\n0,4,0\n4,0,1200\n0,1200,0\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,4,0\n\"2\",4,0,1200\n\"3\",0,1200,0\n",
        "from,1,2,3,All\n1,0,4,0,4\n2,4,0,1200,1204\n3,0,1200,0,1200\nAll,4,1204,1200,2408\n",
        "room,3,1,2\n1,,,4\n2,1200,4,\n3,,,1200\n",
        "from,to,amount\n1,2,4\n2,1,4\n2,3,1200\n3,2,1200\n"};
    check_all(texts, COUNT_OF(texts), TABLE_OF_FLOWS, "1 2 3: 0 4 0 4 0 1200 0 1200 0");
}

TEST(totals_show_by_their_numbers) {
    static const char *const texts[] = {
        ",A,B,C,Toplam\nA,,5,2,7\nB,1,,3,4\nC,,4,,4\nToplam,1,9,5,15\n",
        ",Σ,A,B,C\nΣ,15,1,9,5\nA,7,,5,2\nB,4,1,,3\nC,4,,4,\n",
        ",Totaal,A,B,C\nA,7,0,5,2\nB,4,1,0,3\nC,4,0,4,0\nTotaal,15,1,9,5\n",
        ",A,B,C,Media\nA,0,5,2,2.33\nB,1,0,3,1.33\nC,0,4,0,1.33\nMedia,0.33,3,1.67,1.67\n",
        "Nr,von,nach,t\n1,A,B,5\n2,A,C,2\n3,B,A,1\n4,B,C,3\n5,C,B,4\n",
        ",A,B,C,Out\nA,,5,2,7\nB,1,,3,4\nC,,4,,4\nIn,1,9,5,\n",
        ",A,B,C,\nA,,5,2,7\nB,1,,3,4\nC,,4,,4\n,1,9,5,\n",
        ",A,B,C\nA,,5,2\nB,1,,3\nC,,4,\n合计,1,9,5\n",
        ",A,B,C,Mittel\nA,,5,2,3.5\nB,1,,3,2\nC,,4,,4\nMittel,1,4.5,2.5,3\n",
        "Year,2026,,,\n\nSum of t,Labels,,,\nRows,A,B,C,Razem\nA,,5,2,7\nB,1,,3,4\nC,,4,,4\n",
        "de,à,t\nA,B,5\n,C,2\nSomme A,,7\nB,A,1\n,C,3\nSomme B,,4\nC,B,4\nSomme C,,4\nSomme,,15\n"};
    check_all(texts, COUNT_OF(texts), TABLE_OF_FLOWS, "A B C: 0 5 2 1 0 3 0 4 0");
}

TEST(the_empty_row_of_a_pivot_table_is_no_firm) {
    static const char *const texts[] = {
        "Rows,A,B,C,(blank),Total\nA,,5,2,,7\nB,1,,3,,4\nC,,4,,,4\n(blank),,,,,\nTotal,1,9,5,,15\n",
        "Zeilen;A;B;C;(Leer)\nA;;5;2;\nB;1;;3;\nC;;4;;\n(Leer);;;;\n",
        "from,to,amount\nA,B,5\nA,C,2\nB,A,1\nB,C,3\nC,B,4\n(vide),(vide),\n"};
    check_all(texts, COUNT_OF(texts), TABLE_OF_FLOWS, "A B C: 0 5 2 1 0 3 0 4 0");
    CHECK_TEXT(reading(",A,(B)\nA,,5\n(B),,\n", TABLE_OF_FLOWS), "(B) A: 0 5 5 0");
}

TEST(numbers_beside_an_empty_line_are_names_or_entries_by_their_look) {
    CHECK_TEXT(reading(",,,\n1.5,,2,7\n3,4,,1\n2,1,1,\n", TABLE_OF_FLOWS),
               "1 2 3 4: 0 0 0 0 1.5 0 2 7 3 4 0 1 2 1 1 0");
    CHECK_TEXT(reading(",,,\n101,,2,7\n103,4,,1\n104,1,1,\n", TABLE_OF_FLOWS),
               "101 103 104: 0 2 7 4 0 1 1 1 0");
    CHECK_TEXT(reading(",,,\n10,0,2,7\n30,4,0,1\n50,1,1,0\n", TABLE_OF_FLOWS), "10 30 50: 0 2 7 4 0 1 1 1 0");
}

TEST(a_pivot_table_keeps_its_firms_and_loses_its_totals) {
    CHECK_MENTIONS(
        reading("von,1,4,3,6\n2,19,27,12,-\n5,1,-,-,1\n1,-,-,24,-\nTotal,20,27,36,1\n", TABLE_OF_FLOWS),
        "1 2 3 4 5 6: ");
    CHECK_TEXT(reading(",B,C,Toplam\nA,6,,6\nB,,7,7\nC,9,,9\n", TABLE_OF_FLOWS), "A B C: 0 6 0 0 0 7 0 9 0");
    CHECK_MENTIONS(reading("von,1,2,3\n0,6,,\n1,,7,\n2,5,,3\n4,,9,\n", TABLE_OF_FLOWS), "0 1 2 3 4: ");
    CHECK_TEXT(reading("von,2,All\n1,5,6\n3,7,8\nAlle,12,14\n", TABLE_OF_FLOWS),
               "1 2 3 All: 0 5 0 6 0 0 0 0 0 7 0 8 0 0 0 0");
    CHECK_MENTIONS(reading("von,0,1,2,4\n1,0,0,7,9\n2,0,0,0,6\n3,8,5,0,0\n4,0,4,0,0\n", TABLE_OF_FLOWS),
                   "0 1 2 3 4: ");
}

TEST(what_only_looks_like_totals_or_titles_is_kept) {
    static const char *const cases[][2] = {
        {"from,to,amount\nA,B,1\nB,Sum,2\nSum,A,3\n", "A B Sum: 0 1 0 0 0 2 3 0 0"},
        {",A,B,Total\nA,0,1,1\nB,1,0,1\nTotal,1,2,0\n", "A B Total: 0 1 1 1 0 1 1 2 0"},
        {",A,B,Total\nA,0,1,1\nB,1,0,1\nTotal,1,1,0\n", "A B Total: 0 1 1 1 0 1 1 1 0"},
        {"A,B\n0,1\n2,0\n", "A B: 0 1 2 0"},
        {"1,1,1\n1,1,1\n1,1,1\n", "1 2 3: 1 1 1 1 1 1 1 1 1"},
        {"A,,,\nB,5,,\nC,9,2,\n", "A B C: 0 5 9 5 0 2 9 2 0"},
        {"A,-\nB,5,-\nC,9,2,-\n", "A B C: 0 5 9 5 0 2 9 2 0"},
        {"Source,Target,5\nTarget,Source,2\n", "Source Target: 0 5 2 0"},
        {",# 1,# 2\n# 1,0,5\n# 2,2,0\n", "# 1 # 2: 0 5 2 0"}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        check_all(cases[i], 1, TABLE_OF_FLOWS, cases[i][1]);
}

TEST(numbers_may_be_names) {
    static const char *const texts[] = {"-,1,2,3\n1,-,5,0\n2,1,-,3\n3,0,0,-\n",
                                        ",1.0,2.0,3.0\n1,0,5,0\n2,1,0,3\n3,0,0,0\n",
                                        "No,Name,1,2,3\n1,Saw,x,5,\n2,Mill,1,x,3\n3,Dock,,,x\n",
                                        "1,0,5,0\n2,1,0,3\n3,0,0,0\n",
                                        "origin,dest,count\n1,2,5\n2,1.0,1\n2,3,3\n",
                                        ",u,v,w\n0,1,2,5\n4,2,1,1\n7,2,3,1\n9,2,3,2\n",
                                        "0,1,2\n1,2,4\n1,2,1\n2,1,1\n2,3,3\n"};
    check_all(texts, COUNT_OF(texts), TABLE_OF_FLOWS, "1 2 3: 0 5 0 1 0 3 0 0 0");
}

TEST(spellings_that_print_alike_are_one_name_or_get_a_warning) {
    CHECK_TEXT(reading("from,to,amount\nCafe\xcc\x81,A  1,1\nA 1,Café,2\n", TABLE_OF_FLOWS),
               "A 1 Café: 0 2 1 0");
    CHECK_EQUAL(reader.warnings, 0);
    static const char *const pairs[] = {"Küche,KÜCHE", "Cafe,Café", "A1,А1", "7,007"};
    for (int i = 0; i < COUNT_OF(pairs); i++) {
        reading(string_format(test_arena, "from,to,amount\n%s,1\n", pairs[i]), TABLE_OF_FLOWS);
        CHECK_EQUAL(reader.warnings, 1);
    }
}

TEST(a_likelier_reading_gets_a_warning) {
    static const char *const flows[] = {"from,to,amount\nA,B,5\nB,C,2\nSumma,alla,7\n",
                                        ",A,B\nC,5,2\nA,0,1\n",
                                        "from;to;amount\nA;B;1.200\nB;A;900\n",
                                        "1,2,5\n2,3,4\n3,1,7\n",
                                        "Rows,Dock\n108,1\n115,8\n",
                                        "von,nach,t\nA,B,12\nA,C,3\nA,Summe,15\nB,C,4\nB,A,1\nB,Summe,5\n",
                                        ",A,B,C,Toplam\nA,0,5,2,7\nB,1,0,3,4\nC,0,4,0,4\nToplam,1,8,5,\n",
                                        "0,101,102,103\n101,0,5,2\n102,5,0,3\n103,2,3,0\n"};
    NamedMatrix read;
    for (int i = 0; i < COUNT_OF(flows); i++) {
        CHECK(parse(flows[i], TABLE_OF_FLOWS, &read, NULL));
        CHECK_EQUAL(reader.warnings, 1);
    }
}

TEST(a_list_adds_up_flows_and_mirrors_distances) {
    CHECK_TEXT(reading("from,to,amount\nA10,A2,1\nA10,A2,2\n", TABLE_OF_FLOWS), "A2 A10: 0 0 3 0");
    CHECK_TEXT(reading("from,to,amount\nA,B,2\n", TABLE_OF_DISTANCES), "A B: 0 2 2 0");
    CHECK_TEXT(reading("from,to,amount\nA,B,2\nB,A,3\n", TABLE_OF_DISTANCES), "A B: 0 2 3 0");
    CHECK_MENTIONS(reading("from,to,amount\nA,B,1\nA,B,2\n", TABLE_OF_DISTANCES), "t:3:3: an earlier row");
}

TEST(a_list_takes_the_column_that_fits_its_table) {
    const char *both = "from,to,cost,distance,flow\nA,B,1,2,3\n";
    CHECK_TEXT(reading(both, TABLE_OF_FLOWS), "A B: 0 3 0 0");
    CHECK_TEXT(reading(both, TABLE_OF_DISTANCES), "A B: 0 2 2 0");
    CHECK_TEXT(reading("from,to,distance,trips\nA,B,1,2\n", TABLE_OF_FLOWS), "A B: 0 2 0 0");
    CHECK_MENTIONS(reading("from,to,weight,trips\nA,B,1,2\n", TABLE_OF_FLOWS), "a column called amount");
}

TEST(zeros_in_one_triangle_direct_flows_but_not_distances) {
    CHECK_TEXT(reading(",A,B\nA,0,2\nB,0,0\n", TABLE_OF_FLOWS), "A B: 0 2 0 0");
    CHECK_TEXT(reading(",A,B\nA,0,2\nB,0,0\n", TABLE_OF_DISTANCES), "A B: 0 2 2 0");
}

TEST(damaged_and_ambiguous_tables_name_the_cause) {
    static const char *const cases[][2] = {
        {",A,B,C\nA,0,1,2\nB,1,0,3\n", "no row for the firm 'C'"},
        {",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3", "t:4:1: this row has 2 entries"},
        {",A,B,C\nA,0,1,2\nB,1,0,3,4\nC,2,3,0\n", "t:1:5: a name is missing"},
        {",A,B,C\nA,0,1,2\nB,0,3\nC,0\n", "this row has 2 entries"},
        {",Saw,Mill\nSaw,0,1\nMil,1,0\n", "t:1:3: there is no row for the firm 'Mill'"},
        {",A,B\nA,0,1\nB,1,0\nB,1,0\n", "two rows called 'B'"},
        {",A,B\nA,0,#REF!\nB,1,0\n", "t:2:3: '#REF!' is not a number"},
        {";A;B\nA;0;1,5\nB;1.5;0\n", "'1.5' is not a number"},
        {";A;B\nA;0;1.125\nB;2;0\n", "decimal mark or a thousands separator"},
        {",A,B\nA,0,1 2\nB,1,0\n", "is not a number"},
        {",A,B\nA,0,1e30\nB,1,0\n", "overflow"},
        {"0,1,2\n1,0,3\n", "must be square"},
        {"0,1,2,3\n1,0,o,3\n1,1,0,1\n1,1,1,0\n", "'o' is not a number"},
        {"1\n2,3\n4,5,6\n", "lost its first row"},
        {",1,2\n1,,3\n2,3,\n", "may be names or entries"},
        {",3,4\n1,5,3\n2,7,4\n", "t:1:1: the first row and column may be names or entries"},
        {",,,\n1,,15,24\n23,,,2\n29,30,10,\n", "t:2:1: these numbers may be names"},
        {",1080,2564,2215\n,,,\n,,,\n,614,1993,\n", "t:1:2: these numbers may be names"},
        {"Rows,Source,Target,Total\nDock,5,3,8\n", "if this is a matrix"},
        {",,,\n116,,1,\n118,,,\n103,,7,\n", "t:2:1: these numbers may be names"},
        {"-,111,109\n105,0,1\n116,143,0\n", "may be names or entries"},
        {",B2,All\nDock,1,1\n", "no row for the firm 'B2'"},
        {",A,B,C,Suma\nA,0,5,2,7\nB,1,0,3,4\nC,0,4,0,4\nSuma,1,9,5,15\nMax,1,5,3,7\n",
         "t:5:1: 'Suma' seems to hold totals"},
        {",A,B,Hall,C\nA,0,5,5,2\nB,1,0,1,3\nHall,1,5,6,5\nC,2,4,6,0\n",
         "t:4:1: 'Hall' seems to hold totals"},
        {"from,to,amount\nA,B,1,5\n", "more cells than the header"},
        {"from,to,amount\nA,B,1\nB,A", "cut off"},
        {"A,B,1,5\nB,C,2\n", "t:1:4: the row has more cells"},
        {"from,to,amount\n", "no rows"},
        {"A,B,1O\nB,C,10\n", "'1O' is not a number"},
        {"A,B,ten\nB,C,10\n", "'ten' is not a number"},
        {"\tA\tB\nA\t0\t1.250\nB\t5.125\t0\n", "t:2:3: '1.250' may have"},
        {",Saw,Mill\nSaw,-,A\nMill,,-\n", "closeness rating"},
        {"pair,score\nab,5\nac,2\nba,1\n", "from, to, amount"},
        {"%%MatrixMarket matrix coordinate\n2 2 1\n1 2 5\n", "Matrix Market"},
        {"[\n {\"from\": 1}\n]\n", "JSON"},
        {"\n\n", "no table"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        if (!strstr(reading(cases[i][0], TABLE_OF_FLOWS), cases[i][1]))
            printf("\n%s\ngives %s\n", cases[i][0], reading(cases[i][0], TABLE_OF_FLOWS));
        CHECK_MENTIONS(reading(cases[i][0], TABLE_OF_FLOWS), cases[i][1]);
    }
}

static Grid grid_of(const char *text) {
    Grid grid;
    reader = (Reader){.arena = test_arena};
    REQUIRE(grid_parse(&reader, "t", text, &grid, NULL));
    return grid;
}

TEST(a_linear_term_is_matched_by_name_or_else_by_order) {
    static const char *const texts[] = {
        ",101,102,103\nSaw,1,0,3\nMill,4,5,6.5\n",
        "Rent,103,101,102\nmill,6.5,4,5\nSaw,3,1,\n",
        ",Saw,Mill\n101,1,4\n102,0,5\n103,3,6.5\n",
        "firm,site,cost\nSaw,101,1\nSaw,103,3\nMill,101,4\nMill,102,5\nMill,103,6.5\n",
        "Saw,1,0,3\nMill,4,5,6.5\n",
        "1,0,3\n4,5,6.5\n"};
    NamedMatrix linear;
    const Names firms = names_from(test_arena, (Strings){(const char *[]){"Saw", "Mill"}, 2, 2});
    const Names sites = names_from(test_arena, (Strings){(const char *[]){"101", "102", "103"}, 3, 3});
    for (int i = 0; i < COUNT_OF(texts); i++) {
        const Grid grid = grid_of(texts[i]);
        REQUIRE(linear_of_grid(grid, &firms, &sites, &linear, NULL));
        CHECK_TEXT(matrix_text(linear.matrix, 6), "4 5 6.5 1 0 3");
    }
    const Grid with_empty_corner = grid_of(",2,3\n4,5,6\n");
    REQUIRE(linear_of_grid(with_empty_corner, &firms, &sites, &linear, NULL));
    CHECK_TEXT(matrix_text(linear.matrix, 6), "4 5 6 0 2 3");
}

TEST(coordinates_are_found_by_their_headings) {
    NamedMatrix points;
    static const char *const texts[] = {"name,x,y\nB,1.5,2\nA,0,-3\n",
                                        "Y (m);Floor;X (m);Room\n2;1;1,5;B\n-3;1;0;A\n", "B,1.5,2\nA,0,-3\n"};
    for (int i = 0; i < COUNT_OF(texts); i++) {
        const Grid grid = grid_of(texts[i]);
        REQUIRE(points_of_grid(grid, &points, NULL));
        CHECK_TEXT(matrix_text(points.matrix, 4), "0 -3 1.5 2");
        CHECK_EQUAL(grid_is_points(&grid), (i < 2));
    }
    const Grid with_areas = grid_of("x,y,area\n0,5.55e-17,10\n1,0,10\n");
    CHECK(points_of_grid(with_areas, &points, NULL));
    CHECK(points.names.are_made_up);
    static const char *const doubtful[] = {"name,lat,lon\nP,60,10\nQ,61,12\n", "0,1\n0,0\n4,0\n",
                                           "name,x,y\nP,0,0\nQ,4,6\nMean,2,3\n"};
    message_silence(true);
    for (int i = 0; i < COUNT_OF(doubtful); i++) {
        CHECK(points_of_grid(grid_of(doubtful[i]), &points, NULL));
        CHECK_EQUAL(reader.warnings, 1);
    }
    message_silence(false);
    const Grid with_slip = grid_of("P,0,O\nQ,1,0\n");
    CHECK(!points_of_grid(with_slip, &points, NULL));
    const Grid matrix = grid_of(",x,y\nx,0,1\ny,1,0\n");
    CHECK(!grid_is_points(&matrix));
}
