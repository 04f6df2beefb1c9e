#include "corpus/import/dcs/dictionary.h"

#include <strings.h>

enum { MAX_MEANINGS = 3 }; /* in a gloss */

/* Mis-encoded letters are bytes that are not UTF-8, or lie in U+FF00 to U+FFFF. */
static bool is_legible(vc_slice text) {
    for (size_t i = 0; i + 1 < text.n_bytes; i++)
        if ((uint8_t)text.bytes[i] == 0xEF && (uint8_t)text.bytes[i + 1] >= 0xBC)
            return false;
    return vc_slice_valid(text) == text.n_bytes;
}

static vc_slice trim(vc_slice text) {
    while (text.n_bytes > 0 && *text.bytes == ' ')
        text = (vc_slice){text.bytes + 1, text.n_bytes - 1};
    while (text.n_bytes > 0 && strchr(" \r", text.bytes[text.n_bytes - 1]))
        text.n_bytes--;
    return text;
}

static uint32_t intern_gloss(vc_treebank *bank, vc_slice meanings) {
    vc_buffer *gloss = &bank->raw;
    vc_buffer_truncate(gloss, 0);
    for (size_t n_taken = 0; n_taken < MAX_MEANINGS && meanings.n_bytes > 0;) {
        vc_slice meaning = trim(vc_slice_take(&meanings, ';'));
        if (meaning.n_bytes == 0 || !is_legible(meaning))
            continue;
        vc_buffer_puts(gloss, n_taken++ ? "; " : "");
        vc_buffer_append(gloss, meaning.bytes, meaning.n_bytes);
    }
    if (gloss->failed)
        return VC_NO_ID;
    return vc_intern_add(&bank->strings, gloss->n_bytes ? gloss->bytes : "", gloss->n_bytes);
}

/* ---- Grammar ---- */

/* Appends 10Ā for "10. Ā.", or denP for "Denom. P.". False if the value is no class and voice. */
static bool write_verb_class(vc_slice value, vc_buffer *out) {
    vc_slice class = trim(vc_slice_take(&value, '.')), voice = trim(vc_slice_take(&value, '.'));
    bool is_denominative = class.n_bytes == 5 && strncasecmp(class.bytes, "denom", 5) == 0;
    bool is_number = vc_slice_is(class, "10") ||
                     (class.n_bytes == 1 && *class.bytes >= '1' && *class.bytes <= '9');
    if (!is_denominative && !is_number)
        return false;
    vc_buffer_append(out, is_number ? class.bytes : "den", is_number ? class.n_bytes : 3);
    vc_buffer_append(out, voice.bytes, voice.n_bytes);
    return vc_slice_is(voice, "P") || vc_slice_is(voice, "Ā") || vc_slice_is(voice, "U");
}

static bool write_verb_classes(vc_slice cell, vc_buffer *out) {
    while (cell.n_bytes > 0) {
        vc_buffer_puts(out, out->n_bytes ? "," : "");
        if (!write_verb_class(vc_slice_take(&cell, ','), out))
            return false;
    }
    return out->n_bytes > 0;
}

/* Appends m,n for "mn". A word of all three genders is an adjective. */
static bool write_word_classes(vc_slice cell, vc_buffer *out) {
    static const char *const others[] = {"adj", "ind", "pron", "num"};
    for (size_t i = 0; i < VC_COUNT(others); i++)
        if (vc_slice_is(cell, others[i]))
            vc_buffer_puts(out, others[i]);
    size_t n_genders = 0;
    for (const char *gender = "mfn"; *gender; gender++)
        n_genders += cell.n_bytes > 0 && memchr(cell.bytes, *gender, cell.n_bytes);
    if (n_genders != cell.n_bytes)
        return out->n_bytes > 0;
    for (size_t i = 0; n_genders < 3 && i < n_genders; i++)
        vc_buffer_printf(out, "%s%c", i ? "," : "", cell.bytes[i]);
    vc_buffer_puts(out, n_genders == 3 ? "adj" : "");
    return out->n_bytes > 0;
}

/* The dictionary lists the syllables of mantras (haḥ, aṃ) as indeclinables. They would fit anywhere
 * in a text. The real words of one syllable are all in the corpus. */
static bool is_mantra_syllable(const char *lemma, vc_slice grammar) {
    size_t n_vowels = 0;
    for (; *lemma; lemma++)
        n_vowels += vc_is_vowel(*lemma);
    return n_vowels < 2 && vc_slice_is(grammar, "ind");
}

/* Sets the row's `grammar` and `is_verb`. The first is VC_NO_ID if memory ran out. */
static void read_grammar(vc_treebank *bank, const char *lemma, vc_slice cell,
                         vc_dcs_headword *row) {
    vc_buffer *grammar = &bank->raw;
    vc_buffer_truncate(grammar, 0);
    row->is_verb = write_verb_classes(cell, grammar);
    if (!row->is_verb) {
        vc_buffer_truncate(grammar, 0);
        if (!is_mantra_syllable(lemma, cell))
            write_word_classes(cell, grammar);
    }
    row->grammar = grammar->failed
                       ? VC_NO_ID
                       : vc_intern_add(&bank->strings, vc_buffer_data(grammar), grammar->n_bytes);
}

/* ---- Rows ---- */

static vc_status read_headword(vc_dictionary *dictionary, vc_treebank *bank, vc_slice line,
                               vc_error *err) {
    char lemma[VC_MAX_WORD + 1];
    vc_dcs_headword row;
    vc_slice number = vc_slice_take(&line, '\t');
    vc_treebank_spell_word(bank, vc_slice_take(&line, '\t'), lemma);
    read_grammar(bank, lemma, trim(vc_slice_take(&line, '\t')), &row);
    row.has_preverbs = trim(vc_slice_take(&line, '\t')).n_bytes > 0;
    row.lemma = vc_intern_add(&bank->strings, lemma, strlen(lemma));
    row.number = vc_intern_add(&bank->strings, number.bytes, number.n_bytes);
    row.gloss = intern_gloss(bank, vc_slice_take(&line, '\t'));
    if (row.lemma == VC_NO_ID || row.number == VC_NO_ID || row.grammar == VC_NO_ID ||
        row.gloss == VC_NO_ID || (*lemma && !VC_PUSH(dictionary->rows, row)))
        return vc_fail_memory(err);
    dictionary->n_skipped += !*lemma || !*vc_treebank_string(bank, row.grammar);
    return VC_OK;
}

vc_status vc_dictionary_read(vc_dictionary *dictionary, vc_treebank *bank, const vc_file *file,
                             vc_error *err) {
    size_t n_mark = file->n_bytes >= 3 && memcmp(file->bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    vc_slice rest = {file->bytes + n_mark, file->n_bytes - n_mark};
    if (!vc_slice_is(trim(vc_slice_take(&rest, '\n')), "id\tword\tgrammar\tpreverbs\tmeanings")) {
        vc_error_set(
            err, VC_ERR_INPUT,
            "%s:1: expected the header id, word, grammar, preverbs, meanings, parted by tabs",
            file->name);
        vc_error_place(err, 1, 0, 0, NULL);
        return VC_ERR_INPUT;
    }
    while (rest.n_bytes > 0) {
        vc_slice line = vc_slice_take(&rest, '\n');
        if (trim(line).n_bytes > 0)
            VC_TRY(read_headword(dictionary, bank, line, err));
    }
    return VC_OK;
}
