#include "segmenter/sentence/deep.h"

#include "morph/verb/verb.h"
#include "segmenter/layer/keys.h"
#include "segmenter/layer/spelling.h"

enum { MOST_STEPS = 2000 }; /* edges tried for one word, which bounds the work */

/* The words of one reading, while they are opened. */
typedef struct {
    const vc_presenter *presenter;
    VC_VEC(vc_word) words;
} opened_reading;

/* The search for one word's members: the cheapest path of edges that makes sense. */
typedef struct {
    const opened_reading *reading;
    const vc_lattice *lattice;
    uint32_t to;           /* the datum of the cell at which the word ends */
    const vc_parse *parse; /* NULL for a chain of preverbs */
    unsigned lemma_level;
    char last_phoneme;
    uint32_t edges[VC_MOST_MEMBERS], best_edges[VC_MOST_MEMBERS];
    size_t n_best, n_steps;
    unsigned best_cost;
    bool failed;
} opening;

/* The analyses of a piece, which last until the next call; NULL if memory ran out. */
static vc_analyses *analyse(const opening *job, const vc_piece *piece) {
    vc_analyses *analyses = job->reading->presenter->analyses;
    unsigned phases = VC_FREE_PHASES << (VC_PHASES_IN_ROLE * piece->role);
    vc_analyses_clear(analyses);
    return vc_analyse_form(job->lattice, piece, phases, analyses) ? analyses : NULL;
}

/* Whether the member's lemma ends the word's, but for what sandhi and gender do to its edges. */
static bool ends_lemma(const char *lemma, const char *member) {
    size_t n_lemma = strlen(lemma), n_member = strlen(member);
    if (n_member >= n_lemma || n_member < VC_SHORTEST_MEMBER)
        return false;
    const char *tail = lemma + n_lemma - n_member;
    for (size_t i = 1; i + 1 < n_member; i++)
        if (tail[i] != member[i] && !(tail[i] == 'R' && member[i] == 'n'))
            return false;
    return tail[n_member - 1] == member[n_member - 1] ||
           (vc_is_vowel(tail[n_member - 1]) && vc_is_vowel(member[n_member - 1]));
}

/* Whether an analysis of the last member accounts for the whole word's. */
static bool accounts_for(const opening *job, const vc_evidence *member, const vc_piece *prefix) {
    static const vc_field fields[] = {VC_CASE, VC_NUMBER, VC_PERSON};
    for (size_t i = 0; i < VC_COUNT(fields); i++)
        if (vc_tag_get(member->tag, fields[i]) != vc_tag_get(job->parse->tag, fields[i]))
            return false;
    if (vc_tag_get(job->parse->tag, VC_POS) != VC_VERB) {
        unsigned pos = vc_tag_get(member->tag, VC_POS);
        if (pos == VC_PRON ||
            vc_level(member->lemma_count) + VC_RARER_MEMBER_LEVELS < (int)job->lemma_level)
            return false;
        return pos == VC_VERB
                   ? vc_tag_get(member->tag, VC_VERB_FORM) == VC_PARTICIPLE && member->count > 0
                   : ends_lemma(job->parse->lemma, member->lemma);
    }
    char text[VC_PIECE_SIZE], lemma[2 * VC_PIECE_SIZE] = "";
    vc_piece_text(job->lattice, prefix, text);
    vc_prefixed_lemma(text, member->lemma, lemma, sizeof lemma);
    return prefix->role == VC_ROLE_GLUED &&
           vc_lemma_key(lemma, true) == vc_lemma_key(job->parse->lemma, true);
}

/* Whether the form is best known as a preverb, or as a particle that begins compounds. */
static bool is_prefix(const opening *job, const vc_piece *piece, const char *text) {
    return VC_ROW(vc_layer_of(job->lattice, piece)->costs, piece->annotation)->phases &
               VC_PHASE_PREVERB ||
           (job->parse && vc_intern_find(&job->reading->presenter->particles->opened, text,
                                         strlen(text)) != VC_NO_ID);
}

