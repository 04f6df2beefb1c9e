/* tally.c - digests of words, and their entries. See tally.h.
 *
 * A digest is a row of records: the struct `record`, and then its strings, each with its NUL. */
#include "document/vocabulary/tally.h"

typedef struct {
    size_t line;
    vc_tag tag;
    vc_scheme to;
    bool is_title; /* then the title is its only string */
    bool unknown, is_in_other_gender;
} record;

static void put_string(const char *text, vc_buffer *digest) {
    vc_buffer_append(digest, text ? text : "", (text ? strlen(text) : 0) + 1);
}

static void digest_word(const vc_job *job, const vc_item *item, vc_buffer *digest) {
    const vc_word *word = item->word;
    const vc_passage_line *line = &job->passage->lines[item->line];
    vc_parse bare = {.lemma = word->place.form, .headword = word->place.form};
    const vc_parse *parse = word->n_parses ? word->parses : &bare;
    record head = {.line = line->number,
                   .tag = parse->tag,
                   .to = job->to,
                   .unknown = word->unknown,
                   .is_in_other_gender = parse->derivation.is_in_other_gender};
    vc_buffer_append(digest, &head, sizeof head);
    put_string(parse->headword, digest);
    put_string(word->unknown ? "" : parse->gloss, digest);
    put_string(parse->lemma, digest);
    put_string(parse->derivation.root, digest);
    put_string(word->place.form, digest);
    put_string(word->suggestion, digest);
    put_string(vc_ref_at(job->passage, line->start + (uint32_t)item->shown.start), digest);
}

static void digest_passage(const vc_job *job, vc_buffer *digest) {
    if (job->passage->title) {
        record head = {.is_title = true};
        vc_buffer_append(digest, &head, sizeof head);
        put_string(job->passage->title, digest);
    }
    for (size_t i = 0; job->n_solutions > 0 && i < job->solutions->shown.n_segments; i++)
        if (job->solutions->items[i]->word)
            digest_word(job, job->solutions->items[i], digest);
}

/* ---- Senses. A gloss is senses parted by "; " ---- */

static const char *next_sense(const char *sense) {
    sense += strcspn(sense, ";");
    return sense + strspn(sense, "; ");
}

/* Whether a gloss has the first sense of another. */
static bool has_sense(const char *gloss, const char *other) {
    size_t n_bytes = strcspn(other, ";");
    for (; *gloss; gloss = next_sense(gloss))
        if (strcspn(gloss, ";") == n_bytes && memcmp(gloss, other, n_bytes) == 0)
            return true;
    return false;
}

static bool is_same_word(const vc_vocabulary_entry *a, const vc_vocabulary_entry *b) {
    return a->unknown == b->unknown &&
           (vc_tag_get(a->tag, VC_POS) == VC_VERB) == (vc_tag_get(b->tag, VC_POS) == VC_VERB) &&
           vc_tag_get(a->tag, VC_CONJUGATION) == vc_tag_get(b->tag, VC_CONJUGATION) &&
           (strcmp(a->gloss, b->gloss) == 0 || has_sense(a->gloss, b->gloss) ||
            has_sense(b->gloss, a->gloss));
}

/* A form that fits several homonyms has the senses of them all, so an entry may gain some. */
static bool add_senses(vc_tally *tally, vc_vocabulary_entry *entry, const char *gloss) {
    if (strcmp(entry->gloss, gloss) == 0)
        return true;
    vc_buffer *all = &tally->scratch;
    vc_buffer_clear(all);
    vc_buffer_puts(all, entry->gloss);
    for (; *gloss; gloss = next_sense(gloss))
        if (*gloss != ';' && !has_sense(vc_buffer_data(all), gloss))
            vc_buffer_printf(all, "; %.*s", (int)strcspn(gloss, ";"), gloss);
    if (!all->failed && all->n_bytes > strlen(entry->gloss))
        entry->gloss = vc_arena_string(&tally->strings, all->bytes, all->n_bytes);
    return entry->gloss && !all->failed;
}

