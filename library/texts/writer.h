/* writer.h - fills the store of a text, line by line. Its memory has a bound, however long the
 * text. */
#ifndef VC_LIBRARY_TEXTS_WRITER_H
#define VC_LIBRARY_TEXTS_WRITER_H

#include "base/intern.h"
#include "library/texts/store.h"
#include "morph/tag.h"

/* Set `text`, which is borrowed, and zero the rest. */
typedef struct {
    vc_sealed *text;
    vc_text_summary summary; /* the writer keeps its counts; the rest is the caller's to set */

    vc_intern words, tags; /* the words are those met since the last were forgotten */
    size_t n_forgotten;
    vc_buffer key, tokens, word_tags, spans, refs;
    size_t n_in_line, last_ref; /* the second is where the latest begins in `refs` */
} vc_text_writer;

/* SLP1, with the first analysis. A string that does not apply is "". */
typedef struct {
    const char *form, *lemma, *headword, *root, *ref;
    vc_tag tag;
    uint32_t start, end; /* bytes of its line */
} vc_saved_word;

/* Sets the title, unless it has one. A long one is cut short. */
void vc_writer_offer_title(vc_text_writer *writer, const char *title);
vc_status vc_writer_add_document(vc_text_writer *writer, size_t document, const char *name,
                                 vc_error *err);
/* A line's words come first, and then the line. `ref` is for a line that has none. */
vc_status vc_writer_add_word(vc_text_writer *writer, const vc_saved_word *word, vc_error *err);
vc_status vc_writer_add_line(vc_text_writer *writer, size_t document, size_t number,
                             const char *ref, const char *text, vc_error *err);
/* Makes the indexes, and commits. */
vc_status vc_writer_finish(vc_text_writer *writer, vc_error *err);
void vc_writer_release(vc_text_writer *writer);

#endif
