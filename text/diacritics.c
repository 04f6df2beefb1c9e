/* diacritics.c - puts back on their letters the diacritics that a PDF has split off.
 *
 * TeX prints an accent as a character of its own, and a dot below as a full stop, so copied text
 * reads `p¯an.d. av¯a´s`. Signs that have other uses count only in a passage that shows such damage
 * beyond doubt. A space beside a diacritic may have come with it: it is dropped where no word could
 * end or begin, and otherwise marked as stray, which leaves the choice to the segmenter. */
#include "text/tokens.h"

#include <unicode/ustring.h>

enum { SHORTEST_WORD = 3 }; /* letters, of nearly every word that begins with a vowel */

typedef struct {
    const vc_typography *table;
    vc_character *first;
    bool is_damaged;    /* a diacritic is split off beyond doubt */
    bool has_composed;  /* some letter has its diacritic */
    bool has_dot_below; /* and that is a dot below */
    bool has_s_acute;
    bool has_tight;    /* a split diacritic has letters on both sides */
    bool has_loose;    /* one has a space that cannot be between words */
    ptrdiff_t n_after; /* how many more accents can only follow their letter than only precede it */
} mender;

static bool is_among(const vc_character *at, const UChar *letters) {
    return at && at->kind == VC_CHAR_LATIN && u_strchr32(letters, (UChar32)at->code);
}

static bool is_vowel(const vc_character *at) {
    return is_among(at, u"aāiīuūṛṝeēoō");
}

static bool is_latin(const vc_character *at) {
    return at && at->kind == VC_CHAR_LATIN;
}

static bool is_space(const vc_character *at) {
    return at && at->code == ' ' && !at->escaped;
}

/* The character before `at` that is not being dropped, or NULL. A letter has few such parts. */
static vc_character *before(const mender *m, vc_character *at) {
    enum { MOST_PARTS = 8 };
    for (size_t n = 0; at && at > m->first && n < MOST_PARTS; n++)
        if (!(--at)->joins)
            return at;
    return NULL;
}

/* Whether a space beside a diacritic may have come with it. */
static bool doubts_spaces(const mender *m) {
    return m->has_loose || !m->has_tight;
}

/* Whether a full stop follows one of these letters. */
static bool is_dotted(const vc_character *at, const UChar *letters) {
    return is_among(at, letters) && at[1].code == '.';
}

/* ---- Accents ---- */

typedef struct {
    vc_character *letter; /* NULL if there is none that takes the accent */
    uint32_t result;
    bool is_spaced;
} bearer;

static bearer bearer_at(const mender *m, vc_typo_kind kind, uint32_t accent, vc_character *letter,
                        bool is_spaced) {
    uint32_t result =
        is_latin(letter) ? vc_typography_find(m->table, kind, accent, letter->code) : 0;
    if (!result && is_among(letter, u"r") && letter[1].code == '.')
        result = vc_typography_find(m->table, kind, accent, u'ṛ'); /* ¯r. */
    return (bearer){result ? letter : NULL, result, is_spaced};
}

/* The letters on the left and on the right that could have the accent at `at`. */
static void find_bearers(const mender *m, vc_typo_kind kind, vc_character *at, bearer sides[2]) {
    vc_character *left = before(m, at);
    bool is_combining = at->code >= 0x300 && at->code < 0x370; /* the space is what it stands on */
    sides[0] = bearer_at(m, kind, at->code, is_space(left) ? before(m, left) : left,
                         is_space(left) && !is_combining);
    sides[1] = bearer_at(m, kind, at->code, at + 1 + is_space(at + 1), is_space(at + 1));
}

/* Whether an acute or a grave is rather an apostrophe: so´ham, namo´stu, it´s. */
static bool is_apostrophe(const mender *m, vc_character *at, const bearer *found) {
    vc_character *left = before(m, at);
    bool may_elide = is_among(is_space(left) ? before(m, left) : left, u"eoāēō");
    if (found->result != u'ś')
        return may_elide || (!m->is_damaged && !(is_latin(left) && is_latin(at + 1)));
    if (m->is_damaged || found->letter < at)
        return !m->is_damaged && (m->has_s_acute || !is_latin(at + 1 + is_space(at + 1)));
    const vc_character *next = found->letter + 1;
    if (m->has_s_acute || (may_elide && (m->has_composed || is_among(next, u"tk"))))
        return true;
    return !is_latin(next) && !(is_space(next) && is_among(next + 1, u"c"));
}

