/* join.c - joins a text run by run, and writes the answer. See join.h and joiner.h.
 *
 * A run is written from its last word to its first. The joint after a one-letter word may change
 * that letter, and the joint before it must see the changed letter. Daṇḍas and other text stay
 * where they are, and count as pauses. */
#include "document/join/join.h"
#include "document/join/joiner.h"
#include "document/read/reader.h"
#include "library/lexicons/lexicon.h"
#include "library/notice.h"

#include <unicode/utf8.h>

/* In a run that is being written, these mark where a space may stand. */
enum { BETWEEN_WORDS = ' ', BETWEEN_MEMBERS = '-' };

typedef struct {
    const vc_options *options;
    vc_joiner joiner;
    vc_scan scan;
    vc_buffer input;                  /* the words, with no space round a plus sign */
    vc_buffer notice;                 /* about the scheme */
    vc_buffer backwards, slp1;        /* one run */
    vc_buffer joined, spaced, joints; /* the answer, in the scheme `to` */
} join_job;

/* ---- One run ---- */

static void prepend(vc_buffer *backwards, const char *letters, size_t n_letters) {
    while (n_letters > 0)
        vc_buffer_putc(backwards, letters[--n_letters]);
}

/* Puts a word and its joint before what is written so far, which is not empty. */
static vc_status prepend_word(join_job *job, vc_join_word *word, const vc_join_word *next,
                              vc_error *err) {
    vc_buffer *backwards = &job->backwards;
    char mark = word->where & VC_IN_COMPOUND ? BETWEEN_MEMBERS : BETWEEN_WORDS;
    size_t n_text = strlen(word->text);
    if (next && !word->chosen.rule) {
        if (word->chosen.split > 0)
            vc_buffer_putc(backwards, mark);
        prepend(backwards, word->text, n_text);
        return vc_buffer_status(backwards, err);
    }
    const vc_rule *rule = word->chosen.rule;
    char right = backwards->bytes[backwards->n_bytes - 1];
    size_t n_rules;
    if (!next || rule->right != right)
        VC_TRY(vc_join_rules(&job->joiner, word->text, right, next ? next->form : NULL, &rule,
                             &n_rules, err));
    vc_buffer_truncate(backwards, backwards->n_bytes - 1);
    for (size_t i = rule->n_result; i-- > 0;) {
        vc_buffer_putc(backwards, rule->result[i]);
        if (i == rule->split && next)
            vc_buffer_putc(backwards, mark);
    }
    prepend(backwards, word->text, n_text - vc_join_n_replaced(&job->joiner, rule));
    return vc_buffer_status(backwards, err);
}

/* Two vowels that meet always keep their space, or a i would read as ai. */
static void write_run(join_job *job, bool spaced, vc_buffer *out) {
    const char *backwards = job->backwards.bytes;
    vc_buffer_truncate(&job->slp1, 0);
    for (size_t i = job->backwards.n_bytes; i-- > 1;) { /* backwards[0] is the pause */
        if (backwards[i] != BETWEEN_WORDS && backwards[i] != BETWEEN_MEMBERS)
            vc_buffer_putc(&job->slp1, backwards[i]);
        else if ((spaced && backwards[i] == BETWEEN_WORDS) ||
                 (vc_is_vowel(backwards[i + 1]) && vc_is_vowel(backwards[i - 1])))
            vc_buffer_putc(&job->slp1, ' ');
    }
    vc_scheme_write(job->joiner.to, job->slp1.bytes, job->slp1.n_bytes, out);
}

