#include "segmenter/candidates/analyses.h"

#include "morph/verb/verb.h"
#include "segmenter/candidates/suffixed.h"
#include "segmenter/candidates/taught.h"
#include "segmenter/layer/keys.h"

/* Whether `fresh` has the better gloss and root. A rare root lends a common homonym neither. */
static bool tells_more(const vc_evidence *fresh, const vc_evidence *old) {
    if (old->is_rare != fresh->is_rare)
        return old->is_rare;
    return !old->own.lexeme || (*fresh->gloss && (!*old->gloss || fresh->is_users));
}

/* Adds an analysis, unless one from `first` on has the same lemma and tag. So what the corpus
 * counts and what the grammar makes become one analysis, with the fuller tag. */
static bool merge(vc_analyses *all, size_t first, vc_evidence fresh) {
    vc_tag plain = vc_tag_corpus(fresh.tag);
    for (vc_evidence *old = all->list.at + first; old < all->list.at + all->list.n; old++) {
        if (old->lemma_key != fresh.lemma_key || vc_tag_corpus(old->tag) != plain)
            continue;
        if (fresh.expected > old->expected && (fresh.tag != plain || old->tag == plain))
            old->tag = fresh.tag;
        if (vc_same_lexeme(old->own, fresh.own)) {
            old->own.homonyms |= fresh.own.homonyms;
        } else if (tells_more(&fresh, old)) {
            old->gloss = fresh.gloss;
            old->own = fresh.own;
        }
        if (fresh.plain.lexeme && (!old->plain.lexeme || fresh.expected > old->expected)) {
            old->plain = fresh.plain;
            old->prefix_edge = fresh.prefix_edge;
            old->plain_edge = fresh.plain_edge;
        }
        old->is_rare &= fresh.is_rare;
        old->is_users |= fresh.is_users;
        old->count = fmaxf(old->count, fresh.count);
        old->expected = fmaxf(old->expected, fresh.expected);
        old->lemma_count = fmaxf(old->lemma_count, fresh.lemma_count);
        return true;
    }
    return VC_PUSH(all->list, fresh);
}

/* `place` is that of the layer in its lexicon. */
static vc_evidence evidence_for(const vc_layer *layer, size_t place, vc_lexeme_ref ref,
                                vc_tag tag) {
    const vc_lexeme *lexeme = VC_ROW(layer->lexemes, ref.lexeme);
    ref.layer = (uint32_t)place;
    __builtin_prefetch(VC_ROW(layer->lexeme_senses, ref.lexeme));
    return (vc_evidence){.own = ref,
                         .lemma = vc_layer_string(layer, lexeme->lemma),
                         .gloss = vc_layer_string(layer, lexeme->gloss),
                         .lemma_key = lexeme->key,
                         .tag = tag,
                         .is_rare = lexeme->is_rare,
                         .lemma_count = (float)lexeme->count + lexeme->prior};
}

static bool add_uses(vc_analyses *all, const vc_layer *layer, const vc_piece *piece,
                     unsigned phases, size_t first) {
    size_t n_uses;
    const vc_use *uses = vc_layer_uses(layer, piece->annotation, &n_uses);
    for (size_t i = 0; i < n_uses; i++) {
        if (uses[i].count == 0 || !(vc_attested_phases(uses[i].tag) & phases))
            continue;
        vc_evidence use = evidence_for(
            layer, piece->layer,
            (vc_lexeme_ref){.lexeme = uses[i].lexeme, .homonyms = uses[i].homonyms}, uses[i].tag);
        use.count = (float)uses[i].count;
        if (!merge(all, first, use))
            return false;
    }
    return true;
}

