#include "segmenter/layer/keys.h"

uint32_t vc_form_key(const char *form, size_t n_phonemes) {
    if (n_phonemes == 0)
        return 0;
    char last = form[n_phonemes - 1] == 'r' ? 'H' : form[n_phonemes - 1];
    return (uint32_t)vc_mix(vc_hash(form, n_phonemes - 1) + (uint8_t)last);
}

uint32_t vc_lemma_key(const char *lemma, bool is_verb) {
    char folded[VC_MAX_WORD];
    size_t n = strnlen(lemma, sizeof folded);
    memcpy(folded, lemma, n);
    vc_spell_nasals(folded, n);
    /* Not the last letter, which no preverb changes: viṣ is not vis, nor raṇ ran. */
    for (size_t i = 1; is_verb && i + 1 < n; i++) {
        static const char retroflexes[] = "zRwW", dentals[] = "sntT";
        const char *retroflex = strchr(retroflexes, folded[i]);
        if (retroflex)
            folded[i] = dentals[retroflex - retroflexes];
    }
    return (uint32_t)vc_mix(vc_hash(folded, n) + is_verb);
}

vc_kind vc_kind_of(vc_tag tag) {
    unsigned pos = vc_tag_get(tag, VC_POS);
    return pos >= VC_NOUN && pos <= VC_VERB ? (vc_kind)(pos - VC_NOUN) : VC_KIND_OTHER;
}
