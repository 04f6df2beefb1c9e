/* citation_forms.c - from a form or a stem to its citation forms, by changing endings.
 *
 * A wrong guess costs one probe of an index and seldom finds a word, so these tables can be much
 * simpler than the grammar. */
#include "document/words/citation_forms.h"

#include <stdio.h>

enum { M = 1 << VC_MASC, F = 1 << VC_FEM, N = 1 << VC_NEUT, ANY = M | F | N };

/* A stem's ending, and what a dictionary may have in its place. A fallback could as well be another
 * word: karma, sīmā. */
static const struct {
    const char *stem, *cited;
    unsigned genders;
    bool is_fallback;
} nominatives[] = {
    {"a", "aH", M, false},     {"a", "am", N, false},    {"i", "iH", M | F, false},
    {"u", "uH", M | F, false}, {"a", "aH", ANY, true},   {"a", "am", ANY, true},
    {"I", "IH", M | F, true},  {"U", "UH", M | F, true}, {"o", "OH", ANY, true},
    {"O", "OH", ANY, true},    {"f", "A", ANY, true},    {"f", "ar", ANY, true},
    {"an", "A", M | F, true},  {"an", "a", N, true},     {"in", "I", ANY, true},
    {"at", "ant", ANY, true},  {"ant", "at", ANY, true}, {"vat", "vAn", ANY, true},
    {"mat", "mAn", ANY, true}, {"at", "an", M, true},    {"as", "AH", M | F, true},
    {"s", "H", ANY, true},     {"r", "H", ANY, true},    {"c", "k", ANY, true},
    {"j", "k", ANY, true},     {"j", "w", ANY, true},    {"S", "k", ANY, true},
    {"z", "w", ANY, true},     {"d", "t", ANY, true},    {"D", "t", ANY, true},
    {"B", "p", ANY, true},
};

/* A stem's ending, and the endings of its cases, each followed by a space. */
static const struct {
    const char *stem, *endings;
} declensions[] = {
    {"a", "a aH am ena eRa Aya At asya e O AByAm ayoH AH An EH eByaH AnAm ARAm ezu Ani ARi "},
    {"A", "A Am ayA AyE AyAH AyAm e AByAm ayoH AH ABiH AByaH AnAm ARAm Asu "},
    {"a", "A Am ayA AyE AyAH AyAm ABiH AByaH Asu "}, /* the feminine of an adjective */
    {"i", "iH im inA iRA aye eH O iByAm yoH ayaH In IH iBiH iByaH InAm IRAm izu yA yAH yAm "},
    {"I", "Im yA yE yAH yAm yO IByAm yoH yaH IH IBiH IByaH InAm IRAm Izu "},
    {"u", "uH um unA uRA ave oH O uByAm voH avaH Un UH uBiH uByaH UnAm URAm uzu Uni URi "},
    {"at", "at an An antam antO antaH atA ate ataH ati atoH atAm adBiH adByaH atsu antI atI "
           "antIm atIm antyaH antyA antyAH anti "},
    {"in", "I inam iRam inO inaH iRaH inA iRA ine iRe ini iRi iBiH inAm iRAm izu inI iRI "},
    {"an", "A Anam ARam AnO AnaH ARaH anA aRA ane aRe anaH aRaH ani aRi aBiH asu "},
    {"as", "aH AH asam asA ase asaH asi asO asAm oBiH oByaH aHsu AMsi "},
    {"f", "A Aram ArO AraH rA re uH ari Fn fBiH fByaH FRAm fzu "},
};

static void add(vc_citation_forms *forms, vc_search_key key, const char *via, bool is_fallback) {
    for (size_t i = 0; i < forms->list.n; i++) {
        const vc_citation_form *old = &forms->list.at[i];
        if (strcmp(old->key.text, key.text) == 0 && old->is_fallback <= is_fallback &&
            strcmp(old->via, via) == 0)
            return;
    }
    vc_citation_form form = {key, .group = forms->group, .is_fallback = is_fallback};
    snprintf(form.via, sizeof form.via, "%s", via);
    if (*key.text && !VC_PUSH(forms->list, form))
        forms->failed = true;
}

