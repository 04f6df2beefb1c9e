/* stardict_names.h - StarDict's headwords and synonyms, which may be in any script or language. */
#ifndef VC_LIBRARY_DICTIONARIES_STARDICT_NAMES_H
#define VC_LIBRARY_DICTIONARIES_STARDICT_NAMES_H

#include "library/dictionaries/article.h"
#include "library/dictionaries/sink.h"
#include "text/scheme.h"

typedef struct {
    const char *word; /* UTF-8 */
    vc_scheme from;   /* of Latin letters; may be auto */
    int64_t id;       /* of its entry */
    bool is_synonym;
    bool reads_latin; /* whether Latin letters are to be read as Sanskrit */
} vc_stardict_name;

bool vc_has_indic_letter(const char *word);
/* Puts a headword as Sanskrit if it reads as one word of it, and else as it is. */
void vc_stardict_headword(const char *word, vc_scheme from, vc_article *out);
/* Indexes a name by its phonemes if it is Sanskrit, and else by its exact spelling. */
vc_status vc_stardict_add_keys(const vc_dictionary_sink *sink, const vc_stardict_name *name,
                               vc_error *err);

#endif
