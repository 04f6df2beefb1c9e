/* backprop.c - a batch's sequences are sorted, longest first, and their words are packed by time
 * step. So each step of an LSTM is one product of matrices. */
#include "model/backprop.h"

#include "base/hash.h"
#include "base/pages.h"
#include "model/dense.h"
#include "model/rows.h"
#include <string.h>

enum { N_BOTH = 2 * VC_N_STATE };

/* The most that a byte can hold of each. */
static const float most_embedded = (VC_ACTIVATION_ZERO - 1.0f) / VC_EMBEDDED_UNIT;
static const float most_context = (float)VC_MOST_ACTIVATION / VC_CONTEXT_UNIT;

typedef VC_VEC(float) floats;

typedef struct {
    uint32_t first, n_words;
} span;

/* One LSTM. Its arrays have a row for each word, in packed order. */
typedef struct {
    vc_dense layer;
    VC_VEC(uint32_t) words;
    floats inputs, gates, cells; /* `gates` are before squashing, and later hold their gradients */
} direction;

struct vc_backprop {
    uint64_t random;
    size_t n_steps;
    vc_rows inputs, outputs;
    direction directions[2];
    vc_dense context;

    VC_VEC(vc_word_rows) words;
    VC_VEC(span) sequences;
    VC_VEC(uint32_t) starts; /* by time step, and one more: its first row in packed order */
    /* By word. `slopes` are the derivatives of `embedded` by the sums of rows. */
    floats embedded, slopes, states, contexts, of_embedded, of_states, of_contexts;
    floats of_inputs, of_cells; /* by sequence, at one time step */
};

vc_backprop *vc_backprop_new(uint64_t seed) {
    vc_backprop *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->random = seed;
    bool is_whole = vc_rows_init(&self->inputs, VC_N_INPUT_ROWS, VC_N_EMBEDDED, &self->random) &&
                    vc_rows_init(&self->outputs, VC_N_OUTPUT_ROWS, VC_N_CONTEXT, &self->random) &&
                    vc_dense_init(&self->context, N_BOTH, VC_N_CONTEXT, &self->random);
    for (direction *one = self->directions; is_whole && one < self->directions + 2; one++) {
        is_whole = vc_dense_init(&one->layer, VC_N_GATE_INPUTS, VC_N_GATES, &self->random);
        for (size_t i = 0; is_whole && i < VC_N_STATE; i++)
            vc_dense_biases(&one->layer)[VC_N_STATE + i] = 1; /* at first it forgets little */
    }
    if (!is_whole)
        vc_backprop_free(self);
    return is_whole ? self : NULL;
}

void vc_backprop_free(vc_backprop *self) {
    if (!self)
        return;
    for (direction *one = self->directions; one < self->directions + 2; one++) {
        vc_dense_release(&one->layer);
        VC_VEC_FREE(one->words);
        VC_VEC_FREE(one->inputs);
        VC_VEC_FREE(one->gates);
        VC_VEC_FREE(one->cells);
    }
    floats *arrays[] = {&self->embedded,  &self->slopes,      &self->states,
                        &self->contexts,  &self->of_embedded, &self->of_states,
                        &self->of_inputs, &self->of_contexts, &self->of_cells};
    for (size_t i = 0; i < VC_COUNT(arrays); i++)
        VC_VEC_FREE(*arrays[i]);
    vc_rows_release(&self->inputs);
    vc_rows_release(&self->outputs);
    vc_dense_release(&self->context);
    VC_VEC_FREE(self->words);
    VC_VEC_FREE(self->sequences);
    VC_VEC_FREE(self->starts);
    free(self);
}

bool vc_backprop_add(vc_backprop *self, const vc_word_rows *words, size_t n_words) {
    size_t first = self->words.n;
    if (!VC_RESIZE(self->words, first + n_words))
        return false;
    memcpy(self->words.at + first, words, n_words * sizeof *words);
    return VC_PUSH(self->sequences, (span){(uint32_t)first, (uint32_t)n_words});
}

/* ---- Forwards ---- */

static int longest_first(const void *left, const void *right) {
    const span *a = left, *b = right;
    return a->n_words != b->n_words ? (a->n_words < b->n_words) - (a->n_words > b->n_words)
                                    : (a->first > b->first) - (a->first < b->first);
}

