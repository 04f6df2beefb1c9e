/* compiler.c - what all steps of the compiler call: adding a string, a lexeme or a form. */
#include "segmenter/compile/compiler.h"

#include "segmenter/layer/keys.h"

uint32_t vc_compiler_string(vc_compiler *compiler, const char *bytes, size_t n_bytes) {
    uint32_t id = vc_intern_add(&compiler->string_ids, bytes, n_bytes);
    if (id == VC_NO_ID)
        return id;
    if (id == compiler->string_offsets.n) {
        size_t offset = compiler->strings.n, end = offset + n_bytes + 1;
        if (end >= VC_NO_ID || !VC_RESIZE(compiler->strings, end) ||
            !VC_PUSH(compiler->string_offsets, (uint32_t)offset))
            return VC_NO_ID;
        memcpy(compiler->strings.at + offset, compiler->string_ids.keys.at[id].bytes, n_bytes + 1);
    }
    return compiler->string_offsets.at[id];
}

uint32_t vc_compiler_lexeme(vc_compiler *compiler, const char *lemma, vc_kind kind) {
    char name[VC_MAX_WORD + 1];
    size_t length = strnlen(lemma, VC_MAX_WORD);
    memcpy(name, lemma, length);
    vc_spell_nasals(name, length);
    name[length] = (char)kind;
    uint32_t id = vc_intern_add(&compiler->lexeme_ids, name, length + 1);
    if (id == compiler->lexemes.n) {
        vc_lexeme lexeme = {.lemma = vc_compiler_string(compiler, lemma, length),
                            .key = vc_lemma_key(lemma, kind == VC_KIND_VERB)};
        if (lexeme.lemma == VC_NO_ID || !VC_PUSH(compiler->lexemes, lexeme) ||
            (kind == VC_KIND_VERB &&
             !VC_PUSH(compiler->filed, (vc_filed_stem){vc_verb_key(lexeme.key), id})))
            return VC_NO_ID;
    }
    return id;
}

vc_status vc_compiler_form(vc_compiler *compiler, int aum, const char *text, size_t n_phonemes,
                           uint32_t value, vc_error *err) {
    if (n_phonemes == 0 || n_phonemes > VC_MAX_WORD)
        return VC_OK;
    for (size_t i = 0; i < n_phonemes; i++)
        if (vc_phoneme_code(text[i]) >= vc_phoneme_code('\''))
            return VC_OK;
    int ending = (aum == VC_AUM_ENDINGS ? vc_sandhi_suffix : vc_sandhi_ending)(compiler->sandhi,
                                                                               text, n_phonemes);
    if (ending < 0)
        return VC_OK;
    size_t n_endings;
    size_t n_body = n_phonemes - vc_sandhi_endings(compiler->sandhi, &n_endings)[ending].n_phonemes;
    return vc_sorter_add(compiler->sorters[aum], text, n_body, (unsigned)ending, value)
               ? VC_OK
               : vc_fail_memory(err);
}
