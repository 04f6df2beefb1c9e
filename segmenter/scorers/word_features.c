/* word_features.c - the features by which the ranking model scores a word, and two in a row. */
#include "segmenter/scorers/features.h"

#include "segmenter/candidates/formations.h"
#include "segmenter/layer/keys.h"

/* Levels of count (vc_level): 2 and 32 tokens. A rarer form or lemma gets no weight of its own,
 * alone or in a pair, since that would only learn the training sentences by heart. */
enum { NAMED_LEVEL = VC_LEVEL_OF_ONE + 2, COMMON_LEVEL = VC_LEVEL_OF_ONE + 10 };

enum { MARGIN = 8 }; /* pauses before the tape's letters; twice as many follow */

static unsigned at_most(size_t value, unsigned limit) {
    return value < limit ? (unsigned)value : limit;
}

static bool is_consonant(char phoneme) {
    return vc_phoneme_code(phoneme) >= vc_phoneme_code('k');
}

/* Whether a word that is seldom a compound member has no space after it, though it could. */
static bool runs_on(const vc_lattice *lattice, const vc_candidate *word) {
    const vc_rule *rule = vc_rule_of(lattice, vc_piece_of(lattice, word->last));
    return !word->space_after && word->profile.member_share < 2 && rule &&
           rule->split != VC_NO_SPLIT;
}

const void *vc_gather_tape_facts(const vc_candidates *candidates, vc_arena *arena) {
    enum { SPACE = 0x80 };
    const vc_lattice *lattice = candidates->lattice;
    vc_tape tape = lattice->environment.tape;
    vc_tape_facts *facts = VC_ARENA_NEW(arena, vc_tape_facts, 1);
    uint8_t *letters = VC_ARENA_NEW(arena, uint8_t, tape.n_letters + 3 * MARGIN);
    if (!facts || !letters)
        return NULL;
    memset(letters, VC_PAUSE, tape.n_letters + 3 * MARGIN);
    facts->letters = letters + MARGIN;
    size_t n_stretches = 1;
    for (size_t i = 0; i < tape.n_letters; i++) {
        bool space = vc_gap_is_space(tape.letters[i].gap);
        letters[MARGIN + i] =
            (uint8_t)(vc_phoneme_code(tape.letters[i].phoneme) | (space ? SPACE : 0));
        n_stretches += space;
        facts->has_space_after_consonant |= space && is_consonant(tape.letters[i - 1].phoneme);
    }
    facts->setting =
        vc_has_large_corpus(lattice->machine->layers[0]->summary.at) + 2u * lattice->is_plain;
    size_t mean = tape.n_letters / n_stretches;
    facts->spacing = (mean > 6) + (mean > 9) + (mean > 14);
    for (size_t i = 0; i < candidates->best_words.n; i++) {
        const vc_candidate *word = &candidates->words.at[candidates->best_words.at[i]];
        const vc_rule *rule = vc_rule_of(lattice, vc_piece_of(lattice, word->last));
        facts->n_unjoined = at_most(facts->n_unjoined + (rule && rule->kind == VC_RULE_SPACED), 3);
        facts->n_run_together = at_most(facts->n_run_together + runs_on(lattice, word), 2);
    }
    return facts;
}

/* ---- Words ---- */

/* The word's first n phonemes, as one number. */
static uint64_t head_of(const char *text, size_t n_phonemes, size_t n) {
    uint32_t letters = 0;
    for (size_t i = 0; i < n && i < n_phonemes; i++)
        letters = letters << 6 | vc_phoneme_code(text[i]);
    return letters;
}

static unsigned last_of(const vc_candidate *word) {
    return word->tail % (1u << 6);
}

/* n letters of the tape from `offset` past `position`. */
static uint64_t context_at(const vc_tape_facts *facts, size_t position, int offset, unsigned n) {
    uint64_t letters;
    memcpy(&letters, facts->letters + position + offset, sizeof letters);
    return letters & (((uint64_t)1 << 8 * n) - 1);
}

