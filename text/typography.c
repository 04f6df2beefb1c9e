#include "text/typography.h"

#include "base/table.h"
#include "text/once.h"
#include <string.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum { KIND, TYPED, LETTERS };
enum { DOTTED_CIRCLE = 0x25CC };

typedef struct {
    uint32_t kind;
    union {
        uint32_t codes[2];
        char name[VC_MAX_TYPO_NAME];
    };
} entry_key;

static entry_key key_of_codes(vc_typo_kind kind, uint32_t code, uint32_t letter) {
    entry_key key = {kind, .name = ""};
    key.codes[0] = code;
    key.codes[1] = letter;
    return key;
}

static uint32_t find(const vc_typography *table, const entry_key *key) {
    uint32_t id = vc_intern_find(&table->keys, key, sizeof *key);
    return id == VC_NO_ID ? 0 : table->values.at[id];
}

uint32_t vc_typography_find(const vc_typography *table, vc_typo_kind kind, uint32_t code,
                            uint32_t letter) {
    entry_key key = key_of_codes(kind, code, letter);
    return find(table, &key);
}

uint32_t vc_typography_named(const vc_typography *table, vc_typo_kind kind, const char *name,
                             size_t n_bytes) {
    entry_key key = {kind, .name = ""};
    if (n_bytes > sizeof key.name)
        return 0;
    memcpy(key.name, name, n_bytes);
    return find(table, &key);
}

/* ---- Reading the tables ---- */

static vc_status add(vc_typography *table, entry_key key, uint32_t value, vc_error *err) {
    uint32_t id = vc_intern_add(&table->keys, &key, sizeof key);
    if (id == VC_NO_ID || (id == table->values.n && !VC_PUSH(table->values, value)))
        return vc_fail_memory(err);
    return VC_OK;
}

static vc_status add_names(vc_typography *table, vc_typo_kind kind, const char *list,
                           uint32_t value, vc_error *err) {
    for (; *list; list += strspn(list, " ")) {
        entry_key key = {kind, .name = ""};
        size_t n_bytes = strcspn(list, " ");
        if (n_bytes > sizeof key.name)
            return vc_fail(err, VC_ERR_FORMAT, "a name has more than %d bytes", VC_MAX_TYPO_NAME);
        memcpy(key.name, list, n_bytes);
        VC_TRY(add(table, key, value, err));
        list += n_bytes;
    }
    return VC_OK;
}

/* The next code point of a cell that is no space or dotted circle, or 0 at its end. */
static uint32_t take_code(const char **cell) {
    UChar32 code = ' ';
    while (**cell && (code == ' ' || code == DOTTED_CIRCLE)) {
        int32_t n_bytes = 0;
        U8_NEXT_OR_FFFD(*cell, n_bytes, -1, code);
        *cell += n_bytes;
    }
    return code == ' ' ? 0 : (uint32_t)code;
}

/* `accent` is 0 in a row that has only pairs. */
static vc_status add_pairs(vc_typography *table, vc_typo_kind kind, uint32_t accent,
                           const char *pairs, vc_error *err) {
    for (uint32_t first; (first = take_code(&pairs));) {
        uint32_t second = take_code(&pairs);
        if (!second || (*pairs && *pairs != ' '))
            return vc_fail(err, VC_ERR_FORMAT, "expected pairs of characters");
        VC_TRY(add(table, accent ? key_of_codes(kind, accent, first) : key_of_codes(kind, first, 0),
                   second, err));
        if (kind == VC_TYPO_CLOSER)
            VC_TRY(add(table, key_of_codes(VC_TYPO_OPENER, second, 0), first, err));
    }
    return VC_OK;
}

static vc_status add_row(void *table, const vc_row *row, vc_error *err) {
    static const char *const kinds[] = {
        [VC_TYPO_ACCENT] = "accent",  [VC_TYPO_WEAK] = "weak",
        [VC_TYPO_DOT] = "dot",        [VC_TYPO_LOOKALIKE] = "lookalike",
        [VC_TYPO_CLOSER] = "bracket", [VC_TYPO_TAG] = "tag",
        [VC_TYPO_NOTE] = "note"};
    size_t kind = 0;
    while (kind < VC_COUNT(kinds) && (!kinds[kind] || strcmp(row->cells[KIND], kinds[kind]) != 0))
        kind++;
    if (kind == VC_COUNT(kinds))
        return vc_fail(err, VC_ERR_FORMAT, "there is no kind \"%s\"", row->cells[KIND]);
    const char *typed = row->cells[TYPED];
    if (kind >= VC_TYPO_TAG)
        return add_names(table, (vc_typo_kind)kind, typed, 1, err);
    if (kind > VC_TYPO_DOT)
        return add_pairs(table, (vc_typo_kind)kind, 0, row->cells[LETTERS], err);
    for (uint32_t accent; (accent = take_code(&typed));) {
        VC_TRY(add(table, key_of_codes((vc_typo_kind)kind, accent, 0), accent, err));
        VC_TRY(add_pairs(table, (vc_typo_kind)kind, accent, row->cells[LETTERS], err));
    }
    return VC_OK;
}

static vc_status add_entity(void *table, const vc_row *row, vc_error *err) {
    char *end;
    unsigned long code = strtoul(row->cells[1], &end, 16);
    if (*end || code == 0 || code > UCHAR_MAX_VALUE)
        return vc_fail(err, VC_ERR_FORMAT, "expected a code point in hexadecimal");
    return add_names(table, VC_TYPO_ENTITY, row->cells[0], (uint32_t)code, err);
}

static vc_status fill(void *table, vc_error *err) {
    VC_TRY(vc_table_read("schemes/typography.tsv", add_row, table, err));
    return vc_table_read("schemes/entities.tsv", add_entity, table, err);
}

vc_status vc_typography_get(const vc_typography **out, vc_error *err) {
    static vc_typography table;
    static atomic_bool filled;
    *out = &table;
    return vc_once(&filled, fill, &table, err);
}

/* ---- Entities ---- */

/* The number that follows &#, or 0. */
static uint32_t number_of(const char *digits, const char *end) {
    int8_t base = digits < end && (*digits | 0x20) == 'x' ? 16 : 10;
    uint32_t number = 0;
    for (digits += base == 16; digits < end; digits++) {
        int32_t digit = (uint8_t)*digits < 0x80 ? u_digit(*digits, base) : -1;
        if (digit < 0 || number > UCHAR_MAX_VALUE)
            return 0;
        number = number * (uint32_t)base + (uint32_t)digit;
    }
    return number;
}

size_t vc_read_entity(const char *text, size_t n_bytes, uint32_t *code) {
    size_t most = n_bytes < VC_MAX_TYPO_NAME + 2 ? n_bytes : VC_MAX_TYPO_NAME + 2;
    const char *end = memchr(text, ';', most);
    const vc_typography *table;
    if (!end || memchr(text, '\0', (size_t)(end - text)) ||
        vc_typography_get(&table, NULL) != VC_OK)
        return 0;
    uint32_t found = text[1] == '#' ? number_of(text + 2, end)
                                    : vc_typography_named(table, VC_TYPO_ENTITY, text + 1,
                                                          (size_t)(end - text) - 1);
    if (found > UCHAR_MAX_VALUE || U_IS_SURROGATE(found) || u_isISOControl((UChar32)found))
        return 0;
    *code = found;
    return (size_t)(end - text) + 1;
}