static bool make_room(vc_backprop *self) {
    size_t n = self->words.n;
    for (direction *one = self->directions; one < self->directions + 2; one++)
        if (!VC_RESIZE(one->words, n) || !VC_RESIZE(one->inputs, n * VC_N_GATE_INPUTS) ||
            !VC_RESIZE(one->gates, n * VC_N_GATES) || !VC_RESIZE(one->cells, n * VC_N_STATE))
            return false;
    return VC_RESIZE(self->embedded, n * VC_N_EMBEDDED) &&
           VC_RESIZE(self->slopes, n * VC_N_EMBEDDED) &&
           VC_RESIZE(self->of_embedded, n * VC_N_EMBEDDED) && VC_RESIZE(self->states, n * N_BOTH) &&
           VC_RESIZE(self->of_states, n * N_BOTH) && VC_RESIZE(self->contexts, n * VC_N_CONTEXT) &&
           VC_RESIZE(self->of_contexts, n * VC_N_CONTEXT) &&
           VC_RESIZE(self->of_inputs, self->sequences.n * VC_N_GATE_INPUTS) &&
           VC_RESIZE(self->of_cells, self->sequences.n * VC_N_STATE) &&
           VC_RESIZE(self->starts, self->sequences.at[0].n_words + (size_t)1);
}

static void pack(vc_backprop *self) {
    const span *sequences = self->sequences.at;
    uint32_t row = 0;
    for (uint32_t time = 0; time < self->starts.n; time++) {
        self->starts.at[time] = row;
        for (size_t i = 0; i < self->sequences.n && sequences[i].n_words > time; i++, row++) {
            self->directions[0].words.at[row] = sequences[i].first + time;
            self->directions[1].words.at[row] =
                sequences[i].first + sequences[i].n_words - 1 - time;
        }
    }
}

static void embed(vc_backprop *self, size_t word, float dropout) {
    float sums[VC_N_EMBEDDED] = {0};
    uint64_t draws[VC_N_EMBEDDED / sizeof(uint64_t)];
    vc_rows_sum(&self->inputs, self->words.at[word].rows, VC_ROWS_PER_WORD, sums);
    for (size_t i = 0; i < VC_COUNT(draws); i++)
        draws[i] = vc_random(&self->random);
    float *restrict embedded = self->embedded.at + word * VC_N_EMBEDDED;
    float *restrict slopes = self->slopes.at + word * VC_N_EMBEDDED;
    for (size_t i = 0; i < VC_N_EMBEDDED; i++) {
        float kept = ((uint8_t *)draws)[i] < dropout * (UINT8_MAX + 1) ? 0 : 1 / (1 - dropout);
        float held = sums[i] < -most_embedded  ? -most_embedded
                     : sums[i] > most_embedded ? most_embedded
                                               : sums[i];
        embedded[i] = kept * held;
        slopes[i] = held == sums[i] ? kept : 0;
    }
}

/* Also gives the cells of the same sequence at the step before, or zeros. */
static const float *cells_before(const vc_backprop *self, const direction *one, size_t time,
                                 size_t sequence) {
    static const float zeros[VC_N_STATE];
    return time ? one->cells.at + (self->starts.at[time - 1] + sequence) * VC_N_STATE : zeros;
}

static void run_cell(const float *restrict gates, const float *restrict before,
                     float *restrict cells, float *restrict states) {
    const float *in = gates, *forget = in + VC_N_STATE, *out = forget + VC_N_STATE;
    const float *fresh = out + VC_N_STATE;
    for (size_t i = 0; i < VC_N_STATE; i++) {
        cells[i] = vc_gate(forget[i]) * before[i] + vc_gate(in[i]) * vc_squash(fresh[i]);
        states[i] = vc_gate(out[i]) * vc_squash(cells[i]);
    }
}

