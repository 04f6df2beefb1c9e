/* explain.c - describes a joint: what changed, by which sūtras, and what else the grammar allows.
 * It also writes the whole table of sūtras. See joiner.h and join.h. */
#include "document/join/join.h"
#include "document/join/joiner.h"

static const char mere_contact[] = "1.4.109"; /* the rule that changes nothing */

const char *vc_join_written(vc_joiner *joiner, const char *slp1, size_t n_bytes) {
    vc_buffer_truncate(&joiner->scratch, 0);
    vc_scheme_write(joiner->to, slp1, n_bytes, &joiner->scratch);
    return joiner->scratch.n_bytes ? joiner->scratch.bytes : "";
}

/* ---- What to say ---- */

typedef struct {
    const char *at;
    size_t n;
} letters;

typedef struct {
    letters left, right, result;
} change;

static letters whole(const char *text) {
    return (letters){text, strlen(text)};
}

/* The end of the first word and the start of the second, as far as they change and at least a
 * letter of each, and what stands for them in the result. */
static change change_at(const vc_joiner *joiner, const vc_join_word *word) {
    const vc_join_variant *chosen = &word->chosen;
    letters first = whole(word->input), second = whole(word[1].form);
    letters joined = whole(chosen->joined);
    size_t n_head = 0, n_tail = 0, n_least = 1;
    if (chosen->rule && !chosen->rows[VC_WORD_STEM])
        n_least = vc_join_n_replaced(joiner, chosen->rule);
    while (n_head + n_least < first.n && first.at[n_head] == joined.at[n_head])
        n_head++;
    while (n_tail + 1 < second.n && n_head + n_tail < joined.n &&
           second.at[second.n - n_tail - 1] == joined.at[joined.n - n_tail - 1])
        n_tail++;
    return (change){{first.at + n_head, first.n - n_head},
                    {second.at, second.n - n_tail},
                    {joined.at + n_head, joined.n - n_head - n_tail}};
}

/* The sūtras of a variant in the order in which they apply. Gives their number, at least 1. */
static size_t sutras_of(const vc_join_variant *variant, const char *out[VC_N_WORD_STAGES]) {
    size_t n_sutras = 0;
    for (size_t stage = VC_WORD_STEM; stage < VC_N_WORD_STAGES; stage++) {
        if (variant->rows[stage])
            out[n_sutras++] = variant->rows[stage]->sutra;
        else if (stage == VC_WORD_JOINT && strcmp(variant->rule->sutra, mere_contact) != 0)
            out[n_sutras++] = variant->rule->sutra;
    }
    if (n_sutras == 0)
        out[n_sutras++] = mere_contact;
    return n_sutras;
}

/* The one sūtra that stands for a variant. */
static const char *chief_sutra(const vc_join_variant *variant) {
    const char *sutras[VC_N_WORD_STAGES];
    sutras_of(variant, sutras);
    return variant->own_sutra ? variant->own_sutra : sutras[0];
}

/* The sūtras of the joint after a word, beginning with the one for the word's own last letter. */
static size_t sutras_at(const vc_join_word *word, const char *out[VC_N_WORD_STAGES + 1]) {
    const char **sutras = out + (word->final_row != NULL);
    size_t n_sutras = sutras_of(&word->chosen, sutras);
    if (!word->final_row)
        return n_sutras;
    out[0] = word->final_row->sutra;
    bool adds_nothing = !strcmp(sutras[0], mere_contact) || !strcmp(sutras[0], out[0]);
    return n_sutras == 1 && adds_nothing ? 1 : n_sutras + 1;
}

/* Appends the first n_letters of a variant, without what the joint before it did to its start. */
static void append_start(const vc_join_word *word, const char *joined, size_t n_letters,
                         vc_buffer *out) {
    size_t n_form = strlen(word->form), n_input = strlen(word->input);
    while (n_form > 0 && n_input > 0 && word->form[n_form - 1] == word->input[n_input - 1]) {
        n_form--;
        n_input--;
    }
    if (n_input > n_letters || strncmp(joined, word->input, n_input) != 0)
        n_form = n_input = 0;
    vc_buffer_append(out, word->form, n_form);
    vc_buffer_append(out, joined + n_input, n_letters - n_input);
}

/* A variant's two words as they would be written alone. Two vowels that meet keep their space. */
static void write_pair(vc_joiner *joiner, const vc_join_word *word, const vc_join_variant *variant,
                       vc_buffer *out) {
    vc_buffer slp1 = {0};
    size_t n_first = variant->split ? variant->split : strlen(variant->joined);
    const char *rest = variant->joined + n_first;
    append_start(word, variant->joined, n_first, &slp1);
    if (variant->split > 0 && vc_is_vowel(rest[-1]) && vc_is_vowel(*rest))
        vc_buffer_putc(&slp1, ' ');
    vc_buffer_puts(&slp1, rest);
    if (slp1.n_bytes > 0 && slp1.bytes[slp1.n_bytes - 1] == 'r')
        slp1.bytes[slp1.n_bytes - 1] = 'H';
    vc_scheme_write(joiner->to, slp1.bytes, slp1.n_bytes, out);
    out->failed = out->failed || slp1.failed;
    vc_buffer_release(&slp1);
}

