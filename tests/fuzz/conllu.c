/* The CoNLL-U reader, and the importer behind it as far as the store: repair and entries. The
 * corpus's dictionary is read from the same bytes. */
#include "corpus/import/dcs/lemmas.h"
#include "corpus/import/dcs/repair.h"
#include "tests/fuzz/targets.h"

static vc_status check_entry(void *context, const vc_entry *entry, vc_error *err) {
    (void)context, (void)err;
    size_t n_phonemes = strlen(entry->lemma);
    REQUIRE(n_phonemes > 0 && n_phonemes <= VC_MAX_WORD, entry->lemma);
    REQUIRE(strspn(entry->lemma, VC_PHONEMES) == n_phonemes, entry->lemma);
    REQUIRE(*entry->grammar, entry->lemma);
    vc_slice gloss = {entry->gloss, strlen(entry->gloss)};
    REQUIRE(vc_slice_valid(gloss) == gloss.n_bytes, entry->gloss);
    return VC_OK;
}

static void check_sentences(const vc_treebank *bank) {
    for (size_t i = 0; i < bank->sentences.n; i++) {
        const vc_bank_sentence *sentence = &bank->sentences.at[i];
        REQUIRE(sentence->first_token + sentence->n_tokens <= bank->tokens.n, sentence->text);
        if (sentence->state == VC_SENTENCE_JOINS || sentence->state == VC_SENTENCE_REPAIRED)
            REQUIRE(!sentence->text[strspn(sentence->text, VC_PHONEMES " ")], sentence->text);
    }
}

bool fuzz_conllu(const uint8_t *bytes, size_t n_bytes) {
    vc_file file = {.name = "fuzz", .bytes = (const char *)bytes, .n_bytes = n_bytes};
    vc_treebank bank = {0};
    vc_dictionary dictionary = {0};
    vc_error err = {0};
    vc_status status = vc_treebank_read(&bank, &file, &err);
    REQUIRE(status == VC_OK || (status == VC_ERR_INPUT && err.line > 0), err.message);
    if (status == VC_OK) {
        REQUIRE(vc_treebank_repair(&bank, NULL, &err) == VC_OK, err.message);
        check_sentences(&bank);
    } else {
        vc_treebank_release(&bank);
        bank = (vc_treebank){0};
        status = vc_dictionary_read(&dictionary, &bank, &file, &err);
        REQUIRE(status == VC_OK || status == VC_ERR_INPUT, err.message);
    }
    if (status == VC_OK)
        REQUIRE(vc_treebank_entries(&bank, &dictionary, check_entry, NULL, &err) == VC_OK,
                err.message);
    bool has_rows = bank.sentences.n + dictionary.rows.n > 0;
    VC_VEC_FREE(dictionary.rows);
    vc_treebank_release(&bank);
    return status == VC_OK && has_rows;
}
