#include "segmenter/candidates/formations.h"

#include "base/list.h"
#include "base/table.h"
#include "segmenter/layer/keys.h"

enum { ADJECTIVE = 1, PARTICIPLE = 2, MEMBER = 4, NEUTER = 8, NOUN = 16, RARE_ADJECTIVE = 32 };

/* ---- The table ---- */

/* Copies the next of a cell's words, which are parted by spaces. False at the end of the cell. */
static bool next_word(const char **cell, char out[VC_MAX_WORD]) {
    size_t n_bytes;
    const char *item = vc_next_item(cell, &n_bytes);
    if (!item || n_bytes >= VC_MAX_WORD)
        return false;
    memcpy(out, item, n_bytes);
    out[n_bytes] = '\0';
    return true;
}

static bool read_next(const char *cell, vc_formation *out) {
    static const char *const kinds[] = {"adjective", "participle", "member",
                                        "neuter",    "noun",       "rare-adjective"};
    char word[VC_MAX_WORD], lemma[VC_MAX_WORD];
    while (next_word(&cell, word)) {
        size_t kind = 0;
        while (kind < VC_COUNT(kinds) && strcmp(kinds[kind], word) != 0)
            kind++;
        if (kind < VC_COUNT(kinds))
            out->kinds |= 1u << kind;
        else if (*word == '=' && out->n_lemmas < VC_MOST_NEXT_LEMMAS &&
                 vc_from_iast(word + 1, lemma, sizeof lemma))
            out->lemma_keys[out->n_lemmas++] = vc_lemma_key(lemma, false);
        else
            return false;
    }
    return out->kinds || out->n_lemmas;
}

static vc_status read_row(void *context, const vc_row *row, vc_error *err) {
    vc_formations *all = context;
    vc_formation formation = {.needs_guess = strcmp(row->cells[2], "guess") == 0};
    if (!read_next(row->cells[1], &formation) ||
        (!formation.needs_guess && strcmp(row->cells[2], "any") != 0))
        return vc_fail(err, VC_ERR_FORMAT, "expected kinds or lemmas, and then guess or any");
    char word[VC_MAX_WORD];
    for (const char *cell = row->cells[0]; next_word(&cell, word);) {
        formation.is_ending = *word == '-' || *word == '*';
        if (all->n == VC_MOST_FORMATIONS ||
            !vc_from_iast(word + formation.is_ending, formation.first, sizeof formation.first))
            return vc_fail(err, VC_ERR_FORMAT, "expected short forms in IAST, at most %d in all",
                           VC_MOST_FORMATIONS);
        formation.n_first = (uint8_t)strlen(formation.first);
        all->at[all->n++] = formation;
    }
    return VC_OK;
}

vc_status vc_formations_read(vc_formations *out, vc_error *err) {
    out->n = 0;
    return vc_table_read("grammar/formations.tsv", read_row, out, err);
}

/* ---- Matching ---- */

static unsigned kinds_of(const vc_candidate *word) {
    vc_tag tag = word->profile.tag;
    unsigned pos = vc_tag_get(tag, VC_POS), case_ = vc_tag_get(tag, VC_CASE);
    if (word->n_phonemes < VC_SHORTEST_IN_FORMATION)
        return 0;
    if (pos == VC_NOUN) {
        uint32_t neuter =
            vc_agreement_of(VC_FIELD_VALUE(VC_CASE, VC_ACC) | VC_FIELD_VALUE(VC_NUMBER, VC_SING) |
                            VC_FIELD_VALUE(VC_GENDER, VC_NEUT));
        return NOUN | (case_ == VC_CPD ? MEMBER : 0) |
               ((word->profile.agreement & neuter) == neuter ? NEUTER : 0);
    }
    unsigned verb_form = vc_tag_get(tag, VC_VERB_FORM);
    if (pos == VC_ADJ)
        return ADJECTIVE | (word->origin == VC_GENERATED ? RARE_ADJECTIVE : 0);
    return verb_form && verb_form != VC_INFINITIVE ? PARTICIPLE : 0;
}

static bool fits_next(const vc_formation *formation, const vc_candidate *next, unsigned kinds) {
    bool fits = formation->kinds & kinds;
    for (size_t i = 0; i < formation->n_lemmas; i++)
        fits |= formation->lemma_keys[i] == next->profile.lemma_key;
    return fits;
}

static bool fits_first(const vc_formation *formation, const vc_candidates *candidates,
                       const vc_candidate *first) {
    size_t n = formation->n_first;
    if (formation->is_ending ? first->n_phonemes < VC_SHORTEST_FIRST_STEM ||
                                   vc_tag_get(first->profile.tag, VC_CASE) != VC_CPD
                             : first->n_phonemes != n || !first->space_before)
        return false;
    return first->n_phonemes >= n &&
           memcmp(vc_text_of(candidates, first) + first->n_phonemes - n, formation->first, n) == 0;
}

