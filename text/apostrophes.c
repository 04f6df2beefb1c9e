/* apostrophes.c - tells an avagraha from a quotation mark.
 *
 * One character serves for both. A mark that a later one closes opens a quotation; of several that
 * might, it is one that no elision explains, since a is lost only after e, o or ā (6.1.109,
 * 6.1.101). Any other mark is an avagraha if a lost a can stand there. */
#include "text/tokens.h"

/* A row of apostrophes, and the letters around it. */
typedef struct {
    vc_character *first, *end;
    bool touches_left, touches_right; /* a letter, with no space between */
    bool after_blank;
    char before, after; /* the nearest symbols, across one space; or 0 */
    bool indic;
} mark;

static vc_status symbol_at(const vc_tokeniser *tokeniser, const vc_character *at, char *symbol,
                           bool *indic) {
    const vc_alphabet *alphabet;
    VC_TRY(vc_alphabet_for(tokeniser, at, &alphabet));
    size_t length;
    const vc_glyph *glyph = vc_alphabet_match(alphabet, at, &length);
    *symbol = glyph && glyph->symbols[0] != '\'' ? glyph->symbols[0] : '\0';
    *indic |= at->kind == VC_CHAR_INDIC;
    return VC_OK;
}

static vc_status read_mark(const vc_tokeniser *tokeniser, vc_character *first, mark *out) {
    const vc_character *text = tokeniser->scan->characters.at;
    *out = (mark){.first = first, .end = first};
    while (out->end->kind == VC_CHAR_APOSTROPHE)
        out->end++;
    out->after_blank = first == text || vc_is_blank(first - 1);
    out->touches_left = first > text && vc_is_letter(first - 1);
    ptrdiff_t back = first - text >= 2 && first[-1].kind == VC_CHAR_SPACE ? 2 : 1;
    if (first > text)
        VC_TRY(symbol_at(tokeniser, first - back, &out->before, &out->indic));
    const vc_character *next = out->end + (out->end->kind == VC_CHAR_SPACE);
    VC_TRY(symbol_at(tokeniser, next, &out->after, &out->indic));
    out->touches_right = vc_is_letter(out->end) || (next == out->end && out->after);
    return VC_OK;
}

static bool follows_elision(const vc_tokeniser *tokeniser, const mark *found) {
    vc_scheme scheme = tokeniser->alphabet->scheme;
    bool a_may_be_long = scheme == VC_SCHEME_PLAIN || scheme == VC_SCHEME_ITRANS ||
                         scheme == VC_SCHEME_VELTHUIS || scheme == VC_SCHEME_BARAHA;
    return found->before == 'e' || found->before == 'o' || found->before == 'A' ||
           (found->before == 'a' && a_may_be_long);
}

static bool may_be_avagraha(const vc_tokeniser *tokeniser, const mark *found) {
    bool elision = follows_elision(tokeniser, found);
    if (found->end - found->first > 2 || !found->after)
        return false;
    if (vc_is_vowel(found->after)) /* so'aham */
        return found->after == 'a' && elision && found->touches_left && found->touches_right;
    if (!found->touches_right) /* te' pi */
        return found->touches_left && (found->before == 'e' || found->before == 'o');
    if (elision)
        return true;
    if (found->touches_left)
        return vc_is_vowel(found->before);
    /* A verse may begin with one. Scripts that have a sign of their own would use that. */
    return !found->indic && found->first->code != u'‘' && found->first->code != '`';
}

static void settle(const mark *found, vc_character_kind kind) {
    for (vc_character *at = found->first; at < found->end; at++)
        at->kind = (uint8_t)kind;
}

vc_status vc_judge_apostrophes(const vc_tokeniser *tokeniser) {
    mark opener = {0};
    for (vc_character *at = tokeniser->scan->characters.at; at->kind != VC_CHAR_END; at++) {
        if (at->kind != VC_CHAR_APOSTROPHE)
            continue;
        if (at->start > 0 && at[-1].code == '\\' && tokeniser->alphabet->has_ascii_accents) {
            at->kind = VC_CHAR_SIGN; /* part of an accent, as in ITRANS */
            continue;
        }
        mark found;
        VC_TRY(read_mark(tokeniser, at, &found));
        at = found.end - 1;
        if (opener.first && !found.after_blank && !found.touches_right) {
            settle(&opener, VC_CHAR_SIGN);
            settle(&found, VC_CHAR_SIGN);
            opener.first = NULL;
            continue;
        }
        bool avagraha = may_be_avagraha(tokeniser, &found);
        settle(&found, avagraha ? VC_CHAR_AVAGRAHA : VC_CHAR_SIGN);
        bool opens = !found.touches_left && found.touches_right;
        if (opens && (!opener.first || !avagraha || !follows_elision(tokeniser, &found)))
            opener = found;
    }
    return VC_OK;
}
