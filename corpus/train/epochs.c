#include "corpus/train/epochs.h"

#include "base/hash.h"
#include "model/backprop.h"
#include "segmenter/scorers/features.h"

enum { N_EPOCHS = 4, BATCH_SIZE = 48, N_TRANSITION_SLOTS = 2 };
enum { ONE_NAMELESS_IN = 8 }; /* forms and lemmas that lose their rows, as rare ones have none */

/* How much the tasks of ranking paths and of finding altered words count, beside that of analyses.
 * More of either costs the analyses some accuracy. */
static const float path_weight = 0.8f, altered_weight = 0.35f;

/* The powers that are tried for vc_calibration's `sharpness`. */
enum { N_POWERS = 16 };

static float nth_power(size_t n) {
    return 0.45f + 0.05f * (float)n;
}

/* What is counted on the examples that are held out. */
typedef struct {
    size_t n_words, n_covered, n_right;             /* covered: the right analysis is an option */
    size_t n_ranked, n_right_before, n_right_after; /* examples with wrong paths */
    double losses[N_POWERS];
} tally;

typedef struct {
    const vc_examples *examples;
    vc_adagrad *analyses;
    vc_backprop *network;
    uint64_t random;
    tally *held_out; /* NULL while learning */

    VC_VEC(vc_word_rows) words;
    vc_trellis all, right;
    VC_VEC(bool) is_right, is_altered;
    vc_word_rows *last_seen; /* by the row of a lemma */
} epochs;

/* ---- Analyses ---- */

static size_t count_options(const vc_option *first) {
    size_t n = 1;
    while (!first[n - 1].is_last)
        n++;
    return n;
}

static void transition_slots(const epochs *job, const vc_option *left, const vc_option *right,
                             uint32_t out[N_TRANSITION_SLOTS]) {
    vc_features features;
    features.n = 0;
    vc_transition_features(left->shape, right->shape, &features);
    vc_adagrad_prefetch(job->analyses, &features, out);
}

/* An item for each option. If a word has no right one, all count as right, so none is learnt from.
 */
static bool lay_out(epochs *job, const vc_option *options, size_t n_options) {
    if (!VC_RESIZE(job->all.items, n_options) || !VC_RESIZE(job->is_right, n_options))
        return false;
    for (size_t first = 0, n; first < n_options; first += n) {
        n = count_options(options + first);
        size_t next = first + n;
        bool has_right = false;
        for (size_t i = first; i < next; i++)
            has_right |= options[i].is_right;
        for (size_t i = first; i < next; i++) {
            job->is_right.at[i] = options[i].is_right || !has_right;
            job->all.items.at[i] = (vc_trellis_item){
                .first_next = (uint32_t)next,
                .n_next = next < n_options ? (uint32_t)count_options(options + next) : 0,
                .closes = next == n_options,
                .opening = first ? -INFINITY : 0};
        }
    }
    return vc_trellis_link(&job->all);
}

static void score_options(epochs *job, const vc_example *example, size_t word) {
    const vc_option *options = job->examples->options.at + example->first_option;
    const uint32_t *slots = job->examples->slots.at + example->first_slot;
    for (size_t i = 0; i < example->n_options;
         slots += options[i].n_slots, word += options[i++].is_last) {
        vc_trellis_item *item = &job->all.items.at[i];
        if (options[i].rows[0])
            item->score =
                options[i].score + vc_adagrad_sum(job->analyses, slots, options[i].n_slots) +
                vc_backprop_score(job->network, word, options[i].rows, VC_ROWS_PER_ANALYSIS);
        for (size_t k = 0; k < item->n_next; k++) {
            uint32_t pair[N_TRANSITION_SLOTS];
            transition_slots(job, &options[i], &options[item->first_next + k], pair);
            job->all.links.at[item->first_link + k] =
                vc_adagrad_sum(job->analyses, pair, N_TRANSITION_SLOTS);
        }
    }
    vc_trellis_sum(&job->all);
}

static void learn_options(epochs *job, const vc_example *example, size_t word) {
    const float least = 0.002f; /* a smaller gradient would not repay its step */
    const vc_option *options = job->examples->options.at + example->first_option;
    const uint32_t *slots = job->examples->slots.at + example->first_slot;
    for (size_t i = 0; i < example->n_options;
         slots += options[i].n_slots, word += options[i++].is_last) {
        const vc_trellis_item *item = &job->all.items.at[i];
        float gradient = (float)(job->right.items.at[i].share - item->share);
        if (fabsf(gradient) >= least) {
            vc_adagrad_step(job->analyses, slots, options[i].n_slots, gradient);
            vc_backprop_gradient(job->network, word, options[i].rows, VC_ROWS_PER_ANALYSIS,
                                 gradient);
        }
        for (size_t k = 0; k < item->n_next; k++) {
            gradient = (float)(vc_trellis_link_share(&job->right, i, k) -
                               vc_trellis_link_share(&job->all, i, k));
            if (fabsf(gradient) < least)
                continue;
            uint32_t pair[N_TRANSITION_SLOTS];
            transition_slots(job, &options[i], &options[item->first_next + k], pair);
            vc_adagrad_step(job->analyses, pair, N_TRANSITION_SLOTS, gradient);
        }
    }
}

