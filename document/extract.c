#include "document/extract.h"

vc_status vc_extract_passage(const vc_options *options, const vc_passage *passage, vc_buffer *out,
                             vc_error *err) {
    (void)options, (void)passage, (void)out;
    return vc_fail(err, VC_ERR_ARGUMENT, "extracting is not written yet");
}
