/* senses.c - gives each lexeme its headword and root, and keeps its homonyms' glosses apart.
 *
 * The ranking knows one lexeme for "as", but there are two verbs. Each has a bit, which the table
 * of stems keeps for the forms that it makes, and the lexeme has a sense for each set of bits. A
 * noun's homonyms are told apart by gender instead. */
#include "segmenter/compile/compiler.h"

#include "morph/verb/verb.h"

/* Where two homonyms make one form, one that is so many bands rarer is not mentioned. */
enum { BANDS_APART = 3, N_GENDERS = VC_NEUT, ALL_GENDERS = (1 << N_GENDERS) - 1 };

typedef struct {
    vc_compiler *compiler;
    uint32_t *first_source, *next_source; /* each lexeme's entries, as places in `sources` */
    vc_buffer gloss;
} describing;

static const vc_entry *entry_at(const describing *job, uint32_t source) {
    return &job->compiler->sources.at[source].entry;
}

/* ---- Homonyms ---- */

static bool is_homonym(const vc_entry *entry) {
    return vc_is_verb(entry) && *entry->gloss && strcmp(entry->grammar, "v") != 0;
}

/* The commonest homonyms get a bit each, and any more share the last. */
vc_status vc_number_homonyms(vc_compiler *compiler, vc_error *err) {
    uint8_t *n_seen = VC_ARENA_NEW(&compiler->arena, uint8_t, compiler->lexemes.n);
    VC_VEC(uint32_t) verbs = {0};
    bool whole = n_seen;
    for (uint32_t i = 0; whole && i < compiler->sources.n; i++)
        whole = !is_homonym(&compiler->sources.at[i].entry) || VC_PUSH(verbs, i);
    for (unsigned band = VC_BAND_UNKNOWN; whole && band <= VC_BAND_RAREST; band++) {
        for (size_t i = 0; i < verbs.n; i++) {
            vc_source_entry *source = &compiler->sources.at[verbs.at[i]];
            if (source->entry.band != band)
                continue;
            source->homonym = (uint8_t)(1u << n_seen[source->lexeme]);
            n_seen[source->lexeme] += n_seen[source->lexeme] + 1 < VC_HOMONYM_BITS;
        }
    }
    VC_VEC_FREE(verbs);
    return whole ? VC_OK : vc_fail_memory(err);
}

static unsigned genders_of(const vc_entry *entry) {
    static const char names[N_GENDERS] = {'m', 'f', 'n'};
    unsigned genders = strstr(entry->parts, "fem=") ? vc_gender_bit(VC_FEM) : 0;
    const char *rest = entry->grammar;
    size_t n_value;
    for (const char *value; (value = vc_next_token(&rest, ',', &n_value));)
        for (unsigned i = 0; i < N_GENDERS; i++)
            genders |= n_value == 1 && *value == names[i] ? 1u << i : 0;
    return genders;
}

/* ---- Senses ---- */

static uint32_t keep(describing *job, const char *text) {
    return *text ? vc_compiler_string(job->compiler, text, strlen(text)) : 0;
}

/* Adds the sense, with job->gloss if that is not empty, and else with the lexeme's. */
static bool add_sense(describing *job, uint32_t lexeme, const vc_headword *found) {
    const vc_lexeme own = job->compiler->lexemes.at[lexeme];
    vc_sense sense = {.conjugation = found->conjugation};
    sense.gloss = job->gloss.n_bytes ? keep(job, job->gloss.bytes) : own.gloss;
    sense.headword = found->headword.n ? keep(job, found->headword.at) : own.lemma;
    sense.root = keep(job, found->root.at);
    sense.prefix = keep(job, found->prefix.at);
    sense.noun = keep(job, found->noun);
    vc_buffer_truncate(&job->gloss, 0);
    return !job->gloss.failed && sense.gloss != VC_NO_ID && sense.headword != VC_NO_ID &&
           sense.root != VC_NO_ID && sense.prefix != VC_NO_ID && sense.noun != VC_NO_ID &&
           VC_PUSH(job->compiler->senses, sense);
}

static void add_gloss(describing *job, const char *gloss) {
    if (strstr(vc_buffer_data(&job->gloss), gloss))
        return;
    vc_buffer_puts(&job->gloss, job->gloss.n_bytes ? "; " : "");
    vc_buffer_puts(&job->gloss, gloss);
}