static void add_class_features(const vc_tape_facts *facts, const vc_candidate *word,
                               vc_features *out) {
    const vc_profile *profile = &word->profile;
    uint64_t origin = word->origin, length = at_most(word->n_phonemes, 14);
    uint64_t gaps = (uint64_t)word->space_before << 4 | word->space_after;
    uint64_t rarity = origin == VC_ATTESTED ? profile->count_level : profile->expected_level;
    uint64_t kind = origin << 8 | rarity / 4;
    vc_feature(out, VC_F_COUNTS, vc_pack(0, origin, rarity / 2, profile->lemma_level / 2));
    vc_feature(out, VC_F_EXPECTED, vc_pack(0, origin, rarity, gaps));
    vc_feature(out, VC_F_LENGTH, vc_pack(0, 0, length, gaps) | kind << 16);
    vc_feature(out, VC_F_LEMMA_LENGTH, vc_pack(0, origin, profile->lemma_level / 3, length));
    vc_feature(out, VC_F_TAG, (uint64_t)profile->tag << 16 | origin << 8 | word->space_after);
    vc_feature(out, VC_F_TAG_EXPECTED,
               kind << 24 | (uint64_t)vc_class_of(word->shape) << 8 | word->space_before);
    vc_feature(out, VC_F_MEMBER, vc_pack(0, 0, profile->member_share, gaps) | kind << 16);
    vc_feature(out, VC_F_SPACING,
               (uint64_t)vc_class_of(word->shape) << 16 | facts->spacing << 8 | gaps);
    vc_feature(out, VC_F_COST, vc_pack(0, facts->setting, origin, at_most((size_t)word->cost, 40)));
    vc_feature(out, VC_F_SETTING, vc_pack(facts->setting, origin, profile->lemma_level / 4, gaps));
}

static void add_guess_features(const vc_tape_facts *facts, const vc_candidate *word,
                               vc_features *out) {
    size_t cost_per_letter = (size_t)(4 * word->cost / (float)word->n_phonemes);
    vc_feature(out, VC_F_GUESS_SPELLING,
               vc_pack(0, 0, at_most(word->n_phonemes, 14) / 3, at_most(cost_per_letter, 30)));
    vc_feature(out, VC_F_GUESS_LENGTH,
               vc_pack(0, 0, facts->setting, at_most(word->n_phonemes, 30)));
    if (word->hides_formation)
        vc_feature(out, VC_F_GUESS_HIDES, 0);
    if (word->is_misspelt)
        vc_feature(out, VC_F_GUESS_MISSPELT, 0);
}

/* A member is likely before a typed hyphen, and an unknown word likely fills the room up to one. */
static void add_hyphen_features(const vc_candidates *candidates, const vc_candidate *word,
                                vc_features *out) {
    const vc_environment *environment = &candidates->lattice->environment;
    size_t start = candidates->junctions.at[word->from].start;
    size_t end = vc_piece_of(candidates->lattice, word->last)->cut;
    unsigned before = environment->tape.letters[start].gap,
             after = environment->tape.letters[end].gap;
    unsigned n_broken =
        (start > 0 && before == VC_GAP_NONE && environment->hyphens.at[start].is_in_part) +
        (after == VC_GAP_NONE && environment->hyphens.at[end].is_in_part);
    vc_feature(out, VC_F_HYPHEN, vc_pack(0, 0, word->origin == VC_GUESSED, n_broken));
    if (vc_gap_is_hyphen(after))
        vc_feature(out, VC_F_HYPHEN,
                   vc_pack(1, after, word->origin == VC_GUESSED, word->profile.member_share > 0));
}

