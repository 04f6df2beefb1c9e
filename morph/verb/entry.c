/* entry.c - reads and checks the grammar and the parts of a verb's entry.
 *
 * Reading is the only check, so whatever the later steps are given is valid. */
#include "morph/verb/tables.h"

#define refuse(err, field, ...)                                                                    \
    (vc_error_set(err, VC_ERR_INPUT, __VA_ARGS__), vc_error_place(err, 0, 0, 0, field),            \
     VC_ERR_INPUT)

static bool is_token(const char *token, size_t n_bytes, const char *text) {
    return strlen(text) == n_bytes && memcmp(token, text, n_bytes) == 0;
}

static bool is_verb_class(const char *value) {
    return (*value >= '0' && *value <= '9') || strncmp(value, "den", 3) == 0 ||
           (value[0] == 'v' && (value[1] == '\0' || value[1] == ','));
}

bool vc_is_verb(const vc_entry *entry) {
    return is_verb_class(entry->grammar);
}

bool vc_verb_has_flag(const vc_entry *entry, const char *flag) {
    const char *parts = entry->parts;
    size_t n_bytes;
    for (const char *part; (part = vc_next_token(&parts, ' ', &n_bytes));)
        if (is_token(part, n_bytes, flag))
            return vc_is_verb(entry);
    return false;
}

bool vc_is_rare_root(const vc_entry *entry) {
    return vc_verb_has_flag(entry, "rare");
}

const char *vc_find_part(const char *parts, const char *key, size_t *n_bytes) {
    size_t n_key = strlen(key), n_part;
    for (const char *part; (part = vc_next_token(&parts, ' ', &n_part));) {
        if (n_part > n_key && part[n_key] == '=' && memcmp(part, key, n_key) == 0) {
            *n_bytes = n_part - n_key - 1;
            return part + n_key + 1;
        }
    }
    return NULL;
}

bool vc_verb_split_root(const vc_entry *entry, char *out, size_t capacity) {
    size_t n_split;
    const char *split = vc_find_part(entry->parts, "split", &n_split);
    if (!split)
        return false;
    size_t start = n_split;
    while (start > 0 && split[start - 1] != '-')
        start--;
    if (n_split - start >= capacity)
        return false;
    memcpy(out, split + start, n_split - start);
    out[n_split - start] = '\0';
    return true;
}

/* ---- Classes ---- */

static void add_class(vc_root *root, uint64_t bits, unsigned voices) {
    size_t i = 0;
    while (i < root->n_classes && root->classes[i].bits != bits)
        i++;
    if (i == VC_N_CLASSES)
        return;
    root->n_classes += i == root->n_classes;
    root->classes[i].bits = bits;
    root->classes[i].voices |= voices;
    root->flags |= bits;
}

void vc_root_add_derived(vc_root *root, unsigned voices) {
    add_class(root, VC_BIT(vc_ends_with(root->lemma.at, "ay") ? VC_IS_AY : VC_IS_DERIVED), voices);
}

static unsigned parse_voices(const char *text, size_t n_bytes) {
    if (is_token(text, n_bytes, "P"))
        return VC_IN_ACTIVE;
    if (is_token(text, n_bytes, "Ā") || is_token(text, n_bytes, "A"))
        return VC_IN_MIDDLE;
    return is_token(text, n_bytes, "U") ? VC_IN_BOTH : 0;
}

static bool looks_derived(const vc_phonemes *lemma) {
    return vc_count_vowels(lemma->at) > 1 &&
           (vc_ends_with(lemma->at, "ay") || vc_ends_with(lemma->at, "Ay"));
}

static vc_status read_class(vc_root *root, const char *value, size_t n_bytes, vc_error *err) {
    const uint64_t secondary = VC_BIT(VC_HAS_DESIDERATIVE) | VC_BIT(VC_HAS_INTENSIVE);
    if (is_token(value, n_bytes, "v")) {
        if (looks_derived(&root->lemma) && !(root->flags & VC_BIT(VC_HAS_EXTRA)))
            vc_root_add_derived(root, VC_IN_BOTH);
        else
            add_class(root, VC_BIT(VC_IS_CLASSLESS), VC_IN_BOTH);
        return VC_OK;
    }
    bool is_denominative = strncmp(value, "den", 3) == 0;
    size_t n_class = is_denominative ? 3 : strspn(value, "0123456789");
    unsigned long number = is_denominative || n_class > 2 ? 0 : strtoul(value, NULL, 10);
    unsigned voices = parse_voices(value + n_class, n_bytes - n_class);
    if (!voices || (!is_denominative && (number < 1 || number > VC_N_CLASSES)))
        return refuse(err, "grammar",
                      "'%.*s' is not a verb's class: expected 1 to 10 or den, and then P, Ā or U "
                      "(as in 4Ā); or v",
                      (int)n_bytes, value);
    if (is_denominative && root->lemma.n > 2 && vc_ends_with(root->lemma.at, "a"))
        root->lemma.at[--root->lemma.n] = '\0';
    if (is_denominative || (number == 10 && looks_derived(&root->lemma)) ||
        (number == 1 && (root->flags & secondary)))
        vc_root_add_derived(root, voices);
    else
        add_class(root, VC_BIT(number - 1) | (number < 10 ? VC_BIT(VC_IS_PRIMARY) : 0), voices);
    return VC_OK;
}

/* ---- Parts ---- */

