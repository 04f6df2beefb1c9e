/* word.c - the letters of one word, with the marks that editors and typists put inside it.
 *
 * Invariant: a word takes at least one character, and begins and ends with a letter. Where a mark
 * can be read in two ways, the letter gets both, and the ranking chooses. */
#include "text/tokens.h"

#include <unicode/uchar.h>

typedef struct {
    const vc_tokeniser *tokeniser;
    const vc_alphabet *alphabet;
    vc_token *token;
    const vc_character *at;
    vc_letter *letters; /* of this word */
    vc_span *bytes;
    size_t n_letters, room;
    uint8_t gap; /* before the next letter */
    bool liquid; /* has a ḷ to settle */
    bool merged; /* has a letter that stands for several */
} word;

static bool grow(word *w) {
    vc_scan *scan = w->tokeniser->scan;
    size_t first = w->token->first_letter;
    size_t wanted = first + w->n_letters + VC_MAX_SYMBOLS + 2;
    if (!VC_RESERVE(scan->letters, wanted) ||
        !VC_RESERVE(scan->letter_bytes, scan->letters.capacity))
        return false;
    w->letters = scan->letters.at + first;
    w->bytes = scan->letter_bytes.at + first;
    w->room = scan->letters.capacity - first - VC_MAX_SYMBOLS - 1;
    return true;
}

static inline void add(word *w, char symbol, uint64_t phonemes, const vc_character *from,
                       const vc_character *to) {
    w->letters[w->n_letters] = (vc_letter){phonemes, 0, from->start, to->start, symbol, w->gap};
    w->bytes[w->n_letters++] = (vc_span){from->start_byte, to->start_byte};
    w->merged |= (phonemes & (phonemes - 1)) != 0;
    w->gap = VC_GAP_NONE;
}

/* Passes over characters that only belong to the last letter. */
static void extend(word *w, size_t length) {
    w->at += length;
    w->letters[w->n_letters - 1].end = w->at->start;
    w->bytes[w->n_letters - 1].end = w->at->start_byte;
}

static char last_symbol(const word *w) {
    return w->n_letters ? w->letters[w->n_letters - 1].phoneme : '\0';
}

static void add_consonant(word *w, const vc_glyph *glyph, size_t length) {
    const vc_character *from = w->at;
    bool exact = w->alphabet->scheme == VC_SCHEME_TAMIL && w->tokeniser->seen.superscript &&
                 glyph->symbols[0] != 'L';
    w->at += length;
    add(w, glyph->symbols[0], exact ? vc_phoneme_bit(glyph->symbols[0]) : glyph->phonemes[0], from,
        w->at);
    const vc_glyph *next = vc_alphabet_match(w->alphabet, w->at, &length);
    if (next && next->kind == VC_GLYPH_VIRAMA) {
        extend(w, length);
    } else if (next && next->kind == VC_GLYPH_SIGN) {
        add(w, next->symbols[0], next->phonemes[0], w->at, w->at + length);
        w->at += length;
    } else {
        add(w, 'a', vc_phoneme_bit('a'), from, w->at);
    }
}

static void add_symbols(word *w, const vc_glyph *glyph, size_t length) {
    const vc_character *from = w->at, *to = w->at + length;
    while (from->start == to->start) /* a candrabindu on a vowel shares its span */
        from--;
    add(w, glyph->symbols[0], glyph->phonemes[0], from, to);
    for (size_t i = 1; glyph->symbols[i]; i++)
        add(w, glyph->symbols[i], glyph->phonemes[i], from, to);
    w->at = to;
}

/* False if the glyph cannot stand here. */
static bool take_glyph(word *w, const vc_glyph *glyph, size_t length) {
    const vc_glyph *next;
    switch (glyph->kind) {
    case VC_GLYPH_CONSONANT:
        add_consonant(w, glyph, length);
        return true;
    case VC_GLYPH_SIGN:
    case VC_GLYPH_VERBATIM:
    case VC_GLYPH_COMMAND:
        return false;
    case VC_GLYPH_BREAK:
        next = vc_letter_at(w->alphabet, w->at + length);
        if (!next || !(w->alphabet->merges[vc_phoneme_code(last_symbol(w))] & next->phonemes[0]))
            return false;
        extend(w, length);
        return true;
    case VC_GLYPH_VIRAMA: /* typed twice, or the .h of ITRANS */
    case VC_GLYPH_SILENT:
    case VC_GLYPH_ESCAPE:
        if (w->n_letters == 0 ||
            (glyph->kind == VC_GLYPH_VIRAMA && !vc_is_consonant(last_symbol(w))))
            return false;
        extend(w, length);
        return true;
    case VC_GLYPH_HIATUS:
        if (!vc_is_vowel(last_symbol(w)))
            return false;
        break;
    case VC_GLYPH_OM:
        w->gap = w->n_letters ? VC_GAP_HINT : VC_GAP_NONE;
        break;
    case VC_GLYPH_LIQUID:
        w->liquid = true;
        break;
    default:
        if (glyph->symbols[0] == '\'' && w->at->kind == VC_CHAR_SIGN && w->at->code == '\'')
            return false; /* a quotation mark */
    }
    add_symbols(w, glyph, length);
    return true;
}

