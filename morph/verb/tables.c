/* tables.c - reads data/grammar/verb-*.tsv and the built-in roots into a vc_verbs.
 *
 * A table may name only what an earlier table or row has defined, so a misspelt name is an error
 * with a line number, and stems can be made in one pass. */
#include "morph/verb/tables.h"

#include "base/table.h"

static vc_status find_name(const vc_intern *names, const char *what, const char *name,
                           size_t n_bytes, uint32_t *id, vc_error *err) {
    *id = vc_intern_find(names, name, n_bytes);
    if (*id == VC_NO_ID)
        return vc_fail(err, VC_ERR_FORMAT, "no %s is called '%.*s'", what, (int)n_bytes, name);
    return VC_OK;
}

static vc_status add_name(vc_intern *names, const char *name, size_t limit, uint32_t *id,
                          vc_error *err) {
    *id = vc_intern_add(names, name, strlen(name));
    if (*id == VC_NO_ID)
        return vc_fail_memory(err);
    if (*id >= limit)
        return vc_fail(err, VC_ERR_FORMAT, "'%s' is past the limit of %zu names", name, limit);
    return VC_OK;
}

static vc_status find_key(const vc_verbs *verbs, const char *name, size_t n_bytes, uint8_t *key,
                          vc_error *err) {
    uint32_t id;
    VC_TRY(find_name(&verbs->keys, "stem", name, n_bytes, &id, err));
    *key = (uint8_t)id;
    return VC_OK;
}

/* Terms parted by spaces must all hold: a flag, !flag, or (once) flag|flag. */
static vc_status parse_condition(const vc_verbs *verbs, const char *text, vc_condition *out,
                                 vc_error *err) {
    *out = (vc_condition){0};
    size_t n_term;
    for (const char *term; (term = vc_next_token(&text, ' ', &n_term));) {
        uint64_t *bits = *term == '!' ? &out->none : &out->all;
        if (*term != '!' && memchr(term, '|', n_term)) {
            if (out->any)
                return vc_fail(err, VC_ERR_FORMAT, "only one term may have a |");
            bits = &out->any;
        }
        for (size_t place = *term == '!'; place < n_term;) {
            size_t n_name = strcspn(term + place, "| ");
            uint32_t id;
            VC_TRY(find_name(&verbs->flags, "flag or class", term + place, n_name, &id, err));
            *bits |= VC_BIT(id);
            place += n_name + 1;
        }
    }
    return VC_OK;
}

static vc_status parse_tags(const char *text, vc_tag *out, vc_error *err) {
    static const struct {
        const char *name;
        vc_field field;
        unsigned value;
    } words[] = {
        {"present", VC_TENSE, VC_PRES},
        {"imperfect", VC_TENSE, VC_IMPF},
        {"future", VC_TENSE, VC_FUT},
        {"past", VC_TENSE, VC_PAST},
        {"indicative", VC_MOOD, VC_IND},
        {"imperative", VC_MOOD, VC_IMP},
        {"optative", VC_MOOD, VC_OPT},
        {"subjunctive", VC_MOOD, VC_SUB},
        {"injunctive", VC_MOOD, VC_JUS},
        {"benedictive", VC_MOOD, VC_PREC},
        {"conditional", VC_MOOD, VC_COND},
        {"active", VC_VOICE, VC_ACTIVE},
        {"middle", VC_VOICE, VC_MIDDLE},
        {"passive", VC_VOICE, VC_PASSIVE},
        {"participle", VC_VERB_FORM, VC_PARTICIPLE},
        {"gerundive", VC_VERB_FORM, VC_GERUNDIVE},
        {"absolutive", VC_VERB_FORM, VC_ABSOLUTIVE},
        {"infinitive", VC_VERB_FORM, VC_INFINITIVE},
        {"periphrastic", VC_FORMATION, VC_PERI},
        {"perfect", VC_FORMATION, VC_PERFECT},
        {"root-aorist", VC_FORMATION, VC_ROOT_AORIST},
        {"a-aorist", VC_FORMATION, VC_A_AORIST},
        {"reduplicated-aorist", VC_FORMATION, VC_RED_AORIST},
        {"s-aorist", VC_FORMATION, VC_S_AORIST},
        {"is-aorist", VC_FORMATION, VC_IS_AORIST},
        {"sis-aorist", VC_FORMATION, VC_SIS_AORIST},
        {"sa-aorist", VC_FORMATION, VC_SA_AORIST},
        {"intensive", VC_CONJUGATION, VC_INTENSIVE},
        {"noun", VC_POS, VC_NOUN},
        {"adjective", VC_POS, VC_ADJ},
        {"compound", VC_CASE, VC_CPD},
    };
    *out = vc_tag_with(0, VC_POS, VC_VERB);
    size_t n_bytes;
    for (const char *word; (word = vc_next_token(&text, ' ', &n_bytes));) {
        size_t i = 0;
        while (i < VC_COUNT(words) &&
               (strlen(words[i].name) != n_bytes || memcmp(words[i].name, word, n_bytes) != 0))
            i++;
        if (i == VC_COUNT(words))
            return vc_fail(err, VC_ERR_FORMAT, "no tag is called '%.*s'", (int)n_bytes, word);
        *out = vc_tag_with(*out, words[i].field, words[i].value);
    }
    return VC_OK;
}

