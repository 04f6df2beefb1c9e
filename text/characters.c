/* characters.c - classes code points, and normalises the few that need it.
 *
 * Why not normalise the whole text: offsets must be those of what was typed, and nearly every
 * letter is already in its scheme's table. ICU is asked only about one that is not. */
#include "text/characters.h"

#include "text/alphabet.h"
#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/utf16.h>
#include <unicode/utf8.h>

enum {
    SOFT_HYPHEN = 0xAD,
    GRAVE = 0x300,
    ACUTE = 0x301,
    CIRCUMFLEX = 0x302,
    MACRON = 0x304,
    BREVE = 0x306,
    LINE_ABOVE = 0x30D,
    TWO_LINES_ABOVE = 0x30E,
    MINUS_BELOW = 0x320,
    LINE_BELOW = 0x329,
    MACRON_BELOW = 0x331,
    LOW_LINE = 0x332,
    MAX_MARKS = 4, /* that a letter is searched for; it keeps any more, unread */
    MAX_UNITS = 32
};

static bool within(uint32_t code, uint32_t first, uint32_t last) {
    return code >= first && code <= last;
}

vc_scheme vc_script_of(uint32_t code) {
    static const vc_scheme blocks[] = {VC_SCHEME_DEVA,     VC_SCHEME_BENGALI, VC_SCHEME_AUTO,
                                       VC_SCHEME_GUJARATI, VC_SCHEME_ORIYA,   VC_SCHEME_TAMIL,
                                       VC_SCHEME_TELUGU,   VC_SCHEME_KANNADA, VC_SCHEME_MALAYALAM};
    if (within(code, 0x900, 0xD7F))
        return code == u'।' || code == u'॥' ? VC_SCHEME_AUTO : blocks[(code - 0x900) / 0x80];
    if (within(code, 0x11180, 0x111DF))
        return VC_SCHEME_SHARADA;
    return within(code, 0x11300, 0x1137F) ? VC_SCHEME_GRANTHA : VC_SCHEME_AUTO;
}

static bool is_latin_mark(uint32_t code) {
    return within(code, 0x300, 0x36F);
}

/* Joiners, Vedic accents and the nukta: none changes which letter is meant. */
static bool is_unread(uint32_t code) {
    if (within(code, 0x900, 0xCFF))
        return within(code, 0x951, 0x954) || code % 0x80 == 0x3C;
    if (within(code, 0x1CD0, 0x1CFF))
        return code <= 0x1CE8 || code == 0x1CED || code == 0x1CF4 || code >= 0x1CF8;
    return code == SOFT_HYPHEN || is_latin_mark(code) || within(code, 0x200B, 0x200F) ||
           within(code, 0x202A, 0x202E) || code == 0x2060 || within(code, 0xA8E0, 0xA8F1) ||
           within(code, 0xFE00, 0xFE0F) || code == 0xFEFF || code == 0x111CA ||
           within(code, 0x1133B, 0x1133C) || within(code, 0x11366, 0x11374);
}

static vc_character_kind ascii_kind(uint32_t code) {
    if (within(code | 0x20, 'a', 'z'))
        return VC_CHAR_LATIN;
    if (code == '\n')
        return VC_CHAR_NEWLINE;
    if (code == ' ' || within(code, '\t', '\r'))
        return VC_CHAR_SPACE;
    if (within(code, '0', '9'))
        return VC_CHAR_DIGIT;
    return code == '\'' || code == '`' ? VC_CHAR_APOSTROPHE : VC_CHAR_SIGN;
}

static bool is_latin_letter(uint32_t code) {
    return (within(code, 0xC0, 0x24F) && code != u'×' && code != u'÷') ||
           within(code, 0x1E00, 0x1EFF) || code == u'µ';
}

