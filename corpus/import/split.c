#include "corpus/import/split.h"

#include "morph/sandhi/retroflex.h"
#include "morph/verb/verb.h"
#include <stdio.h>
#include <string.h>

enum { MAX_JOINED = 2 * VC_MAX_WORD };

static vc_status take_chain(void *context, const vc_form *form, vc_error *err) {
    vc_splitter *splitter = context;
    if (!(form->phases & VC_PHASE_PREVERB))
        return VC_OK;
    vc_chain chain = {vc_arena_string(&splitter->strings, form->text, form->n_phonemes),
                      vc_arena_string(&splitter->strings, form->lemma, strlen(form->lemma))};
    return chain.text && chain.members && VC_PUSH(splitter->chains, chain) ? VC_OK
                                                                           : vc_fail_memory(err);
}

vc_status vc_splitter_init(vc_splitter *splitter, const vc_grammar *grammar, vc_error *err) {
    return vc_grammar_preverbs(grammar, take_chain, splitter, err);
}

void vc_splitter_release(vc_splitter *splitter) {
    VC_VEC_FREE(splitter->chains);
    vc_arena_release(&splitter->strings);
}

/* The dictionary and the grammar may differ on retroflexion, and on how a nasal is written. */
static bool ends_alike(const char *word, const char *ending) {
    size_t n_word = strlen(word), n_ending = strlen(ending);
    for (size_t i = 1; i <= n_ending; i++)
        if (i > n_word ||
            vc_fold_phoneme(word[n_word - i]) != vc_fold_phoneme(ending[n_ending - i]))
            return false;
    return true;
}

/* The commonest chain that makes `whole` of `rest`, or NULL. */
static const vc_chain *find_chain(const vc_splitter *splitter, const char *whole,
                                  const char *rest) {
    for (size_t i = 0; i < splitter->chains.n; i++) {
        char joined[MAX_JOINED];
        const vc_chain *chain = &splitter->chains.at[i];
        if (vc_prefixed_lemma(chain->text, rest, joined, sizeof joined) == strlen(whole) &&
            ends_alike(whole, joined))
            return chain;
    }
    return NULL;
}

/* Tries two listed chains in a row, for a chain that the grammar does not list. The joint between
 * them can change the inner one's first letter. */
static bool find_two_chains(const vc_splitter *splitter, const char *whole, const char *root,
                            char *prefix) {
    for (size_t i = 0; i < splitter->chains.n; i++) {
        char joined[MAX_JOINED];
        const vc_chain *inner = &splitter->chains.at[i];
        if (!vc_prefixed_lemma(inner->text, root, joined, sizeof joined) ||
            !ends_alike(whole, joined + 1))
            continue;
        const vc_chain *outer = find_chain(splitter, whole, joined);
        if (outer)
            return snprintf(prefix, VC_MAX_WORD + 1, "%s-%s", outer->members, inner->members) <=
                   VC_MAX_WORD;
    }
    return false;
}

bool vc_splitter_preverbs(const vc_splitter *splitter, const char *whole, const char *root,
                          char prefix[VC_MAX_WORD + 1]) {
    const vc_chain *chain = find_chain(splitter, whole, root);
    if (chain)
        return snprintf(prefix, VC_MAX_WORD + 1, "%s", chain->members) <= VC_MAX_WORD;
    return find_two_chains(splitter, whole, root, prefix);
}

bool vc_splitter_find(const vc_splitter *splitter, const char *whole, const char *root,
                      char prefix[VC_MAX_WORD + 1]) {
    if (vc_splitter_preverbs(splitter, whole, root, prefix))
        return true;
    if (strlen(whole) <= strlen(root) || !ends_alike(whole, root))
        return false;
    size_t n_prefix = strlen(whole) - strlen(root);
    memcpy(prefix, whole, n_prefix);
    prefix[n_prefix] = '\0';
    if (prefix[n_prefix - 1] == 'M') /* alaṃkṛ is alam and kṛ */
        prefix[n_prefix - 1] = 'm';
    return true;
}
