/* brackets.c - finds the brackets with which an editor marks letters inside a word.
 *
 * A pair is the editor's if one of the two has letters on both sides and it holds only letters:
 * ka(r)ma, rāma[ḥ], [a]pi, rāma[ḥ sa]ha. Each then becomes part of the character that it faces, so
 * the word is read as if it were not there. Brackets round whole words, notes and tags stay. */
#include "text/tokens.h"

enum {
    MAX_DEPTH = 8,
    MAX_ROW = 3, /* brackets, or a hyphen, between a bracket and its letter */
    LONGEST_ENDING =
        5 /* characters; round brackets that add more to a word hold a gloss or variant */
};

typedef struct {
    vc_character *at;
    bool is_inner;
    size_t n_signs, n_digits; /* in the passage before it */
} opener;

typedef struct {
    const vc_tokeniser *tokeniser;
    const vc_character *first;
    opener open[MAX_DEPTH];
    size_t n_open;
    size_t n_signs, n_digits; /* so far: characters that no word has */
    bool has_end_tag;
    bool found_any;
} matcher;

static uint32_t partner(const matcher *m, vc_typo_kind kind, const vc_character *at) {
    return at->kind == VC_CHAR_SIGN
               ? vc_typography_find(m->tokeniser->typography, kind, at->code, 0)
               : 0;
}

static bool is_in_words(const vc_character *at) {
    return vc_is_letter(at) || at->kind == VC_CHAR_APOSTROPHE || at->kind == VC_CHAR_AVAGRAHA;
}

/* Whether `at` is a sign with which the scheme begins a letter, as Velthuis does .h and "s. */
static bool begins_letter(const matcher *m, const vc_character *at) {
    return at->kind == VC_CHAR_SIGN && vc_is_letter(at + 1) &&
           vc_letter_at(m->tokeniser->alphabet, at);
}

/* The letter that touches a bracket on one side, perhaps across other brackets; or NULL. */
static const vc_character *letter_beside(const matcher *m, const vc_character *at, int side) {
    bool is_angle = at->code == '<' || at->code == '>';
    for (size_t n = 0; n <= MAX_ROW && (side > 0 || at > m->first); n++) {
        at += side;
        if (side > 0 && begins_letter(m, at))
            return at + 1;
        if (is_in_words(at) || (side > 0 && at->code == ':' && partner(m, VC_TYPO_OPENER, at + 1)))
            return at;
        if (!is_angle && (at->code == '<' || at->code == '>')) /* it may be a tag's */
            break;
        if (!vc_is_hyphen(at->code) && !partner(m, VC_TYPO_CLOSER, at) &&
            !partner(m, VC_TYPO_OPENER, at))
            break;
    }
    return NULL;
}

static bool is_inner(const matcher *m, const vc_character *at) {
    const vc_character *left = letter_beside(m, at, -1), *right = letter_beside(m, at, 1);
    return left && right &&
           (!vc_is_letter(left) || !vc_is_letter(right) ||
            (left->kind == right->kind && left->script == right->script));
}

/* Whether the brackets hold a listed name, or with no list any ASCII word. */
static bool holds_name(const matcher *m, vc_typo_kind kind, const vc_character *open,
                       const vc_character *close, bool any) {
    char name[VC_MAX_TYPO_NAME];
    size_t length = (size_t)(close - open) - 1;
    for (size_t i = 0; i < length; i++) {
        if (i == sizeof name || open[i + 1].kind != VC_CHAR_LATIN || open[i + 1].code >= VC_N_ASCII)
            return false;
        name[i] = (char)(open[i + 1].code | 0x20);
    }
    return any || vc_typography_named(m->tokeniser->typography, kind, name, length);
}

/* Within a word, a single letter is a tag only if some tag is closed: rā<b>ma</b>, but sa<b>da. */
static bool is_tag(const matcher *m, const opener *open, const vc_character *close) {
    if (open->at->code != '<' || open->at->escaped)
        return false;
    return holds_name(m, VC_TYPO_TAG, open->at, close, m->has_end_tag) &&
           (m->has_end_tag || !open->is_inner || close - open->at > 2);
}

/* Whether what ends a word in brackets is a remark on it: rāmaḥ[a], karma(action), rāma(Rāma). */
static bool is_remark(const matcher *m, const vc_character *open, const vc_character *close) {
    const vc_character *left = letter_beside(m, open, -1);
    size_t length;
    const vc_alphabet *alphabet;
    if (vc_alphabet_for(m->tokeniser, left, &alphabet) != VC_OK)
        return true;
    const vc_glyph *glyph = vc_alphabet_match(alphabet, left, &length);
    if ((glyph && glyph->symbols[0] == 'H' && close - open <= 3) ||
        (alphabet->caseless && open[1].capital && !left->capital))
        return true;
    return (open->code == '(' &&
            (close - open > LONGEST_ENDING + 1 || (glyph && glyph->symbols[0] == 'H'))) ||
           holds_name(m, VC_TYPO_NOTE, open, close, false);
}

