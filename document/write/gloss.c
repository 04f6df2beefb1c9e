/* gloss.c - falling back on the dictionaries. See gloss.h. */
#include "document/write/gloss.h"
#include "document/words/matches.h"

/* A dictionary that cannot be read must not stop the reading; `define` says what is wrong. */
const char *vc_gloss_from_dictionary(vc_glossary *glossary, const char *form, const vc_parse *parse,
                                     vc_scheme to) {
    if (!glossary->is_open)
        vc_dictionaries_open(glossary->data_folder, &glossary->dictionaries, NULL);
    glossary->is_open = true;
    if (glossary->dictionaries.n == 0 || glossary->text.failed)
        return "";
    vc_buffer_clear(&glossary->text);
    vc_write_dictionary_gloss(&glossary->dictionaries, form, parse, to, &glossary->text, NULL);
    return vc_buffer_data(&glossary->text);
}

const char *vc_gloss_of_word(vc_glossary *glossary, const vc_word *word, vc_scheme to) {
    if (word->n_parses == 0)
        return "";
    if (!word->unknown && *word->parses->gloss)
        return word->parses->gloss;
    return vc_gloss_from_dictionary(glossary, word->place.form, word->parses, to);
}

void vc_glossary_close(vc_glossary *glossary, vc_buffer *out) {
    out->failed |= glossary->text.failed;
    vc_buffer_release(&glossary->text);
    vc_dictionaries_close(&glossary->dictionaries);
}
