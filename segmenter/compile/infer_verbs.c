/* infer_verbs.c - learns from a corpus which verbs have preverbs, and what stems the plain ones
 * have.
 *
 * Preverbs are taken off one at a time, and the cheapest split wins. The cheapest remainder is a
 * verb with a known class, then a lemma of the corpus, then anything shaped like a root. A
 * remainder that is itself a lemma keeps its own split, so ā-gam and upa-ā-gam always agree. */
#include "segmenter/compile/infer_verbs.h"

#include "segmenter/compile/infer_stems.h"

/* The cost of a split is that of its plain verb, plus COST_PREVERB for each preverb. Only the order
 * of costs matters. COST_NONE means that there is no split. */
enum { COST_PREVERB = 1, COST_CVI = 8, COST_ATTESTED = 10, COST_SHAPED = 30, COST_NONE = 1000 };

typedef struct {
    vc_phonemes members; /* "sam-ud-sTA", or the verb alone */
    unsigned cost;
} split;

typedef struct {
    const char *split; /* NULL until it is worked out; the lemma itself for a plain verb */
    unsigned cost;
    bool is_listed, has_class, has_split; /* by the known entries */
    size_t n_own, n_pooled;               /* tokens of this lemma; and with its prefixed verbs */
    uint32_t first_row, first_entry;      /* of the lists in next_row and next_entry */
} verb;

typedef struct {
    const vc_verbs *verbs;
    const vc_attested *rows;
    const vc_entry *known;
    vc_intern lemmas;
    VC_VEC(verb) at; /* by lemma */
    VC_VEC(uint32_t) next_row, next_entry;
    vc_guesser *guesser;
    vc_buffer parts;
    vc_arena arena;
    bool is_out_of_memory;
    vc_entry_fn *emit;
    void *context;
} inference;

static const char *lemma_of(const inference *all, uint32_t id) {
    return all->lemmas.keys.at[id].bytes;
}

static vc_status add_lemma(inference *all, const char *lemma, uint32_t *id, vc_error *err) {
    *id = vc_intern_add(&all->lemmas, lemma, strlen(lemma));
    if (*id == VC_NO_ID || (*id == all->at.n && !VC_PUSH(all->at, (verb){.first_row = VC_NO_ID,
                                                                         .first_entry = VC_NO_ID})))
        return vc_fail_memory(err);
    return VC_OK;
}

static bool is_verb_row(const vc_attested *row) {
    return strcmp(row->pos, "VERB") == 0 && vc_is_stem(row->lemma, strlen(row->lemma)) &&
           vc_count_vowels(row->lemma) > 0;
}

static vc_status add_known(inference *all, uint32_t number, vc_error *err) {
    const vc_entry *entry = &all->known[number];
    uint32_t id;
    size_t n_split;
    if (!vc_is_verb(entry) || vc_verb_check(all->verbs, entry, NULL) != VC_OK)
        return VC_OK;
    VC_TRY(add_lemma(all, entry->lemma, &id, err));
    verb *listed = &all->at.at[id];
    const char *members = vc_find_part(entry->parts, "split", &n_split);
    if (members && !listed->has_split) {
        listed->has_split = true;
        for (size_t i = 0; i < n_split; i++)
            listed->cost += members[i] == '-' ? COST_PREVERB : 0;
        listed->split = vc_arena_string(&all->arena, members, n_split);
        return listed->split ? VC_OK : vc_fail_memory(err);
    }
    if (!members) {
        listed->is_listed = true;
        listed->has_class |= strcmp(entry->grammar, "v") != 0;
        all->next_entry.at[number] = listed->first_entry;
        listed->first_entry = number;
    }
    return VC_OK;
}

/* ---- Splitting ---- */

static bool is_shaped_like_a_verb(const vc_phonemes *word) {
    const char *at = word->at;
    size_t n_vowels = vc_count_vowels(at);
    bool is_derived = vc_ends_with(at, "y") || vc_ends_with(at, "s") || vc_ends_with(at, "z");
    if (word->n < 2 || vc_is_vowel(at[0]) || strchr("MHNYRz", at[0]) || n_vowels == 0 ||
        n_vowels > 1u + is_derived || (n_vowels == 1 && vc_ends_with(at, "ay")))
        return false;
    return vc_is_vowel(at[1]) || (at[0] != 'r' && at[0] != at[1] && strchr("yrlv", at[1])) ||
           at[0] == 's' || strncmp(at, "kz", 2) == 0 || strncmp(at, "jY", 2) == 0;
}

static void resolve(inference *all, uint32_t id);
static split split_off_preverb(inference *all, const vc_phonemes *word);

/* The cheapest split of what is left after a preverb. */
static split read_remainder(inference *all, const vc_phonemes *rest, bool may_recur) {
    split found = {.members = *rest, .cost = COST_NONE};
    uint32_t id = vc_intern_find(&all->lemmas, rest->at, rest->n);
    if (id != VC_NO_ID && (may_recur || all->at.at[id].has_class)) {
        if (may_recur)
            resolve(all, id);
        const verb *known = &all->at.at[id];
        if (known->split)
            vc_phonemes_set(&found.members, known->split, strlen(known->split));
        found.cost = known->cost;
    } else if (may_recur) {
        found = split_off_preverb(all, rest);
        if (found.cost > COST_SHAPED && is_shaped_like_a_verb(rest))
            found = (split){*rest, COST_SHAPED};
    }
    return found;
}