bool vc_is_stem(const char *text, size_t n_bytes) {
    for (size_t i = 0; i < n_bytes; i++)
        if (vc_phoneme_code(text[i]) >= vc_phoneme_code('\''))
            return false;
    return n_bytes > 0 && n_bytes <= VC_MAX_STEM;
}

/* The number of stems in a list parted by `separator`, or 0 if one is not a stem. */
static size_t count_stems(const char *list, size_t n_bytes, char separator) {
    size_t n_stems = 0;
    for (size_t start = 0; start <= n_bytes; n_stems++) {
        const char *end = memchr(list + start, separator, n_bytes - start);
        size_t n_stem = end ? (size_t)(end - list) - start : n_bytes - start;
        if (!vc_is_stem(list + start, n_stem))
            return 0;
        start += n_stem + 1;
    }
    return n_stems;
}

size_t vc_stem_name_length(const char *key, size_t n_key) {
    size_t n_mark = strlen("-rare");
    return n_key > n_mark && is_token(key + n_key - n_mark, n_mark, "-rare") ? n_key - n_mark
                                                                             : n_key;
}

static vc_status check_stems(const vc_verbs *verbs, const char *part, size_t n_key, size_t n_bytes,
                             vc_error *err) {
    const char *values = part + n_key + 1;
    size_t n_values = n_bytes - n_key - 1;
    if (is_token(part, n_key, "split")) {
        if (n_values > VC_MAX_STEM || count_stems(values, n_values, '-') < 2)
            return refuse(
                err, "parts",
                "a split is preverbs and a verb, parted by hyphens, in at most %d letters",
                VC_MAX_STEM);
        return VC_OK;
    }
    /* These name the verb, and the one that supplies its missing tenses. They make no form. */
    if (is_token(part, n_key, "root") || is_token(part, n_key, "supplier"))
        return vc_is_stem(values, n_values)
                   ? VC_OK
                   : refuse(err, "parts", "'%.*s' needs one root of at most %d letters", (int)n_key,
                            part, VC_MAX_STEM);
    uint32_t key = vc_intern_find(&verbs->keys, part, vc_stem_name_length(part, n_key));
    if (key == VC_NO_ID)
        return refuse(err, "parts",
                      "a verb has no part '%.*s': expected split, or a stem such as pres, pass, "
                      "fut, perf, pp, abs, inf or caus",
                      (int)n_key, part);
    size_t n_stems = count_stems(values, n_values, ',');
    if (!is_token(values, n_values, "-") && (n_stems == 0 || n_stems > VC_MAX_VALUES))
        return refuse(err, "parts",
                      "'%.*s' needs 1 to %d stems of at most %d letters, parted by commas; or -",
                      (int)n_key, part, VC_MAX_VALUES, VC_MAX_STEM);
    return VC_OK;
}

/* A stem's name, and then -active, -middle, -rare or -uncommon. */
static bool is_stem_flag(const vc_verbs *verbs, const char *flag, size_t n_bytes) {
    size_t n_key = strcspn(flag, "- ");
    const char *rest = flag + n_key;
    return vc_intern_find(&verbs->keys, flag, n_key) != VC_NO_ID &&
           (is_token(rest, n_bytes - n_key, "-active") ||
            is_token(rest, n_bytes - n_key, "-middle") ||
            is_token(rest, n_bytes - n_key, "-rare") ||
            is_token(rest, n_bytes - n_key, "-uncommon"));
}

static vc_status read_part(const vc_verbs *verbs, vc_root *root, const char *part, size_t n_bytes,
                           vc_error *err) {
    size_t n_key = strcspn(part, "= ");
    if (n_key < n_bytes)
        return check_stems(verbs, part, n_key, n_bytes, err);
    uint32_t flag = vc_intern_find(&verbs->flags, part, n_bytes);
    if (flag != VC_NO_ID && flag >= VC_FIRST_FLAG)
        root->flags |= VC_BIT(flag);
    else if (!is_stem_flag(verbs, part, n_bytes))
        return refuse(err, "parts",
                      "a verb has no flag '%.*s': expected one such as anit, set, vet or aor2",
                      (int)n_bytes, part);
    return VC_OK;
}

vc_status vc_root_read(const vc_verbs *verbs, const vc_entry *entry, vc_root *out, vc_error *err) {
    size_t n_bytes = strlen(entry->lemma);
    *out = (vc_root){.parts = entry->parts};
    if (!vc_is_stem(entry->lemma, n_bytes) || vc_count_vowels(entry->lemma) == 0)
        return refuse(err, "lemma", "expected a verb of at most %d letters, one of them a vowel",
                      VC_MAX_STEM);
    vc_phonemes_set(&out->lemma, entry->lemma, n_bytes);
    const char *rest = entry->parts;
    for (const char *part; (part = vc_next_token(&rest, ' ', &n_bytes));)
        VC_TRY(read_part(verbs, out, part, n_bytes, err));
    rest = entry->grammar;
    for (const char *value; (value = vc_next_token(&rest, ',', &n_bytes));)
        VC_TRY(read_class(out, value, n_bytes, err));
    if (out->n_classes == 0)
        return refuse(err, "grammar", "expected a verb's class, such as 1P, 4Ā, 10U or v");
    return VC_OK;
}

vc_status vc_verb_check(const vc_verbs *verbs, const vc_entry *entry, vc_error *err) {
    vc_root root;
    return vc_root_read(verbs, entry, &root, err);
}
