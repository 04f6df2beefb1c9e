/* detect.c - weighs the schemes that a line might be in.
 *
 * A cost is in nats: how surprising the typed line is if that scheme is right. The sounds of its
 * reading give a rough one, which rules out most schemes; the lexicon is asked about the rest. */
#include "text/detect.h"

#include "base/hash.h"
#include "text/sounds.h"
#include "text/tokens.h"
#include <math.h>
#include <stdio.h>
#include <unicode/utf8.h>

/* In order of preference, with what each must make up to be chosen over the first. */
static const struct {
    vc_scheme scheme;
    double handicap;
} candidates[VC_N_ASCII_SCHEMES] = {
    {VC_SCHEME_IAST, 0},       {VC_SCHEME_HK, 0.5}, {VC_SCHEME_SLP1, 0.75}, {VC_SCHEME_ITRANS, 1},
    {VC_SCHEME_VELTHUIS, 1.5}, {VC_SCHEME_WX, 2},   {VC_SCHEME_PLAIN, 3},
};

enum {
    MAX_SAMPLE = 400, /* bytes of a line that are weighed */
    ODDITY_COST = 7,
    UNREAD_COST = 5,        /* of a letter in a word that the scheme cannot read */
    SIGN_COST = 6,          /* of a sign that another scheme may take for part of a letter */
    INNER_CAPITAL_COST = 8, /* where capitals mean nothing */
    FIRST_CAPITAL_COST = 1,
    HOPELESS = 25, /* behind by its sounds alone, so the lexicon is not asked */
    MAX_LOSS = 20, /* by one line, which may be a heading or a misprint */
    FAR_BEHIND = 200,
    CLOSE = 3
};

typedef struct {
    vc_scheme script; /* the Indic one with the most characters, or auto */
    bool latin;
    bool marked;    /* has a diacritic that Sanskrit uses */
    bool iso, iast; /* has a letter that only the one uses */
} survey;

static void survey_latin(survey *found, UChar32 code, UChar32 previous) {
    static const uint16_t shared[] =
        u"āīūḷḹṁḥṅñṭḍṇśṣḫẖĀĪŪḶḸṀḤṄÑṬḌṆŚṢ\u0304\u0307\u0323\u0303\u0310";
    switch (code) {
    case u'ṃ':
    case u'ṛ':
    case u'Ṃ':
    case u'Ṛ':
    case u'ṝ':
        found->marked = found->iast = true;
        return;
    case u'ē':
    case u'ō':
    case u'Ē':
    case u'Ō':
    case 0x325: /* the ring of r̥ */
        found->marked = found->iso = true;
        return;
    default:
        found->iso |= code == 0x304 && (previous == 'e' || previous == 'o');
        found->marked |= code == 0x301 && (previous | 0x20) == 's';
        for (size_t i = 0; !found->marked && shared[i]; i++)
            found->marked = code == shared[i];
    }
}

static survey survey_text(const char *text, size_t n_bytes) {
    survey found = {.script = VC_SCHEME_AUTO};
    size_t n_latin = 0, counts[VC_N_SCHEMES + 1] = {0}, most = 0;
    for (size_t i = 0; i < n_bytes;) {
        if ((uint8_t)text[i] < VC_N_ASCII) {
            n_latin += (unsigned)((text[i++] | 0x20) - 'a') < 26;
            continue;
        }
        UChar32 code, previous = i ? (uint8_t)text[i - 1] : 0;
        U8_NEXT_OR_FFFD(text, i, n_bytes, code);
        if (code < 0x900 || (code >= 0x1E00 && code <= 0x1EFF)) {
            survey_latin(&found, code, previous);
            continue;
        }
        vc_scheme script = code == u'ऽ' ? VC_SCHEME_AUTO : vc_script_of((uint32_t)code);
        /* Grantha borrows the digits of Tamil, and Latin text may have those of Devanagari. */
        bool digit = code < 0x10000 && code % 0x80 >= 0x66 && code % 0x80 <= 0x6F;
        if (script != VC_SCHEME_AUTO && !(digit && (most || n_latin)) && ++counts[script] > most) {
            most = counts[script];
            found.script = script;
        }
    }
    found.latin = n_latin > 0 || found.marked;
    if (found.marked && n_latin > most)
        found.script = VC_SCHEME_AUTO;
    return found;
}

