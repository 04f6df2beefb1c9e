/* passage.h - the unit of work: one line, or several lines joined by words that are hyphenated
 * across their ends ("broken" words).
 *
 * Of an edition in TEI or HTML, the text is what the edition reads. Its lines may then skip numbers
 * or share one. In the formats text and jsonl there is instead one for each line of the input, with
 * its source; a line feed inside it stands where a line of the edition ends, and two where a verse
 * does. A line that is only markup, inside a broken word, adds no line feed to the text.
 *
 * A passage is one allocation and never changes. Its text is what vc_scan_text takes: the lines
 * with one line feed between them, whatever ending they had, and none after the last. */
#ifndef VC_DOCUMENT_READ_PASSAGE_H
#define VC_DOCUMENT_READ_PASSAGE_H

#include "base/options.h"
#include "text/scheme.h"
#include <stdint.h>

/* A stretch of a line's text, and where it stands in the line's source; both in bytes. Only white
 * space, and the hyphen that marks a broken word, lie outside every span. */
typedef struct {
    uint32_t start, end, source_start, source_end;
    bool is_reference; /* such as &amp;. Otherwise the two stretches are the same bytes */
    bool in_cdata;
} vc_source_span;

typedef struct {
    size_t number;      /* in its input, from 1 */
    const char *text;   /* within the passage's text, so only the last line ends in NUL */
    size_t n_bytes;     /* without its ending */
    uint32_t start;     /* the code point of the passage at which it begins */
    const char *ending; /* as it was: "\n", "\r\n", "\r", or "" at the end of the input */
    bool begins_verse;  /* or a paragraph */
    const char *source; /* the line of the input with its markup, and a NUL; or NULL */
    size_t n_source_bytes;
    const vc_source_span *spans; /* in order */
    size_t n_spans;
} vc_passage_line;

/* How the text is cited from a code point of the passage on. */
typedef struct {
    uint32_t start;
    const char *ref; /* "" where the document gives none */
} vc_passage_ref;

struct vc_passage {
    vc_scheme scheme; /* never auto */
    const char *text; /* valid UTF-8 with a NUL after it; it may also hold NUL */
    size_t n_bytes;
    const char *notice;         /* about its scheme or its encoding, without its place; or NULL */
    size_t document;            /* from 1 if there are several, else 0 */
    const vc_passage_ref *refs; /* by their starts */
    size_t n_refs;
    bool is_first;     /* of its document */
    bool reads_first;  /* no passage before it had anything to read */
    vc_markup markup;  /* never auto */
    size_t part;       /* how many passages began on its first line before it */
    const char *title; /* of its document, as far as that is known by now; or NULL */
    size_t n_lines;    /* at least 1 */
    vc_passage_line lines[];
};

static inline uint32_t vc_count_code_points(const char *text, size_t n_bytes) {
    uint32_t count = 0;
    for (size_t i = 0; i < n_bytes; i++)
        count += ((uint8_t)text[i] & 0xC0) != 0x80;
    return count;
}

/* The index of the passage's line that holds this code point. */
static inline uint32_t vc_line_at(const vc_passage *passage, uint32_t code_point) {
    uint32_t low = 0, high = (uint32_t)passage->n_lines;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (passage->lines[middle].start <= code_point)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* The reference of the text at a code point, or "". */
static inline const char *vc_ref_at(const vc_passage *passage, uint32_t code_point) {
    size_t low = 0;
    for (size_t high = passage->n_refs; low < high;) {
        size_t middle = (low + high) / 2;
        if (passage->refs[middle].start <= code_point)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? passage->refs[low - 1].ref : "";
}

#endif