static bool add_form(const vc_lattice *lattice, vc_analyses *all, const vc_piece *piece,
                     unsigned phases, size_t first) {
    const vc_layer *layer = vc_layer_of(lattice, piece);
    char text[VC_PIECE_SIZE];
    size_t n_phonemes = vc_piece_text(lattice, piece, text), n_items, n_lexemes = 0;
    const uint32_t *items = vc_layer_items(layer, piece->annotation, &n_items);
    for (size_t i = 0; i < n_items; i++)
        __builtin_prefetch(VC_ROW(layer->items, items[i]));
    if (!VC_RESERVE(all->list, all->list.n + 1) || !add_uses(all, layer, piece, phases, first))
        return false;
    vc_lexeme_ref lexemes[VC_MAX_HOMONYMS];
    const vc_inflection *looked_up = NULL;
    for (size_t i = 0; i < n_items; i++) {
        const vc_inflection *item = VC_ROW(layer->items, items[i]);
        if (!(item->phases & phases) || item->n_dropped > n_phonemes)
            continue;
        if (!looked_up || looked_up->paradigm != item->paradigm ||
            looked_up->n_dropped != item->n_dropped)
            n_lexemes = vc_layer_lexemes(
                layer, vc_stem_key(text, n_phonemes - item->n_dropped, item->paradigm), lexemes);
        looked_up = item;
        for (size_t j = 0; j < n_lexemes; j++) {
            vc_evidence made = evidence_for(layer, piece->layer, lexemes[j], item->tag);
            made.expected = made.lemma_count * layer->probabilities[item->cost];
            made.is_users = VC_ROW(layer->lexemes, lexemes[j].lexeme)->is_users;
            if (made.lemma_count > 0 && !merge(all, first, made))
                return false;
        }
    }
    return true;
}

static void prefetch_stems(const vc_lattice *lattice, const vc_piece *piece, const uint32_t *items,
                           size_t n_items) {
    const vc_layer *layer = vc_layer_of(lattice, piece);
    char text[VC_PIECE_SIZE];
    size_t n_phonemes = vc_piece_text(lattice, piece, text);
    for (uint32_t i = 0, paradigm = 0; i < n_items; i++) {
        const vc_inflection *item = VC_ROW(layer->items, items[i]);
        if (item->paradigm == paradigm || item->n_dropped > n_phonemes)
            continue;
        paradigm = item->paradigm;
        uint64_t key = vc_stem_key(text, n_phonemes - item->n_dropped, paradigm);
        __builtin_prefetch(layer->stems.at + vc_stem_slot(key, layer->stems.n));
    }
}

bool vc_prefetch_analyses(const vc_lattice *lattice, const vc_candidate *word, unsigned link) {
    enum { FORM, LIST, MEMBERS, ITEMS, STEMS };
    const vc_piece *piece = vc_piece_of(lattice, word->last);
    const vc_layer *layer = vc_layer_of(lattice, piece);
    const vc_attested_form *form = VC_ROW(layer->forms, piece->annotation);
    if (link == FORM) {
        __builtin_prefetch(form);
        return true;
    }
    size_t n_uses, n_items;
    const vc_use *uses = vc_layer_uses(layer, piece->annotation, &n_uses);
    uint32_t made = piece->annotation < layer->n_attested ? form->annotation : piece->annotation;
    const uint32_t *list = VC_ROW(layer->lists, (size_t)made - layer->n_attested);
    if (link == LIST) {
        __builtin_prefetch(uses);
        __builtin_prefetch(list);
    } else if (link == MEMBERS) {
        __builtin_prefetch(VC_ROW(layer->members, *list));
        for (size_t i = 0; i < n_uses; i++) {
            __builtin_prefetch(VC_ROW(layer->lexemes, uses[i].lexeme));
            __builtin_prefetch(VC_ROW(layer->lexeme_senses, uses[i].lexeme));
        }
    } else {
        const uint32_t *items = vc_layer_items(layer, piece->annotation, &n_items);
        for (size_t i = 0; link == ITEMS && i < n_items; i++)
            __builtin_prefetch(VC_ROW(layer->items, items[i]));
        if (link == STEMS)
            prefetch_stems(lattice, piece, items, n_items);
    }
    return link < STEMS;
}

/* ---- Verbs with a prefix ---- */

/* The lemma of `prefix` and the plain verb: as a lexicon has it, or else as the grammar spells it.
 */