/* It recurses only on shorter words, so no deeper than VC_MAX_STEM. */
static split split_off_preverb(inference *all, const vc_phonemes *word) {
    split best = {.cost = COST_NONE};
    for (size_t i = 0; i < all->verbs->preverbs.n; i++) {
        const vc_preverb *preverb = &all->verbs->preverbs.at[i];
        vc_phonemes rests[VC_MAX_REMAINDERS];
        if (!(preverb->phases & VC_PHASE_PREVERB) || strchr(preverb->members, '-'))
            continue;
        size_t n_rests = vc_strip_preverb(preverb->text, word->at, rests);
        for (vc_phonemes *rest = rests; rest < rests + n_rests; rest++) {
            if (vc_intern_find(&all->verbs->root_names, rest->at, rest->n) == VC_NO_ID)
                vc_undo_retroflexion(rest);
            if (vc_phonemes_equal(rest, word))
                continue;
            split found = read_remainder(all, rest, rest->n < word->n);
            found.cost += COST_PREVERB;
            if (found.cost < best.cost && vc_phonemes_splice(&found.members, 0, 0, "-", 1) &&
                vc_phonemes_splice(&found.members, 0, 0, preverb->members,
                                   strlen(preverb->members)) &&
                found.members.n <= VC_MAX_STEM)
                best = found;
        }
    }
    return best;
}

static split split_off_cvi(const vc_phonemes *word) {
    split found = {.members = *word, .cost = COST_NONE};
    if ((!vc_ends_with(word->at, "kf") && !vc_ends_with(word->at, "BU")) ||
        vc_count_vowels(word->at) < 2 || word->n >= VC_MAX_STEM)
        return found;
    char *last = &found.members.at[word->n - 3];
    if (*last == 'z' || *last == 'M')
        *last = *last == 'z' ? 's' : 'm';
    vc_phonemes_splice(&found.members, word->n - 2u, 0, "-", 1);
    found.cost = COST_CVI;
    return found;
}

/* Works out the split of a lemma, unless it has one. */
static void resolve(inference *all, uint32_t id) {
    verb *each = &all->at.at[id];
    vc_phonemes word;
    if (each->split)
        return;
    each->split = lemma_of(all, id);
    each->cost = each->has_class ? 0 : COST_ATTESTED;
    vc_phonemes_set(&word, each->split, strlen(each->split));
    bool is_builtin = vc_intern_find(&all->verbs->root_names, word.at, word.n) != VC_NO_ID;
    if (is_builtin || (each->has_class && vc_count_vowels(word.at) == 1))
        return;
    split found = split_off_preverb(all, &word), cvi = split_off_cvi(&word);
    if (cvi.cost < found.cost)
        found = cvi;
    if (found.cost >= (each->has_class ? COST_ATTESTED : COST_NONE))
        return;
    const char *members = vc_arena_string(&all->arena, found.members.at, found.members.n);
    all->is_out_of_memory |= !members;
    each->split = members ? members : each->split;
    each->cost = found.cost;
}

static const char *plain_verb(const char *members) {
    const char *hyphen = strrchr(members, '-');
    return hyphen ? hyphen + 1 : members;
}

/* ---- Entries ---- */

/* The frequency band of a lemma with so many tokens in the corpus. */
static unsigned band_of(size_t n_tokens) {
    static const size_t least[] = {16000, 5000, 1600, 500, 160, 50, 16};
    unsigned band = VC_BAND_COMMONEST;
    while (band < VC_BAND_RAREST && n_tokens < least[band - VC_BAND_COMMONEST])
        band++;
    return band;
}

/* Emits an entry whose parts are all->parts, less the space that begins it. */
static vc_status emit_entry(inference *all, uint32_t id, size_t n_tokens, vc_error *err) {
    VC_TRY(vc_buffer_status(&all->parts, err));
    vc_entry entry = {.lemma = lemma_of(all, id),
                      .grammar = "v",
                      .parts = all->parts.n_bytes ? all->parts.bytes + 1 : "",
                      .gloss = "",
                      .band = band_of(n_tokens)};
    return all->emit(all->context, &entry, err);
}

static vc_status observe_rows(inference *all, uint32_t id, vc_error *err) {
    for (uint32_t i = all->at.at[id].first_row; i != VC_NO_ID; i = all->next_row.at[i]) {
        const vc_attested *row = &all->rows[i];
        const char *members =
            all->at.at[vc_intern_find(&all->lemmas, row->lemma, strlen(row->lemma))].split;
        size_t n_prefix = (size_t)(plain_verb(members) - members);
        vc_phonemes prefix;
        if (vc_chain_text(members, n_prefix ? n_prefix - 1 : 0, &prefix))
            VC_TRY(vc_guesser_observe(all->guesser, prefix.at, row, err));
    }
    return VC_OK;
}

