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

/* The symbol at `i`, or 0 past the end. */
static char symbol_at(const vc_symbols *symbols, size_t i) {
    return i < symbols->n ? symbols->at[i] : '\0';
}

static char symbol_before(const vc_symbols *symbols, size_t i) {
    return i > 0 ? symbols->at[i - 1] : symbols->previous;
}

/* The spelling of the symbol at `i` in `plain`, or in `variants` if that is wanted and has one. It
 * is empty for a byte that is no symbol. */
static const vc_spelling *spelling_at(const vc_spelling *plain, const vc_spelling *variants,
                                      const vc_symbols *symbols, size_t i) {
    uint8_t symbol = (uint8_t)symbol_at(symbols, i);
    if (symbol >= VC_N_ASCII)
        return &plain[0];
    bool variant = symbol && symbols->variants && symbols->variants[i] && variants[symbol].n_bytes;
    return variant ? &variants[symbol] : &plain[symbol];
}

static const vc_spelling *letter_at(const vc_alphabet *alphabet, const vc_symbols *symbols,
                                    size_t i) {
    return spelling_at(alphabet->letters, alphabet->variant_letters, symbols, i);
}

static const vc_spelling *sign_at(const vc_alphabet *alphabet, const vc_symbols *symbols,
                                  size_t i) {
    return spelling_at(alphabet->signs, alphabet->variant_signs, symbols, i);
}

static char *put_letter(char *to, const vc_spelling *letter, char symbol) {
    if (letter->n_bytes)
        return put(to, letter);
    *to = symbol;
    return to + 1;
}

/* Whatever is no phoneme is the edge of a word. */
static bool is_among(char symbol, uint64_t set) {
    unsigned code = vc_phoneme_code(vc_symbol_phoneme(symbol));
    return set >> (code < VC_PAUSE ? code : VC_PAUSE) & 1;
}

/* The first context that the symbols from `i` on stand in, or NULL. */
static const vc_context *context_at(const vc_alphabet *alphabet, const vc_symbols *symbols,
                                    size_t i) {
    for (size_t k = 0; k < alphabet->n_contexts; k++) {
        const vc_context *context = &alphabet->contexts[k];
        size_t n = 0;
        while (context->symbols[n] && context->symbols[n] == symbol_at(symbols, i + n))
            n++;
        if (!context->symbols[n] && is_among(symbol_before(symbols, i), context->after) &&
            is_among(symbol_at(symbols, i + n), context->before[0]) &&
            is_among(symbol_at(symbols, i + n + 1), context->before[1]))
            return context;
    }
    return NULL;
}

/* Whether the letter before `i` would be read as part of a longer spelling, with the letter at `i`
 * and perhaps the next: in ITRANS, k and h as kh, or d, n and y as dny. */
static bool runs_together(const vc_alphabet *alphabet, const vc_symbols *symbols, size_t i) {
    const vc_spelling *first = i > 0 ? letter_at(alphabet, symbols, i - 1)
                                     : &alphabet->letters[(uint8_t)symbols->previous];
    uint32_t node = 0;
    vc_alphabet_follow(alphabet, first, &node);
    for (size_t k = i; node && k < i + 2; k++)
        if (vc_alphabet_follow(alphabet, letter_at(alphabet, symbols, k), &node) ==
            VC_FOLLOWED_GLYPH)
            return true;
    return false;
}

static char *put_roman(char *to, const vc_alphabet *alphabet, const vc_symbols *symbols, size_t i) {
    char symbol = symbols->at[i];
    bool may_merge =
        (alphabet->merges[vc_phoneme_code(symbol_before(symbols, i))] & vc_phoneme_bit(symbol)) ||
        (symbols->variants && (symbols->variants[i] || (i > 0 && symbols->variants[i - 1])));
    if (may_merge && runs_together(alphabet, symbols, i)) {
        if (alphabet->hiatus[(uint8_t)symbol].n_bytes)
            return put(to, &alphabet->hiatus[(uint8_t)symbol]);
        to = put(to, &alphabet->separator);
    }
    return put_letter(to, letter_at(alphabet, symbols, i), symbol);
}

