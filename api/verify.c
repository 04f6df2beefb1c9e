/* verify.c - the public functions that check output and measure accuracy. */
#include "api/options.h"
#include "document/verify/check.h"
#include "document/verify/evaluate.h"

vc_status vc_check(const char *json, size_t n_bytes, size_t *n_solutions, vc_error *err) {
    return vc_check_json_line(json, n_bytes, n_solutions, err);
}

vc_status vc_evaluate(const vc_lexicon *lexicon, const vc_options *options, const char *gold_path,
                      vc_buffer *out, vc_error *err) {
    options = vc_options_or_defaults(options);
    return gold_path ? vc_evaluate_gold(lexicon, options, gold_path, out, err)
                     : vc_evaluate_grammar(lexicon, options, out, err);
}
