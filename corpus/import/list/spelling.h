/* spelling.h - reads a list's words, each in the scheme that it or the whole list shows.
 *
 * A word in an Indic script or with diacritics shows its own scheme. ASCII does not, and one word
 * is too little to tell by, so a survey decides for all the ASCII words of a list together: they
 * are IAST unless some have letters that IAST cannot have. */
#ifndef VC_CORPUS_IMPORT_LIST_SPELLING_H
#define VC_CORPUS_IMPORT_LIST_SPELLING_H

#include "corpus/import/list/fields.h"
#include "corpus/import/list/misfits.h"

/* Set `given` and `notes`, and zero the rest. */
typedef struct {
    vc_scheme given; /* what the user named, or auto */
    vc_list_notes *notes;
    vc_scheme ascii; /* what the survey found */
    bool has_diacritics, has_other_ascii;
    size_t n_ascii_words;
    vc_buffer sample; /* ASCII words */
    vc_known_lemmas known;
} vc_list_spelling;

/* If no scheme was given, show it every word, and then settle it. */
vc_status vc_spelling_survey(vc_list_spelling *self, const char *word, size_t n_bytes,
                             vc_error *err);
void vc_spelling_settle(vc_list_spelling *self);

/* Gives a word of the row's `field` as SLP1. One that seems to be in another scheme is refused or
 * gets a notice. */
vc_status vc_spelling_read(vc_list_spelling *self, const vc_list_row *row, vc_list_field field,
                           const char *word, size_t n_bytes, char out[VC_MAX_WORD + 1],
                           vc_error *err);

void vc_spelling_release(vc_list_spelling *self);

#endif
