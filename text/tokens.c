/* tokens.c - cuts characters into words, labels, numbers and signs.
 *
 * Invariant: the work is linear. Each look ahead is short, or stops where the next would start. */
#include "text/tokens.h"

#include "text/verbatim.h"

enum {
    MAX_ABBREVIATION = 8, /* characters of a work's name in a label */
    MAX_SUFFIX = 4,       /* letters after a number: 1.1abcd, 2nd */
    MAX_ENTITY = 10
};

static bool is_one_of(const vc_character *at, const char *ascii) {
    return at->code && at->code < VC_N_ASCII && strchr(ascii, (int)at->code);
}

static bool is_alphanumeric(const vc_character *at) {
    return at->kind == VC_CHAR_LATIN || at->kind == VC_CHAR_DIGIT;
}

/* Each of these gives the end of what begins at `at`, or NULL if that is something else. */

static const vc_character *tag_end(const vc_character *at) {
    if (at[1].kind != VC_CHAR_LATIN && !is_one_of(at + 1, "/!?"))
        return NULL;
    for (at++; at->kind < VC_CHAR_NEWLINE && at->code != '<'; at++)
        if (at->code == '>')
            return at + 1;
    return NULL;
}

static const vc_character *entity_end(const vc_character *at) {
    const vc_character *end = at + 1 + (at[1].code == '#');
    while (is_alphanumeric(end) && end - at < MAX_ENTITY)
        end++;
    return end - at > 2 && end->code == ';' ? end + 1 : NULL;
}

/* A terminal's colour code, as text copied from one has. */
static const vc_character *escape_end(const vc_character *at) {
    if (at[1].code != '[')
        return NULL;
    for (at += 2; is_one_of(at, "0123456789;?");)
        at++;
    return is_one_of(at, "mK") && at[1].start == at->start + 1 ? at + 1 : NULL;
}

static const vc_character *markup_end(const vc_character *at) {
    if (at->code == '\033')
        return escape_end(at);
    if (at->code == '<')
        return tag_end(at);
    if (at->code == '&')
        return entity_end(at);
    if (at->code != '\\' || at[1].kind != VC_CHAR_LATIN)
        return NULL;
    for (at++; at->kind == VC_CHAR_LATIN;) /* a command of TeX */
        at++;
    return at;
}

/* The letters that name a verse's quarters, or make an ordinal. */
static const vc_character *suffix_end(const vc_character *at) {
    const vc_character *end = at;
    bool quarters = true;
    for (; end->kind == VC_CHAR_LATIN && end - at <= MAX_SUFFIX; end++)
        quarters &= is_one_of(end, "abcdef") && (end == at || end->code > end[-1].code);
    return end->kind != VC_CHAR_LATIN && (quarters || end - at <= 2) ? end : at;
}

static const vc_character *number_end(const vc_character *at) {
    for (;;) {
        while (at->kind == VC_CHAR_DIGIT)
            at++;
        at = suffix_end(at);
        if (is_one_of(at, ".,:-_*@") && at[1].kind == VC_CHAR_DIGIT)
            at++;
        if (at->kind != VC_CHAR_DIGIT)
            return at;
    }
}

/* Whether a word looks like the short name of a work: BhG, RV, Manu, p. */
static bool is_abbreviation(const vc_scan *scan, const vc_alphabet *alphabet, const vc_token *token,
                            bool touches_number) {
    const vc_character *first = scan->characters.at + token->first;
    if (alphabet->indic || token->end - token->first > MAX_ABBREVIATION)
        return false;
    size_t n_vowels = 0, n_capitals = 0;
    for (size_t i = 0; i < token->n_letters; i++)
        n_vowels += vc_is_vowel(scan->letters.at[token->first_letter + i].phoneme);
    for (size_t i = 0; i < token->end - token->first; i++)
        n_capitals += first[i].capital;
    if (n_vowels == 0 || token->kind == VC_TOKEN_FOREIGN)
        return true;
    if (!first->capital || touches_number)
        return first->capital;
    if (!alphabet->caseless)
        return false;
    return n_capitals == 1 ? token->ascii : n_vowels == 1 || n_capitals < token->end - token->first;
}

/* Whether a word that ends at `at` begins a web or mail address. It may have taken the colon. */
static bool is_address(const vc_character *at) {
    if (at->code == '@')
        return at[1].kind == VC_CHAR_LATIN;
    at += at->code == ':';
    return at[-1].code == ':' && at->code == '/' && at[1].code == '/' && is_alphanumeric(at + 2);
}

