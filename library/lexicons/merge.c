/* merge.c - matching a list's rows with a store's entries. See merge.h. */
#include "library/lexicons/merge.h"

/* Its key is the lemma, the grammar and the parts, each with a NUL after it. */
typedef struct vc_merged_word {
    uint32_t n_new;                        /* its senses with a gloss that the store lacks */
    uint32_t n_unlisted;                   /* its senses in the store that the lists lack */
    uint32_t next_unlisted, last_unlisted; /* of those, in the order of their ids */
    uint32_t first_stored;                 /* any sense of it in the store, or VC_NO_ID */
} merged_word;

/* Its key is the number of its word, and then the gloss. */
typedef struct vc_merged_sense {
    long long id; /* of its entry; 0 until it has one */
    uint32_t word, next_unlisted;
    uint8_t band, stored_band;
} merged_sense;

static bool make_word_key(vc_buffer *key, const vc_entry *entry) {
    vc_buffer_truncate(key, 0);
    vc_buffer_append(key, entry->lemma, strlen(entry->lemma) + 1);
    vc_buffer_append(key, entry->grammar, strlen(entry->grammar) + 1);
    vc_buffer_puts(key, entry->parts);
    return !key->failed;
}

/* The number of the sense, which is added if it is new. VC_NO_ID if memory ran out. */
static uint32_t add_sense(vc_merge *merge, uint32_t word, const char *gloss) {
    vc_buffer *key = &merge->key;
    vc_buffer_truncate(key, 0);
    vc_buffer_append(key, &word, sizeof word);
    vc_buffer_puts(key, gloss);
    uint32_t sense =
        key->failed ? VC_NO_ID : vc_intern_add(&merge->sense_keys, key->bytes, key->n_bytes);
    if (sense == merge->senses.n && !VC_PUSH(merge->senses, (merged_sense){.word = word}))
        return VC_NO_ID;
    return sense;
}

vc_status vc_merge_gather(void *context, const vc_entry *entry, vc_error *err) {
    vc_merge *merge = context;
    uint32_t word = make_word_key(&merge->key, entry)
                        ? vc_intern_add(&merge->word_keys, merge->key.bytes, merge->key.n_bytes)
                        : VC_NO_ID;
    if (word == VC_NO_ID ||
        (word == merge->words.n && !VC_PUSH(merge->words, (merged_word){.first_stored = VC_NO_ID})))
        return vc_fail_memory(err);
    uint32_t number = add_sense(merge, word, entry->gloss);
    if (number == VC_NO_ID ||
        (merge->first_rows.n < VC_MAX_REPORTED_IDS && !VC_PUSH(merge->first_rows, number)))
        return vc_fail_memory(err);
    merged_sense *sense = &merge->senses.at[number];
    bool has_new_band = entry->band != VC_BAND_UNKNOWN && entry->band != sense->band;
    if (has_new_band)
        sense->band = (uint8_t)entry->band;
    if (number < merge->n_listed) /* it repeats an earlier row */
        ++*(has_new_band ? &merge->n_updated : &merge->n_unchanged);
    else
        merge->words.at[word].n_new += *entry->gloss != '\0';
    merge->n_listed = merge->senses.n;
    return VC_OK;
}

static vc_status match_stored(void *context, long long id, vc_source source, const vc_entry *entry,
                              vc_error *err) {
    vc_merge *merge = context;
    if (source != VC_SOURCE_LIST)
        return VC_OK;
    if (!make_word_key(&merge->key, entry))
        return vc_fail_memory(err);
    uint32_t found = vc_intern_find(&merge->word_keys, merge->key.bytes, merge->key.n_bytes);
    if (found == VC_NO_ID)
        return VC_OK;
    uint32_t number = add_sense(merge, found, entry->gloss);
    if (number == VC_NO_ID)
        return vc_fail_memory(err);
    merged_word *word = &merge->words.at[found];
    merged_sense *sense = &merge->senses.at[number];
    if (sense->id != 0) /* the store has it twice */
        return VC_OK;
    sense->id = id;
    sense->stored_band = (uint8_t)entry->band;
    if (word->first_stored == VC_NO_ID)
        word->first_stored = number;
    if (number < merge->n_listed) {
        word->n_new -= *entry->gloss != '\0';
        return VC_OK;
    }
    if (word->n_unlisted++ == 0)
        word->next_unlisted = number;
    else
        merge->senses.at[word->last_unlisted].next_unlisted = number;
    word->last_unlisted = number;
    return VC_OK;
}

static vc_entry entry_of(const vc_merge *merge, size_t number) {
    const merged_sense *sense = &merge->senses.at[number];
    vc_entry entry = {.lemma = merge->word_keys.keys.at[sense->word].bytes,
                      .gloss = merge->sense_keys.keys.at[number].bytes + sizeof sense->word,
                      .band = sense->band};
    entry.grammar = entry.lemma + strlen(entry.lemma) + 1;
    entry.parts = entry.grammar + strlen(entry.grammar) + 1;
    return entry;
}

/* The stored sense that a row stands for, when none has its gloss; or NULL if it is a new entry. */
static const merged_sense *take_replaced(vc_merge *merge, merged_word *word, bool has_gloss) {
    if (!has_gloss)
        return word->first_stored == VC_NO_ID ? NULL : &merge->senses.at[word->first_stored];
    if (word->n_unlisted == 0 || word->n_unlisted > word->n_new)
        return NULL;
    const merged_sense *old = &merge->senses.at[word->next_unlisted];
    word->next_unlisted = old->next_unlisted;
    word->n_unlisted--;
    return old;
}

static vc_status store_sense(vc_merge *merge, vc_store *store, size_t number, vc_error *err) {
    merged_sense *sense = &merge->senses.at[number];
    vc_entry entry = entry_of(merge, number);
    bool has_new_gloss = sense->id == 0 && *entry.gloss;
    const merged_sense *old =
        sense->id ? sense : take_replaced(merge, &merge->words.at[sense->word], has_new_gloss);
    if (!old)
        return vc_store_add_entry(store, VC_SOURCE_LIST, &entry, &sense->id, err);
    sense->id = old->id;
    if (!has_new_gloss && (entry.band == VC_BAND_UNKNOWN || entry.band == old->stored_band)) {
        merge->n_unchanged++;
        return VC_OK;
    }
    merge->n_updated++;
    return vc_store_amend_entry(store, sense->id, entry.gloss, entry.band, err);
}

vc_status vc_merge_apply(vc_merge *merge, vc_store *store, vc_error *err) {
    VC_TRY(vc_store_entries(store, match_stored, merge, err));
    for (size_t number = 0; number < merge->n_listed; number++)
        VC_TRY(store_sense(merge, store, number, err));
    return VC_OK;
}

void vc_merge_write_ids(const vc_merge *merge, vc_buffer *out) {
    for (size_t i = 0; i < merge->first_rows.n; i++)
        vc_buffer_printf(out, "%s%lld", i ? "," : "", merge->senses.at[merge->first_rows.at[i]].id);
}

void vc_merge_release(vc_merge *merge) {
    vc_intern_release(&merge->word_keys);
    vc_intern_release(&merge->sense_keys);
    VC_VEC_FREE(merge->words);
    VC_VEC_FREE(merge->senses);
    VC_VEC_FREE(merge->first_rows);
    vc_buffer_release(&merge->key);
    *merge = (vc_merge){0};
}
