#include "segmenter/scores/pins.h"

/* A candidate that goes on with a correction's words. */
typedef struct vc_chain_link {
    uint32_t candidate, before; /* the link of the word before, or VC_NO_ID */
    uint32_t distance;          /* of the first word from where it was expected, in letters */
} chain_link;

typedef struct {
    vc_pins *pins;
    const vc_candidates *candidates;
    const vc_word_edges *edges;
    const bool *is_barred;
} placing;

static bool has_edge_in(const vc_word_edges *edges, vc_edge_range range) {
    for (size_t i = range.first; i <= range.last; i++)
        if (edges->at[i])
            return true;
    return false;
}

void vc_drop_inner_occurrences(vc_recall *recall, const vc_word_edges *edges) {
    size_t n_kept = 0;
    for (size_t i = 0; i < recall->occurrences.n; i++) {
        const vc_occurrence *found = &recall->occurrences.at[i];
        if ((found->correction->has_before || has_edge_in(edges, found->start)) &&
            (found->correction->has_after || has_edge_in(edges, found->end)))
            recall->occurrences.at[n_kept++] = *found;
    }
    recall->occurrences.n = n_kept;
}

/* ---- Finding a correction's words among the candidates ---- */

static uint32_t position_of(const vc_candidates *candidates, const vc_candidate *word) {
    return vc_cell_position(candidates->lattice->graph->cells[word->from].data);
}

