#include "report/latex.h"

#include <string.h>
#include <utf8proc.h>

enum { FIRST_FOREIGN = 0x80, FIRST_ACCENT = 0x300, LAST_ACCENT = 0x36f, MOST_CODES = 8 };

typedef struct {
    int32_t code;
    const char *command;
} Glyph;

#define MATH(command) "$" command "$"
/* The default fonts lack these letters, but every LaTeX has those of T1. */
#define IN_T1(command) "{\\ifdefined\\Umathcode\\else\\fontencoding{T1}\\selectfont\\fi" command "}"

static const Glyph GLYPHS[] = {{'\\', "\\textbackslash{}"},
                               {'~', "\\textasciitilde{}"},
                               {'^', "\\textasciicircum{}"},
                               {'<', "\\textless{}"},
                               {'>', "\\textgreater{}"},
                               {'|', "\\textbar{}"},
                               {'`', "\\textasciigrave{}"},
                               {'#', "\\#"},
                               {'$', "\\$"},
                               {'%', "\\%"},
                               {'&', "\\&"},
                               {'_', "\\_"},
                               {'{', "\\{"},
                               {'}', "\\}"},
                               /* After \\ a bracket or a star would be read as its option. */
                               {'[', "{[}"},
                               {']', "{]}"},
                               {'*', "{*}"},

                               {U'ß', "{\\ss}"},
                               {U'æ', "{\\ae}"},
                               {U'Æ', "{\\AE}"},
                               {U'œ', "{\\oe}"},
                               {U'Œ', "{\\OE}"},
                               {U'ø', "{\\o}"},
                               {U'Ø', "{\\O}"},
                               {U'ł', "{\\l}"},
                               {U'Ł', "{\\L}"},
                               {U'ı', "{\\i}"},
                               {U'ð', IN_T1("\\dh")},
                               {U'Ð', IN_T1("\\DH")},
                               {U'þ', IN_T1("\\th")},
                               {U'Þ', IN_T1("\\TH")},
                               {U'đ', IN_T1("\\dj")},
                               {U'Đ', IN_T1("\\DJ")},
                               {U'ŋ', IN_T1("\\ng")},
                               {U'Ŋ', IN_T1("\\NG")},

                               {U'α', MATH("\\alpha")},
                               {U'β', MATH("\\beta")},
                               {U'γ', MATH("\\gamma")},
                               {U'δ', MATH("\\delta")},
                               {U'ε', MATH("\\varepsilon")},
                               {U'ϵ', MATH("\\epsilon")},
                               {U'ζ', MATH("\\zeta")},
                               {U'η', MATH("\\eta")},
                               {U'θ', MATH("\\theta")},
                               {U'ϑ', MATH("\\vartheta")},
                               {U'ι', MATH("\\iota")},
                               {U'κ', MATH("\\kappa")},
                               {U'λ', MATH("\\lambda")},
                               {U'μ', MATH("\\mu")},
                               {U'ν', MATH("\\nu")},
                               {U'ξ', MATH("\\xi")},
                               {U'ο', MATH("o")},
                               {U'π', MATH("\\pi")},
                               {U'ρ', MATH("\\rho")},
                               {U'ς', MATH("\\varsigma")},
                               {U'σ', MATH("\\sigma")},
                               {U'τ', MATH("\\tau")},
                               {U'υ', MATH("\\upsilon")},
                               {U'φ', MATH("\\varphi")},
                               {U'ϕ', MATH("\\phi")},
                               {U'χ', MATH("\\chi")},
                               {U'ψ', MATH("\\psi")},
                               {U'ω', MATH("\\omega")},
                               {U'Γ', MATH("\\Gamma")},
                               {U'Δ', MATH("\\Delta")},
                               {U'Θ', MATH("\\Theta")},
                               {U'Λ', MATH("\\Lambda")},
                               {U'Ξ', MATH("\\Xi")},
                               {U'Π', MATH("\\Pi")},
                               {U'Σ', MATH("\\Sigma")},
                               {U'Υ', MATH("\\Upsilon")},
                               {U'Φ', MATH("\\Phi")},
                               {U'Ψ', MATH("\\Psi")},
                               {U'Ω', MATH("\\Omega")},
                               {U'Α', "A"},
                               {U'Β', "B"},
                               {U'Ε', "E"},
                               {U'Ζ', "Z"},
                               {U'Η', "H"},
                               {U'Ι', "I"},
                               {U'Κ', "K"},
                               {U'Μ', "M"},
                               {U'Ν', "N"},
                               {U'Ο', "O"},
                               {U'Ρ', "P"},
                               {U'Τ', "T"},
                               {U'Χ', "X"},

                               {U'\u00b5', MATH("\\mu")},
                               {U'\u2206', MATH("\\Delta")},
                               {U'ℓ', MATH("\\ell")},
                               {U'†', MATH("^\\dagger")},
                               {U'×', MATH("\\times")},
                               {U'÷', MATH("\\div")},
                               {U'±', MATH("\\pm")},
                               {U'−', MATH("-")},
                               {U'·', MATH("\\cdot")},
                               {U'≤', MATH("\\le")},
                               {U'≥', MATH("\\ge")},
                               {U'≈', MATH("\\approx")},
                               {U'∞', MATH("\\infty")},
                               {U'→', MATH("\\to")},
                               {U'√', MATH("\\surd")},
                               {U'°', MATH("^\\circ")},
                               {U'′', MATH("'")},
                               {U'¹', MATH("^1")},
                               {U'²', MATH("^2")},
                               {U'³', MATH("^3")},
                               {U'₀', MATH("_0")},
                               {U'₁', MATH("_1")},
                               {U'₂', MATH("_2")},
                               {U'₃', MATH("_3")},
                               {U'½', MATH("\\frac12")},
                               {U'¼', MATH("\\frac14")},
                               {U'–', "{--}"},
                               {U'—', "{---}"},
                               {U'‘', "{`}"},
                               {U'’', "{'}"},
                               {U'“', "{``}"},
                               {U'”', "{''}"},
                               {U'…', "{\\dots}"},
                               {U'\u00a0', "~"}};

