#include "segmenter/candidates/taught.h"

#include "segmenter/corrections/guess.h"
#include "segmenter/layer/keys.h"

static bool is_verb(vc_tag tag) {
    return vc_tag_get(tag, VC_POS) == VC_VERB;
}

static bool has_lemma(const vc_evidence *analysis, const char *lemma) {
    return vc_lemma_key(analysis->lemma, false) == vc_lemma_key(lemma, false);
}

bool vc_is_as_stated(const vc_evidence *analysis, const vc_corrected_word *stated) {
    vc_tag tag = vc_tag_corpus(analysis->tag), wanted = vc_tag_corpus(stated->tag);
    return (vc_tag_is_whole(wanted) ? tag == wanted
                                    : vc_tag_matches(tag, vc_tag_fields(wanted), wanted)) &&
           (!*stated->lemma || has_lemma(analysis, stated->lemma));
}

/* ---- Analyses that the lexicon does not make ---- */

/* A verb takes the gloss of a root, and any other word that of an entry which is none. */
static vc_status take_entry(void *context, const vc_listing *listing, vc_error *err) {
    (void)err;
    vc_evidence *analysis = context;
    const char *grammar = listing->entry.grammar;
    bool is_root = strpbrk(grammar, "0123456789") || strstr(grammar, "den") || *grammar == 'v';
    if (!*analysis->gloss && is_root == is_verb(analysis->tag) &&
        has_lemma(analysis, listing->entry.lemma)) {
        analysis->gloss = listing->entry.gloss;
        analysis->headword = listing->headword;
    }
    return VC_OK;
}

/* It has the gloss and root of the word's other analyses of that lemma, or else of its entry. */
static bool add_new(const vc_lattice *lattice, const char *lemma, vc_tag tag, vc_analyses *all,
                    size_t first) {
    vc_evidence fresh = {.gloss = "", .lemma_key = vc_lemma_key(lemma, is_verb(tag)), .tag = tag};
    for (size_t i = all->list.n; i-- > first;) {
        const vc_evidence *other = &all->list.at[i];
        if (is_verb(other->tag) == is_verb(tag) && has_lemma(other, lemma))
            fresh = *other;
    }
    fresh.tag = tag;
    fresh.count = fresh.n_taught = 0;
    fresh.is_taught = true;
    fresh.expected = VC_TAUGHT_ANALYSIS_TOKENS;
    if (!fresh.lemma && !(fresh.lemma = vc_arena_string(&all->lemmas, lemma, strlen(lemma))))
        return false;
    for (size_t i = lattice->machine->n_layers; !*fresh.gloss && i-- > 0;)
        vc_layer_entries(lattice->machine->layers[i], lemma, take_entry, &fresh, NULL);
    return VC_PUSH(all->list, fresh);
}

static vc_evidence *find_stated(const vc_corrected_word *stated, vc_analyses *all, size_t first) {
    for (size_t i = first; i < all->list.n; i++)
        if (vc_is_as_stated(&all->list.at[i], stated))
            return &all->list.at[i];
    return NULL;
}

bool vc_add_stated(const vc_lattice *lattice, const vc_corrected_word *stated, vc_analyses *all,
                   size_t first) {
    if (find_stated(stated, all, first))
        return true;
    vc_corrected_word lemma_alone = {stated->form, stated->lemma, 0, 0};
    vc_corrected_word tag_alone = {stated->form, "", stated->tag, 0};
    const vc_evidence *model = *stated->lemma ? find_stated(&lemma_alone, all, first) : NULL;
    model = model ? model : find_stated(&tag_alone, all, first);
    model = model || first == all->list.n ? model : &all->list.at[first];
    vc_tag tag = stated->tag;
    if (!vc_tag_is_whole(tag))
        tag |= (model ? model->tag : vc_tag_with(0, VC_POS, VC_NOUN)) & ~vc_tag_fields(tag);
    if (vc_tag_get(tag, VC_CASE) == VC_CPD && !vc_tag_is_whole(stated->tag))
        tag &= ~(VC_FIELD_MASK(VC_GENDER) | VC_FIELD_MASK(VC_NUMBER)) | vc_tag_fields(stated->tag);
    const char *lemma = *stated->lemma ? stated->lemma : model ? model->lemma : stated->form;
    return add_new(lattice, lemma, tag, all, first);
}

