/* citation_forms.h - the forms under which a dictionary may list a word, likeliest first.
 *
 * Dictionaries differ: Monier-Williams lists stems (agni, bhagavat), Lanman strong stems
 * (bhagavant), and Apte often nominatives (agniḥ, vanaṃ). All words here are SLP1. */
#ifndef VC_DOCUMENT_WORDS_CITATION_FORMS_H
#define VC_DOCUMENT_WORDS_CITATION_FORMS_H

#include "base/vec.h"
#include "library/dictionaries/key.h"
#include "segmenter/sentence/sentence.h"

typedef struct {
    vc_search_key key;
    char via[VC_MAX_KEY]; /* the word, headword or root that this is a form of */
    unsigned group;       /* all the entries of a group come before those of the next */
    bool is_fallback;     /* sought only in a dictionary that has nothing for `via` so far */
} vc_citation_form;

/* `vc_citation_forms forms = {0}` is empty. Free it with VC_VEC_FREE(forms.list). */
typedef struct {
    VC_VEC(vc_citation_form) list;
    unsigned group; /* of the forms that are added next */
    bool failed;    /* memory ran out */
} vc_citation_forms;

void vc_cite_key(vc_citation_forms *forms, vc_search_key key, const char *via);
void vc_cite_word(vc_citation_forms *forms, const char *word);
/* The stem of a participle, the headword, the lemma, and their nominatives. `form` was parsed. */
void vc_cite_parse(vc_citation_forms *forms, const char *form, const vc_parse *parse);
/* The whole stem of a compound, `word`, whose last member is `form`. */
void vc_cite_compound(vc_citation_forms *forms, const char *word, const char *form,
                      const vc_parse *parse);
/* The stems that a word which the lexicon lacks may have, by its ending alone. */
void vc_cite_by_ending(vc_citation_forms *forms, const char *word);

#endif
