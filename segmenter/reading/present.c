#include "segmenter/reading/reading.h"

/* The lexicon files saṃnihita as sannihita; the reader gets it back as it was typed. */
static void keep_anusvara(char *form, const vc_letter *letter, const vc_letter *end) {
    for (char *rest = form; letter + 1 < end; letter++) {
        char nasal = letter[1].phoneme;
        if ((nasal != 'n' && nasal != 'm') || (letter->phoneme != 'M' && letter->phoneme != nasal))
            continue;
        char *doubled = strstr(rest, (char[]){nasal, nasal, '\0'});
        if (!doubled)
            continue;
        if (doubled == form || doubled[-1] != 'M') /* two together would not be spelled back */
            *doubled = letter->phoneme;
        rest = doubled + 1;
    }
}

vc_place vc_place_of(const vc_workspace *workspace, const vc_candidate *word) {
    const vc_piece *piece = vc_piece_of(workspace, word->last);
    const vce_cell *cells = workspace->lattice->cells;
    uint32_t end = piece->cut, n_letters = (uint32_t)workspace->environment.tape.n_letters;
    if (piece->rule != VC_NO_RULE &&
        workspace->segmenter->machine.joints.rules[piece->rule].split == VC_NO_SPLIT)
        end = vc_cell_position(cells[word->to].data);
    /* All words of one place must lie over one rank, for a choice to hold. Those that advance on
     * the tape share the last rank of their first letter; ā may not advance, and keeps its own. */
    uint32_t from = vc_cell_rank(cells[word->from].data);
    if (vc_cell_position(cells[word->to].data) > vc_cell_position(cells[word->from].data))
        from += VC_RANKS_PER_LETTER - 1 - from % VC_RANKS_PER_LETTER;
    return (vc_place){from, end < n_letters ? end : n_letters, vc_text_of(workspace, word)};
}

bool vc_present_word(const vc_workspace *workspace, const vc_candidate *word, uint32_t start,
                     vc_arena *arena, vc_word *out) {
    const vc_machine *machine = &workspace->segmenter->machine;
    const vc_piece *piece = vc_piece_of(workspace, word->last);

    vc_tape tape = workspace->environment.tape;
    char *form = vc_arena_string(arena, vc_text_of(workspace, word), word->n_phonemes);
    if (!form)
        return false;
    *out = (vc_word){.place = vc_place_of(workspace, word), .unknown = word->origin == VC_GUESSED};
    out->place.form = form;
    out->end = out->place.to;
    if (piece->rule != VC_NO_RULE) {
        out->rule = &machine->joints.rules[piece->rule];
        if (form[word->n_phonemes - 1] == 'r')
            form[word->n_phonemes - 1] = 'H';
    }
    out->start = start < out->end ? start : out->end - 1;
    keep_anusvara(form, tape.letters + out->start, tape.letters + out->end);
    return true;
}

static bool present_suggestion(const vc_workspace *workspace, const vc_candidate *word,
                               vc_arena *arena, vc_word *out) {
    if (!out->unknown)
        return true;
    char near[VC_PIECE_SIZE];
    vc_suggest(workspace->segmenter, vc_text_of(workspace, word), word->n_phonemes, near);
    return !*near || (out->suggestion = vc_arena_string(arena, near, strlen(near)));
}

bool vc_present_parses(const vc_evidence *analyses, size_t n_analyses, vc_arena *arena,
                       vc_word *out) {
    vc_parse *parses = VC_ARENA_NEW(arena, vc_parse, n_analyses);
    if (!parses)
        return false;
    for (size_t i = 0; i < n_analyses; i++) {
        parses[i] = (vc_parse){analyses[i].lemma, analyses[i].gloss, analyses[i].tag};
        bool is_made_up = !(analyses[i].lemma_count > 0); /* and so lives in the workspace */
        if (is_made_up && !(parses[i].lemma = vc_arena_string(arena, analyses[i].lemma,
                                                              strlen(analyses[i].lemma))))
            return false;
    }
    out->parses = parses;
    out->n_parses = n_analyses;
    return true;
}

bool vc_present_alone(vc_workspace *workspace, const vc_candidate *word, vc_arena *arena,
                      vc_word *out) {
    workspace->evidence.n = 0;
    return vc_present_word(workspace, word, workspace->junctions.at[word->from].start, arena,
                           out) &&
           present_suggestion(workspace, word, arena, out) && vc_word_evidence(workspace, word) &&
           vc_present_parses(workspace->evidence.at, workspace->evidence.n, arena, out);
}

static bool open_words(vc_workspace *workspace, vc_arena *arena, vc_reading *reading) {
    vc_words opened = {0};
    bool whole = true;
    for (size_t i = 0; whole && i < reading->n_words; i++)
        whole = vc_open_word(workspace, workspace->slots.at[i].word, &reading->words[i], arena,
                             &opened);
    vc_word *words = whole ? VC_ARENA_NEW(arena, vc_word, opened.n) : NULL;
    if (words && opened.n)
        *reading = (vc_reading){0, memcpy(words, opened.at, opened.n * sizeof *words), opened.n};
    VC_VEC_FREE(opened);
    return words != NULL;
}

bool vc_present_reading(vc_workspace *workspace, const uint32_t *path, size_t n_words,
                        const vc_request *request, vc_arena *arena, vc_reading *out) {
    bool needs_parses = request->parses || request->deep;
    vc_word *words = VC_ARENA_NEW(arena, vc_word, n_words);
    if (!words || !vc_place_words(workspace, path, n_words) ||
        (needs_parses && !vc_score_analyses(workspace)))
        return false;
    if (needs_parses)
        vc_order_analyses(workspace);
    uint32_t start = 0;
    for (size_t i = 0; i < n_words; i++) {
        const vc_slot *slot = &workspace->slots.at[i];
        if (!vc_present_word(workspace, slot->word, start, arena, &words[i]) ||
            (needs_parses &&
             !(present_suggestion(workspace, slot->word, arena, &words[i]) &&
               vc_present_parses(workspace->evidence.at + slot->first, slot->n, arena, &words[i]))))
            return false;
        words[i].compound = slot->compound;
        start = vc_piece_of(workspace, slot->word->last)->cut;
    }
    *out = (vc_reading){0, words, n_words};
    return !request->deep || open_words(workspace, arena, out);
}