static void tally_word(tally *out, const vc_option *options, const vc_trellis_item *items,
                       size_t n) {
    size_t best = 0;
    bool is_covered = false;
    for (size_t i = 0; i < n; i++) {
        best = items[i].share > items[best].share ? i : best;
        is_covered |= options[i].is_right;
    }
    out->n_words++;
    out->n_covered += is_covered;
    out->n_right += options[best].is_right;
    for (size_t k = 0; is_covered && n > 1 && k < N_POWERS; k++) {
        double of_all = 0, of_right = 0;
        for (size_t i = 0; i < n; i++) {
            double raised = pow(items[i].share + 1e-12, nth_power(k));
            of_all += raised;
            of_right += options[i].is_right ? raised : 0;
        }
        out->losses[k] -= log(of_right / of_all);
    }
}

/* `word` is the number in the batch of the right path's first word. */
static bool take_analyses(epochs *job, const vc_example *example, size_t word) {
    const vc_option *options = job->examples->options.at + example->first_option;
    if (!lay_out(job, options, example->n_options))
        return false;
    score_options(job, example, word);
    if (job->held_out) {
        for (size_t first = 0; first < example->n_options; first += count_options(options + first))
            tally_word(job->held_out, options + first, job->all.items.at + first,
                       count_options(options + first));
        return true;
    }
    if (!vc_trellis_restrict(&job->all, job->is_right.at, &job->right))
        return false;
    vc_trellis_sum(&job->right);
    learn_options(job, example, word);
    return true;
}

/* ---- Paths ---- */

static void take_paths(epochs *job, const vc_example *example, size_t first_word) {
    static const uint16_t row = VC_PATH_ROW;
    const vc_example_path *paths = job->examples->paths.at + example->first_path;
    float scores[VC_MOST_EXAMPLE_PATHS], high = -INFINITY, total = 0;
    bool was_right = true;
    for (size_t i = 0, word = first_word; i < example->n_paths; i++) {
        scores[i] = paths[i].score;
        for (size_t k = 0; k < paths[i].n_words; k++)
            scores[i] += vc_backprop_score(job->network, word++, &row, 1);
        high = fmaxf(high, scores[i]);
        was_right &= paths[i].score <= 0;
    }
    if (job->held_out) {
        job->held_out->n_ranked++;
        job->held_out->n_right_before += was_right;
        job->held_out->n_right_after += scores[0] == high;
        return;
    }
    for (size_t i = 0; i < example->n_paths; i++)
        total += scores[i] = expf(scores[i] - high);
    for (size_t i = 0, word = first_word; i < example->n_paths; i++)
        for (size_t k = 0; k < paths[i].n_words; k++)
            vc_backprop_gradient(job->network, word++, &row, 1,
                                 path_weight * ((i == 0) - scores[i] / total));
}

/* ---- Words that do not belong ---- */

/* Adds the right path again, with some words in other forms of their lemmas: each in the form that
 * was last seen. The network must tell which. That shows it far more of agreement and government
 * than the few rival paths do (Clark and others, ELECTRA, 2020). */
static bool add_altered(epochs *job, const vc_example *example) {
    const vc_example_path *path = job->examples->paths.at + example->first_path;
    const vc_word_rows *words = job->examples->words.at + path->first_word;
    if (!VC_RESIZE(job->words, path->n_words))
        return false;
    for (size_t i = 0; i < path->n_words; i++) {
        uint16_t lemma = words[i].rows[VC_ROW_LEMMA];
        vc_word_rows other = job->last_seen[lemma];
        job->last_seen[lemma] = job->words.at[i] = words[i];
        bool is_altered = lemma && other.rows[VC_ROW_LEMMA] &&
                          other.rows[VC_ROW_GAPS] == words[i].rows[VC_ROW_GAPS] &&
                          other.rows[VC_ROW_TAIL] != words[i].rows[VC_ROW_TAIL] &&
                          vc_random(&job->random) % 2 == 0;
        if (is_altered)
            job->words.at[i] = other;
        if (!VC_PUSH(job->is_altered, is_altered))
            return false;
    }
    return vc_backprop_add(job->network, job->words.at, job->words.n);
}

/* The altered paths follow all the others in the batch. */
static void take_altered(epochs *job, size_t first_word) {
    static const uint16_t row = VC_BELONGS_ROW;
    for (size_t i = 0; i < job->is_altered.n; i++) {
        float odds = vc_backprop_score(job->network, first_word + i, &row, 1);
        vc_backprop_gradient(job->network, first_word + i, &row, 1,
                             altered_weight *
                                 ((float)!job->is_altered.at[i] - 1 / (1 + expf(-odds))));
    }
    job->is_altered.n = 0;
}

/* ---- Batches ---- */

