/* prakrit.c - finds the stretches of a line that are plainly Prakrit.
 *
 * A stretch is the words between two boundaries: any sign but a comma, a number, a label, or a wide
 * space. So a speaker's name, a stage direction and a Sanskrit rendering are each judged alone.
 * Invariant: no stretch is set aside without points of its own, and no line that has only one word,
 * however often that is repeated. So a word that is given alone is always Sanskrit. */
#include "text/prakrit_points.h"
#include "text/tokens.h"

enum {
    MIN_LIKELY = 2,    /* points of a stretch that may be Prakrit */
    MIN_PLAIN = 4,     /* points of a stretch, or of a line's likely ones together, that is */
    MIN_RATIO = 2,     /* points for Prakrit to each point for Sanskrit */
    MAX_DILUTION = 4,  /* words of a line to each word of its likely stretches */
    MAX_MISPRINTED = 4 /* at most one word in so many may have sounds that only Sanskrit has */
};

typedef struct {
    vc_scan *scan;
    const vc_prakrit_tables *tables;
} judge;

/* The evidence of some words together. */
typedef struct {
    vc_prakrit_points points;
    size_t n_words;
    const vc_token *witness; /* a word with points for Prakrit */
    bool corroborated;       /* a different word has some too */
    bool has_sure_word;      /* one has decisive points for Prakrit */
    bool has_neutral_word;   /* one has none for Prakrit */
} tally;

typedef struct {
    vc_token *first, *end;
    size_t n_name; /* letters at the start of the first word that are a speaker's name */
    tally sum;     /* without the name; it has no points if the stretch is clearly Sanskrit */
} stretch;

static const vc_letter *letters_of(const judge *j, const vc_token *word) {
    return j->scan->letters.at + word->first_letter;
}

/* Text with no diacritics lacks most of the signs of both languages. */
static bool is_judged(const vc_token *token) {
    return token->kind == VC_TOKEN_WORD && token->scheme != VC_SCHEME_PLAIN;
}

/* ---- Boundaries ---- */

static bool ends_line(const judge *j, const vc_token *token) {
    const vc_character *after = j->scan->characters.at + token->end;
    while (after->kind == VC_CHAR_SPACE)
        after++;
    return vc_is_blank(after);
}

/* English words are passed over, because short Prakrit ones are often taken for them. */
static bool ends_stretch(const judge *j, const vc_token *token) {
    const vc_character *after = j->scan->characters.at + token->end;
    if (token->kind != VC_TOKEN_WORD && token->kind != VC_TOKEN_FOREIGN && after[-1].code != ',')
        return true;
    if (after[-1].code == ':')
        return true;
    return after->kind == VC_CHAR_SPACE &&
           (after[1].kind == VC_CHAR_SPACE || j->scan->text[after->start_byte] == '\t');
}

/* The character after the first `n_letters` of a word, which has more. */
static uint32_t character_after(const judge *j, const vc_token *word, size_t n_letters) {
    uint32_t at = word->first;
    while (at + 1 < word->end &&
           j->scan->characters.at[at].start < letters_of(j, word)[n_letters - 1].end)
        at++;
    return at;
}

/* How many letters of a line's first word are the name of a speaker, which runs into the speech.
 * That is the whole word if it ends in a visarga. It is the part before a hyphen if that has no
 * points for Prakrit, and either has some for Sanskrit or is followed by a true dash. */
static size_t name_length(const judge *j, const vc_token *word) {
    const vc_letter *letters = letters_of(j, word);
    if (letters[word->n_letters - 1].phoneme == 'H')
        return word->n_letters;
    size_t n = 1;
    while (n < word->n_letters && letters[n].gap != VC_GAP_HYPHEN)
        n++;
    if (n == word->n_letters)
        return 0;
    vc_prakrit_points name = vc_prakrit_points_of(j->tables, letters, n);
    bool dash = j->scan->characters.at[character_after(j, word, n)].code == u'–';
    return !name.prakrit && (name.sanskrit || dash) ? n : 0;
}

/* ---- Evidence ---- */

static bool are_alike(const judge *j, const vc_token *a, const vc_token *b) {
    if (a->n_letters != b->n_letters)
        return false;
    for (size_t i = 0; i < a->n_letters; i++)
        if (letters_of(j, a)[i].phoneme != letters_of(j, b)[i].phoneme)
            return false;
    return true;
}

