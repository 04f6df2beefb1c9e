/* weigh.c - the cost of a line in each ASCII scheme.
 *
 * A cost is in nats: how surprising the typed line is if that scheme is right. The sounds of its
 * reading give a rough one, which rules out most schemes; the lexicon is asked about the rest. */
#include "text/weigh.h"

#include "base/hash.h"
#include "text/rarities.h"
#include "text/sounds.h"
#include "text/survey.h"
#include "text/tokens.h"
#include <math.h>

const vc_ascii_scheme vc_ascii_schemes[VC_N_ASCII_SCHEMES] = {
    {VC_SCHEME_IAST, 0},       {VC_SCHEME_HK, 0.5}, {VC_SCHEME_SLP1, 0.75}, {VC_SCHEME_ITRANS, 1},
    {VC_SCHEME_VELTHUIS, 1.5}, {VC_SCHEME_WX, 2},   {VC_SCHEME_BARAHA, 3},  {VC_SCHEME_PLAIN, 3},
};

enum {
    ODDITY_COST = 7,
    UNREAD_COST = 5,        /* of a letter in a word that the scheme cannot read */
    SIGN_COST = 6,          /* of a sign that another scheme may take for part of a letter */
    INNER_CAPITAL_COST = 8, /* where capitals mean nothing */
    FIRST_CAPITAL_COST = 1,
    RARE_COST = 1,             /* of a spelling that the scheme allows but its users seldom type */
    LOAN_COST = 15,            /* of a letter for a sound that Sanskrit lacks */
    NEEDLESS_RARITY_COST = 10, /* of a line with either, if another scheme has nothing odd in it */
    HOPELESS = 25,             /* behind by its sounds alone, so the lexicon is not asked */
    /* The loss by a long line that is sound only in another scheme: more than two changes. */
    MAX_CLEAR_LOSS = 2 * VC_CHANGE_COST + 10,
    LONG_LINE = 24 /* bytes; a longer line seldom lacks both capitals and other marks */
};

/* What one scheme makes of a line. */
typedef struct {
    double cost;
    uint64_t literal, sets; /* hashes of its letters */
    bool tried, english, sanskrit;
    bool odd;  /* has a letter, a capital or a cluster that the scheme would not write */
    bool rare; /* has a spelling that the scheme allows but its users seldom type */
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

/* Leaves the line's tokens in the weigher's scan. */
static vc_status read_as(vc_weigher *weigher, vc_scheme scheme, const char *text, size_t n_bytes,
                         reading *out, vc_error *err) {
    vc_scan *scan = &weigher->scan;
    const vc_sounds *sounds;
    const vc_alphabet *alphabet;
    size_t n_sure, n_words = 0;
    VC_TRY(vc_sounds_get(&sounds, err));
    VC_TRY(vc_alphabet_get(scheme, &alphabet, err));
    VC_TRY(vc_tokenise(scan, scheme, text, n_bytes, err));
    VC_TRY(vc_judge_words(scan, &n_sure, err));
    *out = (reading){.tried = true};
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
        vc_rarities rarities = vc_rarities_of(scan, token);
        out->cost += (double)(RARE_COST * rarities.n_rare + LOAN_COST * rarities.n_loans);
        out->rare |= rarities.n_rare + rarities.n_loans > 0;
        out->odd |= out->rare;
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
static vc_status fit_tokens(vc_weigher *weigher, double *cost, vc_error *err) {
    vc_scan *scan = &weigher->scan;
    VC_TRY(vc_gather_pieces(scan, err));
    *cost = 0;
    for (size_t i = 0; i < scan->tokens.n; i++)
        if (scan->tokens.at[i].kind == VC_TOKEN_FOREIGN)
            *cost += typing_cost(scan, &scan->tokens.at[i], false);
    for (size_t i = 0; i < scan->pieces.n; i++) {
        double fit = 0;
        if (vc_stretch_is_run(&scan->pieces.at[i]))
            VC_TRY(weigher->fit(weigher->context, scan->pieces.at[i].tape, &fit, err));
        *cost -= fit;
    }
    return VC_OK;
}

static double least(const double costs[VC_N_ASCII_SCHEMES]) {
    double found = INFINITY;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        found = fmin(found, costs[i]);
    return found;
}

/* Adds the lexicon's cost to each that has hope, asking once for those that read alike. */
static vc_status consult_lexicon(vc_weigher *weigher, const char *text, size_t n_bytes,
                                 const reading *readings, double *costs, vc_error *err) {
    double fits[VC_N_ASCII_SCHEMES], bound = least(costs) + HOPELESS;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++) {
        bool plain = vc_ascii_schemes[i].scheme == VC_SCHEME_PLAIN;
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
            VC_TRY(read_as(weigher, vc_ascii_schemes[i].scheme, text, n_bytes, &again, err));
            VC_TRY(fit_tokens(weigher, &fits[i], err));
        }
        costs[i] += fits[i];
    }
    return VC_OK;
}

