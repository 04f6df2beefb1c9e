#include "corpus/train/augmenter.h"

/* How often a sentence is written in each way: already split, with no spaces, and so on. */
enum {
    ONE_SPLIT_IN = 32,
    ONE_JOINED_IN = 24,
    ONE_IN_SYLLABLES_IN = 8, /* as in Devanagari: no space after a consonant or before avagraha */
    ONE_WITHOUT_AVAGRAHA_IN = 5,
    ONE_PLAIN_IN = 24
};

static bool one_in(vc_augmenter *augmenter, unsigned n) {
    return vc_random(&augmenter->random) % n == 0;
}

static void respace(vc_augmenter *augmenter, const char *text, size_t n_bytes) {
    bool is_joined = one_in(augmenter, ONE_JOINED_IN),
         is_in_syllables = one_in(augmenter, ONE_IN_SYLLABLES_IN);
    bool lacks_avagraha = one_in(augmenter, ONE_WITHOUT_AVAGRAHA_IN);
    for (size_t i = 0; i < n_bytes; i++) {
        bool is_dropped = text[i] == '\'' && lacks_avagraha;
        if (text[i] == ' ' && i > 0 && i + 1 < n_bytes) {
            bool is_after_consonant = vc_phoneme_code(text[i - 1]) >= vc_phoneme_code('k');
            is_dropped = is_joined || (text[i + 1] == '\'' ? lacks_avagraha || is_in_syllables
                                                           : is_in_syllables && is_after_consonant);
        }
        if (!is_dropped)
            vc_buffer_putc(&augmenter->text, text[i]);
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
static bool read_plain(vc_augmenter *augmenter, vc_tape *out) {
    vc_buffer_clear(&augmenter->plain);
    strip_diacritics(&augmenter->text, &augmenter->plain);
    if (vc_scan_text(&augmenter->scan, VC_SCHEME_PLAIN, vc_buffer_data(&augmenter->plain),
                     augmenter->plain.n_bytes, NULL) != VC_OK ||
        augmenter->scan.pieces.n != 1)
        return false;
    *out = augmenter->scan.pieces.at[0].tape;
    return true;
}

bool vc_augment(vc_augmenter *augmenter, const vc_folds *folds, const vc_gold_sentence *sentence,
                vc_tape *out) {
    vc_buffer_clear(&augmenter->text);
    if (one_in(augmenter, ONE_SPLIT_IN))
        for (size_t i = 0; i < sentence->n_words; i++)
            vc_buffer_printf(&augmenter->text, "%s ",
                             folds->rows.at[folds->words.at[sentence->first_word + i]].form);
    else
        respace(augmenter, folds->texts.bytes + sentence->text, sentence->n_bytes);
    if (augmenter->text.failed || !VC_RESIZE(augmenter->letters, augmenter->text.n_bytes + 1))
        return false;
    if (!one_in(augmenter, ONE_PLAIN_IN) || !read_plain(augmenter, out))
        *out = vc_tape_from_slp1(augmenter->text.bytes, augmenter->text.n_bytes,
                                 augmenter->letters.at);
    return !augmenter->plain.failed;
}

void vc_augmenter_release(vc_augmenter *augmenter) {
    vc_buffer_release(&augmenter->text);
    vc_buffer_release(&augmenter->plain);
    VC_VEC_FREE(augmenter->letters);
    vc_scan_release(&augmenter->scan);
}