static const bearer *choose_bearer(const mender *m, const vc_character *at, const bearer sides[2]) {
    enum { DOT_BELOW = 0x323 };
    if (!sides[0].letter || !sides[1].letter)
        return sides[0].letter ? &sides[0] : sides[1].letter ? &sides[1] : NULL;
    if (sides[0].is_spaced != sides[1].is_spaced)
        return &sides[sides[0].is_spaced];
    bool changes_left = sides[0].result != sides[0].letter->code;
    if (changes_left != (sides[1].result != sides[1].letter->code))
        return &sides[!changes_left];
    return &sides[m->n_after <= 0 && at->code != DOT_BELOW];
}

/* Whether the letters that end at `last` are too few to be a word, since none is a vowel. */
static bool lacks_vowel(const mender *m, vc_character *last) {
    for (size_t n = 0; n <= SHORTEST_WORD && is_latin(last); n++, last = before(m, last))
        if (is_vowel(last))
            return false;
    return !is_latin(last);
}

static void attach(const mender *m, vc_character *accent, const bearer *found) {
    vc_character *letter = found->letter, *left = before(m, accent);
    if (letter->code == 'r' && found->result == u'ṝ')
        letter[1].joins = VC_JOINS_PREVIOUS;
    letter->code = found->result;
    for (vc_character *at = letter + 1; at <= accent; at++)
        at->joins = VC_JOINS_PREVIOUS;
    for (vc_character *at = accent; at < letter; at++)
        at->joins = VC_JOINS_NEXT;
    if (letter < accent) {
        accent[1].stray = is_space(accent + 1) && doubts_spaces(m);
    } else if (is_space(left) && is_latin(before(m, left))) {
        left->stray = doubts_spaces(m);
        if (is_among(letter, u"ñṅṁ") || lacks_vowel(m, before(m, left)))
            left->joins = VC_JOINS_NEXT;
    }
}

static bool may_be_accent(const vc_character *at) {
    return (at->kind == VC_CHAR_SIGN || at->kind == VC_CHAR_APOSTROPHE) && !at->joins &&
           at->code > 'Z';
}

static void survey(mender *m) {
    for (vc_character *at = m->first; at->kind != VC_CHAR_END; at++) {
        m->has_composed |= is_latin(at) && at->code >= VC_N_ASCII;
        m->has_dot_below |= is_among(at, u"ḥṃṛṣṭḍṇ");
        m->has_s_acute |= at->code == u'ś';
        if (is_dotted(at, u"rstdn")) {
            m->has_tight |= is_latin(at + 2);
            m->has_loose |= is_space(at + 2) && (is_among(at, u"rs") || is_dotted(at + 3, u"td"));
        }
        if (!may_be_accent(at))
            continue;
        bearer sides[2];
        find_bearers(m, VC_TYPO_ACCENT, at, sides);
        bool left = sides[0].letter && !sides[0].is_spaced;
        bool right = sides[1].letter && !sides[1].is_spaced;
        m->is_damaged |= sides[0].letter || sides[1].letter;
        m->n_after += left - right;
        vc_character *previous = before(m, at);
        m->has_tight |= (left || right) && is_latin(previous) && is_latin(at + 1);
        m->has_loose |= left || right ? is_space(previous) && is_latin(before(m, previous)) &&
                                            lacks_vowel(m, before(m, previous))
                                      : sides[0].letter || sides[1].letter;
    }
}

/* True if it found any. */
static bool mend_accents(const mender *m) {
    bool found_any = false;
    for (vc_character *at = m->first; at->kind != VC_CHAR_END; at++) {
        if (!may_be_accent(at))
            continue;
        bool is_weak = vc_typography_find(m->table, VC_TYPO_WEAK, at->code, 0);
        if (is_weak && at->code < VC_N_ASCII && !m->is_damaged)
            continue;
        bearer sides[2];
        find_bearers(m, is_weak ? VC_TYPO_WEAK : VC_TYPO_ACCENT, at, sides);
        const bearer *found = choose_bearer(m, at, sides);
        if (!found || (is_weak && found->is_spaced && !m->is_damaged) ||
            (at->kind == VC_CHAR_APOSTROPHE && is_apostrophe(m, at, found)))
            continue;
        attach(m, at, found);
        found_any = true;
    }
    return found_any;
}

/* ---- Dots below ---- */

/* Whether the letters at `at` are the short rest of a word, such as its ending. */
static bool is_fragment(const vc_character *at) {
    size_t n_letters = 0;
    while (n_letters < SHORTEST_WORD && is_latin(at + n_letters))
        n_letters++;
    return n_letters < SHORTEST_WORD && is_vowel(at);
}

/* Whether the full stop after `letter` stands where no sentence or member of a compound ends, and
 * where Velthuis, whose dot comes before its letter, would have none. */