static vc_status join_run(join_job *job, vc_tape tape, vc_error *err) {
    vc_joiner *joiner = &job->joiner;
    vc_arena_reset(&joiner->arena);
    VC_TRY(vc_join_read_words(joiner, tape, err));
    vc_join_word *words = joiner->words.at;
    size_t n_words = joiner->words.n;
    for (size_t i = 0; i + 1 < n_words; i++)
        VC_TRY(vc_join_choose(joiner, &words[i], err));

    vc_buffer_truncate(&job->backwards, 0);
    vc_buffer_putc(&job->backwards, '.');
    VC_TRY(vc_buffer_status(&job->backwards, err));
    for (size_t i = n_words; i-- > 0;)
        VC_TRY(prepend_word(job, &words[i], i + 1 < n_words ? &words[i + 1] : NULL, err));
    write_run(job, false, &job->joined);
    write_run(job, true, &job->spaced);

    for (size_t i = 0; i + 1 < n_words; i++) {
        if (job->options->format == VC_FORMAT_JSONL) {
            vc_buffer_puts(&job->joints, job->joints.n_bytes ? ", " : "");
            vc_join_write_joint(joiner, &words[i], &job->joints);
        } else if (job->options->explain) {
            vc_join_explain_joint(joiner, &words[i], &job->joints);
        }
    }
    return VC_OK;
}

/* ---- The text ---- */

static vc_status check_utf8(const char *words, vc_error *err) {
    const uint8_t *bytes = (const uint8_t *)words;
    for (size_t at = 0, n_bytes = strlen(words); at < n_bytes;) {
        size_t first = at;
        UChar32 character;
        U8_NEXT(bytes, at, n_bytes, character);
        if (character < 0) {
            vc_error_set(err, VC_ERR_INPUT, "byte %zu: 0x%02X is not valid UTF-8 here", first + 1,
                         bytes[first]);
            vc_error_place(err, 0, 0, first + 1, NULL);
            return VC_ERR_INPUT;
        }
    }
    return VC_OK;
}

static bool is_letter_byte(char byte) {
    return (uint8_t)byte >= 0x80 || (unsigned)((byte | 0x20) - 'a') < 26;
}

/* Copies the words, and closes up "a + b", since the scanner takes a plus sign as a joint only
 * between letters. */
static void close_up_plus_signs(const char *words, vc_buffer *out) {
    for (const char *next = words; *next;) {
        const char *plus = next + strspn(next, " \t");
        const char *after = *plus == '+' ? plus + 1 + strspn(plus + 1, " \t") : plus;
        if (*plus == '+' && next > words && is_letter_byte(next[-1]) && is_letter_byte(*after)) {
            vc_buffer_putc(out, '+');
        } else {
            after += after == next;
            vc_buffer_append(out, next, (size_t)(after - next));
        }
        next = after;
    }
}

/* Takes the scheme that a reader finds for the first line, and what the reader says about it. */
static vc_status detect_scheme(join_job *job, const vc_lexicon *lexicon, vc_error *err) {
    vc_options own = *job->options; /* borrows its strings */
    own.encoding = "utf-8";
    vc_reader *reader = NULL;
    vc_passage *passage = NULL;
    const char *text = vc_buffer_data(&job->input);
    text += strspn(text, " \t\r\n");
    VC_TRY(vc_reader_create(lexicon, &own, "words", &reader, err));
    vc_status status = vc_reader_push(reader, text, strlen(text), true, err);
    if (status == VC_OK)
        status = vc_reader_pull(reader, &passage, err);
    job->joiner.from = passage ? passage->scheme : VC_SCHEME_IAST;
    if (passage && passage->notice)
        vc_buffer_puts(&job->notice, passage->notice);
    if (passage && passage->n_lines == 1 && !strpbrk(text, "\r\n")) { /* it may be mended */
        vc_buffer_truncate(&job->input, 0);
        vc_buffer_puts(&job->input, passage->text);
    }
    free(passage);
    vc_reader_destroy(reader);
    return status;
}

static void copy_text(join_job *job, const char *text, size_t n_bytes) {
    vc_buffer_append(&job->joined, text, n_bytes);
    vc_buffer_append(&job->spaced, text, n_bytes);
}

static vc_status join_text(join_job *job, vc_error *err) {
    const char *text = vc_buffer_data(&job->input);
    VC_TRY(vc_scan_words(&job->scan, job->joiner.from, text, job->input.n_bytes, err));
    for (size_t i = 0; i < job->scan.pieces.n; i++) {
        const vc_stretch *piece = &job->scan.pieces.at[i];
        if (i > 0)
            copy_text(job, text + piece[-1].end_byte, piece->start_byte - piece[-1].end_byte);
        if (vc_stretch_is_run(piece))
            VC_TRY(join_run(job, piece->tape, err));
        else
            copy_text(job, text + piece->start_byte, piece->end_byte - piece->start_byte);
    }
    return VC_OK;
}

