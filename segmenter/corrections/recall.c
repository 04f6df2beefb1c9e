#include "segmenter/corrections/recall.h"

#include "segmenter/corrections/guess.h"
#include "segmenter/corrections/skeleton.h"
#include "segmenter/layer/keys.h"

typedef struct {
    vc_recall *recall;
    const vc_machine *machine;
    vc_tape tape;
} searching;

/* Sets *is_new unless the key has been seen for this tape. */
static bool see(vc_recall *recall, uint64_t key, bool *is_new) {
    vc_index_slot *slot = NULL;
    if (!vc_index_reserve(&recall->seen))
        return false;
    *is_new = !vc_index_next(&recall->seen, key, &slot);
    if (*is_new)
        vc_index_fill(&recall->seen, slot, key, 0);
    return true;
}

/* ---- Forms ---- */

/* Gives the machine a form, unless it has it. The text must last as long as the recall. */
static bool give(vc_recall *recall, const vc_machine *machine, const char *text) {
    vc_given_form form;
    bool is_new;
    return !vc_given_form_of(machine, text, &form) ||
           (see(recall, vc_hash(text, strlen(text)), &is_new) &&
            (!is_new || VC_PUSH(recall->given.forms, form)));
}

/* A form that has been forgotten still has its anchor. */
static bool recall_form(const searching *job, const vc_taught_word *taught) {
    vc_recall *recall = job->recall;
    vc_given_form form;
    if (!vc_given_form_of(job->machine, taught->word.form, &form))
        return true;
    if (!vc_list_taught(recall->corrections, taught->form_key, &recall->words))
        return false;
    for (size_t i = 0; i < recall->words.n; i++)
        if (strcmp(recall->words.at[i].word.form, taught->word.form) == 0)
            return give(recall, job->machine, taught->word.form);
    return true;
}

/* ---- New nouns ---- */

static vc_status take_case(void *context, const vc_form *form, vc_error *err) {
    const searching *job = context;
    vc_recall *recall = job->recall;
    if (!(form->phases & (VC_PHASE_NOUN | VC_PHASE_MEMBER)) || form->rarity > 0)
        return VC_OK;
    const char *text = vc_arena_string(&recall->strings, form->text, form->n_phonemes);
    vc_declined_form declined = {
        vc_form_key(form->text, form->n_phonemes), form->tag,
        vc_arena_string(&recall->strings, form->lemma, strlen(form->lemma))};
    return text && declined.lemma && VC_PUSH(recall->declined, declined) &&
                   give(recall, job->machine, text)
               ? VC_OK
               : vc_fail_memory(err);
}

static vc_status note_entry(void *context, const vc_listing *listing, vc_error *err) {
    (void)listing, (void)err;
    *(bool *)context = true;
    return VC_OK;
}

static bool is_listed(const vc_machine *machine, const char *lemma) {
    bool is_found = false;
    for (size_t i = 0; i < machine->n_layers && !is_found; i++)
        vc_layer_entries(machine->layers[i], lemma, note_entry, &is_found, NULL);
    return is_found;
}

/* A noun whose gender is not stated is declined as an adjective is, in all three. */
static bool decline(searching *job, const char *lemma, vc_tag tag) {
    static const char *const classes[] = {"adj", [VC_MASC] = "m", [VC_FEM] = "f", [VC_NEUT] = "n"};
    unsigned gender = vc_tag_get(tag, VC_POS) == VC_ADJ ? 0 : vc_tag_get(tag, VC_GENDER);
    char last = lemma[strlen(lemma) - 1];
    gender = !gender && (last == 'A' || last == 'I') ? VC_FEM : gender;
    vc_entry entry = {lemma, classes[gender], "", "", VC_BAND_UNKNOWN};
    bool is_new;
    if (!see(job->recall, vc_mix(vc_lemma_key(lemma, false) + (uint64_t)gender), &is_new))
        return false;
    return !is_new || is_listed(job->machine, lemma) ||
           vc_grammar_inflect(job->recall->corrections->grammar, &entry, VC_COMMON, take_case, job,
                              NULL) != VC_ERR_MEMORY;
}

