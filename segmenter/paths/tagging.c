#include "segmenter/paths/tagging.h"

#include "segmenter/candidates/taught.h"
#include <math.h>

/* ---- Joints ---- */

/* Whether the word could be a member of a compound, going by the lexicon. */
static bool may_be_member(const vc_lattice *lattice, const vc_candidate *word) {
    const vc_piece *piece = vc_piece_of(lattice, word->last);
    if (piece->rule == VC_NO_RULE)
        return lattice->environment.tape.letters[piece->cut].gap == VC_GAP_HYPHEN;
    return word->profile.member_share || vc_is_given(piece) ||
           (lattice->recall &&
            vc_count_taught_form(lattice->recall->corrections, word->profile.key).n_members > 0) ||
           VC_ROW(vc_layer_of(lattice, piece)->costs, piece->annotation)->phases & VC_PHASE_MEMBER;
}

bool vc_tagging_start(vc_tagging *tagging, const vc_scores *scores, const uint32_t *path,
                      size_t n_words) {
    const vc_lattice *lattice = scores->candidates->lattice;
    const vc_letter *letters = lattice->environment.tape.letters;
    tagging->scores = scores;
    if (!VC_RESIZE(tagging->slots, n_words))
        return false;
    for (size_t i = 0; i < n_words; i++) {
        const vc_candidate *word = &scores->candidates->words.at[path[i]];
        bool is_open = i + 1 < n_words && may_be_member(lattice, word);
        unsigned gap = is_open ? letters[vc_piece_of(lattice, word->last)->cut].gap : VC_GAP_NONE;
        tagging->slots.at[i] = (vc_slot){.word = word,
                                         .pin = vc_pin_of(&scores->pins, path[i]),
                                         .is_open = is_open,
                                         .is_spaced = word->space_after && vc_gap_is_space(gap),
                                         .has_hyphen = vc_gap_is_hyphen(gap)};
    }
    return true;
}

float vc_joint_odds(const vc_tagging *tagging, uint32_t slot) {
    float odds = 0;
    vc_factor_queue queue;
    vc_queue_start(&queue, tagging->scores, tagging);
    vc_queue_add(&queue, (vc_factor){&odds, slot, .kind = VC_FACTOR_JOINT});
    vc_queue_flush(&queue);
    return odds;
}

void vc_tagging_decide_joints(vc_tagging *tagging) {
    for (uint32_t i = 0; i < tagging->slots.n; i++) {
        vc_slot *slot = &tagging->slots.at[i];
        vc_stated_joint stated = slot->pin ? vc_joint_of(slot->pin->word) : VC_JOINT_UNSTATED;
        if (stated == VC_JOINT_STATED_COMPOUND && i + 1 < tagging->slots.n)
            slot->odds = INFINITY;
        else
            slot->odds = slot->is_open && !stated ? vc_joint_odds(tagging, i) : -INFINITY;
        slot->compound = slot->odds > 0;
    }
}

/* ---- Each word's analyses ---- */

static bool is_governing(const vc_candidate *word) {
    return vc_tag_get(word->profile.tag, VC_POS) == VC_VERB &&
           !vc_tag_get(word->profile.tag, VC_CASE);
}

/* A verb usually follows what it governs, so one after the word is preferred. */
static uint32_t nearest_verb(const vc_tagging *tagging, size_t slot) {
    for (int side = 1; side >= -1; side -= 2)
        for (size_t n = 0, at = slot + side; n < VC_VERB_REACH && at < tagging->slots.n;
             n++, at += side)
            if (is_governing(tagging->slots.at[at].word))
                return (uint32_t)at;
    return VC_NO_ID;
}

static bool suits(const vc_evidence *analysis, bool compound) {
    return (vc_tag_get(analysis->tag, VC_CASE) == VC_CPD) == compound;
}

static void move_to(vc_evidence *analyses, size_t from, size_t to) {
    vc_evidence moved = analyses[from];
    memmove(analyses + to + 1, analyses + to, (from - to) * sizeof moved);
    analyses[to] = moved;
}

/* Drops the analyses that both the corpus and the grammar make far rarer than the commonest, and
 * gives the number left. The first one that suits the joint always stays. */
static uint32_t drop_rare(vc_evidence *analyses, size_t n, bool compound) {
    float count = 0, expected = 0;
    for (size_t i = 0; i < n; i++) {
        count = fmaxf(count, analyses[i].count);
        expected = fmaxf(expected, fmaxf(analyses[i].expected, analyses[i].count));
    }
    uint32_t n_kept = 0;
    bool has_suiting = false;
    for (size_t i = 0; i < n; i++) {
        bool is_first_suiting = !has_suiting && suits(&analyses[i], compound);
        bool is_likely = analyses[i].count > VC_LEAST_ANALYSIS_SHARE * count ||
                         analyses[i].expected > VC_LEAST_ANALYSIS_SHARE * expected ||
                         analyses[i].is_users;
        has_suiting |= is_first_suiting;
        if (is_first_suiting || analyses[i].is_taught || (is_likely && n_kept < VC_MOST_SHOWN))
            analyses[n_kept++] = analyses[i];
    }
    return n_kept;
}

