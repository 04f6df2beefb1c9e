#include "library/corrections/rows.h"

#include "corpus/import/corrections/corrections.h"
#include "text/phoneme.h"

static const char joint_marks[] = {[VC_JOINT_STATED_WORD] = 'w', [VC_JOINT_STATED_COMPOUND] = 'c'};

static vc_status take_tag(void *context, long long id, const char *name, vc_error *err) {
    vc_correction_rows *rows = context;
    size_t n_pos = strcspn(name, "|=");
    bool has_pos = name[n_pos] != '=';
    char pos[16] = "";
    vc_tag tag;
    if (has_pos && n_pos < sizeof pos)
        memcpy(pos, name, n_pos);
    if ((size_t)id != rows->tags.n ||
        !vc_tag_parse(pos, has_pos ? name + n_pos + (name[n_pos] == '|') : name, &tag))
        return vc_store_bad_row(rows->store, "tag", id, err);
    return VC_PUSH(rows->tags, tag) ? VC_OK : vc_fail_memory(err);
}

vc_status vc_correction_rows_open(vc_correction_rows *rows, vc_store *store, vc_error *err) {
    *rows = (vc_correction_rows){.store = store};
    return VC_PUSH(rows->tags, 0) ? vc_store_tags(store, take_tag, rows, err) : vc_fail_memory(err);
}

void vc_correction_rows_release(vc_correction_rows *rows) {
    VC_VEC_FREE(rows->tags);
    VC_VEC_FREE(rows->words);
    vc_buffer_release(&rows->text);
}

/* ---- Reading ---- */

/* Ends the phonemes at *at with a NUL in place of their comma. NULL if they are not so. */
static const char *take_phonemes(char **at) {
    char *start = *at, *end = start;
    while (vc_phoneme_code(*end) < VC_PAUSE - 1)
        end++;
    if (*end != ',' || end - start > VC_MAX_WORD)
        return NULL;
    *end = '\0';
    *at = end + 1;
    return start;
}

static bool take_word(const vc_correction_rows *rows, char **at, vc_corrected_word *out) {
    size_t tag = 0;
    *out = (vc_corrected_word){.form = take_phonemes(at)};
    if (!out->form || !*out->form || !(out->lemma = take_phonemes(at)))
        return false;
    for (; **at >= '0' && **at <= '9' && tag < rows->tags.n; ++*at)
        tag = 10 * tag + (size_t)(**at - '0');
    for (int joint = VC_JOINT_STATED_WORD; joint <= VC_JOINT_STATED_COMPOUND; joint++)
        out->joint = **at == joint_marks[joint] ? (uint8_t)joint : out->joint;
    *at += out->joint != VC_JOINT_UNSTATED;
    out->tag = tag < rows->tags.n ? rows->tags.at[tag] : 0;
    return tag < rows->tags.n && (**at == '\0' || *(*at)++ == ' ');
}

static bool is_text(const char *text) {
    const char *open = strchr(text, '{'), *close = strchr(text, '}');
    size_t n_letters = 0;
    for (; *text; text++) {
        bool is_letter = vc_phoneme_code(*text) < VC_PAUSE;
        if (!is_letter && *text != ' ' && *text != '-' && text != open && text != close)
            return false;
        n_letters += is_letter;
    }
    return n_letters > 0 && (open && close ? open < close : open == close);
}

vc_status vc_correction_rows_decode(vc_correction_rows *rows, const vc_stored_correction *row,
                                    vc_correction *out, vc_error *err) {
    vc_buffer_clear(&rows->text);
    vc_buffer_puts(&rows->text, row->words);
    VC_TRY(vc_buffer_status(&rows->text, err));
    rows->words.n = 0;
    bool is_sound = *row->words && is_text(row->text);
    for (char *at = rows->text.bytes; is_sound && *at;) {
        vc_corrected_word word;
        is_sound = take_word(rows, &at, &word);
        if (!VC_PUSH(rows->words, word))
            return vc_fail_memory(err);
    }
    *out = (vc_correction){row->id, row->text, rows->words.at, rows->words.n};
    return is_sound ? VC_OK : vc_store_bad_row(rows->store, "correction", row->id, err);
}

/* ---- Writing ---- */

static vc_status number_tag(vc_correction_rows *rows, vc_tag tag, size_t *number, vc_error *err) {
    for (*number = 0; *number < rows->tags.n; ++*number)
        if (rows->tags.at[*number] == tag)
            return VC_OK;
    vc_buffer name = {0};
    vc_write_stated_tag(tag, &name);
    vc_status status = name.failed || !VC_PUSH(rows->tags, tag)
                           ? vc_fail_memory(err)
                           : vc_store_add_tag(rows->store, vc_buffer_data(&name), err);
    vc_buffer_release(&name);
    return status;
}

vc_status vc_correction_rows_put(vc_correction_rows *rows, const vc_correction *correction,
                                 vc_put_outcome *outcome, long long *id, vc_error *err) {
    vc_buffer *text = &rows->text;
    vc_buffer_clear(text);
    for (size_t i = 0; i < correction->n_words; i++) {
        const vc_corrected_word *word = &correction->words[i];
        size_t tag;
        VC_TRY(number_tag(rows, word->tag, &tag, err));
        vc_buffer_printf(text, "%s%s,%s,%zu", i ? " " : "", word->form, word->lemma, tag);
        vc_buffer_append(text, &joint_marks[word->joint], word->joint != VC_JOINT_UNSTATED);
    }
    VC_TRY(vc_buffer_status(text, err));
    vc_stored_correction row = {0, correction->text, vc_buffer_data(text)};
    VC_TRY(vc_store_put_correction(rows->store, vc_correction_key(correction->text), &row, outcome,
                                   err));
    *id = row.id;
    return VC_OK;
}
