/* index.c - reads headwords.tsv and derivatives.tsv, and files what each root makes. */
#include "morph/headword/index.h"

#include "base/table.h"
#include "morph/sandhi/retroflex.h"

/* A root in the rarest band explains a noun only by chance, as often as not. */
enum { RAREST_BAND_FOR_NOUNS = VC_BAND_RAREST - 1, RANKS_IN_BAND = 256 };

/* ---- Indexes ---- */

static bool file_word(vc_word_index *index, const char *word, vc_filed_word fresh) {
    uint32_t id = vc_intern_add(&index->words, word, strlen(word));
    if (id == VC_NO_ID || (id == index->firsts.n && !VC_PUSH(index->firsts, VC_NO_ID)) ||
        !VC_RESERVE(index->filed, index->filed.n + 1))
        return false;
    enum { MOST_MEANINGS = 16 }; /* bounds the work on a list that repeats one lemma */
    uint32_t *link = &index->firsts.at[id];
    for (size_t n = 0; *link != VC_NO_ID && index->filed.at[*link].rank <= fresh.rank; n++) {
        if (n == MOST_MEANINGS)
            return true;
        link = &index->filed.at[*link].next;
    }
    fresh.next = *link;
    *link = (uint32_t)index->filed.n;
    index->filed.at[index->filed.n++] = fresh;
    return true;
}

const vc_filed_word *vc_index_first(const vc_word_index *index, const char *word) {
    uint32_t id = vc_intern_find(&index->words, word, strlen(word));
    return id == VC_NO_ID ? NULL : &index->filed.at[index->firsts.at[id]];
}

const vc_filed_word *vc_index_after(const vc_word_index *index, const vc_filed_word *filed) {
    return filed->next == VC_NO_ID ? NULL : &index->filed.at[filed->next];
}

static void release_index(vc_word_index *index) {
    vc_intern_release(&index->words);
    VC_VEC_FREE(index->firsts);
    VC_VEC_FREE(index->filed);
}

/* ---- Tails ---- */

/* Copies a word without what a preverb may do to it: ṣ, ṇ and the like become dental. */
static size_t fold(const char *word, char out[VC_MAX_WORD]) {
    size_t n_phonemes = strnlen(word, VC_MAX_WORD);
    for (size_t i = 0; i < n_phonemes; i++)
        out[i] = vc_fold_phoneme(word[i]);
    return n_phonemes;
}

/* A noun's tail is all of it, less its first sound if a preverb may change that. */
static bool file_tail(vc_headwords *all, const char *noun) {
    char folded[VC_MAX_WORD];
    size_t n_phonemes = fold(noun, folded);
    size_t n_cut = n_phonemes > 1 && (vc_is_vowel(noun[0]) || noun[0] == 'S' || noun[0] == 'h' ||
                                      (noun[0] == 's' && !vc_is_vowel(noun[1])));
    return vc_intern_add(&all->tails, folded + n_cut, n_phonemes - n_cut) != VC_NO_ID;
}

bool vc_may_end_in_derivative(const vc_headwords *all, const char *word) {
    char folded[VC_MAX_WORD];
    size_t n_phonemes = fold(word, folded);
    for (size_t start = 1; start < n_phonemes; start++)
        if (vc_intern_find(&all->tails, folded + start, n_phonemes - start) != VC_NO_ID)
            return true;
    return false;
}

/* ---- The tables ---- */

static const char *keep(vc_headwords *all, const char *text) {
    return vc_arena_string(&all->arena, text, strlen(text));
}

static vc_status keep_word(vc_headwords *all, const char *iast, const char **out, vc_error *err) {
    char word[VC_MAX_STEM + 1];
    if (!vc_from_iast(iast, word, sizeof word))
        return vc_fail(err, VC_ERR_FORMAT, "expected a word in IAST, not '%s'", iast);
    return (*out = keep(all, word)) ? VC_OK : vc_fail_memory(err);
}