/* A word that a number or an address goes on from. */
static const vc_character *label_end(const vc_scan *scan, const vc_alphabet *alphabet,
                                     const vc_token *token) {
    const vc_character *at = scan->characters.at + token->end;
    if (at->kind == VC_CHAR_SPACE && at[1].kind != VC_CHAR_DIGIT)
        return NULL;
    if (token->ascii && is_address(at)) {
        while (!vc_is_blank(at))
            at++;
        return at;
    }
    if (at->code == '_' && at[1].kind == VC_CHAR_DIGIT)
        return number_end(at + 1);
    const vc_character *number = at + is_one_of(at, ".-");
    bool touches = number->kind != VC_CHAR_SPACE;
    number += !touches;
    if (number->kind != VC_CHAR_DIGIT || !is_abbreviation(scan, alphabet, token, touches))
        return NULL;
    return number_end(number);
}

/* *out is NULL if no word begins at `at`. */
static vc_status alphabet_of_word(const vc_tokeniser *tokeniser, const vc_character *at,
                                  const vc_alphabet **out) {
    bool avagraha =
        at->kind == VC_CHAR_AVAGRAHA || (tokeniser->alphabet->indic && vc_is_s_for_avagraha(at));
    VC_TRY(vc_alphabet_for(tokeniser, at + avagraha, out));
    if (avagraha || (at->kind == VC_CHAR_LATIN && !(*out)->indic))
        return VC_OK;
    size_t length;
    const vc_glyph *glyph = vc_alphabet_match(*out, at, &length);
    if (!glyph || glyph->kind >= VC_GLYPH_SIGN || at->code == '\'')
        *out = NULL;
    return VC_OK;
}

static vc_status read_token(const vc_tokeniser *tokeniser, vc_token *token) {
    vc_scan *scan = tokeniser->scan;
    const vc_character *at = scan->characters.at + token->first, *end;
    const vc_alphabet *alphabet;
    VC_TRY(alphabet_of_word(tokeniser, at, &alphabet));
    if (alphabet) {
        VC_TRY(vc_read_word(tokeniser, alphabet, token));
        end = label_end(scan, alphabet, token);
        if (!end)
            return VC_OK;
        token->kind = VC_TOKEN_LABEL;
    } else if (at->kind == VC_CHAR_LATIN) { /* among Indic letters */
        for (end = at; end->kind == VC_CHAR_LATIN;)
            end++;
        token->kind = VC_TOKEN_FOREIGN;
        if (is_one_of(end, "_.") && end[1].kind == VC_CHAR_DIGIT)
            end = number_end(end + 1);
    } else if (at->kind == VC_CHAR_DIGIT) {
        end = number_end(at);
        token->kind = VC_TOKEN_NUMBER;
    } else {
        end = vc_verbatim_end(tokeniser->alphabet, at);
        end = end ? end : markup_end(at);
        token->kind = end ? VC_TOKEN_LABEL : VC_TOKEN_SIGN;
    }
    token->end = end ? (uint32_t)(end - scan->characters.at) : token->first + 1;
    return VC_OK;
}

vc_status vc_tokenise(vc_scan *scan, vc_scheme scheme, const char *text, size_t n_bytes,
                      vc_error *err) {
    scan->pieces.n = scan->letters.n = scan->tokens.n = 0;
    if (n_bytes >= VC_PASSAGE_LIMIT)
        return vc_fail(err, VC_ERR_LIMIT, "a passage is over the limit of 1 GiB");
    vc_tokeniser tokeniser = {.scan = scan, .err = err};
    VC_TRY(vc_alphabet_get(scheme, &tokeniser.alphabet, err));
    VC_TRY(vc_typography_get(&tokeniser.typography, err));
    if (!vc_read_characters(scan, tokeniser.alphabet, tokeniser.typography, text, n_bytes,
                            &tokeniser.seen))
        return vc_fail_memory(err);
    if (tokeniser.seen.diacritic && (scheme <= VC_SCHEME_ISO || scheme == VC_SCHEME_PLAIN))
        vc_mend_diacritics(&tokeniser);
    if (tokeniser.seen.bracket)
        vc_mend_brackets(&tokeniser);
    if (tokeniser.seen.cedilla)
        vc_mend_diphthongs(scan);
    if (tokeniser.seen.apostrophe)
        VC_TRY(vc_judge_apostrophes(&tokeniser));
    for (uint32_t i = 0; i < scan->characters.n;) {
        if (vc_is_blank(&scan->characters.at[i])) {
            i++;
            continue;
        }
        vc_token token = {.first = i};
        VC_TRY(read_token(&tokeniser, &token));
        if (!VC_PUSH(scan->tokens, token))
            return vc_fail_memory(err);
        i = token.end;
    }
    return scheme <= VC_SCHEME_ISO ? vc_allow_older_spellings(scan, err) : VC_OK;
}

void vc_scan_release(vc_scan *scan) {
    VC_VEC_FREE(scan->pieces);
    VC_VEC_FREE(scan->letters);
    VC_VEC_FREE(scan->letter_bytes);
    VC_VEC_FREE(scan->characters);
    VC_VEC_FREE(scan->tokens);
}