/* The sense of a form that the homonyms in `bits` make: the commonest one's root, and the glosses
 * of those that share it. */
static bool add_verb_sense(describing *job, uint32_t lexeme, unsigned bits) {
    const vc_source_entry *sources = job->compiler->sources.at;
    const vc_entry *commonest = NULL;
    vc_headword found = {.noun = ""}, other;
    for (unsigned bit = 1; bit <= bits; bit *= 2) {
        for (uint32_t i = job->first_source[lexeme]; i != VC_NO_ID; i = job->next_source[i]) {
            if (!(sources[i].homonym & bit & bits))
                continue;
            vc_entry_headword(job->compiler->headwords, entry_at(job, i), &other);
            if (!commonest) {
                commonest = entry_at(job, i);
                found = other;
            }
            if (vc_phonemes_equal(&other.root, &found.root) &&
                (!commonest->band || entry_at(job, i)->band < commonest->band + BANDS_APART))
                add_gloss(job, entry_at(job, i)->gloss);
        }
    }
    return add_sense(job, lexeme, &found);
}

/* A verb is described by its first entry that says more than its lemma, if it has one. */
static bool describe_verb(describing *job, uint32_t lexeme, const char *lemma,
                          vc_lexeme_senses *out) {
    vc_entry entry = {lemma, "v", "", "", 0};
    unsigned bits = 0;
    for (uint32_t i = job->first_source[lexeme]; i != VC_NO_ID; i = job->next_source[i]) {
        const vc_entry *own = entry_at(job, i);
        bits |= job->compiler->sources.at[i].homonym;
        if (entry.lemma == lemma &&
            (*own->gloss || strstr(own->parts, "split=") || strstr(own->parts, "root=")))
            entry = *own;
    }
    out->first = (uint32_t)job->compiler->senses.n;
    out->n_bits = (uint8_t)__builtin_popcount(bits);
    if (out->n_bits < 2) {
        vc_headword found;
        out->n_bits = 0;
        vc_entry_headword(job->compiler->headwords, &entry, &found);
        return add_sense(job, lexeme, &found);
    }
    /* A form that no entry makes, but the corpus attests, may be of any. */
    for (unsigned set = 0; set <= bits; set++)
        if (!add_verb_sense(job, lexeme, set ? set : bits))
            return false;
    return true;
}

static void describe_word(const describing *job, const char *lemma, const char *grammar,
                          vc_headword *out) {
    vc_entry_headword(job->compiler->headwords, &(vc_entry){lemma, grammar, "", "", 0}, out);
}

/* Most words have nothing to say but their lemma and gloss, and get no sense. */
static bool add_only_sense(describing *job, uint32_t lexeme, const char *lemma,
                           const vc_headword *found, vc_lexeme_senses *out) {
    if (found->root.n == 0 && (found->headword.n == 0 || strcmp(found->headword.at, lemma) == 0))
        return true;
    out->first = (uint32_t)job->compiler->senses.n;
    return add_sense(job, lexeme, found);
}

static bool describe_noun(describing *job, uint32_t lexeme, const char *lemma,
                          vc_lexeme_senses *out) {
    static const char *const grammars[ALL_GENDERS + 1] = {"m", "m",   "f",   "m,f",
                                                          "n", "m,n", "f,n", "m,f,n"};
    unsigned genders = 0, glossed = 0; /* of all its entries, and of those that have a gloss */
    bool differ = false;
    for (uint32_t i = job->first_source[lexeme]; i != VC_NO_ID; i = job->next_source[i]) {
        unsigned own = genders_of(entry_at(job, i));
        genders |= own;
        if (*entry_at(job, i)->gloss) {
            differ |= glossed && glossed != own;
            glossed |= own;
        }
    }
    vc_headword found;
    describe_word(job, lemma, grammars[glossed ? glossed : genders], &found);
    bool is_agent = found.root.n > 0 && vc_ends_with(lemma, "f"); /* so it has every gender */
    out->genders = (uint16_t)(is_agent ? 0 : genders);
    if (!differ)
        return add_only_sense(job, lexeme, lemma, &found, out);
    out->first = (uint32_t)job->compiler->senses.n;
    out->is_by_gender = true;
    for (unsigned gender = 0; gender <= N_GENDERS; gender++) {
        unsigned bit = vc_gender_bit(gender) & glossed;
        for (uint32_t i = job->first_source[lexeme]; i != VC_NO_ID; i = job->next_source[i])
            if (genders_of(entry_at(job, i)) & bit)
                add_gloss(job, entry_at(job, i)->gloss);
        describe_word(job, lemma, grammars[bit ? bit : glossed], &found);
        if (!add_sense(job, lexeme, &found))
            return false;
    }
    return true;
}