static void run_direction(vc_backprop *self, size_t side) {
    direction *one = &self->directions[side];
    float *states = self->states.at + side * VC_N_STATE;
    for (size_t time = 0; time + 1 < self->starts.n; time++) {
        size_t first = self->starts.at[time], n_rows = self->starts.at[time + 1] - first;
        for (size_t i = 0; i < n_rows; i++) {
            float *inputs = one->inputs.at + (first + i) * VC_N_GATE_INPUTS;
            size_t word = one->words.at[first + i];
            memcpy(inputs, self->embedded.at + word * VC_N_EMBEDDED, VC_N_EMBEDDED * sizeof(float));
            if (time)
                memcpy(inputs + VC_N_EMBEDDED, states + (side ? word + 1 : word - 1) * N_BOTH,
                       VC_N_STATE * sizeof(float));
            else
                memset(inputs + VC_N_EMBEDDED, 0, VC_N_STATE * sizeof(float));
        }
        vc_dense_forward(&one->layer, one->inputs.at + first * VC_N_GATE_INPUTS, n_rows,
                         one->gates.at + first * VC_N_GATES);
        for (size_t i = 0, row = first; i < n_rows; i++, row++)
            run_cell(one->gates.at + row * VC_N_GATES, cells_before(self, one, time, i),
                     one->cells.at + row * VC_N_STATE,
                     states + (size_t)one->words.at[row] * N_BOTH);
    }
}

bool vc_backprop_forward(vc_backprop *self, float dropout) {
    qsort(self->sequences.at, self->sequences.n, sizeof(span), longest_first);
    if (!make_room(self))
        return false;
    pack(self);
    for (size_t word = 0; word < self->words.n; word++)
        embed(self, word, dropout);
    run_direction(self, 0);
    run_direction(self, 1);
    vc_dense_forward(&self->context, self->states.at, self->words.n, self->contexts.at);
    float *contexts = self->contexts.at;
    for (size_t i = 0, n = self->contexts.n; i < n; i++)
        contexts[i] = contexts[i] < 0 ? 0 : contexts[i] > most_context ? most_context : contexts[i];
    memset(self->of_contexts.at, 0, self->of_contexts.n * sizeof(float));
    return true;
}

float vc_backprop_score(const vc_backprop *self, size_t word, const uint16_t *rows, size_t n_rows) {
    enum { N_LANES = 8 }; /* separate sums, which the compiler can make one vector */
    float sums[VC_N_CONTEXT] = {0}, lanes[N_LANES] = {0}, score = 0;
    const float *context = self->contexts.at + word * VC_N_CONTEXT;
    vc_rows_sum(&self->outputs, rows, n_rows, sums);
    for (size_t i = 0; i < VC_N_CONTEXT; i += N_LANES)
        for (size_t k = 0; k < N_LANES; k++)
            lanes[k] += sums[i + k] * context[i + k];
    for (size_t k = 0; k < N_LANES; k++)
        score += lanes[k];
    return score;
}

/* ---- Backwards ---- */

void vc_backprop_gradient(vc_backprop *self, size_t word, const uint16_t *rows, size_t n_rows,
                          float gradient) {
    float sums[VC_N_CONTEXT] = {0}, *of_context = self->of_contexts.at + word * VC_N_CONTEXT;
    vc_rows_sum(&self->outputs, rows, n_rows, sums);
    for (size_t i = 0; i < VC_N_CONTEXT; i++)
        of_context[i] += gradient * sums[i];
    vc_rows_accumulate(&self->outputs, rows, n_rows, self->contexts.at + word * VC_N_CONTEXT,
                       gradient);
}

/* The derivatives of vc_squash and vc_gate. */
static inline float squash_slope(float x) {
    float square = x * x < 9 ? x * x : 9, root = (9 - square) / (9 + 3 * square);
    return root * root;
}

static inline float gate_slope(float x) {
    return 0.25f * squash_slope(0.5f * x);
}

/* Replaces the gates by their gradients, and `of_cells` by that of the cells before. */
static void undo_cell(float *restrict gates, const float *restrict before,
                      const float *restrict cells, const float *restrict of_states,
                      float *restrict of_cells) {
    for (size_t i = 0; i < VC_N_STATE; i++) {
        float in = gates[i], forget = gates[VC_N_STATE + i], out = gates[2 * VC_N_STATE + i];
        float fresh = gates[3 * VC_N_STATE + i];
        float of_cell = of_cells[i] + of_states[i] * vc_gate(out) * squash_slope(cells[i]);
        gates[i] = of_cell * vc_squash(fresh) * gate_slope(in);
        gates[VC_N_STATE + i] = of_cell * before[i] * gate_slope(forget);
        gates[2 * VC_N_STATE + i] = of_states[i] * vc_squash(cells[i]) * gate_slope(out);
        gates[3 * VC_N_STATE + i] = of_cell * vc_gate(in) * squash_slope(fresh);
        of_cells[i] = of_cell * vc_gate(forget);
    }
}

