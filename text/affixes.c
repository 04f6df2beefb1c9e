#include "text/affixes.h"

#include "base/intern.h"
#include "base/table.h"
#include "text/once.h"
#include <string.h>

enum { MAX_AFFIX = 8 }; /* phonemes */

/* Each key is the first letter of its kind, and then the affix in SLP1. */
static vc_status add_row(void *affixes, const vc_row *row, vc_error *err) {
    const char *kind = row->cells[0];
    if (strcmp(kind, "prefix") != 0 && strcmp(kind, "ending") != 0)
        return vc_fail(err, VC_ERR_FORMAT, "there is no kind \"%s\"", kind);
    for (const char *part = row->cells[1]; *part; part += strspn(part, " ")) {
        char iast[4 * MAX_AFFIX] = "", key[MAX_AFFIX + 2] = {*kind};
        size_t n_bytes = strcspn(part, " ");
        if (n_bytes >= sizeof iast ||
            !vc_from_iast(memcpy(iast, part, n_bytes), key + 1, sizeof key - 1))
            return vc_fail(err, VC_ERR_FORMAT, "expected IAST of at most %d phonemes", MAX_AFFIX);
        if (vc_intern_add(affixes, key, strlen(key)) == VC_NO_ID)
            return vc_fail_memory(err);
        part += n_bytes;
    }
    return VC_OK;
}

static vc_status fill(void *affixes, vc_error *err) {
    return vc_table_read("schemes/affixes.tsv", add_row, affixes, err);
}

static bool is_listed(const vc_intern *affixes, char kind, const vc_letter *part, size_t length) {
    char key[MAX_AFFIX + 1] = {kind};
    if (length > MAX_AFFIX)
        return false;
    for (size_t i = 0; i < length; i++)
        key[i + 1] = part[i].phoneme;
    return vc_intern_find(affixes, key, length + 1) != VC_NO_ID;
}

/* The vowels of one quality, short and long, by their rank in VC_PHONEMES. */
enum { A, I, U, R, L, E, O };

static unsigned quality(char vowel) {
    return vc_phoneme_code(vowel) / 2;
}

/* Like vowels become one long vowel (6.1.101), and a joins any other in guṇa or vṛddhi (6.1.87,
 * 6.1.88). Before an unlike vowel, i, u and ṛ become semivowels (6.1.77). */
static void allow_sandhi(vc_letter *left, const vc_letter *right) {
    unsigned first = quality(left->phoneme), second = quality(right->phoneme);
    if (first == second && first <= R)
        left->with_next |= vc_phoneme_bit("AIUF"[first]);
    else if (first == A && second != R && second != L)
        left->with_next |= vc_phoneme_bit(".eo..EO"[second]);
    else if (first != A && first <= R)
        left->phonemes |= vc_phoneme_bit(".yvr"[first]);
}

vc_status vc_judge_hyphens(vc_letter *letters, size_t n_letters, vc_error *err) {
    static vc_intern affixes;
    static atomic_bool filled;
    VC_TRY(vc_once(&filled, fill, &affixes, err));
    for (size_t before = 0, first = 0, end = 1; end <= n_letters; end++) {
        if (end < n_letters && letters[end].gap == VC_GAP_NONE)
            continue;
        vc_letter *part = letters + first;
        if (part->gap == VC_GAP_HYPHEN) {
            if (vc_is_vowel(part[-1].phoneme) && vc_is_vowel(part->phoneme))
                allow_sandhi(part - 1, part);
            if (is_listed(&affixes, 'e', part, end - first))
                part->gap = VC_GAP_HINT;
            else if (is_listed(&affixes, 'p', letters + before, first - before))
                part->gap = VC_GAP_PREFIX;
        }
        before = first;
        first = end;
    }
    return VC_OK;
}