typedef struct {
    int32_t code;
    const char *before;
    const char *after;
    const char *in_math; /* for an accent on top, which text mode puts only on a plain letter */
} Accent;

static const Accent ACCENTS[] = {
    {0x300, "\\`{", "}", "grave"},
    {0x301, "\\'{", "}", "acute"},
    {0x302, "\\^{", "}", "hat"},
    {0x303, "\\~{", "}", "tilde"},
    {0x304, "\\={", "}", "bar"},
    {0x306, "\\u{", "}", "breve"},
    {0x307, "\\.{", "}", "dot"},
    {0x308, "\\\"{", "}", "ddot"},
    {0x30a, "\\r{", "}", "mathring"},
    {0x30b, "\\H{", "}", "ddot"},
    {0x30c, "\\v{", "}", "check"},
    {0x323, "\\d{", "}", NULL},
    {0x326, "\\textcommabelow{", "}", NULL},
    {0x327, "\\c{", "}", NULL},
    {0x331, "\\b{", "}", NULL},
    {0x328, "{\\ifdefined\\Umathcode\\else\\fontencoding{T1}\\selectfont\\fi\\k{", "}}", NULL}};

/* A base and its accents, whether the text has them in one code or in several. */
typedef struct {
    int32_t codes[MOST_CODES];
    int count;
    size_t bytes;
} Letter;

static const char *command_of(int32_t code) {
    for (int i = 0; i < COUNT_OF(GLYPHS); i++)
        if (GLYPHS[i].code == code)
            return GLYPHS[i].command;
    return NULL;
}

static const Accent *accent_of(int32_t code) {
    for (int i = 0; i < COUNT_OF(ACCENTS); i++)
        if (ACCENTS[i].code == code)
            return &ACCENTS[i];
    return NULL;
}

/* A byte that is no UTF-8 becomes a question mark. */
static Letter letter_at(const char *text) {
    Letter letter = {0};
    while (text[letter.bytes] && letter.count < MOST_CODES / 2) {
        int32_t code = 0;
        const ssize_t length = utf8proc_iterate((const uint8_t *)text + letter.bytes, -1, &code);
        if (letter.count > 0 && (code < FIRST_ACCENT || code > LAST_ACCENT))
            break;
        if (length < 0)
            return (Letter){{'?'}, 1, 1};
        letter.count += (int)utf8proc_decompose_char(code, letter.codes + letter.count, MOST_CODES / 2,
                                                     UTF8PROC_DECOMPOSE, NULL);
        letter.bytes += (size_t)length;
    }
    return letter;
}

static bool is_plain(const char *text) {
    return (unsigned char)text[0] < FIRST_FOREIGN && (unsigned char)text[1] < FIRST_FOREIGN;
}

size_t latex_letter_bytes(const char *text) {
    return is_plain(text) ? 1 : letter_at(text).bytes;
}

bool latex_has_glyph(const char *text) {
    if (is_plain(text))
        return true;
    const Letter letter = letter_at(text);
    for (int i = 1; i < letter.count; i++)
        if (!accent_of(letter.codes[i]))
            return false;
    return letter.codes[0] < FIRST_FOREIGN || command_of(letter.codes[0]);
}

bool latex_has_all_glyphs(const char *text) {
    for (; *text; text += latex_letter_bytes(text))
        if (!latex_has_glyph(text))
            return false;
    return true;
}

static const char *base_of(Arena *arena, const Letter *letter) {
    const int32_t code = letter->codes[0];
    const bool loses_dot =
        (code == 'i' || code == 'j') && letter->count > 1 && accent_of(letter->codes[1])->in_math;
    if (loses_dot)
        return string_format(arena, "\\%c", (char)code);
    return command_of(code) ? command_of(code) : string_format(arena, "%c", (char)code);
}

static void put_letter(FILE *out, const Letter *letter) {
    Arena arena = {0};
    const char *text = base_of(&arena, letter);
    bool is_bare = *text != '$';
    for (int i = 1; i < letter->count; i++) {
        const Accent *accent = accent_of(letter->codes[i]);
        if (accent->in_math && !is_bare)
            text = string_format(&arena, "$\\%s{\\mbox{%s}}$", accent->in_math, text);
        else
            text = string_format(&arena, "%s%s%s", accent->before, text, accent->after);
        is_bare = false;
    }
    fputs(text, out);
    arena_release(&arena);
}

/* pdfLaTeX would stop at it, while the engines that read Unicode may have it in their font. */
static void put_unknown(FILE *out, const char *text, size_t bytes) {
    for (size_t at = 0; at < bytes;) {
        int32_t code = 0;
        at += (size_t)utf8proc_iterate((const uint8_t *)text + at, -1, &code);
        if (code < FIRST_FOREIGN)
            put_letter(out, &(Letter){{code}, 1, 1});
        else
            fprintf(out, "\\ifdefined\\Umathcode\\symbol{%d}\\else{[U+%04X]}\\fi{}", code, (unsigned)code);
    }
}

void latex_put_text(FILE *out, const char *text) {
    for (; *text; text += latex_letter_bytes(text)) {
        if (is_plain(text) && !strchr("\\~^<>|`#$%&_{}[]*", *text)) {
            fputc(*text, out);
            continue;
        }
        const Letter letter = letter_at(text);
        if (latex_has_glyph(text))
            put_letter(out, &letter);
        else
            put_unknown(out, text, letter.bytes);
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
