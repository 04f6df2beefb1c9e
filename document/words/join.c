/* join.c - applying the usual sandhi rule at each joint between words. See join.h.
 *
 * Rules are chosen from the last word to the first. The joint after a one-letter word may change
 * that letter, and the joint before it must see the changed letter. Daṇḍas and other text stay
 * where they are, and count as pauses. */
#include "document/words/join.h"
#include "library/lexicons/lexicon.h"
#include "morph/sandhi/spell.h"
#include "text/scan.h"

#include <unicode/utf8.h>

typedef struct {
    char *form;                /* as vc_spell_form leaves it */
    size_t n_phonemes, n_kept; /* n_kept letters stand before its ending */
    bool member;               /* a hyphen follows it */
    bool pragrhya;             /* its last vowel does not combine with a next one, 1.1.11 */
    const vc_rule *rule;
} joined_word;

typedef struct {
    const vc_segmenter *segmenter; /* NULL without a lexicon */
    vc_workspace *workspace;
    const vc_sandhi *sandhi;
    vc_scheme to;
    vc_scan scan;
    vc_arena arena;
    VC_VEC(joined_word) words; /* of one run */
    vc_buffer slp1, scratch;
    vc_buffer joined, spaced, joints; /* the answer, in the scheme `to` */
} joiner;

/* ---- Words ---- */

static bool is_pragrhya(const joined_word *w, vc_tag tag) {
    char last = w->form[w->n_phonemes - 1];
    if (last == 'o')
        return vc_tag_get(tag, VC_CASE) == 0 && vc_tag_get(tag, VC_POS) != VC_VERB; /* 1.1.15 */
    return vc_tag_get(tag, VC_NUMBER) == VC_DUAL || strcmp(w->form, "amI") == 0;    /* 1.1.11-12 */
}

/* Looks the word up to learn what its spelling does not show: whether a final ḥ stands for r, and
 * whether a final ī, ū, e or o is pragṛhya. */
static vc_status consult_lexicon(joiner *j, joined_word *w, vc_error *err) {
    char *last = &w->form[w->n_phonemes - 1];
    bool visarga = *last == 'H' && w->n_phonemes > 1 && strchr("aA", last[-1]);
    if (!j->segmenter || w->n_phonemes > VC_MAX_WORD ||
        !(visarga || (strchr("IUeo", *last) && !w->member)))
        return VC_OK;
    if (!j->workspace && !(j->workspace = vc_workspace_new()))
        return vc_fail_memory(err);
    vc_letter letters[VC_MAX_WORD + 1];
    const vc_word *found;
    size_t n_found, n_endings;
    VC_TRY(vc_segmenter_lookup(j->segmenter, j->workspace,
                               vc_tape_from_slp1(w->form, w->n_phonemes, letters), &j->arena,
                               &found, &n_found, err));
    size_t i = 0;
    while (i < n_found && strcmp(found[i].place.form, w->form) != 0)
        i++;
    if (i == n_found)
        return VC_OK;
    if (!visarga)
        w->pragrhya = found[i].n_parses > 0 && is_pragrhya(w, found[i].parses[0].tag);
    else if (vc_sandhi_endings(j->sandhi, &n_endings)[found[i].rule->ending].text[1] == 'r')
        *last = 'r';
    return VC_OK;
}

/* letters[n_letters] is the first of the next word, or the pause. */
static vc_status add_word(joiner *j, const vc_letter *letters, size_t n_letters, vc_error *err) {
    joined_word w = {.form = VC_ARENA_NEW(&j->arena, char, n_letters + 2),
                     .n_phonemes = n_letters,
                     .member = letters[n_letters].gap != VC_GAP_NONE &&
                               letters[n_letters].gap != VC_GAP_SPACE};
    if (!w.form)
        return vc_fail_memory(err);
    for (size_t i = 0; i < n_letters; i++)
        w.form[i] = letters[i].phoneme;
    if (*w.form == '\'')
        *w.form = 'a';
    /* Before a hyphen, sa is the prefix and not the pronoun. */
    if (letters[n_letters].gap == VC_GAP_SPACE && (!strcmp(w.form, "sa") || !strcmp(w.form, "eza")))
        w.form[w.n_phonemes++] = 'H';
    else if (letters[n_letters].phoneme != '.')
        VC_TRY(consult_lexicon(j, &w, err));
    /* Only the last two letters are normalised, so that an anusvāra inside the word stays as
     * typed. */
    size_t n_tail = w.n_phonemes > 1 && w.form[w.n_phonemes - 2] != 'M' ? 2 : 1;
    vc_spell_form(w.form + w.n_phonemes - n_tail, n_tail);
    return VC_PUSH(j->words, w) ? VC_OK : vc_fail_memory(err);
}

