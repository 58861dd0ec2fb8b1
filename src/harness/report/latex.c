#include "report/latex.h"
#include "base/text.h"
#include "report/formats.h"

#include <string.h>

enum { DAGGER = 0x2020 };

static const struct {
    char symbol;
    const char *command;
} COMMANDS[] = {{'\\', "textbackslash"}, {'~', "textasciitilde"}, {'^', "textasciicircum"}, {'<', "textless"},
                {'>', "textgreater"},    {'|', "textbar"},        {'`', "textasciigrave"}};

static void put_symbol(FILE *out, char symbol) {
    for (int i = 0; i < COUNT_OF(COMMANDS); i++) {
        if (COMMANDS[i].symbol == symbol) {
            fprintf(out, "\\%s{}", COMMANDS[i].command);
            return;
        }
    }
    /* After \\ a bracket or a star would be read as its option. */
    if (strchr("[]*", symbol))
        fprintf(out, "{%c}", symbol);
    else
        fprintf(out, "%s%c", strchr("#$%&_{}", symbol) ? "\\" : "", symbol);
}

static bool is_in_default_fonts(unsigned code) {
    enum {
        EN_DASH = 0x2013,
        EM_DASH = 0x2014,
        APOSTROPHE = 0x2019,
        ETH = 0xf0,
        THORN = 0xfe,
        LOWER_CASE = 0x20
    };
    if (code == EN_DASH || code == EM_DASH || code == APOSTROPHE)
        return true;
    if ((code | LOWER_CASE) == ETH || (code | LOWER_CASE) == THORN)
        return false;
    return code >= 0xc0 && code <= 0xff;
}

/* pdfLaTeX stops at a character that it has no glyph for, so only Latin letters pass as they are. */
static void put_character(FILE *out, const char *bytes, int length) {
    unsigned code = (unsigned char)*bytes & (0x7fU >> length);
    for (int i = 1; i < length; i++)
        code = code << 6 | (bytes[i] & 0x3fU);
    if (code == DAGGER) {
        fputs("$^\\dagger$", out);
        return;
    }
    if (is_in_default_fonts(code))
        fwrite(bytes, 1, (size_t)length, out);
    else
        fprintf(out, "\\ifdefined\\Umathcode\\symbol{%u}\\else{[U+%04X]}\\fi{}", code, code);
}

void latex_put_text(FILE *out, const char *text) {
    while (*text) {
        const int length = utf8_length(text, strlen(text));
        if (length > 1)
            put_character(out, text, length);
        else if (length == 1)
            put_symbol(out, *text);
        else
            fputc('?', out);
        text += MAX(length, 1);
    }
}

void latex_put_field(FILE *out, Field field, bool last) {
    if (field.bold)
        fputs("\\textbf{", out);
    if (field.numeric && *field.text == '-') {
        fputs("$-$", out);
        field.text++;
    }
    latex_put_text(out, field.text);
    if (field.bold)
        fputc('}', out);
    if (field.mark)
        fprintf(out, "\\rlap{$^{%c}$}", field.mark);
    fputs(last ? " \\\\\n" : " & ", out);
}

void table_as_latex(FILE *out, const Table *table) {
    const int columns = table->columns.count;
    fputs("% Needs \\usepackage{booktabs}.\n\\begin{tabular}{", out);
    for (int column = 0; column < columns; column++)
        fputc(table_column_is_numeric(table, column) ? 'r' : 'l', out);
    fputs("}\n\\toprule\n", out);
    for (int column = 0; column < columns; column++)
        latex_put_field(out, (Field){.text = table->columns.items[column]}, column + 1 == columns);
    fputs("\\midrule\n", out);
    for (int row = 0; row < table_rows(table); row++) {
        const Field *fields = table_row(table, row);
        const bool same_group = row > 0 && strcmp(fields->text, fields[-columns].text) == 0;
        if (row > 0 && !same_group)
            fputs("\\addlinespace\n{}", out);
        for (int column = 0; column < columns; column++)
            latex_put_field(out, column == 0 && same_group ? (Field){.text = ""} : fields[column],
                            column + 1 == columns);
    }
    fputs("\\bottomrule\n\\end{tabular}\n", out);
}
