/* Files that are overwritten while in use, and the notices about images. */
#include "tests/library/fixture.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>

static vc_buffer notices;
static size_t n_reports;
static bool has_finished;
static void (*during_work)(void);

static void hear(void *unused, const char *message) {
    (void)unused;
    vc_buffer_printf(&notices, "%s\n", message);
}

static void watch(void *unused, const char *stage, size_t done, size_t total) {
    (void)unused, (void)stage;
    n_reports++;
    has_finished = total > 0 && done == total;
    void (*interference)(void) = during_work;
    during_work = NULL;
    if (interference)
        interference();
}

static void reopen_listening(const char *maps) {
    vc_options *options = vc_options_new();
    OK(vc_options_set(options, "map-images", maps, &err));
    vc_options_set_notice(options, hear, NULL);
    vc_options_set_progress(options, watch, NULL);
    vc_library_close(library);
    OK(vc_library_open_with(scratch, options, &library, &err));
    vc_options_free(options);
    vc_buffer_release(&notices);
    n_reports = 0;
}

static void copy(const char *from, const char *to) {
    char source[SCRATCH_PATH], target[SCRATCH_PATH];
    scratch_copy(scratch_path(source, from), scratch_path(target, to));
}

static void restore_store(void) {
    copy("backup", "mine.db");
}

/* The backup has only WORD_B, and the lexicon only WORD_A. The files are dated in the past, so that
 * writing to them changes their time however coarse the clock. */
static void set_up(void) {
    char path[SCRATCH_PATH];
    fixture_set_up();
    OK(put("mine", LIST_B, NULL));
    copy("mine.db", "backup");
    copy("mine.img", "backup-image");
    OK(put("mine", LIST_A, NULL));
    const struct timespec past[2] = {{.tv_sec = 1000}, {.tv_sec = 1000}};
    cr_assert_eq(utimensat(AT_FDCWD, scratch_path(path, "mine.db"), past, 0), 0);
    cr_assert_eq(utimensat(AT_FDCWD, scratch_path(path, "mine.img"), past, 0), 0);
}

static void tear_down(void) {
    fixture_tear_down();
    vc_buffer_release(&notices);
}

TestSuite(images, .init = set_up, .fini = tear_down, .timeout = 600);

Test(images, an_open_lexicon_outlives_its_files_and_the_next_is_the_restored_one) {
    char path[SCRATCH_PATH];
    vc_lexicon *lexicon = NULL;
    OK(vc_lexicon_open(library, "mine", &lexicon, &err));
    cr_assert_eq(truncate(scratch_path(path, "mine.img"), 0), 0);
    cr_assert(lexicon_knows(lexicon, WORD_A) && knows("mine", WORD_A));
    copy("backup-image", "mine.img");
    cr_assert_eq(truncate(scratch_path(path, "mine.db"), 0), 0);
    vc_lexicon *refused = NULL;
    FAILS(vc_lexicon_open(library, "mine", &refused, &err), VC_ERR_FORMAT);
    restore_store();
    cr_assert(lexicon_knows(lexicon, WORD_A) && !lexicon_knows(lexicon, WORD_B));
    OK(vc_lexicon_verify(lexicon, &err));
    cr_assert(knows("mine", WORD_B) && !knows("mine", WORD_A));
    vc_lexicon_close(lexicon);
}

Test(images, a_mapped_image_may_be_replaced_but_overwriting_it_is_noticed) {
    vc_lexicon *replaced = NULL, *overwritten = NULL;
    char path[SCRATCH_PATH];
    reopen_listening("true");
    OK(vc_lexicon_open(library, "mine", &replaced, &err));
    OK(add("mine", LIST_B));
    OK(vc_lexicon_open(library, "mine", &overwritten, &err));
    OK(vc_lexicon_verify(overwritten, &err));
    cr_assert_eq(truncate(scratch_path(path, "mine.img"), 0), 0);
    OK(vc_lexicon_verify(replaced, &err));
    FAILS(vc_lexicon_verify(overwritten, &err), VC_ERR_CONFLICT);
    HOLDS(err.message, "mine.img");
    cr_assert(knows("mine", WORD_A) && knows("mine", WORD_B));
    vc_lexicon_close(replaced);
    vc_lexicon_close(overwritten);
}

Test(images, no_image_is_made_from_a_store_that_was_overwritten_meanwhile) {
    char path[SCRATCH_PATH];
    vc_lexicon *lexicon = NULL;
    unlink(scratch_path(path, "mine.img"));
    reopen_listening("false");
    during_work = restore_store;
    FAILS(vc_lexicon_open(library, "mine", &lexicon, &err), VC_ERR_CONFLICT);
    HOLDS(err.message, "mine.db was overwritten");
    scratch_assert_files("backup backup-image mine.db");
    cr_assert(knows("mine", WORD_B) && !knows("mine", WORD_A));
}

Test(images, a_change_under_way_does_not_undo_a_restore) {
    vc_options *options = vc_options_new();
    vc_options_set_progress(options, watch, NULL);
    during_work = restore_store;
    FAILS(vc_library_put(library, "mine", LIST_A, strlen(LIST_A), options, NULL, &err),
          VC_ERR_CONFLICT);
    vc_options_free(options);
    HOLDS(err.message, "mine.db");
    cr_assert(knows("mine", WORD_B) && !knows("mine", WORD_A));
}

static void expect_rebuild(const char *cause) {
    reopen_listening("false");
    cr_assert(knows("mine", WORD_A));
    HOLDS(vc_buffer_data(&notices), "compiling the lexicon mine");
    HOLDS(vc_buffer_data(&notices), cause);
    cr_assert(n_reports > 1 && has_finished);
    reopen_listening("false");
    cr_assert(knows("mine", WORD_A));
    cr_assert(notices.n_bytes == 0 && n_reports == 0, "%s", vc_buffer_data(&notices));
}

Test(images, compiling_an_image_again_is_announced_with_its_cause) {
    enum { STAMP_OFFSET = 16 };
    char path[SCRATCH_PATH];
    vc_buffer image = scratch_read(scratch_path(path, "mine.img"));
    unlink(path);
    expect_rebuild("mine.img does not exist");
    copy("backup-image", "mine.img");
    expect_rebuild("another state of the store");
    scratch_write(path, image.bytes, image.n_bytes / 2);
    expect_rebuild("damaged");
    for (size_t i = 0; i < sizeof(uint64_t); i++)
        image.bytes[STAMP_OFFSET + i] ^= 1;
    scratch_write(path, image.bytes, image.n_bytes);
    expect_rebuild("another release");
    vc_buffer_release(&image);
}

Test(images, an_image_that_cannot_be_saved_is_announced_with_its_cause) {
    char path[SCRATCH_PATH];
    unlink(scratch_path(path, "mine.img"));
    reopen_listening("false");
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, limit.rlim_max});
    vc_lexicon *lexicon = NULL;
    vc_status status = vc_lexicon_open(library, "mine", &lexicon, &err);
    setrlimit(RLIMIT_FSIZE, &limit);
    OK(status);
    vc_lexicon_close(lexicon);
    HOLDS(vc_buffer_data(&notices), "mine is not saved, so every run will compile it again");
    HOLDS(vc_buffer_data(&notices), "mine.img: File too large");

    reopen_listening("false");
    cr_assert_eq(mkdir(path, 0777), 0);
    OK(add("mine", LIST_B));
    HOLDS(vc_buffer_data(&notices), "mine is changed, but its image is not saved");
    HOLDS(vc_buffer_data(&notices), "Is a directory");
    cr_assert(knows("mine", WORD_B));
}
