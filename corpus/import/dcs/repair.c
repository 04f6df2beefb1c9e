/* repair.c - mends words that do not join into their sentence's text.
 *
 * The corpus generated its forms from lemma and tag, so it often gives mama where the text has me.
 * The first pass finds the sentences that join as they are. In the others, the second pass offers
 * more forms for each word, and takes the cheapest that join.
 *
 * Invariant: a repair changes forms alone, never a lemma, a tag or the number of words; and it
 * draws only on the first pass, so it does not depend on the order of the files. */
#include "corpus/import/dcs/repair.h"

#include "corpus/import/rejoin.h"

enum {
    COST_ATTESTED = VC_COST_CHANGE, /* COST_: of one changed form, by its origin */
    COST_LEMMA = VC_COST_CHANGE + 30,
    COST_FINAL_R = VC_COST_CHANGE + 35,
    COST_SURFACE = 2 * VC_COST_CHANGE,
    MAX_RARITY = 24,
    N_TAIL = 2,        /* last letters of a form that must be usual for its features */
    MIN_TAIL_USES = 8, /* distinct readings that make such an ending usual */
    MAX_UNDONE = 3,    /* letters that sandhi may have changed at a word's end */
    REPORT_EVERY = 4096
};

typedef struct {
    vc_treebank *bank;
    vc_rejoiner rejoiner;
    VC_VEC(vc_letter) letters;
    VC_VEC(vc_form_option) options;
    vc_arena forms; /* of the options that are not yet readings */
    bool failed;    /* memory ran out */

    /* What the first pass found. */
    vc_intern slots;               /* the analyses: readings' keys without their forms */
    VC_VEC(uint32_t) slot_heads;   /* by slot: a reading, or VC_NO_ID */
    VC_VEC(uint32_t) next_in_slot; /* by reading */
    vc_intern tails;               /* features, and the last letters of a form */
    VC_VEC(uint32_t) tail_uses;
} repairer;

typedef struct {
    uint32_t feats;
    char letters[N_TAIL + 1];
} tail;

static tail tail_of(uint32_t feats, const char *form) {
    tail key = {.feats = feats};
    size_t n_form = strlen(form), n_tail = n_form < N_TAIL ? n_form : N_TAIL;
    memcpy(key.letters, form + n_form - n_tail, n_tail);
    return key;
}

/* A cost for a form seen `count` times: MAX_RARITY for 0, and one less for each doubling. */
static uint32_t rarity(uint32_t count) {
    uint32_t result = MAX_RARITY;
    for (; count > 0 && result > 0; count /= 2)
        result--;
    return result;
}

/* ---- Options ---- */

static void offer_reading(repairer *r, uint32_t word, uint32_t reading, uint32_t cost) {
    const vc_interned *form = &r->bank->strings.keys.at[r->bank->readings.at[reading].key.form];
    r->failed |=
        !VC_PUSH(r->options, (vc_form_option){form->bytes, form->n_bytes, word, cost, reading});
}

static void offer_form(repairer *r, uint32_t word, const char *form, uint32_t cost) {
    size_t n_form = strlen(form);
    const char *copy = vc_arena_string(&r->forms, form, n_form);
    r->failed |=
        !copy || !VC_PUSH(r->options, (vc_form_option){copy, n_form, word, cost, VC_NO_ID});
}

static void offer_attested(repairer *r, uint32_t word, vc_bank_key key) {
    key.form = 0;
    uint32_t slot = vc_intern_find(&r->slots, &key, sizeof key);
    uint32_t other = slot == VC_NO_ID ? VC_NO_ID : r->slot_heads.at[slot];
    for (; other != VC_NO_ID; other = r->next_in_slot.at[other])
        offer_reading(r, word, other, COST_ATTESTED + rarity(r->bank->readings.at[other].n_joined));
}

