/* rule.c - parsing and applying the patterns and recipes of the verb tables. */
#include "morph/verb/rule.h"

/* ---- Patterns ---- */

static uint64_t set_of(const char *phonemes) {
    uint64_t set = 0;
    for (; *phonemes; phonemes++)
        set |= vc_phoneme_bit(*phonemes);
    return set;
}

/* The set that a capital or $ stands for, or 0. */
static uint64_t named_set(char name) {
    const uint64_t vowels = ((uint64_t)1 << VC_N_VOWELS) - 1;
    switch (name) {
    case 'V':
        return vowels;
    case 'C':
        return (vc_phoneme_bit('\'') - 1) & ~vowels;
    case 'S':
        return set_of("aiufx");
    case '$':
        return vc_phoneme_bit('.');
    default:
        return 0;
    }
}

static vc_status add_set(vc_pattern *pattern, uint64_t set, vc_error *err) {
    if (pattern->n_sets == VC_MAX_PATTERN)
        return vc_fail(err, VC_ERR_FORMAT, "a pattern has at most %d places", VC_MAX_PATTERN);
    pattern->sets[pattern->n_sets++] = set;
    return VC_OK;
}

/* Reads what follows a [, and moves *text past the ]. */
static vc_status parse_choice(const char **text, uint64_t *set, vc_error *err) {
    for (bool closed = false; !closed;) {
        size_t n_bytes = strcspn(*text, ",]");
        char letters[2] = ".";
        if (!(*text)[n_bytes])
            return vc_fail(err, VC_ERR_FORMAT, "a [ has no ]");
        if (**text != '$')
            VC_TRY(vc_parse_letters(*text, n_bytes, letters, sizeof letters, err));
        *set |= set_of(letters);
        closed = (*text)[n_bytes] == ']';
        *text += n_bytes + 1;
    }
    return VC_OK;
}

vc_status vc_pattern_parse(const char *text, vc_pattern *out, vc_error *err) {
    *out = (vc_pattern){.at_start = *text == '^'};
    text += out->at_start;
    while (*text) {
        size_t n_plain = strcspn(text, "VCS$[*");
        if (n_plain) {
            char letters[VC_MAX_PATTERN + 1];
            VC_TRY(vc_parse_letters(text, n_plain, letters, sizeof letters, err));
            for (size_t i = 0; letters[i]; i++)
                VC_TRY(add_set(out, vc_phoneme_bit(letters[i]), err));
            text += n_plain;
        } else if (*text == '*') {
            if (*++text || !out->at_start)
                return vc_fail(err, VC_ERR_FORMAT, "* may only end a pattern that begins with ^");
            out->open_end = true;
        } else {
            uint64_t set = named_set(*text++);
            if (!set)
                VC_TRY(parse_choice(&text, &set, err));
            VC_TRY(add_set(out, set, err));
        }
    }
    return VC_OK;
}

static bool fits_at(const vc_pattern *pattern, const vc_phonemes *word, size_t place) {
    for (size_t i = 0; i < pattern->n_sets; i++) {
        char phoneme = place + i < word->n ? word->at[place + i] : '.';
        if (!(pattern->sets[i] & vc_phoneme_bit(phoneme)))
            return false;
    }
    return true;
}

bool vc_pattern_ends(const vc_pattern *pattern, const vc_phonemes *word) {
    if (pattern->open_end)
        return fits_at(pattern, word, 0);
    if (word->n < pattern->n_sets || (pattern->at_start && word->n != pattern->n_sets))
        return false;
    return fits_at(pattern, word, word->n - pattern->n_sets);
}

bool vc_pattern_begins(const vc_pattern *pattern, const vc_phonemes *word) {
    return fits_at(pattern, word, 0);
}

uint64_t vc_pattern_lasts(const vc_pattern *pattern) {
    bool any_end = pattern->n_sets == 0 || pattern->open_end;
    return any_end ? UINT64_MAX : pattern->sets[pattern->n_sets - 1];
}

