/* verb_forms.h - what the tests of verbs share: the grammar, and the forms of one entry.
 * Words are written in IAST, and compared as the lexicon spells them. */
#ifndef VC_TESTS_MORPH_VERB_FORMS_H
#define VC_TESTS_MORPH_VERB_FORMS_H

#include "base/vec.h"
#include "morph/grammar.h"
#include "morph/sandhi/spell.h"
#include "morph/verb/verb.h"
#include "text/phoneme.h"
#include <criterion/criterion.h>

typedef struct {
    char at[VC_MAX_WORD + 1];
} word;

typedef struct {
    word text, lemma;
    vc_tag tag;
    uint32_t phases;
    unsigned rarity;
} kept_form;

static vc_grammar *grammar;
static VC_VEC(kept_form) forms;

static inline void open_grammar(void) {
    vc_error err;
    cr_assert_eq(vc_grammar_new(&grammar, &err), VC_OK, "%s", err.message);
}

static inline void close_grammar(void) {
    vc_grammar_free(grammar);
    VC_VEC_FREE(forms);
}

static inline word slp1(const char *iast) {
    word out;
    cr_assert(vc_from_iast(iast, out.at, sizeof out.at), "%s", iast);
    return out;
}

static inline word spelled(const char *iast) {
    word out = slp1(iast);
    vc_spell_form(out.at, strlen(out.at));
    return out;
}

static inline vc_status keep(void *context, const vc_form *form, vc_error *err) {
    (void)context;
    kept_form kept = {.tag = form->tag, .phases = form->phases, .rarity = form->rarity};
    if (form->n_phonemes > VC_MAX_WORD || strlen(form->lemma) > VC_MAX_WORD)
        return vc_fail(err, VC_ERR_LIMIT, "a form or its lemma is too long");
    memcpy(kept.text.at, form->text, form->n_phonemes);
    memcpy(kept.lemma.at, form->lemma, strlen(form->lemma));
    return VC_PUSH(forms, kept) ? VC_OK : vc_fail_memory(err);
}

/* Fills `forms`. `parts` is SLP1; with none, a built-in root brings its own. */
static inline void inflect_parts(const char *lemma, const char *classes, const char *parts,
                                 vc_reach reach) {
    word name = slp1(lemma);
    vc_error err;
    forms.n = 0;
    cr_assert_eq(vc_grammar_inflect(grammar, &(vc_entry){name.at, classes, parts, "", 0}, reach,
                                    keep, NULL, &err),
                 VC_OK, "%s: %s", lemma, err.message);
}

static inline void inflect(const char *lemma, const char *classes, vc_reach reach) {
    inflect_parts(lemma, classes, "", reach);
}

/* The first form with this text that is in all of `phases`, or NULL. */
static inline const kept_form *find(const char *iast, uint32_t phases) {
    word text = spelled(iast);
    for (size_t i = 0; i < forms.n; i++)
        if (strcmp(forms.at[i].text.at, text.at) == 0 && (forms.at[i].phases & phases) == phases)
            return &forms.at[i];
    return NULL;
}

/* Each of the words, parted by spaces, must be among the forms; or not, if it begins with *. */
static inline void expect_in(uint32_t phases, const char *words) {
    char *copy = strdup(words), *rest = copy;
    cr_assert_not_null(copy);
    for (const char *each; (each = strsep(&rest, " "));) {
        bool is_wrong = *each == '*';
        cr_expect_eq(find(each + is_wrong, phases) == NULL, is_wrong, "%s (phases %x)", each,
                     phases);
    }
    free(copy);
}

#endif
