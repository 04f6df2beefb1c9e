/* headword.c - finds an entry's headword and root: preverbs are taken off, and what is left is
 * looked up among the exceptions, the plain verbs, and the stems and nouns that roots make. */
#include "morph/headword/index.h"

enum { MOST_PREVERBS = 3 };

static void set(vc_phonemes *word, const char *text) {
    vc_phonemes_set(word, text, strlen(text));
}

static void append(vc_phonemes *word, const char *text) {
    vc_phonemes_splice(word, word->n, 0, text, strlen(text));
}

/* ---- Exceptions ---- */

/* A class is compared without its voice, unless `wanted` names one. */
static bool has_value(const char *grammar, const char *wanted, size_t n_wanted) {
    bool is_number = strspn(wanted, "0123456789") >= n_wanted;
    size_t n_value;
    for (const char *value; (value = vc_next_token(&grammar, ',', &n_value));)
        if ((is_number ? strspn(value, "0123456789") : n_value) == n_wanted &&
            memcmp(value, wanted, n_wanted) == 0)
            return true;
    return false;
}

/* Whether the entry has one of the values in `wanted`. "v" is any verb, and "" any other word. */
static bool has_grammar(const vc_entry *entry, const char *wanted) {
    if (!*wanted || strcmp(wanted, "v") == 0)
        return vc_is_verb(entry) == (*wanted == 'v');
    size_t n_value;
    for (const char *value; (value = vc_next_token(&wanted, ',', &n_value));)
        if (has_value(entry->grammar, value, n_value))
            return true;
    return false;
}

static const vc_headword_exception *exception_for(const vc_headwords *all, const vc_entry *entry) {
    for (const vc_filed_word *filed = vc_index_first(&all->excepted, entry->lemma); filed;
         filed = vc_index_after(&all->excepted, filed))
        if (has_grammar(entry, all->exceptions.at[filed->row].grammar))
            return &all->exceptions.at[filed->row];
    return NULL;
}

/* A root in the table may have preverbs before it: vi-ava-hf. */
static void take_root(const vc_headword_exception *exception, vc_headword *out) {
    const char *hyphen = strrchr(exception->root, '-');
    set(&out->root, hyphen ? hyphen + 1 : exception->root);
    vc_phonemes_set(&out->prefix, exception->root, hyphen ? (size_t)(hyphen - exception->root) : 0);
    out->conjugation = exception->conjugation;
}

/* ---- Plain verbs ---- */

static bool part_of(const vc_entry *entry, const char *key, vc_phonemes *out) {
    size_t n_bytes;
    const char *value = vc_find_part(entry->parts, key, &n_bytes);
    return value && vc_phonemes_set(out, value, n_bytes);
}

static unsigned flagged_conjugation(const vc_root *root) {
    for (unsigned value = VC_CAUSATIVE; value <= VC_INTENSIVE; value++)
        if (root->flags & VC_BIT(VC_HAS_CAUSATIVE + value - VC_CAUSATIVE))
            return value;
    return 0;
}

/* The commonest known verb that has the entry's lemma, and one of its classes if it names any. */
static const vc_entry *known_verb(const vc_headwords *all, const vc_entry *entry) {
    const uint64_t kinds = VC_BIT(VC_IS_CLASSLESS) - 1 - VC_BIT(VC_IS_PRIMARY);
    vc_root own, other;
    bool has_class =
        strcmp(entry->grammar, "v") != 0 && vc_root_read(all->verbs, entry, &own, NULL) == VC_OK;
    for (const vc_filed_word *filed = vc_index_first(&all->lemmas, entry->lemma); filed;
         filed = vc_index_after(&all->lemmas, filed)) {
        const vc_entry *known = &all->plain_verbs.at[filed->row];
        if (!has_class || (vc_root_read(all->verbs, known, &other, NULL) == VC_OK &&
                           (own.flags & other.flags & kinds)))
            return known;
    }
    return NULL;
}

/* What the entry or the table says outright. False if neither names a root. */
static bool find_stated_root(const vc_headwords *all, const vc_entry *entry, vc_headword *out) {
    const vc_headword_exception *exception = exception_for(all, entry);
    if (part_of(entry, "root", &out->root)) {
        out->headword = out->root;
    } else if (exception) {
        take_root(exception, out);
        set(&out->headword, *exception->headword ? exception->headword : out->root.at);
    }
    return out->root.n > 0 || exception;
}

