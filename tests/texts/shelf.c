/* Saving, updating and deleting texts, and what must hold when that fails. */
#include "tests/texts/fixture.h"

#include <signal.h>
#include <sys/wait.h>
#include <time.h>

TestSuite(shelf, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 300);

static const char *listed(void) {
    vc_buffer_clear(&out);
    OK(vc_text_list(library, NULL, &out, &err));
    return out.bytes;
}

Test(shelf, a_text_keeps_its_source_and_its_lines) {
    static const char source[] = "\xEF\xBB\xBFrāmo vanaṃ gacchati ॥ १२ ॥\r\n\r\nthe end\r\n";
    OK(save("t", source));
    HOLDS(out.bytes, "\"lines\":2,\"words\":3,\"lexicon\":\"builtin\",\"stale\":false");
    vc_buffer_clear(&out);
    OK(vc_text_source(library, "t", NULL, &out, &err));
    SAME(out.bytes, source);
    OK(vc_text_lines(library, "t", NULL, &out, &err));
    HOLDS(out.bytes, "\"page\":[{\"position\":0,\"line\":1,\"ref\":\"12\",\"text\":\"rāmo vanaṃ "
                     "gacchati ॥ १२ ॥\"},{\"position\":1,\"line\":3,");
    OK(vc_text_delete(library, "t", NULL, &err));
    SAME(listed(), "{\"texts\":[]}\n");
    FAILS(vc_text_delete(library, "t", NULL, &err), VC_ERR_NOT_FOUND);
}

Test(shelf, a_correction_makes_a_text_stale_until_it_is_read_again) {
    OK(correct_in("base", "ca\tca\n"));
    OK(put("mine", LIST_A, "base"));
    OK(save_with("mine", "t", "rAjendur iti",
                 (const char *const[]){"from", "hk", "title", "Kings", NULL}));
    OK(save("other", "ca"));
    cr_assert_null(strstr(listed(), "\"stale\":true"));
    OK(correct_in("base", "rājendur\trājenduḥ\trājendu\n"));
    HOLDS(FOUND("rājendu", "format", "json"),
          "\"total\":0,\"offset\":0,\"limit\":50,\"stale\":[\"t\"]");
    vc_buffer_clear(&out);
    OK(vc_text_update(library, NULL, NULL, NULL, &out, &err));
    HOLDS(out.bytes, "\"title\":\"Kings\"");
    cr_assert_null(strstr(out.bytes, "other"));
    HOLDS(FOUND("rājendu", "format", "json"), "\"total\":1,\"offset\":0,\"limit\":50,\"stale\":[]");
}

Test(shelf, a_text_whose_lexicon_is_gone_is_still_searched) {
    OK(put("mine", LIST_A, NULL));
    OK(save_with("mine", "t", "ṭippakena", (const char *const[]){NULL}));
    OK(vc_library_delete(library, "mine", &err));
    cr_assert_eq(count_hits("ṭippaka"), 1);
    FAILS(vc_text_update(library, "t", NULL, NULL, NULL, &err), VC_ERR_NOT_FOUND);
    HOLDS(err.message, "name another lexicon for the text t");
}

Test(shelf, a_failure_leaves_the_text_as_it_was) {
    static const char *const bad[] = {
        "vanam\n\xff\n", "12 + 3",
        "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\"><text><p>vanam</l></text></TEI>"};
    char path[SCRATCH_PATH];
    OK(save("t", "girau"));
    uint64_t before = scratch_digest(scratch_path(path, "texts/t.db"));
    for (size_t i = 0; i < VC_COUNT(bad); i++)
        FAILS(save("t", bad[i]), VC_ERR_INPUT);
    FAILS(save_with("builtin", "t", "vanam", (const char *const[]){"unless-revision", "*", NULL}),
          VC_ERR_CONFLICT);
    FAILS(save("../t", "vanam"), VC_ERR_ARGUMENT);
    cr_assert_eq(scratch_digest(path), before);
}

Test(shelf, a_killed_writer_leaves_the_old_text_or_the_new) {
    enum { N_LINES = 2000 };
    uint64_t seed = 3;
    vc_buffer text = {0};
    for (int i = 0; i < N_LINES; i++)
        vc_buffer_puts(&text, "girau vasati\n");
    OK(save("t", "girau"));
    for (int round = 0; round < 20; round++) {
        pid_t writer = fork();
        cr_assert_geq(writer, 0);
        while (writer == 0)
            if (save("t", text.bytes) != VC_OK || save("t", "girau") != VC_OK)
                _exit(1);
        nanosleep(&(struct timespec){.tv_nsec = (long)(vc_random(&seed) % 100000000)}, NULL);
        int fate = 0;
        kill(writer, SIGKILL);
        cr_assert(waitpid(writer, &fate, 0) == writer && WIFSIGNALED(fate));
        size_t n_hits = count_hits("giri");
        cr_assert(n_hits == 1 || n_hits == N_LINES, "round %d: %zu", round, n_hits);
    }
    OK(save("t", "girau"));
    vc_buffer_release(&text);
}

Test(shelf, a_newer_text_is_left_alone_and_a_damaged_one_may_be_replaced) {
    char path[SCRATCH_PATH];
    OK(save("t", "girau"));
    vc_buffer bytes = scratch_read(scratch_path(path, "texts/t.db"));
    bytes.bytes[63] = 2; /* the low byte of user_version */
    scratch_write(path, bytes.bytes, bytes.n_bytes);
    FAILS(save("t", "vanam"), VC_ERR_VERSION);
    FAILS(vc_text_delete(library, "t", NULL, &err), VC_ERR_VERSION);
    bytes.bytes[63] = 1;
    scratch_write(path, bytes.bytes, bytes.n_bytes / 3);
    HOLDS(listed(), "\"name\":\"t\",\"error\":");
    FAILS(search_with("giri", (const char *const[]){NULL}), VC_ERR_FORMAT);
    OK(save("t", "girau"));
    vc_buffer_release(&bytes);
}

/* Never write the fixture again. */
Test(shelf, the_fixture_of_format_1_opens_whole) {
    char path[SCRATCH_PATH];
    cr_assert_eq(mkdir(scratch_path(path, "texts"), 0777), 0);
    scratch_copy(SOURCE_ROOT "/tests/texts/format-1.db", scratch_path(path, "texts/old.db"));
    for (int pass = 0; pass < 2; pass++) {
        HOLDS(FOUND("root:dṛś Person=3", "format", "jsonl"),
              "\"ref\":\"T_1\",\"line\":1,\"left\":\"rāmo giriṃ \",\"match\":\"paśyati\"");
        HOLDS(listed(), "\"title\":\"A hill\"");
        OK(vc_text_update(library, "old", NULL, NULL, NULL, &err));
    }
}