static void add_to(float *restrict sum, const float *restrict more, size_t n) {
    for (size_t i = 0; i < n; i++)
        sum[i] += more[i];
}

static void undo_direction(vc_backprop *self, size_t side) {
    direction *one = &self->directions[side];
    float *of_states = self->of_states.at + side * VC_N_STATE;
    memset(self->of_cells.at, 0, self->of_cells.n * sizeof(float));
    for (size_t time = self->starts.n - 1; time-- > 0;) {
        size_t first = self->starts.at[time], n_rows = self->starts.at[time + 1] - first;
        for (size_t i = 0, row = first; i < n_rows; i++, row++)
            undo_cell(one->gates.at + row * VC_N_GATES, cells_before(self, one, time, i),
                      one->cells.at + row * VC_N_STATE,
                      of_states + (size_t)one->words.at[row] * N_BOTH,
                      self->of_cells.at + i * VC_N_STATE);
        vc_dense_backward(&one->layer, one->gates.at + first * VC_N_GATES, n_rows,
                          self->of_inputs.at);
        for (size_t i = 0; i < n_rows; i++) {
            const float *of_inputs = self->of_inputs.at + i * VC_N_GATE_INPUTS;
            size_t word = one->words.at[first + i];
            add_to(self->of_embedded.at + word * VC_N_EMBEDDED, of_inputs, VC_N_EMBEDDED);
            if (time)
                add_to(of_states + (side ? word + 1 : word - 1) * N_BOTH, of_inputs + VC_N_EMBEDDED,
                       VC_N_STATE);
        }
    }
    vc_dense_accumulate(&one->layer, one->inputs.at, one->gates.at, self->words.n);
}

static void undo_all(vc_backprop *self) {
    float *restrict of_contexts = self->of_contexts.at, *restrict contexts = self->contexts.at;
    for (size_t i = 0, n = self->contexts.n; i < n; i++)
        of_contexts[i] = contexts[i] > 0 && contexts[i] < most_context ? of_contexts[i] : 0;
    vc_dense_backward(&self->context, of_contexts, self->words.n, self->of_states.at);
    vc_dense_accumulate(&self->context, self->states.at, of_contexts, self->words.n);
    memset(self->of_embedded.at, 0, self->of_embedded.n * sizeof(float));
    undo_direction(self, 0);
    undo_direction(self, 1);
    float *restrict of_embedded = self->of_embedded.at, *restrict slopes = self->slopes.at;
    for (size_t i = 0, n = self->slopes.n; i < n; i++)
        of_embedded[i] *= slopes[i];
    for (size_t word = 0; word < self->words.n; word++)
        vc_rows_accumulate(&self->inputs, self->words.at[word].rows, VC_ROWS_PER_WORD,
                           of_embedded + word * VC_N_EMBEDDED, 1);
}

void vc_backprop_step(vc_backprop *self, float share) {
    const float dense_rate = 0.0025f, input_rate = 0.1f, output_rate = 0.05f;
    if (share > 0) {
        undo_all(self);
        self->n_steps++;
        vc_dense_step(&self->context, share * dense_rate, self->n_steps);
        for (direction *one = self->directions; one < self->directions + 2; one++)
            vc_dense_step(&one->layer, share * dense_rate, self->n_steps);
        vc_rows_step(&self->inputs, share * input_rate);
        vc_rows_step(&self->outputs, share * output_rate);
    }
    self->words.n = self->sequences.n = 0;
}

void vc_backprop_quantise(const vc_backprop *self, vc_network *out) {
    float units[VC_N_EMBEDDED + N_BOTH];
    for (size_t i = 0; i < VC_COUNT(units); i++)
        units[i] = i < VC_N_EMBEDDED ? VC_EMBEDDED_UNIT : VC_STATE_UNIT;
    for (size_t side = 0; side < 2; side++)
        vc_dense_quantise(&self->directions[side].layer, units, out->gates[side],
                          out->gate_scales[side], out->gate_biases[side]);
    vc_dense_quantise(&self->context, units + VC_N_EMBEDDED, out->context, out->context_scales,
                      out->context_biases);
    vc_rows_quantise(&self->inputs, (int8_t *)out->inputs);
    vc_rows_quantise(&self->outputs, (int8_t *)out->outputs);
}