/* The root of a verb by its own entry, whatever other verb may make it as a derived stem. */
static void find_own_root(const vc_headwords *all, const vc_entry *entry, vc_headword *out) {
    if (find_stated_root(all, entry, out))
        return;
    vc_phonemes base;
    set(&out->root, entry->lemma);
    size_t n_vowels = vc_count_vowels(entry->lemma);
    bool is_in_ay = n_vowels > 1 && vc_ends_with(entry->lemma, "ay");
    if (vc_ends_with(entry->lemma, "f") && part_of(entry, "base", &base) && base.n == out->root.n &&
        vc_ends_with(base.at, "F")) {
        out->root = base; /* the corpus writes tṛ for tṝ */
    } else if (is_in_ay && has_grammar(entry, "10") && n_vowels == 2) {
        vc_phonemes_splice(&out->root, out->root.n - 2u, 2, "", 0);
    } else if (n_vowels > 1 && !vc_ends_with(entry->lemma, "y") &&
               strcmp(entry->grammar, "v") == 0) {
        out->headword = out->root; /* a derived stem, or a verb with a prefix that is not known */
        set(&out->root, "");
        return;
    } else if (strncmp(entry->grammar, "den", 3) == 0 ||
               (n_vowels > 1 && vc_ends_with(entry->lemma, "y"))) {
        /* Dictionaries list a denominative under its stem. A verb of no class may be one or not. */
        out->headword = out->root;
        append(&out->headword, vc_ends_with(entry->lemma, "a") ? "" : "a");
        out->conjugation = strcmp(entry->grammar, "v") != 0 ? VC_DENOMINATIVE : 0;
        set(&out->root, "");
        return;
    }
    out->headword = out->root;
}

/* Describes a verb as one that has no preverbs. False if nothing but its own entry tells of it. */
static bool describe_plain(const vc_headwords *all, const vc_entry *given, vc_headword *out) {
    const vc_entry *known = known_verb(all, given), *entry = given;
    vc_phonemes stated;
    if (known && !part_of(given, "root", &stated) &&
        (!*given->parts || strcmp(given->grammar, "v") == 0))
        entry = known;
    vc_root root;
    if (vc_root_read(all->verbs, entry, &root, NULL) != VC_OK)
        root = (vc_root){0};
    unsigned flagged = flagged_conjugation(&root);
    *out = (vc_headword){.conjugation = flagged, .noun = ""};
    if (find_stated_root(all, entry, out))
        return true;
    const vc_filed_word *stem = vc_index_first(&all->stems, entry->lemma);
    bool is_root = (root.flags & VC_BIT(VC_IS_PRIMARY)) && !flagged;
    if (!stem || is_root || strncmp(entry->grammar, "den", 3) == 0) {
        find_own_root(all, entry, out);
        return known != NULL;
    }
    find_own_root(all, &all->plain_verbs.at[stem->row], out);
    /* A built-in stem in -ay is of the tenth class unless its entry says that it is a causative. */
    bool is_tenth =
        known && !flagged && stem->rule == VC_CAUSATIVE &&
        vc_intern_find(&all->verbs->root_names, root.lemma.at, root.lemma.n) != VC_NO_ID;
    out->conjugation = flagged ? flagged : is_tenth ? 0 : stem->rule;
    return true;
}

/* ---- Preverbs ---- */

typedef struct {
    const vc_headwords *all;
    const vc_entry *entry;
    vc_phonemes plain; /* what was left when the search ended */
    vc_headword *out;
} search;

/* Says whether job->plain is what the search is for, and if so describes it in job->out. */
typedef bool remainder_fn(search *job);

static bool try_remainder(search *job, remainder_fn *accept, const vc_phonemes *rest) {
    job->plain = *rest;
    if (accept(job))
        return true;
    vc_undo_retroflexion(&job->plain);
    return !vc_phonemes_equal(&job->plain, rest) && accept(job);
}

/* Takes exactly n_preverbs off the word, and puts them before job->out->prefix. */
static bool take_off(search *job, remainder_fn *accept, const char *word, size_t n_preverbs) {
    for (size_t i = 0; i < job->all->preverbs.n; i++) {
        const vc_preverb *preverb = job->all->preverbs.at[i];
        if (preverb->text[1] ? preverb->text[0] != word[0] : !strchr("AeoEO", word[0]))
            continue; /* only ā changes its first sound */
        vc_phonemes rests[VC_MAX_REMAINDERS], *prefix = &job->out->prefix;
        size_t n_rests = vc_strip_preverb(preverb->text, word, rests);
        for (const vc_phonemes *rest = rests; rest < rests + n_rests; rest++) {
            if (n_preverbs > 1 ? !take_off(job, accept, rest->at, n_preverbs - 1)
                               : !try_remainder(job, accept, rest))
                continue;
            vc_phonemes_splice(prefix, 0, 0, "-", prefix->n > 0);
            vc_phonemes_splice(prefix, 0, 0, preverb->members, strlen(preverb->members));
            return true;
        }
    }
    return false;
}

static bool take_off_fewest(search *job, remainder_fn *accept) {
    for (size_t n = 1; n <= MOST_PREVERBS; n++)
        if (take_off(job, accept, job->entry->lemma, n))
            return true;
    return false;
}

void vc_prefixed_headword(const char *lemma, const char *prefix, const char *plain_lemma,
                          const char *plain_headword, vc_phonemes *out) {
    size_t n_same = 0;
    while (plain_lemma[n_same] && plain_lemma[n_same] == plain_headword[n_same])
        n_same++;
    size_t n_changed = strlen(plain_lemma) - n_same;
    vc_phonemes text;
    char joined[sizeof out->at];
    set(out, lemma);
    /* The lemma shows whether this preverb changes this root's s or n, so its joint is kept. */
    if (n_same > 0 && n_changed < out->n)
        vc_phonemes_splice(out, out->n - n_changed, n_changed, plain_headword + n_same,
                           strlen(plain_headword + n_same));
    else if (vc_chain_text(prefix, strlen(prefix), &text) &&
             vc_prefixed_lemma(text.at, plain_headword, joined, sizeof joined))
        set(out, joined);
}

