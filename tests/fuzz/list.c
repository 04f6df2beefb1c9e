/* The list reader. Whatever it accepts must also survive an export. */
#include "corpus/import/list/list.h"
#include "tests/fuzz/targets.h"

static vc_status export_entry(void *out, const vc_entry *entry, vc_error *err) {
    vc_list_write_entry(entry, '\t', out);
    return vc_buffer_status(out, err);
}

static vc_status export_list(const vc_list *list, vc_buffer *out, vc_error *err) {
    static vc_grammar *grammar;
    REQUIRE(grammar || vc_grammar_new(&grammar, err) == VC_OK, err->message);
    vc_list_notes notes = {0};
    vc_list_write_header('\t', out);
    vc_status status = vc_list_read(list, grammar, export_entry, out, &notes, err);
    if (status == VC_OK)
        status = vc_list_fail_on_faults(&notes, err);
    vc_list_notes_release(&notes);
    return status;
}

bool fuzz_list(const uint8_t *bytes, size_t n_bytes) {
    vc_buffer first = {0}, second = {0};
    vc_list list = {.bytes = (const char *)bytes, .n_bytes = n_bytes};
    vc_error err = {0};
    vc_status status = export_list(&list, &first, &err);
    if (status == VC_OK) {
        vc_list exported = {.bytes = first.bytes, .n_bytes = first.n_bytes, .scheme = "iast"};
        REQUIRE(export_list(&exported, &second, &err) == VC_OK, err.message);
        REQUIRE(strcmp(vc_buffer_data(&first), vc_buffer_data(&second)) == 0, first.bytes);
    } else {
        REQUIRE(status == VC_ERR_INPUT && *err.message, err.message);
    }
    vc_buffer_release(&first);
    vc_buffer_release(&second);
    return status == VC_OK;
}
