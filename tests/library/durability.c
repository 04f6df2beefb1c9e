/* What must hold when writers are killed, the disk fills, files are spoilt and threads race. */
#include "tests/library/fixture.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>

TestSuite(durability, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 600);

/* ---- Killed writers ----
 *
 * Step N leaves the lexicon in a state that N alone decides, so a store says how far its writer
 * got. In turn the steps import a file, add a word, put a list, and add a word. */

static void lemma_of(unsigned step, char lemma[16]) {
    memcpy(lemma, "kappa", 5);
    for (int i = 0; i < 5; i++, step /= 10) {
        lemma[5 + 2 * i] = "kgcjtdnpbm"[step % 10];
        lemma[6 + 2 * i] = 'a';
    }
    lemma[15] = '\0';
}

static void write_rows(unsigned first, unsigned last, vc_buffer *list) {
    vc_buffer_puts(list, "lemma\tgrammar\tgloss\tband\tparts\n");
    for (unsigned step = first; step <= last; step++) {
        char lemma[16];
        lemma_of(step, lemma);
        for (int copy = 0; copy < 3; copy++)
            vc_buffer_printf(list, "%s\t%s\tstep %u\t\t\n", lemma,
                             copy == 2 ? "adj"
                             : copy    ? "m"
                                       : "n",
                             step);
    }
}

static vc_status take_step(unsigned step) {
    vc_buffer list = {0};
    char path[SCRATCH_PATH];
    const char *paths[] = {scratch_path(path, "list.tsv")};
    write_rows(step, step, &list);
    vc_status status = VC_ERR_IO;
    if (step % 4 != 0) {
        status = step % 2 ? add("mine", list.bytes) : put("mine", list.bytes, NULL);
    } else {
        FILE *file = fopen(path, "w");
        if (file && fputs(list.bytes, file) >= 0 && fclose(file) == 0)
            status = vc_library_import(library, "mine", "list", paths, 1, NULL, NULL, &err);
    }
    vc_buffer_release(&list);
    return status;
}

static bool is_at_step(unsigned step) {
    vc_buffer expected = {0};
    write_rows(step - step % 2, step, &expected);
    bool same = strcmp(entries("mine", "format", "tsv"), expected.bytes) == 0;
    vc_buffer_release(&expected);
    return same;
}

static long long nanoseconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* Gives the last step that the writer acknowledged. */
static unsigned kill_a_writer(vc_status (*take)(unsigned step), unsigned step, long long delay) {
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    pid_t writer = fork();
    cr_assert_geq(writer, 0);
    if (writer == 0) {
        for (unsigned next = step + 1; next < step + 100; next++)
            if (take(next) != VC_OK || write(ends[1], &next, sizeof next) != sizeof next)
                _exit(1);
        _exit(0);
    }
    close(ends[1]);
    nanosleep(&(struct timespec){delay / 1000000000, delay % 1000000000}, NULL);
    int fate = 0;
    kill(writer, SIGKILL);
    cr_assert_eq(waitpid(writer, &fate, 0), writer);
    cr_assert(WIFSIGNALED(fate) ? WTERMSIG(fate) == SIGKILL : WEXITSTATUS(fate) == 0);
    for (unsigned done; read(ends[0], &done, sizeof done) == sizeof done;)
        step = done;
    close(ends[0]);
    return step;
}

Test(durability, two_hundred_kills_lose_no_acknowledged_change) {
    uint64_t seed = 1;
    unsigned step = 1;
    OK(take_step(0));
    long long start = nanoseconds_now();
    OK(take_step(1));
    long long span = 3 * (nanoseconds_now() - start); /* so that kills fall all through a step */
    for (int round = 0; round < 200; round++) {
        step = kill_a_writer(take_step, step, (long long)(vc_random(&seed) % (uint64_t)span));
        step += !is_at_step(step);
        cr_assert(is_at_step(step), "round %d, step %u:\n%s", round, step, out.bytes);
        char live[16], next[16];
        lemma_of(step, live);
        lemma_of(step + 1, next);
        cr_assert(knows("mine", live) && !knows("mine", next), "round %d, step %u", round, step);
    }
    cr_assert_gt(step, 4, "the writers never got anywhere");
    reopen();
    scratch_assert_files("list.tsv mine.db mine.img");
}

