#include "segmenter/sentence/word.h"

#include "segmenter/machine/suggest.h"
#include "segmenter/sentence/parse.h"

/* The lexicon files saṃnihita as sannihita. This puts back the anusvāra where the text has one. */
static void keep_anusvara(char *form, const vc_letter *letter, const vc_letter *end) {
    for (char *rest = form; letter + 1 < end; letter++) {
        char nasal = letter[1].phoneme;
        if ((nasal != 'n' && nasal != 'm') || (letter->phoneme != 'M' && letter->phoneme != nasal))
            continue;
        char *doubled = strstr(rest, (char[]){nasal, nasal, '\0'});
        if (!doubled)
            continue;
        if (doubled == form || doubled[-1] != 'M') /* ṃṃ would not be read as the same word */
            *doubled = letter->phoneme;
        rest = doubled + 1;
    }
}

bool vc_present_word(const vc_presenter *presenter, const vc_candidate *word, const char *text,
                     uint32_t start, vc_word *out) {
    const vc_lattice *lattice = presenter->candidates->lattice;
    vc_tape tape = lattice->environment.tape;
    char *form = vc_arena_string(presenter->arena, text, word->n_phonemes);
    if (!form)
        return false;
    *out = (vc_word){.place = vc_place_of(lattice, word, form),
                     .rule = vc_rule_of(lattice, vc_piece_of(lattice, word->last)),
                     .unknown = word->origin == VC_GUESSED};
    if (out->rule && form[word->n_phonemes - 1] == 'r')
        form[word->n_phonemes - 1] = 'H';
    out->end = out->place.to;
    out->start = start < out->end ? start : out->end - 1;
    keep_anusvara(form, tape.letters + out->start, tape.letters + out->end);
    return true;
}

bool vc_present_suggestion(const vc_presenter *presenter, const vc_candidate *word, vc_word *out) {
    const vc_candidates *candidates = presenter->candidates;
    if (!out->unknown)
        return true;
    char near[VC_PIECE_SIZE];
    vc_suggest(candidates->lattice->machine, vc_text_of(candidates, word), word->n_phonemes, near);
    return !*near || (out->suggestion = vc_arena_string(presenter->arena, near, strlen(near)));
}

bool vc_present_parses(const vc_presenter *presenter, const vc_evidence *analyses,
                       size_t n_analyses, vc_word *out) {
    vc_arena *arena = presenter->arena;
    vc_parse *parses = VC_ARENA_NEW(arena, vc_parse, n_analyses);
    if (!parses ||
        !vc_make_parses(presenter->candidates->lattice, analyses, n_analyses, arena, parses))
        return false;
    out->parses = parses;
    out->n_parses = n_analyses;
    return true;
}

bool vc_present_alone(const vc_presenter *presenter, const vc_candidate *word, vc_word *out) {
    const vc_candidates *candidates = presenter->candidates;
    const char *text = vc_text_of(candidates, word);
    vc_analyses *analyses = presenter->analyses;
    vc_analyses_clear(analyses);
    if (!vc_present_word(presenter, word, text, candidates->junctions.at[word->from].start, out) ||
        !vc_present_suggestion(presenter, word, out) ||
        !vc_analyse_word(candidates->lattice, word, text, analyses))
        return false;
    vc_share_by_frequency(analyses->list.at, analyses->list.n, 1);
    return vc_present_parses(presenter, analyses->list.at, analyses->list.n, out);
}
