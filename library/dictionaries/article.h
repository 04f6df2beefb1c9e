/* article.h - the text of a dictionary's entry, in the form in which it is stored.
 *
 * An article is UTF-8 with a line for each sense and no markup, except that each Sanskrit word is
 * SLP1 between VC_SANSKRIT_START and VC_SANSKRIT_END, so that it can be shown in any scheme.
 * Invariant: it holds no other control character, no empty line and no two spaces in a row. */
#ifndef VC_LIBRARY_DICTIONARIES_ARTICLE_H
#define VC_LIBRARY_DICTIONARIES_ARTICLE_H

#include "base/buffer.h"
#include <stdint.h>

enum { VC_SANSKRIT_START = 0x0E, VC_SANSKRIT_END = 0x0F };

/* What the markup said of a piece of text. Only the choice of a short gloss needs it. */
typedef enum {
    VC_ROLE_PROSE,
    VC_ROLE_ITALIC,
    VC_ROLE_ABBREVIATION,
    VC_ROLE_LABEL,   /* the head, a gender, a sense's number, a cited form */
    VC_ROLE_CITATION /* a work in which the word occurs */
} vc_text_role;

/* What stands between the last character and the next. The larger of two requests wins. */
typedef enum {
    VC_BREAK_NONE,
    VC_BREAK_SPACE,
    VC_BREAK_PRINTED_LINE, /* a space, unless a word was hyphenated there */
    VC_BREAK_SENSE
} vc_text_break;

/* `vc_article article = {0}` is empty. */
typedef struct {
    vc_buffer text;
    vc_buffer roles;   /* a vc_text_role for each byte of the text */
    vc_text_role role; /* of what is put next */
    vc_text_break pending;
} vc_article;

void vc_article_clear(vc_article *article);
void vc_article_release(vc_article *article);
vc_status vc_article_status(const vc_article *article, vc_error *err);

void vc_article_break(vc_article *article, vc_text_break kind);
/* White space becomes a space, control characters are dropped, and bad UTF-8 becomes U+FFFD. */
void vc_article_put(vc_article *article, const char *text, size_t n_bytes);
void vc_article_put_code(vc_article *article, int32_t code_point);
/* The same for SLP1, in which / \ and ^ after a letter are accents. */
void vc_article_put_sanskrit(vc_article *article, const char *slp1, size_t n_bytes);

/* Whether a character could drive a terminal, or reverse the direction of the text after it. */
bool vc_is_unprintable(int32_t code_point);

#endif
