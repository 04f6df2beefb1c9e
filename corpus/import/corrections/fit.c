#include "corpus/import/corrections/fit.h"

#include "morph/sandhi/spell.h"
#include <unicode/utf8.h>

/* The bytes of the text, once its braces are taken out, that stood between them. */
typedef struct {
    bool is_set;
    size_t start, end;
} braces;

/* ---- Words ---- */

static vc_status read_word(vc_fitter *self, const char *typed, vc_typed_schemes schemes,
                           bool is_form, const char **out, vc_error *err) {
    char slp1[VC_MAX_WORD + 1];
    vc_scheme scheme =
        schemes.words == VC_SCHEME_AUTO && vc_is_ascii(typed) ? schemes.ascii : schemes.words;
    vc_status status = vc_scheme_read(scheme, typed, strlen(typed), slp1, sizeof slp1, err);
    if (status == VC_ERR_MEMORY)
        return status;
    if (status == VC_OK && *slp1 == '\'')
        *slp1 = 'a';
    if (status == VC_OK && strchr(slp1, '\''))
        status = vc_fail(err, VC_ERR_INPUT, "an avagraha cannot stand inside a word");
    if (status != VC_OK) {
        vc_error_prefix(err, "the %s \"%.60s\": ", is_form ? "word" : "lemma", typed);
        vc_error_place(err, 0, 0, 0, is_form ? "words" : "lemmas");
        return VC_ERR_INPUT;
    }
    if (is_form)
        vc_spell_form(slp1, strlen(slp1));
    *out = vc_arena_string(&self->strings, slp1, strlen(slp1));
    return *out ? VC_OK : vc_fail_memory(err);
}

static vc_status read_annotation(const vc_typed_word *typed, vc_corrected_word *out,
                                 vc_error *err) {
    if (!vc_tag_parse(typed->pos, "", &out->tag))
        return vc_fail(
            err, VC_ERR_INPUT,
            "the tag of \"%.60s\": expected a part of speech such as NOUN, ADJ, PRON, VERB "
            "or ADV, not \"%.40s\"",
            typed->form, typed->pos);
    if (!vc_tag_parse(typed->pos, typed->feats, &out->tag))
        return vc_fail(err, VC_ERR_INPUT,
                       "the tag of \"%.60s\": expected features such as Case=Acc|Number=Sing, not "
                       "\"%.100s\"",
                       typed->form, typed->feats);
    out->tag = vc_tag_corpus(out->tag);
    if (strcmp(typed->joint, "compound") == 0)
        out->joint = VC_JOINT_STATED_COMPOUND;
    else if (strcmp(typed->joint, "word") == 0)
        out->joint = VC_JOINT_STATED_WORD;
    else if (*typed->joint && strcmp(typed->joint, "end") != 0)
        return vc_fail(err, VC_ERR_INPUT,
                       "the joint after \"%.60s\": expected word or compound, not \"%.40s\"",
                       typed->form, typed->joint);
    return VC_OK;
}

/* A daṇḍa or a number that the text has may be among the words too, as `segment` prints it. */
static bool is_other(const vc_fitter *self, const char *form) {
    for (size_t i = 0; i < self->scan.pieces.n; i++) {
        const vc_stretch *piece = &self->scan.pieces.at[i];
        vc_slice typed = {self->text.bytes + piece->start_byte,
                          piece->end_byte - piece->start_byte};
        if (!vc_stretch_is_run(piece) && vc_slice_is(typed, form))
            return true;
    }
    return false;
}

static vc_status read_words(vc_fitter *self, const vc_typed_word *typed, size_t n_words,
                            vc_typed_schemes schemes, vc_error *err) {
    self->words.n = self->typed_forms.n = 0;
    for (; n_words > 0; n_words--, typed++) {
        vc_corrected_word word = {.lemma = ""};
        if (is_other(self, typed->form))
            continue;
        VC_TRY(read_word(self, typed->form, schemes, true, &word.form, err));
        if (*typed->lemma)
            VC_TRY(read_word(self, typed->lemma, schemes, false, &word.lemma, err));
        VC_TRY(read_annotation(typed, &word, err));
        if (!VC_PUSH(self->words, word) || !VC_PUSH(self->typed_forms, typed->form))
            return vc_fail_memory(err);
    }
    return self->words.n ? VC_OK : vc_fail(err, VC_ERR_INPUT, "there are no words");
}

/* ---- Joining ---- */

static bool offer(vc_fitter *self, size_t word, const char *form, char last, size_t n_phonemes,
                  uint32_t cost) {
    char *copy = vc_arena_alloc(&self->strings, n_phonemes + 1, 1);
    if (!copy)
        return false;
    memcpy(copy, form, n_phonemes - 1);
    copy[n_phonemes - 1] = last;
    return VC_PUSH(self->options,
                   (vc_form_option){copy, (uint32_t)n_phonemes, (uint32_t)word, cost, 0});
}

