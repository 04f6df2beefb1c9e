/* alphabet.c - reads a table of data/schemes/ into a trie of spellings and their inverse.
 *
 * Invariant: what is written reads back. Two letters whose spellings would run together into a
 * third (a and i, k and h) are found here, so that the writer can part them. */
#include "text/alphabet.h"

#include "base/table.h"
#include "text/once.h"
#include <stdio.h>
#include <unicode/utf8.h>

enum { KIND, PHONEMES, SPELLINGS, ALSO };

static const char *const glyph_kinds[] = {
    [VC_GLYPH_LETTER] = "letter", [VC_GLYPH_CONSONANT] = "consonant",
    [VC_GLYPH_LIQUID] = "liquid", [VC_GLYPH_HIATUS] = "hiatus",
    [VC_GLYPH_OM] = "om",         [VC_GLYPH_SIGN] = "sign",
    [VC_GLYPH_VIRAMA] = "virama", [VC_GLYPH_BREAK] = "break",
    [VC_GLYPH_SILENT] = "silent",
};

/* Takes the next of the spellings that spaces part. */
static vc_status take_spelling(const char **list, vc_spelling *out, vc_error *err) {
    size_t n_bytes = strcspn(*list, " ");
    if (n_bytes == 0 || n_bytes > sizeof out->bytes)
        return vc_fail(err, VC_ERR_FORMAT, "expected a spelling of 1 to %zu bytes",
                       sizeof out->bytes);
    *out = (vc_spelling){.n_bytes = (uint8_t)n_bytes};
    memcpy(out->bytes, *list, n_bytes);
    *list += n_bytes + strspn(*list + n_bytes, " ");
    return VC_OK;
}

/* Takes the next of the sets of phonemes that spaces part; it may be empty. */
static vc_status take_phonemes(const char **list, uint64_t *set, vc_error *err) {
    for (; **list && **list != ' '; ++*list) {
        if (vc_phoneme_code(**list) >= VC_PAUSE)
            return vc_fail(err, VC_ERR_FORMAT, "\"%s\" is not SLP1", *list);
        *set |= vc_phoneme_bit(**list);
    }
    *list += strspn(*list, " ");
    return VC_OK;
}

static vc_status add_spelling(vc_alphabet *alphabet, vc_spelling *spelling, vc_error *err) {
    uint32_t node = 0;
    for (int32_t i = 0; i < spelling->n_bytes;) {
        int32_t start = i;
        UChar32 code;
        U8_NEXT(spelling->bytes, i, spelling->n_bytes, code);
        if (code <= 0 || alphabet->n_arcs >= VC_COUNT(alphabet->arcs) / 2)
            return vc_fail(err, VC_ERR_FORMAT, "too many spellings, or one is not UTF-8");
        if (node)
            alphabet->arcs[node - 1].goes_on = true;
        uint32_t key = vc_arc_key(node, (uint32_t)code);
        node = vc_arc_slot(alphabet, key) + 1;
        alphabet->n_arcs += alphabet->arcs[node - 1].key == 0;
        alphabet->arcs[node - 1].key = key;
        spelling->n_tail = vc_is_superscript((uint32_t)code) ? (uint8_t)(i - start) : 0;
    }
    if (!alphabet->arcs[node - 1].glyph)
        alphabet->arcs[node - 1].glyph = (uint8_t)alphabet->n_glyphs;
    return VC_OK;
}

/* Where the writer looks for this glyph; NULL if it is only read. */
static vc_spelling *written_at(vc_alphabet *alphabet, const vc_glyph *glyph) {
    uint8_t symbol = (uint8_t)glyph->symbols[0];
    switch (glyph->kind) {
    case VC_GLYPH_OM:
        return &alphabet->om;
    case VC_GLYPH_VIRAMA:
        return &alphabet->virama;
    case VC_GLYPH_BREAK:
        return &alphabet->separator;
    case VC_GLYPH_SILENT:
        return NULL;
    case VC_GLYPH_SIGN:
        return &alphabet->signs[symbol];
    case VC_GLYPH_HIATUS:
        return &alphabet->hiatus[symbol];
    default:
        return glyph->symbols[1] ? NULL : &alphabet->letters[symbol];
    }
}

static vc_status add_glyph(vc_alphabet *alphabet, vc_glyph_kind kind, const vc_row *row,
                           vc_error *err) {
    const char *symbols = row->cells[PHONEMES], *also = row->cells[ALSO];
    if (alphabet->n_glyphs == VC_MAX_GLYPHS)
        return vc_fail(err, VC_ERR_FORMAT, "more than %d rows", VC_MAX_GLYPHS);
    if (strlen(symbols) > VC_MAX_SYMBOLS || (kind <= VC_GLYPH_SIGN && !symbols[0]))
        return vc_fail(err, VC_ERR_FORMAT, "expected one or two phonemes");
    vc_glyph *glyph = &alphabet->glyphs[alphabet->n_glyphs++];
    glyph->kind = (uint8_t)kind;
    for (size_t i = 0; symbols[i]; i++) {
        const char *literal = (char[]){vc_symbol_phoneme(symbols[i]), '\0'};
        VC_TRY(take_phonemes(&literal, &glyph->phonemes[i], err));
        VC_TRY(take_phonemes(&also, &glyph->phonemes[i], err));
        glyph->symbols[i] = symbols[i];
    }
    vc_spelling *written = written_at(alphabet, glyph);
    const char *list = row->cells[SPELLINGS];
    do {
        vc_spelling spelling;
        VC_TRY(take_spelling(&list, &spelling, err));
        VC_TRY(add_spelling(alphabet, &spelling, err));
        if (written && written->n_bytes == 0)
            *written = spelling;
    } while (*list);
    return VC_OK;
}

