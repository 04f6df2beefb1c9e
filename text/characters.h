/* characters.h - UTF-8 as the characters that a reader sees.
 *
 * Invariant: they tile the text, so each ends where the next starts. Accents and joiners belong to
 * the character that they touch. A Latin letter is composed, and folded to lower case if its scheme
 * allows; a mark that will not compose (the ring of r̥) follows it as a character of no width.
 * An HTML entity is the character that it names, and spans all that was typed for it. */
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

/* The neighbour of which a character is to become a part. */
typedef enum { VC_JOINS_NONE, VC_JOINS_PREVIOUS, VC_JOINS_NEXT } vc_joining;

typedef struct vc_character {
    uint32_t code;
    uint32_t start, start_byte;
    uint8_t kind;
    uint8_t script; /* the vc_scheme of an Indic one */
    uint8_t joins;  /* a vc_joining, until vc_close_up */
    bool capital : 1;
    bool soft_hyphen : 1; /* one follows it */
    bool escaped : 1;     /* typed as an HTML entity */
    bool stray : 1;       /* a space that may have come with a diacritic, and so part no words */
    bool has_parts : 1;   /* other characters have joined it */
    bool circumflex : 1, acute : 1; /* a vowel that was typed with one */
} vc_character;

/* What some character of the text is, so that later passes can be skipped. */
typedef struct {
    bool apostrophe, superscript, entity;
    bool cedilla;            /* ç */
    bool diacritic, bracket; /* a sign that may be one */
} vc_seen;

struct vc_alphabet;
struct vc_typography;

/* Fills scan->characters. Bytes that are not UTF-8 become signs. False if memory ran out. */
bool vc_read_characters(vc_scan *scan, const struct vc_alphabet *alphabet,
                        const struct vc_typography *typography, const char *text, size_t n_bytes,
                        vc_seen *seen);

/* Makes each character that joins a neighbour a part of it. */
void vc_close_up(vc_scan *scan);

/* The script whose block holds `code`, or auto. The daṇḍas belong to none. */
vc_scheme vc_script_of(uint32_t code);

static inline bool vc_is_superscript(uint32_t code) {
    return code == u'¹' || code == u'²' || code == u'³' || code == u'⁴' ||
           (code >= u'₁' && code <= u'₄');
}

/* A hyphen, or a short dash or a minus that is typed for one. */
static inline bool vc_is_hyphen(uint32_t code) {
    return code == '-' || (code >= 0x2010 && code <= 0x2013) || code == 0x2043 || code == 0x2212 ||
           code == 0x2D7 || code == 0xFE63 || code == 0xFF0D;
}

static inline bool vc_is_letter(const vc_character *character) {
    return character->kind == VC_CHAR_LATIN || character->kind == VC_CHAR_INDIC;
}

static inline bool vc_is_blank(const vc_character *character) {
    return character->kind >= VC_CHAR_SPACE;
}

#endif
