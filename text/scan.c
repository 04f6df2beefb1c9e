/* scan.c - reads a passage, or a single word: detects the scheme if none is given, and runs the
 * steps of tokens.h. The detector runs those steps too, so they do not call it. */
#include "text/scan.h"

#include "text/tokens.h"

enum { MAX_QUOTED = 60 }; /* bytes of the input that a message repeats */

static vc_scheme choose_scheme(vc_scheme scheme, const char *text, size_t n_bytes) {
    if (scheme != VC_SCHEME_AUTO)
        return scheme;
    /* vc_tokenise refuses a passage over the limit, so detection would be wasted on it. */
    return n_bytes < VC_PASSAGE_LIMIT ? vc_scheme_detect(text, n_bytes) : VC_SCHEME_IAST;
}

vc_status vc_scan_text(vc_scan *scan, vc_scheme scheme, const char *text, size_t n_bytes,
                       vc_error *err) {
    VC_TRY(vc_tokenise(scan, choose_scheme(scheme, text, n_bytes), text, n_bytes, err));
    VC_TRY(vc_judge_words(scan, NULL, err));
    VC_TRY(vc_judge_prakrit(scan, err));
    return vc_gather_pieces(scan, err);
}

vc_status vc_scan_words(vc_scan *scan, vc_scheme scheme, const char *text, size_t n_bytes,
                        vc_error *err) {
    VC_TRY(vc_tokenise(scan, choose_scheme(scheme, text, n_bytes), text, n_bytes, err));
    VC_TRY(vc_judge_words(scan, NULL, err));
    return vc_gather_pieces(scan, err);
}

static vc_status copy_word(const vc_scan *scan, vc_scheme scheme, const char *text, size_t n_bytes,
                           char *slp1, size_t capacity, vc_error *err) {
    int n_quoted = n_bytes < MAX_QUOTED ? (int)n_bytes : MAX_QUOTED;
    if (scan->tokens.n == 0)
        return vc_fail(err, VC_ERR_INPUT, "expected a word, but there is none");
    const vc_token *word = scan->tokens.at;
    for (size_t i = 0; i < scan->tokens.n; i++) {
        const vc_character *first = &scan->characters.at[word[i].first];
        uint32_t length = scan->characters.at[word[i].end].start_byte - first->start_byte;
        if (word[i].kind != VC_TOKEN_WORD)
            return vc_fail(err, VC_ERR_INPUT, "\"%.*s\" is not a Sanskrit word in %s: see \"%.*s\"",
                           n_quoted, text, vc_scheme_name(scheme),
                           length < MAX_QUOTED ? (int)length : MAX_QUOTED,
                           text + first->start_byte);
    }
    if (scan->tokens.n > 1)
        return vc_fail(err, VC_ERR_INPUT, "\"%.*s\" is more than one word", n_quoted, text);
    if (word->n_letters >= capacity)
        return vc_fail(err, VC_ERR_LIMIT, "\"%.*s\" has %u letters; the limit is %zu", n_quoted,
                       text, word->n_letters, capacity ? capacity - 1 : 0);
    for (size_t i = 0; i < word->n_letters; i++)
        slp1[i] = vc_symbol_phoneme(scan->letters.at[i].phoneme);
    slp1[word->n_letters] = '\0';
    return VC_OK;
}

vc_status vc_scheme_read(vc_scheme scheme, const char *text, size_t n_bytes, char *slp1,
                         size_t capacity, vc_error *err) {
    if (capacity)
        slp1[0] = '\0';
    scheme = choose_scheme(scheme, text, n_bytes);
    vc_scan scan = {0};
    vc_status status = vc_tokenise(&scan, scheme, text, n_bytes, err);
    if (status == VC_OK)
        status = copy_word(&scan, scheme, text, n_bytes, slp1, capacity, err);
    vc_scan_release(&scan);
    return status;
}