static bool may_be_bare(const char *lemma, const char *feats) {
    if (!*feats || strstr(feats, "Case=Cpd"))
        return true;
    return strstr(feats, "Number=Sing") &&
           strstr(feats, vc_is_vowel(lemma[strlen(lemma) - 1]) ? "Case=Voc" : "Case=Nom");
}

/* A word with no ending is its lemma: rājan, but also rāja (8.2.7); samrāk, or samrāṭ (8.2.36). */
static void offer_lemma(repairer *r, uint32_t word, const char *lemma, const char *feats) {
    char form[VC_MAX_WORD + 1];
    size_t n_form = strlen(lemma);
    if (!may_be_bare(lemma, feats))
        return;
    memcpy(form, lemma, n_form + 1);
    vc_treebank_spell_form(form, lemma, feats);
    offer_form(r, word, form, COST_LEMMA);
    if (strchr("jSzh", lemma[n_form - 1])) {
        form[n_form - 1] = form[n_form - 1] == 'k' ? 'w' : 'k';
        offer_form(r, word, form, COST_LEMMA + 1);
    } else if (n_form > 2 && form[n_form - 1] == 'n' && strstr(feats, "Case=Cpd")) {
        form[n_form - 1] = '\0';
        offer_form(r, word, form, COST_LEMMA);
    }
}

static void offer_final_r(repairer *r, uint32_t word, const char *given, const char *lemma) {
    char form[VC_MAX_WORD + 1];
    size_t n_form = strlen(given);
    if (n_form < 3 || given[n_form - 1] != 'H' || !strchr("aA", given[n_form - 2]) ||
        !strpbrk(lemma + strlen(lemma) - 1, "rfF"))
        return;
    memcpy(form, given, n_form + 1);
    form[n_form - 1] = 'r';
    offer_form(r, word, form, COST_FINAL_R);
}

static size_t common_prefix(const char *a, const char *b) {
    size_t n = 0;
    while (a[n] && a[n] == b[n])
        n++;
    return n;
}

/* Offers the forms that `surface` may have had before sandhi changed its end, if words with these
 * features often end so. */
static void offer_unsandhied(repairer *r, uint32_t word, vc_bank_key key, const char *surface) {
    size_t n_surface = strlen(surface), n_endings;
    const vc_ending *endings = vc_sandhi_endings(r->rejoiner.sandhi, &n_endings);
    for (size_t n_cut = 1; n_cut <= MAX_UNDONE && n_cut < n_surface; n_cut++) {
        for (size_t e = 0; e < n_endings; e++) {
            char form[VC_MAX_WORD + 1 + sizeof endings[e].text];
            memcpy(form, surface, n_surface - n_cut);
            memcpy(form + n_surface - n_cut, endings[e].text, sizeof endings[e].text);
            vc_spell_nasals(form, strlen(form));
            tail end = tail_of(key.feats, form);
            uint32_t id = vc_intern_find(&r->tails, &end, sizeof end);
            if (id == VC_NO_ID || r->tail_uses.at[id] < MIN_TAIL_USES ||
                strlen(form) >= VC_MAX_WORD)
                continue;
            vc_treebank_spell_form(form, vc_treebank_string(r->bank, key.lemma),
                                   vc_treebank_string(r->bank, key.feats));
            offer_form(r, word, form, COST_SURFACE + 2 * rarity(r->tail_uses.at[id]));
        }
    }
}

/* Offers forms taken from the text, for a word that ends a stretch between spaces; `whole` if it
 * also begins it. A form must share with `model` at least its first two letters and its first half.
 * Sandhi may have changed the first letter, so that is taken from the model. */
