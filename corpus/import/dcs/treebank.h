/* treebank.h - an annotated corpus in memory, with its strings interned. `vc_treebank bank = {0}`
 * is empty.
 *
 * Why in memory: repairing a sentence needs counts from the whole corpus. At eight bytes a token
 * this is far smaller than the files, and they are read only once. */
#ifndef VC_CORPUS_IMPORT_DCS_TREEBANK_H
#define VC_CORPUS_IMPORT_DCS_TREEBANK_H

#include "base/buffer.h"
#include "base/file.h"
#include "base/intern.h"
#include "corpus/import/conllu.h"
#include "text/scan.h"

/* A form with its analysis, which is called a reading. The fields are ids of `strings`; words are
 * SLP1. */
typedef struct {
    uint32_t form;  /* "" if the corpus gives none */
    uint32_t lemma; /* "" for a word that the annotator did not know */
    uint32_t pos, feats;
} vc_bank_key;

typedef struct {
    vc_bank_key key;
    uint32_t n_given;  /* how often the corpus gives it */
    uint32_t n_joined; /* how often in a sentence that joins */
} vc_bank_reading;

/* A lemma with one part of speech, as the corpus numbers it: homonyms differ in `number`. */
typedef struct {
    uint32_t lemma, pos, number;       /* ids of `strings` */
    uint32_t n_tokens, n_by_gender[3]; /* m f n */
} vc_bank_sense;

typedef struct {
    uint32_t reading;
    uint32_t chunk : 30;          /* which of the text's stretches between spaces holds it */
    uint32_t first : 1, last : 1; /* in that stretch */
} vc_bank_token;

typedef enum {
    VC_SENTENCE_OPEN, /* not known to join */
    VC_SENTENCE_JOINS,
    VC_SENTENCE_REPAIRED,
    VC_SENTENCE_UNREADABLE /* it has stray characters, or words that no one analysed */
} vc_bank_state;

typedef struct {
    const char *text; /* SLP1 with spaces */
    size_t first_token;
    uint32_t n_tokens;
    vc_bank_state state;
} vc_bank_sentence;

typedef struct {
    const char *name;
    size_t first_sentence, n_sentences;
} vc_bank_chapter;

typedef struct {
    vc_intern strings, reading_keys, sense_keys;
    VC_VEC(vc_bank_reading) readings;
    VC_VEC(vc_bank_sense) senses;
    VC_VEC(vc_bank_token) tokens;
    VC_VEC(vc_bank_sentence) sentences;
    VC_VEC(vc_bank_chapter) chapters;
    vc_arena arena;

    vc_intern raw_words; /* each distinct annotation is converted once */
    VC_VEC(struct vc_bank_word) words;
    vc_buffer raw, spelled;
    vc_scheme scheme; /* of the sentence being read */
    vc_scan scan;
} vc_treebank;

/* Adds a CoNLL-U file as a chapter. Punctuation and foreign words part a sentence in two. */
vc_status vc_treebank_read(vc_treebank *bank, const vc_file *file, vc_error *err);
void vc_treebank_release(vc_treebank *bank);

/* The id of the reading with `like`'s analysis and this form; VC_NO_ID if memory ran out. */
uint32_t vc_treebank_reading(vc_treebank *bank, vc_bank_key like, const char *form);

/* As SLP1; "" if `text` is not one word. */
void vc_treebank_spell_word(vc_treebank *bank, vc_slice text, char word[VC_MAX_WORD + 1]);
/* Respells a form with this analysis in place, as the lexicon stores it. It may grow by one letter.
 */
void vc_treebank_spell_form(char *form, const char *lemma, const char *feats);

static inline const char *vc_treebank_string(const vc_treebank *bank, uint32_t id) {
    return bank->strings.keys.at[id].bytes;
}

#endif