/* ---- The answer ---- */

static void write_string(const char *before, const vc_buffer *text, vc_buffer *out) {
    vc_buffer_puts(out, before);
    vc_buffer_json(out, vc_buffer_data(text), text->n_bytes);
}

static void write_json(const join_job *job, vc_buffer *out) {
    write_string("{\"text\": ", &job->joined, out);
    write_string(", \"spaced\": ", &job->spaced, out);
    if (job->notice.n_bytes > 0)
        write_string(", \"notice\": ", &job->notice, out);
    vc_buffer_printf(out, ", \"scheme\": \"%s\", \"to\": \"%s\", \"joints\": [",
                     vc_scheme_name(job->joiner.from), vc_scheme_name(job->joiner.to));
    vc_buffer_append(out, job->joints.bytes, job->joints.n_bytes);
    vc_buffer_puts(out, "]}\n");
}

static void write_text(const join_job *job, vc_buffer *out) {
    const vc_options *options = job->options;
    vc_buffer_printf(out, "%s\n", vc_buffer_data(options->spaced ? &job->spaced : &job->joined));
    if (options->explain && job->joined.n_bytes > 0)
        vc_buffer_printf(out, "scheme: %s\n%s", vc_scheme_name(job->joiner.from),
                         vc_buffer_data(&job->joints));
    if (job->notice.n_bytes > 0)
        vc_notify(&options->listener, "%s", job->notice.bytes);
}

static vc_status prepare(join_job *job, const vc_lexicon *lexicon, const char *words,
                         vc_error *err) {
    vc_joiner *joiner = &job->joiner;
    VC_TRY(check_utf8(words, err));
    close_up_plus_signs(words, &job->input);
    VC_TRY(vc_scheme_source(job->options->from, &joiner->from, err));
    if (joiner->from == VC_SCHEME_AUTO)
        VC_TRY(detect_scheme(job, lexicon, err));
    VC_TRY(vc_scheme_target(job->options->to, joiner->from, &joiner->to, err));
    VC_TRY(vc_word_rules_get(&joiner->rules, err));
    VC_TRY(vc_sutra_table_get(&joiner->sutras, err));
    if (!lexicon)
        return VC_OK;
    joiner->segmenter = vc_lexicon_segmenter(lexicon);
    joiner->sandhi = vc_segmenter_sandhi(joiner->segmenter);
    joiner->workspace = vc_workspace_new();
    return joiner->workspace ? VC_OK : vc_fail_memory(err);
}

vc_status vc_join_words(const vc_lexicon *lexicon, const vc_options *options, const char *words,
                        vc_buffer *out, vc_error *err) {
    vc_sandhi *own = NULL;
    if (!lexicon)
        VC_TRY(vc_sandhi_new(&own, err));
    join_job job = {.options = options, .joiner.sandhi = own};
    vc_buffer *buffers[] = {&job.input,  &job.notice, &job.backwards, &job.slp1,
                            &job.joined, &job.spaced, &job.joints,    &job.joiner.scratch};
    vc_status status = prepare(&job, lexicon, words, err);
    if (status == VC_OK)
        status = join_text(&job, err);
    for (size_t i = 0; i < VC_COUNT(buffers) && status == VC_OK; i++)
        status = vc_buffer_status(buffers[i], err);
    if (status == VC_OK) {
        (options->format == VC_FORMAT_JSONL ? write_json : write_text)(&job, out);
        status = vc_buffer_status(out, err);
    }
    for (size_t i = 0; i < VC_COUNT(buffers); i++)
        vc_buffer_release(buffers[i]);
    vc_workspace_free(job.joiner.workspace);
    vc_scan_release(&job.scan);
    vc_arena_release(&job.joiner.arena);
    vc_arena_release(&job.joiner.lookups);
    VC_VEC_FREE(job.joiner.words);
    vc_sandhi_free(own);
    return status;
}