/* A consonant is written with the sign that the next symbol gives it. */
static char *put_consonant(char *to, const vc_alphabet *alphabet, const vc_spelling *consonant,
                           const vc_symbols *symbols, size_t i) {
    const vc_spelling *sign = sign_at(alphabet, symbols, i + 1);
    to = put(to, consonant) - consonant->n_tail;
    if (sign->n_bytes)
        to = put(to, sign);
    else if (symbol_at(symbols, i + 1) != 'a')
        to = put(to, &alphabet->virama);
    for (size_t k = consonant->n_bytes - consonant->n_tail; k < consonant->n_bytes; k++)
        *to++ = consonant->bytes[k];
    return to;
}

static char *put_indic(char *to, const vc_alphabet *alphabet, const vc_symbols *symbols, size_t i) {
    char symbol = symbols->at[i];
    if (vc_is_consonant(symbol))
        return put_consonant(to, alphabet, letter_at(alphabet, symbols, i), symbols, i);
    bool written = vc_is_consonant(symbol_before(symbols, i)) &&
                   (symbol == 'a' || sign_at(alphabet, symbols, i)->n_bytes);
    return written ? to : put_letter(to, letter_at(alphabet, symbols, i), symbol);
}

/* Writes the symbol at *i, or the several that one spelling stands for, and moves *i past them. */
static char *put_next(char *to, const vc_alphabet *alphabet, const vc_symbols *symbols, size_t *i) {
    size_t first = (*i)++;
    const vc_context *context = alphabet->context_starts & vc_phoneme_bit(symbols->at[first])
                                    ? context_at(alphabet, symbols, first)
                                    : NULL;
    if (!context)
        return alphabet->indic ? put_indic(to, alphabet, symbols, first)
                               : put_roman(to, alphabet, symbols, first);
    *i = first + strlen(context->symbols);
    return context->consonant ? put_consonant(to, alphabet, &context->spelling, symbols, *i - 1)
                              : put(to, &context->spelling);
}

/* Writes Latin letters from *i up to `end`, or up to one that needs a look at its neighbours.
 * Nearly all output takes this short way. */
static char *put_plainly(char *to, const vc_alphabet *alphabet, const vc_symbols *symbols,
                         size_t *i, size_t end) {
    const char *at = symbols->at + *i, *stop = symbols->at + end;
    for (char previous = symbol_before(symbols, *i); at < stop; previous = *at++) {
        if ((uint8_t)*at >= VC_N_ASCII ||
            alphabet->merges[vc_phoneme_code(previous)] & vc_phoneme_bit(*at))
            break;
        to = put_letter(to, &alphabet->letters[(uint8_t)*at], *at);
    }
    *i = (size_t)(at - symbols->at);
    return to;
}

void vc_alphabet_write(const vc_alphabet *alphabet, const vc_symbols *symbols, vc_buffer *out) {
    bool plain = !alphabet->indic && !alphabet->n_contexts && !symbols->variants;
    for (size_t i = 0; i < symbols->n;) {
        size_t end = symbols->n - i < BLOCK ? symbols->n : i + BLOCK;
        if (!vc_buffer_reserve(out, (end - i) * ROOM))
            return;
        char *to = out->bytes + out->n_bytes;
        if (plain)
            to = put_plainly(to, alphabet, symbols, &i, end);
        while (i < end)
            to = put_next(to, alphabet, symbols, &i);
        *to = '\0';
        out->n_bytes = (size_t)(to - out->bytes);
    }
}

void vc_scheme_write(vc_scheme scheme, const char *slp1, size_t n_bytes, vc_buffer *out) {
    if (scheme == VC_SCHEME_PLAIN || scheme == VC_SCHEME_AUTO)
        scheme = VC_SCHEME_IAST;
    const vc_alphabet *alphabet;
    if (vc_alphabet_get(scheme, &alphabet, NULL) == VC_OK)
        vc_alphabet_write(alphabet, &(vc_symbols){.at = slp1, .n = n_bytes}, out);
    else
        out->failed = true;
}
