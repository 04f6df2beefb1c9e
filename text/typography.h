/* typography.h - the tables of what typesetting, copying and editing do to letters:
 * data/schemes/typography.tsv and entities.tsv. */
#ifndef VC_TEXT_TYPOGRAPHY_H
#define VC_TEXT_TYPOGRAPHY_H

#include "base/error.h"
#include "base/intern.h"
#include <unicode/utf8.h>

/* Each is a function from one code point, or from two, to another. */
typedef enum {
    VC_TYPO_ACCENT, /* a spacing accent and a letter: that letter with the accent */
    VC_TYPO_WEAK,   /* the same, for a sign that has other uses */
    VC_TYPO_DOT,    /* the same, for a full stop */
    VC_TYPO_LOOKALIKE,
    VC_TYPO_CLOSER, /* an opening bracket: its closing one */
    VC_TYPO_OPENER, /* the reverse */
    VC_TYPO_TAG,    /* from here on, they go by names */
    VC_TYPO_NOTE,
    VC_TYPO_ENTITY
} vc_typo_kind;

enum { VC_MAX_TYPO_NAME = 16 }; /* bytes */

typedef struct vc_typography {
    vc_intern keys;
    VC_VEC(uint32_t) values;
} vc_typography;

/* It lives as long as the program. */
vc_status vc_typography_get(const vc_typography **out, vc_error *err);

/* The value, or 0. With 0 for `letter`, an accent gives itself. */
uint32_t vc_typography_find(const vc_typography *table, vc_typo_kind kind, uint32_t code,
                            uint32_t letter);
uint32_t vc_typography_named(const vc_typography *table, vc_typo_kind kind, const char *name,
                             size_t n_bytes);

/* `text` begins with &. Gives the length in bytes of the entity there and sets *code; or gives 0.
 */
size_t vc_read_entity(const char *text, size_t n_bytes, uint32_t *code);

/* Passes over the code point of UTF-8 at *byte, which is below `n_bytes`. An HTML entity counts as
 * the character that it names, unless that is a control. Bad bytes give U+FFFD. */
static inline uint32_t vc_take_code(const char *text, size_t *byte, size_t n_bytes) {
    uint32_t named;
    size_t length = text[*byte] == '&' ? vc_read_entity(text + *byte, n_bytes - *byte, &named) : 0;
    *byte += length;
    if (length)
        return named;
    UChar32 code;
    U8_NEXT_OR_FFFD(text, *byte, n_bytes, code);
    return (uint32_t)code;
}

#endif