static void offer_surface(repairer *r, uint32_t word, vc_bank_key key, const char *stretch,
                          bool whole, const char *model) {
    size_t n_model = strlen(model), n_stretch = strcspn(stretch, " ");
    size_t n_needed = n_model < 4 ? 2 : (n_model + 1) / 2;
    for (size_t start = 0; n_model >= 2 && start < (whole ? 1 : n_stretch); start++) {
        char surface[VC_MAX_WORD + 1] = {0};
        if (n_stretch - start >= VC_MAX_WORD || n_stretch - start > 2 * n_model + 8)
            continue;
        memcpy(surface, stretch + start, n_stretch - start);
        *surface = *model;
        vc_spell_nasals(surface, n_stretch - start);
        if (common_prefix(surface, model) >= n_needed && !strchr(surface, '\''))
            offer_unsandhied(r, word, key, surface);
    }
}

static const char *find_stretch(const char *text, uint32_t index) {
    for (text += strspn(text, " "); *text && index > 0; index--) {
        text += strcspn(text, " ");
        text += strspn(text, " ");
    }
    return text;
}

static void offer_changes(repairer *r, uint32_t word, vc_bank_token token, const char *stretch) {
    vc_bank_key key = r->bank->readings.at[token.reading].key;
    const char *given = vc_treebank_string(r->bank, key.form);
    const char *feats = vc_treebank_string(r->bank, key.feats);
    const char *lemma = vc_treebank_string(r->bank, key.lemma);
    if (!*lemma)
        return;
    offer_attested(r, word, key);
    if (*feats == '\0' || strcmp(vc_treebank_string(r->bank, key.pos), "VERB") != 0)
        offer_lemma(r, word, lemma, feats);
    offer_final_r(r, word, given, lemma);
    if (!stretch || !token.last)
        return;
    char stem[VC_MAX_WORD + 1];
    memcpy(stem, lemma, strlen(lemma) + 1);
    vc_spell_nasals(stem, strlen(stem));
    offer_surface(r, word, key, stretch, token.first, stem);
    offer_surface(r, word, key, stretch, token.first, given);
}

/* ---- Sentences ---- */

typedef enum { AS_GIVEN, WITH_KNOWN_FORMS, WITH_SURFACES } repair_level;

static vc_status try_joining(repairer *r, const vc_bank_sentence *sentence, repair_level allowed,
                             bool *joins, vc_error *err) {
    const vc_bank_token *tokens = r->bank->tokens.at + sentence->first_token;
    const char *stretch = find_stretch(sentence->text, 0);
    r->options.n = 0;
    vc_arena_reset(&r->forms);
    for (uint32_t i = 0; i < sentence->n_tokens; i++) {
        offer_reading(r, i, tokens[i].reading, 0);
        if (allowed == WITH_SURFACES && i > 0)
            stretch = find_stretch(stretch, tokens[i].chunk - tokens[i - 1].chunk);
        if (allowed != AS_GIVEN)
            offer_changes(r, i, tokens[i], allowed == WITH_SURFACES ? stretch : NULL);
    }
    size_t n_bytes = strlen(sentence->text);
    if (r->failed || !VC_RESERVE(r->letters, n_bytes + 1))
        return vc_fail_memory(err);
    vc_tape tape = vc_tape_from_slp1(sentence->text, n_bytes, r->letters.at);
    return vc_rejoin(&r->rejoiner, tape, r->options.at, r->options.n, joins, err);
}

static vc_status repair_sentence(repairer *r, vc_bank_sentence *sentence, vc_error *err) {
    bool joins;
    VC_TRY(try_joining(r, sentence, WITH_KNOWN_FORMS, &joins, err));
    if (!joins)
        VC_TRY(try_joining(r, sentence, WITH_SURFACES, &joins, err));
    if (!joins)
        return VC_OK;
    sentence->state = VC_SENTENCE_JOINS;
    for (size_t i = 0; i < sentence->n_tokens; i++) {
        const vc_form_option *option = &r->options.at[r->rejoiner.picked.at[i]];
        vc_bank_token *token = &r->bank->tokens.at[sentence->first_token + i];
        uint32_t reading = option->id;
        if (reading == VC_NO_ID)
            reading = vc_treebank_reading(r->bank, r->bank->readings.at[token->reading].key,
                                          option->form);
        if (reading == VC_NO_ID)
            return vc_fail_memory(err);
        if (reading != token->reading)
            sentence->state = VC_SENTENCE_REPAIRED;
        token->reading = reading;
    }
    return VC_OK;
}

