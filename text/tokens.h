/* tokens.h - the steps between characters and runs; for text/ alone.
 *
 * Invariant: tokens come in order and hold every character but the blanks between them. A word's
 * letters lie in scan->letters with one free place after them, and still have symbols (see
 * alphabet.h) where a tape has phonemes. */
#ifndef VC_TEXT_TOKENS_H
#define VC_TEXT_TOKENS_H

#include "text/alphabet.h"
#include "text/typography.h"

typedef enum {
    VC_TOKEN_WORD,    /* Sanskrit, with the editor's hyphens in it */
    VC_TOKEN_FOREIGN, /* a word that is not */
    VC_TOKEN_LABEL,   /* a reference, a tag or an address */
    VC_TOKEN_NUMBER,
    VC_TOKEN_SIGN /* one character */
} vc_token_kind;

typedef struct vc_token {
    uint32_t first, end; /* characters */
    uint32_t first_letter, n_letters;
    uint8_t kind;
    uint8_t scheme; /* that a word was read in */
    bool ascii;     /* a word with no diacritic, which may yet be English */
} vc_token;

typedef struct {
    vc_scan *scan;
    const vc_alphabet *alphabet; /* of the passage; an Indic word is read in its own script */
    const vc_typography *typography;
    vc_seen seen;
    vc_error *err;
} vc_tokeniser;

enum { VC_PASSAGE_LIMIT = INT32_MAX / 2 }; /* bytes; a passage must be shorter */

/* Fills scan->tokens. `scheme` is not auto. Any word that the scheme can spell counts as Sanskrit,
 * until vc_judge_words has looked at it. */
vc_status vc_tokenise(vc_scan *scan, vc_scheme scheme, const char *text, size_t n_bytes,
                      vc_error *err);

/* These change the characters, before any token is read. The first joins split diacritics to their
 * letters, the second an editor's brackets. The third reads āi and āu as ai and au, which a passage
 * that has Whitney's ç means by them. */
void vc_mend_diacritics(const vc_tokeniser *tokeniser);
void vc_mend_brackets(const vc_tokeniser *tokeniser);
void vc_mend_diphthongs(vc_scan *scan);

/* Appends, as they were typed, the opening or the closing brackets that have joined a character. */
void vc_copy_brackets(const vc_scan *scan, const vc_character *at, bool opening, vc_buffer *out);

/* Widens the letters of the words in IAST by what older books may mean by them. */
vc_status vc_allow_older_spellings(vc_scan *scan, vc_error *err);

/* Makes each apostrophe an avagraha or a sign. */
vc_status vc_judge_apostrophes(const vc_tokeniser *tokeniser);

/* Reads the word at token->first, where one begins, and fills in the token. */
vc_status vc_read_word(const vc_tokeniser *tokeniser, const vc_alphabet *alphabet, vc_token *token);

/* Makes foreign the words that are English. `n_sure`,
 * if not NULL, gets the number of words that can be nothing but English. */
vc_status vc_judge_words(vc_scan *scan, size_t *n_sure, vc_error *err);

/* Makes foreign the words of each stretch that is plainly Prakrit. Transliteration and detection
 * leave this step out, since Prakrit is written in the same schemes as Sanskrit. */
vc_status vc_judge_prakrit(vc_scan *scan, vc_error *err);

/* Joins the words into runs and fills scan->pieces. */
vc_status vc_gather_pieces(vc_scan *scan, vc_error *err);

/* The alphabet for a word that begins with `character`. */
static inline vc_status vc_alphabet_for(const vc_tokeniser *tokeniser,
                                        const vc_character *character, const vc_alphabet **out) {
    *out = tokeniser->alphabet;
    if (character->kind != VC_CHAR_INDIC || character->script == tokeniser->alphabet->scheme)
        return VC_OK;
    return vc_alphabet_get(character->script, out, tokeniser->err);
}

/* The glyph that begins a letter at `at`, or NULL. */
static inline const vc_glyph *vc_letter_at(const vc_alphabet *alphabet, const vc_character *at) {
    size_t length;
    const vc_glyph *glyph = vc_alphabet_match(alphabet, at, &length);
    return glyph && glyph->kind < VC_GLYPH_SIGN && glyph->symbols[0] != '\'' ? glyph : NULL;
}

/* Typed for ऽ in an Indic word: one or two of the Latin letter S. */
static inline bool vc_is_s_for_avagraha(const vc_character *at) {
    if (at->code != 'S' && at->code != 's')
        return false;
    return at[1].kind == VC_CHAR_INDIC || (at[1].code == at->code && at[2].kind == VC_CHAR_INDIC);
}

#endif