/* ---- JSON ---- */

static void write_member(vc_joiner *joiner, const char *before, letters slp1, vc_buffer *out) {
    const char *text = vc_join_written(joiner, slp1.at, slp1.n);
    vc_buffer_puts(out, before);
    vc_buffer_json(out, text, strlen(text));
}

static void write_sutra(vc_joiner *joiner, const char *number, vc_buffer *out) {
    const vc_sutra *sutra = vc_sutra_find(joiner->sutras, number);
    const char *meaning = sutra ? sutra->meaning : "";
    vc_buffer_printf(out, "{\"sutra\": \"%s\"", number);
    write_member(joiner, ", \"text\": ", whole(sutra ? sutra->words : ""), out);
    vc_buffer_puts(out, ", \"meaning\": ");
    vc_buffer_json(out, meaning, strlen(meaning));
    vc_buffer_putc(out, '}');
}

void vc_join_write_joint(vc_joiner *joiner, const vc_join_word *word, vc_buffer *out) {
    change changed = change_at(joiner, word);
    write_member(joiner, "{\"words\": [", whole(word->form), out);
    write_member(joiner, ", ", whole(word[1].form), out);
    write_member(joiner, "], \"left\": ", changed.left, out);
    write_member(joiner, ", \"right\": ", changed.right, out);
    write_member(joiner, ", \"result\": ", changed.result, out);
    vc_buffer_printf(out, ", \"sutra\": \"%s\", \"rules\": [", chief_sutra(&word->chosen));
    const char *sutras[VC_N_WORD_STAGES + 1];
    for (size_t i = 0, n_sutras = sutras_at(word, sutras); i < n_sutras; i++) {
        vc_buffer_puts(out, i ? ", " : "");
        write_sutra(joiner, sutras[i], out);
    }
    vc_buffer_puts(out, "], \"optional\": [");
    for (size_t i = 0; i < word->n_others; i++) {
        vc_buffer_puts(out, i ? ", {\"text\": " : "{\"text\": ");
        vc_buffer_truncate(&joiner->scratch, 0);
        write_pair(joiner, word, &word->others[i], &joiner->scratch);
        vc_buffer_json(out, vc_buffer_data(&joiner->scratch), joiner->scratch.n_bytes);
        vc_buffer_puts(out, ", \"rule\": ");
        write_sutra(joiner, chief_sutra(&word->others[i]), out);
        vc_buffer_putc(out, '}');
    }
    vc_buffer_puts(out, "]}");
}

/* ---- For a person ---- */

static void explain_sutra(vc_joiner *joiner, const char *number, vc_buffer *out) {
    const vc_sutra *sutra = vc_sutra_find(joiner->sutras, number);
    vc_buffer_puts(out, number);
    if (sutra)
        vc_buffer_printf(out, " %s: %s",
                         vc_join_written(joiner, sutra->words, strlen(sutra->words)),
                         sutra->meaning);
    vc_buffer_putc(out, '\n');
}

void vc_join_explain_joint(vc_joiner *joiner, const vc_join_word *word, vc_buffer *out) {
    vc_buffer_printf(out, "%s + ", vc_join_written(joiner, word->form, strlen(word->form)));
    vc_buffer_printf(out, "%s → ", vc_join_written(joiner, word[1].form, strlen(word[1].form)));
    write_pair(joiner, word, &word->chosen, out);
    vc_buffer_putc(out, '\n');
    const char *sutras[VC_N_WORD_STAGES + 1];
    for (size_t i = 0, n_sutras = sutras_at(word, sutras); i < n_sutras; i++) {
        vc_buffer_puts(out, "  ");
        explain_sutra(joiner, sutras[i], out);
    }
    for (size_t i = 0; i < word->n_others; i++) {
        vc_buffer_puts(out, "  or ");
        write_pair(joiner, word, &word->others[i], out);
        vc_buffer_puts(out, ", by ");
        explain_sutra(joiner, chief_sutra(&word->others[i]), out);
    }
}

/* ---- The table of sūtras ---- */

vc_status vc_write_sutras(const vc_options *options, vc_buffer *out, vc_error *err) {
    vc_joiner joiner = {0};
    VC_TRY(vc_scheme_target(options->to, VC_SCHEME_IAST, &joiner.to, err));
    VC_TRY(vc_sutra_table_get(&joiner.sutras, err));
    bool json = options->format == VC_FORMAT_JSONL;
    if (json)
        vc_buffer_printf(out, "{\"to\": \"%s\", \"sutras\": [", vc_scheme_name(joiner.to));
    for (size_t i = 0; i < joiner.sutras->all.n; i++) {
        vc_buffer_puts(out, json && i ? ", " : "");
        (json ? write_sutra : explain_sutra)(&joiner, joiner.sutras->all.at[i].number, out);
    }
    vc_buffer_puts(out, json ? "]}\n" : "");
    bool failed = joiner.scratch.failed;
    vc_buffer_release(&joiner.scratch);
    return failed ? vc_fail_memory(err) : vc_buffer_status(out, err);
}