static vc_search_key key_of(const char *word) {
    return vc_sanskrit_key(word, strlen(word));
}

void vc_cite_key(vc_citation_forms *forms, vc_search_key key, const char *via) {
    add(forms, key, via, false);
}

void vc_cite_word(vc_citation_forms *forms, const char *word) {
    add(forms, key_of(word), word, false);
}

/* False unless `word` has the ending and something before it, and the result fits. */
static bool change_ending(const char *word, const char *ending, size_t n_ending, const char *other,
                          char out[VC_MAX_KEY]) {
    size_t length = strlen(word);
    return length > n_ending && memcmp(word + length - n_ending, ending, n_ending) == 0 &&
           snprintf(out, VC_MAX_KEY, "%.*s%s", (int)(length - n_ending), word, other) < VC_MAX_KEY;
}

/* `gender` is 0 if it is not known. */
static void cite_nominatives(vc_citation_forms *forms, const char *stem, const char *via,
                             unsigned gender) {
    char cited[VC_MAX_KEY];
    for (size_t i = 0; i < VC_COUNT(nominatives); i++)
        if ((!gender || nominatives[i].genders & 1u << gender) &&
            change_ending(stem, nominatives[i].stem, strlen(nominatives[i].stem),
                          nominatives[i].cited, cited))
            add(forms, key_of(cited), via, nominatives[i].is_fallback);
}

static void cite_stem(vc_citation_forms *forms, const char *stem, unsigned gender) {
    vc_cite_word(forms, stem);
    cite_nominatives(forms, stem, stem, gender);
}

/* Cites the stems that `word` may be a case of, among those that end in `a` or `at` if it is a
 * participle. */
static void cite_stems_of(vc_citation_forms *forms, const char *word, bool is_participle,
                          unsigned gender) {
    char stem[VC_MAX_KEY];
    for (size_t i = 0; i < VC_COUNT(declensions); i++) {
        const char *own = declensions[i].stem;
        if (is_participle && strcmp(own, "a") != 0 && strcmp(own, "at") != 0)
            continue;
        for (const char *ending = declensions[i].endings; *ending;) {
            size_t length = strcspn(ending, " ");
            if (change_ending(word, ending, length, own, stem) && strlen(stem) > 2)
                cite_stem(forms, stem, gender);
            ending += length + 1;
        }
    }
}

void vc_cite_by_ending(vc_citation_forms *forms, const char *word) {
    cite_nominatives(forms, word, word, 0); /* it may be a stem already */
    cite_stems_of(forms, key_of(word).text, false, 0);
}

void vc_cite_parse(vc_citation_forms *forms, const char *form, const vc_parse *parse) {
    unsigned gender = vc_tag_get(parse->tag, VC_GENDER), pos = vc_tag_get(parse->tag, VC_POS);
    bool declines = vc_tag_get(parse->tag, VC_CASE) != 0;
    if (pos == VC_VERB && declines)
        cite_stems_of(forms, form, true, gender);
    vc_cite_word(forms, parse->headword);
    add(forms, key_of(parse->lemma), parse->headword, false);
    char cited[VC_MAX_KEY];
    if (pos != VC_VERB && declines)
        cite_nominatives(forms, parse->headword, parse->headword, gender);
    else if (pos != VC_VERB && (change_ending(parse->headword, "s", 1, "H", cited) ||
                                change_ending(parse->headword, "r", 1, "H", cited)))
        add(forms, key_of(cited), parse->headword, true);
}

void vc_cite_compound(vc_citation_forms *forms, const char *word, const char *form,
                      const vc_parse *parse) {
    size_t n_shared = 0;
    while (form[n_shared] && form[n_shared] == parse->headword[n_shared])
        n_shared++;
    char stem[VC_MAX_KEY];
    const char *ending = form + n_shared;
    if (n_shared > 0 &&
        change_ending(key_of(word).text, ending, strlen(ending), parse->headword + n_shared, stem))
        cite_stem(forms, stem, vc_tag_get(parse->tag, VC_GENDER));
}
