/* notation.c - rules, typed letters, unsafe text and numbers, as every format writes them. */
#include "document/write/notation.h"

#include <stdio.h>

bool vc_rule_after(const vc_job *job, const vc_item *item, vc_shown_rule *out) {
    const vc_rule *rule = item->word ? item->word->rule : NULL;
    if (!rule)
        return false;
    size_t n_endings;
    const vc_ending *ending =
        &vc_sandhi_endings(vc_segmenter_sandhi(job->segmenter), &n_endings)[rule->ending];
    bool at_pause = rule->right == '.';
    *out = (vc_shown_rule){.right = {at_pause ? '\0' : rule->right}, .sutra = rule->sutra};
    memcpy(out->left, ending->text, ending->n_phonemes);
    memcpy(out->result, rule->result, rule->n_result - (size_t)at_pause);
    /* A final r is shown even if it stays, since the word's form has ḥ. */
    return !at_pause || strcmp(out->left, out->result) != 0 || strchr(out->left, 'r');
}

void vc_write_rule(const vc_job *job, const vc_shown_rule *rule, vc_buffer *out) {
    vc_scheme_write(job->to, rule->left, strlen(rule->left), out);
    if (rule->right[0]) {
        vc_buffer_puts(out, " + ");
        vc_scheme_write(job->to, rule->right, 1, out);
    }
    vc_buffer_puts(out, " → ");
    vc_scheme_write(job->to, rule->result, strlen(rule->result), out);
}

bool vc_keeps_scheme(const vc_job *job) {
    vc_scheme from = job->passage->scheme;
    return job->to == from || (from == VC_SCHEME_PLAIN && job->to == VC_SCHEME_IAST);
}

void vc_write_letters(const vc_job *job, const vc_stretch *run, size_t first, size_t end,
                      vc_buffer *out) {
    vc_buffer *slp1 = &job->worker->scratch;
    vc_buffer_clear(slp1);
    for (size_t i = first; i < end; i++) {
        const vc_letter *letter = &run->tape.letters[i];
        if (i > first && letter->gap != VC_GAP_NONE)
            vc_buffer_putc(slp1, vc_gap_is_space(letter->gap) ? ' ' : '-');
        vc_buffer_putc(slp1, letter->phoneme);
    }
    vc_scheme_write(job->to, vc_buffer_data(slp1), slp1->n_bytes, out);
    out->failed |= slp1->failed;
}

void vc_write_real(double number, int n_digits, vc_buffer *out) {
    char text[40];
    snprintf(text, sizeof text, "%.*g", n_digits, number > 0 ? number : 0.0);
    size_t n_whole = strspn(text, "0123456789e+-");
    vc_buffer_append(out, text, n_whole);
    if (text[n_whole]) {
        vc_buffer_putc(out, '.');
        vc_buffer_puts(out, text + n_whole + strcspn(text + n_whole, "0123456789"));
    }
}