/* Step N corrects the Nth word. But every fourth step removes the correction before it instead. */
static vc_status correct_step(unsigned step) {
    char word[16], row[64];
    lemma_of(step, word);
    snprintf(row, sizeof row, "%sḥ\t%sḥ\n", word, word);
    return step % 4 == 3
               ? vc_library_remove_correction(library, "mine", step - step / 4, NULL, NULL, &err)
               : vc_library_correct(library, "mine", row, strlen(row), NULL, NULL, &err);
}

static bool is_corrected_to_step(unsigned step) {
    vc_buffer expected = {0};
    for (unsigned i = 0; i <= step; i++) {
        char word[16];
        lemma_of(i, word);
        if (i % 4 < 2 || (i % 4 == 2 && i == step))
            vc_buffer_printf(&expected, "%sḥ\t%sḥ\n", word, word);
    }
    bool same = strcmp(corrections("mine", "tsv"), expected.bytes) == 0;
    vc_buffer_release(&expected);
    return same;
}

Test(durability, two_hundred_kills_lose_no_acknowledged_correction) {
    uint64_t seed = 2;
    unsigned step = 1;
    OK(correct_step(0));
    long long start = nanoseconds_now();
    OK(correct_step(1));
    long long span = 3 * (nanoseconds_now() - start);
    for (int round = 0; round < 200; round++) {
        step = kill_a_writer(correct_step, step, (long long)(vc_random(&seed) % (uint64_t)span));
        step += !is_corrected_to_step(step);
        cr_assert(is_corrected_to_step(step), "round %d, step %u:\n%s", round, step, out.bytes);
    }
    cr_assert_gt(step, 4, "the writers never got anywhere");
    reopen();
    scratch_assert_files("mine.db mine.img");
}

/* ---- Full disks and spoilt images ---- */

static void limit_files(rlim_t n_bytes) {
    struct rlimit limit;
    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = n_bytes < limit.rlim_max ? n_bytes : limit.rlim_max;
    setrlimit(RLIMIT_FSIZE, &limit);
}

Test(durability, a_full_disk_refuses_a_change_whole) {
    vc_buffer list = {0};
    write_rows(0, 150, &list);
    vc_buffer_puts(&list, "ḍullaka\tn\n");
    OK(put("mine", LIST_A, NULL));
    size_t n_refused = 0;
    for (vc_status status = VC_ERR_IO; status != VC_OK; n_refused += status != VC_OK) {
        limit_files(n_refused * 3000);
        status = add("mine", list.bytes);
        limit_files(RLIM_INFINITY);
        cr_assert(status == VC_OK || (status == VC_ERR_IO && strstr(err.message, "mine.db")), "%s",
                  err.message);
        cr_assert(knows("mine", WORD_A));
        cr_assert_eq(knows("mine", WORD_B), status == VC_OK);
        scratch_assert_files("mine.db mine.img");
    }
    cr_assert_gt(n_refused, 10);
    vc_buffer_release(&list);
}

Test(durability, an_image_that_cannot_be_saved_lives_in_memory) {
    char path[SCRATCH_PATH];
    OK(put("mine", LIST_A, NULL));
    unlink(scratch_path(path, "mine.img"));
    vc_lexicon *lexicon = NULL;
    limit_files(0);
    vc_status status = vc_lexicon_open(library, "mine", &lexicon, &err);
    limit_files(RLIM_INFINITY);
    OK(status);
    cr_assert(lexicon_knows(lexicon, WORD_A));
    vc_lexicon_close(lexicon);
    scratch_assert_files("mine.db");
}

Test(durability, a_folder_that_cannot_be_written_still_opens) {
    char path[SCRATCH_PATH];
    enum { NOBODY = 65534 };
    OK(put("mine", LIST_A, NULL));
    cr_assert(knows("builtin", "deva"));
    unlink(scratch_path(path, "mine.img"));
    chmod(scratch_path(path, "mine.db"), 0444);
    chmod(scratch, 0555);
    uid_t user = geteuid();
    if (user == 0 && seteuid(NOBODY) != 0)
        cr_skip_test("root may write anywhere, and cannot become another user");
    cr_assert(knows("mine", WORD_A));
    FAILS(add("mine", LIST_B), VC_ERR_IO);
    cr_assert_eq(seteuid(user), 0);
    scratch_assert_files("mine.db");
}