uint64_t vc_pattern_firsts(const vc_pattern *pattern) {
    return pattern->n_sets ? pattern->sets[0] : UINT64_MAX;
}

/* ---- Recipes ---- */

static vc_status add_step(vc_recipe *recipe, vc_recipe_step step, vc_error *err) {
    if (recipe->n_steps == VC_MAX_STEPS)
        return vc_fail(err, VC_ERR_FORMAT, "a recipe has at most %d steps", VC_MAX_STEPS);
    recipe->steps[recipe->n_steps++] = step;
    return VC_OK;
}

static vc_status parse_step(const char *token, size_t n_bytes, vc_recipe_step *step,
                            vc_error *err) {
    static const char signs[] = "+&-=<^"; /* in the order of vc_step_kind */
    const char *sign = strchr(signs, *token);
    *step = (vc_recipe_step){.kind = VC_STEP_NAMED};
    if (*token == '?' || *token == '~') {
        step->kind = *token == '?' ? VC_STEP_RARE : VC_STEP_UNCOMMON;
    } else if (sign) {
        step->kind = (vc_step_kind)(sign - signs);
        VC_TRY(vc_parse_letters(token + 1, n_bytes - 1, step->text, sizeof step->text, err));
        step->n_text = (uint8_t)strlen(step->text);
    } else {
        step->change = vc_sound_change(token, n_bytes);
        if (!step->change)
            return vc_fail(err, VC_ERR_FORMAT, "no step is called '%.*s'", (int)n_bytes, token);
    }
    return VC_OK;
}

vc_status vc_recipe_parse(const char *text, vc_recipe *out, vc_error *err) {
    const vc_recipe_step end = {.kind = VC_STEP_END};
    size_t n_bytes;
    out->n_steps = 0;
    for (const char *token; (token = vc_next_token(&text, ' ', &n_bytes));) {
        bool ends = n_bytes > 1 && token[n_bytes - 1] == ',';
        vc_recipe_step step;
        VC_TRY(parse_step(token, n_bytes - ends, &step, err));
        VC_TRY(add_step(out, step, err));
        if (ends)
            VC_TRY(add_step(out, end, err));
    }
    if (out->n_steps == 0)
        return vc_fail(err, VC_ERR_FORMAT, "expected a recipe; 'same' changes nothing");
    return add_step(out, end, err);
}

bool vc_step_apply(const vc_recipe_step *step, vc_phonemes *word) {
    switch (step->kind) {
    case VC_STEP_APPEND:
        return vc_phonemes_splice(word, word->n, 0, step->text, step->n_text);
    case VC_STEP_STRIP:
        return vc_ends_with(word->at, step->text) &&
               vc_phonemes_splice(word, word->n - step->n_text, step->n_text, "", 0);
    case VC_STEP_LAST:
        return word->n > 0 && vc_phonemes_splice(word, word->n - 1, 1, step->text, step->n_text);
    case VC_STEP_PREFIX:
        return vc_phonemes_splice(word, 0, 0, step->text, step->n_text);
    case VC_STEP_FIRST:
        return vc_phonemes_splice(word, 0, 1, step->text, step->n_text);
    case VC_STEP_NAMED:
        return step->change(word);
    default:
        return true;
    }
}

vc_status vc_sandhi_recipe_parse(const char *text, vc_recipe *out, vc_error *err) {
    if (strpbrk(text, "+,"))
        return vc_fail(err, VC_ERR_FORMAT, "a rule of sandhi can have neither + nor alternatives");
    return vc_recipe_parse(text, out, err);
}

bool vc_sandhi_recipe_apply(const vc_recipe *recipe, vc_phonemes *word) {
    for (size_t i = 0; i + 1 < recipe->n_steps; i++)
        if (!vc_step_apply(&recipe->steps[i], word))
            return false;
    return true;
}