static vc_status read_flag(void *context, const vc_row *row, vc_error *err) {
    vc_verbs *verbs = context;
    uint32_t id;
    return add_name(&verbs->flags, row->cells[0], 64, &id, err);
}

static vc_status read_stem_rule(void *context, const vc_row *row, vc_error *err) {
    enum { STEM, WHEN, FROM, ENDS, MAKE };
    vc_verbs *verbs = context;
    vc_stem_rule rule;
    uint32_t key;
    VC_TRY(add_name(&verbs->keys, row->cells[STEM], VC_MAX_KEYS, &key, err));
    VC_TRY(find_key(verbs, row->cells[FROM], strlen(row->cells[FROM]), &rule.from, err));
    if (key + 1 != verbs->keys.keys.n || rule.from >= key)
        return vc_fail(err, VC_ERR_FORMAT,
                       "the rows of '%s' must stand together, below those of '%s'",
                       row->cells[STEM], row->cells[FROM]);
    rule.key = (uint8_t)key;
    VC_TRY(parse_condition(verbs, row->cells[WHEN], &rule.when, err));
    VC_TRY(vc_pattern_parse(row->cells[ENDS], &rule.ends, err));
    VC_TRY(vc_recipe_parse(row->cells[MAKE], &rule.make, err));
    return VC_PUSH(verbs->stem_rules, rule) ? VC_OK : vc_fail_memory(err);
}

static void index_join(uint64_t index[][2], size_t row, uint64_t phonemes) {
    for (unsigned code = 0; code < VC_N_PHONEMES; code++)
        if (phonemes & VC_BIT(code))
            index[code][row / 64] |= VC_BIT(row % 64);
}

static vc_status read_join_rule(void *context, const vc_row *row, vc_error *err) {
    enum { WHEN, ENDS, BEGINS, STEM, SUFFIX };
    vc_verbs *verbs = context;
    vc_join_rule rule;
    if (verbs->joins.n == VC_MAX_JOINS)
        return vc_fail(err, VC_ERR_FORMAT, "more than %d rows", VC_MAX_JOINS);
    VC_TRY(parse_condition(verbs, row->cells[WHEN], &rule.when, err));
    VC_TRY(vc_pattern_parse(row->cells[ENDS], &rule.ends, err));
    VC_TRY(vc_pattern_parse(row->cells[BEGINS], &rule.begins, err));
    VC_TRY(vc_sandhi_recipe_parse(row->cells[STEM], &rule.stem, err));
    VC_TRY(vc_sandhi_recipe_parse(row->cells[SUFFIX], &rule.suffix, err));
    index_join(verbs->joins_after, verbs->joins.n, vc_pattern_lasts(&rule.ends));
    index_join(verbs->joins_before, verbs->joins.n, vc_pattern_firsts(&rule.begins));
    return VC_PUSH(verbs->joins, rule) ? VC_OK : vc_fail_memory(err);
}

/* [stem+]letters[?] */
static vc_status parse_ending(const vc_verbs *verbs, const char *text, size_t n_bytes,
                              vc_person_ending *out, vc_error *err) {
    *out = (vc_person_ending){.key = VC_OWN_STEM};
    if (text[n_bytes - 1] == '?') {
        out->rarity = VC_MARKED_RARITY;
        n_bytes--;
    }
    const char *plus = memchr(text, '+', n_bytes);
    if (plus) {
        VC_TRY(find_key(verbs, text, (size_t)(plus - text), &out->key, err));
        n_bytes -= (size_t)(plus + 1 - text);
        text = plus + 1;
    }
    if (n_bytes != 1 || *text != '0')
        VC_TRY(vc_parse_letters(text, n_bytes, out->text, sizeof out->text, err));
    out->n_text = (uint8_t)strlen(out->text);
    return VC_OK;
}

