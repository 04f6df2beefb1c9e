#include "library/lexicons/filter.h"

vc_status vc_word_filter_read(vc_word_filter *search, const vc_options *options, vc_error *err) {
    const char *typed = options->search ? options->search : "";
    vc_scheme from;
    VC_TRY(vc_scheme_source(options->from, &from, err));
    if (vc_scan_words(&search->exact, from, typed, strlen(typed), NULL) != VC_OK)
        search->exact.pieces.n = 0;
    if (vc_scan_words(&search->plain, VC_SCHEME_PLAIN, typed, strlen(typed), NULL) != VC_OK)
        search->plain.pieces.n = 0;
    return VC_OK;
}

static const char *skip_gaps(const char *slp1) {
    return slp1 + strspn(slp1, " -{}");
}

/* An anusvāra and the nasal of the next letter's class stand for each other. */
static uint64_t readings_of(const char *slp1) {
    char nasal = vc_class_nasal(*skip_gaps(slp1 + 1));
    bool is_either = nasal && (*slp1 == 'M' || *slp1 == nasal);
    return vc_phoneme_bit(*slp1) | (is_either ? vc_phoneme_bit('M') | vc_phoneme_bit(nasal) : 0);
}

/* Two letters are taken as one phoneme wherever they can be, so the work is linear. */
static bool begins_with(const char *slp1, vc_tape tape) {
    for (size_t i = 0; i < tape.n_letters; slp1 = skip_gaps(slp1 + 1)) {
        uint64_t readings = *slp1 ? readings_of(slp1) : 0;
        const vc_letter *letter = &tape.letters[i];
        bool is_two = letter->phonemes & readings &&
                      letter[1].phonemes & vc_phoneme_bit(*skip_gaps(slp1 + 1));
        if (letter->with_next & readings && !is_two)
            i += 2;
        else if (letter->phonemes & readings)
            i++;
        else
            return false;
    }
    return true;
}

static bool holds(const char *slp1, const vc_scan *scan) {
    if (scan->pieces.n != 1 || !vc_stretch_is_run(scan->pieces.at))
        return false;
    for (; *(slp1 = skip_gaps(slp1)); slp1++)
        if (begins_with(slp1, scan->pieces.at->tape))
            return true;
    return false;
}

bool vc_word_filter_finds(const vc_word_filter *search, const char *slp1) {
    return holds(slp1, &search->exact) || holds(slp1, &search->plain);
}

void vc_word_filter_release(vc_word_filter *search) {
    vc_scan_release(&search->exact);
    vc_scan_release(&search->plain);
}