/* Whether ASCII has what IAST would not: a capital inside a word, or the marks of Velthuis. */
static bool has_ascii_marks(const char *text, size_t n_bytes) {
    for (size_t i = 1; i < n_bytes; i++) {
        bool lower = text[i] >= 'a' && text[i] <= 'z';
        if (text[i] >= 'A' && text[i] <= 'Z' && text[i - 1] >= 'a' && text[i - 1] <= 'z')
            return true;
        if (lower && (text[i - 1] == '~' || (text[i] == 'a' && text[i - 1] == 'a')))
            return true;
    }
    return false;
}

static bool uses_diacritics(const vc_detector *detector) {
    return detector->n_marked_lines > 0 && 4 * detector->n_marked_lines >= detector->n_ascii_lines;
}

static vc_scheme marked_scheme(const vc_detector *detector) {
    return detector->n_iso_lines > detector->n_iast_lines ? VC_SCHEME_ISO : VC_SCHEME_IAST;
}

/* What one scheme makes of a line. */
typedef struct {
    double cost;
    uint64_t literal, sets; /* hashes of its letters */
    bool english, sanskrit;
    bool odd; /* has a letter, a capital or a cluster that the scheme would not write */
} reading;

static double typing_cost(const vc_scan *scan, const vc_token *token, bool caseless) {
    const vc_character *text = scan->characters.at + token->first;
    size_t length = token->end - token->first, n_capitals = 0;
    if (token->kind == VC_TOKEN_FOREIGN)
        return (double)(UNREAD_COST * length);
    if (token->kind == VC_TOKEN_SIGN)
        return text->code == '~' || text->code == '^' ||
                       ((text->code == '.' || text->code == '"') && text[1].kind == VC_CHAR_LATIN)
                   ? SIGN_COST
                   : 0;
    if (token->kind != VC_TOKEN_WORD || !caseless)
        return 0;
    for (size_t i = 1; i < length; i++)
        n_capitals += text[i].capital;
    if (text->capital && n_capitals + 1 == length)
        return FIRST_CAPITAL_COST;
    return (double)(INNER_CAPITAL_COST * n_capitals + FIRST_CAPITAL_COST * (size_t)text->capital);
}

/* Leaves the line's tokens in the detector's scan. */
static vc_status read_as(vc_detector *detector, vc_scheme scheme, const char *text, size_t n_bytes,
                         reading *out, vc_error *err) {
    vc_scan *scan = &detector->scan;
    const vc_sounds *sounds;
    const vc_alphabet *alphabet;
    size_t n_sure, n_words = 0;
    VC_TRY(vc_sounds_get(&sounds, err));
    VC_TRY(vc_alphabet_get(scheme, &alphabet, err));
    VC_TRY(vc_tokenise(scan, scheme, text, n_bytes, err));
    VC_TRY(vc_judge_words(scan, &n_sure, err));
    *out = (reading){0};
    for (size_t i = 0; i < scan->tokens.n; i++) {
        const vc_token *token = &scan->tokens.at[i];
        double typing = typing_cost(scan, token, alphabet->caseless);
        out->cost += typing;
        out->odd |= typing > 0;
        n_words += token->kind <= VC_TOKEN_FOREIGN;
        if (token->kind != VC_TOKEN_WORD)
            continue;
        const vc_letter *letters = scan->letters.at + token->first_letter;
        out->sanskrit = true;
        size_t n_oddities = vc_count_oddities(sounds, letters, token->n_letters);
        out->cost += (double)(ODDITY_COST * n_oddities);
        out->odd |= n_oddities > 0;
        for (size_t k = 0; k < token->n_letters; k++) {
            out->cost += sounds->surprise[vc_phoneme_code(vc_symbol_phoneme(letters[k].phoneme))];
            if (letters[k].gap &&
                text[scan->letter_bytes.at[token->first_letter + k].start - 1] == '.')
                out->cost += SIGN_COST;
            out->literal = vc_mix(out->literal + (uint8_t)letters[k].phoneme);
            out->sets = vc_mix(out->sets + letters[k].phonemes + letters[k].gap);
        }
    }
    out->english = n_sure > 0 && 4 * n_sure >= n_words && !out->sanskrit;
    return VC_OK;
}

