/* article.c - building an article piece by piece. See article.h. */
#include "library/dictionaries/article.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum { SOFT_HYPHEN = 0xAD, BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD };

void vc_article_clear(vc_article *article) {
    vc_buffer_truncate(&article->text, 0);
    vc_buffer_truncate(&article->roles, 0);
    article->role = VC_ROLE_PROSE;
    article->pending = VC_BREAK_NONE;
}

void vc_article_release(vc_article *article) {
    vc_buffer_release(&article->text);
    vc_buffer_release(&article->roles);
}

vc_status vc_article_status(const vc_article *article, vc_error *err) {
    VC_TRY(vc_buffer_status(&article->text, err));
    return vc_buffer_status(&article->roles, err);
}

bool vc_is_unprintable(int32_t code_point) {
    if (code_point < 0xA0)
        return code_point < ' ' || code_point >= 0x7F;
    return u_hasBinaryProperty(code_point, UCHAR_BIDI_CONTROL);
}

void vc_article_break(vc_article *article, vc_text_break kind) {
    if (kind > article->pending)
        article->pending = kind;
}

static void append(vc_article *article, char byte) {
    vc_buffer_putc(&article->text, byte);
    vc_buffer_putc(&article->roles, (char)article->role);
}

static bool ends_in(const vc_article *article, char byte) {
    return article->text.n_bytes > 0 && article->text.bytes[article->text.n_bytes - 1] == byte;
}

static void drop_last_byte(vc_article *article) {
    vc_buffer_truncate(&article->text, article->text.n_bytes - 1);
    if (!article->roles.failed && !article->text.failed)
        vc_buffer_truncate(&article->roles, article->text.n_bytes);
}

/* The character before a final hyphen, or 0 if the text does not end so. */
static UChar32 before_hyphen(const vc_article *article) {
    if (!ends_in(article, '-') || article->text.n_bytes < 2)
        return 0;
    UChar32 character;
    int32_t end = (int32_t)article->text.n_bytes - 1;
    U8_PREV((const uint8_t *)article->text.bytes, 0, end, character);
    return character;
}

/* Writes the pending break before `next`, which is VC_SANSKRIT_START for a Sanskrit letter. */
static void settle_break(vc_article *article, UChar32 next) {
    vc_text_break kind = article->pending;
    article->pending = VC_BREAK_NONE;
    if (kind == VC_BREAK_NONE || article->text.n_bytes == 0)
        return;
    if (kind == VC_BREAK_SENSE) {
        append(article, '\n');
        return;
    }
    UChar32 last = kind == VC_BREAK_PRINTED_LINE ? before_hyphen(article) : 0;
    if (last == VC_SANSKRIT_END ? next == VC_SANSKRIT_START : u_isalpha(last) && u_islower(next))
        drop_last_byte(article);
    else if (u_isalnum(last) && u_isalnum(next))
        return; /* the hyphen is the word's own, as in Anglo-Saxon */
    else if (next != ',' && next != ';' && next != ')' && !ends_in(article, '('))
        append(article, ' ');
}

void vc_article_put_code(vc_article *article, int32_t code_point) {
    if (code_point < 0 || code_point > UCHAR_MAX_VALUE || U_IS_SURROGATE(code_point))
        code_point = REPLACEMENT;
    bool is_graphic_ascii = code_point > ' ' && code_point < 0x7F;
    if (!is_graphic_ascii && u_isUWhiteSpace(code_point)) {
        vc_article_break(article, VC_BREAK_SPACE);
        return;
    }
    if (vc_is_unprintable(code_point) || code_point == SOFT_HYPHEN || code_point == BYTE_ORDER_MARK)
        return;
    settle_break(article, code_point);
    char bytes[U8_MAX_LENGTH];
    size_t n_bytes = 0;
    U8_APPEND_UNSAFE(bytes, n_bytes, code_point);
    for (size_t i = 0; i < n_bytes; i++)
        append(article, bytes[i]);
}

/* Puts the character at *at, and moves past it. */
static void put_next(vc_article *article, const char *text, size_t *at, size_t n_bytes) {
    UChar32 character;
    U8_NEXT((const uint8_t *)text, *at, n_bytes, character);
    vc_article_put_code(article, character);
}

void vc_article_put(vc_article *article, const char *text, size_t n_bytes) {
    for (size_t at = 0; at < n_bytes;)
        put_next(article, text, &at, n_bytes);
}

static bool is_slp1(const vc_article *article, char byte) {
    if ((byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '\'')
        return true;
    bool follows_letter = article->pending == VC_BREAK_NONE && ends_in(article, VC_SANSKRIT_END);
    return follows_letter && byte && strchr("/\\^~|", byte);
}

void vc_article_put_sanskrit(vc_article *article, const char *slp1, size_t n_bytes) {
    for (size_t at = 0; at < n_bytes;) {
        if (!is_slp1(article, slp1[at])) {
            put_next(article, slp1, &at, n_bytes);
            continue;
        }
        settle_break(article, VC_SANSKRIT_START);
        if (ends_in(article, VC_SANSKRIT_END))
            drop_last_byte(article);
        else
            append(article, VC_SANSKRIT_START);
        if (slp1[at] == '|') /* the aspirate of the Vedic ḷ */
            append(article, 'L');
        append(article, slp1[at] == '|' ? 'h' : slp1[at]);
        append(article, VC_SANSKRIT_END);
        at++;
    }
}