/* A quick test that spares most pairs the rows: a form is a particle, and an ending a member's. */
static bool may_begin(const vc_candidate *first) {
    return vc_tag_get(first->profile.tag, VC_CASE) == VC_CPD
               ? first->n_phonemes >= VC_SHORTEST_FIRST_STEM || first->space_before
               : first->space_before && first->n_phonemes <= VC_LONGEST_FIRST;
}

/* The row that joins two candidates, or NULL. */
static const vc_formation *formation_of(const vc_candidates *candidates, const vc_candidate *first,
                                        const vc_candidate *next) {
    const vc_lattice *lattice = candidates->lattice;
    const vc_formations *all = candidates->formations;
    if (first->origin == VC_GUESSED || next->origin > VC_COMPOSED ||
        vc_gap_is_space(
            lattice->environment.tape.letters[vc_piece_of(lattice, first->last)->cut].gap))
        return NULL;
    unsigned kinds = kinds_of(next);
    for (const vc_formation *formation = all->at; formation < all->at + all->n; formation++)
        if (fits_next(formation, next, kinds) && fits_first(formation, candidates, first))
            return formation;
    return NULL;
}

/* Whether the only word that covers just the letters of the two is an unknown one. */
static bool is_one_guess(const vc_candidates *candidates, const vc_candidate *first,
                         const vc_candidate *next) {
    const vc_junction *from = &candidates->junctions.at[first->from];
    const vc_candidate *word = candidates->words.at + from->first_word;
    bool has_guess = false;
    for (size_t i = 0; i < from->n_words; i++, word++) {
        if (word->to == next->to && word->origin != VC_GUESSED)
            return false;
        has_guess |= word->to == next->to;
    }
    return has_guess;
}

bool vc_is_formation(const vc_candidates *candidates, const vc_candidate *first,
                     const vc_candidate *next) {
    const vc_formation *formation = candidates->lattice->environment.may_guess && may_begin(first)
                                        ? formation_of(candidates, first, next)
                                        : NULL;
    return formation && (!formation->needs_guess || is_one_guess(candidates, first, next));
}

/* Notes a formation. If a path through it is in the beam, the unknown words that cover just its
 * letters are displaced, and so will be those that begin inside its first stem and cross its joint.
 */
static void note_formation(vc_candidates *candidates, const vc_candidate *first,
                           const vc_candidate *next) {
    const vc_junction *from = &candidates->junctions.at[first->from];
    uint32_t joint = vc_rank_of(candidates->lattice, first->to);
    candidates->n_formed.at[joint] = 1;
    if (!(first->before + next->after > candidates->lattice->best - VC_BEAM))
        return;
    vc_candidate *word = candidates->words.at + from->first_word;
    for (size_t i = 0; i < from->n_words; i++, word++)
        word->is_displaced |=
            word->origin == VC_GUESSED && word->to == next->to && word->tail == next->tail;
    for (uint32_t rank = vc_rank_of(candidates->lattice, first->from) + 1; rank < joint; rank++)
        candidates->joints.at[rank] = joint;
}

static void note_formations(vc_candidates *candidates) {
    const vc_candidate *words = candidates->words.at;
    memset(candidates->n_formed.at, 0, candidates->n_formed.n * sizeof(uint32_t));
    memset(candidates->joints.at, 0, candidates->joints.n * sizeof(uint32_t));
    for (const vc_candidate *word = words; word < words + candidates->words.n; word++) {
        const vc_junction *joint = &candidates->junctions.at[word->to];
        for (size_t k = 0, n = may_begin(word) ? joint->n_words : 0; k < n; k++)
            if (formation_of(candidates, word, &words[joint->first_word + k]))
                note_formation(candidates, word, &words[joint->first_word + k]);
    }
    for (size_t rank = 1; rank < candidates->n_formed.n; rank++)
        candidates->n_formed.at[rank] += candidates->n_formed.at[rank - 1];
}

bool vc_mark_hidden_formations(vc_candidates *candidates) {
    const vc_lattice *lattice = candidates->lattice;
    vc_candidate *word = candidates->words.at, *end = word + candidates->words.n;
    while (word < end && word->origin != VC_GUESSED)
        word++;
    if (word == end)
        return true;
    size_t n_ranks = vc_machine_n_ranks(lattice->environment.tape);
    if (!VC_RESIZE(candidates->n_formed, n_ranks) || !VC_RESIZE(candidates->joints, n_ranks))
        return false;
    note_formations(candidates);
    for (; word < end; word++) {
        if (word->origin != VC_GUESSED)
            continue;
        uint32_t from = vc_rank_of(lattice, word->from), to = vc_rank_of(lattice, word->to);
        word->hides_formation = candidates->n_formed.at[to - 1] > candidates->n_formed.at[from];
        word->is_displaced |= candidates->joints.at[from] && candidates->joints.at[from] < to;
    }
    return true;
}