/* The cost by the lexicon of the tokens that read_as left. */
static vc_status fit_tokens(vc_detector *detector, double *cost, vc_error *err) {
    vc_scan *scan = &detector->scan;
    VC_TRY(vc_gather_pieces(scan, err));
    *cost = 0;
    for (size_t i = 0; i < scan->tokens.n; i++)
        if (scan->tokens.at[i].kind == VC_TOKEN_FOREIGN)
            *cost += typing_cost(scan, &scan->tokens.at[i], false);
    for (size_t i = 0; i < scan->pieces.n; i++) {
        double fit = 0;
        if (vc_stretch_is_run(&scan->pieces.at[i]))
            VC_TRY(detector->fit(detector->context, scan->pieces.at[i].tape, &fit, err));
        *cost -= fit;
    }
    return VC_OK;
}

static bool is_running(const vc_detector *detector, size_t candidate) {
    return detector->costs[candidate] < FAR_BEHIND &&
           (detector->fit || candidates[candidate].scheme != VC_SCHEME_PLAIN);
}

static double least(const double costs[VC_N_ASCII_SCHEMES]) {
    double found = INFINITY;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        found = fmin(found, costs[i]);
    return found;
}

/* Adds the lexicon's cost to each that has hope, asking once for those that read alike. */
static vc_status consult_lexicon(vc_detector *detector, const char *text, size_t n_bytes,
                                 const reading *readings, double *costs, vc_error *err) {
    double fits[VC_N_ASCII_SCHEMES], bound = least(costs) + HOPELESS;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++) {
        bool plain = candidates[i].scheme == VC_SCHEME_PLAIN;
        fits[i] = INFINITY;
        if (costs[i] > bound + (plain ? HOPELESS : 0)) {
            costs[i] = INFINITY;
            continue;
        }
        for (size_t k = 0; k < i; k++)
            if (isfinite(fits[k]) && readings[k].sets == readings[i].sets)
                fits[i] = fits[k];
        if (!isfinite(fits[i])) {
            reading again;
            VC_TRY(read_as(detector, candidates[i].scheme, text, n_bytes, &again, err));
            VC_TRY(fit_tokens(detector, &fits[i], err));
        }
        costs[i] += fits[i];
    }
    return VC_OK;
}

static size_t sample_of(const char *text, size_t n_bytes) {
    if (n_bytes <= MAX_SAMPLE)
        return n_bytes;
    size_t end = MAX_SAMPLE;
    while (end > MAX_SAMPLE / 2 && text[end] != ' ')
        end--;
    return end;
}

static vc_status weigh(vc_detector *detector, const char *text, size_t n_bytes, vc_error *err) {
    reading readings[VC_N_ASCII_SCHEMES] = {0};
    double costs[VC_N_ASCII_SCHEMES];
    bool sanskrit = false;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++) {
        costs[i] = INFINITY;
        if (!is_running(detector, i))
            continue;
        VC_TRY(read_as(detector, candidates[i].scheme, text, n_bytes, &readings[i], err));
        if (readings[i].english)
            return VC_OK;
        sanskrit |= readings[i].sanskrit;
        costs[i] = readings[i].cost;
    }
    if (!sanskrit)
        return VC_OK;
    if (detector->fit)
        VC_TRY(consult_lexicon(detector, text, n_bytes, readings, costs, err));
    else if (!readings[0].odd && is_running(detector, 0))
        costs[0] = least(costs); /* that c is commoner than ch is no reason to doubt good IAST */
    detector->n_ascii_lines++;
    double best = least(costs);
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        detector->costs[i] = is_running(detector, i)
                                 ? detector->costs[i] + fmin(costs[i] - best, MAX_LOSS)
                                 : INFINITY;
    best = least(detector->costs);
    size_t n_running = 0;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++) {
        detector->costs[i] -= best;
        n_running += is_running(detector, i);
    }
    detector->settled = n_running == 1;
    return VC_OK;
}

static double standing(const vc_detector *detector, size_t candidate) {
    return is_running(detector, candidate)
               ? detector->costs[candidate] + candidates[candidate].handicap
               : INFINITY;
}

static size_t leader(const vc_detector *detector) {
    size_t best = 0;
    for (size_t i = 1; i < VC_N_ASCII_SCHEMES; i++)
        if (standing(detector, i) < standing(detector, best))
            best = i;
    return best;
}

