/* reader.c - a stream of bytes, cut into passages, each with its scheme and its references.
 *
 * The bytes are decoded, cut into lines as plain text or as an edition, and queued. A passage is
 * made of the first lines of the queue; those after it show its scheme and its verse's label.
 *
 * Invariant: it keeps only the text that has been fed and not yet handed out, so memory follows the
 * longest line and not the file. Unless it may wait (reader.h), it looks ahead only over lines that
 * are already here, and only a line that ends in a broken word waits for the next. */
#include "document/read/reader.h"
#include "document/markup/prolog.h"
#include "document/read/draft.h"
#include "document/read/edition.h"
#include "document/read/encoding.h"
#include "document/read/notices.h"
#include "document/read/plain.h"
#include "library/lexicons/lexicon.h"
#include "text/detect.h"
#include "text/mojibake.h"

enum { LOOK_AHEAD = 16 << 10 }; /* bytes */

struct vc_reader {
    const vc_lexicon *lexicon;
    vc_buffer stray_id; /* a notice of the id in "accept" or "reject" that names the last line, */
    size_t stray_line;  /* which is due if the input ends before that line */
    vc_workspace *workspace; /* made when the lexicon is first asked */
    size_t document;
    vc_scheme scheme; /* or auto */
    vc_markup markup; /* auto until the input shows it */
    bool keeps_source, always_waits, is_more_at_hand;
    vc_verse_rules rules;

    vc_document_decoder decoder;
    vc_input input;
    vc_error failure; /* reported after the lines before it */
    bool is_stopped;  /* by a failure after which no line can be cut */
    vc_plain_text plain;
    vc_edition *edition; /* NULL for plain text */
    vc_line_queue queue;
    bool is_drained; /* the queue has all the lines that the input so far holds */
    vc_detector detector;
    vc_draft draft;

    /* Of the passages handed out. */
    size_t n_lines;          /* the number of the last line */
    size_t first_line, part; /* of the last passage */
    bool has_read, told_unloaded;

    vc_buffer mended_line; /* that had mojibake */
    bool has_mojibake;
    bool told[VC_MOJIBAKE_LOSSY + 1]; /* each kind of mojibake gets one notice */
    vc_notices notices;
};

static vc_status fit(void *context, vc_tape tape, double *out, vc_error *err) {
    vc_reader *reader = context;
    if (!reader->workspace)
        reader->workspace = vc_workspace_new();
    if (!reader->workspace)
        return vc_fail_memory(err);
    return vc_segmenter_fit(vc_lexicon_segmenter(reader->lexicon), reader->workspace, tape, out,
                            err);
}

/* An id begins with the number of its line. */
static void note_last_id(vc_reader *reader, const char *const *ids, size_t n_ids) {
    for (size_t i = 0; i < n_ids; i++) {
        size_t line = strtoull(ids[i], NULL, 10);
        if (line <= reader->stray_line)
            continue;
        reader->stray_line = line;
        vc_buffer_clear(&reader->stray_id);
        vc_buffer_printf(&reader->stray_id, "the id %.80s fits nothing: the text has no line %zu",
                         ids[i], line);
    }
}

const char *vc_reader_stray_id(const vc_reader *reader) {
    return reader->stray_line > reader->n_lines ? vc_buffer_data(&reader->stray_id) : NULL;
}

vc_status vc_reader_create(const vc_lexicon *lexicon, const vc_options *options, const char *name,
                           vc_reader **out, vc_error *err) {
    *out = NULL;
    vc_scheme scheme;
    VC_TRY(vc_scheme_source(options->from, &scheme, err));
    size_t n_name = name ? strlen(name) + 1 : 0;
    vc_reader *reader = calloc(1, sizeof *reader + n_name);
    if (!reader)
        return vc_fail_memory(err);
    reader->lexicon = lexicon;
    reader->notices.name = reader->input.name = name ? memcpy(reader + 1, name, n_name) : NULL;
    vc_format format = options->format;
    reader->markup = options->markup;
    reader->keeps_source = format == VC_FORMAT_TEXT || format == VC_FORMAT_JSONL;
    reader->always_waits = !reader->keeps_source && format != VC_FORMAT_TABLE;
    reader->rules.groups_verses = format == VC_FORMAT_HTML;
    reader->scheme = scheme;
    note_last_id(reader, options->accept.at, options->accept.n);
    note_last_id(reader, options->reject.at, options->reject.n);
    reader->detector.weigher.fit = lexicon ? fit : NULL;
    reader->detector.weigher.context = reader;
    vc_status status =
        vc_document_decoder_start(&reader->decoder, options->encoding, reader->input.name, err);
    if (status == VC_OK)
        *out = reader;
    else
        free(reader);
    return status;
}

