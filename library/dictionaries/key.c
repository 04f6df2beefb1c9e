/* key.c - making search keys. See key.h. */
#include "library/dictionaries/key.h"
#include "text/nfc.h"
#include "text/phoneme.h"

/* Whether `next` repeats `last`, or is its aspirate, which SLP1 writes as its capital. */
static bool doubles(char last, char next) {
    return vc_is_consonant(last) &&
           (next == last || (strchr("kgcjwqtdpb", last) && next == last - 'a' + 'A'));
}

vc_search_key vc_sanskrit_key(const char *slp1, size_t n_bytes) {
    vc_search_key key = {0};
    size_t n = 0;
    for (size_t i = 0; i < n_bytes; i++) {
        char phoneme = slp1[i];
        if (phoneme == '|' || (phoneme == 'L' && i + 1 < n_bytes && slp1[i + 1] == 'h')) {
            i += phoneme == 'L';
            phoneme = 'Q';
        }
        phoneme = phoneme == 'L' ? 'q' : phoneme == '~' ? 'M' : phoneme;
        if (vc_phoneme_code(phoneme) >= vc_phoneme_code('\''))
            continue;
        if (n >= 2 && key.text[n - 2] == 'r' && doubles(key.text[n - 1], phoneme))
            n--;
        if (n + 1 == VC_MAX_KEY)
            return (vc_search_key){0};
        key.text[n++] = phoneme;
    }
    if (n > 0 && key.text[n - 1] == 'M')
        key.text[n - 1] = 'm';
    vc_spell_nasals(key.text, n);
    return key;
}

vc_search_key vc_literal_key(const char *word, size_t n_bytes) {
    vc_search_key key = {0};
    for (; n_bytes > 0 && *word == ' '; n_bytes--)
        word++;
    while (n_bytes > 0 && word[n_bytes - 1] == ' ')
        n_bytes--;
    if (n_bytes == 0 || n_bytes >= VC_MAX_KEY)
        return key;
    vc_buffer text = {0};
    vc_buffer_putc(&text, '=');
    vc_buffer_append(&text, word, n_bytes);
    vc_normalize_nfc(&text, 1);
    if (!text.failed && text.n_bytes < VC_MAX_KEY)
        memcpy(key.text, text.bytes, text.n_bytes);
    vc_buffer_release(&text);
    return key;
}
