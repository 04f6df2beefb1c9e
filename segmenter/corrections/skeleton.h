/* skeleton.h - what is left of a text in every script, spelling and spacing.
 *
 * A skeleton has no spaces, lengths, aspiration or voicing, one nasal and one sibilant, and no
 * letter twice in a row. So all the ways to write one text have the same skeleton, even Tamil
 * script and text with no diacritics. Different texts may share one too: it only says where to
 * look. */
#ifndef VC_SEGMENTER_CORRECTIONS_SKELETON_H
#define VC_SEGMENTER_CORRECTIONS_SKELETON_H

#include "text/phoneme.h"

enum { VC_MOST_SKELETON_LETTERS = 2 }; /* that one phoneme leaves */

/* Appends what a phoneme leaves to the `n` letters in `skeleton`, and gives their new number. Any
 * other byte leaves nothing. */
static inline size_t vc_skeleton_add(char *skeleton, size_t n, char phoneme) {
    /*                               aAiIuUfFxXeEoOMHkKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzshL'. */
    static const char letters[64] = "aaiiuurrlleioun kkkknccccnttttnttttnppppnyrlpsss l  ";
    char letter = letters[vc_phoneme_code(phoneme)];
    if ((phoneme == 'E' || phoneme == 'O') && (n == 0 || skeleton[n - 1] != 'a'))
        skeleton[n++] = 'a';
    if (letter > ' ' && (n == 0 || skeleton[n - 1] != letter))
        skeleton[n++] = letter;
    return n;
}

#endif
