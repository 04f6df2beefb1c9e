#include "tests/segmenter/forwards.h"

#include "tests/random.h"

static int ending_of(const vc_sandhi *sandhi, const char *form) {
    return vc_sandhi_ending(sandhi, form, strlen(form));
}

/* How many of the form's phonemes stand before its ending. */
static size_t n_kept(const vc_sandhi *sandhi, const char *form) {
    size_t n_endings;
    return strlen(form) - vc_sandhi_endings(sandhi, &n_endings)[ending_of(sandhi, form)].n_phonemes;
}

/* What the joint before the word sees of it: in iha ā ihi, iha meets the e of ehi. */
static char first_phoneme(const vc_sandhi *sandhi, const char *form, const vc_rule *rule) {
    return n_kept(sandhi, form) > 0 ? *form : *rule->result;
}

static int weight_of(char vowel) {
    return strchr("EO", vowel) ? 2 : strchr("Aeo", vowel) ? 1 : 0;
}

/* The segmenter's stated limits on a word that is all ending: only ā and u change their first
 * letter, and one that leaves no letter of its own must hide a lighter vowel than it shows. */
static bool may_apply(const vc_sandhi *sandhi, const char *form, const vc_rule *rule) {
    if (rule->kind == VC_RULE_PREVERB)
        return false;
    if (n_kept(sandhi, form) > 0)
        return true;
    return (*rule->result == *form || strcmp(form, "A") == 0 ||
            (strcmp(form, "u") == 0 && *rule->result == 'v')) &&
           (rule->n_result > 1 || weight_of(rule->right) < weight_of(*rule->result));
}

static bool needs_gap(const vc_rule *rule) {
    return rule->kind == VC_RULE_SPACED && rule->right != '.';
}

/* ---- Making sentences ---- */

/* From the last word back, since a rule depends on what follows it. */
static bool choose_words(const vc_sandhi *sandhi, word_list words, uint64_t *random,
                         sentence *out) {
    char next = '.';
    for (size_t i = out->n_words; i-- > 0;) {
        const char *form = out->forms[i] = words.at[below(random, words.n)];
        size_t n_rules;
        const vc_rule *rules = vc_sandhi_between(sandhi, ending_of(sandhi, form), next, &n_rules);
        if (n_rules == 0)
            return false;
        out->rules[i] = &rules[below(random, n_rules)];
        if (!may_apply(sandhi, form, out->rules[i]))
            return false;
        next = first_phoneme(sandhi, form, out->rules[i]);
    }
    return true;
}

static void put(sentence *out, char phoneme) {
    if (out->n_letters + 2 >= MOST_LETTERS)
        abort();
    vc_letter *letter = &out->letters[out->n_letters++];
    letter->phoneme = phoneme;
    letter->phonemes = vc_phoneme_bit(phoneme);
}

static void finish(sentence *made) {
    made->letters[made->n_letters].gap = VC_GAP_NONE;
    char *shown = made->shown;
    for (uint32_t i = 0; i <= made->n_letters; i++) {
        made->letters[i].start = i;
        made->letters[i].end = i + (i < made->n_letters);
        if (made->letters[i].gap != VC_GAP_NONE)
            *shown++ = made->letters[i].gap == VC_GAP_SPACE ? ' ' : '-';
        *shown++ = made->letters[i].phoneme;
    }
    *shown = '\0';
}

void join_at_random(const vc_sandhi *sandhi, word_list words, size_t most_words, uint64_t *random,
                    sentence *out) {
    *out = (sentence){.n_words = 1 + below(random, most_words)};
    while (!choose_words(sandhi, words, random, out))
        continue;
    put(out, first_phoneme(sandhi, out->forms[0], out->rules[0]));
    for (size_t i = 0; i < out->n_words; i++) {
        const vc_rule *rule = out->rules[i];
        size_t kept = n_kept(sandhi, out->forms[i]);
        out->firsts[i] = out->n_letters - 1;
        for (size_t k = 1; k < kept; k++)
            put(out, out->forms[i][k]);
        size_t joint = out->n_letters - (kept == 0);
        for (size_t k = kept == 0; k < rule->n_result; k++)
            put(out, rule->result[k]);
        if (rule->split != VC_NO_SPLIT && (needs_gap(rule) || one_in(random, 3)))
            out->letters[joint + rule->split].gap =
                one_in(random, 2) ? (uint8_t)(VC_GAP_HINT + below(random, 3)) : VC_GAP_SPACE;
    }
    out->n_letters--; /* the last rule wrote the pause */
    finish(out);
}

