/* reader.c - a stream of bytes, cut into passages, each with its scheme.
 *
 * Invariant: it keeps only the text that has been fed and not yet handed out, so memory follows the
 * longest line and not the file. Detection looks ahead over lines that are already here and waits
 * for none; only a line that ends in a broken word waits for the next. */
#include "document/read/reader.h"
#include "document/read/notices.h"
#include "library/lexicons/lexicon.h"
#include "text/decode.h"
#include "text/detect.h"
#include "text/mojibake.h"

enum {
    LOOK_AHEAD = 16 << 10, /* bytes */
    MAX_LINE_MIB = 16,
    MAX_JOINED = 1 << 20 /* bytes of broken lines in one passage */
};

typedef struct {
    size_t n_bytes;
    const char *ending;
} found_line;

/* The start of a line, and how many of its bytes are known to hold no line ending. So a long line
 * that arrives in many parts is searched only once. */
typedef struct {
    size_t start, n_searched;
} line_cursor;

struct vc_reader {
    const vc_lexicon *lexicon;
    vc_buffer stray_id; /* a notice of the id in "accept" or "reject" that names the last line, */
    size_t stray_line;  /* which is due if the input ends before that line */
    vc_workspace *workspace; /* made when the lexicon is first asked */
    const char *name;
    size_t document;
    vc_scheme scheme; /* or auto */
    vc_decoder *decoder;
    vc_detector detector;

    vc_buffer text;
    size_t start;             /* of the next passage, in `text` */
    VC_VEC(found_line) lines; /* of that passage, so far */
    line_cursor next, unseen; /* the line after those; the first not yet shown to the detector */
    size_t n_lines;           /* already handed out */
    bool ended;
    vc_error failure; /* a decoding error, reported after the lines before it */

    vc_buffer mended_line, mended; /* one line, and a passage's lines, that had mojibake */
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
    reader->name = name ? memcpy(reader + 1, name, n_name) : NULL;
    reader->notices.name = reader->name;
    reader->scheme = scheme;
    note_last_id(reader, options->accept.at, options->accept.n);
    note_last_id(reader, options->reject.at, options->reject.n);
    reader->detector.weigher.fit = lexicon ? fit : NULL;
    reader->detector.weigher.context = reader;
    vc_status status = vc_decoder_new(options->encoding, reader->name, &reader->decoder, err);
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
    vc_decoder_free(reader->decoder);
    vc_detector_release(&reader->detector);
    vc_buffer_release(&reader->text);
    vc_buffer_release(&reader->mended_line);
    vc_buffer_release(&reader->mended);
    vc_buffer_release(&reader->stray_id);
    vc_notices_release(&reader->notices);
    VC_VEC_FREE(reader->lines);
    free(reader);
}

static void drop_what_is_read(vc_reader *reader) {
    size_t n_read = reader->start, n_left = reader->text.n_bytes - n_read;
    if (n_read == 0 || n_read < n_left)
        return;
    memmove(reader->text.bytes, reader->text.bytes + n_read, n_left);
    vc_buffer_truncate(&reader->text, n_left);
    reader->start = 0;
    reader->next.start -= n_read;
    reader->unseen.start -= reader->scheme == VC_SCHEME_AUTO ? n_read : 0;
}

static vc_status report_failure(const vc_reader *reader, vc_error *err) {
    if (err)
        *err = reader->failure;
    return reader->failure.status;
}

vc_status vc_reader_push(vc_reader *reader, const void *bytes, size_t n_bytes, bool last,
                         vc_error *err) {
    if (reader->failure.status != VC_OK)
        return report_failure(reader, err);
    if (reader->ended)
        return n_bytes ? vc_fail(err, VC_ERR_ARGUMENT, "the input has already ended") : VC_OK;
    drop_what_is_read(reader);
    vc_status status =
        vc_decoder_feed(reader->decoder, bytes, n_bytes, last, &reader->text, &reader->failure);
    reader->ended = last && status == VC_OK;
    return status == VC_OK || status == VC_ERR_INPUT ? VC_OK : report_failure(reader, err);
}