static bool prefix_lemma(const vc_lattice *lattice, vc_analyses *all, const char *prefix,
                         const vc_evidence *plain, vc_evidence *out) {
    const vc_machine *machine = lattice->machine;
    char lemma[2 * VC_PIECE_SIZE] = "";
    size_t length = vc_prefixed_lemma(prefix, plain->lemma, lemma, sizeof lemma);
    *out = (vc_evidence){.gloss = "", .lemma_key = vc_lemma_key(lemma, true)};
    for (size_t i = 0; i < machine->n_layers; i++) {
        vc_lexeme_ref lexemes[VC_MAX_HOMONYMS];
        size_t n_lexemes =
            vc_layer_lexemes(machine->layers[i], vc_verb_key(out->lemma_key), lexemes);
        for (size_t j = 0; j < n_lexemes; j++) {
            vc_evidence known = evidence_for(machine->layers[i], i, lexemes[j], 0);
            if (known.lemma_count > out->lemma_count)
                *out = known;
        }
    }
    return out->lemma || (out->lemma = vc_arena_string(&all->lemmas, lemma, length));
}

/* The phases in which the automaton lets a form follow the edge. */
static unsigned phases_after(const vc_lattice *lattice, uint32_t edge) {
    const vce_lattice *graph = lattice->graph;
    const vc_state *state = &lattice->machine->states[graph->cells[graph->edges[edge].to].state];
    unsigned phases = 0;
    for (unsigned bit = 1; bit < 1u << VC_PHASES_IN_ROLE; bit *= 2)
        phases |= state->fan[vc_symbol(VC_ROLE_BOUND, bit)] != VCE_NO_STATE ? bit : 0;
    return phases << (VC_PHASES_IN_ROLE * VC_ROLE_BOUND);
}

static bool add_prefixed(const vc_lattice *lattice, vc_analyses *all, uint32_t prefix_edge,
                         uint32_t verb_edge, size_t first) {
    size_t first_plain = all->list.n;
    if (!add_form(lattice, all, vc_piece_of(lattice, verb_edge), phases_after(lattice, prefix_edge),
                  first_plain))
        return false;
    char prefix[VC_PIECE_SIZE];
    vc_piece_text(lattice, vc_piece_of(lattice, prefix_edge), prefix);
    float prefix_share = vc_probability_of(vc_piece_of(lattice, prefix_edge)->cost);
    /* The plain analyses are rewritten in place: merging never writes past the one being read. */
    size_t end = all->list.n;
    all->list.n = first_plain;
    vc_evidence lemma = {0};
    const char *made_from = NULL;
    for (size_t i = first_plain; i < end; i++) {
        vc_evidence plain = all->list.at[i];
        if (plain.lemma != made_from && !prefix_lemma(lattice, all, prefix, &plain, &lemma))
            return false;
        made_from = plain.lemma;
        float share = (plain.expected > 0 ? plain.expected : plain.count) / plain.lemma_count;
        float coined =
            fminf(plain.lemma_count, VC_MOST_COINED_TOKENS) * prefix_share * VC_COINED_SHARE;
        lemma.tag = plain.tag;
        lemma.plain = plain.own;
        lemma.prefix_edge = prefix_edge;
        lemma.plain_edge = verb_edge;
        /* The count of a listed prefixed verb belongs to its common root, not to a rare homonym. */
        bool is_listed = lemma.lemma_count > 0 && !plain.is_rare;
        lemma.expected = share * (is_listed ? lemma.lemma_count : coined);
        if (!merge(all, first, lemma))
            return false;
    }
    return true;
}

/* ---- Stems with a suffix ---- */

/* The commonest analysis of a base, with the expected count of them all; one with no lemma if it
 * has none. */
static bool analyse_base(const vc_lattice *lattice, vc_analyses *all, const vc_piece *piece,
                         vc_evidence *out) {
    size_t first = all->list.n;
    if (!add_form(lattice, all, piece, VC_PHASE_BASE, first))
        return false;
    float expected = 0;
    *out = (vc_evidence){0};
    for (size_t i = first; i < all->list.n; i++) {
        expected += all->list.at[i].expected;
        if (!out->lemma || all->list.at[i].expected > out->expected)
            *out = all->list.at[i];
    }
    out->expected = expected;
    all->list.n = first;
    return true;
}

