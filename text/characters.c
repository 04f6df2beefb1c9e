/* characters.c - classes code points, and normalises the few that need it.
 *
 * Why not normalise the whole text: offsets must be those of what was typed, and nearly every
 * letter is already in its scheme's table. ICU is asked only about one that is not. */
#include "text/characters.h"

#include "text/alphabet.h"
#include "text/typography.h"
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
    MAX_MARKS = 4,      /* that a letter is searched for; it keeps any more, unread */
    MAX_LOOKALIKES = 8, /* at the start of a word */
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
           within(code, 0x202A, 0x202E) || within(code, 0x2060, 0x2069) || code == 0x180E ||
           within(code, 0xA8E0, 0xA8F1) || within(code, 0xFE00, 0xFE0F) || code == 0xFEFF ||
           code == 0x111CA || within(code, 0x1133B, 0x1133C) || within(code, 0x11366, 0x11374);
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
static bool is_accent(UChar base, UChar mark, bool is_alone) {
    if (mark == ACUTE)
        return (base | 0x20) != 's' &&
               !(is_alone && ((base | 0x20) == 'n' || (base | 0x20) == 'm'));
    if (mark == MACRON_BELOW)
        return base != 'h' && base != 'H' && base != 'l' && base != 'L';
    return mark == GRAVE || mark == BREVE || mark == LINE_ABOVE || mark == TWO_LINES_ABOVE ||
           mark == MINUS_BELOW || mark == LINE_BELOW || mark == LOW_LINE;
}

/* A letter and its marks, composed and without accents. Gives their number, or 0 if ICU fails. */
static int32_t normalise(UChar units[MAX_UNITS], int32_t n_units, vc_character *letter) {
    UErrorCode code = U_ZERO_ERROR;
    UChar parts[MAX_UNITS];
    int32_t n_parts =
        unorm2_normalize(unorm2_getNFDInstance(&code), units, n_units, parts, MAX_UNITS, &code);
    int32_t n_kept = 1;
    for (int32_t i = 1; U_SUCCESS(code) && i < n_parts; i++) {
        letter->circumflex |= parts[i] == CIRCUMFLEX;
        if (is_accent(parts[0], parts[i], n_parts == 2))
            letter->acute |= parts[i] == ACUTE;
        else /* older books write â for ā */
            parts[n_kept++] = parts[i] == CIRCUMFLEX ? MACRON : parts[i];
    }
    n_units =
        unorm2_normalize(unorm2_getNFCInstance(&code), parts, n_kept, units, MAX_UNITS, &code);
    return U_SUCCESS(code) ? n_units : 0;
}

typedef struct {
    const vc_alphabet *alphabet;
    const vc_typography *typography;
    const uint8_t *text;
    int32_t byte, n_bytes;
    uint32_t index;     /* of the code point at `byte` */
    vc_character *next; /* to be written */
    bool begun;         /* `next` already starts at a joiner that had nothing before it */
} cursor;

static inline uint32_t peek(const cursor *at, int32_t *after) {
    size_t byte = (size_t)at->byte;
    uint32_t code = vc_take_code((const char *)at->text, &byte, (size_t)at->n_bytes);
    *after = (int32_t)byte;
    return code;
}

/* Passes over the next code point, or over all those of an entity. */
static inline uint32_t take(cursor *at) {
    int32_t after;
    uint32_t code = peek(at, &after);
    at->index += at->text[at->byte] == '&' ? (uint32_t)(after - at->byte) : 1;
    at->byte = after;
    return code;
}