/* Declines the lemma that a word was given, or else the one that its ending suggests. */
static bool recall_stem(searching *job, const vc_taught_word *taught) {
    vc_recall *recall = job->recall;
    const vc_corrected_word *word = &taught->word;
    if (*word->lemma) {
        uint64_t key = vc_tag_is_whole(word->tag) ? vc_taught_lexeme(taught->lemma_key, word->tag)
                                                  : vc_taught_lemma(taught->lemma_key);
        return !(vc_sum_taught(recall->corrections, key) > 0) ||
               decline(job, word->lemma, word->tag);
    }
    if (!vc_list_taught(recall->corrections, taught->form_key, &recall->words))
        return false;
    bool is_unanalysed = recall->words.n > 0 && !*recall->words.at[recall->words.n - 1].word.lemma;
    char lemma[VC_PIECE_SIZE];
    return !is_unanalysed || !vc_guess_noun(job->machine, word->form, lemma) ||
           decline(job, lemma, 0);
}

/* ---- Corrections ---- */

/* Where the letters that left a letter of the skeleton may part from those before. */
static vc_edge_range edge_before(const searching *job, size_t nth) {
    const uint32_t *letters = job->recall->letters.at;
    size_t n = job->recall->skeleton.n;
    uint32_t last = nth + 1 < n ? letters[nth + 1] : (uint32_t)job->tape.n_letters;
    return (vc_edge_range){nth ? letters[nth - 1] : 0, last};
}

static bool note_occurrence(const searching *job, const vc_correction_source *source,
                            const vc_anchor *anchor, size_t at) {
    const vc_indexed_correction *correction = &source->index->corrections.at[anchor->item];
    if (source->amendments && vc_corrections_has_forgotten(source->amendments, correction->id))
        return true;
    vc_occurrence found = {source, correction, edge_before(job, at),
                           edge_before(job, at + anchor->n_letters),
                           job->recall->letters.at[at + correction->n_before]};
    found.end.first = found.end.first ? found.end.first : 1;
    return VC_PUSH(job->recall->occurrences, found);
}

static int winners_first(const void *left, const void *right) {
    const vc_occurrence *a = left, *b = right;
    if (a->source->rank != b->source->rank)
        return a->source->rank > b->source->rank ? -1 : 1;
    if (a->correction->id != b->correction->id)
        return a->correction->id > b->correction->id ? -1 : 1;
    return (a->first_letter > b->first_letter) - (a->first_letter < b->first_letter);
}

/* ---- The search ---- */

/* All that the tape's letters may be, round some letters of the skeleton. */
static uint64_t phonemes_at(const searching *job, size_t at, size_t n_letters) {
    const uint32_t *letters = job->recall->letters.at;
    uint64_t phonemes = 0;
    for (size_t i = at ? letters[at - 1] : 0; i <= letters[at + n_letters]; i++)
        phonemes |= job->tape.letters[i].phonemes | job->tape.letters[i].with_next;
    return phonemes;
}

static bool follow_anchors(searching *job, const vc_correction_source *source, uint64_t key,
                           size_t at) {
    const vc_correction_index *index = source->index;
    const vc_recall *recall = job->recall;
    uint64_t phonemes = 0;
    size_t n_covered = 0; /* by those phonemes */
    for (uint32_t i = vc_first_anchor(index, key); i != VC_NO_ID; i = index->anchors.at[i].next) {
        const vc_anchor *anchor = &index->anchors.at[i];
        if (!vc_budget_work(1))
            return false;
        if (anchor->n_letters > recall->skeleton.n - at)
            continue;
        if (anchor->phonemes && anchor->n_letters != n_covered)
            phonemes = phonemes_at(job, at, n_covered = anchor->n_letters);
        if (anchor->phonemes & ~phonemes ||
            memcmp(anchor->skeleton, recall->skeleton.at + at, anchor->n_letters) != 0)
            continue;
        if (!(anchor->kind == VC_ANCHOR_CORRECTION ? note_occurrence(job, source, anchor, at)
              : anchor->kind == VC_ANCHOR_FORM ? recall_form(job, &index->words.at[anchor->item])
                                               : recall_stem(job, &index->words.at[anchor->item])))
            return false;
    }
    return true;
}