static void add_rule_features(const vc_lattice *lattice, const vc_tape_facts *facts,
                              const vc_candidate *word, vc_features *out) {
    const vc_piece *piece = vc_piece_of(lattice, word->last);
    vc_rule_keys keys =
        piece->rule == VC_NO_RULE ? (vc_rule_keys){0} : lattice->machine->joints.keys[piece->rule];
    uint64_t rule = keys.rule,
             sutra = (uint64_t)keys.sutra << 24 | (uint64_t)word->space_after << 20;
    vc_feature(out, VC_F_RULE, rule << 8 | word->space_after);
    vc_feature(out, VC_F_SUTRA, sutra | word->origin);
    bool is_run_on = runs_on(lattice, word);
    if (!word->space_after) {
        unsigned n_others =
            facts->n_run_together - (is_run_on && word->is_on_best_path && facts->n_run_together);
        bool is_after_consonant =
            piece->cut > 0 &&
            is_consonant(lattice->environment.tape.letters[piece->cut - 1].phoneme);
        vc_feature(out, VC_F_STYLE,
                   vc_pack(facts->has_space_after_consonant << 2 | facts->spacing, n_others,
                           is_run_on << 1 | is_after_consonant, word->profile.member_share / 2));
    }
    vc_feature(out, VC_F_UNJOINED, sutra | facts->n_unjoined);
    /* Where the rule drops the next word's vowel and leaves no avagraha, the letter that follows
     * shows how likely that is: no word begins as the stu of saṅgostu does. */
    const vc_rule *joint = vc_rule_of(lattice, piece);
    if (joint && joint->split == joint->n_result)
        vc_feature(out, VC_F_ELISION, sutra | context_at(facts, piece->cut, 0, 1));
    vc_feature(out, VC_F_SUTRA_TAG, sutra | vc_class_of(word->shape));
    vc_feature(out, VC_F_JOINT_RIGHT, vc_combine(rule, context_at(facts, piece->cut, -1, 5)));
}

/* 0 unless both are declined; then 1, 2 if they can share a case and number, 3 if a gender too. */
static unsigned agreement_between(const vc_profile *left, const vc_profile *right) {
    uint32_t shared = left->agreement & right->agreement;
    bool agrees = shared & VC_AGREE_CASE_AND_NUMBER;
    return ((left->agreement != 0) & (right->agreement != 0)) + agrees +
           (agrees & (shared > VC_AGREE_CASE_AND_NUMBER));
}

/* Sandhi often leaves only a word's ending in doubt. These features hold it against the inflected
 * words round it on the best path by frequency. */
static void add_neighbours(const vc_candidates *candidates, const vc_candidate *word,
                           vc_features *out) {
    enum { INFLECTION = UINT16_MAX - VC_SHAPE_POS, REACH = VC_NEIGHBOUR_REACH };
    const vc_lattice *lattice = candidates->lattice;
    uint64_t own = word->shape & INFLECTION, n_agreeing[2] = {0};
    size_t n_before = word->n_best_before, n_after = 0;
    for (size_t i = n_before > REACH ? n_before - REACH : 0;
         i < candidates->best_words.n && n_after < REACH; i++) {
        const vc_candidate *other = &candidates->words.at[candidates->best_words.at[i]];
        if (i >= n_before && vc_rank_of(lattice, other->from) < vc_rank_of(lattice, word->to))
            continue;
        n_after += i >= n_before;
        if (!(other->shape & VC_SHAPE_NUMBER))
            continue;
        vc_feature(out, VC_F_NEIGHBOUR,
                   own << 24 | (uint64_t)(other->shape & INFLECTION) << 8 | other->has_variant);
        n_agreeing[other->has_variant] += agreement_between(&word->profile, &other->profile) == 3;
    }
    vc_feature(out, VC_F_NEIGHBOUR_AGREEMENT,
               (own & (VC_SHAPE_CASE | VC_SHAPE_NUMBER)) << 16 | at_most(n_agreeing[0], 3) << 8 |
                   at_most(n_agreeing[1], 2));
}

