/* places.c - whether a spelling stands where its table says that it is read.
 *
 * ASCII schemes spell some letters and accents with signs that are punctuation elsewhere: the | of
 * SLP1 is ḷh in vo|ave and a daṇḍa in gacCati|. The characters around the sign decide.
 * Invariant: no look goes further than NEARBY characters, so reading stays linear. */
#include "text/alphabet.h"

enum { NEARBY = 64, MAX_ACCENTS = 3, MAX_ENTITY = 10 };

/* The character before `at`, or one of the kind END at the start of the text. */
static const vc_character *previous(const vc_character *at) {
    static const vc_character none = {.kind = VC_CHAR_END};
    return at->start > 0 ? at - 1 : &none;
}

/* The glyph that one character spells, in any place or else in its own; or NULL. */
static const vc_glyph *glyph_of(const vc_alphabet *alphabet, const vc_character *at) {
    const vc_arc *arc = &alphabet->arcs[vc_arc_slot(alphabet, vc_arc_key(0, at->code))];
    uint8_t index = arc->glyph ? arc->glyph : arc->placed;
    return index ? &alphabet->glyphs[index - 1] : NULL;
}

static char symbol_of(const vc_alphabet *alphabet, const vc_character *at) {
    const vc_glyph *glyph = glyph_of(alphabet, at);
    return glyph ? glyph->symbols[0] : '\0';
}

/* The symbol of the character before `at`, passing over accents. */
static char symbol_before(const vc_alphabet *alphabet, const vc_character *at) {
    at = previous(at);
    for (size_t i = 0; i < MAX_ACCENTS; i++) {
        const vc_glyph *glyph = glyph_of(alphabet, at);
        if (glyph && glyph->kind == VC_GLYPH_SILENT)
            at = previous(at);
    }
    return symbol_of(alphabet, at);
}

/* Whether a letter or an avagraha may begin at `at`. Some begin with a sign: .t, ~n. */
static bool goes_on(const vc_alphabet *alphabet, const vc_character *at) {
    return vc_is_letter(at) || at->kind == VC_CHAR_AVAGRAHA ||
           (at->kind == VC_CHAR_SIGN && vc_alphabet_begins(alphabet, at->code) &&
            vc_is_letter(at + 1));
}

static const vc_character *first_nearby(const vc_character *at) {
    for (size_t i = 0; i < NEARBY && at->start > 0; i++)
        at--;
    return at;
}

static bool is_entity(const vc_character *at) {
    if (at->code != '&')
        return false;
    const vc_character *end = at + 1 + (at[1].code == '#');
    while ((end->kind == VC_CHAR_LATIN || end->kind == VC_CHAR_DIGIT) && end - at < MAX_ENTITY)
        end++;
    return end - at > 2 && end->code == ';';
}

/* A slash that ends a word is often typed for a daṇḍa. It is the scheme's own sign only if the text
 * is a single word, or a word nearby has a sign of that kind inside it. */
static bool is_slash_for_danda(const vc_alphabet *alphabet, const vc_character *slash) {
    if (slash[1].code == '/' || previous(slash)->code == '/' || slash[1].kind == VC_CHAR_DIGIT)
        return true;
    if (goes_on(alphabet, slash + 1))
        return false;
    bool spaced = false;
    for (const vc_character *at = first_nearby(slash);
         at->kind != VC_CHAR_END && at - slash < NEARBY; at++) {
        const vc_glyph *glyph = glyph_of(alphabet, at);
        if (glyph && glyph->place == VC_PLACE_AFTER_VOWEL && vc_is_letter(at + 1) &&
            vc_is_vowel(symbol_before(alphabet, at)))
            return false;
        spaced |= vc_is_blank(at);
    }
    return spaced;
}

/* An accent may also follow the anusvāra or visarga that closes its vowel. A slash may not, since
 * there it is a daṇḍa. */
static bool is_after_vowel(const vc_alphabet *alphabet, const vc_glyph *glyph,
                           const vc_character *at) {
    char before = symbol_before(alphabet, at);
    if (at->code == '/')
        return vc_is_vowel(before) && !is_slash_for_danda(alphabet, at);
    bool closed = vc_symbol_phoneme(before) == 'M' || vc_symbol_phoneme(before) == 'H';
    return (vc_is_vowel(before) || (closed && glyph->kind == VC_GLYPH_SILENT)) && !is_entity(at);
}

static bool is_lower_case(const vc_character *at) {
    return at->kind == VC_CHAR_LATIN && !at->capital;
}

/* The neighbour of a letter, passing over the sign that a letter of Velthuis may begin with. */
static const vc_character *letter_before(const vc_character *at) {
    at = previous(at);
    return at->code == '.' || at->code == '"' || at->code == '~' ? previous(at) : at;
}

static const vc_character *letter_after(const vc_character *at) {
    at++;
    return at + (at->code == '.' || at->code == '"' || at->code == '~');
}

/* Whether a capital stands inside a word that is not all in capitals. */
static bool is_inner_capital(const vc_character *at) {
    const vc_character *before = letter_before(at);
    return at->capital && before->kind == VC_CHAR_LATIN &&
           (!before->capital || is_lower_case(letter_before(before)) ||
            is_lower_case(letter_after(at)));
}

/* Velthuis has capitals for long vowels and aspirates, but most who type it use them as English
 * does. So one that begins a word counts only if it is the whole word, or a word nearby has a
 * capital vowel inside it. */
static bool is_capital_letter(const vc_alphabet *alphabet, const vc_character *first,
                              size_t length) {
    const vc_character *capital = first + (length > 1 && first->kind != VC_CHAR_LATIN);
    if (!capital->capital)
        return false;
    if (letter_before(capital)->kind == VC_CHAR_LATIN)
        return is_inner_capital(capital);
    if (letter_after(capital)->kind != VC_CHAR_LATIN)
        return true;
    for (const vc_character *at = first_nearby(capital);
         at->kind != VC_CHAR_END && at - capital < NEARBY; at++)
        if (is_inner_capital(at) && vc_is_vowel(symbol_of(alphabet, at)))
            return true;
    return false;
}

/* Whether no joiner stands among the characters. One would have made its neighbour longer. */
static bool is_unbroken(const vc_character *at, size_t length) {
    return at[length - 1].start - at[1].start == length - 2;
}

bool vc_glyph_fits(const vc_alphabet *alphabet, const vc_glyph *glyph, const vc_character *at,
                   size_t length) {
    const vc_character *next = at + length;
    switch (glyph->place) {
    case VC_PLACE_ALONE:
        return !vc_is_letter(previous(at)) && !goes_on(alphabet, next);
    case VC_PLACE_AFTER_VOWEL:
        return is_after_vowel(alphabet, glyph, at);
    case VC_PLACE_BETWEEN_VOWELS:
        return vc_is_vowel(symbol_before(alphabet, at)) && vc_is_vowel(symbol_of(alphabet, next));
    case VC_PLACE_BEFORE_LETTER:
        return goes_on(alphabet, next);
    case VC_PLACE_BEFORE_PUNCTUATION:
        return next->code && next->code < VC_N_ASCII && strchr("-.,", (int)next->code);
    case VC_PLACE_UNSPACED:
        return (previous(at)->kind != VC_CHAR_SPACE || next->kind != VC_CHAR_SPACE) &&
               !is_entity(at);
    case VC_PLACE_UNBROKEN:
        return length < 2 || is_unbroken(at, length);
    case VC_PLACE_CAPITAL:
        return is_capital_letter(alphabet, at, length);
    default:
        return true;
    }
}