static bool search_from(searching *job, size_t at) {
    const vc_recall *recall = job->recall;
    uint64_t key = 0;
    for (size_t n = 1; n <= VC_LONGEST_ANCHOR_KEY && at + n <= recall->skeleton.n; n++) {
        key = vc_extend_anchor_key(key, recall->skeleton.at[at + n - 1]);
        for (size_t i = 0; vc_is_anchor_key_length(n) && i < recall->corrections->n; i++)
            if (!follow_anchors(job, &recall->corrections->at[i], key, at))
                return false;
    }
    return true;
}

static bool make_skeleton(vc_recall *recall, vc_tape tape) {
    size_t most = VC_MOST_SKELETON_LETTERS * tape.n_letters + 1, n = 0;
    if (!VC_RESERVE(recall->skeleton, most) || !VC_RESERVE(recall->letters, most))
        return false;
    for (uint32_t i = 0; i < tape.n_letters; i++)
        for (size_t end = vc_skeleton_add(recall->skeleton.at, n, tape.letters[i].phoneme);
             n < end;)
            recall->letters.at[n++] = i;
    recall->letters.at[n] = (uint32_t)tape.n_letters;
    recall->skeleton.n = n;
    return true;
}

static int compare_declined(const void *left, const void *right) {
    const vc_declined_form *a = left, *b = right;
    int order = (a->form_key > b->form_key) - (a->form_key < b->form_key);
    order = order ? order : strcmp(a->lemma, b->lemma);
    return order ? order : (a->tag > b->tag) - (a->tag < b->tag);
}

bool vc_recall_for(vc_recall *recall, const vc_corrections *corrections, const vc_machine *machine,
                   vc_tape tape) {
    searching job = {recall, machine, tape};
    recall->corrections = corrections;
    recall->weight = vc_taught_weight(corrections);
    recall->occurrences.n = recall->declined.n = recall->given.forms.n = 0;
    vc_index_release(&recall->seen);
    vc_arena_reset(&recall->strings);
    if (!make_skeleton(recall, tape))
        return false;
    for (size_t at = 0; at < recall->skeleton.n; at++)
        if (!search_from(&job, at))
            return false;
    if (recall->occurrences.n > 1)
        qsort(recall->occurrences.at, recall->occurrences.n, sizeof(vc_occurrence), winners_first);
    if (recall->declined.n > 1)
        qsort(recall->declined.at, recall->declined.n, sizeof(vc_declined_form), compare_declined);
    vc_given_sort(&recall->given);
    return true;
}

bool vc_recall_give_occurrences(vc_recall *recall, const vc_machine *machine) {
    for (size_t i = 0; i < recall->occurrences.n; i++) {
        const vc_occurrence *found = &recall->occurrences.at[i];
        for (size_t k = 0; k < found->correction->n_words; k++)
            if (!give(recall, machine, vc_word_of(found, k)->word.form))
                return false;
    }
    vc_given_sort(&recall->given);
    return true;
}

const vc_declined_form *vc_declined_as(const vc_recall *recall, uint32_t form_key,
                                       size_t *n_forms) {
    const vc_declined_form *all = recall->declined.at;
    size_t first = 0;
    for (size_t end = recall->declined.n; first < end;) {
        size_t middle = (first + end) / 2;
        if (all[middle].form_key < form_key)
            first = middle + 1;
        else
            end = middle;
    }
    for (*n_forms = 0;
         first + *n_forms < recall->declined.n && all[first + *n_forms].form_key == form_key;)
        ++*n_forms;
    return *n_forms ? all + first : NULL;
}

void vc_recall_release(vc_recall *recall) {
    VC_VEC_FREE(recall->occurrences);
    VC_VEC_FREE(recall->declined);
    VC_VEC_FREE(recall->given.forms);
    VC_VEC_FREE(recall->skeleton);
    VC_VEC_FREE(recall->letters);
    VC_VEC_FREE(recall->words);
    vc_index_release(&recall->seen);
    vc_arena_release(&recall->strings);
}
