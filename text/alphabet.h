/* alphabet.h - the table of one scheme, ready for reading and writing.
 *
 * A table speaks of symbols: the phonemes of SLP1, and three that only transliteration keeps apart
 * (~ candrabindu, Z jihvāmūlīya, V upadhmānīya). The first row that has a spelling says how it is
 * read; the first spelling of a symbol's first row is how it is written. */
#ifndef VC_TEXT_ALPHABET_H
#define VC_TEXT_ALPHABET_H

#include "text/characters.h"
#include "text/phoneme.h"

typedef enum {
    VC_GLYPH_LETTER,    /* stands for its symbols and no more */
    VC_GLYPH_CONSONANT, /* has an a of its own, unless a sign or a virāma follows */
    VC_GLYPH_LIQUID,    /* ḷ: a consonant beside a vowel, else a vowel */
    VC_GLYPH_HIATUS,    /* ï and ü: only after a vowel */
    VC_GLYPH_OM,
    VC_GLYPH_SIGN, /* from here on, none can begin a word */
    VC_GLYPH_VIRAMA,
    VC_GLYPH_BREAK, /* parts two letters that would read as one */
    VC_GLYPH_SILENT
} vc_glyph_kind;

enum {
    VC_MAX_SYMBOLS = 2, /* of one glyph */
    VC_MAX_GLYPHS = 128,
    VC_MAX_PAIRS = 8,
    VC_ARC_BITS = 10,
    VC_N_ASCII = 128
};

typedef struct {
    uint64_t phonemes[VC_MAX_SYMBOLS]; /* what each symbol may stand for */
    char symbols[VC_MAX_SYMBOLS + 1];
    uint8_t kind;
} vc_glyph;

/* An arc of the trie of spellings. Arcs lie in a hash table, and a node is its arc's slot + 1. */
typedef struct {
    uint32_t key;  /* node and code point; 0 in an empty slot */
    uint8_t glyph; /* index + 1, or 0 */
    bool goes_on;
} vc_arc;

typedef struct {
    char bytes[14];
    uint8_t n_bytes;
    uint8_t n_tail; /* of those, the bytes that come after a vowel sign: Tamil's superscript */
} vc_spelling;

typedef struct {
    char first, second;
    uint64_t phonemes; /* that the two may together stand for */
} vc_pair;

typedef struct vc_alphabet {
    vc_scheme scheme;
    bool indic, caseless;
    vc_arc arcs[1 << VC_ARC_BITS];
    vc_glyph glyphs[VC_MAX_GLYPHS];
    vc_pair pairs[VC_MAX_PAIRS];
    size_t n_arcs, n_glyphs, n_pairs;
    uint64_t pair_starts; /* the first phonemes of the pairs */

    vc_spelling letters[VC_N_ASCII], signs[VC_N_ASCII], hiatus[VC_N_ASCII]; /* by symbol */
    vc_spelling virama, separator, om, dandas[2], digits[10];
    uint64_t merges[VC_NO_PHONEME + 1]; /* by code: the phonemes that must be parted from it */
} vc_alphabet;

/* It lives as long as the program. `scheme` is not auto. */
vc_status vc_alphabet_get(vc_scheme scheme, const vc_alphabet **out, vc_error *err);

static inline char vc_symbol_phoneme(char symbol) {
    if (symbol == '~')
        return 'M';
    return symbol == 'Z' || symbol == 'V' ? 'H' : symbol;
}

static inline uint32_t vc_arc_key(uint32_t node, uint32_t code) {
    return (node << 21 | code) + 1;
}

/* The slot that holds `key`, or the empty one where it would go. */
static inline uint32_t vc_arc_slot(const vc_alphabet *alphabet, uint32_t key) {
    uint32_t slot = key * 0x9E3779B1u >> (32 - VC_ARC_BITS);
    while (alphabet->arcs[slot].key != key && alphabet->arcs[slot].key != 0)
        slot = (slot + 1) % (1u << VC_ARC_BITS);
    return slot;
}

static inline bool vc_alphabet_begins(const vc_alphabet *alphabet, uint32_t code) {
    return alphabet->arcs[vc_arc_slot(alphabet, vc_arc_key(0, code))].key != 0;
}

/* The glyph with the longest spelling at `at`, and its length in characters; or NULL. */
static inline const vc_glyph *vc_alphabet_match(const vc_alphabet *alphabet, const vc_character *at,
                                                size_t *length) {
    const vc_glyph *found = NULL;
    *length = 0;
    uint32_t node = 0;
    for (size_t i = 0;; i++) { /* no spelling holds the 0 that ends the characters */
        uint32_t slot = vc_arc_slot(alphabet, vc_arc_key(node, at[i].code));
        const vc_arc *arc = &alphabet->arcs[slot];
        if (arc->glyph) {
            found = &alphabet->glyphs[arc->glyph - 1];
            *length = i + 1;
        }
        if (!arc->goes_on)
            return found;
        node = slot + 1;
    }
}

/* As vc_scheme_write, but of symbols. */
void vc_alphabet_write(const vc_alphabet *alphabet, const char *symbols, size_t n_symbols,
                       vc_buffer *out);

#endif
