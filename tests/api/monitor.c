/* A thread's monitor can stop any call at any point, and hears of all the memory that it takes. */
#include "base/buffer.h"
#include "tests/segmenting.h"

TestSuite(monitor, .init = segmenting_start, .fini = segmenting_end, .timeout = 300);

typedef struct {
    size_t n_asked, refused; /* it says no to this question alone, counting from 1 */
    size_t n_checks;         /* questions that were not for memory */
    ptrdiff_t n_bytes, peak;
} tally;

static bool count(void *context, ptrdiff_t n_bytes) {
    tally *self = context;
    if (n_bytes >= 0 && ++self->n_asked == self->refused)
        return false;
    self->n_checks += n_bytes == 0;
    self->n_bytes += n_bytes;
    self->peak = self->n_bytes > self->peak ? self->n_bytes : self->peak;
    return true;
}

/* With a new worker and buffer, so that every run asks the same questions. */
static vc_status segment_under(tally *watched, const vc_options *options, const char *text) {
    vc_monitor_thread(count, watched);
    vc_worker *own = vc_worker_new();
    vc_buffer out = {0};
    vc_status status = vc_segment_text(own, lexicon, options, text, strlen(text), &out, &failure);
    bool is_as_due =
        strcmp(vc_buffer_data(&out), status == VC_OK ? vc_buffer_data(output) : "") == 0;
    vc_buffer_release(&out);
    vc_worker_free(own);
    vc_monitor_thread(NULL, NULL);
    cr_assert(is_as_due, "question %zu: status %d, with the wrong output", watched->refused,
              status);
    return status;
}

Test(monitor, segmenting_stops_cleanly_wherever_it_is_refused_and_gives_back_all_memory) {
    static const char text[] =
        "tapaHsvAdhyAyanirataM tapasvI vAgvidAM va-\nram | kalkaNTuzaH praNamya // 1 //";
    static const char *const settings[] = {"format=text best=40",
                                           "format=jsonl lattice=true best=3",
                                           "format=table deep=true", "format=conllu to=deva"};
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        segment(settings[i], text);
        vc_options *options = options_of(settings[i]);
        tally whole = {0};
        cr_assert_eq(segment_under(&whole, options, text), VC_OK);
        cr_assert(whole.n_asked > 30 && whole.n_bytes == 0, "%td bytes are left", whole.n_bytes);
        for (size_t k = 1; k <= whole.n_asked; k++) {
            tally cut = {.refused = k};
            cr_assert_eq(segment_under(&cut, options, text), VC_ERR_MEMORY, "%s: question %zu",
                         settings[i], k);
            cr_assert_eq(cut.n_bytes, 0, "%s: question %zu", settings[i], k);
        }
        vc_options_free(options);
    }
}

Test(monitor, one_long_run_is_checked_all_along_and_its_memory_is_reported) {
    enum { N_LETTERS = 4000 };
    char text[N_LETTERS + 1] = "";
    memset(text, 'e', N_LETTERS);
    segment("format=text from=iast", text);
    vc_options *options = options_of("format=text from=iast");
    tally whole = {0};
    cr_assert_eq(segment_under(&whole, options, text), VC_OK);
    cr_expect_gt(whole.n_checks, 100);
    cr_expect_gt(whole.peak, 1000 * N_LETTERS);
    vc_options_free(options);
}

static bool holds_lemma(const char *lemma) {
    vc_buffer_clear(output);
    cr_assert_eq(vc_library_entries(library, "mine", NULL, output, &failure), VC_OK);
    return strstr(vc_buffer_data(output), lemma) != NULL;
}

static vc_status put_under(tally *watched, const char *list) {
    vc_buffer report = {0};
    vc_monitor_thread(count, watched);
    vc_status status = vc_library_put(library, "mine", list, strlen(list), NULL, &report, &failure);
    vc_monitor_thread(NULL, NULL);
    vc_buffer_release(&report);
    return status;
}

Test(monitor, a_change_that_is_refused_memory_is_made_whole_or_not_at_all) {
    static const char old[] = "lemma\tgrammar\nṭippaka\tm\n",
                      new[] = "lemma\tgrammar\nḍullaka\tn\n";
    enum { N_TRIALS = 40 };
    tally whole = {0};
    cr_assert_eq(put_under(&(tally){0}, new), VC_OK);
    cr_assert_eq(put_under(&whole, old), VC_OK);
    size_t n_failed = 0;
    for (size_t trial = 1; trial <= N_TRIALS; trial++) {
        /* The first trials refuse the last questions, round the commit; the rest are spread out. */
        size_t refused = trial <= N_TRIALS / 2
                             ? whole.n_asked + 1 - trial
                             : (trial - N_TRIALS / 2) * whole.n_asked / (N_TRIALS / 2 + 1);
        vc_status status = put_under(&(tally){.refused = refused}, new);
        cr_assert(status == VC_OK || status == VC_ERR_MEMORY, "%s", failure.message);
        cr_assert(holds_lemma("ḍullaka") == (status == VC_OK) &&
                      holds_lemma("ṭippaka") == (status != VC_OK),
                  "question %zu", refused);
        n_failed += status != VC_OK;
        if (status == VC_OK)
            cr_assert_eq(put_under(&(tally){0}, old), VC_OK);
    }
    cr_expect_gt(n_failed, N_TRIALS / 2);
}