/* ---- What corrections elsewhere have taught ---- */

typedef struct {
    vc_analyses *all;
    size_t first;
} guessing;

static bool add_guess(void *context, const vc_guess *guess) {
    const guessing *job = context;
    vc_analyses *all = job->all;
    vc_corrected_word stated = {"", guess->lemma, guess->tag, 0};
    if (find_stated(&stated, all, job->first))
        return true;
    vc_evidence fresh = {.lemma = vc_arena_string(&all->lemmas, guess->lemma, strlen(guess->lemma)),
                         .gloss = "",
                         .lemma_key = vc_lemma_key(guess->lemma, is_verb(guess->tag)),
                         .tag = guess->tag,
                         .expected = guess->share};
    return fresh.lemma && VC_PUSH(all->list, fresh);
}

static bool add_declined(const vc_lattice *lattice, uint32_t form_key, vc_analyses *all,
                         size_t first) {
    size_t n_forms;
    const vc_declined_form *forms = vc_declined_as(lattice->recall, form_key, &n_forms);
    for (size_t i = 0; i < n_forms; i++) {
        vc_corrected_word stated = {"", forms[i].lemma, forms[i].tag, 0};
        if (!find_stated(&stated, all, first) &&
            !add_new(lattice, stated.lemma, stated.tag, all, first))
            return false;
        find_stated(&stated, all, first)->is_taught = true;
    }
    return true;
}

/* A word whose analysis is stated in part counts for all the analyses that agree with it. */
static void count_taught(const vc_taught_word *taught, vc_analyses *all, size_t first) {
    size_t n_agreeing = 0;
    for (size_t i = first; i < all->list.n; i++)
        n_agreeing += vc_is_as_stated(&all->list.at[i], &taught->word);
    for (size_t i = first; i < all->list.n; i++) {
        vc_evidence *analysis = &all->list.at[i];
        if (vc_is_as_stated(analysis, &taught->word)) {
            analysis->n_taught += (float)taught->count / (float)n_agreeing;
            analysis->is_taught = true;
        }
    }
}

/* The model has never had to choose against an analysis that the lexicon lacks, and may favour it
 * anywhere. So one odd correction of a common form holds only where it was made. */
static bool is_worth_adding(const vc_taught_word *taught, float weight, float n_tokens) {
    return (float)taught->count * weight >= VC_LEAST_NEW_ANALYSIS_SHARE * n_tokens;
}

bool vc_add_taught(const vc_lattice *lattice, const vc_candidate *word, const char *text,
                   vc_analyses *all, size_t first) {
    vc_taught_words *taught = &all->taught;
    if (!vc_list_taught(lattice->recall->corrections, word->profile.key, taught) ||
        !add_declined(lattice, word->profile.key, all, first))
        return false;
    bool is_analysed = false;
    float weight = lattice->recall->weight, n_tokens = 0;
    for (size_t i = first; i < all->list.n; i++)
        n_tokens += all->list.at[i].count;
    for (size_t i = 0; i < taught->n; i++) {
        is_analysed |= *taught->at[i].word.lemma && vc_tag_is_whole(taught->at[i].word.tag);
        n_tokens += (float)taught->at[i].count * weight;
    }
    if (all->list.n == first && !is_analysed &&
        !vc_guess_form(lattice->machine, text, add_guess, &(guessing){all, first}))
        return false;
    for (size_t i = 0; i < taught->n; i++) {
        const vc_corrected_word *stated = &taught->at[i].word;
        bool is_due =
            (*stated->lemma || stated->tag) && is_worth_adding(&taught->at[i], weight, n_tokens);
        if ((is_due || all->list.n == first) && !vc_add_stated(lattice, stated, all, first))
            return false;
    }
    for (size_t i = 0; i < taught->n; i++)
        if (*taught->at[i].word.lemma || taught->at[i].word.tag)
            count_taught(&taught->at[i], all, first);
    return true;
}