static void add_tally(const judge *j, tally *sum, tally more) {
    sum->points.prakrit += more.points.prakrit;
    sum->points.sanskrit += more.points.sanskrit;
    sum->n_words += more.n_words;
    sum->corroborated |= more.corroborated;
    sum->has_sure_word |= more.has_sure_word;
    sum->has_neutral_word |= more.has_neutral_word;
    if (!sum->witness)
        sum->witness = more.witness;
    else if (more.witness && !sum->corroborated)
        sum->corroborated = !are_alike(j, sum->witness, more.witness);
}

/* The quick test that nearly all Sanskrit meets, so that its words are never looked up. */
static bool is_clearly_sanskrit(const judge *j, const stretch *s) {
    size_t n_allowed = s->sum.n_words / MAX_MISPRINTED, n_found = 0;
    for (const vc_token *word = s->first + (s->n_name > 0); word < s->end; word++)
        if (is_judged(word) &&
            vc_has_sanskrit_sounds(j->tables, letters_of(j, word), word->n_letters) &&
            ++n_found > n_allowed)
            return true;
    return false;
}

/* The stretch that begins at `first`, in the line that runs from `line` up to `end`. */
static stretch read_stretch(const judge *j, vc_token *first, const vc_token *line,
                            const vc_token *end) {
    stretch s = {.first = first, .end = first};
    do
        s.sum.n_words += is_judged(s.end++);
    while (s.end < end && !ends_stretch(j, s.end - 1));
    if (first == line && is_judged(first) && s.sum.n_words > 1)
        s.n_name = name_length(j, first);
    if (is_clearly_sanskrit(j, &s))
        return s;
    for (const vc_token *word = first; word < s.end; word++) {
        size_t from = word == first ? s.n_name : 0;
        if (!is_judged(word) || from == word->n_letters)
            continue;
        vc_prakrit_points points =
            vc_prakrit_points_of(j->tables, letters_of(j, word) + from, word->n_letters - from);
        add_tally(j, &s.sum,
                  (tally){.points = points,
                          .witness = points.prakrit ? word : NULL,
                          .has_sure_word = points.prakrit >= VC_DECISIVE,
                          .has_neutral_word = !points.prakrit});
    }
    return s;
}

static bool is_likely(const tally *sum) {
    size_t points = sum->points.prakrit;
    return points >= MIN_LIKELY && points >= MIN_RATIO * sum->points.sanskrit &&
           2 * points >= sum->n_words;
}

static bool is_plain(const tally *sum) {
    if (!is_likely(sum))
        return false;
    if (sum->has_sure_word && sum->points.sanskrit == 0)
        return sum->corroborated || sum->has_neutral_word;
    return sum->corroborated && sum->points.prakrit >= MIN_PLAIN + sum->points.sanskrit;
}

/* ---- The verdict ---- */

static void set_aside(const judge *j, const stretch *s) {
    for (vc_token *word = s->first + (s->n_name > 0); word < s->end; word++)
        if (is_judged(word))
            word->kind = VC_TOKEN_FOREIGN;
    if (s->n_name == 0 || s->n_name == s->first->n_letters)
        return;
    /* What follows the name in its word goes to the next token, which is no longer a word. */
    s->first[1].first = s->first->end = character_after(j, s->first, s->n_name);
    s->first->n_letters = (uint32_t)s->n_name;
}

/* A stretch is Prakrit if it is plain by itself. So are all the likely ones of a line, if they are
 * plain together and are a fair part of it: a speech is often cut into very short sentences. */
static void judge_line(const judge *j, vc_token *line, const vc_token *end) {
    tally likely = {0};
    size_t n_words = 0;
    for (vc_token *at = line; at < end;) {
        stretch s = read_stretch(j, at, line, end);
        if (is_likely(&s.sum))
            add_tally(j, &likely, s.sum);
        n_words += s.sum.n_words;
        at = s.end;
    }
    bool together = is_plain(&likely) && MAX_DILUTION * likely.n_words >= n_words;
    for (vc_token *at = line; likely.witness && at < end;) {
        stretch s = read_stretch(j, at, line, end);
        if (together ? is_likely(&s.sum) : is_plain(&s.sum))
            set_aside(j, &s);
        at = s.end;
    }
}

vc_status vc_judge_prakrit(vc_scan *scan, vc_error *err) {
    if (scan->tokens.n < 2)
        return VC_OK;
    judge j = {.scan = scan};
    VC_TRY(vc_prakrit_tables_get(&j.tables, err));
    for (size_t first = 0, i = 0; i < scan->tokens.n; i++) {
        if (!ends_line(&j, &scan->tokens.at[i]))
            continue;
        judge_line(&j, scan->tokens.at + first, scan->tokens.at + i + 1);
        first = i + 1;
    }
    return VC_OK;
}