/* The pause form hides the r of punar, and sa is often written for saḥ. */
static bool offer_forms(vc_fitter *self, const vc_corrected_word *word, size_t index) {
    enum { LESS_LIKELY = 3 }; /* more than an optional rule costs */
    const char *form = word->form;
    size_t n = strlen(form);
    unsigned pos = vc_tag_get(word->tag, VC_POS);
    bool is_pronoun = (strcmp(form, "sa") == 0 || strcmp(form, "eza") == 0) &&
                      vc_joint_of(word) != VC_JOINT_STATED_COMPOUND && (!pos || pos == VC_PRON);
    return offer(self, index, form, form[n - 1], n, is_pronoun * LESS_LIKELY) &&
           (!is_pronoun || offer(self, index, form, 'H', n + 1, 0)) &&
           (n < 3 || form[n - 1] != 'H' || !strchr("aA", form[n - 2]) ||
            offer(self, index, form, 'r', n, LESS_LIKELY));
}

/* Tries the words from `first` on against a run, or against the part of it that is marked. */
static vc_status rejoin(vc_fitter *self, vc_tape tape, const vc_tape_part *part, size_t first,
                        size_t n_words, bool *joins, vc_error *err) {
    self->options.n = 0;
    for (size_t i = 0; i < n_words; i++)
        if (!offer_forms(self, &self->words.at[first + i], i))
            return vc_fail_memory(err);
    VC_TRY(
        vc_rejoin_part(&self->rejoiner, tape, part, self->options.at, self->options.n, joins, err));
    for (size_t i = 0; *joins && i < n_words; i++)
        self->words.at[first + i].form = self->options.at[self->rejoiner.picked.at[i]].form;
    return VC_OK;
}

/* The search runs from the end, so it knows the last word that does not fit what follows it. */
static vc_status fail_to_join(const vc_fitter *self, const vc_stretch *run, size_t first,
                              vc_error *err) {
    enum { SHOWN_BYTES = 60 };
    const vc_rejoiner *rejoiner = &self->rejoiner;
    size_t letter =
        rejoiner->reached < run->tape.n_letters ? rejoiner->reached : run->tape.n_letters;
    bool is_at_end = letter == run->tape.n_letters;
    size_t byte = is_at_end ? run->end_byte : run->letter_bytes[letter].start;
    size_t column = (is_at_end ? run->end : run->tape.letters[letter].start) + 1;
    size_t start = byte > run->start_byte + SHOWN_BYTES ? byte - SHOWN_BYTES : run->start_byte;
    size_t end = byte + SHOWN_BYTES / 2 < run->end_byte ? byte + SHOWN_BYTES / 2 : run->end_byte;
    const char *text = self->text.bytes;
    U8_SET_CP_START_UNSAFE(text, start);
    U8_SET_CP_START_UNSAFE(text, end);
    vc_error_set(
        err, VC_ERR_INPUT,
        "the words do not join back into the text: they part at \"%.60s\" (word %zu), before "
        "the mark in \"%s%.*s‸%.*s%s\"",
        self->typed_forms.at[first + rejoiner->stuck], first + rejoiner->stuck + 1,
        start > run->start_byte ? "…" : "", (int)(byte - start), text + start, (int)(end - byte),
        text + byte, end < run->end_byte ? "…" : "");
    vc_error_place(err, 0, column, 0, "words");
    return VC_ERR_INPUT;
}

/* ---- Texts ---- */

/* The words have just been joined, so they tell what a letter with no diacritic stands for. */
static vc_status keep(vc_fitter *self, vc_tape tape, const vc_tape_part *part, size_t first,
                      size_t n_words, vc_error *err) {
    char *text = vc_arena_alloc(&self->strings, 2 * tape.n_letters + 3, 1), *next = text;
    if (!text)
        return vc_fail_memory(err);
    for (size_t i = 0; i < tape.n_letters; i++) {
        if (tape.letters[i].gap != VC_GAP_NONE)
            *next++ = vc_gap_is_space(tape.letters[i].gap) ? ' ' : '-';
        if (part && i == part->start)
            *next++ = '{';
        bool is_context = part && (i < part->start || i >= part->end);
        *next++ = is_context || strchr("M'", tape.letters[i].phoneme)
                      ? tape.letters[i].phoneme
                      : self->rejoiner.spelled.at[i];
        if (part && i + 1 == part->end)
            *next++ = '}';
    }
    return VC_PUSH(self->made, (vc_correction){0, text, self->words.at + first, n_words})
               ? VC_OK
               : vc_fail_memory(err);
}

/* The letters of a run that lie between the braces; none if the braces are elsewhere. */
static vc_tape_part part_of(const vc_stretch *run, braces marked) {
    vc_tape_part part = {0, 0, VC_BRACE_SLACK};
    for (size_t i = 0; i < run->tape.n_letters; i++) {
        part.start += run->letter_bytes[i].end <= marked.start;
        part.end += run->letter_bytes[i].start < marked.end;
    }
    return part;
}