/* ---- Rules ---- */

static char first_phoneme(const joined_word *w) {
    return w->n_kept > 0 ? *w->form : *w->rule->result;
}

static const vc_rule *rule_giving(const vc_rule *rules, size_t n_rules, const char *result) {
    for (size_t i = 0; i < n_rules; i++)
        if (rules[i].kind == VC_RULE_OPTIONAL && strcmp(rules[i].result, result) == 0)
            return &rules[i];
    return rules;
}

static const char *written(joiner *j, const char *slp1, size_t n_bytes) {
    vc_buffer_truncate(&j->scratch, 0);
    vc_scheme_write(j->to, slp1, n_bytes, &j->scratch);
    return j->scratch.n_bytes ? j->scratch.bytes : "";
}

/* `next` is NULL at the pause. */
static vc_status choose_rule(joiner *j, joined_word *w, const joined_word *next, vc_error *err) {
    size_t n_endings, n_rules;
    char right = next ? first_phoneme(next) : '.';
    int ending = vc_sandhi_ending(j->sandhi, w->form, w->n_phonemes);
    const vc_rule *rules = vc_sandhi_between(j->sandhi, ending, right, &n_rules);
    if (n_rules == 0) {
        const joined_word *odd = ending < 0 || !next ? w : next;
        vc_error_set(err, VC_ERR_INPUT, "cannot join \"%.200s\": no Sanskrit word %s so",
                     written(j, odd->form, odd->n_phonemes), odd == w ? "ends" : "begins");
        vc_error_place(err, 0, 0, 0, "words");
        return VC_ERR_INPUT;
    }
    w->n_kept = w->n_phonemes - vc_sandhi_endings(j->sandhi, &n_endings)[ending].n_phonemes;
    w->rule = rules;
    if (w->pragrhya && vc_is_vowel(right))
        w->rule = rule_giving(rules, n_rules, (char[]){w->form[w->n_phonemes - 1], right, '\0'});
    else if (next && strchr("aA", w->form[w->n_phonemes - 1]) &&
             (strcmp(next->form, "A") == 0 || strcmp(next->form, "om") == 0)) /* 6.1.95 */
        w->rule = rule_giving(rules, n_rules, (char[]){right, '\0'});
    return VC_OK;
}

/* ---- Writing ---- */

/* Two vowels that meet always keep their space, or a i would read as ai. */
static void write_run(joiner *j, bool spaced, vc_buffer *out) {
    vc_buffer_truncate(&j->slp1, 0);
    vc_buffer_putc(&j->slp1, first_phoneme(j->words.at));
    for (const joined_word *w = j->words.at; w < j->words.at + j->words.n; w++) {
        const vc_rule *rule = w->rule;
        if (w->n_kept > 1)
            vc_buffer_append(&j->slp1, w->form + 1, w->n_kept - 1);
        for (size_t i = w->n_kept == 0; i < rule->n_result && rule->result[i] != '.'; i++) {
            if (i == rule->split && ((spaced && !w->member) || (vc_is_vowel(rule->result[i - 1]) &&
                                                                vc_is_vowel(rule->result[i]))))
                vc_buffer_putc(&j->slp1, ' ');
            vc_buffer_putc(&j->slp1, rule->result[i]);
        }
    }
    vc_scheme_write(j->to, j->slp1.bytes, j->slp1.n_bytes, out);
}

static void write_member(joiner *j, const char *before, const char *slp1, size_t n_bytes) {
    const char *text = written(j, slp1, n_bytes);
    vc_buffer_puts(&j->joints, before);
    vc_buffer_json(&j->joints, text, strlen(text));
}

static void write_joint(joiner *j, const joined_word *w) {
    write_member(j, j->joints.n_bytes ? ", {\"words\": [" : "{\"words\": [", w->form,
                 w->n_phonemes);
    write_member(j, ", ", w[1].form, w[1].n_phonemes);
    write_member(j, "], \"left\": ", w->form + w->n_kept, w->n_phonemes - w->n_kept);
    write_member(j, ", \"right\": ", &w->rule->right, 1);
    write_member(j, ", \"result\": ", w->rule->result, w->rule->n_result);
    vc_buffer_printf(&j->joints, ", \"sutra\": \"%s\"}", w->rule->sutra);
}

