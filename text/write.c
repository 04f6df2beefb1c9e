/* write.c - SLP1 into any scheme.
 *
 * Room is made for a block of symbols at a time, so that each spelling is one copy of fixed size
 * with no check. */
#include "text/alphabet.h"

/* The most that a symbol takes is a virāma or a separator, a tail, and its own spelling. */
enum { BLOCK = 64, ROOM = 3 * sizeof(vc_spelling) };

static char *put(char *to, const vc_spelling *spelling) {
    memcpy(to, spelling->bytes, sizeof spelling->bytes);
    return to + spelling->n_bytes;
}

static char *put_letter(char *to, const vc_alphabet *alphabet, char symbol) {
    if ((uint8_t)symbol < VC_N_ASCII && alphabet->letters[(uint8_t)symbol].n_bytes)
        return put(to, &alphabet->letters[(uint8_t)symbol]);
    *to = symbol;
    return to + 1;
}

static char *put_roman(char *to, const vc_alphabet *alphabet, char previous, char symbol) {
    if (alphabet->merges[vc_phoneme_code(previous)] & vc_phoneme_bit(symbol)) {
        if (alphabet->hiatus[(uint8_t)symbol].n_bytes)
            return put(to, &alphabet->hiatus[(uint8_t)symbol]);
        to = put(to, &alphabet->separator);
    }
    return put_letter(to, alphabet, symbol);
}

/* A consonant is written with the sign that the next symbol gives it. */
static char *put_indic(char *to, const vc_alphabet *alphabet, char previous, char symbol,
                       char next) {
    if (!vc_is_consonant(symbol)) {
        bool written = vc_is_consonant(previous) && vc_is_vowel(symbol) &&
                       (symbol == 'a' || alphabet->signs[(uint8_t)symbol].n_bytes);
        return written ? to : put_letter(to, alphabet, symbol);
    }
    const vc_spelling *consonant = &alphabet->letters[(uint8_t)symbol];
    to = put(to, consonant) - consonant->n_tail;
    if (vc_is_vowel(next) && alphabet->signs[(uint8_t)next].n_bytes)
        to = put(to, &alphabet->signs[(uint8_t)next]);
    else if (next != 'a')
        to = put(to, &alphabet->virama);
    for (size_t i = consonant->n_bytes - consonant->n_tail; i < consonant->n_bytes; i++)
        *to++ = consonant->bytes[i];
    return to;
}

void vc_alphabet_write(const vc_alphabet *alphabet, const char *symbols, size_t n_symbols,
                       vc_buffer *out) {
    char previous = '\0';
    for (size_t i = 0; i < n_symbols;) {
        size_t end = n_symbols - i < BLOCK ? n_symbols : i + BLOCK;
        if (!vc_buffer_reserve(out, (end - i) * ROOM))
            return;
        char *to = out->bytes + out->n_bytes;
        for (; i < end; previous = symbols[i++]) {
            if (alphabet->indic)
                to = put_indic(to, alphabet, previous, symbols[i],
                               i + 1 < n_symbols ? symbols[i + 1] : '\0');
            else
                to = put_roman(to, alphabet, previous, symbols[i]);
        }
        *to = '\0';
        out->n_bytes = (size_t)(to - out->bytes);
    }
}

void vc_scheme_write(vc_scheme scheme, const char *slp1, size_t n_bytes, vc_buffer *out) {
    if (scheme == VC_SCHEME_PLAIN || scheme == VC_SCHEME_AUTO)
        scheme = VC_SCHEME_IAST;
    const vc_alphabet *alphabet;
    if (vc_alphabet_get(scheme, &alphabet, NULL) == VC_OK)
        vc_alphabet_write(alphabet, slp1, n_bytes, out);
    else
        out->failed = true;
}
