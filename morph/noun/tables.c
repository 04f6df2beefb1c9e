/* tables.c - reads the tables that declension needs. docs/grammar.md gives their formats. */
#include "morph/noun/tables.h"

#include "base/table.h"

static vc_status read_prefixes(void *context, const vc_row *row, vc_error *err) {
    vc_nouns *nouns = context;
    const char *name = row->cells[1];
    unsigned use = strcmp(name, "prefix") == 0   ? VC_USE_PREFIX
                   : strcmp(name, "member") == 0 ? VC_USE_MEMBER
                   : strcmp(name, "cvi") == 0    ? VC_USE_CVI
                                                 : 0;
    char lemmas[8 * VC_MAX_WORD];
    if (!use || !vc_from_iast(row->cells[0], lemmas, sizeof lemmas))
        return vc_fail(err, VC_ERR_FORMAT, "expected words in IAST, then prefix, member or cvi");
    vc_spell_nasals(lemmas, strlen(lemmas));
    for (const char *lemma = lemmas; *(lemma += strspn(lemma, " "));) {
        size_t n_phonemes = strcspn(lemma, " ");
        uint32_t id = vc_intern_add(&nouns->prefixes, lemma, n_phonemes);
        if (id == VC_NO_ID || (id == nouns->uses.n && !VC_PUSH(nouns->uses, 0)))
            return vc_fail_memory(err);
        nouns->uses.at[id] |= use;
        lemma += n_phonemes;
    }
    return VC_OK;
}

static vc_status read_spelling(void *context, const vc_row *row, vc_error *err) {
    vc_nouns *nouns = context;
    vc_lemma_spelling rule = {.rarity = (unsigned)(row->cells[2][0] - '0')};
    if (!vc_from_iast(row->cells[0], rule.letters, sizeof rule.letters) || !rule.letters[0] ||
        !vc_from_iast(row->cells[1], rule.also, sizeof rule.also) || rule.rarity < 1 ||
        rule.rarity > VC_MAX_RARITY)
        return vc_fail(err, VC_ERR_FORMAT, "expected two spellings in IAST, then 1 to 5");
    return VC_PUSH(nouns->spellings, rule) ? VC_OK : vc_fail_memory(err);
}

vc_status vc_nouns_new(vc_nouns **out, vc_error *err) {
    *out = calloc(1, sizeof **out);
    if (!*out)
        return vc_fail_memory(err);
    vc_status status = vc_declensions_read(&(*out)->declensions, err);
    if (status == VC_OK)
        status = vc_table_read("grammar/prefixes.tsv", read_prefixes, *out, err);
    if (status == VC_OK)
        status = vc_table_read("grammar/spellings.tsv", read_spelling, *out, err);
    if (status != VC_OK) {
        vc_nouns_free(*out);
        *out = NULL;
    }
    return status;
}

void vc_nouns_free(vc_nouns *nouns) {
    if (!nouns)
        return;
    vc_declensions_release(&nouns->declensions);
    vc_intern_release(&nouns->prefixes);
    VC_VEC_FREE(nouns->uses);
    VC_VEC_FREE(nouns->spellings);
    free(nouns);
}