static vc_status read_exception(void *context, const vc_row *row, vc_error *err) {
    enum { LEMMA, GRAMMAR, HEADWORD, ROOT, STEM };
    static const char *const stems[] = {"", "causative", "desiderative", "intensive",
                                        "denominative"};
    vc_headwords *all = context;
    vc_headword_exception read = {.grammar = keep(all, row->cells[GRAMMAR])};
    VC_TRY(keep_word(all, row->cells[LEMMA], &read.lemma, err));
    VC_TRY(keep_word(all, row->cells[HEADWORD], &read.headword, err));
    VC_TRY(keep_word(all, row->cells[ROOT], &read.root, err));
    while (strcmp(stems[read.conjugation], row->cells[STEM]) != 0)
        if (++read.conjugation == VC_COUNT(stems))
            return vc_fail(err, VC_ERR_FORMAT,
                           "expected causative, desiderative, intensive, denominative or nothing");
    if ((read.lemma[0] == '-') != (read.headword[0] == '-'))
        return vc_fail(err, VC_ERR_FORMAT, "expected a hyphen before both endings, or neither");
    bool kept = read.lemma[0] == '-'
                    ? VC_PUSH(all->endings, read)
                    : file_word(&all->excepted, read.lemma,
                                (vc_filed_word){.row = (uint32_t)all->exceptions.n}) &&
                          VC_PUSH(all->exceptions, read);
    bool is_noun_with_root = !*row->cells[GRAMMAR] && *read.root && *read.root != '-';
    kept = kept && (!is_noun_with_root || file_tail(all, read.lemma));
    return kept && read.grammar ? VC_OK : vc_fail_memory(err);
}

static vc_status read_rule(void *context, const vc_row *row, vc_error *err) {
    enum { NAME, GRAMMAR, FROM, ENDS, MAKE, NEEDS };
    vc_headwords *all = context;
    uint32_t from = vc_intern_find(&all->verbs->keys, row->cells[FROM], strlen(row->cells[FROM]));
    vc_derivative_rule rule = {.name = keep(all, row->cells[NAME]),
                               .grammar = keep(all, row->cells[GRAMMAR]),
                               .from = (uint8_t)from,
                               .needs_preverb = strcmp(row->cells[NEEDS], "preverb") == 0,
                               .needs_nothing = !*row->cells[NEEDS]};
    if (from == VC_NO_ID)
        return vc_fail(err, VC_ERR_FORMAT, "verb-stems.tsv has no stem '%s'", row->cells[FROM]);
    if (!rule.needs_preverb && !rule.needs_nothing && strcmp(row->cells[NEEDS], "common") != 0)
        return vc_fail(err, VC_ERR_FORMAT, "expected 'common', 'preverb' or nothing under 'needs'");
    VC_TRY(vc_pattern_parse(row->cells[ENDS], &rule.ends, err));
    VC_TRY(vc_recipe_parse(row->cells[MAKE], &rule.make, err));
    return rule.name && rule.grammar && VC_PUSH(all->rules, rule) ? VC_OK : vc_fail_memory(err);
}

/* ---- Verbs ---- */

static bool file_nouns(vc_headwords *all, const vc_root *root, const vc_verb_stems *stems,
                       bool is_rare, vc_filed_word filed) {
    const uint32_t first_rank = filed.rank;
    for (filed.rule = 0; filed.rule < all->rules.n; filed.rule++) {
        const vc_derivative_rule *rule = &all->rules.at[filed.rule];
        if (is_rare && !rule->needs_nothing)
            continue;
        filed.rank = first_rank + filed.rule;
        for (size_t i = 0; i < stems->n_values[rule->from]; i++) {
            const vc_verb_stem *from = &stems->values[rule->from][i];
            if (!vc_pattern_ends(&rule->ends, &from->word))
                continue;
            for (size_t next = 0; next < rule->make.n_steps;) {
                vc_verb_stem noun = *from;
                if (vc_recipe_apply(all->verbs, root->flags, &rule->make, &next, &noun) &&
                    !(file_word(&all->nouns, noun.word.at, filed) && file_tail(all, noun.word.at)))
                    return false;
            }
        }
    }
    return true;
}

