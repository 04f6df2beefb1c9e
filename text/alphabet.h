/* alphabet.h - the table of one scheme, ready for reading and writing.
 *
 * A table speaks of symbols: the phonemes of SLP1, and three that only transliteration keeps apart
 * (~ candrabindu, Z jihvāmūlīya, V upadhmānīya). The first row that has a spelling says how it is
 * read; the first spelling of a symbol's first row is how it is written. A row that is limited to
 * some place goes before the others there.
 *
 * A variant is a letter that Sanskrit reads as a plainer one, such as क़ for क or ꣳ for ं. Only
 * transliteration keeps it. */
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
    VC_GLYPH_BREAK,    /* parts two letters that would read as one */
    VC_GLYPH_SILENT,   /* belongs to the letter before it, as an accent does */
    VC_GLYPH_ESCAPE,   /* makes the sign after it plain punctuation */
    VC_GLYPH_VERBATIM, /* begins and ends text that is not to be read; in no word from here on */
    VC_GLYPH_COMMAND   /* begins an instruction to a typesetter */
} vc_glyph_kind;

/* Where a spelling is read as its glyph. places.c has the exact conditions. */
typedef enum {
    VC_PLACE_ANY,
    VC_PLACE_ALONE,
    VC_PLACE_AFTER_VOWEL,
    VC_PLACE_BETWEEN_VOWELS,
    VC_PLACE_BEFORE_LETTER,
    VC_PLACE_BEFORE_PUNCTUATION,
    VC_PLACE_UNSPACED,
    VC_PLACE_UNBROKEN,
    VC_PLACE_CAPITAL
} vc_glyph_place;

enum {
    VC_MAX_SYMBOLS = 3, /* of one glyph */
    VC_MAX_GLYPHS = 128,
    VC_MAX_PAIRS = 8,
    VC_MAX_CONTEXTS = 8,
    VC_MAX_ACCENTS = 64, /* spellings of them */
    VC_ARC_BITS = 10,
    VC_N_ASCII = 128
};

typedef struct {
    uint64_t phonemes[VC_MAX_SYMBOLS]; /* what each symbol may stand for */
    char symbols[VC_MAX_SYMBOLS + 1];
    uint8_t kind, place;
    bool variant;
    bool rare; /* so seldom typed that it counts against the scheme in detection */
} vc_glyph;

/* An arc of the trie of spellings. Arcs lie in a hash table, and a node is its arc's slot + 1. */
typedef struct {
    uint32_t key;   /* node and code point; 0 in an empty slot */
    uint8_t glyph;  /* index + 1, or 0 */
    uint8_t placed; /* the same, of a glyph that is read only in its place */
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

/* A spelling that is written only between certain phonemes, such as Bengali's khaṇḍa ta. In the
 * sets, the pause stands for the edge of a word. */
typedef struct {
    char symbols[VC_MAX_SYMBOLS + 1];
    uint64_t after, before[2]; /* the phoneme that precedes, and the two that follow */
    vc_spelling spelling;
    bool consonant; /* takes a vowel sign or a virāma */
} vc_context;

typedef struct {
    char name[16]; /* the same in every scheme */
    vc_spelling spelling;
} vc_accent;

typedef struct vc_alphabet {
    vc_scheme scheme;
    bool indic, caseless;
    bool has_rare;          /* some glyph is rare or a variant */
    bool has_ascii_accents; /* so a word in ASCII may carry one */
    vc_arc arcs[1 << VC_ARC_BITS];
    vc_glyph glyphs[VC_MAX_GLYPHS];
    vc_pair pairs[VC_MAX_PAIRS];
    size_t n_arcs, n_glyphs, n_pairs;
    uint64_t pair_starts; /* the first phonemes of the pairs */

    vc_spelling letters[VC_N_ASCII], signs[VC_N_ASCII], hiatus[VC_N_ASCII]; /* by symbol */
    vc_spelling variant_letters[VC_N_ASCII], variant_signs[VC_N_ASCII];
    vc_spelling virama, separator, om, dandas[2], digits[10];
    char second_danda;                  /* another ASCII sign that is read as one, or 0 */
    uint64_t merges[VC_NO_PHONEME + 1]; /* by code: the phonemes that may run together with it */
    vc_context contexts[VC_MAX_CONTEXTS];
    vc_accent accents[VC_MAX_ACCENTS];
    size_t n_contexts, n_accents;
    uint64_t context_starts; /* the first phonemes of the contexts */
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

/* Whether `glyph`, spelled by the `length` characters at `at`, stands in its place. Few
 * spellings have one, so it is marked cold to keep the call off the path of the others. */
__attribute__((cold)) bool vc_glyph_fits(const vc_alphabet *alphabet, const vc_glyph *glyph,
                                         const vc_character *at, size_t length);

/* The glyph with the longest spelling at `at`, and its length in characters; or NULL. */
static inline const vc_glyph *vc_alphabet_match(const vc_alphabet *alphabet, const vc_character *at,
                                                size_t *length) {
    const vc_glyph *found = NULL;
    *length = 0;
    uint32_t node = 0;
    for (size_t i = 0;; i++) { /* no spelling holds the 0 that ends the characters */
        uint32_t slot = vc_arc_slot(alphabet, vc_arc_key(node, at[i].code));
        const vc_arc *arc = &alphabet->arcs[slot];
        uint8_t glyph = arc->glyph;
        if (arc->placed && vc_glyph_fits(alphabet, &alphabet->glyphs[arc->placed - 1], at, i + 1))
            glyph = arc->placed;
        if (glyph) {
            found = &alphabet->glyphs[glyph - 1];
            *length = i + 1;
        }
        if (!arc->goes_on)
            return found;
        node = slot + 1;
    }
}

/* Follows a spelling through the trie from `node`, which becomes 0 if the trie ends. */
typedef enum { VC_FOLLOWED_NONE, VC_FOLLOWED_PART, VC_FOLLOWED_GLYPH } vc_followed;
vc_followed vc_alphabet_follow(const vc_alphabet *alphabet, const vc_spelling *spelling,
                               uint32_t *node);

typedef struct {
    const char *at;
    size_t n;
    const char *variants; /* for each symbol, whether its variant is wanted; or NULL for none */
    char previous;        /* the vowel, anusvāra or visarga that was written just before; or 0 */
} vc_symbols;

/* As vc_scheme_write, but of symbols. */
void vc_alphabet_write(const vc_alphabet *alphabet, const vc_symbols *symbols, vc_buffer *out);

#endif
