/* conllu.c - the format `conllu`, in the conventions of the Digital Corpus of Sanskrit.
 *
 * A sentence is a whole passage, so that no word is broken. A token is a string as it was typed;
 * if it fuses several words it is a range, and they follow it.
 * Invariant: `# text` is made from the tokens, so the two agree whatever the input held. All of it
 * is NFC, as Universal Dependencies requires. */
#include "document/write/notation.h"
#include "document/write/write.h"
#include "library/report/printable.h"
#include "text/nfc.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum { PROBABILITY_DIGITS = 7 };

typedef struct {
    const vc_item *const *items; /* including any `continued` items */
    size_t n_items, n_words;
    size_t end_byte, end_letter;
    bool space_after;
} conllu_token;

static conllu_token token_at(const vc_job *job, const vc_item_solution *solution, size_t first) {
    conllu_token found = {.items = &solution->items[first], .space_after = true};
    const vc_item *head = found.items[0];
    found.end_letter = job->worker->scan.pieces.at[head->piece].tape.n_letters;
    for (size_t i = first; i < solution->shown.n_segments; i++) {
        const vc_item *item = solution->items[i];
        bool apart = item->start_byte > found.end_byte && !item->continued;
        if (i > first && (apart || item->piece != head->piece)) {
            found.space_after = apart;
            if (item->piece == head->piece)
                found.end_letter = item->first_letter;
            break;
        }
        found.n_items++;
        found.n_words += !item->continued;
        if (item->end_byte > found.end_byte)
            found.end_byte = item->end_byte;
    }
    return found;
}

/* Whether it is a periphrastic perfect that was typed with a space, which its token then keeps. */
static bool holds_space(const vc_job *job, const conllu_token *one) {
    const vc_item *head = one->items[0];
    const vc_letter *letters = job->worker->scan.pieces.at[head->piece].tape.letters;
    for (size_t i = head->first_letter + 1; head->word && i < one->end_letter; i++)
        if (letters[i].gap == VC_GAP_AUXILIARY)
            return true;
    return false;
}

/* Writes the token as it was typed. One that was broken over lines is rebuilt from its letters,
 * which drops the line break. */
static void write_surface(const vc_job *job, const conllu_token *one) {
    const vc_item *head = one->items[0];
    const char *typed = job->passage->text + head->start_byte;
    size_t n_bytes = one->end_byte - head->start_byte;
    if (!head->word || (vc_keeps_scheme(job) && !memchr(typed, '\n', n_bytes))) {
        vc_write_printable(typed, n_bytes, holds_space(job, one), job->out);
        return;
    }
    vc_buffer *letters = &job->worker->cells;
    vc_write_letters(job, &job->worker->scan.pieces.at[head->piece], head->first_letter,
                     one->end_letter, letters);
    vc_write_printable(vc_buffer_data(letters), letters->n_bytes, holds_space(job, one), job->out);
    job->out->failed |= letters->failed;
    vc_buffer_clear(letters);
}

static void write_comments(const vc_job *job, const vc_item_solution *solution, size_t rank) {
    vc_buffer *out = job->out;
    const vc_passage *passage = job->passage;
    vc_buffer_puts(out, "# sent_id = ");
    if (passage->document)
        vc_buffer_printf(out, "%zu:", passage->document);
    vc_buffer_printf(out, "%zu", passage->lines[0].number);
    if (passage->part > 0)
        vc_buffer_printf(out, ".%zu", passage->part + 1);
    if (rank > 0)
        vc_buffer_printf(out, "-%zu", rank + 1);
    const char *ref = vc_ref_at(passage, 0);
    if (*ref) {
        vc_buffer_puts(out, "\n# ref = ");
        vc_write_printable(ref, strlen(ref), true, out);
    }
    vc_buffer_puts(out, "\n# text = ");
    for (size_t first = 0, n_items = solution->shown.n_segments; first < n_items;) {
        conllu_token next = token_at(job, solution, first);
        write_surface(job, &next);
        first += next.n_items;
        vc_buffer_append(out, " ", next.space_after && first < n_items);
    }
    if (!vc_keeps_scheme(job) || passage->n_lines > 1) {
        const vc_stretch *pieces = job->worker->scan.pieces.at;
        size_t end_byte = pieces[job->worker->scan.pieces.n - 1].end_byte;
        vc_buffer_puts(out, "\n# text_orig = ");
        vc_write_printable(passage->text + pieces->start_byte, end_byte - pieces->start_byte, true,
                           out);
    }
    if (job->to != VC_SCHEME_IAST)
        vc_buffer_printf(out, "\n# scheme = %s", vc_scheme_name(job->to));
    if (job->options->best > 1) {
        vc_buffer_puts(out, "\n# probability = ");
        vc_write_real(solution->shown.probability, PROBABILITY_DIGITS, out);
    }
    vc_buffer_putc(out, '\n');
}