static bool letter_begins(const word *w, const vc_character *at) {
    return at->kind == VC_CHAR_AVAGRAHA || vc_letter_at(w->alphabet, at) ||
           (at->kind == VC_CHAR_LATIN && !w->alphabet->indic);
}

/* Goes on to the next line if `at` is the end of this one and a letter begins that one. */
static bool cross_line(word *w, const vc_character *at) {
    while (at->kind == VC_CHAR_SPACE)
        at++;
    if (at->kind != VC_CHAR_NEWLINE)
        return false;
    do
        at++;
    while (at->kind == VC_CHAR_SPACE);
    if (!letter_begins(w, at))
        return false;
    w->at = at;
    return true;
}

static bool take_hint(word *w) {
    uint32_t code = w->at->code;
    if (!vc_is_hyphen(code) && code != '.' && code != '+' && code != '_' && code != '=' &&
        code != u'·' && code != u'‧')
        return false;
    if (!letter_begins(w, w->at + 1))
        return vc_is_hyphen(code) && cross_line(w, w->at + 1);
    if (code == '.' && w->alphabet->dandas[0].bytes[0] == '.')
        return false;
    w->gap = vc_is_hyphen(code) ? VC_GAP_HYPHEN : VC_GAP_HINT;
    size_t length;
    const vc_glyph *next = vc_alphabet_match(w->alphabet, w->at + 1, &length);
    char last = last_symbol(w);
    if (code == '+' && next && next->symbols[0] == 'a' && strchr("eoA", last) && last) {
        /* Some editions write so+aham for so 'ham. */
        add(w, '\'', vc_phoneme_bit('\'') | next->phonemes[0], w->at, w->at + 1 + length);
        w->at += length;
    }
    w->at++;
    return true;
}

/* A colon after a vowel. vc_judge_words may yet find it to be punctuation. */
static bool take_colon(word *w) {
    if (w->at->code != ':' || !vc_is_vowel(last_symbol(w)) || w->at[1].kind == VC_CHAR_DIGIT)
        return false;
    const vc_glyph *next = vc_letter_at(w->alphabet, w->at + 1);
    if (next && !w->alphabet->indic && !strchr("kKpPSzs", next->symbols[0]))
        return false;
    if (!next && w->at[1].kind == VC_CHAR_LATIN)
        return false;
    w->letters[w->n_letters - 1].with_next |= next ? 0 : w->letters[w->n_letters - 1].phonemes;
    add(w, 'H', vc_phoneme_bit('H'), w->at, w->at + 1);
    w->at++;
    return true;
}

/* The figure 3 that draws out a vowel (8.2.82), as in o3m. */
static bool take_pluta(word *w) {
    if (w->at->kind != VC_CHAR_DIGIT || u_charDigitValue((UChar32)w->at->code) != 3 ||
        !vc_is_vowel(last_symbol(w)) || !vc_letter_at(w->alphabet, w->at + 1))
        return false;
    w->at++;
    return true;
}

/* False at the end of the word. */
static bool take_next(word *w) {
    const vc_character *at = w->at;
    size_t length;
    const vc_glyph *glyph = vc_alphabet_match(w->alphabet, at, &length);
    if (glyph && take_glyph(w, glyph, length))
        return true;
    if (vc_is_blank(at))
        return at[-1].soft_hyphen && cross_line(w, at);
    if (at->kind == VC_CHAR_AVAGRAHA || (w->alphabet->indic && vc_is_s_for_avagraha(at))) {
        add(w, '\'', vc_phoneme_bit('\''), at, at + 1);
        w->at++;
        return true;
    }
    if (at->kind == VC_CHAR_LATIN && !w->alphabet->indic) {
        w->token->kind = VC_TOKEN_FOREIGN;
        w->at++;
        return true;
    }
    return take_hint(w) || take_colon(w) || take_pluta(w);
}

static bool vowel_at(const word *w, size_t i) {
    return i < w->n_letters && vc_is_vowel(w->letters[i].phoneme);
}

/* Whether a vowel touches the letters from `first` to `last`. */
static bool beside_vowel(const word *w, size_t first, size_t last) {
    return (first > 0 && vowel_at(w, first - 1) && !w->letters[first].gap) ||
           (vowel_at(w, last + 1) && !w->letters[last + 1].gap);
}