/* A reading that needs rare spellings must be much the likelier to beat one with nothing odd in it:
 * paSyEtAM is good SLP1, though it is a commoner word as unusual Baraha. */
static void hold_back_rare(const reading *readings, double *costs) {
    bool has_sound = false;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        has_sound |= isfinite(costs[i]) && !readings[i].odd;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        costs[i] += has_sound && readings[i].rare ? NEEDLESS_RARITY_COST : 0;
}

static size_t count_hopeful(const double *costs) {
    size_t count = 0;
    double bound = least(costs) + HOPELESS;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        count += costs[i] <= bound;
    return count;
}

/* Fills in the line's losses. A scheme that was not tried loses as much as `first`, the leader. */
static void set_losses(const double *costs, const reading *readings, size_t first, size_t n_bytes,
                       vc_weighed_line *line) {
    size_t best = 0;
    for (size_t i = 1; i < VC_N_ASCII_SCHEMES; i++)
        best = costs[i] < costs[best] ? i : best;
    line->is_clear = !readings[best].odd;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++) {
        size_t like = readings[i].tried ? i : first;
        bool is_sure = line->is_clear && n_bytes >= LONG_LINE && readings[like].odd;
        line->own.of[i] =
            (float)fmin(costs[like] - costs[best], is_sure ? MAX_CLEAR_LOSS : VC_MAX_LOSS);
    }
}

vc_status vc_weigh_line(vc_weigher *weigher, const char *text, size_t n_bytes,
                        const vc_contenders *contenders, vc_weighed_line *line, bool *sanskrit,
                        vc_error *err) {
    reading readings[VC_N_ASCII_SCHEMES] = {0};
    double costs[VC_N_ASCII_SCHEMES];
    size_t first = contenders->leader;
    bool has_rivals = false, has_words = false;
    *sanskrit = false;
    VC_TRY(read_as(weigher, vc_ascii_schemes[first].scheme, text, n_bytes, &readings[first], err));
    bool all = readings[first].odd || (!vc_is_iast_like(vc_ascii_schemes[first].scheme) &&
                                       n_bytes >= LONG_LINE && !vc_has_ascii_marks(text, n_bytes));
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++) {
        costs[i] = INFINITY;
        if (!(all ? vc_weigher_allows(weigher, i) : contenders->is_running[i]))
            continue;
        if (i != first)
            VC_TRY(read_as(weigher, vc_ascii_schemes[i].scheme, text, n_bytes, &readings[i], err));
        if (readings[i].english)
            return VC_OK;
        has_words |= readings[i].sanskrit;
        has_rivals |= i != first && contenders->is_running[i];
        costs[i] = readings[i].cost;
    }
    if (!has_words)
        return VC_OK;
    if (weigher->fit && (has_rivals || count_hopeful(costs) > 1))
        VC_TRY(consult_lexicon(weigher, text, n_bytes, readings, costs, err));
    else if (!weigher->fit && !readings[0].odd && readings[0].tried)
        costs[0] = least(costs); /* that c is commoner than ch is no reason to doubt good IAST */
    hold_back_rare(readings, costs);
    set_losses(costs, readings, first, n_bytes, line);
    line->is_partial = false;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        line->is_partial |= vc_weigher_allows(weigher, i) && !readings[i].tried;
    *sanskrit = true;
    return VC_OK;
}

vc_status vc_has_sanskrit(vc_weigher *weigher, const char *text, size_t n_bytes, vc_scheme scheme,
                          bool *out, vc_error *err) {
    reading found;
    VC_TRY(read_as(weigher, scheme, text, n_bytes, &found, err));
    *out = found.sanskrit;
    return VC_OK;
}

vc_status vc_schemes_differ(vc_weigher *weigher, const char *text, size_t n_bytes, vc_scheme first,
                            vc_scheme second, bool *out, vc_error *err) {
    reading one, other;
    VC_TRY(read_as(weigher, first, text, n_bytes, &one, err));
    VC_TRY(read_as(weigher, second, text, n_bytes, &other, err));
    *out = one.sanskrit && one.literal != other.literal;
    return VC_OK;
}