static vc_character_kind wide_kind(uint32_t code, vc_scheme script) {
    if (code == u'ऽ') /* other scripts borrow it */
        return VC_CHAR_AVAGRAHA;
    if (script != VC_SCHEME_AUTO) {
        if (code < 0x10000)
            return within(code % 0x80, 0x66, 0x6F) ? VC_CHAR_DIGIT : VC_CHAR_INDIC;
        return u_isdigit((UChar32)code) ? VC_CHAR_DIGIT : VC_CHAR_INDIC;
    }
    if (code == u'’' || code == u'‘' || code == u'ʼ' || code == u'ʻ' || code == u'ʹ' ||
        code == u'ʾ' || code == u'´' || code == u'′' || code == u'‛' || code == u'＇' ||
        code == u'ꞌ')
        return VC_CHAR_APOSTROPHE;
    return u_isUWhiteSpace((UChar32)code) ? VC_CHAR_SPACE : VC_CHAR_SIGN;
}

/* Whether a mark on `base` is a Vedic accent or a metrical sign, and so no part of the letter. */
static bool is_accent(UChar base, UChar mark) {
    if (mark == ACUTE)
        return base != 's' && base != 'S';
    if (mark == MACRON_BELOW)
        return base != 'h' && base != 'H' && base != 'l' && base != 'L';
    return mark == GRAVE || mark == BREVE || mark == LINE_ABOVE || mark == TWO_LINES_ABOVE ||
           mark == MINUS_BELOW || mark == LINE_BELOW || mark == LOW_LINE;
}

/* A letter and its marks, composed and without accents. Gives their number, or 0 if ICU fails. */
static int32_t normalise(UChar units[MAX_UNITS], int32_t n_units) {
    UErrorCode code = U_ZERO_ERROR;
    UChar parts[MAX_UNITS];
    int32_t n_parts =
        unorm2_normalize(unorm2_getNFDInstance(&code), units, n_units, parts, MAX_UNITS, &code);
    int32_t n_kept = 1;
    for (int32_t i = 1; U_SUCCESS(code) && i < n_parts; i++)
        if (!is_accent(parts[0], parts[i])) /* older books write â for ā */
            parts[n_kept++] = parts[i] == CIRCUMFLEX ? MACRON : parts[i];
    n_units =
        unorm2_normalize(unorm2_getNFCInstance(&code), parts, n_kept, units, MAX_UNITS, &code);
    return U_SUCCESS(code) ? n_units : 0;
}

typedef struct {
    const vc_alphabet *alphabet;
    const uint8_t *text;
    int32_t byte, n_bytes;
    uint32_t index;     /* of the code point at `byte` */
    vc_character *next; /* to be written */
    bool begun;         /* `next` already starts at a joiner that had nothing before it */
} cursor;

static uint32_t peek(const cursor *at, int32_t *after) {
    UChar32 code;
    *after = at->byte;
    U8_NEXT_OR_FFFD(at->text, *after, at->n_bytes, code);
    return (uint32_t)code;
}

static bool mark_follows(const cursor *at) {
    int32_t after;
    return at->byte < at->n_bytes && (at->text[at->byte] & 0xFE) == 0xCC &&
           is_latin_mark(peek(at, &after));
}

static void fold_case(vc_character *letter, const vc_alphabet *alphabet) {
    letter->capital = u_isupper((UChar32)letter->code);
    if (letter->capital && alphabet->caseless && !vc_alphabet_begins(alphabet, letter->code))
        letter->code = (uint32_t)u_tolower((UChar32)letter->code);
}

/* Takes the marks after the Latin letter just written. A mark is two bytes and so is any composed
 * letter, so the characters never outnumber the bytes. */
static void finish_latin(cursor *at) {
    vc_character *letter = at->next - 1;
    UChar units[MAX_UNITS] = {(UChar)letter->code};
    int32_t n_units = 1;
    for (; n_units <= MAX_MARKS && mark_follows(at); at->index++) {
        int32_t after;
        units[n_units++] = (UChar)peek(at, &after);
        at->byte = after;
    }
    int32_t n_typed = n_units;
    if (n_units > 1 || letter->code >= VC_N_ASCII)
        n_units = normalise(units, n_units);
    letter->code = units[0];
    fold_case(letter, at->alphabet);
    for (int32_t i = 1; i < n_units && i <= n_typed; i++)
        *at->next++ =
            (vc_character){units[i], at->index, (uint32_t)at->byte, .kind = VC_CHAR_LATIN};
}