/* A word of two edges. The letters of each may be of more than one phase. */
static bool add_composed(const vc_lattice *lattice, vc_analyses *all, uint32_t first_edge,
                         uint32_t last_edge, size_t first) {
    const vc_piece *last = vc_piece_of(lattice, last_edge);
    unsigned phases = phases_after(lattice, first_edge) &
                      VC_ROW(vc_layer_of(lattice, last)->costs, last->annotation)->phases;
    if (phases & ~VC_PHASE_SUFFIX && !add_prefixed(lattice, all, first_edge, last_edge, first))
        return false;
    size_t next = all->list.n;
    vc_evidence base;
    if (phases & VC_PHASE_SUFFIX &&
        !(analyse_base(lattice, all, vc_piece_of(lattice, first_edge), &base) &&
          vc_analyse_suffixed(lattice, first_edge, last_edge, &base, all)))
        return false;
    size_t end = all->list.n;
    for (all->list.n = next; next < end; next++)
        if (!merge(all, first, all->list.at[next]))
            return false;
    return true;
}

/* ---- Unknown words ---- */

/* Most guesses lose, so they are ranked by their tags alone, and get a lemma only to be shown. */
bool vc_analyse_ending(const vc_lattice *lattice, const vc_piece *ending, vc_analyses *all) {
    const vc_layer *layer = vc_layer_of(lattice, ending);
    size_t n_items = 0;
    const uint32_t *items =
        ending->annotation == VC_NO_ID ? NULL : vc_layer_items(layer, ending->annotation, &n_items);
    for (size_t i = 0; i < n_items; i++) {
        const vc_inflection *item = VC_ROW(layer->items, items[i]);
        vc_evidence guess = {.lemma = vc_layer_string(layer, item->paradigm),
                             .gloss = "",
                             .tag = item->tag,
                             .expected = layer->probabilities[item->cost]};
        if (!VC_PUSH(all->list, guess))
            return false;
    }
    return true;
}

static bool add_guessed(const vc_lattice *lattice, vc_analyses *all, const vc_candidate *word,
                        const char *text) {
    const vc_piece *piece = vc_piece_of(lattice, word->last);
    char ending[VC_PIECE_SIZE];
    size_t n_stem = word->n_phonemes - vc_piece_text(lattice, piece, ending);
    size_t first = all->list.n, next = first;
    if (!vc_analyse_ending(lattice, piece, all))
        return false;
    size_t end = all->list.n;
    for (all->list.n = next; next < end; next++) {
        vc_evidence guess = all->list.at[next];
        size_t n_end = strlen(guess.lemma);
        char *lemma = vc_arena_alloc(&all->lemmas, n_stem + n_end + 1, 1);
        if (!lemma)
            return false;
        memcpy(lemma, text, n_stem);
        memcpy(lemma + n_stem, guess.lemma, n_end + 1);
        guess.lemma = lemma;
        guess.lemma_key = vc_lemma_key(lemma, false);
        if (!merge(all, first, guess))
            return false;
    }
    return true;
}

/* ---- Words ---- */

bool vc_is_in_other_gender(const vc_lattice *lattice, const vc_evidence *analysis) {
    const vc_layer *layer = lattice->machine->layers[analysis->own.layer];
    unsigned genders = VC_ROW(layer->lexeme_senses, analysis->own.lexeme)->genders;
    unsigned gender = vc_gender_bit(vc_tag_get(analysis->tag, VC_GENDER));
    return genders && gender && !(genders & gender);
}

bool vc_analyse_form(const vc_lattice *lattice, const vc_piece *piece, unsigned phases,
                     vc_analyses *all) {
    return add_form(lattice, all, piece, phases, all->list.n);
}

bool vc_analyse_edges(const vc_lattice *lattice, const vc_candidate *word, vc_analyses *all) {
    const vc_piece *last = vc_piece_of(lattice, word->last);
    if (word->first != word->last)
        return add_composed(lattice, all, word->first, word->last, all->list.n);
    return vc_analyse_form(
        lattice, last,
        last->role == VC_ROLE_FREE ? VC_FREE_PHASES : VC_FREE_PHASES << VC_PHASES_IN_ROLE, all);
}

/* Orders analyses by their count, and those that no corpus has after all that one has. A user's
 * word is not held back so. */
static float strength(const vc_evidence *analysis) {
    return analysis->count + analysis->n_taught +
           VC_MOST_UNSEEN_TOKENS * analysis->expected /
               (analysis->is_users ? 1 : analysis->expected + 1);
}

