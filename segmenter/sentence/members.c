#include "segmenter/sentence/members.h"

#include "segmenter/layer/gloss.h"
#include "segmenter/sentence/deep.h"

/* The first sense of each, and its length in bytes; 0 if one has none, or they do not fit. */
static size_t join_glosses(const vc_reading *members, char out[VC_GLOSS_SIZE]) {
    static const char plus[] = " + ";
    size_t n_bytes = 0;
    for (size_t i = 0; i < members->n_words; i++) {
        const vc_word *member = &members->words[i];
        const char *gloss = member->n_parses ? member->parses->gloss : "";
        if (!*gloss && member->n_parses && vc_tag_get(member->parses->tag, VC_POS) == VC_ADP)
            continue; /* a preverb */
        size_t n_sense = vc_first_senses(gloss, 1);
        if (n_sense == 0 || n_bytes + sizeof plus + n_sense > VC_GLOSS_SIZE)
            return 0;
        if (n_bytes > 0)
            n_bytes = (size_t)(stpcpy(out + n_bytes, plus) - out);
        memcpy(out + n_bytes, gloss, n_sense);
        n_bytes += n_sense;
    }
    return n_bytes;
}

static bool find_members(const vc_presenter *presenter, const vc_candidate *candidate,
                         const vc_word *word, vc_reading *out) {
    const vc_candidates *sentence = presenter->candidates;
    vc_letter *letters = VC_ARENA_NEW(presenter->arena, vc_letter, candidate->n_phonemes + 1);
    vc_candidates alone = {.lattice = presenter->of_word};
    vc_presenter of_word = *presenter;
    of_word.candidates = &alone;
    return letters &&
           vc_lattice_build(presenter->of_word, sentence->lattice->machine,
                            vc_tape_from_slp1(word->place.form, candidate->n_phonemes, letters),
                            NULL, VC_KNOWN_WORDS, &(vc_lattice_hook){0}) &&
           vc_open_form(&of_word, word, candidate->profile.lemma_level, out);
}

bool vc_gloss_by_members(const vc_presenter *presenter, const vc_candidate *candidate,
                         vc_word *word) {
    if (word->unknown || word->n_parses == 0 || *word->parses->gloss ||
        candidate->n_phonemes <= VC_SHORTEST_MEMBER + 1)
        return true;
    vc_reading members;
    if (!find_members(presenter, candidate, word, &members))
        return false;
    char joined[VC_GLOSS_SIZE], of_verb[VC_GLOSS_SIZE];
    size_t n_bytes = join_glosses(&members, joined);
    if (n_bytes == 0)
        return true;
    joined[n_bytes] = '\0';
    bool is_verb = vc_tag_get(word->parses->tag, VC_POS) == VC_VERB;
    const char *gloss = is_verb
                            ? vc_arena_string(presenter->arena, of_verb,
                                              vc_derived_gloss(VC_PREFIXED_LABEL, joined, of_verb))
                            : vc_arena_string(presenter->arena, joined, n_bytes);
    /* These are in the arena, and have not been handed out yet. */
    vc_parse *parses = (vc_parse *)word->parses;
    for (size_t i = word->n_parses; gloss && i-- > 0;)
        if (!*parses[i].gloss && strcmp(parses[i].lemma, parses[0].lemma) == 0)
            parses[i].gloss = gloss;
    return gloss != NULL;
}
