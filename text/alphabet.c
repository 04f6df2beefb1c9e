/* alphabet.c - reads a table of data/schemes/ into a trie of spellings and their inverse.
 *
 * Invariant: what is written reads back. Two letters whose spellings would run together into a
 * third (a and i, k and h) are found here, so that the writer can part them. */
#include "text/alphabet.h"

#include "base/table.h"
#include "text/once.h"
#include <stdio.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum { KIND, PHONEMES, SPELLINGS, ALSO, READ, AFTER, BEFORE };

static const char *const glyph_kinds[] = {
    [VC_GLYPH_LETTER] = "letter",
    [VC_GLYPH_CONSONANT] = "consonant",
    [VC_GLYPH_LIQUID] = "liquid",
    [VC_GLYPH_HIATUS] = "hiatus",
    [VC_GLYPH_OM] = "om",
    [VC_GLYPH_SIGN] = "sign",
    [VC_GLYPH_VIRAMA] = "virama",
    [VC_GLYPH_BREAK] = "break",
    [VC_GLYPH_SILENT] = "silent",
    [VC_GLYPH_ESCAPE] = "escape",
    [VC_GLYPH_VERBATIM] = "verbatim",
    [VC_GLYPH_COMMAND] = "command",
};

static const char *const places[] = {
    [VC_PLACE_ANY] = "",
    [VC_PLACE_ALONE] = "alone",
    [VC_PLACE_AFTER_VOWEL] = "after-vowel",
    [VC_PLACE_BETWEEN_VOWELS] = "between-vowels",
    [VC_PLACE_BEFORE_LETTER] = "before-letter",
    [VC_PLACE_BEFORE_PUNCTUATION] = "before-punctuation",
    [VC_PLACE_UNSPACED] = "unspaced",
    [VC_PLACE_UNBROKEN] = "unbroken",
    [VC_PLACE_CAPITAL] = "capital",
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

/* Takes the next set of a context. An empty one allows any phoneme, ! all but those that follow it,
 * and a full stop is the edge of the word. */
static vc_status take_neighbours(const char **list, uint64_t *set, vc_error *err) {
    bool inverted = **list == '!' || **list == '\0';
    *list += **list == '!';
    *set = **list == '.' ? vc_phoneme_bit(*(*list)++) : 0;
    VC_TRY(take_phonemes(list, set, err));
    *set = inverted ? ~*set : *set;
    return VC_OK;
}

/* Makes `spelling` read as the last glyph, unless an earlier row has it. */
static vc_status add_spelling(vc_alphabet *alphabet, vc_spelling *spelling, vc_error *err) {
    const vc_glyph *glyph = &alphabet->glyphs[alphabet->n_glyphs - 1];
    uint32_t node = 0;
    for (int32_t i = 0; i < spelling->n_bytes;) {
        int32_t start = i;
        UChar32 code;
        U8_NEXT(spelling->bytes, i, spelling->n_bytes, code);
        if (code <= 0 || alphabet->n_arcs >= VC_COUNT(alphabet->arcs) / 2)
            return vc_fail(err, VC_ERR_FORMAT, "too many spellings, or one is not UTF-8");
        if (glyph->place == VC_PLACE_CAPITAL) /* the text has been folded too */
            code = u_tolower(code);
        if (node)
            alphabet->arcs[node - 1].goes_on = true;
        uint32_t key = vc_arc_key(node, (uint32_t)code);
        node = vc_arc_slot(alphabet, key) + 1;
        alphabet->n_arcs += alphabet->arcs[node - 1].key == 0;
        alphabet->arcs[node - 1].key = key;
        spelling->n_tail = vc_is_superscript((uint32_t)code) ? (uint8_t)(i - start) : 0;
    }
    vc_arc *arc = &alphabet->arcs[node - 1];
    uint8_t *index = glyph->place == VC_PLACE_ANY ? &arc->glyph : &arc->placed;
    if (!*index)
        *index = (uint8_t)alphabet->n_glyphs;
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
    case VC_GLYPH_SIGN:
        return glyph->variant ? &alphabet->variant_signs[symbol] : &alphabet->signs[symbol];
    case VC_GLYPH_HIATUS:
        return &alphabet->hiatus[symbol];
    default:
        if (!symbol || glyph->symbols[1] || glyph->place == VC_PLACE_CAPITAL)
            return NULL;
        return glyph->variant ? &alphabet->variant_letters[symbol] : &alphabet->letters[symbol];
    }
}

