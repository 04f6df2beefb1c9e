/* rarities.c - goes through a word's glyphs again, so that reading a word need not count them. */
#include "text/rarities.h"

vc_rarities vc_rarities_of(const vc_scan *scan, const vc_token *token) {
    vc_rarities found = {0};
    const vc_alphabet *alphabet; /* the word was read with it, so getting it cannot fail */
    if (vc_alphabet_get(token->scheme, &alphabet, NULL) != VC_OK || !alphabet->has_rare)
        return found;
    for (size_t i = token->first, length; i < token->end; i += length ? length : 1) {
        const vc_glyph *glyph = vc_alphabet_match(alphabet, scan->characters.at + i, &length);
        found.n_rare += glyph && glyph->rare;
        found.n_loans += glyph && glyph->variant && glyph->symbols[0] != 'M';
    }
    return found;
}