/* A noun takes another gender only at the end of a compound. Elsewhere such analyses are dropped,
 * unless the word has no others. Gives the number left. */
static uint32_t drop_other_genders(const vc_lattice *lattice, vc_evidence *analyses, uint32_t n) {
    uint32_t n_kept = 0;
    bool has_own = false;
    for (size_t i = 0; i < n && !has_own; i++)
        has_own = suits(&analyses[i], false) && !vc_is_in_other_gender(lattice, &analyses[i]);
    for (size_t i = 0; has_own && i < n; i++)
        if (analyses[i].is_taught || !vc_is_in_other_gender(lattice, &analyses[i]))
            analyses[n_kept++] = analyses[i];
    return has_own ? n_kept : n;
}

/* Whether the word before is a compound member, or a particle that may be one: a, su, sa, upa. */
static bool follows_member(const vc_slot *slot) {
    unsigned pos = vc_tag_get(slot[-1].word->profile.tag, VC_POS);
    return slot[-1].compound || (slot[-1].is_open && !slot[-1].is_spaced && pos > VC_VERB);
}

/* Moves to the front the analyses that a correction allows, and gives their number. */
static uint32_t put_stated_first(const vc_slot *slot, vc_evidence *analyses) {
    uint32_t n_stated = 0;
    for (size_t i = 0; i < slot->n; i++)
        if (vc_is_as_stated(&analyses[i], slot->pin->word))
            move_to(analyses, i, n_stated++);
    return n_stated;
}

/* Lists a word's analyses, with one that is as a correction states it. */
static bool list_analyses(vc_tagging *tagging, vc_slot *slot) {
    const vc_candidates *candidates = tagging->scores->candidates;
    vc_analyses *all = &tagging->analyses;
    slot->first = (uint32_t)all->list.n;
    slot->is_stated = slot->pin && (*slot->pin->word->lemma || slot->pin->word->tag);
    if (!vc_analyse_word(candidates->lattice, slot->word, vc_text_of(candidates, slot->word),
                         all) ||
        (slot->is_stated && !vc_add_stated(candidates->lattice, slot->pin->word, all, slot->first)))
        return false;
    slot->n = (uint32_t)all->list.n - slot->first;
    return true;
}

static bool fill_slot(vc_tagging *tagging, size_t index) {
    vc_slot *slot = &tagging->slots.at[index];
    const vc_candidates *candidates = tagging->scores->candidates;
    if (!list_analyses(tagging, slot))
        return false;
    if (slot->n == 0 && !VC_PUSH(tagging->analyses.list, (vc_evidence){.lemma = "", .gloss = ""}))
        return false; /* the trellis needs an item even for a word with no analysis */
    vc_evidence *analyses = tagging->analyses.list.at + slot->first;
    if (index == 0 || !follows_member(slot))
        slot->n = drop_other_genders(candidates->lattice, analyses, slot->n);
    slot->n = drop_rare(analyses, slot->n, slot->compound);
    uint32_t n_allowed = slot->is_stated ? put_stated_first(slot, analyses) : slot->n;
    uint32_t n_suiting = 0;
    for (size_t i = 0; i < n_allowed; i++)
        if (suits(&analyses[i], slot->compound))
            move_to(analyses, i, n_suiting++);
    uint32_t n_rivals = n_suiting ? n_suiting : n_allowed ? n_allowed : 1;
    slot->n_rivals = n_rivals < VC_MOST_RIVALS ? n_rivals : VC_MOST_RIVALS;
    tagging->has_choice |= n_rivals > 1;
    slot->has_homonyms = false;
    for (size_t i = 1; i < slot->n_rivals; i++)
        slot->has_homonyms |= analyses[i].lemma_key != analyses[0].lemma_key;
    slot->verb = nearest_verb(tagging, index);
    slot->first_item = index ? slot[-1].first_item + slot[-1].n_rivals : 0;
    return true;
}

enum { PREFETCHED_WORDS = 16 };

static void prefetch_slots(const vc_tagging *tagging, size_t first) {
    const vc_lattice *lattice = tagging->scores->candidates->lattice;
    bool has_more = true;
    for (unsigned link = 0; has_more; link++)
        for (size_t i = first; i < first + PREFETCHED_WORDS && i < tagging->slots.n; i++)
            has_more = vc_prefetch_analyses(lattice, tagging->slots.at[i].word, link);
}

