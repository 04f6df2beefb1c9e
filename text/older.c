/* older.c - the Latin spellings of older books, where they can be told from IAST.
 *
 * A spelling that IAST never has is simply a row of its table. Those here are good IAST too, so a
 * letter only gains the older reading, and only in a passage that shows the style
 * (data/schemes/older.tsv). */
#include "base/table.h"
#include "text/once.h"
#include "text/tokens.h"

enum {
    ANY = 1,
    DIGRAPHS = 2,
    ITALICS = 4,
    ACUTES = 8,  /* those of the table */
    HAS_CHH = 16 /* so that ch is certainly c */
};
enum { MAX_RULES = 32 };

typedef struct {
    unsigned styles;
    char typed[3];
    uint64_t also;
} older_rule;

typedef struct {
    older_rule at[MAX_RULES];
    size_t n;
} older_rules;

static vc_status add_row(void *table, const vc_row *row, vc_error *err) {
    static const char *const styles[] = {"any", "digraphs", "italics", "acutes"};
    older_rules *rules = table;
    older_rule rule = {0};
    const char *typed = row->cells[1], *also = row->cells[2];
    for (size_t i = 0; i < VC_COUNT(styles); i++)
        rule.styles |= strstr(row->cells[0], styles[i]) ? 1u << i : 0;
    if (rules->n == MAX_RULES || !rule.styles || !*typed || strlen(typed) >= sizeof rule.typed ||
        strlen(also) != 1 || vc_phoneme_code(*also) >= VC_PAUSE)
        return vc_fail(err, VC_ERR_FORMAT,
                       "expected at most %d rows of styles, one or two phonemes, and one more",
                       MAX_RULES);
    memcpy(rule.typed, typed, strlen(typed));
    rule.also = vc_phoneme_bit(*also);
    rules->at[rules->n++] = rule;
    return VC_OK;
}

static vc_status fill(void *table, vc_error *err) {
    ((older_rules *)table)->n = 0;
    return vc_table_read("schemes/older.tsv", add_row, table, err);
}

static bool is_long_diphthong(const vc_character *at) {
    return at->code == u'ā' && (at[1].code == 'i' || at[1].code == 'u');
}

void vc_mend_diphthongs(vc_scan *scan) {
    for (vc_character *at = scan->characters.at; at->kind != VC_CHAR_END; at++)
        if (is_long_diphthong(at))
            at->code = 'a';
}

/* A quick test that nearly all IAST fails, and no passage that shows a style. */
static bool may_show_style(const vc_scan *scan) {
    for (const vc_character *at = scan->characters.at; at->kind != VC_CHAR_END; at++) {
        uint32_t code = at->code, next = at[1].code;
        if (at->circumflex || at->acute || (next == 'h' && (code == 's' || code == 'h')))
            return true;
        if (code >= VC_N_ASCII &&
            (is_long_diphthong(at) || (code == u'ṛ' && (next == 'i' || next == u'ī'))))
            return true;
    }
    return false;
}

/* The styles that a passage shows. ANY is left out if it has nothing for those rules. */
static unsigned styles_of(const vc_scan *scan) {
    bool diphthong = false, digraph = false, circumflex = false, acute = false, name = false;
    bool marked = false, macron = false, in_name = false, chh = false;
    for (const vc_character *at = scan->characters.at; at->kind != VC_CHAR_END; at++) {
        in_name = at->kind == VC_CHAR_LATIN && (in_name || at->capital);
        digraph |= at->code == 's' && at[1].code == 'h';
        chh |= at->code == 'c' && at[1].code == 'h' && at[2].code == 'h';
        circumflex |= at->circumflex;
        acute |= at->acute;
        name |= at->acute && in_name;
        if (at->code < VC_N_ASCII || at->kind != VC_CHAR_LATIN)
            continue;
        diphthong |= is_long_diphthong(at);
        digraph |= at->code == u'ṛ' && (at[1].code == 'i' || at[1].code == u'ī');
        marked |= !at->circumflex && at->code != u'ñ';
        macron |= !at->circumflex && (at->code == u'ā' || at->code == u'ī' || at->code == u'ū');
    }
    digraph = (digraph || chh) && (marked || circumflex || acute);
    return (digraph && chh ? HAS_CHH : 0) | (diphthong ? ANY : 0) |
           (digraph || (circumflex && !macron) ? DIGRAPHS : 0) |
           (circumflex && !marked ? ITALICS : 0) |
           (acute && !macron && !circumflex && (name || digraph) ? ACUTES : 0);
}

/* sh is ṣ, but hardly any word begins so, and popular spelling has it for ś too. */
static void settle_first_sibilant(vc_letter *letters, size_t n_letters) {
    bool before_retroflex = n_letters > 2 && (letters[2].phoneme == 'z' ||
                                              letters[2].phonemes & vc_phoneme_range('w', 'R'));
    if (letters->phoneme == 'z' && letters->phonemes & vc_phoneme_bit('S') && !before_retroflex)
        letters->phoneme = 'S';
}

static void widen_word(vc_scan *scan, const vc_token *token, const older_rules *rules,
                       unsigned styles) {
    vc_letter *letters = scan->letters.at + token->first_letter;
    const vc_character *text = scan->characters.at + token->first;
    for (size_t i = 0; i < token->n_letters; i++) {
        while (text->start < letters[i].start)
            text++;
        bool has_next = i + 1 < token->n_letters && letters[i + 1].gap == VC_GAP_NONE;
        for (const older_rule *rule = rules->at; rule < rules->at + rules->n; rule++) {
            if (!(rule->styles & styles) || rule->typed[0] != letters[i].phoneme)
                continue;
            if (!rule->typed[1] && (!vc_is_vowel(rule->typed[0]) || text->acute))
                letters[i].phonemes |= rule->also;
            else if (has_next && rule->typed[1] == letters[i + 1].phoneme)
                letters[i].with_next |= rule->also;
        }
        if (styles & HAS_CHH && letters[i].phoneme == 'C' && text[2].code != 'h') {
            letters[i].phoneme = 'c';
            letters[i].phonemes = vc_phoneme_bit('c');
        }
    }
    if (styles & DIGRAPHS)
        settle_first_sibilant(letters, token->n_letters);
}

vc_status vc_allow_older_spellings(vc_scan *scan, vc_error *err) {
    static older_rules rules;
    static atomic_bool filled;
    unsigned styles = may_show_style(scan) ? styles_of(scan) : 0;
    if (!styles)
        return VC_OK;
    VC_TRY(vc_once(&filled, fill, &rules, err));
    for (const vc_token *token = scan->tokens.at; token < scan->tokens.at + scan->tokens.n; token++)
        if (token->kind == VC_TOKEN_WORD && token->scheme <= VC_SCHEME_ISO)
            widen_word(scan, token, &rules, styles);
    return VC_OK;
}
