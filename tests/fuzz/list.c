/* A libFuzzer target for the list reader. Whatever it accepts must also survive an export. */
#include "corpus/list.h"

#include <assert.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t n_bytes);

static vc_status export_entry(void *out, const vc_entry *entry, vc_error *err) {
    vc_list_write_entry(entry, '\t', out);
    return vc_buffer_status(out, err);
}

static vc_status export_list(const vc_grammar *grammar, const vc_list *list, vc_buffer *out) {
    vc_error err;
    vc_list_write_header('\t', out);
    return vc_list_read(list, grammar, export_entry, out, NULL, &err);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t n_bytes) {
    static vc_grammar *grammar;
    if (!grammar)
        vc_grammar_new(&grammar, NULL);
    vc_buffer first = {0}, second = {0};
    vc_list list = {.bytes = (const char *)bytes, .n_bytes = n_bytes};
    if (export_list(grammar, &list, &first) == VC_OK) {
        vc_list exported = {.bytes = first.bytes, .n_bytes = first.n_bytes, .scheme = "iast"};
        vc_status status = export_list(grammar, &exported, &second);
        assert(status == VC_OK && strcmp(first.bytes, second.bytes) == 0);
    }
    vc_buffer_release(&first);
    vc_buffer_release(&second);
    return 0;
}