/* Mathematical symbols count too, since | is typed for a daṇḍa. */
static bool is_punctuation(const vc_item *other) {
    const uint8_t *bytes = (const uint8_t *)other->shown.form;
    for (size_t at = 0; at < other->n_form;) {
        UChar32 character;
        U8_NEXT_UNSAFE(bytes, at, character);
        if (!u_ispunct(character) && u_charType(character) != U_MATH_SYMBOL)
            return false;
    }
    return true;
}

/* These two write the columns after FORM, up to the first part of MISC. */
static void write_other_columns(const vc_item *other, bool space_after, vc_buffer *out) {
    bool punctuation = is_punctuation(other);
    vc_buffer_printf(out, "\t%s\t%s\t_\t_\t_\t_\t_\t%s", punctuation ? other->shown.form : "_",
                     punctuation ? "PUNCT" : "X", space_after ? "_" : "SpaceAfter=No");
}

static void write_word_columns(const vc_item *item, bool space_after, vc_buffer *out) {
    const vc_item_analysis *best = item->shown.n_analyses ? item->analyses : NULL;
    vc_buffer_printf(out, "\t%s\t%s\t_\t%s\t_\t_\t_\t%s%s%sUnsandhied=%s",
                     best && *best->shown.lemma ? best->shown.lemma : "_",
                     best && *best->shown.pos ? best->shown.pos : "X",
                     best ? best->labels->sorted_feats : "_",
                     item->shown.corrected ? "Corrected=Yes|"
                     : item->shown.learned ? "Learned=Yes|"
                                           : "",
                     space_after ? "" : "SpaceAfter=No|", item->word->unknown ? "Unknown=Yes|" : "",
                     item->shown.form);
}

/* The last part of MISC, for a word whose reference is not its sentence's. */
static void write_own_ref(const vc_job *job, const vc_item *item) {
    const vc_passage *passage = job->passage;
    const char *ref =
        vc_ref_at(passage, passage->lines[item->line].start + (uint32_t)item->shown.start);
    if (!*ref || strcmp(ref, vc_ref_at(passage, 0)) == 0)
        return;
    vc_buffer_puts(job->out, "|Ref=");
    size_t start = job->out->n_bytes;
    vc_write_printable(ref, strlen(ref), false, job->out);
    for (size_t i = start; i < job->out->n_bytes; i++)
        if (job->out->bytes[i] == '|')
            job->out->bytes[i] = '.';
}

/* `id` is that of its first word. */
static void write_token(const vc_job *job, const conllu_token *one, size_t id) {
    vc_buffer *out = job->out;
    bool is_range = one->n_words > 1;
    if (is_range) {
        vc_buffer_printf(out, "%zu-%zu\t", id, id + one->n_words - 1);
        write_surface(job, one);
        vc_buffer_printf(out, "\t_\t_\t_\t_\t_\t_\t_\t%s\n",
                         one->space_after ? "_" : "SpaceAfter=No");
    }
    for (size_t i = 0; i < one->n_items; i++) {
        const vc_item *item = one->items[i];
        if (item->continued)
            continue;
        vc_buffer_number(out, id++);
        vc_buffer_putc(out, '\t');
        if (is_range)
            vc_buffer_puts(out, item->shown.form);
        else
            write_surface(job, one);
        if (item->word) {
            write_word_columns(item, is_range || one->space_after, out);
            write_own_ref(job, item);
        } else {
            write_other_columns(item, one->space_after, out);
        }
        vc_buffer_putc(out, '\n');
    }
}

void vc_write_conllu(const vc_job *job) {
    for (size_t rank = 0; rank < job->n_solutions && !vc_job_overflowed(job); rank++) {
        const vc_item_solution *solution = &job->solutions[rank];
        if (solution->shown.n_segments == 0)
            return; /* the format has no empty sentence */
        size_t start = job->out->n_bytes;
        write_comments(job, solution, rank);
        for (size_t first = 0, id = 1; first < solution->shown.n_segments;) {
            conllu_token next = token_at(job, solution, first);
            write_token(job, &next, id);
            first += next.n_items;
            id += next.n_words;
        }
        vc_buffer_putc(job->out, '\n');
        vc_normalize_nfc(job->out, start);
    }
}