void vc_reader_number_document(vc_reader *reader, size_t number) {
    reader->document = number;
}

void vc_reader_destroy(vc_reader *reader) {
    if (!reader)
        return;
    vc_workspace_free(reader->workspace);
    vc_document_decoder_release(&reader->decoder);
    vc_edition_free(reader->edition);
    while (reader->queue.first)
        vc_line_queue_drop(&reader->queue);
    vc_detector_release(&reader->detector);
    vc_draft_release(&reader->draft);
    vc_buffer_release(&reader->input.text);
    vc_buffer_release(&reader->mended_line);
    vc_buffer_release(&reader->stray_id);
    vc_notices_release(&reader->notices);
    free(reader);
}

/* ---- From bytes to queued lines ---- */

static void drop_what_is_used(vc_input *input) {
    size_t n_used = input->n_used - input->n_dropped, n_left = input->text.n_bytes - n_used;
    if (n_used == 0 || n_used < n_left)
        return;
    memmove(input->text.bytes, input->text.bytes + n_used, n_left);
    vc_buffer_truncate(&input->text, n_left);
    input->n_dropped = input->n_used;
}

static vc_status report_failure(const vc_reader *reader, vc_error *err) {
    if (err)
        *err = reader->failure;
    return reader->failure.status;
}

vc_status vc_reader_push(vc_reader *reader, const void *bytes, size_t n_bytes, bool last,
                         vc_error *err) {
    vc_input *input = &reader->input;
    reader->is_more_at_hand = n_bytes == 0;
    if (n_bytes == 0 && !last)
        return VC_OK;
    if (input->failed)
        return report_failure(reader, err);
    if (input->ended)
        return n_bytes ? vc_fail(err, VC_ERR_ARGUMENT, "the input has already ended") : VC_OK;
    drop_what_is_used(input);
    vc_status status =
        vc_document_decode(&reader->decoder, bytes, n_bytes, last, &input->text, &reader->failure);
    input->ended = last && status == VC_OK;
    input->failed = status != VC_OK;
    reader->is_drained = false;
    return status == VC_OK || status == VC_ERR_INPUT ? VC_OK : report_failure(reader, err);
}

static bool may_wait(const vc_reader *reader) {
    return reader->always_waits || reader->is_more_at_hand;
}

static bool has_all_input(const vc_reader *reader) {
    return reader->input.ended || reader->input.failed;
}

/* Leaves the markup as auto if more must be seen. A blank first line is not kept waiting. */
static vc_status start_reading(vc_reader *reader, vc_error *err) {
    const char *text = vc_buffer_data(&reader->input.text);
    size_t n_bytes = reader->input.text.n_bytes;
    if (reader->markup == VC_MARKUP_AUTO)
        reader->markup = vc_tell_markup(text, n_bytes, has_all_input(reader));
    if (reader->markup == VC_MARKUP_AUTO && !may_wait(reader) && strchr(text, '\n') &&
        !strchr(text, '<'))
        reader->markup = VC_MARKUP_NONE;
    reader->rules.is_edition = reader->markup == VC_MARKUP_TEI || reader->markup == VC_MARKUP_HTML;
    if (!reader->rules.is_edition)
        return VC_OK;
    return vc_edition_new(reader->markup, reader->keeps_source, &reader->input, &reader->queue,
                          &reader->edition, err);
}