/* A letter with a nukta in one code point reads as the letter without. */
static uint32_t without_nukta(uint32_t code) {
    UErrorCode status = U_ZERO_ERROR;
    UChar parts[MAX_UNITS];
    int32_t n_parts = unorm2_getDecomposition(unorm2_getNFDInstance(&status), (UChar32)code, parts,
                                              MAX_UNITS, &status);
    return U_SUCCESS(status) && n_parts == 2 && is_unread(parts[1]) ? parts[0] : code;
}

/* Tamil's superscript is typed after the vowel sign, but is part of the consonant. */
static void move_superscript(vc_character *superscript, const vc_character *first) {
    for (vc_character *at = superscript; at > first && superscript - at < 2; at--) {
        if (!within(at[-1].code, 0xBBE, 0xBD7))
            break;
        uint32_t code = at->code;
        at->code = at[-1].code;
        at[-1].code = code;
    }
}

static void finish_wide(cursor *at, const vc_character *first, vc_seen *seen) {
    vc_character *character = at->next - 1;
    uint32_t code = character->code;
    if (is_latin_letter(code)) {
        character->kind = VC_CHAR_LATIN;
        if (!vc_alphabet_begins(at->alphabet, code) || mark_follows(at))
            finish_latin(at);
        return;
    }
    character->script = (uint8_t)vc_script_of(code);
    character->kind = (uint8_t)wide_kind(code, character->script);
    if (character->kind == VC_CHAR_INDIC) {
        if (within(code % 0x80, 0x58, 0x5F) || code == 0x929 || code == 0x931 || code == 0x934)
            character->code = without_nukta(code);
    } else if (vc_is_superscript(code) && character > first &&
               character[-1].kind == VC_CHAR_INDIC && character[-1].script == VC_SCHEME_TAMIL) {
        character->kind = VC_CHAR_INDIC;
        character->script = VC_SCHEME_TAMIL;
        move_superscript(character, first);
        seen->superscript = true;
    }
}

/* A joiner or an accent goes with the character before it, or else with the one after it. */
static void take_unread(cursor *at, const vc_character *first, vc_character unread) {
    if (at->begun)
        return;
    if (at->next > first && !vc_is_blank(at->next - 1)) {
        at->next[-1].soft_hyphen = unread.code == SOFT_HYPHEN;
    } else {
        *at->next = unread;
        at->begun = true;
    }
}

static void put(cursor *at, vc_character character) {
    if (at->begun) {
        at->begun = false;
        bool blank = character.code < VC_N_ASCII ? vc_is_blank(&character)
                                                 : u_isUWhiteSpace((UChar32)character.code);
        if (blank) {
            at->next++;
        } else {
            character.start = at->next->start;
            character.start_byte = at->next->start_byte;
        }
    }
    *at->next++ = character;
}

bool vc_read_characters(vc_scan *scan, const vc_alphabet *alphabet, const char *text,
                        size_t n_bytes, vc_seen *seen) {
    if (!VC_RESERVE(scan->characters, n_bytes + 1))
        return false;
    vc_character *first = scan->characters.at;
    cursor at = {alphabet, (const uint8_t *)text, .n_bytes = (int32_t)n_bytes, .next = first};
    *seen = (vc_seen){0};
    while (at.byte < at.n_bytes) {
        vc_character character = {at.text[at.byte], at.index++, (uint32_t)at.byte, .kind = 0};
        if (character.code < VC_N_ASCII) {
            at.byte++;
            character.kind = (uint8_t)ascii_kind(character.code);
            put(&at, character);
            if (character.kind == VC_CHAR_LATIN && (character.code < 'a' || mark_follows(&at)))
                finish_latin(&at);
        } else {
            int32_t after;
            character.code = peek(&at, &after);
            at.byte = after;
            if (is_unread(character.code)) {
                take_unread(&at, first, character);
                continue;
            }
            put(&at, character);
            finish_wide(&at, first, seen);
        }
        seen->apostrophe |= at.next[-1].kind == VC_CHAR_APOSTROPHE;
    }
    put(&at, (vc_character){0, at.index, (uint32_t)at.byte, .kind = VC_CHAR_END});
    scan->characters.n = (size_t)(at.next - first) - 1;
    return true;
}
