/* characters.h - UTF-8 as the characters that a reader sees.
 *
 * Invariant: they tile the text, so each ends where the next starts. Accents and joiners belong to
 * the character that they touch. A Latin letter is composed, and folded to lower case if its scheme
 * allows; a mark that will not compose (the ring of r̥) follows it as a character of no width. */
#ifndef VC_TEXT_CHARACTERS_H
#define VC_TEXT_CHARACTERS_H

#include "text/scan.h"

typedef enum {
    VC_CHAR_SIGN, /* punctuation, symbols, controls and scripts that we do not read */
    VC_CHAR_LATIN,
    VC_CHAR_INDIC,
    VC_CHAR_DIGIT,
    VC_CHAR_APOSTROPHE, /* until it is known to be a quotation mark, a sign, or else an avagraha */
    VC_CHAR_AVAGRAHA,
    VC_CHAR_SPACE,
    VC_CHAR_NEWLINE,
    VC_CHAR_END /* after the last, with the code 0 */
} vc_character_kind;

typedef struct vc_character {
    uint32_t code;
    uint32_t start, start_byte;
    uint8_t kind;
    uint8_t script; /* the vc_scheme of an Indic one */
    bool capital;
    bool soft_hyphen; /* one follows it */
} vc_character;

/* What some character of the text is, so that later passes can be skipped. */
typedef struct {
    bool apostrophe, superscript;
} vc_seen;

struct vc_alphabet;

/* Fills scan->characters. Bytes that are not UTF-8 become signs. False if memory ran out. */
bool vc_read_characters(vc_scan *scan, const struct vc_alphabet *alphabet, const char *text,
                        size_t n_bytes, vc_seen *seen);

/* The script whose block holds `code`, or auto. The daṇḍas belong to none. */
vc_scheme vc_script_of(uint32_t code);

static inline bool vc_is_superscript(uint32_t code) {
    return code == u'¹' || code == u'²' || code == u'³' || code == u'⁴' ||
           (code >= u'₁' && code <= u'₄');
}

static inline bool vc_is_hyphen(uint32_t code) {
    return code == '-' || code == 0x2010 || code == 0x2011;
}

static inline bool vc_is_letter(const vc_character *character) {
    return character->kind == VC_CHAR_LATIN || character->kind == VC_CHAR_INDIC;
}

static inline bool vc_is_blank(const vc_character *character) {
    return character->kind >= VC_CHAR_SPACE;
}

#endif