/* If the line has mojibake, points it at its mended copy, which lives until the next call. */
static vc_mojibake mend_line(vc_reader *reader, const char **text, size_t *n_bytes) {
    vc_mojibake found =
        vc_mend_mojibake(*text, *n_bytes, reader->has_mojibake, &reader->mended_line);
    if (found >= VC_MOJIBAKE_MENDED) {
        reader->has_mojibake = true;
        *text = vc_buffer_data(&reader->mended_line);
        *n_bytes = reader->mended_line.n_bytes;
    }
    return found;
}

/* Queues at least one more line and shows it to the detector, or finds that there is none. */
static vc_status queue_more(vc_reader *reader, vc_error *err) {
    vc_queued_line *last = reader->queue.last;
    vc_error fault;
    vc_status status = reader->edition
                           ? vc_edition_read(reader->edition, &fault)
                           : vc_plain_read(&reader->plain, &reader->input, &reader->queue, &fault);
    if (status != VC_OK) {
        reader->failure = fault;
        reader->is_stopped = reader->input.failed = true;
    }
    reader->is_drained = reader->is_stopped || reader->queue.last == last;
    const vc_queued_line *line = last ? last->next : reader->queue.first;
    for (; line && reader->scheme == VC_SCHEME_AUTO; line = line->next) {
        const char *text = line->shown.text;
        size_t n_bytes = line->shown.n_bytes;
        if (!line->shown.source)
            mend_line(reader, &text, &n_bytes);
        VC_TRY(vc_detector_observe(&reader->detector, text, n_bytes, err));
    }
    return VC_OK;
}

static size_t size_of_lines(const vc_queued_line *line, size_t n_lines) {
    size_t n_bytes = 0;
    for (; n_lines-- > 0; line = line->next)
        n_bytes += vc_queued_size(line);
    return n_bytes;
}

/* *n_lines is how many queued lines make the next passage; 0 if it is not ready. */
static vc_status gather_lines(vc_reader *reader, size_t *n_lines, vc_error *err) {
    const vc_line_queue *queue = &reader->queue;
    for (size_t wanted = LOOK_AHEAD;;) {
        while (!reader->is_drained && queue->n_bytes < wanted)
            VC_TRY(queue_more(reader, err));
        bool is_complete = reader->is_drained && has_all_input(reader);
        *n_lines = queue->first ? vc_passage_length(&reader->rules, queue->first, is_complete) : 0;
        /* What follows a passage shows its scheme and its label. */
        wanted = (*n_lines ? size_of_lines(queue->first, *n_lines) : queue->n_bytes) + LOOK_AHEAD;
        if (is_complete || queue->n_bytes >= wanted)
            return VC_OK;
        if (reader->is_drained) {
            *n_lines = may_wait(reader) ? 0 : *n_lines;
            return VC_OK;
        }
    }
}

/* ---- From queued lines to passages ---- */

static vc_status draft_lines(vc_reader *reader, size_t n_lines, vc_error *err) {
    vc_draft_clear(&reader->draft);
    for (const vc_queued_line *line = reader->queue.first; n_lines-- > 0; line = line->next) {
        const char *text = line->shown.text;
        size_t n_bytes = line->shown.n_bytes;
        /* Mending would break the spans that tie a line to its source. */
        vc_mojibake found =
            line->shown.source ? VC_MOJIBAKE_NONE : mend_line(reader, &text, &n_bytes);
        if (found != VC_MOJIBAKE_NONE && !reader->told[found])
            VC_TRY(vc_notices_add(&reader->notices, line->shown.number, vc_mojibake_notice(found),
                                  err));
        reader->told[found] = true;
        vc_draft_add(&reader->draft, &reader->rules, line, text, n_bytes);
        reader->has_read |= !line->is_blank;
        reader->n_lines = line->shown.number;
    }
    VC_TRY(vc_buffer_status(&reader->mended_line, err));
    return reader->draft.failed ? vc_fail_memory(err) : VC_OK;
}

static vc_status tell_of_unloaded_entity(vc_reader *reader, vc_error *err) {
    size_t line = reader->edition ? vc_edition_unloaded_line(reader->edition) : 0;
    if (!line || reader->told_unloaded)
        return VC_OK;
    reader->told_unloaded = true;
    return vc_notices_add(&reader->notices, line,
                          "an entity is left out, since no DTD or other file is loaded", err);
}

