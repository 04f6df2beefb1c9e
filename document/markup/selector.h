/* selector.h - from a document's elements to the text that its edition reads.
 *
 * It follows the parser's events, and lists what is read as fragments, in order. A variant that is
 * read for want of a lemma is taken back if a lemma follows, so the list is not settled until that
 * is known. */
#ifndef VC_DOCUMENT_MARKUP_SELECTOR_H
#define VC_DOCUMENT_MARKUP_SELECTOR_H

#include "base/buffer.h"
#include "document/markup/parser.h"

typedef enum {
    VC_FRAGMENT_TEXT,
    VC_FRAGMENT_SPACE,
    VC_FRAGMENT_JOIN,  /* the word goes on, whatever white space is here */
    VC_FRAGMENT_LINE,  /* sandhi does not cross this place */
    VC_FRAGMENT_VERSE, /* a verse or paragraph begins or ends */
    VC_FRAGMENT_REF    /* its text is the reference from here on */
} vc_fragment_kind;

typedef struct {
    vc_fragment_kind kind;
    vc_typed_as typed;
    bool in_verse;
    size_t text, n_bytes;            /* in the selector's `texts` */
    size_t source_start, source_end; /* bytes of the document */
} vc_fragment;

typedef struct {
    vc_markup_role role;
    bool is_skipped, is_foreign, in_header, in_title, in_verse;
    bool has_id, has_number;  /* a verse around it, or itself, has one */
    size_t ref, path, n_refs; /* its reference and its n's, in `refs`; the size of that before */
    /* Of a choice, or a group in one: the depth of the choice. Otherwise 0. */
    size_t choice;
    enum { VC_CHOSEN_NONE, VC_CHOSEN_FOR_NOW, VC_CHOSEN } chosen;
    size_t n_fragments; /* before the child that is chosen for now */
} vc_open_element;

/* Set `markup`, and zero the rest. */
typedef struct {
    vc_markup markup;
    const vc_chunk *chunk; /* that is being parsed, */
    size_t chunk_start;    /* and its place in the document */

    VC_VEC(vc_fragment) fragments;
    vc_buffer texts, title;
    bool has_unloaded; /* an entity was left out */
    bool failed;       /* memory ran out */

    vc_open_element open[VC_MAX_MARKUP_DEPTH + 1]; /* [0] is the document */
    size_t depth, n_unsettled;
    vc_buffer refs; /* strings, each with its NUL; the first is "" */
} vc_selector;

vc_markup_events vc_selector_events(vc_selector *selector);
static inline bool vc_selector_is_settled(const vc_selector *selector) {
    return selector->n_unsettled == 0;
}
/* Empties the list of fragments. What is chosen for now is then chosen for good. */
void vc_selector_clear(vc_selector *selector);
void vc_selector_release(vc_selector *selector);

#endif
