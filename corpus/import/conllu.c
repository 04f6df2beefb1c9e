/* conllu.c - the CoNLL-U reader.
 *
 * Invariant: a sentence reaches the visitor only if all its lines are sound, so a file that was cut
 * short or shifted gives an error with its line, never a part of a sentence. */
#include "corpus/import/conllu.h"

#include "base/vec.h"
#include <stdint.h>
#include <unicode/utf8.h>

enum { ID, FORM, LEMMA, UPOS, FEATS = 5, MISC = 9, N_COLUMNS, MAX_ID_DIGITS = 7 };

typedef struct {
    vc_conllu_fn *visit;
    void *context;
    vc_conllu_sentence sentence;
    VC_VEC(vc_conllu_word) words;
    size_t range_first, range_last; /* ids of the latest range */
    vc_slice range_form, range_misc;
} reader;

vc_slice vc_slice_take(vc_slice *rest, char separator) {
    const char *end = rest->n_bytes ? memchr(rest->bytes, separator, rest->n_bytes) : NULL;
    vc_slice taken = {rest->bytes, end ? (size_t)(end - rest->bytes) : rest->n_bytes};
    size_t n_used = taken.n_bytes + (end != NULL);
    if (n_used > 0)
        *rest = (vc_slice){rest->bytes + n_used, rest->n_bytes - n_used};
    return taken;
}

size_t vc_slice_valid(vc_slice text) {
    const uint8_t *bytes = (const uint8_t *)text.bytes;
    for (size_t at = 0; at < text.n_bytes;) {
        size_t start = at;
        UChar32 code_point;
        U8_NEXT(bytes, at, text.n_bytes, code_point);
        if (code_point <= 0)
            return start;
    }
    return text.n_bytes;
}

static bool skip_prefix(vc_slice *text, const char *prefix) {
    size_t n_bytes = strlen(prefix);
    if (text->n_bytes < n_bytes || memcmp(text->bytes, prefix, n_bytes) != 0)
        return false;
    *text = (vc_slice){text->bytes + n_bytes, text->n_bytes - n_bytes};
    return true;
}

vc_slice vc_conllu_value(vc_slice list, const char *key) {
    while (list.n_bytes > 0) {
        vc_slice item = vc_slice_take(&list, '|');
        if (skip_prefix(&item, key) && skip_prefix(&item, "="))
            return item;
    }
    return (vc_slice){NULL, 0};
}

static bool take_number(vc_slice *text, size_t *number) {
    size_t n_digits = 0;
    for (*number = 0; n_digits < text->n_bytes && n_digits < MAX_ID_DIGITS; n_digits++) {
        char digit = text->bytes[n_digits];
        if (digit < '0' || digit > '9')
            break;
        *number = 10 * *number + (size_t)(digit - '0');
    }
    *text = (vc_slice){text->bytes + n_digits, text->n_bytes - n_digits};
    return n_digits > 0;
}

static vc_status split_columns(vc_slice line, vc_slice *cells, vc_error *err) {
    size_t n_cells = 0;
    bool more = true;
    for (; more; n_cells++) {
        size_t n_before = line.n_bytes;
        vc_slice cell = vc_slice_take(&line, '\t');
        more = cell.n_bytes < n_before;
        if (n_cells < N_COLUMNS)
            cells[n_cells] = cell;
    }
    if (n_cells != N_COLUMNS)
        return vc_fail(err, VC_ERR_INPUT, "expected %d columns parted by tabs, but found %zu",
                       N_COLUMNS, n_cells);
    return VC_OK;
}

static vc_status add_word(reader *in, size_t id, const vc_slice *cells, vc_error *err) {
    bool fused = id <= in->range_last;
    vc_slice space = vc_conllu_value(fused ? in->range_misc : cells[MISC], "SpaceAfter");
    vc_conllu_word word = {.form = cells[FORM],
                           .lemma = cells[LEMMA],
                           .pos = cells[UPOS],
                           .feats = cells[FEATS],
                           .misc = cells[MISC],
                           .surface = fused ? in->range_form : cells[FORM],
                           .first = !fused || id == in->range_first,
                           .last = !fused || id == in->range_last,
                           .space_after = !vc_slice_is(space, "No")};
    return VC_PUSH(in->words, word) ? VC_OK : vc_fail_memory(err);
}

