#include "corpus/train/augmenter.h"

enum {
    ONE_SPLIT_IN = 32,
    ONE_JOINED_IN = 24,
    ONE_IN_SYLLABLES_IN = 8, /* as in Devanagari: no space after a consonant or before avagraha */
    ONE_WITHOUT_AVAGRAHA_IN = 5,
    ONE_PLAIN_IN = 24
};

static bool one_in(vc_scribe *scribe, unsigned n) {
    return vc_random(&scribe->random) % n == 0;
}

static void respace(vc_scribe *scribe, const char *text, size_t n_bytes) {
    bool is_joined = one_in(scribe, ONE_JOINED_IN),
         is_in_syllables = one_in(scribe, ONE_IN_SYLLABLES_IN);
    bool lacks_avagraha = one_in(scribe, ONE_WITHOUT_AVAGRAHA_IN);
    for (size_t i = 0; i < n_bytes; i++) {
        bool is_dropped = text[i] == '\'' && lacks_avagraha;
        if (text[i] == ' ' && i > 0 && i + 1 < n_bytes) {
            bool is_after_consonant = vc_phoneme_code(text[i - 1]) >= vc_phoneme_code('k');
            is_dropped = is_joined || (text[i + 1] == '\'' ? lacks_avagraha || is_in_syllables
                                                           : is_in_syllables && is_after_consonant);
        }
        if (!is_dropped)
            vc_buffer_putc(&scribe->text, text[i]);
    }
}

static void strip_diacritics(const vc_buffer *slp1, vc_buffer *out) {
    static const char letters[VC_N_PHONEMES][3] = {
        "a",  "a",  "i", "i",  "u",  "u", "r",  "r", "l",  "l",  "e", "ai", "o",
        "au", "m",  "h", "k",  "kh", "g", "gh", "n", "c",  "ch", "j", "jh", "n",
        "t",  "th", "d", "dh", "n",  "t", "th", "d", "dh", "n",  "p", "ph", "b",
        "bh", "m",  "y", "r",  "l",  "v", "s",  "s", "s",  "h",  "l", "'",  " "};
    for (size_t i = 0; i < slp1->n_bytes; i++) {
        unsigned code = vc_phoneme_code(slp1->bytes[i]);
        vc_buffer_puts(out, letters[code < VC_PAUSE ? code : VC_PAUSE]);
    }
}

/* False if the reader does not take it for one run of Sanskrit. */
static bool read_plain(vc_scribe *scribe, vc_tape *out) {
    vc_buffer_clear(&scribe->plain);
    strip_diacritics(&scribe->text, &scribe->plain);
    if (vc_scan_text(&scribe->scan, VC_SCHEME_PLAIN, vc_buffer_data(&scribe->plain),
                     scribe->plain.n_bytes, NULL) != VC_OK ||
        scribe->scan.pieces.n != 1)
        return false;
    *out = scribe->scan.pieces.at[0].tape;
    return true;
}

bool vc_scribe_write(vc_scribe *scribe, const vc_folds *folds, const vc_gold_sentence *sentence,
                     vc_tape *out) {
    vc_buffer_clear(&scribe->text);
    if (one_in(scribe, ONE_SPLIT_IN))
        for (size_t i = 0; i < sentence->n_words; i++)
            vc_buffer_printf(&scribe->text, "%s ",
                             folds->rows.at[folds->words.at[sentence->first_word + i]].form);
    else
        respace(scribe, folds->texts.bytes + sentence->text, sentence->n_bytes);
    if (scribe->text.failed || !VC_RESIZE(scribe->letters, scribe->text.n_bytes + 1))
        return false;
    if (!one_in(scribe, ONE_PLAIN_IN) || !read_plain(scribe, out))
        *out = vc_tape_from_slp1(scribe->text.bytes, scribe->text.n_bytes, scribe->letters.at);
    return !scribe->plain.failed;
}

void vc_scribe_release(vc_scribe *scribe) {
    vc_buffer_release(&scribe->text);
    vc_buffer_release(&scribe->plain);
    VC_VEC_FREE(scribe->letters);
    vc_scan_release(&scribe->scan);
}