void blur(sentence *made, uint64_t *random) {
    static const char others[] = "aAiuetdnmMHrsc";
    for (size_t i = 0; i < made->n_letters && made->n_letters + 2 < MOST_LETTERS; i++) {
        vc_letter *letter = &made->letters[i];
        while (one_in(random, 5))
            letter->phonemes |= vc_phoneme_bit(one_of(random, others));
        if (i > 0 && one_in(random, 12))
            letter->gap = (uint8_t)below(random, VC_GAP_SPACE + 1);
        if (!one_in(random, 8))
            continue;
        memmove(letter + 1, letter, (++made->n_letters - i) * sizeof *letter);
        letter->with_next = letter->phonemes | vc_phoneme_bit(one_of(random, others));
        letter[1].phoneme = one_of(random, others);
        letter[1].phonemes = vc_phoneme_bit(letter[1].phoneme);
        letter[1].gap = VC_GAP_NONE;
        i++;
    }
    finish(made);
}

/* ---- Solving ---- */

void write_word(vc_buffer *line, const char *form, unsigned rule, size_t end) {
    vc_buffer_printf(line, "%s/%u@%zu ", form, rule, end);
}

typedef struct {
    const vc_sandhi *sandhi;
    word_list words;
    vc_tape tape;
    vc_buffer line;
    vc_intern *solutions;
} forcing;

/* What one word adds to the text, and what may stand before each phoneme of it and after the last.
 */
typedef struct {
    const char *form;
    const vc_rule *rule;
    char text[VC_MAX_WORD + VC_MAX_RESULT + 1];
    size_t n_text, split;
    bool may_open_with_space;
} writing;

static void try_words(forcing *job, const vc_rule *before, size_t at);

static void lay_on_tape(forcing *job, const writing *word, size_t index, size_t at) {
    unsigned gap = at <= job->tape.n_letters ? job->tape.letters[at].gap : VC_GAP_NONE;
    if (index == word->split && needs_gap(word->rule) && gap == VC_GAP_NONE)
        return;
    if (index == word->n_text) {
        size_t n_before = job->line.n_bytes, n_rules;
        write_word(&job->line, word->form,
                   (unsigned)(word->rule - vc_sandhi_rules(job->sandhi, &n_rules)), at);
        if (word->rule->right == '.')
            vc_intern_add(job->solutions, job->line.bytes, job->line.n_bytes);
        else
            try_words(job, word->rule, at);
        vc_buffer_truncate(&job->line, n_before);
        return;
    }
    bool may_be_space = index == word->split || (index == 0 && word->may_open_with_space);
    if (at > job->tape.n_letters || (gap == VC_GAP_SPACE && !may_be_space))
        return;
    const vc_letter *letter = &job->tape.letters[at];
    char phoneme = word->text[index];
    /* A line may begin inside a joint: 'pi, cchāyā. */
    if (letter->phonemes & vc_phoneme_bit(phoneme) ||
        (at == 0 && phoneme == 'a' && letter->phoneme == '\''))
        lay_on_tape(job, word, index + 1, at + 1);
    if (letter->with_next & vc_phoneme_bit(phoneme) ||
        (at == 0 && phoneme == 'C' && letter->phoneme == 'c' && letter[1].phoneme == 'C'))
        lay_on_tape(job, word, index + 1, at + 2);
}

/* The rule `before`, unless this is the first word, has written the word's first phoneme. */
static void try_word(forcing *job, const vc_rule *before, size_t at, const char *form,
                     const vc_rule *rule) {
    size_t kept = n_kept(job->sandhi, form), n_written = before != NULL;
    writing word = {.form = form, .rule = rule, .n_text = kept + rule->n_result - n_written};
    memcpy(word.text, form, kept);
    memcpy(word.text + kept, rule->result, rule->n_result);
    memmove(word.text, word.text + n_written, word.n_text);
    word.split = rule->split == VC_NO_SPLIT ? SIZE_MAX : kept + rule->split - n_written;
    word.may_open_with_space = before && before->split == before->n_result && kept > 0;
    lay_on_tape(job, &word, 0, at);
}

static void try_words(forcing *job, const vc_rule *before, size_t at) {
    for (const char *const *form = job->words.at; form < job->words.at + job->words.n; form++) {
        if (before && n_kept(job->sandhi, *form) > 0 && **form != before->right)
            continue;
        int ending = ending_of(job->sandhi, *form);
        for (const char *next = VC_PHONEMES; *next; next++) {
            size_t n_rules;
            const vc_rule *rules = vc_sandhi_between(job->sandhi, ending, *next, &n_rules);
            for (const vc_rule *rule = rules; rule < rules + n_rules; rule++)
                if (may_apply(job->sandhi, *form, rule) &&
                    (!before || before->right == first_phoneme(job->sandhi, *form, rule)))
                    try_word(job, before, at, *form, rule);
        }
    }
}

void solve_by_force(const vc_sandhi *sandhi, word_list words, vc_tape tape, vc_intern *solutions) {
    forcing job = {sandhi, words, tape, {0}, solutions};
    try_words(&job, NULL, 0);
    vc_buffer_release(&job.line);
}
