/* write.c - a correction as a row of TSV, a sentence of CoNLL-U or the members of a JSON object. */
#include "corpus/import/corrections/corrections.h"

#include "corpus/import/csv.h"
#include "text/phoneme.h"

static const char *const joints[] = {"_", "word", "compound"};

static void write_slp1(vc_scheme scheme, const char *slp1, vc_buffer *out) {
    vc_scheme_write(scheme, *slp1 ? slp1 : "_", *slp1 ? strlen(slp1) : 1, out);
}

/* As `segment` prints it: punaḥ for punar. */
static void write_form(vc_scheme scheme, const char *form, vc_buffer *out) {
    char pause[VC_MAX_WORD + 1];
    size_t n = strnlen(form, VC_MAX_WORD);
    memcpy(pause, form, n);
    if (pause[n - 1] == 'r')
        pause[n - 1] = 'H';
    vc_scheme_write(scheme, pause, n, out);
}

void vc_write_stated_tag(vc_tag tag, vc_buffer *out) {
    bool has_feats = vc_tag_with(tag, VC_POS, 0) != 0;
    if (vc_tag_is_whole(tag))
        vc_buffer_printf(out, "%s%s", vc_tag_pos(tag), has_feats ? "|" : "");
    vc_tag_write_feats(tag, out);
}

/* ---- TSV ---- */

typedef enum { TEXT, WORDS, LEMMAS, TAGS, JOINTS } column;

static column last_column(const vc_correction *correction) {
    column last = WORDS;
    for (size_t i = 0; i < correction->n_words; i++) {
        const vc_corrected_word *word = &correction->words[i];
        column own = word->joint ? JOINTS : word->tag || *word->lemma ? TAGS : WORDS;
        last = own > last ? own : last;
    }
    return last;
}

static void write_item(const vc_corrected_word *word, column which, vc_buffer *out) {
    if (which == WORDS)
        write_form(VC_SCHEME_IAST, word->form, out);
    else if (which == LEMMAS)
        write_slp1(VC_SCHEME_IAST, word->lemma, out);
    else if (which == TAGS && word->tag)
        vc_write_stated_tag(word->tag, out);
    else
        vc_buffer_puts(out, which == TAGS ? "_" : joints[word->joint]);
}

void vc_correction_write_tsv(const vc_correction *correction, vc_buffer *out) {
    vc_buffer cell = {0};
    write_slp1(VC_SCHEME_IAST, correction->text, &cell);
    vc_csv_write(vc_buffer_data(&cell), '\t', out);
    for (column which = WORDS, last = last_column(correction); which <= last; which++)
        for (size_t i = 0; i < correction->n_words; i++) {
            vc_buffer_putc(out, i ? ' ' : '\t');
            write_item(&correction->words[i], which, out);
        }
    vc_buffer_putc(out, '\n');
    out->failed |= cell.failed;
    vc_buffer_release(&cell);
}

/* ---- CoNLL-U ---- */

void vc_correction_write_conllu(const vc_correction *correction, vc_buffer *out) {
    vc_buffer_puts(out, "# text = ");
    write_slp1(VC_SCHEME_IAST, correction->text, out);
    for (size_t i = 0; i < correction->n_words; i++) {
        const vc_corrected_word *word = &correction->words[i];
        vc_tag feats = vc_tag_with(word->tag, VC_POS, 0);
        vc_buffer_printf(out, "\n%zu\t", i + 1);
        write_form(VC_SCHEME_IAST, word->form, out);
        vc_buffer_putc(out, '\t');
        write_slp1(VC_SCHEME_IAST, word->lemma, out);
        vc_buffer_printf(out, "\t%s\t_\t%s",
                         vc_tag_is_whole(word->tag) ? vc_tag_pos(word->tag) : "_",
                         feats ? "" : "_");
        vc_tag_write_feats(feats, out);
        vc_buffer_puts(out, "\t_\t_\t_\t");
        if (word->joint)
            vc_buffer_printf(out, "Joint=%s|", joints[word->joint]);
        vc_buffer_puts(out, "Unsandhied=");
        write_form(VC_SCHEME_IAST, word->form, out);
    }
    vc_buffer_puts(out, "\n\n");
}

/* ---- JSON ---- */

/* Moves what `value` holds to a member. */
static void put_member(const char *before, vc_buffer *value, vc_buffer *out) {
    vc_buffer_puts(out, before);
    vc_buffer_json(out, vc_buffer_data(value), value->n_bytes);
    out->failed |= value->failed;
    vc_buffer_clear(value);
}

void vc_correction_write_members(const vc_correction *correction, vc_scheme scheme,
                                 vc_buffer *out) {
    vc_buffer value = {0};
    write_slp1(scheme, correction->text, &value);
    put_member("\"text\":", &value, out);
    for (size_t i = 0; i < correction->n_words; i++) {
        const vc_corrected_word *word = &correction->words[i];
        write_form(scheme, word->form, &value);
        put_member(i ? ",{\"form\":" : ",\"words\":[{\"form\":", &value, out);
        if (*word->lemma) {
            write_slp1(scheme, word->lemma, &value);
            put_member(",\"lemma\":", &value, out);
        }
        if (vc_tag_is_whole(word->tag))
            vc_buffer_printf(out, ",\"pos\":\"%s\"", vc_tag_pos(word->tag));
        vc_tag_write_feats(word->tag, &value);
        if (value.n_bytes > 0)
            put_member(",\"feats\":", &value, out);
        if (word->joint)
            vc_buffer_printf(out, ",\"joint\":\"%s\"", joints[word->joint]);
        vc_buffer_putc(out, '}');
    }
    vc_buffer_putc(out, ']');
    vc_buffer_release(&value);
}
