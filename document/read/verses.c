/* verses.c - where verses end. See verses.h. */
#include "document/read/verses.h"

#include "document/read/labels.h"

enum {
    MAX_VERSE_LINES = 12,     /* that a label or a double daṇḍa closes */
    MAX_PARAGRAPH_LINES = 64, /* of a verse or paragraph of the markup, in one passage */
    MAX_VERSE_BYTES = 16 << 10,
    MAX_JOINED = 1 << 20 /* bytes of broken lines in one passage */
};

static int final_dandas(const vc_queued_line *line) {
    return vc_final_dandas(line->shown.text, line->shown.n_bytes);
}

const vc_queued_line *vc_closing_line(const vc_verse_rules *rules, const vc_queued_line *line) {
    size_t n_lines = 1, n_bytes = 0;
    for (const vc_queued_line *next = line->next; next; next = next->next) {
        n_bytes += vc_queued_size(next);
        if (n_bytes > MAX_VERSE_BYTES || (next->is_blank && !rules->is_edition))
            return NULL;
        if (next->is_blank)
            continue;
        /* A page may have each half of a verse in a paragraph of its own. */
        if (next->n_refs || next->has_opening_label ||
            (next->shown.begins_verse && final_dandas(line) != 1))
            return NULL;
        if (next->has_closing_label)
            return next;
        if (++n_lines == MAX_VERSE_LINES)
            return NULL;
        line = next;
    }
    return NULL;
}

/* Whether two lines open with labels that differ only in the letters of their pādas. */
static bool open_one_verse(const vc_queued_line *a, const vc_queued_line *b) {
    vc_text_label labels[2];
    size_t lengths[2];
    for (size_t i = 0; i < 2; i++) {
        const vc_passage_line *line = i ? &b->shown : &a->shown;
        if (!vc_find_label(line->text, line->n_bytes, 0, &labels[i]))
            return false;
        for (lengths[i] = strlen(labels[i].ref); labels[i].ref[lengths[i] - 1] > '9';)
            lengths[i]--;
    }
    return lengths[0] == lengths[1] && memcmp(labels[0].ref, labels[1].ref, lengths[0]) == 0;
}

static bool ends_verse(const vc_queued_line *line, const vc_queued_line *next) {
    if (line->has_closing_label || next->is_blank || next->shown.begins_verse)
        return true;
    if (next->has_opening_label)
        return !open_one_verse(line, next);
    vc_text_label label;
    if (next->has_closing_label && next->shown.n_bytes < VC_MAX_LABEL &&
        vc_find_label(next->shown.text, next->shown.n_bytes, 0, &label) &&
        vc_count_code_points(next->shown.text, next->shown.n_bytes) <= strlen(label.ref) + 6)
        return false; /* the label has a line to itself */
    return !line->in_verse && final_dandas(line) == 2;
}

/* Lines in which no verse ends stay single. */
static size_t verse_length(const vc_queued_line *line, bool is_complete) {
    size_t most = line->in_verse ? MAX_PARAGRAPH_LINES : MAX_VERSE_LINES, n_bytes = 0;
    if (line->is_blank)
        return 1;
    for (size_t n_lines = 1;; n_lines++, line = line->next) {
        if (!line->next)
            return is_complete ? n_lines : 0;
        if (ends_verse(line, line->next))
            return n_lines;
        n_bytes += line->shown.n_bytes;
        if (n_lines == most || n_bytes > MAX_VERSE_BYTES)
            return line->in_verse ? n_lines : 1;
    }
}

size_t vc_passage_length(const vc_verse_rules *rules, const vc_queued_line *line,
                         bool is_complete) {
    size_t least = rules->groups_verses ? verse_length(line, is_complete) : 1, n_bytes = 0;
    if (least == 0)
        return 0;
    for (size_t n_lines = 1;; n_lines++, line = line->next) {
        n_bytes += vc_queued_size(line);
        if (n_lines >= least && (!line->is_broken || n_bytes > MAX_JOINED))
            return n_lines;
        if (!line->next)
            return is_complete ? n_lines : 0;
        if (line->next->is_blank && !line->next->is_broken)
            return n_lines; /* a broken word does not continue over a blank line */
    }
}