vc_status vc_detector_observe(vc_detector *detector, const char *text, size_t n_bytes,
                              vc_error *err) {
    survey found = survey_text(text, n_bytes);
    if (found.script != VC_SCHEME_AUTO) {
        if (!detector->has_last)
            detector->last = found.script;
        detector->has_last = true;
    } else if (found.marked) {
        detector->n_marked_lines++;
        detector->n_iso_lines += found.iso;
        detector->n_iast_lines += found.iast;
    } else if (found.latin && detector->settled) {
        detector->n_ascii_lines++;
    } else if (found.latin && (detector->n_marked_lines < 2 || !uses_diacritics(detector) ||
                               has_ascii_marks(text, n_bytes))) {
        return weigh(detector, text, sample_of(text, n_bytes), err);
    }
    return VC_OK;
}

/* Words the doubt, if a scheme close behind the chosen one reads this line differently. */
static vc_status doubt(vc_detector *detector, size_t chosen, const reading *first, const char *text,
                       size_t n_bytes, vc_error *err) {
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES && !detector->doubted; i++) {
        if (i == chosen || standing(detector, i) - standing(detector, chosen) > CLOSE)
            continue;
        reading second;
        VC_TRY(read_as(detector, candidates[i].scheme, text, n_bytes, &second, err));
        if (second.literal == first->literal)
            continue;
        const char *name = vc_scheme_name(candidates[chosen].scheme);
        const char *rival = vc_scheme_name(candidates[i].scheme);
        snprintf(detector->doubt, sizeof detector->doubt,
                 "the scheme is ambiguous: read as %s, but it may be %s; choose with --from %s or "
                 "--from %s",
                 name, rival, name, rival);
        detector->doubted = true;
    }
    return VC_OK;
}

/* The scheme for a line with no Sanskrit in it. */
static vc_scheme prevailing(const vc_detector *detector) {
    if (detector->has_last)
        return detector->last;
    return uses_diacritics(detector) ? marked_scheme(detector)
                                     : candidates[leader(detector)].scheme;
}

static vc_status choose_ascii(vc_detector *detector, const char *text, size_t n_bytes,
                              vc_scheme *out, vc_error *err) {
    size_t best = leader(detector);
    *out = candidates[best].scheme;
    bool iast_like = *out == VC_SCHEME_IAST || *out == VC_SCHEME_PLAIN;
    bool marked = uses_diacritics(detector) && (iast_like || !has_ascii_marks(text, n_bytes));
    if (marked)
        *out = marked_scheme(detector);
    bool sure = marked || detector->settled || detector->doubted;
    bool after_indic = vc_scheme_is_indic(prevailing(detector));
    if (sure && !after_indic)
        return VC_OK;
    size_t n_sample = sample_of(text, n_bytes);
    reading first;
    VC_TRY(read_as(detector, *out, text, n_sample, &first, err));
    if (!first.sanskrit && after_indic && n_sample == n_bytes) /* English is no change of script */
        *out = prevailing(detector);
    return first.sanskrit && !sure ? doubt(detector, best, &first, text, n_sample, err) : VC_OK;
}

vc_status vc_detector_choose(vc_detector *detector, const char *text, size_t n_bytes,
                             vc_scheme *out, vc_error *err) {
    survey found = survey_text(text, n_bytes);
    if (found.script != VC_SCHEME_AUTO)
        *out = found.script;
    else if (found.marked)
        *out = marked_scheme(detector);
    else if (found.latin)
        VC_TRY(choose_ascii(detector, text, n_bytes, out, err));
    else
        *out = prevailing(detector);
    detector->last = *out;
    detector->has_last = true;
    return VC_OK;
}

void vc_detector_release(vc_detector *detector) {
    vc_scan_release(&detector->scan);
}

vc_scheme vc_scheme_detect(const char *text, size_t n_bytes) {
    vc_detector detector = {.doubted = true};
    vc_scheme scheme = VC_SCHEME_IAST;
    if (vc_detector_observe(&detector, text, n_bytes, NULL) == VC_OK)
        vc_detector_choose(&detector, text, n_bytes, &scheme, NULL);
    vc_detector_release(&detector);
    return scheme;
}