/* The paths of one example lose the same names, or that alone would tell them apart. */
static bool add_paths(epochs *job, const vc_example *example) {
    uint64_t seed = vc_random(&job->random);
    const vc_example_path *path = job->examples->paths.at + example->first_path;
    for (size_t i = 0; i < example->n_paths; i++, path++) {
        if (!VC_RESIZE(job->words, path->n_words))
            return false;
        for (size_t k = 0; k < path->n_words; k++)
            job->words.at[k] = job->examples->words.at[path->first_word + k];
        for (size_t k = 0; !job->held_out && k < path->n_words; k++)
            for (uint16_t *name = job->words.at[k].rows; name < job->words.at[k].rows + 2; name++)
                *name = vc_mix(seed + *name) % ONE_NAMELESS_IN ? *name : 0;
        if (!vc_backprop_add(job->network, job->words.at, job->words.n))
            return false;
    }
    return true;
}

static bool take_batch(epochs *job, const vc_example *examples, size_t n, float share) {
    const float dropout = 0.1f;
    for (size_t i = 0; i < n; i++)
        if (!add_paths(job, &examples[i]))
            return false;
    for (size_t i = 0; !job->held_out && i < n; i++)
        if (!add_altered(job, &examples[i]))
            return false;
    if (!vc_backprop_forward(job->network, job->held_out ? 0 : dropout))
        return false;
    size_t word = 0;
    for (const vc_example *example = examples; example < examples + n; example++) {
        if (example->n_options > 0 && !take_analyses(job, example, word))
            return false;
        if (example->n_paths > 1)
            take_paths(job, example, word);
        for (size_t i = 0; i < example->n_paths; i++)
            word += job->examples->paths.at[example->first_path + i].n_words;
    }
    take_altered(job, word);
    vc_backprop_step(job->network, share);
    return true;
}

static size_t batch_size(size_t n_left) {
    return n_left < BATCH_SIZE ? n_left : BATCH_SIZE;
}

static bool judge(epochs *job, tally *out) {
    *(job->held_out = out) = (tally){0};
    size_t n = job->examples->held_out.n;
    for (size_t i = 0; i < n; i += BATCH_SIZE)
        if (!take_batch(job, job->examples->held_out.at + i, batch_size(n - i), 0))
            return false;
    job->held_out = NULL;
    return true;
}

/* The rates of learning fall in a line to 0. */
static bool learn(epochs *job, vc_example *examples, size_t n, const vc_progress *progress) {
    enum { BATCHES_PER_REPORT = 256 };
    float full_rate = job->analyses->rate;
    for (size_t epoch = 0; epoch < N_EPOCHS; epoch++) {
        for (size_t n_left = n; n_left > 1; n_left--) {
            size_t drawn = vc_random(&job->random) % n_left;
            vc_example example = examples[drawn];
            examples[drawn] = examples[n_left - 1];
            examples[n_left - 1] = example;
        }
        for (size_t i = 0; i < n; i += BATCH_SIZE) {
            size_t n_done = epoch * n + i;
            float share = (float)(1 - (double)n_done / (double)(N_EPOCHS * n));
            job->analyses->rate = share * full_rate;
            if (!take_batch(job, examples + i, batch_size(n - i), share))
                return false;
            if (i / BATCH_SIZE % BATCHES_PER_REPORT == 0)
                vc_progress_report(progress, "training the network", n_done, N_EPOCHS * n);
        }
    }
    return true;
}

static vc_calibration calibrate(const tally *held_out) {
    if (held_out->n_words == 0)
        return (vc_calibration){1, 1};
    size_t best = 0;
    for (size_t i = 1; i < N_POWERS; i++)
        best = held_out->losses[i] < held_out->losses[best] ? i : best;
    return (vc_calibration){nth_power(best), (float)held_out->n_covered / (float)held_out->n_words};
}

bool vc_train_network(vc_examples *examples, vc_adagrad *analyses, uint64_t seed,
                      const vc_progress *progress, vc_network *network, vc_calibration *calibration,
                      vc_buffer *report) {
    epochs job = {.examples = examples, .analyses = analyses, .random = seed};
    job.network = vc_backprop_new(vc_random(&job.random));
    job.last_seen = calloc(VC_N_INPUT_ROWS, sizeof *job.last_seen);
    tally held_out;
    bool is_done = job.network && job.last_seen &&
                   learn(&job, examples->trained.at, examples->trained.n, progress) &&
                   judge(&job, &held_out);
    if (is_done) {
        vc_backprop_quantise(job.network, network);
        vc_adagrad_snapshot(analyses);
        *calibration = calibrate(&held_out);
        vc_buffer_printf(report,
                         ",\"held_out_words\":%zu,\"rightly_analysed\":%zu,\"held_out_doubts\":%zu,"
                         "\"right_before_reranking\":%zu,\"right_after_reranking\":%zu",
                         held_out.n_words, held_out.n_right, held_out.n_ranked,
                         held_out.n_right_before, held_out.n_right_after);
    }
    vc_backprop_free(job.network);
    VC_VEC_FREE(job.words);
    VC_VEC_FREE(job.is_right);
    VC_VEC_FREE(job.is_altered);
    free(job.last_seen);
    vc_trellis_release(&job.all);
    vc_trellis_release(&job.right);
    return is_done;
}