static bool proves_damage(const mender *m, vc_character *letter) {
    const vc_character *left = before(m, letter), *next = letter + 2;
    bool touches = is_latin(next) && !next->capital;
    const vc_character *beyond = next + is_space(next);
    if (left && left->code == '.')
        return false;
    switch (letter->code) {
    case 'h':
        return is_vowel(left) && is_latin(before(m, letter - 1)) &&
               (!is_latin(next) || is_among(next, u"kps"));
    case 'r':
        return !is_vowel(left) && touches && !is_vowel(next) &&
               (is_latin(left) || is_latin(next + 1) || is_dotted(next, u"sn"));
    case 's':
        return (is_latin(left) && is_dotted(beyond, u"tn")) ||
               (is_among(left, u"kriīuūeo") && is_vowel(beyond) && !beyond->capital &&
                (touches || (is_fragment(beyond) && is_among(left, u"kiu"))));
    case 'n':
        return is_latin(left) &&
               (is_dotted(beyond, u"td") || (is_vowel(beyond) && is_dotted(beyond + 1, u"h")));
    default:
        return false;
    }
}

/* Whether a t or an n, which do end sentences, is retroflex although a space and `next` follow. */
static bool goes_on_retroflex(const mender *m, vc_character *letter, const vc_character *next) {
    vc_character *left = before(m, letter);
    if (is_among(left, u"ṣṇṭ") || is_dotted(next, u"tdn") || is_fragment(next))
        return true;
    if (!m->has_tight && is_vowel(next) && is_among(left, u"iīuūo"))
        return true;
    if (letter->code == 't')
        return next->code == 'h' && is_vowel(next + 1) && is_latin(next + 2);
    for (size_t n = 0; n < SHORTEST_WORD && is_latin(left); n++, left = before(m, left))
        if (is_among(left, u"rṛṝṣ")) /* 8.4.2 */
            return is_vowel(next) || is_among(next, u"y");
    return false;
}

typedef enum { FULL_STOP, DOT_BELOW, DOT_AND_STRAY_SPACE, DOT_AND_FALSE_SPACE } dot_reading;

static dot_reading read_dot(const mender *m, vc_character *letter) {
    const vc_character *left = before(m, letter), *next = letter + 2;
    bool is_spaced = is_space(next);
    next += is_spaced;
    if (letter->code == 'h')
        return is_vowel(left) ? DOT_BELOW : FULL_STOP;
    if (letter->code == 'r' && is_vowel(left))
        return FULL_STOP;
    if (letter->code == 'm' && (!is_vowel(left) || is_vowel(next)))
        return FULL_STOP;
    if (vc_is_hyphen(next->code) ? !is_spaced : next->code == '|' || next->code == '/')
        return DOT_BELOW;
    if (!is_latin(next) || (next->capital && !letter->capital))
        return FULL_STOP;
    if (!is_spaced)
        return DOT_BELOW;
    if (letter->code == 'm' || (letter->code == 'd' && !is_vowel(next) && next->code != 'h'))
        return DOT_AND_STRAY_SPACE;
    if ((letter->code == 't' || letter->code == 'n') && !goes_on_retroflex(m, letter, next))
        return FULL_STOP;
    return DOT_AND_FALSE_SPACE;
}

static bool mend_dots(mender *m) {
    for (vc_character *at = m->first; !m->is_damaged && at->kind != VC_CHAR_END; at++)
        m->is_damaged = is_latin(at) && at[1].code == '.' && proves_damage(m, at);
    for (vc_character *at = m->first; m->is_damaged && at->kind != VC_CHAR_END; at++) {
        uint32_t dotted = is_latin(at) && at[1].code == '.'
                              ? vc_typography_find(m->table, VC_TYPO_DOT, '.', at->code)
                              : 0;
        dot_reading reading = dotted ? read_dot(m, at) : FULL_STOP;
        if (reading == FULL_STOP)
            continue;
        at->code = dotted;
        at[1].joins = VC_JOINS_PREVIOUS;
        if (reading == DOT_AND_STRAY_SPACE)
            at[2].stray = doubts_spaces(m);
        else if (reading == DOT_AND_FALSE_SPACE)
            at[2].joins = VC_JOINS_PREVIOUS;
    }
    return m->is_damaged;
}

void vc_mend_diacritics(const vc_tokeniser *tokeniser) {
    mender m = {.table = tokeniser->typography, .first = tokeniser->scan->characters.at};
    survey(&m);
    if (mend_accents(&m)) {
        vc_close_up(tokeniser->scan);
        m.is_damaged = true;
    }
    if (tokeniser->alphabet->scheme <= VC_SCHEME_ISO && !m.has_dot_below && mend_dots(&m))
        vc_close_up(tokeniser->scan);
}