void vc_word_features(const vc_candidates *candidates, const vc_tape_facts *facts,
                      const vc_candidate *word, vc_features *out) {
    const vc_profile *profile = &word->profile;
    const char *text = vc_text_of(candidates, word);
    uint64_t origin = word->origin, gaps = (uint64_t)word->space_before << 1 | word->space_after;
    add_class_features(facts, word, out);
    add_rule_features(candidates->lattice, facts, word, out);
    if (origin == VC_GUESSED)
        add_guess_features(facts, word, out);
    if (candidates->lattice->environment.hyphens.n)
        add_hyphen_features(candidates, word, out);
    if (word->has_variant)
        add_neighbours(candidates, word, out);
    uint64_t rarity = origin * 2 + (profile->count_level > COMMON_LEVEL);
    vc_feature(out, VC_F_HEAD,
               head_of(text, word->n_phonemes, 2) << 8 | rarity << 1 | word->space_before);
    vc_feature(out, VC_F_TAIL, (uint64_t)word->tail << 8 | rarity << 1 | word->space_after);
    if (profile->count_level >= NAMED_LEVEL)
        vc_feature(out, VC_F_FORM_GAPS, (uint64_t)profile->key << 8 | gaps);
    if (profile->lemma_level && origin != VC_GUESSED) {
        vc_feature(out, VC_F_LEMMA,
                   (uint64_t)profile->lemma_key << 8 | (profile->lemma_level >= NAMED_LEVEL));
        vc_feature(out, VC_F_LEMMA_GAPS,
                   (uint64_t)profile->lemma_key << 8 | gaps << 1 | (profile->member_share > 3));
    }
    if (origin == VC_COMPOSED || origin == VC_COINED)
        vc_feature(out, VC_F_PREVERB,
                   head_of(text, word->n_phonemes,
                           at_most(vc_piece_of(candidates->lattice, word->first)->n_body + 1, 5))
                           << 8 |
                       origin);
}

/* ---- Pairs ---- */

/* The corpus keeps some compounds whole and splits others. Where one candidate covers the same
 * letters as the pair, these features set how often the corpus has it against how often the pair.
 */
static void add_whole_word(const vc_candidates *candidates, const vc_candidate *left,
                           const vc_candidate *right, uint64_t lemmas, uint64_t forms,
                           vc_features *out) {
    const vc_junction *from = &candidates->junctions.at[left->from];
    const vc_candidate *whole = candidates->words.at + from->first_word,
                       *end = whole + from->n_words;
    while (whole < end && (whole->to != right->to || last_of(whole) != last_of(right)))
        whole++;
    if (whole == end)
        return;
    uint64_t level = whole->profile.lemma_level, rough = (uint64_t)whole->origin << 8 | level / 4;
    vc_feature(out, VC_F_PAIR_WHOLE,
               vc_pack(whole->origin, level / 2, lemmas, forms) << 1 |
                   vc_has_large_corpus(candidates->lattice->machine->layers[0]->summary.at));
    vc_feature(out, VC_F_PAIR_WHOLE_RARITY,
               rough << 24 | vc_pack(0, whole->shape & VC_SHAPE_POS, left->profile.lemma_level / 5,
                                     right->profile.lemma_level / 5));
    vc_feature(out, VC_F_PAIR_WHOLE_LEFT, (uint64_t)left->profile.key << 16 | rough);
    vc_feature(out, VC_F_PAIR_WHOLE_RIGHT, (uint64_t)right->profile.lemma_key << 16 | rough);
}

static unsigned gap_after(const vc_candidates *candidates, const vc_candidate *word) {
    const vc_lattice *lattice = candidates->lattice;
    return lattice->environment.tape.letters[vc_piece_of(lattice, word->last)->cut].gap;
}

/* Sanskrit often follows a stem with itself or its negation: dine dine, dharma-adharma. Where the
 * letters after a word repeat its stem, this says how the next word takes them. */
static void add_repetition(const vc_candidates *candidates, const vc_candidate *left,
                           const vc_candidate *right, vc_features *out) {
    enum { SHORTEST_STEM = 3, LONGEST_PRIVATIVE = 2 };
    vc_tape tape = candidates->lattice->environment.tape;
    const char *stem = vc_text_of(candidates, left);
    size_t cut = vc_piece_of(candidates->lattice, left->last)->cut, n_stem = left->n_phonemes - 1;
    for (size_t at = cut;
         n_stem >= SHORTEST_STEM && at <= cut + LONGEST_PRIVATIVE && at + n_stem <= tape.n_letters;
         at++) {
        size_t n_same = 0;
        while (n_same < n_stem && tape.letters[at + n_same].phonemes & vc_phoneme_bit(stem[n_same]))
            n_same++;
        if (n_same < n_stem)
            continue;
        const char *next = vc_text_of(candidates, right);
        bool is_privative = *next == 'a' && right->n_phonemes <= LONGEST_PRIVATIVE;
        bool holds_stem = vc_piece_of(candidates->lattice, right->last)->cut >= at + n_stem;
        vc_feature(out, VC_F_PAIR_REPEATS,
                   vc_pack(0, left->profile.member_share > 3, *next == 'a',
                           is_privative << 1 | holds_stem));
        return;
    }
}

