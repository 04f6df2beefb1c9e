/* words.c - the public functions that join, analyze and inflect words. */
#include "api/options.h"
#include "base/error.h"
#include "document/join/join.h"
#include "document/words/analyze.h"
#include "document/words/inflect.h"

vc_status vc_join(const vc_lexicon *lexicon, const vc_options *options, const char *words,
                  vc_buffer *out, vc_error *err) {
    return vc_join_words(lexicon, vc_options_or_defaults(options), words, out, err);
}

vc_status vc_sutras(const vc_options *options, vc_buffer *out, vc_error *err) {
    return vc_write_sutras(vc_options_or_defaults(options), out, err);
}

vc_status vc_analyze(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                     vc_buffer *out, vc_error *err) {
    return vc_analyze_word(lexicon, vc_options_or_defaults(options), word, out, err);
}

vc_status vc_inflect(const vc_lexicon *lexicon, const vc_options *options, const char *lemma,
                     vc_buffer *out, vc_error *err) {
    if (!lexicon || !lemma || !out)
        return vc_fail(err, VC_ERR_ARGUMENT, "inflecting needs a lexicon, a lemma and a buffer");
    return vc_inflect_lemma(lexicon, vc_options_or_defaults(options), lemma, out, err);
}
