/* What the tests over HTTP cannot reach: addresses that they do not bind, and odd piece sizes. */
#include "server/access.h"
#include "server/hosts.h"

#include <criterion/criterion.h>
#include <string.h>

Test(access, no_one_writes_without_a_token_beyond_loopback) {
    http_service service = {0};
    http_listener listener = {.host = "192.0.2.1", .port = 8108, .loopback = false};
    http_request *request = http_request_new(&service);
    cr_assert_not(http_may_write(request, &listener));
    cr_assert_eq(request->status, 403);
    cr_assert_not_null(strstr(request->answer.held.data, "VICCHEDA_TOKEN"));
    http_request_free(request);
}

Test(hosts, a_server_beyond_loopback_trusts_any_name_unless_it_has_a_list) {
    http_settings settings = {.host = "192.0.2.1"};
    http_listener listener = {.host = "192.0.2.1", .port = 8108, .loopback = false};
    cr_assert(http_host_is_trusted(&settings, &listener, "any.example:8108", false));
    settings.allowed_hosts = "own.example";
    cr_assert_not(http_host_is_trusted(&settings, &listener, "any.example:8108", false));
}

Test(hosts, on_port_80_a_name_without_a_port_may_be_a_rebinding_page) {
    http_settings settings = {.host = "my-laptop"};
    http_listener listener = {.host = "127.0.1.1", .port = 80, .loopback = true};
    cr_assert_not(http_host_is_trusted(&settings, &listener, "evil.example", true));
    cr_assert(http_host_is_trusted(&settings, &listener, "my-laptop", false));
}

Test(listener, only_port_80_may_be_left_out_of_its_name) {
    http_listener listener = {.host = "[::1]", .port = 80, .loopback = true};
    cr_assert(http_listener_is_named(&listener, "[::1]"));
    cr_assert(http_listener_is_named(&listener, "LocalHost:80"));
    listener.port = 8108;
    cr_assert(http_listener_is_named(&listener, "[::1]:8108"));
    cr_assert_not(http_listener_is_named(&listener, "[::1]"));
    cr_assert_not(http_listener_is_named(&listener, "127.0.0.1:8108"));
}

static size_t below(unsigned *state, size_t bound) {
    return (size_t)rand_r(state) % bound;
}

Test(answer, unpacks_to_what_was_appended_in_pieces_of_any_size) {
    enum { MOST = 3 << 20, PIECE = 100000 };
    static char text[MOST], back[MOST + PIECE];
    for (unsigned seed = 1; seed <= 8; seed++) {
        unsigned state = seed;
        size_t n_bytes = 4096 + below(&state, MOST - 4096), n_letters = seed % 2 ? 2 : 256;
        for (size_t i = 0; i < n_bytes; i++)
            text[i] = (char)below(&state, n_letters);
        http_answer answer = {0};
        for (size_t at = 0, piece = 0; at < n_bytes; at += piece) {
            piece = below(&state, PIECE);
            piece = piece < n_bytes - at ? piece : n_bytes - at;
            cr_assert(http_answer_append(&answer, text + at, piece));
        }
        cr_assert(http_answer_finish(&answer, true) && answer.packed);
        for (size_t at = 0; at < n_bytes;) {
            ssize_t piece = http_answer_unpack(&answer, back + at, 1 + below(&state, PIECE));
            cr_assert_gt(piece, 0, "seed %u", seed);
            at += (size_t)piece;
        }
        cr_assert_eq(memcmp(text, back, n_bytes), 0, "seed %u", seed);
        http_answer_release(&answer);
    }
}
