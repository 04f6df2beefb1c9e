/* draft.h - a passage while its lines and their references are gathered. */
#ifndef VC_DOCUMENT_READ_DRAFT_H
#define VC_DOCUMENT_READ_DRAFT_H

#include "document/read/labels.h"
#include "document/read/verses.h"

/* `vc_draft draft = {0}` is empty. One serves a whole document, since a label that opens a line
 * holds for the lines after it too. */
typedef struct {
    vc_buffer text;
    VC_VEC(vc_passage_line) lines; /* they borrow their sources and spans from the queue */
    VC_VEC(uint32_t) ref_starts;   /* in code points */
    vc_buffer refs;                /* one string for each, with its NUL */
    size_t last_ref;               /* where the last of those begins */
    size_t n_counted;              /* bytes of `text`, */
    uint32_t n_code_points;        /* and their code points */
    bool is_inside_word;           /* the last line is only markup, between the parts of a word */
    bool failed;

    char opening[VC_MAX_LABEL]; /* the label that is in force, or "" */
    bool after_verse;           /* the last line that read something ended one */
} vc_draft;

void vc_draft_clear(vc_draft *draft);
/* `text` is the line's own, or the same with its mojibake mended. It has a NUL after it. */
void vc_draft_add(vc_draft *draft, const vc_verse_rules *rules, const vc_queued_line *line,
                  const char *text, size_t n_bytes);
/* One allocation with the draft's text, lines and references. The rest is copied from `head`, and
 * so are its strings. NULL if memory ran out. */
vc_passage *vc_draft_finish(const vc_draft *draft, const vc_passage *head);
void vc_draft_release(vc_draft *draft);

#endif