Test(durability, an_image_that_is_stale_cut_or_overwritten_is_made_again) {
    char path[SCRATCH_PATH];
    OK(put("mine", LIST_B, NULL));
    vc_buffer stale = scratch_read(scratch_path(path, "mine.img"));
    OK(put("mine", LIST_A, NULL));
    vc_buffer sound = scratch_read(path), zeroed = scratch_read(path);
    memset(zeroed.bytes + zeroed.n_bytes / 4, 0, zeroed.n_bytes / 2);
    const vc_buffer spoilt[] = {
        stale, zeroed, {.bytes = sound.bytes, .n_bytes = sound.n_bytes / 2}, {.bytes = ""}};
    for (size_t i = 0; i < sizeof spoilt / sizeof *spoilt; i++) {
        scratch_write(path, spoilt[i].bytes, spoilt[i].n_bytes);
        reopen();
        cr_assert(knows("mine", WORD_A) && !knows("mine", WORD_B));
        cr_assert_eq(scratch_digest(path), vc_hash(sound.bytes, sound.n_bytes), "case %zu", i);
    }
    vc_buffer_release(&stale);
    vc_buffer_release(&sound);
    vc_buffer_release(&zeroed);
}

/* ---- Threads ---- */

enum { N_WRITERS = 3, N_ADDS = 8, N_READERS = 3 };

static atomic_uint next_word, n_faults;
static atomic_bool writers_done;

static void *add_words(void *unused) {
    for (int i = 0; i < N_ADDS; i++) {
        unsigned word = next_word++;
        char lemma[16];
        vc_buffer list = {0};
        vc_lexicon *lexicon = NULL;
        lemma_of(word, lemma);
        write_rows(word, word, &list);
        n_faults += add("base", list.bytes) != VC_OK ||
                    vc_lexicon_open(library, "top", &lexicon, &err) != VC_OK ||
                    !lexicon_knows(lexicon, lemma);
        n_faults += put("top", LIST_B, "base") != VC_OK;
        vc_lexicon_close(lexicon);
        vc_buffer_release(&list);
    }
    return unused;
}

static void *read_words(void *unused) {
    while (!writers_done) {
        vc_lexicon *lexicon = NULL;
        n_faults += vc_lexicon_open(library, "top", &lexicon, &err) != VC_OK ||
                    !lexicon_knows(lexicon, WORD_A) || !lexicon_knows(lexicon, WORD_B);
        vc_lexicon_close(lexicon);
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    }
    return unused;
}

Test(durability, writers_and_readers_at_once_lose_nothing) {
    pthread_t threads[N_WRITERS + N_READERS];
    OK(put("base", LIST_A, NULL));
    OK(put("top", LIST_B, "base"));
    for (int i = 0; i < N_WRITERS + N_READERS; i++)
        cr_assert_eq(
            pthread_create(&threads[i], NULL, i < N_WRITERS ? add_words : read_words, NULL), 0);
    for (int i = 0; i < N_WRITERS + N_READERS; i++) {
        writers_done = i >= N_WRITERS;
        pthread_join(threads[i], NULL);
    }
    cr_assert_eq(n_faults, 0);
    HOLDS(entries("base", "search", "step"), "\"total\":72,");
    scratch_assert_files("base.db base.img top.db top.img");
}

static void *delete_base(void *status) {
    *(vc_status *)status = vc_library_delete(library, "base", &err);
    return NULL;
}

static pthread_t deleter;
static vc_status deleted;

/* Runs inside the change, when its base has been checked once and it has not yet been published. */
static void interfere(void *n_calls, const char *stage, size_t done, size_t total) {
    (void)stage;
    (void)done;
    (void)total;
    if ((*(int *)n_calls)++ > 0)
        return;
    cr_assert(knows("top", WORD_B) && !knows("top", WORD_A), "a reader must not wait");
    cr_assert_eq(pthread_create(&deleter, NULL, delete_base, &deleted), 0);
    pthread_join(deleter, NULL);
}

Test(durability, a_change_under_way_blocks_no_reader_and_sees_its_base_go) {
    int n_calls = 0;
    OK(put("base", "[]", NULL));
    OK(put("top", LIST_B, NULL));
    vc_options *options = vc_options_new();
    vc_options_set(options, "extends", "base", NULL);
    vc_options_set_progress(options, interfere, &n_calls);
    FAILS(vc_library_put(library, "top", LIST_A, strlen(LIST_A), options, NULL, &err),
          VC_ERR_NOT_FOUND);
    vc_options_free(options);
    cr_assert(n_calls > 0 && deleted == VC_OK && knows("top", WORD_B));
    scratch_assert_files("top.db top.img");
}