/* Adds a glyph with no symbols, as the column `read` limits it. */
static vc_status new_glyph(vc_alphabet *alphabet, vc_glyph_kind kind, const vc_row *row,
                           vc_glyph **out, vc_error *err) {
    if (alphabet->n_glyphs == VC_MAX_GLYPHS)
        return vc_fail(err, VC_ERR_FORMAT, "more than %d rows", VC_MAX_GLYPHS);
    vc_glyph *glyph = *out = &alphabet->glyphs[alphabet->n_glyphs++];
    glyph->kind = (uint8_t)kind;
    glyph->rare = strcmp(row->cells[READ], "rarely") == 0;
    if (glyph->rare)
        return VC_OK;
    for (; glyph->place < VC_COUNT(places); glyph->place++)
        if (strcmp(row->cells[READ], places[glyph->place]) == 0)
            return VC_OK;
    return vc_fail(err, VC_ERR_FORMAT, "there is no place \"%s\"", row->cells[READ]);
}

/* *out is where the context's spelling goes. */
static vc_status add_context(vc_alphabet *alphabet, const vc_glyph *glyph, const vc_row *row,
                             vc_spelling **out, vc_error *err) {
    if (alphabet->n_contexts == VC_MAX_CONTEXTS || glyph->kind > VC_GLYPH_CONSONANT)
        return vc_fail(err, VC_ERR_FORMAT, "only %d letters or consonants may have a context",
                       VC_MAX_CONTEXTS);
    vc_context *context = &alphabet->contexts[alphabet->n_contexts++];
    const char *after = row->cells[AFTER], *before = row->cells[BEFORE];
    memcpy(context->symbols, glyph->symbols, sizeof context->symbols);
    context->consonant = glyph->kind == VC_GLYPH_CONSONANT;
    alphabet->context_starts |= vc_phoneme_bit(glyph->symbols[0]);
    *out = &context->spelling;
    VC_TRY(take_neighbours(&after, &context->after, err));
    VC_TRY(take_neighbours(&before, &context->before[0], err));
    return take_neighbours(&before, &context->before[1], err);
}

static vc_status add_glyph(vc_alphabet *alphabet, vc_glyph_kind kind, const vc_row *row,
                           vc_error *err) {
    const char *symbols = row->cells[PHONEMES], *also = row->cells[ALSO];
    size_t n_symbols = strcspn(symbols, "*");
    if (n_symbols > VC_MAX_SYMBOLS || (kind <= VC_GLYPH_SIGN && n_symbols == 0))
        return vc_fail(err, VC_ERR_FORMAT, "expected 1 to %d phonemes", VC_MAX_SYMBOLS);
    vc_glyph *glyph;
    VC_TRY(new_glyph(alphabet, kind, row, &glyph, err));
    glyph->variant = symbols[n_symbols] == '*';
    alphabet->has_rare |= !alphabet->indic && (glyph->rare || glyph->variant);
    for (size_t i = 0; i < n_symbols; i++) {
        const char *literal = (char[]){vc_symbol_phoneme(symbols[i]), '\0'};
        VC_TRY(take_phonemes(&literal, &glyph->phonemes[i], err));
        VC_TRY(take_phonemes(&also, &glyph->phonemes[i], err));
        glyph->symbols[i] = symbols[i];
    }
    vc_spelling *written = written_at(alphabet, glyph);
    if (row->cells[AFTER][0] || row->cells[BEFORE][0])
        VC_TRY(add_context(alphabet, glyph, row, &written, err));
    const char *list = row->cells[SPELLINGS];
    do {
        vc_spelling spelling;
        VC_TRY(take_spelling(&list, &spelling, err));
        /* A nukta never reaches the trie: it is part of its consonant's character. */
        if (!glyph->variant || kind != VC_GLYPH_CONSONANT)
            VC_TRY(add_spelling(alphabet, &spelling, err));
        if (written && written->n_bytes == 0)
            *written = spelling;
    } while (*list);
    return VC_OK;
}