static vc_status parse_cells(const vc_verbs *verbs, const char *const *cells, vc_ending_set *out,
                             vc_error *err) {
    *out = (vc_ending_set){0};
    for (size_t cell = 0; cell < VC_N_CELLS; cell++) {
        const char *text = cells[cell];
        size_t n_bytes;
        if (*text)
            out->filled |= 1u << cell;
        if (strcmp(text, "-") == 0)
            continue;
        for (const char *ending; (ending = vc_next_token(&text, ' ', &n_bytes));) {
            if (out->n_choices[cell] == VC_MAX_ALTERNATIVES)
                return vc_fail(err, VC_ERR_FORMAT, "a cell has at most %d forms",
                               VC_MAX_ALTERNATIVES);
            vc_person_ending *choice = &out->cells[cell][out->n_choices[cell]++];
            VC_TRY(parse_ending(verbs, ending, n_bytes, choice, err));
        }
    }
    return VC_OK;
}

static vc_status read_ending_set(void *context, const vc_row *row, vc_error *err) {
    vc_verbs *verbs = context;
    vc_ending_set set;
    uint32_t id;
    VC_TRY(add_name(&verbs->set_names, row->cells[0], SIZE_MAX, &id, err));
    if (id != verbs->sets.n)
        return vc_fail(err, VC_ERR_FORMAT, "the set '%s' is defined twice", row->cells[0]);
    VC_TRY(parse_cells(verbs, row->cells + 1, &set, err));
    return VC_PUSH(verbs->sets, set) ? VC_OK : vc_fail_memory(err);
}

static vc_status parse_digit(const vc_row *row, size_t column, uint8_t *out, vc_error *err) {
    const char *text = row->cells[column];
    if (text[0] < '0' || text[0] > '9' || text[1])
        return vc_fail(err, VC_ERR_FORMAT, "expected a digit in column %zu, not '%s'", column + 1,
                       text);
    *out = (uint8_t)(text[0] - '0');
    return VC_OK;
}

static vc_status read_paradigm(void *context, const vc_row *row, vc_error *err) {
    enum { TAGS, WHEN, STEM, MAKE, ENDINGS, LEVEL, RARITY };
    static const char *const kinds[VC_KIND_FINITE] = {
        "declined",       "ant",  "ant-ati", "ati",    "at",    "vas",
        "declined-bound", "free", "bound",   "either", "member"};
    vc_verbs *verbs = context;
    vc_verb_paradigm paradigm = {0};
    const char *endings = row->cells[ENDINGS];
    VC_TRY(parse_tags(row->cells[TAGS], &paradigm.tag, err));
    VC_TRY(parse_condition(verbs, row->cells[WHEN], &paradigm.when, err));
    VC_TRY(find_key(verbs, row->cells[STEM], strlen(row->cells[STEM]), &paradigm.key, err));
    VC_TRY(vc_recipe_parse(row->cells[MAKE], &paradigm.make, err));
    VC_TRY(parse_digit(row, LEVEL, &paradigm.level, err));
    VC_TRY(parse_digit(row, RARITY, &paradigm.rarity, err));
    if (vc_tag_get(paradigm.tag, VC_MOOD)) {
        paradigm.kind = VC_KIND_FINITE;
        VC_TRY(find_name(&verbs->set_names, "set of endings", endings, strlen(endings),
                         &paradigm.endings, err));
    } else {
        while (paradigm.kind < VC_KIND_FINITE && strcmp(kinds[paradigm.kind], endings) != 0)
            paradigm.kind++;
        if (paradigm.kind == VC_KIND_FINITE)
            return vc_fail(err, VC_ERR_FORMAT, "no kind of word is called '%s'", endings);
    }
    return VC_PUSH(verbs->paradigms, paradigm) ? VC_OK : vc_fail_memory(err);
}

static vc_status read_irregular(void *context, const vc_row *row, vc_error *err) {
    enum { ROOT, WHEN, TAGS, CELLS };
    vc_verbs *verbs = context;
    vc_irregular irregular;
    VC_TRY(vc_parse_letters(row->cells[ROOT], strlen(row->cells[ROOT]), irregular.root.at,
                            sizeof irregular.root.at, err));
    irregular.root.n = (uint8_t)strlen(irregular.root.at);
    VC_TRY(parse_condition(verbs, row->cells[WHEN], &irregular.when, err));
    VC_TRY(parse_tags(row->cells[TAGS], &irregular.tag, err));
    VC_TRY(parse_cells(verbs, row->cells + CELLS, &irregular.forms, err));
    return VC_PUSH(verbs->irregulars, irregular) ? VC_OK : vc_fail_memory(err);
}

/* Only values are IAST; a flag or a key is ASCII and stays as it is. */
static bool convert_parts(const char *parts, char *out, size_t capacity) {
    size_t n_out = 0, n_bytes;
    out[0] = '\0';
    for (const char *part; (part = vc_next_token(&parts, ' ', &n_bytes));) {
        char value[4 * VC_MAX_WORD];
        size_t n_key = strcspn(part, "= ");
        if (n_bytes >= sizeof value || n_out + n_key + 2 >= capacity)
            return false;
        if (n_out)
            out[n_out++] = ' ';
        memcpy(out + n_out, part, n_key);
        n_out += n_key;
        memcpy(value, part + n_key, n_bytes - n_key);
        value[n_bytes - n_key] = '\0';
        if (!vc_from_iast(value, out + n_out, capacity - n_out))
            return false;
        n_out += strlen(out + n_out);
    }
    return true;
}