static vc_status add_pair(vc_alphabet *alphabet, const vc_row *row, vc_error *err) {
    const char *letters = row->cells[PHONEMES], *also = row->cells[ALSO];
    if (alphabet->n_pairs == VC_MAX_PAIRS || strlen(letters) != 2)
        return vc_fail(err, VC_ERR_FORMAT, "expected at most %d pairs, each of two phonemes",
                       VC_MAX_PAIRS);
    vc_pair *pair = &alphabet->pairs[alphabet->n_pairs++];
    *pair = (vc_pair){letters[0], letters[1], 0};
    alphabet->pair_starts |= vc_phoneme_bit(letters[0]);
    return take_phonemes(&also, &pair->phonemes, err);
}

static vc_status add_row(void *context, const vc_row *row, vc_error *err) {
    vc_alphabet *alphabet = context;
    const char *kind = row->cells[KIND], *list = row->cells[SPELLINGS];
    for (size_t i = 0; i < VC_COUNT(glyph_kinds); i++)
        if (strcmp(kind, glyph_kinds[i]) == 0)
            return add_glyph(alphabet, (vc_glyph_kind)i, row, err);
    if (strcmp(kind, "pair") == 0)
        return add_pair(alphabet, row, err);
    if (strcmp(kind, "danda") == 0 || strcmp(kind, "double-danda") == 0)
        return take_spelling(&list, &alphabet->dandas[strcmp(kind, "danda") != 0], err);
    if (strcmp(kind, "digits") == 0) {
        for (size_t i = 0; i < VC_COUNT(alphabet->digits); i++)
            VC_TRY(take_spelling(&list, &alphabet->digits[i], err));
        return VC_OK;
    }
    if (strcmp(kind, "caseless") != 0)
        return vc_fail(err, VC_ERR_FORMAT, "there is no kind \"%s\"", kind);
    alphabet->caseless = true;
    return VC_OK;
}

/* Follows a spelling from `node`, which becomes 0 if the trie ends. True if it goes any way. */
static bool follow(const vc_alphabet *alphabet, const vc_spelling *spelling, uint32_t *node) {
    bool passed = false;
    for (int32_t i = 0; i < spelling->n_bytes;) {
        UChar32 code;
        U8_NEXT(spelling->bytes, i, spelling->n_bytes, code);
        uint32_t slot = vc_arc_slot(alphabet, vc_arc_key(*node, (uint32_t)code));
        passed |= alphabet->arcs[slot].key != 0;
        *node = alphabet->arcs[slot].goes_on ? slot + 1 : 0;
        if (!*node)
            break;
    }
    return passed;
}

static void find_merges(vc_alphabet *alphabet) {
    for (unsigned first = 0; first < VC_PAUSE; first++) {
        uint32_t after_first = 0;
        follow(alphabet, &alphabet->letters[(uint8_t)VC_PHONEMES[first]], &after_first);
        for (unsigned second = 0; after_first && second < VC_PAUSE; second++) {
            uint32_t node = after_first;
            if (follow(alphabet, &alphabet->letters[(uint8_t)VC_PHONEMES[second]], &node))
                alphabet->merges[first] |= (uint64_t)1 << second;
        }
    }
}

static vc_alphabet alphabets[VC_N_SCHEMES];

static vc_status fill(void *table, vc_error *err) {
    vc_alphabet *alphabet = table;
    vc_scheme scheme = (vc_scheme)(alphabet - alphabets);
    memset(alphabet, 0, sizeof *alphabet);
    alphabet->scheme = scheme;
    alphabet->indic = vc_scheme_is_indic(scheme);
    char name[40];
    snprintf(name, sizeof name, "schemes/%s.tsv", vc_scheme_name(scheme));
    VC_TRY(vc_table_read(name, add_row, alphabet, err));
    for (const char *symbol = "~ZV"; *symbol; symbol++)
        if (alphabet->letters[(uint8_t)*symbol].n_bytes == 0)
            alphabet->letters[(uint8_t)*symbol] =
                alphabet->letters[(uint8_t)vc_symbol_phoneme(*symbol)];
    if (!alphabet->indic)
        find_merges(alphabet);
    return VC_OK;
}

vc_status vc_alphabet_get(vc_scheme scheme, const vc_alphabet **out, vc_error *err) {
    static atomic_bool filled[VC_N_SCHEMES];
    *out = &alphabets[scheme];
    return vc_once(&filled[scheme], fill, &alphabets[scheme], err);
}
