#include "segmenter/scorers/formation.h"

#include "base/table.h"
#include "segmenter/layer/keys.h"

enum { ADJECTIVE = 1, PARTICIPLE = 2, MEMBER = 4, NEUTER = 8, NOUN = 16 };

/* ---- The table ---- */

/* Copies the next of a cell's words, which are parted by spaces. False at the end of the cell. */
static bool next_word(const char **cell, char out[VC_MAX_WORD]) {
    size_t n_bytes = strcspn(*cell, " ");
    if (n_bytes == 0 || n_bytes >= VC_MAX_WORD)
        return false;
    memcpy(out, *cell, n_bytes);
    out[n_bytes] = '\0';
    *cell += n_bytes + strspn(*cell + n_bytes, " ");
    return true;
}

static bool read_next(const char *cell, vc_formation *out) {
    static const char *const kinds[] = {"adjective", "participle", "member", "neuter", "noun"};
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

/* ---- Scoring ---- */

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
    return pos == VC_ADJ ? ADJECTIVE : verb_form && verb_form != VC_INFINITIVE ? PARTICIPLE : 0;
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
    if (formation->is_ending ? first->n_phonemes < VC_SHORTEST_IN_FORMATION ||
                                   vc_tag_get(first->profile.tag, VC_CASE) != VC_CPD
                             : first->n_phonemes != n || !first->space_before)
        return false;
    return first->n_phonemes >= n &&
           memcmp(vc_text_of(candidates, first) + first->n_phonemes - n, formation->first, n) == 0;
}

/* The row that joins two candidates, or NULL. */
static const vc_formation *formation_of(const vc_formations *all, const vc_candidates *candidates,
                                        const vc_candidate *first, const vc_candidate *next) {
    const vc_lattice *lattice = candidates->lattice;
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

/* The state: by rank, how many ranks up to it have the joint of a formation. */
static const void *count_joints(const vc_scorer *scorer, const vc_candidates *candidates,
                                vc_arena *arena) {
    const vc_lattice *lattice = candidates->lattice;
    const vc_candidate *words = candidates->words.at;
    size_t n_ranks =
        lattice->environment.may_guess ? vc_machine_n_ranks(lattice->environment.tape) : 1;
    uint32_t *n_joints = VC_ARENA_NEW(arena, uint32_t, n_ranks);
    for (size_t i = 0; n_joints && n_ranks > 1 && i < candidates->words.n; i++) {
        const vc_junction *joint = &candidates->junctions.at[words[i].to];
        for (size_t k = 0; k < joint->n_words; k++)
            if (formation_of(scorer->model, candidates, &words[i], &words[joint->first_word + k]))
                n_joints[vc_rank_of(lattice, words[i].to)] = 1;
    }
    for (size_t rank = 1; n_joints && rank < n_ranks; rank++)
        n_joints[rank] += n_joints[rank - 1];
    return n_joints;
}

static bool hides_joint(const vc_lattice *lattice, const uint32_t *n_joints,
                        const vc_candidate *word) {
    return word->origin == VC_GUESSED &&
           n_joints[vc_rank_of(lattice, word->to) - 1] > n_joints[vc_rank_of(lattice, word->from)];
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

static bool is_favoured(const vc_formations *all, const vc_candidates *candidates,
                        const vc_factor *pair) {
    if (pair->first == VC_NO_ID || pair->second == VC_NO_ID)
        return false;
    const vc_candidate *first = &candidates->words.at[pair->first];
    const vc_candidate *next = &candidates->words.at[pair->second];
    const vc_formation *formation = formation_of(all, candidates, first, next);
    return formation && (!formation->needs_guess || is_one_guess(candidates, first, next));
}

/* The rarest parts need the wider beam, so formations are sought only where guesses were tried. */
static void score_formation(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    const vc_candidates *candidates = batch->candidates;
    for (size_t i = 0; candidates->lattice->environment.may_guess && i < batch->n; i++) {
        const vc_factor *factor = &batch->at[i];
        if (factor->kind == VC_FACTOR_PAIR && is_favoured(scorer->model, candidates, factor))
            *factor->value += VC_FORMATION_BONUS;
        else if (factor->kind == VC_FACTOR_WORD &&
                 hides_joint(candidates->lattice, state, &candidates->words.at[factor->first]))
            *factor->value -= VC_HIDDEN_FORMATION_PENALTY;
    }
}

vc_scorer vc_formation_scorer(vc_formations *formations) {
    return (vc_scorer){.kinds = VC_FACTOR_WORD | VC_FACTOR_PAIR,
                       .prepare = count_joints,
                       .score = score_formation,
                       .model = formations};
}