static bool describe(describing *job, uint32_t lexeme, vc_lexeme_senses *out) {
    static const char *const grammars[] = {[VC_KIND_ADJ] = "adj",
                                           [VC_KIND_PRON] = "pron",
                                           [VC_KIND_NUM] = "num",
                                           [VC_KIND_OTHER] = "ind"};
    const vc_compiler *compiler = job->compiler;
    const char *kept = compiler->strings.at + compiler->lexemes.at[lexeme].lemma;
    char lemma[VC_MAX_WORD + 1] = ""; /* a copy, since adding a string may move the others */
    memcpy(lemma, kept, strnlen(kept, VC_MAX_WORD));
    vc_kind kind = compiler->kinds.at[lexeme] & ~(unsigned)VC_OF_RARE_ROOT;
    if (kind == VC_KIND_VERB)
        return describe_verb(job, lexeme, lemma, out);
    if (kind == VC_KIND_NOUN)
        return describe_noun(job, lexeme, lemma, out);
    vc_headword found;
    describe_word(job, lemma, grammars[kind], &found);
    return add_only_sense(job, lexeme, lemma, &found, out);
}

/* The corpus may file as a noun what an entry has as an adjective or an adverb, or the reverse. */
static void borrow_gloss(vc_compiler *compiler, uint32_t id) {
    vc_lexeme *own = &compiler->lexemes.at[id];
    if (compiler->kinds.at[id] == VC_KIND_VERB)
        return;
    for (unsigned kind = 0; !own->gloss && kind <= VC_KIND_OTHER; kind++)
        if (kind != VC_KIND_VERB)
            own->gloss =
                compiler->lexemes
                    .at[vc_compiler_find_lexeme(compiler, compiler->strings.at + own->lemma, kind)]
                    .gloss;
}

static vc_status describe_all(describing *job, vc_error *err) {
    vc_compiler *compiler = job->compiler;
    size_t n_lexemes = compiler->lexemes.n;
    job->first_source = VC_ARENA_NEW(&compiler->arena, uint32_t, n_lexemes);
    job->next_source = VC_ARENA_NEW(&compiler->arena, uint32_t, compiler->sources.n);
    if (!job->first_source || !job->next_source || !VC_RESIZE(compiler->lexeme_senses, n_lexemes) ||
        !VC_PUSH(compiler->senses, (vc_sense){0}))
        return vc_fail_memory(err);
    memset(job->first_source, 0xFF, n_lexemes * sizeof *job->first_source); /* VC_NO_ID */
    memset(compiler->lexeme_senses.at, 0, n_lexemes * sizeof *compiler->lexeme_senses.at);
    for (uint32_t i = (uint32_t)compiler->sources.n; i-- > 0;) {
        const vc_source_entry *source = &compiler->sources.at[i];
        job->next_source[i] = job->first_source[source->lexeme];
        job->first_source[source->lexeme] = i;
    }
    for (size_t i = 0; i < compiler->sources.n; i++)
        if (compiler->sources.at[i].is_listed)
            VC_TRY(
                vc_headwords_learn(job->compiler->headwords, &compiler->sources.at[i].entry, err));
    for (uint32_t lexeme = 1; lexeme < n_lexemes; lexeme++) {
        borrow_gloss(compiler, lexeme);
        if (!describe(job, lexeme, &compiler->lexeme_senses.at[lexeme]))
            return vc_fail_memory(err);
    }
    return VC_OK;
}

vc_status vc_compile_senses(vc_compiler *compiler, vc_error *err) {
    describing job = {.compiler = compiler};
    vc_status status = describe_all(&job, err);
    vc_buffer_release(&job.gloss);
    return status;
}