/* The first candidate whose cell is at a position or past it. */
static size_t first_at(const vc_candidates *candidates, uint32_t position) {
    size_t first = 0;
    for (size_t end = candidates->words.n; first < end;) {
        size_t middle = (first + end) / 2;
        if (position_of(candidates, &candidates->words.at[middle]) < position)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

static bool is_edge(const placing *job, vc_edge_range range, size_t letter) {
    size_t n_letters = job->edges->n - 1;
    letter = letter < n_letters ? letter : n_letters;
    return range.first <= letter && letter <= range.last && job->edges->at[letter];
}

/* A cell's position is past the first letter of the word that begins there. */
static bool start_chains(const placing *job, const vc_occurrence *found) {
    const vc_candidates *candidates = job->candidates;
    uint32_t expected = found->first_letter + 1, reach = VC_BRACE_SLACK + 1;
    for (size_t i = first_at(candidates, expected > reach ? expected - reach : 0);
         i < candidates->words.n; i++) {
        const vc_candidate *word = &candidates->words.at[i];
        const vc_junction *from = &candidates->junctions.at[word->from];
        uint32_t position = position_of(candidates, word);
        if (position > expected + reach)
            break;
        if (word->profile.key != vc_word_of(found, 0)->form_key ||
            !(found->correction->has_before ||
              is_edge(job, found->start, from->is_start ? 0 : from->start) ||
              is_edge(job, found->start, position - 1)))
            continue;
        uint32_t distance = position > expected ? position - expected : expected - position;
        if (!VC_PUSH(job->pins->links, (chain_link){(uint32_t)i, VC_NO_ID, distance}))
            return false;
    }
    return true;
}

/* Extends the links from `first` on by a word. Of two ways to one candidate, the nearer stays. */
static bool extend_chains(const placing *job, size_t first, uint32_t form_key) {
    vc_pins *pins = job->pins;
    const vc_candidate *words = job->candidates->words.at;
    for (size_t i = first, end = pins->links.n; i < end; i++) {
        chain_link link = pins->links.at[i];
        const vc_junction *to = &job->candidates->junctions.at[words[link.candidate].to];
        for (uint32_t next = to->first_word; next < to->first_word + to->n_words; next++) {
            if (words[next].profile.key != form_key)
                continue;
            size_t same = end;
            while (same < pins->links.n && pins->links.at[same].candidate != next)
                same++;
            chain_link longer = {next, (uint32_t)i, link.distance};
            if (same == pins->links.n && !VC_PUSH(pins->links, longer))
                return false;
            if (link.distance < pins->links.at[same].distance)
                pins->links.at[same] = longer;
        }
        if (!vc_budget_work(to->n_words))
            return false;
    }
    return true;
}

/* The nearest of the links from `first` on that ends where the correction does, or VC_NO_ID. */
static uint32_t best_chain(const placing *job, const vc_occurrence *found, size_t first) {
    const chain_link *links = job->pins->links.at;
    uint32_t best = VC_NO_ID;
    for (size_t i = first; i < job->pins->links.n; i++) {
        const vc_candidate *last = &job->candidates->words.at[links[i].candidate];
        if ((found->correction->has_after ||
             is_edge(job, found->end, vc_candidate_place(job->candidates, last).to)) &&
            (best == VC_NO_ID || links[i].distance < links[best].distance))
            best = (uint32_t)i;
    }
    return best;
}

static bool add_pins(const placing *job, const vc_occurrence *found) {
    vc_pins *pins = job->pins;
    size_t n_words = found->correction->n_words, first = pins->links.n = 0;
    if (!start_chains(job, found))
        return false;
    for (size_t i = 1; i < n_words; i++) {
        size_t end = pins->links.n;
        if (!extend_chains(job, first, vc_word_of(found, i)->form_key))
            return false;
        first = end;
    }
    uint32_t link = best_chain(job, found, first);
    size_t first_pin = pins->all.n;
    if (link != VC_NO_ID && !VC_RESIZE(pins->all, first_pin + n_words))
        return false;
    for (size_t i = n_words; link != VC_NO_ID; link = pins->links.at[link].before) {
        uint32_t index = pins->links.at[link].candidate;
        vc_place place = vc_candidate_place(job->candidates, &job->candidates->words.at[index]);
        i--;
        pins->all.at[first_pin + i] =
            (vc_pin){found, &vc_word_of(found, i)->word, vc_place_key(&place), place.from, false};
    }
    return true;
}

/* ---- Keeping as many pins as leave a reading ---- */

static bool says_more(const vc_corrected_word *word, const vc_corrected_word *than) {
    return (*word->lemma || word->tag) && !*than->lemma && !than->tag && !than->joint;
}

/* Files the kept pins by rank. Of two on one word the first counts, unless it gives only the form.
 * False if two have one rank and different words. */
static bool file_pins(vc_pins *pins) {
    memset(pins->at_rank.at, 0xFF, pins->at_rank.n * sizeof *pins->at_rank.at);
    for (uint32_t i = 0; i < pins->all.n; i++) {
        const vc_pin *pin = &pins->all.at[i];
        uint32_t *filed = &pins->at_rank.at[pin->rank];
        if (pin->is_kept && *filed != VC_NO_ID && pins->all.at[*filed].place_key != pin->place_key)
            return false;
        if (pin->is_kept && (*filed == VC_NO_ID || says_more(pin->word, pins->all.at[*filed].word)))
            *filed = i;
    }
    for (size_t rank = 0, n = 0; rank < pins->at_rank.n; rank++) {
        pins->n_upto.at[rank] = (uint32_t)n;
        n += pins->at_rank.at[rank] != VC_NO_ID;
    }
    return true;
}

/* Whether the filed pins allow a candidate. Every path has one word over any rank. */
static bool allows(const placing *job, size_t index) {
    vc_pins *pins = job->pins;
    const vc_candidates *candidates = job->candidates;
    const vc_candidate *word = &candidates->words.at[index];
    uint32_t from = vc_first_rank(candidates, word), to = vc_rank_of(candidates->lattice, word->to);
    uint32_t n_crossed = pins->n_upto.at[to] - pins->n_upto.at[from];
    pins->of_candidate.at[index] = VC_NO_ID;
    if (job->is_barred[index] || n_crossed != 1)
        return !job->is_barred[index] && n_crossed == 0;
    while (pins->at_rank.at[from] == VC_NO_ID)
        from++;
    if (pins->all.at[pins->at_rank.at[from]].place_key != pins->place_keys.at[index])
        return false;
    pins->of_candidate.at[index] = pins->at_rank.at[from];
    return true;
}

static bool leaves_a_reading(const placing *job) {
    const vc_candidates *candidates = job->candidates;
    bool *is_reached = job->pins->is_reached.at, is_left = false;
    if (!file_pins(job->pins))
        return false;
    for (size_t cell = 0; cell < candidates->junctions.n; cell++)
        is_reached[cell] = candidates->junctions.at[cell].is_start;
    for (size_t i = 0; i < candidates->words.n; i++) {
        const vc_candidate *word = &candidates->words.at[i];
        if (is_reached[word->from] && allows(job, i)) {
            is_reached[word->to] = true;
            is_left |= candidates->lattice->graph->cells[word->to].accepting;
        }
    }
    return is_left;
}

/* Tries a range of pins at once, and its halves if that fails, so few conflicts take few passes.
 * The recursion is as deep as the logarithm of their number. False if the budget ran out. */
static bool keep_pins(const placing *job, size_t first, size_t end) {
    vc_pins *pins = job->pins;
    for (size_t i = first; i < end; i++)
        pins->all.at[i].is_kept = true;
    if (!vc_budget_work(job->candidates->words.n))
        return false;
    if (leaves_a_reading(job)) {
        pins->n_kept += end - first;
        return true;
    }
    for (size_t i = first; i < end; i++)
        pins->all.at[i].is_kept = false;
    size_t middle = (first + end) / 2;
    return end - first == 1 || (keep_pins(job, first, middle) && keep_pins(job, middle, end));
}

static bool make_room(vc_pins *pins, const vc_candidates *candidates) {
    size_t n_ranks = vc_machine_n_ranks(candidates->lattice->environment.tape) + 1;
    if (!VC_RESIZE(pins->at_rank, n_ranks) || !VC_RESIZE(pins->n_upto, n_ranks) ||
        !VC_RESIZE(pins->is_reached, candidates->junctions.n) ||
        !VC_RESIZE(pins->of_candidate, candidates->words.n) ||
        !VC_RESIZE(pins->place_keys, candidates->words.n))
        return false;
    for (size_t i = 0; i < candidates->words.n; i++) {
        vc_place place = vc_candidate_place(candidates, &candidates->words.at[i]);
        pins->place_keys.at[i] = vc_place_key(&place);
    }
    return true;
}

bool vc_pins_place(vc_pins *pins, const vc_candidates *candidates, const vc_word_edges *edges,
                   bool *is_barred) {
    const vc_recall *recall = candidates->lattice->recall;
    placing job = {pins, candidates, edges, is_barred};
    pins->all.n = pins->of_candidate.n = pins->n_kept = 0;
    for (size_t i = 0; i < recall->occurrences.n; i++)
        if (!add_pins(&job, &recall->occurrences.at[i]))
            return false;
    if (pins->all.n == 0)
        return true;
    if (!make_room(pins, candidates) || !keep_pins(&job, 0, pins->all.n))
        return false;
    file_pins(pins);
    for (size_t i = 0; i < candidates->words.n; i++)
        is_barred[i] = !allows(&job, i);
    return true;
}

void vc_pins_release(vc_pins *pins) {
    VC_VEC_FREE(pins->all);
    VC_VEC_FREE(pins->of_candidate);
    VC_VEC_FREE(pins->place_keys);
    VC_VEC_FREE(pins->at_rank);
    VC_VEC_FREE(pins->n_upto);
    VC_VEC_FREE(pins->links);
    VC_VEC_FREE(pins->is_reached);
}
