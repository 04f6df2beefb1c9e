/* prefixed_senses.c - finds the root of each attested form of a prefixed verb whose plain verb has
 * homonyms of different roots: samākīrṇa is from kṝ, and samākṛta from kṛ.
 *
 * The automaton shows this when it composes a form, but the pruner may drop that path where the
 * corpus has the form whole. So such a verb gets a sense for each of its plain verb's, and each use
 * gets the bits of the homonyms that make the longest end of its form. */
#include "segmenter/compile/compiler.h"

#include "morph/verb/verb.h"

enum { SHORTEST_END = 2 }; /* phonemes */

typedef struct {
    vc_compiler *compiler;
    uint32_t *plains;     /* by lexeme: that of its plain verb, if it is one of those above; or 0 */
    bool *is_wanted;      /* by lexeme: it is such a plain verb */
    vc_intern ends;       /* a plain verb's lexeme, and one of its forms less the first sound */
    VC_VEC(uint8_t) bits; /* by end */
    const vc_source_entry *source; /* the entry being inflected */
} matching;

static bool has_several_roots(const vc_compiler *compiler, uint32_t lexeme) {
    const vc_lexeme_senses *all = &compiler->lexeme_senses.at[lexeme];
    const vc_sense *senses = compiler->senses.at + all->first;
    for (unsigned set = 1; set < 1u << all->n_bits; set++)
        if (senses[set].root != senses[0].root)
            return true;
    return false;
}

static bool copy_senses(vc_compiler *compiler, const vc_source_entry *source, uint32_t plain,
                        const char *plain_lemma) {
    const vc_lexeme_senses from = compiler->lexeme_senses.at[plain];
    vc_lexeme_senses *own = &compiler->lexeme_senses.at[source->lexeme];
    const vc_sense usual = compiler->senses.at[own->first];
    *own = (vc_lexeme_senses){.first = (uint32_t)compiler->senses.n, .n_bits = from.n_bits};
    for (unsigned set = 0; set < 1u << from.n_bits; set++) {
        const vc_sense model = compiler->senses.at[from.first + set];
        vc_sense sense = usual;
        if (set && model.root != usual.root) {
            vc_phonemes headword;
            vc_prefixed_headword(source->entry.lemma, compiler->strings.at + usual.prefix,
                                 plain_lemma, compiler->strings.at + model.headword, &headword);
            sense.root = model.root;
            sense.headword = vc_compiler_string(compiler, headword.at, headword.n);
        }
        if (sense.headword == VC_NO_ID || !VC_PUSH(compiler->senses, sense))
            return false;
    }
    return true;
}

static bool find_verbs(matching *job) {
    vc_compiler *compiler = job->compiler;
    for (size_t i = 0; i < compiler->sources.n; i++) {
        const vc_source_entry *source = &compiler->sources.at[i];
        char lemma[VC_MAX_WORD + 1];
        if (!compiler->lexemes.at[source->lexeme].count ||
            compiler->lexeme_senses.at[source->lexeme].n_bits || !vc_is_verb(&source->entry) ||
            !vc_verb_split_root(&source->entry, lemma, sizeof lemma))
            continue;
        uint32_t plain = vc_compiler_lexeme(compiler, lemma, VC_KIND_VERB); /* sources.c made it */
        if (plain >= compiler->lexeme_senses.n)
            return false;
        if (!has_several_roots(compiler, plain))
            continue;
        if (!copy_senses(compiler, source, plain, lemma))
            return false;
        job->plains[source->lexeme] = plain;
        job->is_wanted[plain] = true;
    }
    return true;
}

typedef struct {
    uint32_t plain;
    char text[VC_MAX_WORD];
} end_key;

/* Gives the key's size in bytes. */
static size_t make_key(uint32_t plain, const char *text, size_t n_phonemes, end_key *out) {
    out->plain = plain;
    n_phonemes = n_phonemes < sizeof out->text ? n_phonemes : sizeof out->text;
    memcpy(out->text, text, n_phonemes);
    return sizeof plain + n_phonemes;
}

static vc_status note_form(void *context, const vc_form *form, vc_error *err) {
    matching *job = context;
    if (form->n_phonemes <= SHORTEST_END || strcmp(form->lemma, job->source->entry.lemma) != 0)
        return VC_OK;
    end_key key;
    size_t n_key = make_key(job->source->lexeme, form->text + 1, form->n_phonemes - 1, &key);
    uint32_t id = vc_intern_add(&job->ends, &key, n_key);
    if (id == VC_NO_ID || (id == job->bits.n && !VC_PUSH(job->bits, 0)))
        return vc_fail_memory(err);
    job->bits.at[id] |= job->source->homonym;
    return VC_OK;
}

static unsigned homonyms_of(const matching *job, uint32_t plain, const char *form) {
    for (size_t n_left = strlen(form); n_left >= SHORTEST_END; n_left--, form++) {
        end_key key;
        uint32_t id = vc_intern_find(&job->ends, &key, make_key(plain, form, n_left, &key));
        if (id < job->bits.n)
            return job->bits.at[id];
    }
    return 0;
}

static vc_status match_all(matching *job, vc_error *err) {
    vc_compiler *compiler = job->compiler;
    job->plains = VC_ARENA_NEW(&compiler->arena, uint32_t, compiler->lexemes.n);
    job->is_wanted = VC_ARENA_NEW(&compiler->arena, bool, compiler->lexemes.n);
    if (!job->plains || !job->is_wanted || !find_verbs(job))
        return vc_fail_memory(err);
    for (size_t i = 0; i < compiler->sources.n; i++) {
        job->source = &compiler->sources.at[i];
        if (!job->source->homonym || !job->is_wanted[job->source->lexeme])
            continue;
        vc_status status = vc_grammar_inflect(compiler->grammar, &job->source->entry, VC_EVERYTHING,
                                              note_form, job, err);
        if (status != VC_OK && status != VC_ERR_INPUT) /* a store opens whatever its entries are */
            return status;
    }
    for (size_t form = 0; form + 1 < compiler->forms.n; form++) {
        const vc_attested_form *row = &compiler->forms.at[form];
        for (uint32_t i = row->first_use; i < row[1].first_use; i++) {
            vc_use *use = &compiler->uses.at[i];
            if (job->plains[use->lexeme])
                use->homonyms =
                    homonyms_of(job, job->plains[use->lexeme], compiler->form_texts[form]);
        }
    }
    return VC_OK;
}

vc_status vc_compile_prefixed_senses(vc_compiler *compiler, vc_error *err) {
    matching job = {.compiler = compiler};
    vc_status status = compiler->row_tokens.n ? match_all(&job, err) : VC_OK;
    vc_intern_release(&job.ends);
    VC_VEC_FREE(job.bits);
    return status;
}