/* Takes the line at `at`, if all of it is here. */
static bool take_line(const vc_reader *reader, line_cursor *at, found_line *out) {
    const char *text = vc_buffer_data(&reader->text) + at->start;
    size_t n_left = reader->text.n_bytes - at->start, n_bytes = at->n_searched;
    while ((n_bytes += strcspn(text + n_bytes, "\r\n")) < n_left && text[n_bytes] == '\0')
        n_bytes++;
    at->n_searched = n_bytes;
    bool no_more = reader->ended || reader->failure.status != VC_OK;
    if (n_bytes == n_left ? !reader->ended || n_left == 0
                          : text[n_bytes] == '\r' && n_bytes + 1 == n_left && !no_more)
        return false;
    *out = (found_line){n_bytes, ""};
    if (n_bytes < n_left)
        out->ending = text[n_bytes] == '\n' ? "\n" : text[n_bytes + 1] == '\n' ? "\r\n" : "\r";
    *at = (line_cursor){at->start + n_bytes + strlen(out->ending), 0};
    return true;
}

static bool is_letter_byte(char byte) {
    return (uint8_t)byte >= 0x80 || (unsigned)((byte | 0x20) - 'a') < 26;
}

static bool ends_in_broken_word(const char *text, size_t n_bytes) {
    static const char *const hyphens[] = {"-", "\u00AD", "\u2010", "\u2011"};
    while (n_bytes > 0 && (text[n_bytes - 1] == ' ' || text[n_bytes - 1] == '\t'))
        n_bytes--;
    for (size_t i = 0; i < VC_COUNT(hyphens); i++) {
        size_t length = strlen(hyphens[i]);
        if (n_bytes > length && memcmp(text + n_bytes - length, hyphens[i], length) == 0)
            return is_letter_byte(text[n_bytes - length - 1]);
    }
    return false;
}

static vc_status refuse_line(const vc_reader *reader, vc_error *err) {
    size_t number = reader->n_lines + reader->lines.n + 1;
    vc_error_set(err, VC_ERR_LIMIT, "%s%sline %zu is longer than the limit of %d MiB",
                 reader->name ? reader->name : "", reader->name ? ", " : "", number, MAX_LINE_MIB);
    vc_error_place(err, number, 0, 0, NULL);
    return VC_ERR_LIMIT;
}

