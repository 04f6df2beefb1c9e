/* scanner.c - see scanner.h. Columns count characters, since names may be in any script. */
#include "scanner.h"

#include <string.h>

/* The next byte, or -1 at the end. */
static int peek(const vce_scanner *scanner) {
    return scanner->at < scanner->end ? (unsigned char)*scanner->at : -1;
}

static bool is_continuation(int byte) {
    return byte >= 0x80 && byte < 0xC0;
}

static bool is_letter(int byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_' ||
           byte >= 0xC0;
}

static bool is_one_of(int byte, const char *bytes) {
    return byte > 0 && strchr(bytes, byte);
}

static void skip_character(vce_scanner *scanner) {
    bool ends_line = peek(scanner) == '\n', is_wide = peek(scanner) >= 0xC0;
    scanner->at++;
    while (is_wide && is_continuation(peek(scanner)))
        scanner->at++;
    scanner->line += ends_line;
    scanner->column = ends_line ? 1 : scanner->column + 1;
}

static void skip_blanks_and_comments(vce_scanner *scanner) {
    bool in_comment = false;
    while (peek(scanner) >= 0) {
        in_comment = peek(scanner) == '#' || (in_comment && peek(scanner) != '\n');
        if (!in_comment && !is_one_of(peek(scanner), " \t\r\n"))
            return;
        skip_character(scanner);
    }
}

static vce_token finish_weight(vce_scanner *scanner, vce_token token) {
    while (peek(scanner) >= ' ' && !is_one_of(peek(scanner), "<>"))
        skip_character(scanner);
    if (peek(scanner) != '>' || scanner->at == token.text + 1)
        return token;
    token.kind = VCE_TOKEN_WEIGHT;
    token.text++;
    token.n_bytes = (size_t)(scanner->at - token.text);
    skip_character(scanner);
    return token;
}

vce_token vce_scan(vce_scanner *scanner) {
    skip_blanks_and_comments(scanner);
    vce_token token = {VCE_TOKEN_END, scanner->at, 0, scanner->line, scanner->column};
    int first = peek(scanner);
    if (first < 0)
        return token;
    bool has_names = scanner->syntax == VCE_SYNTAX_NAMES;
    skip_character(scanner);
    if (is_letter(first)) {
        token.kind = VCE_TOKEN_NAME;
        while (has_names && (is_letter(peek(scanner)) || is_one_of(peek(scanner), "-0123456789")))
            skip_character(scanner);
    } else if (first == '+' && !has_names) {
        token.kind = '|';
    } else {
        token.kind = is_one_of(first, "|*+?()=;01") ? first : VCE_TOKEN_BAD;
    }
    token.n_bytes = (size_t)(scanner->at - token.text);
    return first == '<' ? finish_weight(scanner, token) : token;
}