static vc_status join_run(joiner *j, vc_tape tape, vc_error *err) {
    j->words.n = 0;
    vc_arena_reset(&j->arena);
    for (size_t start = 0, end = 1; end <= tape.n_letters; end++) {
        if (end == tape.n_letters || tape.letters[end].gap != VC_GAP_NONE) {
            VC_TRY(add_word(j, tape.letters + start, end - start, err));
            start = end;
        }
    }
    for (size_t i = j->words.n; i-- > 0;)
        VC_TRY(
            choose_rule(j, &j->words.at[i], i + 1 < j->words.n ? &j->words.at[i + 1] : NULL, err));
    write_run(j, false, &j->joined);
    write_run(j, true, &j->spaced);
    for (size_t i = 0; i + 1 < j->words.n; i++)
        write_joint(j, &j->words.at[i]);
    return VC_OK;
}

static void copy_text(joiner *j, const char *text, size_t n_bytes) {
    vc_buffer_append(&j->joined, text, n_bytes);
    vc_buffer_append(&j->spaced, text, n_bytes);
}

static vc_status join_text(joiner *j, vc_scheme from, const char *text, vc_error *err) {
    VC_TRY(vc_scan_text(&j->scan, from, text, strlen(text), err));
    for (size_t i = 0; i < j->scan.pieces.n; i++) {
        const vc_stretch *piece = &j->scan.pieces.at[i];
        if (i > 0)
            copy_text(j, text + piece[-1].end_byte, piece->start_byte - piece[-1].end_byte);
        if (vc_stretch_is_run(piece))
            VC_TRY(join_run(j, piece->tape, err));
        else
            copy_text(j, text + piece->start_byte, piece->end_byte - piece->start_byte);
    }
    bool failed = j->slp1.failed || j->scratch.failed || j->joined.failed || j->spaced.failed ||
                  j->joints.failed;
    return failed ? vc_fail_memory(err) : VC_OK;
}

static void write_json(const joiner *j, vc_scheme from, vc_buffer *out) {
    vc_buffer_puts(out, "{\"text\": ");
    vc_buffer_json(out, j->joined.n_bytes ? j->joined.bytes : "", j->joined.n_bytes);
    vc_buffer_puts(out, ", \"spaced\": ");
    vc_buffer_json(out, j->spaced.n_bytes ? j->spaced.bytes : "", j->spaced.n_bytes);
    vc_buffer_printf(out, ", \"scheme\": \"%s\", \"to\": \"%s\", \"joints\": [",
                     vc_scheme_name(from), vc_scheme_name(j->to));
    vc_buffer_append(out, j->joints.bytes, j->joints.n_bytes);
    vc_buffer_puts(out, "]}");
}

static vc_status check_utf8(const char *words, vc_error *err) {
    const uint8_t *bytes = (const uint8_t *)words;
    for (size_t at = 0, n_bytes = strlen(words); at < n_bytes;) {
        size_t first = at;
        UChar32 character;
        U8_NEXT(bytes, at, n_bytes, character);
        if (character < 0) {
            vc_error_set(err, VC_ERR_INPUT, "byte %zu: 0x%02X is not valid UTF-8 here", first + 1,
                         bytes[first]);
            vc_error_place(err, 0, 0, first + 1, NULL);
            return VC_ERR_INPUT;
        }
    }
    return VC_OK;
}

vc_status vc_join_words(const vc_lexicon *lexicon, const vc_options *options, const char *words,
                        vc_buffer *out, vc_error *err) {
    joiner j = {.segmenter = lexicon ? vc_lexicon_segmenter(lexicon) : NULL};
    vc_scheme from;
    VC_TRY(check_utf8(words, err));
    VC_TRY(vc_scheme_source(options->from, &from, err));
    if (from == VC_SCHEME_AUTO)
        from = vc_scheme_detect(words, strlen(words));
    VC_TRY(vc_scheme_target(options->to, from, &j.to, err));
    vc_sandhi *own = NULL;
    if (!j.segmenter)
        VC_TRY(vc_sandhi_new(&own, err));
    j.sandhi = own ? own : vc_segmenter_sandhi(j.segmenter);
    vc_status status = join_text(&j, from, words, err);
    if (status == VC_OK) {
        if (options->format == VC_FORMAT_JSONL)
            write_json(&j, from, out);
        else
            vc_buffer_append(out, j.joined.bytes, j.joined.n_bytes);
        vc_buffer_putc(out, '\n');
        status = vc_buffer_status(out, err);
    }
    vc_buffer *buffers[] = {&j.slp1, &j.scratch, &j.joined, &j.spaced, &j.joints};
    for (size_t i = 0; i < VC_COUNT(buffers); i++)
        vc_buffer_release(buffers[i]);
    vc_workspace_free(j.workspace);
    vc_scan_release(&j.scan);
    vc_arena_release(&j.arena);
    VC_VEC_FREE(j.words);
    vc_sandhi_free(own);
    return status;
}
