/* check.c - from a JSON line to the derivations that segmenter/check.h replays.
 *
 * Invariant: it trusts nothing in the line but `text` and the names of the schemes. The text is
 * scanned anew, each run of it needs words that give it, and all else needs an `other` segment. */
#include "document/verify/check.h"

#include "base/arena.h"
#include "base/hash.h"
#include "document/read/passage.h"
#include "document/verify/source.h"
#include "morph/sandhi/spell.h"
#include "segmenter/check.h"
#include "text/scan.h"
#include <jansson.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

typedef struct {
    size_t byte;
    bool blank, in_run;
    bool covered; /* by a segment of the present solution */
} character;

typedef struct {
    const vc_sandhi *sandhi;
    vc_scheme to;
    vc_buffer text, written;      /* `text` has the lines that continue this one too */
    VC_VEC(character) characters; /* of this line, and one more for its end */
    vc_scan scan;
    vc_arena forms;
    VC_VEC(vc_step) steps;
    VC_VEC(size_t) segment_of; /* by step */
    uint32_t n_continued;      /* code points that belong to a word of the line before */
} line_checker;

static const char *string_at(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static vc_status fail_field(vc_error *err, const char *field, const char *expected) {
    vc_error_set(err, VC_ERR_INPUT, "\"%s\" must be %s", field, expected);
    vc_error_place(err, 0, 0, 0, field);
    return VC_ERR_INPUT;
}

static void name_segment(const json_t *segments, size_t index, vc_error *err) {
    const char *form = string_at(json_array_get(segments, index), "form");
    vc_error_prefix(err, "segment %zu (%.80s): ", index + 1, form ? form : "no form");
}

/* ---- Words ---- */

static bool is_written(line_checker *c, const char *slp1, const char *text) {
    vc_buffer_truncate(&c->written, 0);
    vc_scheme_write(c->to, slp1, strcspn(slp1, "."), &c->written);
    return strcmp(c->written.n_bytes ? c->written.bytes : "", text) == 0;
}

/* An unknown word may hold a stray avagraha, which in one piece would be read as a quote. */
static vc_status read_letters(line_checker *c, const char *text, char **out, vc_error *err) {
    size_t capacity = 2 * strlen(text) + 2; /* and room to add one letter */
    if (!(*out = VC_ARENA_NEW(&c->forms, char, capacity + 1)))
        return vc_fail_memory(err);
    bool has_apostrophe = is_written(c, "'", "'");
    for (size_t n_read = 0; *text; n_read = strlen(*out)) {
        size_t n_bytes = strcspn(text, has_apostrophe ? "'" : "");
        if (n_bytes > 0)
            VC_TRY(vc_scheme_read(c->to, text, n_bytes, *out + n_read, capacity - n_read, err));
        else
            (*out)[n_read] = '\'';
        text += n_bytes ? n_bytes : 1;
    }
    return VC_OK;
}

/* A form is shown in pause; the rule's left side tells punar from punaḥ, and saḥ from sa. */
static void restore_ending(line_checker *c, char *form, const char *left) {
    size_t n_form = strlen(form);
    if (n_form > 0 && form[n_form - 1] == 'H' &&
        (is_written(c, "ar", left) || is_written(c, "Ar", left)))
        form[n_form - 1] = 'r';
    else if ((strcmp(form, "sa") == 0 || strcmp(form, "eza") == 0) && is_written(c, "aH", left))
        form[n_form++] = 'H';
    vc_spell_form(form, n_form);
}

static const vc_rule *rule_shown(line_checker *c, int ending, char right, const char *result,
                                 const char *sutra) {
    size_t n_rules;
    const vc_rule *rules = vc_sandhi_between(c->sandhi, ending, right, &n_rules);
    for (size_t i = 0; i < n_rules; i++)
        if (strcmp(rules[i].sutra, sutra) == 0 && is_written(c, rules[i].result, result))
            return &rules[i];
    return NULL;
}

static vc_status find_rule(line_checker *c, const json_t *sandhi, char *form, vc_step *step,
                           vc_error *err) {
    const vc_rule **out = &step->rule;
    const char *left = string_at(sandhi, "left"), *right = string_at(sandhi, "right");
    const char *result = string_at(sandhi, "result"), *sutra = string_at(sandhi, "sutra");
    if (!left || !right || !result || !sutra)
        return fail_field(err, "sandhi",
                          "an object with the strings left, right, result and sutra");
    restore_ending(c, form, left);
    size_t n_endings;
    int ending = vc_step_ending(c->sandhi, step);
    if (ending < 0 || !is_written(c, vc_sandhi_endings(c->sandhi, &n_endings)[ending].text, left))
        return vc_fail(err, VC_ERR_INPUT, "its ending is not %.40s", left);
    char *next;
    VC_TRY(read_letters(c, right, &next, err));
    if (strlen(next) <= 1 && (*out = rule_shown(c, ending, *next ? *next : '.', result, sutra)))
        return VC_OK;
    /* A script may have one letter for two phonemes, as Bengali has for b and v. */
    for (const char *other = VC_PHONEMES; *other; other++)
        if (is_written(c, (char[]){*other, '\0'}, right) &&
            (*out = rule_shown(c, ending, *other, result, sutra)))
            return VC_OK;
    return vc_fail(err, VC_ERR_INPUT, "the table has no rule %.40s|%.40s → %.40s by %.40s", left,
                   right, result, sutra);
}

/* A script may have one letter for two phonemes. The rule at the joint before the word then says
 * which of them it begins with. */
static void settle_first_letter(line_checker *c, char *form) {
    const vc_rule *before = c->steps.n > 0 ? c->steps.at[c->steps.n - 1].rule : NULL;
    if (!before || !*form || before->right == *form)
        return;
    vc_buffer letter = {0};
    vc_scheme_write(c->to, form, 1, &letter);
    if (letter.n_bytes > 0 && is_written(c, (char[]){before->right, '\0'}, letter.bytes))
        *form = before->right;
    c->written.failed |= letter.failed;
    vc_buffer_release(&letter);
}

static vc_status read_word(line_checker *c, const json_t *segment, vc_step *step, vc_error *err) {
    char *form;
    VC_TRY(read_letters(c, string_at(segment, "form"), &form, err));
    step->form = form;
    settle_first_letter(c, form);
    vc_spell_nasals(form, strlen(form));
    const json_t *sandhi = json_object_get(segment, "sandhi");
    return sandhi && !json_is_null(sandhi) ? find_rule(c, sandhi, form, step, err) : VC_OK;
}

/* ---- Segments ---- */

static vc_status check_other(line_checker *c, const json_t *segment, size_t start, size_t end,
                             vc_error *err) {
    const json_t *form = json_object_get(segment, "form");
    size_t first_byte = c->characters.at[start].byte;
    size_t n_bytes = c->characters.at[end].byte - first_byte;

    if (json_is_true(json_object_get(segment, "continued"))) {
        for (size_t i = 0; i < start; i++)
            if (!c->characters.at[i].blank)
                return vc_fail(err, VC_ERR_INPUT, "only a line's start can continue a word");
        c->n_continued = (uint32_t)end;
        return VC_OK;
    }
    if (json_string_length(form) != n_bytes ||
        memcmp(json_string_value(form), c->text.bytes + first_byte, n_bytes) != 0)
        return vc_fail(err, VC_ERR_INPUT, "it is not the text from %zu to %zu", start, end);
    for (size_t i = start; i < end; i++)
        if (c->characters.at[i].in_run)
            return vc_fail(err, VC_ERR_INPUT, "it hides Sanskrit at offset %zu", i);
    return VC_OK;
}

static vc_status read_segment(line_checker *c, const json_t *segment, size_t index, vc_error *err) {
    const char *kind = string_at(segment, "kind");
    const json_t *from = json_object_get(segment, "start"), *to = json_object_get(segment, "end");
    json_int_t start = json_integer_value(from), end = json_integer_value(to);
    if (!string_at(segment, "form"))
        return fail_field(err, "form", "a string");
    if (!json_is_integer(from) || start < 0 || start >= (json_int_t)c->characters.n)
        return fail_field(err, "start", "an offset in the text");
    if (!json_is_integer(to) || end < start || end >= (json_int_t)c->characters.n)
        return fail_field(err, "end", "an offset in the text, not before the start");
    for (json_int_t i = start; i < end; i++)
        c->characters.at[i].covered = true;
    if (kind && strcmp(kind, "other") == 0)
        return check_other(c, segment, (size_t)start, (size_t)end, err);
    if (!kind || (strcmp(kind, "word") != 0 && strcmp(kind, "unknown") != 0))
        return fail_field(err, "kind", "word, unknown or other");
    vc_step step = {
        .start = (uint32_t)start, .end = (uint32_t)end, .is_guess = strcmp(kind, "unknown") == 0};
    VC_TRY(read_word(c, segment, &step, err));
    return VC_PUSH(c->steps, step) && VC_PUSH(c->segment_of, index) ? VC_OK : vc_fail_memory(err);
}

/* Replays the words from *next on that begin inside `run`. */
static vc_status check_run(line_checker *c, const json_t *segments, const vc_stretch *run,
                           size_t *next, vc_error *err) {
    size_t first = *next, n_line = c->characters.n - 1, fault = 0;
    while (*next < c->steps.n && c->steps.at[*next].start < run->end)
        ++*next;
    if (*next == first)
        return VC_OK; /* whether its letters are covered is checked after */
    vc_derivation derivation = {c->steps.at + first, *next - first,
                                run->start<c->n_continued, run->end> n_line};
    vc_status status = vc_check_derivation(c->sandhi, run->tape, derivation, &fault, err);
    for (size_t i = 0; status == VC_OK && i + 1 < derivation.n_steps; i++) {
        const char *kind = string_at(json_array_get(segments, c->segment_of.at[first + i]), "kind");
        fault = i;
        if (!derivation.steps[i].rule && strcmp(kind, "word") == 0)
            status = vc_fail(err, VC_ERR_INPUT, "it has no \"sandhi\" towards the next word");
    }
    if (status != VC_OK)
        name_segment(segments, c->segment_of.at[first + fault], err);
    return status;
}

static vc_status check_solution(line_checker *c, const json_t *segments, vc_error *err) {
    if (!json_is_array(segments))
        return fail_field(err, "segments", "an array");
    c->steps.n = c->segment_of.n = c->n_continued = 0;
    vc_arena_reset(&c->forms);
    for (size_t i = 0; i < c->characters.n; i++)
        c->characters.at[i].covered = false;
    for (size_t i = 0; i < json_array_size(segments); i++) {
        vc_status status = read_segment(c, json_array_get(segments, i), i, err);
        if (status != VC_OK) {
            name_segment(segments, i, err);
            return c->written.failed ? vc_fail_memory(err) : status;
        }
    }
    size_t next = 0;
    for (size_t i = 0; i < c->scan.pieces.n; i++)
        if (vc_stretch_is_run(&c->scan.pieces.at[i]))
            VC_TRY(check_run(c, segments, &c->scan.pieces.at[i], &next, err));
    if (next < c->steps.n) {
        vc_error_set(err, VC_ERR_INPUT, "the text has no Sanskrit there");
        name_segment(segments, c->segment_of.at[next], err);
        return VC_ERR_INPUT;
    }
    for (size_t i = 0; i + 1 < c->characters.n; i++)
        if (!c->characters.at[i].covered && !c->characters.at[i].blank)
            return vc_fail(err, VC_ERR_INPUT, "no segment covers the text at offset %zu", i);
    return VC_OK;
}

/* ---- Lines ---- */

static vc_status list_characters(line_checker *c, size_t n_bytes, vc_error *err) {
    const uint8_t *bytes = (const uint8_t *)c->text.bytes;
    for (size_t at = 0; at < n_bytes;) {
        size_t start = at;
        UChar32 code_point;
        U8_NEXT(bytes, at, n_bytes, code_point);
        if (!VC_PUSH(c->characters,
                     (character){.byte = start, .blank = u_isUWhiteSpace(code_point)}))
            return vc_fail_memory(err);
    }
    for (size_t p = 0; p < c->scan.pieces.n; p++) {
        vc_tape tape = c->scan.pieces.at[p].tape;
        for (size_t i = 0; i < tape.n_letters && tape.letters[i].start < c->characters.n; i++)
            c->characters.at[tape.letters[i].start].in_run = true;
    }
    return VC_PUSH(c->characters, (character){.byte = n_bytes}) ? VC_OK : vc_fail_memory(err);
}

/* If the output's script has one letter for two phonemes, such as b and v, a form cannot show which
 * the text has. So each letter of the text is made to match both. */
static void merge_letters(line_checker *c) {
    uint64_t written[VC_PAUSE], alike[VC_PAUSE] = {0};
    for (size_t code = 0; code < VC_PAUSE; code++) {
        vc_buffer_truncate(&c->written, 0);
        vc_scheme_write(c->to, &VC_PHONEMES[code], 1, &c->written);
        written[code] = vc_hash(c->written.bytes, c->written.n_bytes);
    }
    for (size_t code = 0; code < VC_PAUSE; code++)
        for (size_t other = 0; other < VC_PAUSE; other++)
            alike[code] |= (uint64_t)(written[code] == written[other]) << other;
    for (size_t i = 0; i < c->scan.letters.n; i++) {
        vc_letter *letter = &c->scan.letters.at[i];
        for (size_t code = 0; code < VC_PAUSE; code++) {
            letter->phonemes |= letter->phonemes >> code & 1 ? alike[code] : 0;
            letter->with_next |= letter->with_next >> code & 1 ? alike[code] : 0;
        }
    }
}

/* Removes the first `n_bytes` of the text, and shifts the offsets of its runs and letters to
 * match. */
static void drop_lines_before(line_checker *c, size_t n_bytes) {
    uint32_t base = vc_count_code_points(c->text.bytes, n_bytes);
    for (size_t p = 0; p < c->scan.pieces.n; p++) {
        vc_stretch *piece = &c->scan.pieces.at[p];
        for (; piece->tape.n_letters > 0 && piece->tape.letters->start < base;
             piece->tape.n_letters--)
            piece->start = (++piece->tape.letters)->start;
        piece->start -= base;
        piece->end -= base;
    }
    for (size_t i = 0; i < c->scan.letters.n; i++) {
        c->scan.letters.at[i].start -= base;
        c->scan.letters.at[i].end -= base;
    }
    memmove(c->text.bytes, c->text.bytes + n_bytes, c->text.n_bytes - n_bytes);
    vc_buffer_truncate(&c->text, c->text.n_bytes - n_bytes);
}

static vc_status read_text(line_checker *c, const json_t *line, vc_error *err) {
    const json_t *text = json_object_get(line, "text"), *rest = json_object_get(line, "continues");
    if (!json_is_string(text))
        return fail_field(err, "text", "a string");
    vc_scheme scheme;
    if (!string_at(line, "scheme") ||
        vc_scheme_source(string_at(line, "scheme"), &scheme, NULL) != VC_OK)
        return fail_field(err, "scheme", "the name of a scheme");
    if (vc_scheme_target(string_at(line, "to"), scheme, &c->to, NULL) != VC_OK)
        return fail_field(err, "to", "the name of a scheme");
    const json_t *before = json_object_get(line, "follows");
    if (json_is_string(before)) {
        vc_buffer_append(&c->text, json_string_value(before), json_string_length(before));
        vc_buffer_putc(&c->text, '\n');
    }
    size_t n_before = c->text.n_bytes;
    vc_buffer_append(&c->text, json_string_value(text), json_string_length(text));
    if (json_is_string(rest)) {
        vc_buffer_putc(&c->text, '\n');
        vc_buffer_append(&c->text, json_string_value(rest), json_string_length(rest));
    }
    if (!vc_buffer_reserve(&c->text, 1) || c->text.failed)
        return vc_fail_memory(err);
    VC_TRY(vc_scan_text(&c->scan, scheme, c->text.bytes, c->text.n_bytes, err));
    merge_letters(c);
    drop_lines_before(c, n_before);
    return list_characters(c, json_string_length(text), err);
}

static vc_status check_line(line_checker *c, const json_t *line, size_t *n_solutions,
                            vc_error *err) {
    const json_t *solutions = json_object_get(line, "solutions");
    VC_TRY(read_text(c, line, err));
    if (!json_is_array(solutions))
        return fail_field(err, "solutions", "an array");
    for (; *n_solutions < json_array_size(solutions); ++*n_solutions) {
        const json_t *solution = json_array_get(solutions, *n_solutions);
        vc_status status = check_solution(c, json_object_get(solution, "segments"), err);
        if (status != VC_OK) {
            vc_error_prefix(err, "solution %zu: ", *n_solutions + 1);
            return status;
        }
    }
    return VC_OK;
}

static vc_status check_object(const vc_sandhi *sandhi, json_t *line, size_t *n_solutions,
                              vc_error *err) {
    VC_TRY(vc_check_source(line, err));
    size_t n_checked = 0;
    line_checker c = {.sandhi = sandhi};
    vc_status status = check_line(&c, line, &n_checked, err);
    *n_solutions += n_checked;
    vc_buffer_release(&c.text);
    vc_buffer_release(&c.written);
    VC_VEC_FREE(c.characters);
    vc_scan_release(&c.scan);
    vc_arena_release(&c.forms);
    VC_VEC_FREE(c.steps);
    VC_VEC_FREE(c.segment_of);
    return status;
}

/* The service answers with all its lines in one object. */
static vc_status check_objects(const vc_sandhi *sandhi, json_t *whole, size_t *n_solutions,
                               vc_error *err) {
    const json_t *lines = json_object_get(whole, "lines");
    if (!json_is_array(lines))
        return check_object(sandhi, whole, n_solutions, err);
    for (size_t i = 0; i < json_array_size(lines); i++) {
        vc_status status = check_object(sandhi, json_array_get(lines, i), n_solutions, err);
        if (status != VC_OK) {
            vc_error_prefix(err, "item %zu of lines: ", i + 1);
            return status;
        }
    }
    return VC_OK;
}

vc_status vc_check_json_line(const char *json, size_t n_bytes, size_t *n_solutions, vc_error *err) {
    size_t n_checked = 0;
    if (n_solutions)
        *n_solutions = 0;
    json_error_t why;
    json_t *whole = json_loadb(json, n_bytes, JSON_ALLOW_NUL, &why);
    if (!whole) {
        vc_error_set(err, VC_ERR_INPUT, "not JSON at byte %d: %s", why.position, why.text);
        vc_error_place(err, 0, 0, (size_t)why.position, NULL);
        return VC_ERR_INPUT;
    }
    vc_sandhi *sandhi = NULL;
    vc_status status = vc_sandhi_new(&sandhi, err);
    if (status == VC_OK)
        status = check_objects(sandhi, whole, &n_checked, err);
    if (n_solutions)
        *n_solutions = n_checked;
    vc_sandhi_free(sandhi);
    json_decref(whole);
    return status;
}