static bool file_derivatives(vc_headwords *all, const vc_root *root, unsigned band,
                             vc_filed_word filed) {
    const vc_verbs *verbs = all->verbs;
    const uint8_t keys[] = {verbs->causative_key, verbs->desiderative_key, verbs->intensive_key};
    bool is_tenth = root->flags & VC_BIT(VC_N_CLASSES - 1);
    vc_verb_stems stems;
    vc_make_stems(verbs, root, &stems);
    for (unsigned k = 0; k < VC_COUNT(keys); k++) {
        filed.rule = k == 0 && is_tenth ? 0 : VC_CAUSATIVE + k;
        for (size_t i = 0; i < stems.n_values[keys[k]]; i++)
            if (!file_word(&all->stems, stems.values[keys[k]][i].word.at, filed))
                return false;
    }
    return file_nouns(all, root, &stems, band > RAREST_BAND_FOR_NOUNS, filed);
}

vc_status vc_headwords_learn(vc_headwords *headwords, const vc_entry *entry, vc_error *err) {
    vc_root root;
    size_t n_split;
    if (!vc_is_verb(entry) || vc_find_part(entry->parts, "split", &n_split) ||
        vc_root_read(headwords->verbs, entry, &root, NULL) != VC_OK ||
        strcmp(entry->grammar, "v") == 0)
        return VC_OK;
    vc_entry kept = {keep(headwords, entry->lemma), keep(headwords, entry->grammar),
                     keep(headwords, entry->parts), "", entry->band};
    unsigned band = entry->band ? entry->band : RAREST_BAND_FOR_NOUNS;
    band = vc_is_rare_root(entry) ? VC_BAND_RAREST + 1 : band;
    vc_filed_word filed = {.row = (uint32_t)headwords->plain_verbs.n, .rank = band * RANKS_IN_BAND};
    bool is_root = !(root.flags & (VC_BIT(VC_IS_AY) | VC_BIT(VC_IS_DERIVED)));
    bool is_own_stem = !is_root && !(root.flags & VC_BIT(VC_HAS_CAUSATIVE));
    if (!kept.lemma || !kept.grammar || !kept.parts || !VC_PUSH(headwords->plain_verbs, kept) ||
        !file_word(&headwords->lemmas, kept.lemma, filed) ||
        ((is_root || is_own_stem) && !file_derivatives(headwords, &root, band, filed)))
        return vc_fail_memory(err);
    return VC_OK;
}

static vc_status learn_builtin(void *context, const vc_entry *entry, vc_error *err) {
    return vc_headwords_learn(context, entry, err);
}

static vc_status fill(vc_headwords *all, vc_error *err) {
    for (size_t i = 0; i < all->verbs->preverbs.n; i++) {
        const vc_preverb *preverb = &all->verbs->preverbs.at[i];
        if ((preverb->phases & VC_PHASE_PREVERB) && !strchr(preverb->members, '-') &&
            !VC_PUSH(all->preverbs, preverb))
            return vc_fail_memory(err);
    }
    VC_TRY(vc_table_read("grammar/headwords.tsv", read_exception, all, err));
    VC_TRY(vc_table_read("grammar/derivatives.tsv", read_rule, all, err));
    return vc_builtin_entries(learn_builtin, all, err);
}

vc_status vc_headwords_new(const vc_grammar *grammar, vc_headwords **out, vc_error *err) {
    vc_headwords *all = calloc(1, sizeof *all);
    *out = NULL;
    if (!all)
        return vc_fail_memory(err);
    all->verbs = vc_grammar_verbs(grammar);
    vc_status status = fill(all, err);
    if (status == VC_OK)
        *out = all;
    else
        vc_headwords_free(all);
    return status;
}

void vc_headwords_free(vc_headwords *headwords) {
    if (!headwords)
        return;
    VC_VEC_FREE(headwords->exceptions);
    VC_VEC_FREE(headwords->endings);
    VC_VEC_FREE(headwords->rules);
    VC_VEC_FREE(headwords->plain_verbs);
    VC_VEC_FREE(headwords->preverbs);
    release_index(&headwords->excepted);
    release_index(&headwords->lemmas);
    release_index(&headwords->stems);
    release_index(&headwords->nouns);
    vc_intern_release(&headwords->tails);
    vc_arena_release(&headwords->arena);
    free(headwords);
}
