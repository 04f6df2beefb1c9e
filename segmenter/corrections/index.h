/* index.h - a set of corrections, arranged to be found in a text and to be learned from.
 *
 * All that is learned is counts: of forms, analyses, lemmas and pairs. Counts add up in any order,
 * so several indexes act as one, and a correction is forgotten by counting it again as -1. An index
 * that is no longer added to may be shared by threads. */
#ifndef VC_SEGMENTER_CORRECTIONS_INDEX_H
#define VC_SEGMENTER_CORRECTIONS_INDEX_H

#include "base/arena.h"
#include "base/hash.h"
#include "base/hash_index.h"
#include "base/intern.h"
#include "segmenter/corrections/correction.h"

/* One of the distinct words of the corrections. */
typedef struct {
    vc_corrected_word word;
    uint32_t form_key, lemma_key; /* the second is 0 if it has no lemma */
    int32_t count;
    uint32_t next; /* of the same form, or VC_NO_ID */
} vc_taught_word;

typedef struct {
    long long id;
    uint32_t first_word, n_words; /* in `tokens` */
    uint32_t n_before;            /* letters of its skeleton before the stretch of its words */
    bool has_before, has_after;   /* it has context there */
} vc_indexed_correction;

typedef enum {
    VC_ANCHOR_CORRECTION, /* its whole text */
    VC_ANCHOR_FORM,       /* what sandhi leaves alone of a form */
    VC_ANCHOR_STEM        /* what sandhi and declension leave alone of a noun's lemma */
} vc_anchor_kind;

/* A skeleton whose presence in a text calls something up. */
typedef struct {
    const char *skeleton;
    uint64_t phonemes; /* that the text must have there too, which rules most places out quickly */
    uint32_t n_letters;
    uint32_t item; /* a correction or a word */
    uint32_t next; /* filed under the same first letters, or VC_NO_ID */
    uint8_t kind;
} vc_anchor;

/* `vc_correction_index index = {0}` is empty. */
typedef struct vc_correction_index {
    VC_VEC(vc_indexed_correction) corrections;
    VC_VEC(uint32_t) tokens; /* the numbers of their words */
    VC_VEC(vc_taught_word) words;
    VC_VEC(vc_anchor) anchors;
    VC_VEC(long long) forgotten; /* ids in the index that this one amends, rising */
    int64_t n_tokens;
    vc_hash_index by_form, by_skeleton; /* the first word or anchor of each chain */
    vc_hash_index stems;                /* the lemmas that have an anchor */
    vc_hash_index counts;               /* by the keys below */
    vc_arena strings;
    VC_VEC(char) skeleton; /* working memory */
} vc_correction_index;

/* These are false if memory ran out. Adding copies the correction. */
bool vc_corrections_add(vc_correction_index *index, const vc_correction *correction);
/* Makes `index` undo the nth correction of `amended`. Forget them in the order of their ids. */
bool vc_corrections_forget(vc_correction_index *index, const vc_correction_index *amended,
                           size_t nth);
bool vc_corrections_has_forgotten(const vc_correction_index *index, long long id);
void vc_corrections_release(vc_correction_index *index);

/* The first word of a form, or anchor of a key, or VC_NO_ID. */
uint32_t vc_first_taught(const vc_correction_index *index, uint32_t form_key);
uint32_t vc_first_anchor(const vc_correction_index *index, uint64_t key);
int32_t vc_taught_count(const vc_correction_index *index, uint64_t key);

/* An anchor is filed under as many of its first letters as the greatest such length allows. */
enum { VC_LONGEST_ANCHOR_KEY = 32 };

static inline bool vc_is_anchor_key_length(size_t n_letters) {
    return n_letters <= 8 || n_letters == 12 || n_letters == 20 ||
           n_letters == VC_LONGEST_ANCHOR_KEY;
}

/* The key of some letters, from that of all but the last. That of no letters is 0. */
static inline uint64_t vc_extend_anchor_key(uint64_t key, char letter) {
    return vc_mix(key + (uint8_t)letter);
}

/* ---- What is counted, besides words ---- */

static inline uint64_t vc_taught_lemma(uint32_t lemma_key) {
    return vc_mix(lemma_key);
}

/* A lemma in one part of speech and, if it is a noun, one gender. */
static inline uint64_t vc_taught_lexeme(uint32_t lemma_key, vc_tag tag) {
    vc_tag mask =
        VC_FIELD_MASK(VC_POS) | (vc_tag_get(tag, VC_POS) == VC_NOUN ? VC_FIELD_MASK(VC_GENDER) : 0);
    return vc_mix((uint64_t)(tag & mask) << 32 | lemma_key);
}

/* A form, and the next word's form or lemma. */
static inline uint64_t vc_taught_pair(uint32_t form_key, uint32_t next_key) {
    return vc_mix(~((uint64_t)form_key << 32 | next_key));
}

#endif
