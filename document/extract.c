/* extract.c - writes each line of a passage that reads something. */
#include "document/extract.h"

#include "base/buffer.h"

typedef struct {
    const vc_passage *passage;
    size_t number;
    const char *text;
    size_t n_bytes;
    uint32_t start; /* its code point in the passage */
    bool is_first, begins_verse;
} read_line;

static void put_string(vc_buffer *out, const char *before, const char *value) {
    vc_buffer_puts(out, before);
    vc_buffer_json(out, value, strlen(value));
}

static void write_json(const read_line *line, vc_buffer *out) {
    const vc_passage *passage = line->passage;
    vc_buffer_printf(out, "{\"line\":%zu", line->number);
    put_string(out, ",\"ref\":", vc_ref_at(passage, line->start));
    vc_buffer_puts(out, ",\"text\":");
    vc_buffer_json(out, line->text, line->n_bytes);
    put_string(out, ",\"scheme\":", vc_scheme_name(passage->scheme));
    if (line->begins_verse || line->is_first)
        vc_buffer_puts(out, ",\"begins_verse\":true");
    if (line->is_first) {
        put_string(out, ",\"title\":", passage->title ? passage->title : "");
        put_string(out, ",\"markup\":",
                   passage->markup == VC_MARKUP_TEI    ? "tei"
                   : passage->markup == VC_MARKUP_HTML ? "html"
                                                       : "none");
    }
    vc_buffer_puts(out, "}\n");
}

static void write_text(const read_line *line, vc_buffer *out) {
    if (line->is_first ? line->passage->document > 1 : line->begins_verse)
        vc_buffer_putc(out, '\n');
    vc_buffer_append(out, line->text, line->n_bytes);
    vc_buffer_putc(out, '\n');
}

vc_status vc_extract_passage(const vc_options *options, const vc_passage *passage, vc_buffer *out,
                             vc_error *err) {
    if (options->format != VC_FORMAT_TEXT && options->format != VC_FORMAT_JSONL) {
        vc_error_set(err, VC_ERR_ARGUMENT, "format: the text of an edition is text or jsonl");
        vc_error_place(err, 0, 0, 0, "format");
        return VC_ERR_ARGUMENT;
    }
    read_line part = {.passage = passage, .is_first = passage->reads_first};
    for (size_t i = 0; i < passage->n_lines; i++) {
        const vc_passage_line *line = &passage->lines[i];
        part.number = line->number;
        part.start = line->start;
        part.begins_verse = line->begins_verse;
        for (size_t at = 0; at < line->n_bytes; at += part.n_bytes + 1) {
            part.text = line->text + at;
            const char *feed = memchr(part.text, '\n', line->n_bytes - at);
            part.n_bytes = feed ? (size_t)(feed - part.text) : line->n_bytes - at;
            bool is_blank = strspn(part.text, " \t") >= part.n_bytes;
            if (!is_blank)
                (options->format == VC_FORMAT_TEXT ? write_text : write_json)(&part, out);
            part.is_first &= is_blank;
            part.begins_verse = is_blank;
            part.start += vc_count_code_points(part.text, part.n_bytes) + 1;
        }
    }
    return vc_buffer_status(out, err);
}