static bool may_end(opening *job, size_t depth) {
    const vc_piece *piece = vc_piece_of(job->lattice, job->edges[depth]);
    char text[VC_PIECE_SIZE];
    size_t n_phonemes = vc_piece_text(job->lattice, piece, text);
    if (depth == 0 || piece->role > VC_ROLE_BOUND ||
        (text[n_phonemes - 1] == 'r' ? 'H' : text[n_phonemes - 1]) != job->last_phoneme)
        return false;
    if (!job->parse)
        return is_prefix(job, piece, text);
    if (piece->role == VC_ROLE_FREE &&
        (n_phonemes < VC_SHORTEST_MEMBER + 1 - (piece->cost < VC_SHORT_MEMBER_COST)))
        return false;
    const vc_analyses *analyses = analyse(job, piece);
    job->failed |= !analyses;
    for (size_t i = 0; analyses && i < analyses->list.n; i++)
        if (accounts_for(job, &analyses->list.at[i],
                         vc_piece_of(job->lattice, job->edges[depth - 1])))
            return true;
    return false;
}

static bool may_go_on(const opening *job, size_t depth) {
    const vc_piece *piece = vc_piece_of(job->lattice, job->edges[depth]);
    bool is_verb = job->parse && vc_tag_get(job->parse->tag, VC_POS) == VC_VERB;
    if (depth + 1 == VC_MOST_MEMBERS || piece->role != (is_verb ? VC_ROLE_GLUED : VC_ROLE_FREE))
        return false;
    char text[VC_PIECE_SIZE];
    size_t n_phonemes = vc_piece_text(job->lattice, piece, text);
    const vc_layer *layer = vc_layer_of(job->lattice, piece);
    if (is_verb || (is_prefix(job, piece, text) && (depth == 0 || !job->parse)))
        return true;
    return job->parse && n_phonemes >= VC_SHORTEST_MEMBER && piece->cost <= VC_RAREST_MEMBER_COST &&
           VC_ROW(layer->costs, piece->annotation)->phases & VC_PHASE_MEMBER;
}

static void search(opening *job, uint32_t from, size_t depth, unsigned cost) {
    const vce_lattice *graph = job->lattice->graph;
    const vce_cell *cell = &graph->cells[from];
    for (uint32_t edge = cell->first_edge; edge < cell->first_edge + cell->n_edges; edge++) {
        unsigned total = cost + vc_piece_of(job->lattice, edge)->cost;
        uint32_t to = (uint32_t)graph->cells[graph->edges[edge].to].data;
        if (total >= job->best_cost || vc_piece_of(job->lattice, edge)->role > VC_ROLE_GLUED ||
            ++job->n_steps > MOST_STEPS)
            continue;
        job->edges[depth] = edge;
        if (to == job->to && may_end(job, depth)) {
            memcpy(job->best_edges, job->edges, sizeof job->edges);
            job->n_best = depth + 1;
            job->best_cost = total;
        } else if (vc_cell_rank(to) < vc_cell_rank(job->to) && may_go_on(job, depth)) {
            search(job, graph->edges[edge].to, depth + 1, total);
        }
    }
}

/* What the members of a word may cost together. */
static unsigned most_cost(const vc_lattice *lattice, const char *form, const vc_parse *parse) {
    if (!parse || vc_tag_get(parse->tag, VC_POS) == VC_VERB)
        return UINT16_MAX; /* a verb's members must spell its lemma, which is test enough */
    unsigned cost = VC_OPENING_ALLOWANCE;
    for (char first = '.', second = '.'; *form; first = second, second = *form++)
        cost += vc_spelling_cost(lattice->machine->layers[0], first, second, *form);
    return cost;
}

/* Gives a member its parses, with the one that the search relied on first. */
static bool present_member(opening *job, size_t index, vc_profile *profile, vc_word *out) {
    const vc_presenter *presenter = job->reading->presenter;
    const vc_lattice *lattice = job->lattice;
    const vc_piece *piece = vc_piece_of(lattice, job->best_edges[index]);
    if (piece->role == VC_ROLE_GLUED || !job->parse) {
        vc_evidence preverb = {.lemma = out->place.form,
                               .gloss = "",
                               .probability = 1,
                               .tag = vc_tag_with(0, VC_POS, VC_ADP)};
        return vc_present_parses(presenter, &preverb, 1, out);
    }
    vc_analyses *found = analyse(job, piece);
    if (!found)
        return false;
    vc_evidence *analyses = found->list.at;
    float best = -1;
    for (size_t i = 0; i < found->list.n; i++) {
        bool suits =
            index + 1 < job->n_best
                ? vc_tag_get(analyses[i].tag, VC_CASE) % VC_CPD == 0
                : accounts_for(job, &analyses[i], vc_piece_of(lattice, job->best_edges[index - 1]));
        if (suits && analyses[i].count + analyses[i].expected > best) {
            vc_evidence chosen = analyses[i];
            best = chosen.count + chosen.expected;
            analyses[i] = analyses[0];
            analyses[0] = chosen;
            profile->lemma_level = vc_level(chosen.lemma_count);
        }
    }
    /* It is as sure as the analysis of the whole word. */
    if (found->list.n > 0) {
        analyses[0].probability = job->parse->probability;
        vc_share_by_frequency(analyses + 1, found->list.n - 1,
                              fminf(analyses[0].probability, 1 - analyses[0].probability));
    }
    return vc_present_parses(presenter, analyses, found->list.n, out);
}

