/* deep.c - opens what the corpus keeps whole: lexicalised compounds, and preverbs on their verb.
 *
 * The members are another path of the lattice over the same letters, so they too are a derivation.
 * Any long word can be cut into something, so a path must also make sense: its last member has the
 * word's case or person and ends its lemma, and all are common enough to beat plain spelling. A
 * word much commoner than its last member is not felt to hold it: samudra has no udra. */
#include "segmenter/reading/reading.h"

#include "morph/verb/verb.h"
#include "segmenter/keys.h"
#include "segmenter/spelling.h"

enum {
    MOST_MEMBERS = 4, /* at one level; each is then opened in turn */
    SHORTEST_MEMBER = 3,
    RAREST_MEMBER = 14 * VC_COST_UNIT,
    RAREST_PREFIX = 10 * VC_COST_UNIT,
    ALLOWANCE = 9 * VC_COST_UNIT, /* over the cost of spelling the word */
    RARER_LEVELS = 2,             /* that the last member's lemma may be than the word's */
    MOST_STEPS = 2000
};

typedef struct {
    vc_workspace *workspace;
    uint32_t to;           /* the datum of the cell at which the word ends */
    const vc_parse *parse; /* NULL for a chain of preverbs */
    unsigned lemma_level;
    char last_phoneme;
    uint32_t edges[MOST_MEMBERS], best_edges[MOST_MEMBERS];
    size_t n_best, n_steps;
    unsigned best_cost;
    bool failed;
} opening;

static bool load_evidence(vc_workspace *workspace, const vc_piece *piece) {
    workspace->evidence.n = 0;
    return vc_form_evidence(workspace, piece, VC_FREE_PHASES << (VC_PHASES_IN_ROLE * piece->role),
                            0);
}

/* Whether the member's lemma ends the word's, but for what sandhi and gender do to its edges. */
static bool ends_lemma(const char *lemma, const char *member) {
    size_t n_lemma = strlen(lemma), n_member = strlen(member);
    if (n_member >= n_lemma || n_member < SHORTEST_MEMBER)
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
        if (pos == VC_PRON || vc_level(member->lemma_count) + RARER_LEVELS < (int)job->lemma_level)
            return false;
        return pos == VC_VERB
                   ? vc_tag_get(member->tag, VC_VERB_FORM) == VC_PARTICIPLE && member->count > 0
                   : ends_lemma(job->parse->lemma, member->lemma);
    }
    char text[VC_PIECE_SIZE], lemma[2 * VC_PIECE_SIZE] = "";
    vc_piece_text(job->workspace, prefix, text);
    vc_prefixed_lemma(text, member->lemma, lemma, sizeof lemma);
    return prefix->role == VC_ROLE_GLUED &&
           vc_lemma_key(lemma, true) == vc_lemma_key(job->parse->lemma, true);
}

/* Whether the form is best known as a preverb, or as a particle that begins compounds. */
static bool is_prefix(const opening *job, const vc_piece *piece, const char *text) {
    static const char *const particles[] = {"an", "su", "duH", "niH", "ku"};
    const vc_layer *layer = job->workspace->segmenter->machine.layers[piece->layer];
    if (VC_ROW(layer->costs, piece->annotation)->phases & VC_PHASE_PREVERB)
        return true;
    for (size_t i = 0; job->parse && i < VC_COUNT(particles); i++)
        if (strcmp(text, particles[i]) == 0)
            return true;
    return false;
}

static bool may_end(opening *job, size_t depth) {
    const vc_piece *piece = vc_piece_of(job->workspace, job->edges[depth]);
    char text[VC_PIECE_SIZE];
    size_t n_phonemes = vc_piece_text(job->workspace, piece, text);
    if (depth == 0 || piece->role > VC_ROLE_BOUND ||
        (text[n_phonemes - 1] == 'r' ? 'H' : text[n_phonemes - 1]) != job->last_phoneme)
        return false;
    if (!job->parse)
        return is_prefix(job, piece, text);
    if (piece->role == VC_ROLE_FREE &&
        (n_phonemes < SHORTEST_MEMBER + 1 - (piece->cost < RAREST_PREFIX + VC_COST_UNIT)))
        return false;
    job->failed |= !load_evidence(job->workspace, piece);
    for (size_t i = 0; !job->failed && i < job->workspace->evidence.n; i++)
        if (accounts_for(job, &job->workspace->evidence.at[i],
                         vc_piece_of(job->workspace, job->edges[depth - 1])))
            return true;
    return false;
}

static bool may_go_on(const opening *job, size_t depth) {
    const vc_piece *piece = vc_piece_of(job->workspace, job->edges[depth]);
    bool is_verb = job->parse && vc_tag_get(job->parse->tag, VC_POS) == VC_VERB;
    if (depth + 1 == MOST_MEMBERS || piece->role != (is_verb ? VC_ROLE_GLUED : VC_ROLE_FREE))
        return false;
    char text[VC_PIECE_SIZE];
    size_t n_phonemes = vc_piece_text(job->workspace, piece, text);
    const vc_layer *layer = job->workspace->segmenter->machine.layers[piece->layer];
    if (is_verb || (is_prefix(job, piece, text) && (depth == 0 || !job->parse)))
        return true;
    return job->parse && n_phonemes >= SHORTEST_MEMBER && piece->cost <= RAREST_MEMBER &&
           VC_ROW(layer->costs, piece->annotation)->phases & VC_PHASE_MEMBER;
}