void vc_share_by_frequency(vc_evidence *analyses, size_t n, float probability) {
    float total = 0;
    for (size_t i = 0; i < n; i++)
        total += strength(&analyses[i]) + VC_LEAST_ANALYSIS_TOKENS;
    for (size_t i = 0; i < n; i++)
        analyses[i].probability =
            probability * (strength(&analyses[i]) + VC_LEAST_ANALYSIS_TOKENS) / total;
}

static void sort_evidence(vc_evidence *analyses, size_t n) {
    for (size_t i = 1; i < n; i++) {
        vc_evidence moved = analyses[i];
        size_t j = i;
        for (; j > 0 && strength(&analyses[j - 1]) < strength(&moved); j--)
            analyses[j] = analyses[j - 1];
        analyses[j] = moved;
    }
}

/* Whether the one or two edges spell the word. */
static bool spells(const vc_lattice *lattice, const vc_candidate *word, uint32_t first,
                   uint32_t last) {
    char text[2 * VC_PIECE_SIZE];
    size_t n_phonemes = first == last ? vc_piece_text(lattice, vc_piece_of(lattice, last), text)
                                      : vc_glued_text(lattice, first, last, text);
    return vc_form_key(text, n_phonemes) == word->profile.key;
}

static bool add_other_paths(const vc_lattice *lattice, vc_analyses *all, const vc_candidate *word,
                            size_t first) {
    const vce_lattice *graph = lattice->graph;
    const vce_cell *from = &graph->cells[word->from];
    for (uint32_t edge = from->first_edge; edge < from->first_edge + from->n_edges; edge++) {
        const vc_piece *piece = vc_piece_of(lattice, edge);
        if (piece->role == VC_ROLE_FREE && edge != word->last &&
            graph->edges[edge].to == word->to && spells(lattice, word, edge, edge) &&
            !add_form(lattice, all, piece, VC_FREE_PHASES, first))
            return false;
        const vce_cell *glued = &graph->cells[graph->edges[edge].to];
        for (uint32_t k = 0; piece->role == VC_ROLE_GLUED && k < glued->n_edges; k++) {
            uint32_t last = glued->first_edge + k;
            if (graph->edges[last].to == word->to && spells(lattice, word, edge, last) &&
                !add_composed(lattice, all, edge, last, first))
                return false;
        }
    }
    return true;
}

/* The corpus sometimes leaves out which aorist a form is. Such an analysis is counted with the one
 * that says so, unless the grammar makes it too, as a perfect. */
static void fold_vague_aorists(vc_analyses *all, size_t first) {
    vc_evidence *list = all->list.at;
    for (size_t i = first; i < all->list.n; i++) {
        if (vc_tag_get(list[i].tag, VC_FORMATION) <= VC_PERI)
            continue;
        vc_tag vague = vc_tag_with(vc_tag_corpus(list[i].tag), VC_FORMATION, 0);
        for (size_t k = first; k < all->list.n; k++) {
            if (k == i || list[k].tag != vague || list[k].expected > 0 ||
                list[k].lemma_key != list[i].lemma_key)
                continue;
            list[i].count += list[k].count;
            list[k] = list[--all->list.n];
            break;
        }
    }
}

bool vc_analyse_word(const vc_lattice *lattice, const vc_candidate *word, const char *text,
                     vc_analyses *all) {
    enum { STEPS = 16 };
    size_t first = all->list.n;
    if (!vc_budget_work(STEPS))
        return false;
    if (word->origin == VC_GUESSED
            ? !add_guessed(lattice, all, word, text)
            : !vc_analyse_edges(lattice, word, all) || !add_other_paths(lattice, all, word, first))
        return false;
    /* Where a lexicon has a lemma for the word, those that the automaton made up are dropped. */
    size_t n_real = first;
    for (size_t i = first; word->origin < VC_COINED && i < all->list.n; i++)
        if (all->list.at[i].lemma_count > 0)
            all->list.at[n_real++] = all->list.at[i];
    if (n_real > first)
        all->list.n = n_real;
    fold_vague_aorists(all, first);
    if (all->list.n > first)
        sort_evidence(all->list.at + first, all->list.n - first);
    if (!lattice->recall)
        return true;
    if (!vc_add_taught(lattice, word, text, all, first))
        return false;
    if (all->list.n > first)
        sort_evidence(all->list.at + first, all->list.n - first);
    return true;
}
