/* compiler.c - what all steps of the compiler call: adding a string, a lexeme, a stem or a form. */
#include "segmenter/compile/compiler.h"

#include "segmenter/compile/inflector.h"
#include "segmenter/layer/keys.h"

uint32_t vc_compiler_string(vc_compiler *compiler, const char *bytes, size_t n_bytes) {
    size_t offset = compiler->strings.n, end = offset + n_bytes + 1;
    if (end >= VC_NO_ID || !vc_index_reserve(&compiler->string_index))
        return VC_NO_ID;
    uint64_t hash = vc_hash(bytes, n_bytes);
    vc_index_slot *slot = NULL;
    while (vc_index_next(&compiler->string_index, hash, &slot)) {
        const char *known = compiler->strings.at + slot->row;
        if (n_bytes < offset - slot->row && memcmp(known, bytes, n_bytes) == 0 && !known[n_bytes])
            return slot->row;
    }
    if (!VC_RESIZE(compiler->strings, end))
        return VC_NO_ID;
    memcpy(compiler->strings.at + offset, bytes, n_bytes);
    compiler->strings.at[end - 1] = '\0';
    vc_index_fill(&compiler->string_index, slot, hash, (uint32_t)offset);
    return (uint32_t)offset;
}

/* Spellings of a lemma that differ only in their nasals are one lexeme. */
static size_t respell(const char *lemma, char out[VC_MAX_WORD]) {
    size_t length = strnlen(lemma, VC_MAX_WORD);
    memcpy(out, lemma, length);
    vc_spell_nasals(out, length);
    return length;
}

/* `name` is respelled. False if there is no such lexeme; *slot is then the one that it would fill.
 */
static bool find_lexeme(const vc_compiler *compiler, const char *name, size_t length, uint64_t hash,
                        unsigned kind, vc_index_slot **slot) {
    char known[VC_MAX_WORD];
    while (vc_index_next(&compiler->lexeme_index, hash, slot))
        if (compiler->kinds.at[(*slot)->row] == kind &&
            respell(compiler->strings.at + compiler->lexemes.at[(*slot)->row].lemma, known) ==
                length &&
            memcmp(known, name, length) == 0)
            return true;
    return false;
}

uint32_t vc_compiler_find_lexeme(const vc_compiler *compiler, const char *lemma, unsigned kind) {
    char name[VC_MAX_WORD];
    size_t length = respell(lemma, name);
    vc_index_slot *slot = NULL;
    return find_lexeme(compiler, name, length, vc_hash(name, length), kind, &slot) ? slot->row : 0;
}

uint32_t vc_compiler_lexeme(vc_compiler *compiler, const char *lemma, unsigned kind) {
    if (!vc_index_reserve(&compiler->lexeme_index))
        return VC_NO_ID;
    char name[VC_MAX_WORD];
    size_t length = respell(lemma, name);
    /* One hash serves all kinds, and is usually that of the lemma's string too. */
    uint64_t hash = vc_hash(name, length);
    vc_index_prefetch(&compiler->string_index, hash);
    vc_index_slot *slot = NULL;
    if (find_lexeme(compiler, name, length, hash, kind, &slot))
        return slot->row;
    uint32_t id = (uint32_t)compiler->lexemes.n;
    bool is_verb = (kind & ~(unsigned)VC_OF_RARE_ROOT) == VC_KIND_VERB;
    vc_lexeme lexeme = {.key = vc_lemma_key(lemma, is_verb),
                        .is_rare = (kind & VC_OF_RARE_ROOT) != 0};
    lexeme.lemma = vc_compiler_string(compiler, lemma, length);
    if (id >> VC_LEXEME_BITS || lexeme.lemma == VC_NO_ID || !VC_PUSH(compiler->lexemes, lexeme) ||
        !VC_PUSH(compiler->kinds, (uint8_t)kind) ||
        (kind == VC_KIND_VERB && !vc_compiler_stem(compiler, vc_verb_key(lexeme.key), id, 0)))
        return VC_NO_ID;
    vc_index_fill(&compiler->lexeme_index, slot, hash, id);
    return id;
}

bool vc_compiler_stem(vc_compiler *compiler, uint64_t key, uint32_t lexeme, unsigned homonym) {
    vc_stem_row row = {(uint32_t)key, {.lexeme = lexeme, .homonyms = homonym}};
    return VC_PUSH(compiler->filed, (vc_filed_stem){(uint32_t)(key >> 32), row});
}

vc_status vc_compiler_form(vc_compiler *compiler, int aum, const char *text, size_t n_phonemes,
                           uint32_t value, vc_error *err) {
    size_t n_body;
    unsigned ending =
        vc_ending_of(compiler->sandhi, text, n_phonemes, aum == VC_AUM_WORDS, &n_body);
    return ending == VC_NO_ENDING ||
                   vc_form_set_single(compiler->form_sets[aum], text, n_body, ending, value)
               ? VC_OK
               : vc_fail_memory(err);
}