static void count_joined(vc_treebank *bank) {
    for (size_t i = 0; i < bank->readings.n; i++)
        bank->readings.at[i].n_joined = 0;
    for (size_t s = 0; s < bank->sentences.n; s++) {
        const vc_bank_sentence *sentence = &bank->sentences.at[s];
        if (sentence->state != VC_SENTENCE_JOINS && sentence->state != VC_SENTENCE_REPAIRED)
            continue;
        for (size_t i = 0; i < sentence->n_tokens; i++)
            bank->readings.at[bank->tokens.at[sentence->first_token + i].reading].n_joined++;
    }
}

/* False if memory ran out. */
static bool index_readings(repairer *r) {
    for (uint32_t i = 0; i < r->bank->readings.n; i++) {
        vc_bank_key key = r->bank->readings.at[i].key;
        tail end = tail_of(key.feats, vc_treebank_string(r->bank, key.form));
        key.form = 0;
        uint32_t slot = vc_intern_add(&r->slots, &key, sizeof key);
        uint32_t id = vc_intern_add(&r->tails, &end, sizeof end);
        if (slot == VC_NO_ID || id == VC_NO_ID ||
            (slot == r->slot_heads.n && !VC_PUSH(r->slot_heads, VC_NO_ID)) ||
            (id == r->tail_uses.n && !VC_PUSH(r->tail_uses, 0)) ||
            !VC_PUSH(r->next_in_slot, r->slot_heads.at[slot]))
            return false;
        r->slot_heads.at[slot] = i;
        r->tail_uses.at[id] += r->bank->readings.at[i].n_joined > 0;
    }
    return true;
}

static vc_status run_passes(repairer *r, const vc_progress *progress, vc_error *err) {
    size_t n_sentences = r->bank->sentences.n;
    for (size_t step = 0; step < 2 * n_sentences; step++) {
        vc_bank_sentence *sentence = &r->bank->sentences.at[step % n_sentences];
        if (step % REPORT_EVERY == 0)
            vc_progress_report(progress, "joining", step, 2 * n_sentences);
        if (step == n_sentences) {
            count_joined(r->bank);
            if (!index_readings(r))
                return vc_fail_memory(err);
        }
        if (sentence->state != VC_SENTENCE_OPEN)
            continue;
        bool joins = false;
        VC_TRY(step < n_sentences ? try_joining(r, sentence, AS_GIVEN, &joins, err)
                                  : repair_sentence(r, sentence, err));
        if (joins && r->rejoiner.cost < VC_COST_CHANGE)
            sentence->state = VC_SENTENCE_JOINS;
    }
    count_joined(r->bank);
    vc_progress_report(progress, "joining", 2 * n_sentences, 2 * n_sentences);
    return VC_OK;
}

vc_status vc_treebank_repair(vc_treebank *bank, const vc_progress *progress, vc_error *err) {
    vc_sandhi *sandhi;
    VC_TRY(vc_sandhi_new(&sandhi, err));
    repairer r = {.bank = bank, .rejoiner = {.sandhi = sandhi}};
    vc_status status = run_passes(&r, progress, err);
    vc_rejoiner_release(&r.rejoiner);
    VC_VEC_FREE(r.letters);
    VC_VEC_FREE(r.options);
    vc_arena_release(&r.forms);
    vc_intern_release(&r.slots);
    VC_VEC_FREE(r.slot_heads);
    VC_VEC_FREE(r.next_in_slot);
    vc_intern_release(&r.tails);
    VC_VEC_FREE(r.tail_uses);
    vc_sandhi_free(sandhi);
    return status;
}