/* ---- Counting ---- */

static bool add_entry(vc_tally *tally, vc_vocabulary_entry entry) {
    const char **strings[] = {&entry.headword, &entry.gloss,      &entry.lemma, &entry.root,
                              &entry.form,     &entry.suggestion, &entry.ref};
    for (size_t i = 0; i < VC_COUNT(strings); i++)
        if (!(*strings[i] = vc_arena_string(&tally->strings, *strings[i], strlen(*strings[i]))))
            return false;
    entry.rank = (uint32_t)tally->entries.n;
    return VC_PUSH(tally->entries, entry);
}

static bool count_word(vc_tally *tally, const vc_vocabulary_entry *word) {
    uint32_t id = vc_intern_add(&tally->headwords, word->headword, strlen(word->headword));
    if (id == VC_NO_ID || !VC_RESERVE(tally->entries, tally->entries.n + 1) ||
        (id == tally->first_entries.n && !VC_PUSH(tally->first_entries, VC_NO_ID)))
        return false;
    uint32_t *link = &tally->first_entries.at[id];
    while (*link != VC_NO_ID && !is_same_word(&tally->entries.at[*link], word))
        link = &tally->entries.at[*link].homonym;
    if (*link == VC_NO_ID) {
        *link = (uint32_t)tally->entries.n;
        return add_entry(tally, *word);
    }
    vc_vocabulary_entry *entry = &tally->entries.at[*link];
    entry->count++;
    entry->genders |= word->genders;
    entry->parts_of_speech |= word->parts_of_speech;
    return add_senses(tally, entry, word->gloss);
}

static const char *take_string(const char **at) {
    const char *text = *at;
    *at += strlen(text) + 1;
    return text;
}

static vc_status gather(void *context, size_t nth, const char *at, size_t n_bytes, vc_error *err) {
    vc_tally *tally = context;
    for (const char *end = at + n_bytes; at < end;) {
        record head;
        memcpy(&head, at, sizeof head);
        at += sizeof head;
        if (head.is_title) {
            const char *title = take_string(&at);
            if (nth == 0 && !tally->title &&
                !(tally->title = vc_arena_string(&tally->strings, title, strlen(title))))
                return vc_fail_memory(err);
            continue;
        }
        unsigned pos = vc_tag_get(head.tag, VC_POS), gender = vc_tag_get(head.tag, VC_GENDER);
        bool has_gender = pos == VC_NOUN && gender && !head.is_in_other_gender;
        vc_vocabulary_entry word = {.line = head.line,
                                    .document = nth + 1,
                                    .tag = head.tag,
                                    .unknown = head.unknown,
                                    .genders = has_gender ? 1u << gender : 0,
                                    .parts_of_speech = 1u << pos,
                                    .count = 1,
                                    .homonym = VC_NO_ID};
        word.headword = take_string(&at);
        word.gloss = take_string(&at);
        word.lemma = take_string(&at);
        word.root = take_string(&at);
        word.form = take_string(&at);
        word.suggestion = take_string(&at);
        word.ref = take_string(&at);
        if (tally->n_words++ == 0)
            tally->to = head.to;
        if (!count_word(tally, &word))
            return vc_fail_memory(err);
    }
    return VC_OK;
}

vc_status vc_tally_documents(const vc_lexicon *lexicon, const vc_options *options,
                             const vc_documents *documents, vc_tally *out, vc_error *err) {
    vc_sweeper sweeper = {.digest = digest_passage, .gather = gather, .context = out};
    out->n_documents = documents->n;
    return vc_sweep(lexicon, options, documents, &sweeper, err);
}

void vc_tally_release(vc_tally *tally) {
    VC_VEC_FREE(tally->entries);
    VC_VEC_FREE(tally->first_entries);
    vc_intern_release(&tally->headwords);
    vc_arena_release(&tally->strings);
    vc_buffer_release(&tally->scratch);
}
