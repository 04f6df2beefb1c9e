/* verses.h - which of the queued lines make the next passage, and which label is theirs.
 *
 * Invariant: it looks a bounded way ahead, and its answers do not depend on how many lines beyond
 * that are in the queue. */
#ifndef VC_DOCUMENT_READ_VERSES_H
#define VC_DOCUMENT_READ_VERSES_H

#include "document/read/lines.h"

typedef struct {
    bool is_edition;    /* blank lines are then only markup */
    bool groups_verses; /* a passage is a whole verse or paragraph, and not just a line */
} vc_verse_rules;

/* How many lines from `first` on make a passage. 0 if more must be seen, which is never so if the
 * queue `is_complete`. */
size_t vc_passage_length(const vc_verse_rules *rules, const vc_queued_line *first,
                         bool is_complete);
/* The line after `line` whose label closes the verse that `line` is in; or NULL. */
const vc_queued_line *vc_closing_line(const vc_verse_rules *rules, const vc_queued_line *line);

#endif
