#include "base/buffer.h"
#include "base/hash.h"
#include "base/intern.h"
#include "base/table.h"
#include <criterion/criterion.h>

TestSuite(base, .timeout = 30);

Test(base, interned_keys_keep_the_number_of_their_first_coming) {
    vc_intern set = {0};
    for (int round = 0; round < 2; round++)
        for (uint32_t key = 0; key < 5000; key++)
            cr_assert_eq(vc_intern_add(&set, &key, sizeof key), key);
    cr_assert_eq(vc_intern_find(&set, "absent", 6), VC_NO_ID);
    vc_intern_release(&set);
}

Test(base, an_arena_refuses_a_size_that_overflows) {
    vc_arena arena = {0};
    cr_assert_null(vc_arena_alloc(&arena, SIZE_MAX / 2, 4));
    cr_assert_not_null(vc_arena_alloc(&arena, 0, 4));
    vc_arena_release(&arena);
}

Test(base, json_strings_escape_quotes_and_control_characters) {
    vc_buffer out = {0};
    vc_buffer_json(&out, "ā\"\\\n\0", 6);
    cr_assert_str_eq(out.bytes, "\"ā\\\"\\\\\\n\\u0000\"");
    vc_buffer_release(&out);
}

Test(base, an_error_message_is_valid_utf8_whatever_it_quotes) {
    vc_error err;
    vc_error_set(&err, VC_ERR_INPUT, "%s", "ā\xC4 \x1B \xED\xA0\x80");
    cr_assert_str_eq(err.message, "ā? ? ???");
}

Test(base, the_hash_that_keys_stored_models_does_not_change) {
    cr_assert_eq(vc_hash("a", 1), vc_mix(0xAF63DC4C8601EC8Cu));
    uint64_t state = 0;
    cr_assert_eq(vc_random(&state), 0xE220A8397B1DCDAFu);
}

static vc_status refuse_empty(void *context, const vc_row *row, vc_error *err) {
    (void)context;
    return row->cells[1][0] ? VC_OK : vc_fail(err, VC_ERR_FORMAT, "no %s", row->header[1]);
}

Test(base, a_bad_row_of_a_table_is_named_by_file_and_line) {
    const char text[] = "# note\nleft\tright\na\tb\n\nc\n";
    vc_error err;
    vc_file file = {"t.tsv", text, sizeof text - 1};
    cr_assert_eq(vc_table_parse(&file, refuse_empty, NULL, &err), VC_ERR_FORMAT);
    cr_assert_str_eq(err.message, "data/t.tsv, line 5: no right");
}