static void search(opening *job, uint32_t from, size_t depth, unsigned cost) {
    const vce_lattice *lattice = job->workspace->lattice;
    const vce_cell *cell = &lattice->cells[from];
    for (uint32_t edge = cell->first_edge; edge < cell->first_edge + cell->n_edges; edge++) {
        unsigned total = cost + vc_piece_of(job->workspace, edge)->cost;
        uint32_t to = (uint32_t)lattice->cells[lattice->edges[edge].to].data;
        if (total >= job->best_cost || vc_piece_of(job->workspace, edge)->role > VC_ROLE_GLUED ||
            ++job->n_steps > MOST_STEPS)
            continue;
        job->edges[depth] = edge;
        if (to == job->to && may_end(job, depth)) {
            memcpy(job->best_edges, job->edges, sizeof job->edges);
            job->n_best = depth + 1;
            job->best_cost = total;
        } else if (vc_cell_rank(to) < vc_cell_rank(job->to) && may_go_on(job, depth)) {
            search(job, lattice->edges[edge].to, depth + 1, total);
        }
    }
}

static unsigned most_cost(const vc_workspace *workspace, const char *form, const vc_parse *parse) {
    if (!parse || vc_tag_get(parse->tag, VC_POS) == VC_VERB)
        return UINT16_MAX; /* a verb's lemma is proof enough */
    unsigned cost = ALLOWANCE;
    for (char first = '.', second = '.'; *form; first = second, second = *form++)
        cost += vc_spelling_cost(workspace->segmenter->machine.layers[0], first, second, *form);
    return cost;
}

/* Puts first the analysis that the search relied on. */
static bool present_member(opening *job, size_t index, vc_profile *profile, vc_arena *arena,
                           vc_word *out) {
    vc_workspace *workspace = job->workspace;
    const vc_piece *piece = vc_piece_of(workspace, job->best_edges[index]);
    if (piece->role == VC_ROLE_GLUED || !job->parse) {
        vc_evidence preverb = {
            .lemma = out->place.form, .gloss = "", .tag = vc_tag_with(0, VC_POS, VC_ADP)};
        return vc_present_parses(&preverb, 1, arena, out);
    }
    if (!load_evidence(workspace, piece))
        return false;
    vc_evidence *analyses = workspace->evidence.at;
    float best = -1;
    for (size_t i = 0; i < workspace->evidence.n; i++) {
        bool suits = index + 1 < job->n_best
                         ? vc_tag_get(analyses[i].tag, VC_CASE) % VC_CPD == 0
                         : accounts_for(job, &analyses[i],
                                        vc_piece_of(workspace, job->best_edges[index - 1]));
        if (suits && analyses[i].count + analyses[i].expected > best) {
            vc_evidence chosen = analyses[i];
            best = chosen.count + chosen.expected;
            analyses[i] = analyses[0];
            analyses[0] = chosen;
            profile->lemma_level = vc_level(chosen.lemma_count);
        }
    }
    return vc_present_parses(analyses, workspace->evidence.n, arena, out);
}

/* The recursion ends, since each member is shorter than its word. */
static bool open_span(vc_workspace *workspace, const vc_candidate *span, const vc_word *whole,
                      bool is_chain, vc_arena *arena, vc_words *out) {
    const char *form = whole->place.form;
    uint32_t from = span->from;
    opening job = {.workspace = workspace,
                   .to = (uint32_t)workspace->lattice->cells[span->to].data,
                   .parse = is_chain ? NULL : whole->parses,
                   .lemma_level = span->profile.lemma_level,
                   .last_phoneme = form[strlen(form) - 1]};
    unsigned pos = job.parse && whole->n_parses ? vc_tag_get(job.parse->tag, VC_POS) : 0;
    job.best_cost = most_cost(workspace, form, pos ? job.parse : NULL);
    if (is_chain ||
        (!whole->unknown && (pos == VC_NOUN || pos == VC_ADJ || pos == VC_VERB || pos == VC_NUM)))
        search(&job, from, 0, 0);
    if (job.failed || job.n_best == 0)
        return !job.failed && VC_PUSH(*out, *whole);
    uint32_t start = whole->start;
    for (size_t i = 0; i < job.n_best; i++) {
        uint32_t edge = job.best_edges[i];
        const vc_piece *piece = vc_piece_of(workspace, edge);
        if (!VC_RESERVE(workspace->texts, workspace->texts.n + VC_PIECE_SIZE))
            return false;
        vc_candidate member = {.from = from,
                               .to = workspace->lattice->edges[edge].to,
                               .first = edge,
                               .last = edge,
                               .text = (uint32_t)workspace->texts.n};
        member.n_phonemes =
            (uint32_t)vc_piece_text(workspace, piece, workspace->texts.at + member.text);
        vc_word word;
        if (!vc_present_word(workspace, &member, start, arena, &word) ||
            !present_member(&job, i, &member.profile, arena, &word))
            return false;
        word.compound = i + 1 < job.n_best || whole->compound;
        if (!open_span(workspace, &member, &word, piece->role == VC_ROLE_GLUED, arena, out))
            return false;
        from = member.to;
        start = piece->cut;
    }
    return true;
}

bool vc_open_word(vc_workspace *workspace, const vc_candidate *word, const vc_word *whole,
                  vc_arena *arena, vc_words *out) {
    return open_span(workspace, word, whole, false, arena, out);
}