/* A combining mark, which the table shows on a dotted circle, is part of its letter's character.
 * An accent that is a character of its own is read as a silent glyph. */
static vc_status add_accent(vc_alphabet *alphabet, const vc_row *row, vc_error *err) {
    static const char circle[] = "◌";
    const char *name = row->cells[PHONEMES], *list = row->cells[SPELLINGS];
    vc_glyph *glyph = NULL;
    do {
        vc_accent *accent = &alphabet->accents[alphabet->n_accents];
        if (alphabet->n_accents++ == VC_MAX_ACCENTS || strlen(name) >= sizeof accent->name)
            return vc_fail(err, VC_ERR_FORMAT, "too many accents, or a name is too long");
        memcpy(accent->name, name, strlen(name));
        bool combining = strncmp(list, circle, sizeof circle - 1) == 0;
        list += combining ? sizeof circle - 1 : 0;
        VC_TRY(take_spelling(&list, &accent->spelling, err));
        if (combining)
            continue;
        if (!glyph)
            VC_TRY(new_glyph(alphabet, VC_GLYPH_SILENT, row, &glyph, err));
        VC_TRY(add_spelling(alphabet, &accent->spelling, err));
        alphabet->has_ascii_accents |= (uint8_t)accent->spelling.bytes[0] < VC_N_ASCII;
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
    if (strcmp(kind, "accent") == 0)
        return add_accent(alphabet, row, err);
    if (strcmp(kind, "danda") == 0) {
        VC_TRY(take_spelling(&list, &alphabet->dandas[0], err));
        alphabet->second_danda = *list;
        return VC_OK;
    }
    if (strcmp(kind, "double-danda") == 0)
        return take_spelling(&list, &alphabet->dandas[1], err);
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

vc_followed vc_alphabet_follow(const vc_alphabet *alphabet, const vc_spelling *spelling,
                               uint32_t *node) {
    vc_followed found = VC_FOLLOWED_NONE;
    for (int32_t i = 0; i < spelling->n_bytes;) {
        UChar32 code;
        U8_NEXT(spelling->bytes, i, spelling->n_bytes, code);
        uint32_t slot = vc_arc_slot(alphabet, vc_arc_key(*node, (uint32_t)code));
        const vc_arc *arc = &alphabet->arcs[slot];
        if (arc->key && found != VC_FOLLOWED_GLYPH)
            found = arc->glyph ? VC_FOLLOWED_GLYPH : VC_FOLLOWED_PART;
        *node = arc->goes_on ? slot + 1 : 0;
        if (!*node)
            break;
    }
    return found;
}

static void find_merges(vc_alphabet *alphabet) {
    for (unsigned first = 0; first < VC_PAUSE; first++) {
        uint32_t after_first = 0;
        vc_alphabet_follow(alphabet, &alphabet->letters[(uint8_t)VC_PHONEMES[first]], &after_first);
        for (unsigned second = 0; after_first && second < VC_PAUSE; second++) {
            const vc_spelling *spelling = &alphabet->letters[(uint8_t)VC_PHONEMES[second]];
            uint32_t node = after_first;
            if (vc_alphabet_follow(alphabet, spelling, &node) != VC_FOLLOWED_NONE)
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
    VC_TRY(vc_table_read(alphabet->indic ? "schemes/all-indic.tsv" : "schemes/all-latin.tsv",
                         add_row, alphabet, err));
    VC_TRY(vc_table_read("schemes/all.tsv", add_row, alphabet, err));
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