void vc_pair_features(const vc_candidates *candidates, const vc_tape_facts *facts,
                      const vc_factor *pair, vc_features *out) {
    const vc_candidate *left = vc_word_or_pause(candidates, pair->first);
    const vc_candidate *right = vc_word_or_pause(candidates, pair->second);
    const vc_profile *a = &left->profile, *b = &right->profile;
    uint64_t space = left->space_after, forms = pair->form_level, lemmas = pair->lemma_level;
    uint64_t class_a = vc_class_of(left->shape), class_b = vc_class_of(right->shape);
    uint64_t has_corpus = facts->setting & 1;
    vc_feature(out, VC_F_PAIR_FORMS,
               vc_pack(has_corpus, forms, (a->count_level + b->count_level) / 3u, space));
    vc_feature(out, VC_F_PAIR_LEMMAS,
               vc_pack(lemmas, a->lemma_level / 4, b->lemma_level / 4, has_corpus << 1 | space));
    vc_feature(out, VC_F_PAIR_BOTH,
               vc_pack(forms, lemmas, a->member_share / 2, has_corpus << 1 | space));
    vc_feature(out, VC_F_PAIR_TAGS,
               (uint64_t)left->shape << 24 | (uint64_t)right->shape << 8 | space);
    vc_feature(out, VC_F_PAIR_CLASSES, class_a << 24 | class_b << 8 | space);
    vc_feature(out, VC_F_PAIR_AGREEMENT,
               vc_pack(left->shape & VC_SHAPE_POS, right->shape & VC_SHAPE_POS,
                       agreement_between(a, b), space));
    if (!space) {
        vc_feature(out, VC_F_PAIR_FRAGMENTS,
                   vc_pack(left->origin << 4 | right->origin, at_most(left->n_phonemes, 6),
                           at_most(right->n_phonemes, 6), lemmas > 2));
        vc_feature(out, VC_F_PAIR_RARITY,
                   vc_pack(a->lemma_level / 5, b->lemma_level / 5, a->member_share / 4,
                           left->space_before << 4 | right->space_after));
    }
    if (!space && right != &vc_pause) {
        add_whole_word(candidates, left, right, lemmas, forms, out);
        add_repetition(candidates, left, right, out);
        if (vc_is_formation(candidates, left, right)) {
            vc_feature(out, VC_F_PAIR_FORMATION, 0);
            vc_feature(out, VC_F_PAIR_FORMATION, 1 + (left->n_phonemes < VC_SHORTEST_IN_FORMATION));
        }
    }
    if (left->origin == VC_GUESSED || right->origin == VC_GUESSED)
        vc_feature(out, VC_F_PAIR_GUESSES,
                   vc_pack(facts->setting, left->origin, right->origin,
                           left == &vc_pause ? VC_GAP_SPACE : gap_after(candidates, left)));
    if (lemmas > 2)
        vc_feature(out, VC_F_PAIR_NAMED,
                   vc_combine(a->lemma_key, (uint64_t)b->lemma_key << 1 | space));
    if (a->count_level >= COMMON_LEVEL)
        vc_feature(out, VC_F_PAIR_FORM_TAG,
                   vc_combine(a->key, (uint64_t)right->shape << 1 | space));
    if (b->count_level >= COMMON_LEVEL)
        vc_feature(out, VC_F_PAIR_TAG_FORM, vc_combine(b->key, (uint64_t)left->shape << 1 | space));
}