static vc_status read_passage(vc_reader *reader, size_t n_lines, vc_passage **out, vc_error *err) {
    size_t number = reader->queue.first->shown.number;
    reader->part = number == reader->first_line ? reader->part + 1 : 0;
    reader->first_line = number;
    vc_passage head = {.scheme = reader->scheme,
                       .document = reader->document,
                       .is_first = reader->n_lines == 0,
                       .reads_first = !reader->has_read,
                       .markup = reader->markup,
                       .part = reader->part,
                       .title = reader->edition ? vc_edition_title(reader->edition) : NULL};
    vc_buffer *notice = &reader->notices.of_passage;
    vc_buffer_truncate(notice, 0);
    VC_TRY(draft_lines(reader, n_lines, err));
    VC_TRY(tell_of_unloaded_entity(reader, err));
    if (reader->scheme == VC_SCHEME_AUTO) {
        const vc_buffer *text = &reader->draft.text;
        VC_TRY(vc_detector_choose(&reader->detector, vc_buffer_data(text), text->n_bytes, n_lines,
                                  &head.scheme, err));
        if (*reader->detector.notice)
            VC_TRY(vc_notices_add_limited(&reader->notices, number, reader->detector.notice, err));
    }
    head.notice = notice->n_bytes ? notice->bytes : NULL;
    *out = vc_draft_finish(&reader->draft, &head);
    while (n_lines-- > 0)
        vc_line_queue_drop(&reader->queue);
    return *out ? VC_OK : vc_fail_memory(err);
}

/* A document that reads nothing still has a first passage, for the header of its output. In the
 * formats that answer line by line, empty input has no line and so no passage. */
static bool lacks_first_passage(const vc_reader *reader) {
    return reader->n_lines == 0 && reader->input.ended && !reader->input.failed &&
           (reader->always_waits || reader->edition) && !reader->keeps_source;
}

static vc_status pull(vc_reader *reader, vc_passage **out, vc_error *err) {
    if (!reader->edition && reader->markup != VC_MARKUP_NONE)
        VC_TRY(start_reading(reader, err));
    if (reader->markup == VC_MARKUP_AUTO)
        return VC_OK;
    size_t n_lines = 0;
    VC_TRY(gather_lines(reader, &n_lines, err));
    if (n_lines == 0 && lacks_first_passage(reader)) {
        vc_queued_line empty = {.shown = {.number = 1, .text = "", .ending = ""}};
        VC_TRY(vc_line_queue_add(&reader->queue, &empty, err));
        if (reader->scheme == VC_SCHEME_AUTO)
            VC_TRY(vc_detector_observe(&reader->detector, "", 0, err));
        n_lines = 1;
    }
    return n_lines ? read_passage(reader, n_lines, out, err) : VC_OK;
}

vc_status vc_reader_pull(vc_reader *reader, vc_passage **out, vc_error *err) {
    *out = NULL;
    if (reader->is_stopped && !reader->queue.first)
        return report_failure(reader, err);
    vc_error fault;
    if (pull(reader, out, &fault) != VC_OK) {
        reader->failure = fault;
        reader->is_stopped = reader->input.failed = true;
        while (reader->queue.first)
            vc_line_queue_drop(&reader->queue);
    }
    return *out || !reader->input.failed ? VC_OK : report_failure(reader, err);
}

const char *vc_reader_take_notice(vc_reader *reader) {
    const char *notice = vc_notices_take(&reader->notices);
    if (notice || !reader->input.ended || !reader->is_drained || reader->queue.first)
        return notice;
    if (reader->edition && !reader->has_read && !reader->input.failed) {
        reader->has_read = true; /* so that it is told once */
        vc_notices_add(&reader->notices, 1,
                       "the edition reads no text: it is all header, notes or other languages; "
                       "--markup none reads everything",
                       NULL);
        return vc_notices_take(&reader->notices);
    }
    notice = vc_reader_stray_id(reader);
    reader->stray_line = 0;
    return notice;
}
