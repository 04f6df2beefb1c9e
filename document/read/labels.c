/* labels.c - finds each number, and judges it by what stands around it. See labels.h. */
#include "document/read/labels.h"

#include <string.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum { MAX_SIGLUM = 24, MAX_SUFFIX = 4 }; /* bytes before the number, and letters after it */

typedef struct {
    const uint8_t *text;
    size_t n_bytes;
} line_text;

/* These two give the character after or before *at, and move past it; 0 at the line's end. */
static UChar32 step(const line_text *line, size_t *at) {
    UChar32 code = 0;
    if (*at < line->n_bytes)
        U8_NEXT_UNSAFE(line->text, *at, code);
    return code;
}

static UChar32 step_back(const line_text *line, size_t *at) {
    UChar32 code = 0;
    if (*at > 0)
        U8_PREV_UNSAFE(line->text, *at, code);
    return code;
}

static UChar32 after(const line_text *line, size_t at) {
    return step(line, &at);
}

static UChar32 before(const line_text *line, size_t at) {
    return step_back(line, &at);
}

static bool is_one_of(UChar32 code, const char *signs) {
    return code > 0 && code < 0x80 && strchr(signs, code);
}

static bool is_space(UChar32 code) {
    return code == ' ' || code == '\t' || code == 0xA0;
}

static int dandas_in(UChar32 code) {
    if (code == u'॥' || code == U'𑇆')
        return 2;
    return code == '|' || code == '/' || code == u'।' || code == U'𑇅';
}

/* This runs over every line, so it decodes only what may be a digit of an Indic script: those are
 * U+xx66 to U+xx6F and U+xxE6 to U+xxEF, but for Sharada's. */
static size_t next_digit(const line_text *line, size_t at) {
    const uint8_t *text = line->text;
    for (; at < line->n_bytes; at++) {
        if ((unsigned)(text[at] - '0') < 10)
            break;
        if ((text[at] & 0xEF) != 0xE0)
            continue;
        if ((text[at] == 0xF0 || ((text[at + 1] & 1) && (unsigned)(text[at + 2] - 0xA6) < 10)) &&
            u_isdigit(after(line, at)))
            break;
    }
    return at;
}

static void add(vc_text_label *label, size_t *length, char byte) {
    if (*length + 1 < VC_MAX_LABEL)
        label->ref[*length] = byte;
    ++*length;
}

/* Reads digits and the signs between them, and then the letters of pādas. A single daṇḍa between
 * two numbers becomes a dot. Gives the byte after them. */
static size_t read_number(const line_text *line, size_t at, vc_text_label *label, size_t *length) {
    for (;;) {
        size_t next = at + (line->text[at] == '\\'); /* ITRANS escapes its dots and hyphens */
        UChar32 code = step(line, &next);
        if (u_isdigit(code))
            add(label, length, (char)('0' + u_charDigitValue(code)));
        else if (is_one_of(code, ".,:-_*@") && u_isdigit(after(line, next)))
            add(label, length, (char)code);
        else if (dandas_in(code) == 1 && code != '/' && u_isdigit(after(line, next)))
            add(label, length, '.');
        else
            break;
        at = next;
    }
    size_t n_letters = strspn((const char *)line->text + at, "abcdefghABCDEFGH*");
    if (n_letters > MAX_SUFFIX || u_isalpha(after(line, at + n_letters)))
        return at;
    for (; n_letters > 0; n_letters--)
        add(label, length, (char)line->text[at++]);
    return at;
}

/* The start of the siglum before a number, as in Ram_1.1, ViP1.1 or "BhG 1.1"; else `number`. */
static size_t siglum_start(const line_text *line, size_t number) {
    size_t at = number - (before(line, number) == ' '), end = at;
    size_t n_capitals = 0;
    for (size_t next = at; number - at <= MAX_SIGLUM; at = next) {
        UChar32 code = step_back(line, &next);
        if (!(u_isalpha(code) && (code < 0x250 || code >> 8 == 0x1E)) && code != '_' &&
            !(code == '.' && at == end && u_isalpha(before(line, next))))
            break;
        n_capitals += u_isupper(code) != 0;
    }
    bool is_siglum = before(line, number) == '_' || (n_capitals > 0 && end - at <= 8);
    return is_siglum && at < end && number - at <= MAX_SIGLUM ? at : number;
}

static size_t skip_back(const line_text *line, size_t at) {
    while (is_space(before(line, at)) || is_one_of(before(line, at), "(["))
        step_back(line, &at);
    return at;
}

static bool follows_danda(const line_text *line, size_t at) {
    UChar32 code = step_back(line, &at);
    if (code == '.') /* as ITRANS may type a double one */
        return before(line, at) == '.' && before(line, at - 1) != '.';
    return dandas_in(code) && !(code == '/' && u_isdigit(before(line, at)));
}

/* Moves past what may follow a label, and counts its daṇḍas. */
static size_t skip_closers(const line_text *line, size_t at, int *n_dandas) {
    for (size_t next = at;; at = next) {
        UChar32 code = step(line, &next);
        if (!is_space(code) && !dandas_in(code) && !is_one_of(code, ")].:"))
            return at;
        *n_dandas += dandas_in(code) + (code == '.' && before(line, at) == '.');
    }
}

/* Reads the number at *at, and moves past it. False if it is no label. */
static bool read_label(const line_text *line, size_t *at, vc_text_label *out) {
    size_t number = *at, start = siglum_start(line, number), length = number - start;
    memcpy(out->ref, line->text + start, length);
    size_t end = *at = read_number(line, number, out, &length);
    if (length >= VC_MAX_LABEL)
        return false;
    out->ref[length] = '\0';
    int n_dandas = 0;
    out->end = skip_closers(line, end, &n_dandas);
    size_t lead = skip_back(line, start);
    bool ends_line = out->end == line->n_bytes || line->text[out->end] == '\n';
    bool is_marked = before(line, number) == '_' && start < number;
    out->opens = (lead == 0 || line->text[lead - 1] == '\n') && !(n_dandas > 0 && ends_line);
    if (!out->opens)
        return (n_dandas > 0 || ends_line) &&
               (is_marked || follows_danda(line, lead) || (n_dandas > 1 && start == number));
    const char *digits = out->ref + (number - start);
    bool has_parts = strpbrk(digits, ".,") || strspn(digits, "0123456789") >= 6;
    bool is_numbered = start == number && is_one_of(after(line, end), ".)]") && !ends_line &&
                       is_space(before(line, out->end));
    return is_numbered || ((out->end > end || ends_line) && (is_marked || has_parts));
}

bool vc_find_label(const char *text, size_t n_bytes, size_t from, vc_text_label *out) {
    line_text line = {(const uint8_t *)text, n_bytes};
    while ((from = next_digit(&line, from)) < n_bytes)
        if (read_label(&line, &from, out))
            return true;
    return false;
}

int vc_final_dandas(const char *text, size_t n_bytes) {
    line_text line = {(const uint8_t *)text, n_bytes};
    int count = 0;
    for (UChar32 code; count < 2 && (code = step_back(&line, &n_bytes)); count += dandas_in(code))
        if (!is_space(code) && !dandas_in(code))
            break;
    return count < 2 ? count : 2;
}