bool vc_tagging_find_analyses(vc_tagging *tagging) {
    vc_analyses_clear(&tagging->analyses);
    tagging->has_choice = false;
    for (size_t i = 0; i < tagging->slots.n; i++) {
        if (i % PREFETCHED_WORDS == 0)
            prefetch_slots(tagging, i);
        if (!fill_slot(tagging, i))
            return false;
    }
    return true;
}

/* ---- The trellis ---- */

/* Queues a word's analyses, unless it has just one, and the transitions to those of the next word.
 */
static void add_factors(vc_tagging *tagging, vc_factor_queue *queue, uint32_t index) {
    const vc_slot *slot = &tagging->slots.at[index];
    for (uint32_t i = 0; i < slot->n_rivals; i++) {
        vc_trellis_item *item = &tagging->trellis.items.at[slot->first_item + i];
        float *links = tagging->trellis.links.at + item->first_link;
        if (slot->n_rivals > 1)
            vc_queue_add(queue, (vc_factor){&item->score, index, slot->first + i,
                                            .kind = VC_FACTOR_ANALYSIS});
        for (uint32_t k = 0; k < item->n_next && slot->n_rivals * item->n_next > 1; k++)
            vc_queue_add(queue, (vc_factor){&links[k], slot->first + i, slot[1].first + k,
                                            .kind = VC_FACTOR_TRANSITION});
    }
}

bool vc_tagging_score_analyses(vc_tagging *tagging, const vc_sequence *sequence) {
    vc_trellis *trellis = &tagging->trellis;
    size_t n_slots = tagging->slots.n;
    tagging->sequence = sequence;
    trellis->items.n = 0;
    for (size_t i = 0; i < n_slots; i++) {
        const vc_slot *slot = &tagging->slots.at[i];
        vc_trellis_item item = {.closes = i + 1 == n_slots, .opening = i ? -INFINITY : 0};
        if (!item.closes) {
            item.first_next = slot[1].first_item;
            item.n_next = slot[1].n_rivals;
        }
        for (size_t k = 0; k < slot->n_rivals; k++)
            if (!VC_PUSH(trellis->items, item))
                return false;
    }
    if (!vc_trellis_link(trellis))
        return false;
    vc_factor_queue queue;
    vc_queue_start(&queue, tagging->scores, tagging);
    for (uint32_t i = 0; i < n_slots; i++)
        add_factors(tagging, &queue, i);
    vc_queue_flush(&queue);
    vc_trellis_sum(trellis);
    return true;
}

/* ---- Probabilities ---- */

/* The analyses that are no rivals share the probability that the joint was decided wrongly. */
static void set_probabilities(const vc_slot *slot, const vc_trellis_item *items,
                              vc_calibration calibration, vc_evidence *analyses) {
    float total = 0, of_rivals = slot->is_stated ? 1 : calibration.coverage;
    for (size_t i = 0; i < slot->n_rivals; i++)
        total += analyses[i].probability =
            slot->n_rivals > 1 ? powf((float)items[i].share, calibration.sharpness) : 1;
    if (slot->n > slot->n_rivals) {
        float of_others =
            slot->is_open && !slot->is_stated ? of_rivals / (1 + expf(fabsf(slot->odds))) : 0;
        vc_share_by_frequency(analyses + slot->n_rivals, slot->n - slot->n_rivals, of_others);
        of_rivals -= of_others;
    }
    for (size_t i = 0; i < slot->n_rivals; i++)
        analyses[i].probability *= of_rivals / total;
}

void vc_tagging_order_analyses(vc_tagging *tagging, vc_calibration calibration) {
    for (const vc_slot *slot = tagging->slots.at; slot < tagging->slots.at + tagging->slots.n;
         slot++) {
        vc_evidence *analyses = tagging->analyses.list.at + slot->first;
        set_probabilities(slot, tagging->trellis.items.at + slot->first_item, calibration,
                          analyses);
        for (size_t i = 1; i < slot->n; i++) {
            if (i >= slot->n_rivals)
                analyses[i].probability = fminf(analyses[i].probability, analyses[0].probability);
            size_t place = i;
            while (place > 0 && analyses[place - 1].probability < analyses[i].probability)
                place--;
            if (place < i)
                move_to(analyses, i, place);
        }
    }
}

void vc_tagging_release(vc_tagging *tagging) {
    VC_VEC_FREE(tagging->slots);
    vc_analyses_release(&tagging->analyses);
    vc_trellis_release(&tagging->trellis);
}