static vc_status fit_marked(vc_fitter *self, braces marked, vc_error *err) {
    const vc_stretch *run = NULL;
    for (size_t i = 0; i < self->scan.pieces.n; i++) {
        vc_tape_part part = part_of(&self->scan.pieces.at[i], marked);
        if (part.start < part.end && run)
            return vc_fail(err, VC_ERR_INPUT, "braces cannot reach over a daṇḍa or other pause");
        run = part.start < part.end ? &self->scan.pieces.at[i] : run;
    }
    if (!run)
        return vc_fail(err, VC_ERR_INPUT, "there is no Sanskrit between the braces");
    vc_tape_part part = part_of(run, marked);
    const vc_tape_part *inner = part.start > 0 || part.end < run->tape.n_letters ? &part : NULL;
    bool joins;
    VC_TRY(rejoin(self, run->tape, inner, 0, self->words.n, &joins, err));
    return joins ? keep(self, run->tape, inner, 0, self->words.n, err)
                 : fail_to_join(self, run, 0, err);
}

/* Gives a run that is not the last as many of the words from `first` on as join into it. Sandhi
 * changes the length of a joint by two letters at most. *n_words is 0 if no number does. */
static vc_status share_words(vc_fitter *self, vc_tape tape, size_t first, size_t *n_words,
                             vc_error *err) {
    size_t n_letters = 0, nearest = 0, least = SIZE_MAX;
    bool joins = false;
    for (size_t n = 1; first + n <= self->words.n && !joins; n++) {
        n_letters += strlen(self->words.at[first + n - 1].form);
        size_t distance =
            n_letters > tape.n_letters ? n_letters - tape.n_letters : tape.n_letters - n_letters;
        if (distance <= 2 * n && distance <= 8 + tape.n_letters / 4)
            VC_TRY(rejoin(self, tape, NULL, first, n, &joins, err));
        nearest = joins || distance < least ? n : nearest;
        least = distance < least ? distance : least;
    }
    *n_words = nearest;
    return VC_OK;
}

static vc_status fit_runs(vc_fitter *self, vc_error *err) {
    size_t n_runs = 0, first = 0;
    for (size_t i = 0; i < self->scan.pieces.n; i++)
        n_runs += vc_stretch_is_run(&self->scan.pieces.at[i]);
    if (n_runs == 0)
        return vc_fail(err, VC_ERR_INPUT, "the text has no Sanskrit");
    for (const vc_stretch *run = self->scan.pieces.at; n_runs > 0; run++) {
        size_t n_words = self->words.n - first;
        bool joins;
        if (!vc_stretch_is_run(run))
            continue;
        if (n_words == 0) {
            vc_error_set(err, VC_ERR_INPUT,
                         "the words do not join back into the text: they end before column %u",
                         run->start + 1);
            vc_error_place(err, 0, run->start + 1, 0, "words");
            return VC_ERR_INPUT;
        }
        if (--n_runs > 0)
            VC_TRY(share_words(self, run->tape, first, &n_words, err));
        VC_TRY(rejoin(self, run->tape, NULL, first, n_words, &joins, err));
        VC_TRY(joins ? keep(self, run->tape, NULL, first, n_words, err)
                     : fail_to_join(self, run, first, err));
        first += n_words;
    }
    return VC_OK;
}

/* Copies the text without its braces. */
static vc_status copy_text(vc_fitter *self, const char *text, braces *out, vc_error *err) {
    const char *open = strchr(text, '{'), *close = strchr(text, '}');
    *out = (braces){0};
    if ((open || close) &&
        (!open || !close || close < open || strchr(open + 1, '{') || strchr(close + 1, '}')))
        return vc_fail(err, VC_ERR_INPUT, "expected one pair of braces in the text, or none");
    if (open)
        *out = (braces){true, (size_t)(open - text), (size_t)(close - text - 1)};
    vc_buffer_clear(&self->text);
    for (; *text; text++)
        vc_buffer_append(&self->text, text, text != open && text != close);
    return vc_buffer_status(&self->text, err);
}

vc_status vc_fit_correction(vc_fitter *self, const char *text, const vc_typed_word *words,
                            size_t n_words, vc_typed_schemes schemes, vc_error *err) {
    self->made.n = 0;
    vc_arena_reset(&self->strings);
    braces marked;
    VC_TRY(copy_text(self, text, &marked, err));
    VC_TRY(vc_scan_text(&self->scan, schemes.text, vc_buffer_data(&self->text), self->text.n_bytes,
                        err));
    VC_TRY(read_words(self, words, n_words, schemes, err));
    return marked.is_set ? fit_marked(self, marked, err) : fit_runs(self, err);
}

void vc_fitter_release(vc_fitter *self) {
    vc_rejoiner_release(&self->rejoiner);
    VC_VEC_FREE(self->made);
    vc_scan_release(&self->scan);
    vc_buffer_release(&self->text);
    VC_VEC_FREE(self->words);
    VC_VEC_FREE(self->typed_forms);
    VC_VEC_FREE(self->options);
    vc_arena_release(&self->strings);
}