static vc_status read_word_line(reader *in, vc_slice line, vc_error *err) {
    vc_slice cells[N_COLUMNS];
    VC_TRY(split_columns(line, cells, err));
    vc_slice rest = cells[ID];
    size_t id, last = 0;
    bool sound = take_number(&rest, &id);
    bool range = sound && skip_prefix(&rest, "-");
    bool empty_node = sound && !range && skip_prefix(&rest, ".");
    if (!sound || ((range || empty_node) && !take_number(&rest, &last)) || rest.n_bytes > 0)
        return vc_fail(err, VC_ERR_INPUT, "expected a word's number or a range such as 1-3 first");
    if (empty_node)
        return VC_OK;
    if (id != in->words.n + 1)
        return vc_fail(err, VC_ERR_INPUT, "expected word %zu, but found %zu", in->words.n + 1, id);
    if (!range)
        return add_word(in, id, cells, err);
    if (last < id || id <= in->range_last)
        return vc_fail(err, VC_ERR_INPUT, "the range %zu-%zu is empty or inside another", id, last);
    in->range_first = id;
    in->range_last = last;
    in->range_form = cells[FORM];
    in->range_misc = cells[MISC];
    return VC_OK;
}

static vc_status end_sentence(reader *in, vc_error *err) {
    if (in->range_last > in->words.n)
        return vc_fail(err, VC_ERR_INPUT, "the sentence ends before word %zu of the range %zu-%zu",
                       in->words.n + 1, in->range_first, in->range_last);
    in->sentence.words = in->words.at;
    in->sentence.n_words = in->words.n;
    if (in->words.n > 0)
        VC_TRY(in->visit(in->context, &in->sentence, err));
    in->sentence = (vc_conllu_sentence){0};
    in->words.n = in->range_last = 0;
    return VC_OK;
}

static vc_status read_line(reader *in, vc_slice line, vc_error *err) {
    size_t n_valid = vc_slice_valid(line);
    if (n_valid < line.n_bytes)
        return vc_fail(err, VC_ERR_INPUT, "byte %zu of the line is not UTF-8 text", n_valid + 1);
    if (line.n_bytes > 0 && line.bytes[line.n_bytes - 1] == '\r')
        line.n_bytes--;
    if (line.n_bytes == 0)
        return end_sentence(in, err);
    if (*line.bytes != '#')
        return read_word_line(in, line, err);
    if (skip_prefix(&line, "# text = "))
        in->sentence.text = line;
    else if (skip_prefix(&line, "# scheme = "))
        in->sentence.scheme = line;
    else if (skip_prefix(&line, "# probability = "))
        in->sentence.is_ranked = true;
    return VC_OK;
}

vc_status vc_conllu_read(const char *name, const char *bytes, size_t n_bytes, vc_conllu_fn *visit,
                         void *context, vc_error *err) {
    reader in = {.visit = visit, .context = context};
    vc_slice rest = {bytes, n_bytes};
    skip_prefix(&rest, "\xEF\xBB\xBF");
    vc_status status = VC_OK;
    size_t line = 0;
    for (; status == VC_OK && rest.n_bytes > 0; line++) {
        in.sentence.line = in.sentence.line ? in.sentence.line : line + 1;
        status = read_line(&in, vc_slice_take(&rest, '\n'), err);
    }
    if (status == VC_OK)
        status = end_sentence(&in, err);
    if (status != VC_OK) {
        vc_error_prefix(err, "%s:%zu: ", name, line);
        vc_error_place(err, line, 0, 0, NULL);
    }
    VC_VEC_FREE(in.words);
    return status;
}