/* Adds to reader->lines. *whole says whether they now make a passage. */
static vc_status gather_lines(vc_reader *reader, bool *whole, vc_error *err) {
    for (*whole = false; !*whole;) {
        line_cursor after = reader->next;
        const char *text = vc_buffer_data(&reader->text) + after.start;
        found_line found = {0};
        bool taken = take_line(reader, &after, &found);
        if ((taken ? found.n_bytes : after.n_searched) > (size_t)MAX_LINE_MIB << 20)
            return refuse_line(reader, err);
        if (!taken) {
            reader->next = after;
            *whole = reader->lines.n > 0 && (reader->ended || reader->failure.status != VC_OK);
            return VC_OK;
        }
        *whole = reader->lines.n > 0 && strspn(text, " \t") == found.n_bytes;
        if (*whole) /* a broken word does not continue over a blank line */
            return VC_OK;
        if (!VC_PUSH(reader->lines, found))
            return vc_fail_memory(err);
        reader->next = after;
        *whole =
            !ends_in_broken_word(text, found.n_bytes) || after.start - reader->start > MAX_JOINED;
    }
    return VC_OK;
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

/* Gives the text of reader->lines, with their endings. It is copied only if a line is mended. */
static vc_status mend_lines(vc_reader *reader, const char **out, vc_error *err) {
    const char *first = reader->text.bytes + reader->start, *next = first;
    bool is_copied = false;
    for (size_t i = 0; i < reader->lines.n; i++) {
        found_line *line = &reader->lines.at[i];
        const char *text = next;
        size_t n_before = (size_t)(next - first);
        next += line->n_bytes + strlen(line->ending);
        vc_mojibake found = mend_line(reader, &text, &line->n_bytes);
        if (found != VC_MOJIBAKE_NONE && !reader->told[found])
            VC_TRY(vc_notices_add(&reader->notices, reader->n_lines + i + 1,
                                  vc_mojibake_notice(found), err));
        reader->told[found] = true;
        if (found >= VC_MOJIBAKE_MENDED && !is_copied) {
            vc_buffer_truncate(&reader->mended, 0);
            vc_buffer_append(&reader->mended, first, n_before);
            is_copied = true;
        }
        if (is_copied) {
            vc_buffer_append(&reader->mended, text, line->n_bytes);
            vc_buffer_puts(&reader->mended, line->ending);
        }
    }
    *out = is_copied ? vc_buffer_data(&reader->mended) : first;
    VC_TRY(vc_buffer_status(&reader->mended_line, err));
    return vc_buffer_status(&reader->mended, err);
}

/* `from` is the text of reader->lines. */
static vc_passage *make_passage(const vc_reader *reader, const char *from, vc_scheme scheme) {
    const vc_buffer *notice = &reader->notices.of_passage;
    size_t n_lines = reader->lines.n, n_bytes = n_lines;
    size_t head = sizeof(vc_passage) + n_lines * sizeof(vc_passage_line);
    for (size_t i = 0; i < n_lines; i++)
        n_bytes += reader->lines.at[i].n_bytes;
    vc_passage *passage = malloc(head + n_bytes + notice->n_bytes + 1);
    if (!passage)
        return NULL;
    char *to = (char *)passage + head;
    passage->scheme = scheme;
    passage->document = reader->document;
    passage->text = to;
    passage->refs = NULL;
    passage->n_refs = 0;
    passage->title = NULL;
    passage->is_first = reader->n_lines == 0;
    passage->n_lines = n_lines;
    uint32_t start = 0;
    for (size_t i = 0; i < n_lines; i++) {
        found_line found = reader->lines.at[i];
        passage->lines[i] =
            (vc_passage_line){reader->n_lines + i + 1, to, found.n_bytes, start, found.ending};
        memcpy(to, from, found.n_bytes);
        if (i + 1 < n_lines)
            start += vc_count_code_points(from, found.n_bytes) + 1;
        from += found.n_bytes + strlen(found.ending);
        to += found.n_bytes;
        *to++ = i + 1 < n_lines ? '\n' : '\0';
    }
    passage->n_bytes = (size_t)(to - passage->text) - 1;
    passage->notice = notice->n_bytes ? memcpy(to, notice->bytes, notice->n_bytes + 1) : NULL;
    return passage;
}

static vc_status look_ahead(vc_reader *reader, vc_error *err) {
    while (reader->unseen.start < reader->next.start + LOOK_AHEAD) {
        const char *text = reader->text.bytes + reader->unseen.start;
        found_line found;
        if (!take_line(reader, &reader->unseen, &found))
            break;
        mend_line(reader, &text, &found.n_bytes);
        VC_TRY(vc_detector_observe(&reader->detector, text, found.n_bytes, err));
    }
    return VC_OK;
}

/* *out is the caller's to free, even on failure. */
static vc_status read_passage(vc_reader *reader, vc_passage **out, vc_error *err) {
    vc_detector *detector = &reader->detector;
    const char *text;
    vc_buffer_truncate(&reader->notices.of_passage, 0);
    if (reader->scheme == VC_SCHEME_AUTO)
        VC_TRY(look_ahead(reader, err));
    VC_TRY(mend_lines(reader, &text, err));
    vc_passage *passage = *out = make_passage(reader, text, reader->scheme);
    if (!passage)
        return vc_fail_memory(err);
    if (reader->scheme != VC_SCHEME_AUTO)
        return VC_OK;
    VC_TRY(vc_detector_choose(detector, passage->text, passage->n_bytes, passage->n_lines,
                              &passage->scheme, err));
    if (!*detector->notice)
        return VC_OK;
    VC_TRY(vc_notices_add_limited(&reader->notices, reader->n_lines + 1, detector->notice, err));
    *out = make_passage(reader, text, passage->scheme); /* again, to hold the notice */
    free(passage);
    return *out ? VC_OK : vc_fail_memory(err);
}

vc_status vc_reader_pull(vc_reader *reader, vc_passage **out, vc_error *err) {
    *out = NULL;
    bool whole;
    VC_TRY(gather_lines(reader, &whole, err));
    if (!whole)
        return reader->failure.status == VC_OK ? VC_OK : report_failure(reader, err);
    vc_passage *passage = NULL;
    vc_status status = read_passage(reader, &passage, err);
    if (status != VC_OK) {
        reader->failure = err ? *err : (vc_error){.status = status};
        free(passage);
        passage = NULL;
    }
    reader->n_lines += reader->lines.n;
    reader->lines.n = 0;
    reader->start = reader->next.start;
    *out = passage;
    return status;
}

const char *vc_reader_take_notice(vc_reader *reader) {
    const char *notice = vc_notices_take(&reader->notices);
    if (notice || !reader->ended || reader->start < reader->text.n_bytes)
        return notice;
    notice = vc_reader_stray_id(reader);
    reader->stray_line = 0;
    return notice;
}