/* Adds a word's members, each opened in turn, or else the word. The recursion ends, since a member
 * is shorter than its word. `is_chain` says that the word is a chain of preverbs. */
static bool open_span(opened_reading *reading, const vc_candidate *span, const vc_word *whole,
                      bool is_chain) {
    const vc_lattice *lattice = reading->presenter->candidates->lattice;
    const char *form = whole->place.form;
    uint32_t from = span->from;
    opening job = {.reading = reading,
                   .lattice = lattice,
                   .to = (uint32_t)lattice->graph->cells[span->to].data,
                   .parse = is_chain ? NULL : whole->parses,
                   .lemma_level = span->profile.lemma_level,
                   .last_phoneme = form[strlen(form) - 1]};
    unsigned pos = job.parse && whole->n_parses ? vc_tag_get(job.parse->tag, VC_POS) : 0;
    job.best_cost = most_cost(lattice, form, pos ? job.parse : NULL);
    if (is_chain ||
        (!whole->unknown && (pos == VC_NOUN || pos == VC_ADJ || pos == VC_VERB || pos == VC_NUM)))
        search(&job, from, 0, 0);
    job.failed |= !vc_budget_work(job.n_steps);
    if (job.failed || job.n_best == 0)
        return !job.failed && VC_PUSH(reading->words, *whole);
    uint32_t start = whole->start;
    for (size_t i = 0; i < job.n_best; i++) {
        uint32_t edge = job.best_edges[i];
        const vc_piece *piece = vc_piece_of(lattice, edge);
        char text[VC_PIECE_SIZE];
        vc_candidate member = {.from = from,
                               .to = lattice->graph->edges[edge].to,
                               .first = edge,
                               .last = edge,
                               .n_phonemes = (uint32_t)vc_piece_text(lattice, piece, text)};
        vc_word word;
        if (!vc_present_word(reading->presenter, &member, text, start, &word) ||
            !present_member(&job, i, &member.profile, &word))
            return false;
        word.correction = whole->correction;
        word.compound = i + 1 < job.n_best || whole->compound;
        if (!open_span(reading, &member, &word, piece->role == VC_ROLE_GLUED))
            return false;
        from = member.to;
        start = piece->cut;
    }
    return true;
}

/* Moves the opened words to the arena, and frees them in any case. */
static bool finish(opened_reading *opened, bool is_whole, vc_reading *out) {
    size_t n_words = opened->words.n;
    vc_word *words = is_whole ? VC_ARENA_NEW(opened->presenter->arena, vc_word, n_words) : NULL;
    if (words && n_words)
        *out = (vc_reading){0, memcpy(words, opened->words.at, n_words * sizeof *words), n_words};
    VC_VEC_FREE(opened->words);
    return words != NULL;
}

bool vc_open_words(const vc_presenter *presenter, const vc_tagging *tagging, vc_reading *reading) {
    opened_reading opened = {.presenter = presenter};
    bool is_whole = true;
    for (size_t i = 0; is_whole && i < reading->n_words; i++)
        is_whole = open_span(&opened, tagging->slots.at[i].word, &reading->words[i], false);
    return finish(&opened, is_whole, reading);
}

bool vc_open_form(const vc_presenter *presenter, const vc_word *whole, unsigned lemma_level,
                  vc_reading *members) {
    const vc_lattice *lattice = presenter->candidates->lattice;
    const uint32_t *path = lattice->best_path.at;
    *members = (vc_reading){0, whole, 1};
    if (lattice->best_path.n == 0)
        return true;
    vc_candidate span = {.from = lattice->graph->edges[path[0]].to,
                         .to = lattice->graph->edges[path[lattice->best_path.n - 1]].to,
                         .profile.lemma_level = (uint8_t)lemma_level};
    vc_word alone = *whole;
    alone.start = 0;
    opened_reading opened = {.presenter = presenter};
    return finish(&opened, open_span(&opened, &span, &alone, false), members);
}
