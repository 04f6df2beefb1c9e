/* grammar.c - hands each entry to declension or to conjugation. */
#include "morph/grammar.h"

#include "morph/noun/noun.h"
#include "morph/verb/verb.h"
#include "text/phoneme.h"
#include <stdlib.h>

struct vc_grammar {
    vc_nouns *nouns;
    vc_verbs *verbs;
};

vc_status vc_grammar_new(vc_grammar **out, vc_error *err) {
    vc_grammar *grammar = calloc(1, sizeof *grammar);
    *out = NULL;
    if (!grammar)
        return vc_fail_memory(err);
    vc_status status = vc_nouns_new(&grammar->nouns, err);
    if (status == VC_OK)
        status = vc_verbs_new(grammar->nouns, &grammar->verbs, err);
    if (status == VC_OK)
        *out = grammar;
    else
        vc_grammar_free(grammar);
    return status;
}

void vc_grammar_free(vc_grammar *grammar) {
    if (!grammar)
        return;
    vc_verbs_free(grammar->verbs);
    vc_nouns_free(grammar->nouns);
    free(grammar);
}

const vc_verbs *vc_grammar_verbs(const vc_grammar *grammar) {
    return grammar->verbs;
}

vc_status vc_grammar_check(const vc_grammar *grammar, const vc_entry *entry, vc_error *err) {
    size_t n_phonemes = strlen(entry->lemma);
    if (n_phonemes == 0 || n_phonemes > VC_MAX_WORD ||
        strspn(entry->lemma, VC_PHONEMES) != n_phonemes || strchr(entry->lemma, '.')) {
        vc_error_set(err, VC_ERR_INPUT, "expected one word of 1 to %d Sanskrit letters",
                     VC_MAX_WORD);
        vc_error_place(err, 0, 0, 0, "lemma");
        return VC_ERR_INPUT;
    }
    return vc_is_verb(entry) ? vc_verb_check(grammar->verbs, entry, err)
                             : vc_noun_check(grammar->nouns, entry, err);
}

vc_status vc_grammar_inflect(const vc_grammar *grammar, const vc_entry *entry, vc_reach reach,
                             vc_form_fn *emit, void *context, vc_error *err) {
    return vc_is_verb(entry) ? vc_verb_inflect(grammar->verbs, entry, reach, emit, context, err)
                             : vc_noun_inflect(grammar->nouns, entry, reach, emit, context, err);
}

vc_status vc_grammar_preverbs(const vc_grammar *grammar, vc_form_fn *emit, void *context,
                              vc_error *err) {
    return vc_verb_preverbs(grammar->verbs, emit, context, err);
}
