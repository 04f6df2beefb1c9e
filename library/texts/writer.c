#include "library/texts/writer.h"

#include "corpus/import/conllu.h"
#include "text/phoneme.h"

enum {
    BLOCK_BYTES = 1 << 18, /* of numbers in one row. A block of tokens holds whole lines */
    /* Words that are remembered, in about 60 MiB. A word that comes again after they are forgotten
     * gets a second row, which no search can tell from the first. */
    MOST_REMEMBERED = 1 << 19
};

static void put_number(vc_buffer *blob, uint32_t number) {
    vc_buffer_append(blob, &number, sizeof number);
}

static vc_status flush(vc_text_writer *self, vc_text_query which, vc_buffer *block, size_t least,
                       vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_buffer_status(block, err));
    if (block->n_bytes < least)
        return VC_OK;
    VC_TRY(vc_sealed_query(self->text, which, &row, err));
    sqlite3_bind_blob64(row, 1, block->bytes, block->n_bytes, SQLITE_STATIC);
    VC_TRY(vc_sealed_check(self->text, sqlite3_step(row), err));
    vc_buffer_clear(block);
    return VC_OK;
}

/* Adds a row of a number and some strings. */
static vc_status insert(vc_text_writer *self, vc_text_query which, size_t id,
                        const char *const *texts, int n_texts, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(self->text, which, &row, err));
    sqlite3_bind_int64(row, 1, (int64_t)id);
    for (int i = 0; i < n_texts; i++)
        sqlite3_bind_text(row, i + 2, texts[i], -1, SQLITE_STATIC);
    return vc_sealed_check(self->text, sqlite3_step(row), err);
}

void vc_writer_offer_title(vc_text_writer *self, const char *title) {
    char *own = self->summary.title;
    if (*own)
        return;
    size_t n_bytes =
        vc_slice_valid((vc_slice){title, strnlen(title, sizeof self->summary.title - 1)});
    for (size_t i = 0; i < n_bytes; i++)
        own[i] = (unsigned char)title[i] < ' ' ? ' ' : title[i];
}

vc_status vc_writer_add_document(vc_text_writer *self, size_t document, const char *name,
                                 vc_error *err) {
    return insert(self, VC_ADD_DOCUMENT, document, &name, 1, err);
}

/* ---- Words ---- */

static vc_status number_tag(vc_text_writer *self, vc_tag tag, uint32_t *out, vc_error *err) {
    size_t n_known = self->tags.keys.n;
    if ((*out = vc_intern_add(&self->tags, &tag, sizeof tag)) == VC_NO_ID)
        return vc_fail_memory(err);
    if (*out < n_known)
        return VC_OK;
    vc_buffer feats = {0};
    vc_tag_write_feats(tag, &feats);
    const char *texts[] = {vc_tag_get(tag, VC_POS) ? vc_tag_pos(tag) : "", vc_buffer_data(&feats)};
    vc_status status =
        feats.failed ? vc_fail_memory(err) : insert(self, VC_ADD_TAG, *out, texts, 2, err);
    vc_buffer_release(&feats);
    return status;
}

/* A word's key is its four strings, each with its nasals as the lexicon spells them, and its tag.
 */
static vc_status number_word(vc_text_writer *self, const vc_saved_word *word, uint32_t *out,
                             vc_error *err) {
    const char *texts[] = {word->form, word->lemma, word->headword, word->root};
    size_t starts[VC_COUNT(texts)];
    vc_buffer *key = &self->key;
    vc_tag tag = vc_tag_corpus(word->tag);
    vc_buffer_clear(key);
    for (size_t i = 0; i < VC_COUNT(texts); i++) {
        starts[i] = key->n_bytes;
        vc_buffer_append(key, texts[i], strlen(texts[i]) + 1);
        VC_TRY(vc_buffer_status(key, err));
        vc_spell_nasals(key->bytes + starts[i], strlen(texts[i]));
    }
    put_number(key, tag);
    if (self->words.keys.n == MOST_REMEMBERED) {
        vc_intern_release(&self->words);
        self->n_forgotten = self->summary.n_words;
    }
    uint32_t id = key->failed ? VC_NO_ID : vc_intern_add(&self->words, key->bytes, key->n_bytes),
             tag_number;
    if (id == VC_NO_ID)
        return vc_fail_memory(err);
    *out = (uint32_t)(self->n_forgotten + id);
    if (*out < self->summary.n_words)
        return VC_OK;
    if (++self->summary.n_words == VC_BEGINS_LINE)
        return vc_fail(err, VC_ERR_LIMIT,
                       "the text has too many words for one index; save it in parts");
    for (size_t i = 0; i < VC_COUNT(texts); i++)
        texts[i] = key->bytes + starts[i];
    VC_TRY(insert(self, VC_ADD_WORD, *out, texts, VC_COUNT(texts), err));
    VC_TRY(number_tag(self, tag, &tag_number, err));
    put_number(&self->word_tags, tag_number);
    return flush(self, VC_ADD_WORD_TAGS, &self->word_tags, BLOCK_BYTES, err);
}