/* Whether the scheme has a spelling with this bracket, as Tamil has (அ) for the avagraha. */
static bool is_spelling(const matcher *m, const vc_character *open) {
    const vc_alphabet *alphabet;
    size_t length;
    return vc_alphabet_for(m->tokeniser, open + 1, &alphabet) != VC_OK ||
           vc_alphabet_match(alphabet, open, &length);
}

static bool is_editors(const matcher *m, const opener *open, const vc_character *close) {
    bool closes_inside = is_inner(m, close);
    if (close == open->at + 1 || (!open->is_inner && !closes_inside) ||
        m->n_digits > open->n_digits || is_spelling(m, open->at) || is_tag(m, open, close))
        return false;
    bool is_visarga = close == open->at + 2 && close[-1].code == ':';
    if (open->is_inner && closes_inside)
        return m->n_signs == open->n_signs || open->at->code != '<';
    if ((m->n_signs > open->n_signs && !is_visarga) || vc_is_blank(open->at + 1) ||
        vc_is_blank(close - 1))
        return false;
    return closes_inside || !is_remark(m, open->at, close);
}

static void take(matcher *m, vc_character *bracket, vc_joining side) {
    bracket->joins = side;
    m->found_any = true;
}

/* A bracket whose partner is on another line. Angle and round ones have too many other uses. */
static void take_unpaired(matcher *m, vc_character *bracket, vc_joining side) {
    if ((bracket->code >= VC_N_ASCII || !strchr("<>(){}", (int)bracket->code)) &&
        is_inner(m, bracket))
        take(m, bracket, side);
}

static void close_bracket(matcher *m, vc_character *close, uint32_t wanted) {
    if (m->n_open == 0 || m->open[m->n_open - 1].at->code != wanted) {
        take_unpaired(m, close, VC_JOINS_PREVIOUS);
        return;
    }
    const opener *open = &m->open[--m->n_open];
    if (is_editors(m, open, close)) {
        take(m, open->at, VC_JOINS_NEXT);
        take(m, close, VC_JOINS_PREVIOUS);
    }
}

void vc_mend_brackets(const vc_tokeniser *tokeniser) {
    vc_character *first = tokeniser->scan->characters.at;
    matcher m = {.tokeniser = tokeniser, .first = first};
    for (const vc_character *at = first; at->kind != VC_CHAR_END; at++)
        m.has_end_tag |= at->code == '<' && at[1].code == '/';
    bool in_command = false; /* of TeX, whose braces hold its argument */
    for (vc_character *at = first; at->kind != VC_CHAR_END; at++) {
        uint32_t wanted = partner(&m, VC_TYPO_OPENER, at);
        if (wanted) {
            close_bracket(&m, at, wanted);
        } else if (partner(&m, VC_TYPO_CLOSER, at) && m.n_open < MAX_DEPTH && !in_command) {
            m.open[m.n_open++] = (opener){at, is_inner(&m, at), m.n_signs, m.n_digits};
        } else {
            m.n_digits += at->kind == VC_CHAR_DIGIT;
            m.n_signs += at->kind == VC_CHAR_SIGN && !vc_is_hyphen(at->code) &&
                         !(at->code < VC_N_ASCII &&
                           vc_alphabet_begins(tokeniser->alphabet, at->code) && at->code != ':');
        }
        in_command = at->code == '\\' || (in_command && at->kind == VC_CHAR_LATIN);
    }
    while (m.n_open > 0)
        take_unpaired(&m, m.open[--m.n_open].at, VC_JOINS_NEXT);
    if (m.found_any)
        vc_close_up(tokeniser->scan);
}

void vc_copy_brackets(const vc_scan *scan, const vc_character *at, bool opening, vc_buffer *out) {
    const vc_typography *table;
    out->failed |= vc_typography_get(&table, NULL) != VC_OK;
    for (size_t byte = at->start_byte; !out->failed && byte < at[1].start_byte;) {
        size_t first = byte;
        uint32_t code = vc_take_code(scan->text, &byte, at[1].start_byte);
        if (code != at->code &&
            vc_typography_find(table, opening ? VC_TYPO_CLOSER : VC_TYPO_OPENER, code, 0))
            vc_buffer_append(out, scan->text + first, byte - first);
    }
}