static inline bool mark_follows(const cursor *at) {
    int32_t after;
    return at->byte < at->n_bytes &&
           ((at->text[at->byte] & 0xFE) == 0xCC || at->text[at->byte] == '&') &&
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
    while (n_units <= MAX_MARKS && mark_follows(at)) {
        letter->escaped |= at->text[at->byte] == '&';
        units[n_units++] = (UChar)take(at);
    }
    int32_t n_typed = n_units;
    if (n_units > 1 || letter->code >= VC_N_ASCII)
        n_units = normalise(units, n_units, letter);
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

/* Writes a ligature, or a full-width or mathematical letter, as the ASCII letters that it is made
 * of. There are no more of them than it has bytes. False for any other character. */
static bool spell_out(cursor *at) {
    vc_character *letter = at->next - 1;
    uint32_t code = letter->code;
    if (!within(code, u'Ĳ', u'ĳ') && !within(code, 0xFB00, 0xFB06) && !within(code, u'Ａ', u'ｚ') &&
        !within(code, 0x1D400, 0x1D6A3))
        return false;
    UErrorCode status = U_ZERO_ERROR;
    UChar parts[MAX_UNITS];
    int32_t n_parts = unorm2_getDecomposition(unorm2_getNFKDInstance(&status), (UChar32)code, parts,
                                              MAX_UNITS, &status);
    if (U_FAILURE(status) || n_parts < 1 || !within(parts[0] | 0x20, 'a', 'z'))
        return false;
    for (int32_t i = 0; i < n_parts; i++) {
        if (i > 0)
            *at->next++ = (vc_character){0, at->index, (uint32_t)at->byte, .kind = 0};
        letter[i].code = parts[i];
        letter[i].kind = VC_CHAR_LATIN;
        fold_case(&letter[i], at->alphabet);
    }
    if (n_parts == 1)
        finish_latin(at);
    return true;
}

static uint32_t lookalike(const cursor *at, uint32_t code) {
    return within(code, u'ı', 0x52F) || within(code, 0x1F00, 0x1FFF)
               ? vc_typography_find(at->typography, VC_TYPO_LOOKALIKE, code, 0)
               : 0;
}

/* The Latin letter that the character just written looks like, if its word has a true one; or 0. */
static uint32_t latin_for(const cursor *at, const vc_character *first) {
    const vc_character *character = at->next - 1;
    uint32_t latin = lookalike(at, character->code);
    if (!latin || is_latin_letter(character->code) ||
        (character > first && character[-1].kind == VC_CHAR_LATIN))
        return latin;
    cursor ahead = *at;
    for (size_t n = 0; n < MAX_LOOKALIKES && ahead.byte < ahead.n_bytes; n++) {
        uint32_t code = take(&ahead);
        if (!lookalike(at, code) && !is_latin_mark(code))
            return within(code | 0x20, 'a', 'z') || is_latin_letter(code) ? latin : 0;
    }
    return 0;
}

static void finish_wide(cursor *at, const vc_character *first, vc_seen *seen) {
    vc_character *character = at->next - 1;
    uint32_t code = character->code;
    bool is_listed = is_latin_letter(code) && vc_alphabet_begins(at->alphabet, code);
    if (!is_listed && spell_out(at))
        return;
    uint32_t latin = is_listed ? 0 : latin_for(at, first);
    if (latin || is_latin_letter(code)) {
        character->code = code = latin ? latin : code;
        character->kind = VC_CHAR_LATIN;
        seen->cedilla |= (code | 0x20) == u'ç';
        if (!is_listed || mark_follows(at))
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

/* A combining diacritic on a space is how some programs copy a spacing one. */
static bool stands_on_space(const cursor *at, const vc_character *first, uint32_t code) {
    return is_latin_mark(code) && at->alphabet->caseless && !at->begun && at->next > first &&
           at->next[-1].code == ' ' && vc_typography_find(at->typography, VC_TYPO_ACCENT, code, 0);
}

/* Notes what the sign just written may turn out to be. */
static void note_sign(const vc_character *sign, const vc_character *first, vc_seen *seen) {
    uint32_t code = sign->code;
    seen->apostrophe |= sign->kind == VC_CHAR_APOSTROPHE;
    if (code < VC_N_ASCII) {
        seen->diacritic |= code == '.' && sign > first && sign[-1].kind == VC_CHAR_LATIN;
        seen->bracket |= code && strchr("([<{]", (int)code);
    } else {
        seen->diacritic |= code < 0x370 || code == u'‾';
        seen->bracket |= code >= u'‹';
    }
}

/* Takes a row of spaces and of small ASCII letters with no mark after them, which is most of a
 * Latin text. The text's last byte is always left. */
static inline void take_plain(cursor *at) {
    const uint8_t *text = at->text;
    uint32_t byte = (uint32_t)at->byte, index = at->index, last = (uint32_t)at->n_bytes - 1;
    vc_character *next = at->next;
    for (; byte < last && (text[byte + 1] & 0xFE) != 0xCC && text[byte + 1] != '&'; byte++) {
        bool is_letter = within(text[byte], 'a', 'z');
        if (!is_letter && text[byte] != ' ')
            break;
        *next++ = (vc_character){text[byte], index++, byte,
                                 .kind = is_letter ? VC_CHAR_LATIN : VC_CHAR_SPACE};
    }
    at->byte = (int32_t)byte;
    at->index = index;
    at->next = next;
}

bool vc_read_characters(vc_scan *scan, const vc_alphabet *alphabet, const vc_typography *typography,
                        const char *text, size_t n_bytes, vc_seen *seen) {
    if (!VC_RESERVE(scan->characters, n_bytes + 1))
        return false;
    vc_character *first = scan->characters.at;
    cursor at = {alphabet, typography, (const uint8_t *)text, .n_bytes = (int32_t)n_bytes,
                 .next = first};
    *seen = (vc_seen){0};
    scan->text = text;
    while (at.byte < at.n_bytes) {
        if (!at.begun)
            take_plain(&at);
        vc_character character = {at.text[at.byte], at.index, (uint32_t)at.byte, .kind = 0};
        if (character.code < VC_N_ASCII && character.code != '&') {
            at.byte++;
            at.index++;
        } else {
            character.code = take(&at);
            character.escaped = at.index > character.start + 1;
            seen->entity |= character.escaped;
        }
        if (character.code < VC_N_ASCII) {
            character.kind = (uint8_t)ascii_kind(character.code);
            put(&at, character);
            if (character.kind == VC_CHAR_LATIN && (character.code < 'a' || mark_follows(&at)))
                finish_latin(&at);
        } else if (is_unread(character.code) && !stands_on_space(&at, first, character.code)) {
            take_unread(&at, first, character);
            continue;
        } else {
            put(&at, character);
            finish_wide(&at, first, seen);
        }
        if (at.next[-1].kind == VC_CHAR_SIGN || at.next[-1].kind == VC_CHAR_APOSTROPHE)
            note_sign(at.next - 1, first, seen);
    }
    put(&at, (vc_character){0, at.index, (uint32_t)at.byte, .kind = VC_CHAR_END});
    scan->characters.n = (size_t)(at.next - first) - 1;
    return true;
}

void vc_close_up(vc_scan *scan) {
    vc_character *first = scan->characters.at, *to = first;
    const vc_character *begun = NULL; /* the first of those that join the next */
    for (const vc_character *at = first; at <= first + scan->characters.n; at++) {
        if (at->joins == VC_JOINS_PREVIOUS && !begun) {
            to[-1].has_parts = true;
            to[-1].soft_hyphen = at->soft_hyphen;
        } else if (at->joins) {
            begun = begun ? begun : at;
        } else {
            vc_character kept = *at;
            kept.start = (begun ? begun : at)->start;
            kept.start_byte = (begun ? begun : at)->start_byte;
            kept.has_parts |= begun != NULL;
            *to++ = kept;
            begun = NULL;
        }
    }
    scan->characters.n = (size_t)(to - first) - 1;
}
