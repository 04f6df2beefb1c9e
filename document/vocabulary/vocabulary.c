#include "document/vocabulary/vocabulary.h"

vc_status vc_write_vocabulary(const vc_lexicon *lexicon, const vc_options *options,
                              const vc_documents *documents, vc_buffer *out, vc_error *err) {
    (void)lexicon, (void)options, (void)documents, (void)out;
    return vc_fail(err, VC_ERR_ARGUMENT, "vocabularies are not written yet");
}