static vc_status read_root(void *context, const vc_row *row, vc_error *err) {
    enum { LEMMA, GRAMMAR, BAND, GLOSS, PARTS };
    vc_verbs *verbs = context;
    char lemma[VC_MAX_STEM + 1], parts[1024];
    uint32_t id;
    VC_TRY(
        vc_parse_letters(row->cells[LEMMA], strlen(row->cells[LEMMA]), lemma, sizeof lemma, err));
    if (!convert_parts(row->cells[PARTS], parts, sizeof parts))
        return vc_fail(err, VC_ERR_FORMAT, "the parts are too long, or are not IAST");
    VC_TRY(add_name(&verbs->root_names, lemma, SIZE_MAX, &id, err));
    vc_entry entry = {
        .lemma = verbs->root_names.keys.at[id].bytes,
        .grammar = vc_arena_string(&verbs->arena, row->cells[GRAMMAR], strlen(row->cells[GRAMMAR])),
        .parts = vc_arena_string(&verbs->arena, parts, strlen(parts)),
        .gloss = "",
    };
    if (!entry.grammar || !entry.parts || !VC_PUSH(verbs->roots, entry))
        return vc_fail_memory(err);
    return VC_OK;
}

static vc_status read_tables(vc_verbs *verbs, vc_error *err) {
    static const char *const fixed_flags[VC_N_FIXED_FLAGS] = {"1",         "2",
                                                              "3",         "4",
                                                              "5",         "6",
                                                              "7",         "8",
                                                              "9",         "10",
                                                              "primary",   "ay",
                                                              "derived",   "v",
                                                              "also",      "satva",
                                                              "natva",     "ud",
                                                              "aux",       "bound",
                                                              "causative", "desiderative",
                                                              "intensive", "extra"};
    uint32_t id;
    for (size_t i = 0; i < VC_N_FIXED_FLAGS; i++)
        VC_TRY(add_name(&verbs->flags, fixed_flags[i], 64, &id, err));
    VC_TRY(add_name(&verbs->keys, "root", VC_MAX_KEYS, &id, err));
    VC_TRY(vc_table_read("grammar/verb-flags.tsv", read_flag, verbs, err));
    VC_TRY(vc_table_read("grammar/verb-stems.tsv", read_stem_rule, verbs, err));
    VC_TRY(find_key(verbs, "caus", strlen("caus"), &verbs->causative_key, err));
    VC_TRY(find_key(verbs, "des", strlen("des"), &verbs->desiderative_key, err));
    VC_TRY(find_key(verbs, "int", strlen("int"), &verbs->intensive_key, err));
    VC_TRY(vc_table_read("grammar/verb-sandhi.tsv", read_join_rule, verbs, err));
    VC_TRY(vc_table_read("grammar/verb-endings.tsv", read_ending_set, verbs, err));
    VC_TRY(vc_table_read("grammar/verb-paradigms.tsv", read_paradigm, verbs, err));
    VC_TRY(vc_table_read("grammar/verb-irregular.tsv", read_irregular, verbs, err));
    VC_TRY(vc_preverb_rules_load(err));
    VC_TRY(vc_read_preverbs(verbs, err));
    return vc_table_read("lexicon/roots.tsv", read_root, verbs, err);
}

vc_status vc_verbs_new(const struct vc_nouns *nouns, vc_verbs **out, vc_error *err) {
    *out = NULL;
    vc_verbs *verbs = calloc(1, sizeof *verbs);
    if (!verbs)
        return vc_fail_memory(err);
    verbs->nouns = nouns;
    vc_status status = read_tables(verbs, err);
    if (status == VC_OK)
        *out = verbs;
    else
        vc_verbs_free(verbs);
    return status;
}

void vc_verbs_free(vc_verbs *verbs) {
    if (!verbs)
        return;
    vc_intern_release(&verbs->flags);
    vc_intern_release(&verbs->keys);
    vc_intern_release(&verbs->set_names);
    vc_intern_release(&verbs->root_names);
    VC_VEC_FREE(verbs->stem_rules);
    VC_VEC_FREE(verbs->joins);
    VC_VEC_FREE(verbs->sets);
    VC_VEC_FREE(verbs->paradigms);
    VC_VEC_FREE(verbs->irregulars);
    VC_VEC_FREE(verbs->preverbs);
    VC_VEC_FREE(verbs->roots);
    vc_arena_release(&verbs->arena);
    free(verbs);
}