/* A verb that has a conjugation already, by its class or as a stem in -ay, gets the stems that it
 * lacks in a second entry. Any other gets one entry with all that its forms show. */
static vc_status infer_plain(inference *all, uint32_t id, vc_error *err) {
    const verb *plain = &all->at.at[id];
    const vc_entry bare = {lemma_of(all, id), "v", "", "", 0};
    const char *bound = plain->n_own == 0 && !plain->has_class ? " bound" : "";
    vc_root root;
    size_t n_tokens;
    VC_TRY(vc_root_read(all->verbs, &bare, &root, err));
    bool conjugates = plain->has_class || !(root.flags & VC_BIT(VC_IS_CLASSLESS));
    vc_guesser_start(all->guesser, bare.lemma);
    VC_TRY(observe_rows(all, id, err));
    for (uint32_t i = plain->first_entry; i != VC_NO_ID; i = all->next_entry.at[i])
        VC_TRY(vc_guesser_explain(all->guesser, &all->known[i], err));
    vc_buffer_truncate(&all->parts, 0);
    vc_buffer_puts(&all->parts, bound);
    if (!plain->is_listed && conjugates) {
        VC_TRY(vc_guesser_explain(all->guesser, &bare, err));
        VC_TRY(emit_entry(all, id, plain->n_pooled, err));
    }
    vc_buffer_puts(&all->parts, conjugates ? " extra" : "");
    vc_guesser_guess(all->guesser, plain->has_class, &all->parts, &n_tokens);
    if (n_tokens == 0 && (plain->is_listed || conjugates))
        return VC_OK;
    return emit_entry(all, id, conjugates ? n_tokens : plain->n_pooled, err);
}

/* Files each row under its plain verb. */
static vc_status pool_rows(inference *all, size_t n_rows, vc_error *err) {
    for (uint32_t i = (uint32_t)n_rows; i-- > 0;) {
        const vc_attested *row = &all->rows[i];
        if (!is_verb_row(row))
            continue;
        uint32_t id = vc_intern_find(&all->lemmas, row->lemma, strlen(row->lemma));
        const char *plain = plain_verb(all->at.at[id].split);
        if (vc_count_vowels(plain) == 0)
            continue;
        VC_TRY(add_lemma(all, plain, &id, err));
        all->next_row.at[i] = all->at.at[id].first_row;
        all->at.at[id].first_row = i;
        all->at.at[id].n_pooled += row->count;
    }
    return VC_OK;
}

static vc_status infer(inference *all, size_t n_rows, size_t n_known, vc_error *err) {
    if (n_rows >= VC_NO_ID || n_known >= VC_NO_ID)
        return vc_fail(err, VC_ERR_LIMIT, "too many forms or entries to infer verbs from");
    if (!VC_RESIZE(all->next_row, n_rows) || !VC_RESIZE(all->next_entry, n_known))
        return vc_fail_memory(err);
    VC_TRY(vc_guesser_new(all->verbs, &all->guesser, err));
    for (uint32_t i = 0; i < n_known; i++)
        VC_TRY(add_known(all, i, err));
    for (size_t i = 0; i < n_rows; i++) {
        uint32_t id;
        if (!is_verb_row(&all->rows[i]))
            continue;
        VC_TRY(add_lemma(all, all->rows[i].lemma, &id, err));
        all->at.at[id].n_own += all->rows[i].count;
    }
    for (uint32_t id = 0; id < all->at.n; id++) {
        const verb *each = &all->at.at[id];
        resolve(all, id);
        if (each->has_split || !strchr(each->split, '-') || (each->has_class && !each->n_own))
            continue;
        vc_buffer_truncate(&all->parts, 0);
        vc_buffer_printf(&all->parts, " split=%s", each->split);
        VC_TRY(emit_entry(all, id, each->n_own, err));
    }
    if (all->is_out_of_memory)
        return vc_fail_memory(err);
    VC_TRY(pool_rows(all, n_rows, err));
    for (uint32_t id = 0; id < all->at.n; id++)
        if (all->at.at[id].first_row != VC_NO_ID)
            VC_TRY(infer_plain(all, id, err));
    return VC_OK;
}

vc_status vc_infer_verbs(const vc_grammar *grammar, const vc_attested *rows, size_t n_rows,
                         const vc_entry *known, size_t n_known, vc_entry_fn *emit, void *context,
                         vc_error *err) {
    inference all = {.verbs = vc_grammar_verbs(grammar),
                     .rows = rows,
                     .known = known,
                     .emit = emit,
                     .context = context};
    vc_status status = infer(&all, n_rows, n_known, err);
    vc_guesser_free(all.guesser);
    vc_intern_release(&all.lemmas);
    VC_VEC_FREE(all.at);
    VC_VEC_FREE(all.next_row);
    VC_VEC_FREE(all.next_entry);
    vc_buffer_release(&all.parts);
    vc_arena_release(&all.arena);
    return status;
}