vc_status vc_writer_add_word(vc_text_writer *self, const vc_saved_word *word, vc_error *err) {
    uint32_t number;
    VC_TRY(number_word(self, word, &number, err));
    put_number(&self->tokens, number | (self->n_in_line ? 0 : VC_BEGINS_LINE));
    put_number(&self->spans, word->start);
    put_number(&self->spans, word->end);
    if (self->n_in_line == 0 ||
        strcmp(vc_buffer_data(&self->refs) + self->last_ref, word->ref) != 0) {
        if (self->n_in_line > 0)
            vc_buffer_printf(&self->refs, "\n%zu ", self->n_in_line);
        self->last_ref = self->refs.n_bytes;
        vc_buffer_puts(&self->refs, word->ref);
    }
    self->n_in_line++;
    return VC_OK;
}

/* ---- Lines ---- */

vc_status vc_writer_add_line(vc_text_writer *self, size_t document, size_t number, const char *ref,
                             const char *text, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_buffer_status(&self->spans, err));
    VC_TRY(vc_buffer_status(&self->refs, err));
    VC_TRY(vc_sealed_query(self->text, VC_ADD_LINE, &row, err));
    sqlite3_bind_int64(row, VC_LINE_POSITION + 1, (int64_t)self->summary.n_lines++);
    if (self->n_in_line > 0)
        sqlite3_bind_int64(row, VC_LINE_FIRST_TOKEN + 1, (int64_t)self->summary.n_tokens);
    else
        sqlite3_bind_null(row, VC_LINE_FIRST_TOKEN + 1);
    sqlite3_bind_int64(row, VC_LINE_DOCUMENT + 1, (int64_t)document);
    sqlite3_bind_int64(row, VC_LINE_NUMBER + 1, (int64_t)number);
    sqlite3_bind_text(row, VC_LINE_REFS + 1, self->n_in_line ? vc_buffer_data(&self->refs) : ref,
                      -1, SQLITE_STATIC);
    sqlite3_bind_text(row, VC_LINE_TEXT + 1, text, -1, SQLITE_STATIC);
    sqlite3_bind_blob64(row, VC_LINE_SPANS + 1, vc_buffer_data(&self->spans), self->spans.n_bytes,
                        SQLITE_STATIC);
    VC_TRY(vc_sealed_check(self->text, sqlite3_step(row), err));
    self->summary.n_tokens += self->n_in_line;
    self->n_in_line = 0;
    vc_buffer_clear(&self->spans);
    vc_buffer_clear(&self->refs);
    return flush(self, VC_ADD_TOKENS, &self->tokens, BLOCK_BYTES, err);
}

vc_status vc_writer_finish(vc_text_writer *self, vc_error *err) {
    vc_intern_release(&self->words); /* sorting needs the memory */
    VC_TRY(flush(self, VC_ADD_TOKENS, &self->tokens, 1, err));
    VC_TRY(flush(self, VC_ADD_WORD_TAGS, &self->word_tags, 1, err));
    sqlite3_randomness(sizeof self->summary.revision, &self->summary.revision);
    VC_TRY(vc_text_put_summary(self->text, &self->summary, err));
    return vc_sealed_execute(self->text,
                             "CREATE INDEX word_by_form ON word (form);"
                             "CREATE INDEX word_by_lemma ON word (lemma);"
                             "CREATE INDEX word_by_headword ON word (headword);"
                             "CREATE INDEX word_by_root ON word (root); COMMIT",
                             err);
}

void vc_writer_release(vc_text_writer *self) {
    vc_intern_release(&self->words);
    vc_intern_release(&self->tags);
    vc_buffer *buffers[] = {&self->key, &self->tokens, &self->word_tags, &self->spans, &self->refs};
    for (size_t i = 0; i < VC_COUNT(buffers); i++)
        vc_buffer_release(buffers[i]);
}