/* ---- Verbs ---- */

static bool is_known_verb(search *job) {
    const vc_headwords *all = job->all;
    const vc_entry plain = {job->plain.at, job->entry->grammar, "", "", 0};
    if (!vc_index_first(&all->lemmas, plain.lemma) && !vc_index_first(&all->stems, plain.lemma))
        return false;
    describe_plain(all, &plain, job->out);
    return true;
}

static void describe_verb(const vc_headwords *all, const vc_entry *entry, vc_headword *out) {
    search job = {.all = all, .entry = entry, .out = out};
    vc_phonemes split, stated;
    bool is_stated = part_of(entry, "root", &stated);
    const char *hyphen = part_of(entry, "split", &split) ? strrchr(split.at, '-') : NULL;
    const vc_headword_exception *exception = exception_for(all, entry);
    if (hyphen && !exception) {
        set(&job.plain, hyphen + 1);
        describe_plain(all, &(vc_entry){job.plain.at, entry->grammar, "", "", 0}, out);
        vc_phonemes_set(&out->prefix, split.at, (size_t)(hyphen - split.at));
    } else {
        describe_plain(all, entry, out);
        bool is_plain =
            exception || vc_count_vowels(entry->lemma) < 2 ||
            vc_intern_find(&all->verbs->root_names, entry->lemma, strlen(entry->lemma)) !=
                VC_NO_ID ||
            (is_stated && stated.at[0] == entry->lemma[0] && vc_count_vowels(stated.at) > 1);
        if (is_plain || !take_off_fewest(&job, is_known_verb))
            return;
    }
    if (is_stated)
        out->root = out->headword = stated;
    const vc_phonemes plain_headword = out->headword;
    vc_prefixed_headword(entry->lemma, out->prefix.at, job.plain.at, plain_headword.at,
                         &out->headword);
}

/* ---- Other words ---- */

static bool is_derivative(search *job, bool has_preverb) {
    const vc_headwords *all = job->all;
    const vc_headword_exception *exception =
        exception_for(all, &(vc_entry){job->plain.at, job->entry->grammar, "", "", 0});
    if (exception) {
        take_root(exception, job->out);
        return job->out->root.n > 0;
    }
    for (const vc_filed_word *filed = vc_index_first(&all->nouns, job->plain.at); filed;
         filed = vc_index_after(&all->nouns, filed)) {
        const vc_derivative_rule *rule = &all->rules.at[filed->rule];
        if ((rule->needs_preverb && !has_preverb) || !has_grammar(job->entry, rule->grammar))
            continue;
        vc_headword verb;
        describe_verb(all, &all->plain_verbs.at[filed->row], &verb);
        if (verb.root.n == 0)
            continue;
        *job->out = verb;
        job->out->noun = rule->name;
        return true;
    }
    return false;
}

/* A preverb may also have changed the n of the suffix: pra-māṇa. */
static bool is_prefixed_derivative(search *job) {
    if (is_derivative(job, true))
        return true;
    char *last_n = strrchr(job->plain.at, 'R');
    if (!last_n || last_n == job->plain.at)
        return false;
    *last_n = 'n';
    bool found = is_derivative(job, true);
    *last_n = 'R';
    return found;
}

void vc_noun_headword(const vc_headwords *headwords, const vc_entry *entry, vc_phonemes *out) {
    const vc_headword_exception *exception = exception_for(headwords, entry);
    set(out, exception && *exception->headword ? exception->headword : entry->lemma);
    for (size_t i = 0; !exception && i < headwords->endings.n; i++) {
        const vc_headword_exception *ending = &headwords->endings.at[i];
        size_t n_ending = strlen(ending->lemma + 1);
        if (vc_ends_with(out->at, ending->lemma + 1) && has_grammar(entry, ending->grammar)) {
            vc_phonemes_splice(out, out->n - n_ending, n_ending, ending->headword + 1,
                               strlen(ending->headword + 1));
            return;
        }
    }
}

static void describe_other(const vc_headwords *all, const vc_entry *entry, vc_headword *out) {
    search job = {.all = all, .entry = entry, .out = out};
    set(&job.plain, entry->lemma);
    if (!is_derivative(&job, false) && !exception_for(all, entry) &&
        vc_may_end_in_derivative(all, job.plain.at))
        take_off_fewest(&job, is_prefixed_derivative);
    vc_noun_headword(all, entry, &out->headword);
}

void vc_entry_headword(const vc_headwords *headwords, const vc_entry *entry, vc_headword *out) {
    *out = (vc_headword){.noun = ""};
    if (vc_is_verb(entry))
        describe_verb(headwords, entry, out);
    else
        describe_other(headwords, entry, out);
    if (out->headword.n == 0)
        set(&out->headword, entry->lemma);
}