/* ḷ is the vowel of kḷpta, and the consonant that the Ṛgveda has for ḍ in īḷe. */
static void settle_liquids(word *w) {
    const vc_character *text = w->tokeniser->scan->characters.at + w->token->first;
    for (size_t i = 0; i < w->n_letters; i++) {
        vc_letter *letter = &w->letters[i];
        while (text->start < letter->start)
            text++;
        const vc_glyph *glyph = vc_letter_at(w->alphabet, text);
        if (!glyph || glyph->kind != VC_GLYPH_LIQUID)
            continue;
        letter->phoneme = beside_vowel(w, i, i) ? 'L' : 'x';
        letter->phonemes = vc_phoneme_bit(letter->phoneme);
        if (letter->phoneme == 'L')
            letter->phonemes |= vc_phoneme_bit('q') | vc_phoneme_bit('l');
        w->merged = true;
    }
}

/* The phonemes that their neighbours rule out for the letters from `first` to `last`. */
static uint64_t ruled_out(const word *w, size_t first, size_t last) {
    uint64_t before = first > 0 ? w->letters[first - 1].phonemes : 0;
    bool ends = last + 1 == w->n_letters || w->letters[last + 1].gap;
    uint64_t after = ends ? UINT64_MAX : w->letters[last + 1].phonemes;
    uint64_t nasals = vc_phoneme_bit('n') | vc_phoneme_bit('m'), out = 0;
    if (beside_vowel(w, first, last))
        out |= vc_phoneme_range('f', 'X');
    if (!(before & vc_phoneme_range('a', 'O')) ||
        !(after &
          (vc_phoneme_range('k', 'K') | vc_phoneme_range('p', 'P') | vc_phoneme_range('S', 's'))))
        out |= vc_phoneme_bit('H');
    if (!(after & (vc_phoneme_range('k', 'N') | nasals)) && !(before & vc_phoneme_bit('N')))
        out |= vc_phoneme_bit('N');
    if (!(after & (vc_phoneme_range('c', 'Y') | vc_phoneme_bit('S'))) &&
        !(before & vc_phoneme_range('c', 'j')))
        out |= vc_phoneme_bit('Y');
    return out;
}

static uint64_t pair_at(const word *w, size_t i) {
    const vc_alphabet *alphabet = w->alphabet;
    /* Tamil's ru may be ṛ after a consonant, if the passage does not mark ṛ with an apostrophe. */
    if (alphabet->scheme == VC_SCHEME_TAMIL && w->letters[i].phoneme == 'r' &&
        (i == 0 || w->tokeniser->seen.apostrophe))
        return 0;
    for (size_t k = 0; i + 1 < w->n_letters && k < alphabet->n_pairs; k++)
        if (alphabet->pairs[k].first == w->letters[i].phoneme &&
            alphabet->pairs[k].second == w->letters[i + 1].phoneme && !w->letters[i + 1].gap)
            return alphabet->pairs[k].phonemes & ~ruled_out(w, i, i + 1);
    return 0;
}

/* Older books have one sign for ṅ, ñ and ṇ, which is literally the first that can stand here. */
static void narrow_set(vc_letter *letter, uint64_t literal, uint64_t out) {
    if (letter->phoneme == 'N' && literal & out && letter->phonemes & ~out) {
        letter->phonemes &= ~out;
        letter->phoneme = VC_PHONEMES[__builtin_ctzll(letter->phonemes)];
    } else {
        letter->phonemes &= literal | ~out;
    }
}

/* Each member of a set widens the lattice, so those go that cannot stand where the letter does. */
static void narrow_sets(word *w) {
    for (size_t i = 0; i < w->n_letters; i++) {
        vc_letter *letter = &w->letters[i];
        uint64_t literal = vc_phoneme_bit(vc_symbol_phoneme(letter->phoneme));
        if (literal & w->alphabet->pair_starts)
            letter->with_next |= pair_at(w, i);
        if (letter->phonemes != literal)
            narrow_set(letter, literal, ruled_out(w, i, i));
    }
}

vc_status vc_read_word(const vc_tokeniser *tokeniser, const vc_alphabet *alphabet,
                       vc_token *token) {
    vc_scan *scan = tokeniser->scan;
    const vc_character *first = scan->characters.at + token->first;
    word w = {.tokeniser = tokeniser, .alphabet = alphabet, .token = token, .at = first};
    token->kind = VC_TOKEN_WORD;
    token->scheme = (uint8_t)alphabet->scheme;
    token->first_letter = (uint32_t)scan->letters.n;
    do {
        if (w.n_letters >= w.room && !grow(&w))
            return vc_fail_memory(tokeniser->err);
    } while (take_next(&w));
    if (w.liquid)
        settle_liquids(&w);
    if (w.merged || alphabet->scheme == VC_SCHEME_TAMIL) /* for its ru; see pair_at */
        narrow_sets(&w);
    token->end = (uint32_t)(w.at - scan->characters.at);
    token->n_letters = (uint32_t)w.n_letters;
    token->ascii = w.at->start - first->start == w.at->start_byte - first->start_byte;
    for (const vc_character *at = first; tokeniser->seen.entity && at < w.at; at++)
        token->ascii &= at->code < VC_N_ASCII;
    scan->letters.n += w.n_letters + 1;
    return VC_OK;
}
