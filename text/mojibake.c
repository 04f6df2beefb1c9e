/* mojibake.c - turns characters back into the bytes that they were, and reads those as UTF-8.
 *
 * Windows-1252 has no character for five bytes, and programs drop those or replace them. A letter
 * that lost its last byte so is restored only if just one letter of Sanskrit begins that way.
 * Why no ICU converter: one line may mix both encodings with sound text. */
#include "text/mojibake.h"

#include "base/vec.h"
#include <uchar.h>
#include <unicode/utf8.h>

enum { MAX_ROUNDS = 3, REPLACEMENT = 0xFFFD, BYTE_ORDER_MARK = 0xFEFF };

typedef enum {
    SOUND,     /* an ordinary character */
    BARE_LEAD, /* a misread letter that lost its second byte, or a capital of German or Swedish */
    POSSIBLE,  /* a misread character, but sound text can have the same sequence */
    CERTAIN
} evidence;

/* One character of the mended line, and where the characters that make it up end. */
typedef struct {
    UChar32 code;
    size_t end;
    evidence evidence;
} piece;

/* The byte that was read as this character, or 0 if neither encoding has it. */
static unsigned byte_of(UChar32 code) {
    static const char16_t windows[] = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ"; /* from 0x80 */
    if (code <= 0xFF)
        return (unsigned)code;
    for (unsigned i = 0; windows[i]; i++)
        if (windows[i] == code)
            return 0x80 + i;
    return 0;
}

/* The character at *at, which moves past it; 0 at the end. */
static UChar32 next_code(const char *line, size_t n_bytes, size_t *at) {
    UChar32 code = 0;
    if (*at < n_bytes)
        U8_NEXT_OR_FFFD(line, *at, n_bytes, code);
    return code;
}

/* Whether the first two bytes of a longer sequence are those of an Indic script, of Vedic signs,
 * of Latin letters with dots, of punctuation, or of the byte order mark. */
static bool begins_our_letter(const uint8_t *bytes) {
    static const uint16_t ranges[][2] = {{0xE0A4, 0xE0B5}, {0xE1B3, 0xE1B3}, {0xE1B8, 0xE1BB},
                                         {0xE280, 0xE284}, {0xEA9E, 0xEAA3}, {0xEFBB, 0xEFBB},
                                         {0xF091, 0xF091}};
    unsigned pair = (unsigned)bytes[0] << 8 | bytes[1];
    for (size_t i = 0; i < VC_COUNT(ranges); i++)
        if (pair >= ranges[i][0] && pair <= ranges[i][1])
            return true;
    return false;
}

/* Punctuation follows a capital in sound text too: RÂMÂ’, «CAFÉ». */
static bool may_end_a_word(unsigned byte) {
    return byte == 0x85 || (byte >= 0x91 && byte <= 0x97) || byte == 0xA0 || byte == 0xBB;
}

static evidence evidence_of(const uint8_t *bytes, size_t n_bytes, bool after_small) {
    if (n_bytes > 2)
        return begins_our_letter(bytes) ? CERTAIN : POSSIBLE;
    bool is_latin = bytes[0] <= 0xC5 || bytes[0] == 0xCC; /* a letter, or a combining mark */
    return is_latin && (after_small || !may_end_a_word(bytes[1])) ? CERTAIN : POSSIBLE;
}

/* Skips what a program put in place of a byte that it could not read. */
static bool skip_placeholder(const char *line, size_t n_bytes, size_t *at) {
    size_t after = *at;
    UChar32 code = next_code(line, n_bytes, &after);
    if (code != REPLACEMENT && (code != '?' || after == n_bytes || line[after] == ' '))
        return false;
    *at = after;
    return true;
}

/* Â and Ã begin the characters of text that was misread twice. Alone, they have lost a byte that
 * the next round must know of, or a no-break space that became a plain one. */
static piece read_bare_latin1(const char *line, size_t n_bytes, piece found, piece previous) {
    bool before_space = found.end < n_bytes && line[found.end] == ' ';
    size_t after = found.end + 1;
    if (found.code == u'Ã' && before_space && next_code(line, n_bytes, &after) == u'Â')
        return (piece){u'à', found.end + 1, POSSIBLE};
    if (found.code == u'Â' && previous.evidence >= POSSIBLE) {
        skip_placeholder(line, n_bytes, &found.end);
        return (piece){REPLACEMENT, found.end, POSSIBLE};
    }
    return found.code == u'Â' && before_space ? (piece){' ', found.end + 1, POSSIBLE} : found;
}

static piece read_piece(const char *line, size_t n_bytes, piece previous) {
    piece sound = {.end = previous.end};
    sound.code = next_code(line, n_bytes, &sound.end);
    if (sound.code < 0xC2 || sound.code > 0xF4)
        return sound;
    uint8_t bytes[U8_MAX_LENGTH] = {(uint8_t)sound.code};
    size_t n_wanted = 1 + U8_COUNT_TRAIL_BYTES(bytes[0]), n_found = 1, end = sound.end;
    for (size_t at = end; n_found < n_wanted; end = at) {
        unsigned byte = byte_of(next_code(line, n_bytes, &at));
        if (!U8_IS_TRAIL(byte))
            break;
        bytes[n_found++] = (uint8_t)byte;
    }
    bool after_small = previous.code >= 'a' && previous.code <= 'z';
    if (n_found == n_wanted) {
        UChar32 code;
        size_t n_read = 0;
        U8_NEXT(bytes, n_read, n_found, code);
        return code < 0 ? sound : (piece){code, end, evidence_of(bytes, n_found, after_small)};
    }
    if (bytes[0] <= 0xC3)
        return read_bare_latin1(line, n_bytes, sound, previous);
    bool replaced = skip_placeholder(line, n_bytes, &end);
    if (sound.code == u'Ä' || sound.code == u'Å')
        return (piece){sound.code == u'Ä' ? u'ā' : REPLACEMENT, end,
                       after_small || replaced || previous.evidence == CERTAIN ? CERTAIN
                                                                               : BARE_LEAD};
    /* The older spelling â, for ā, may well stand before an ellipsis or a quotation mark. */
    if (n_found == 1 || !begins_our_letter(bytes) || (bytes[0] == 0xE2 && bytes[1] != 0x80))
        return sound;
    return (piece){bytes[0] == 0xE1 && bytes[1] == 0xB8 ? u'ḍ' : REPLACEMENT, end, CERTAIN};
}

/* The weakest evidence on which a piece of this line is mended, or SOUND if none is. */
static evidence choose_threshold(const char *line, size_t n_bytes, bool expected, bool *suspected) {
    size_t counts[CERTAIN + 1] = {0};
    for (piece at = {0}; at.end < n_bytes;) {
        at = read_piece(line, n_bytes, at);
        counts[at.evidence] += at.evidence != SOUND || (at.code >= 0x80 && at.code != REPLACEMENT);
    }
    bool has_sound_letters = counts[SOUND] > 0;
    if (counts[CERTAIN] > 0)
        return has_sound_letters ? POSSIBLE : BARE_LEAD;
    if (has_sound_letters || counts[BARE_LEAD] + counts[POSSIBLE] == 0)
        return SOUND;
    *suspected = counts[BARE_LEAD] > 0;
    return expected ? BARE_LEAD : SOUND;
}

/* Undoes one misreading. True if U+FFFD is left in the line. */
static bool mend_once(const char *line, size_t n_bytes, evidence threshold, vc_buffer *out) {
    bool lossy = false;
    vc_buffer_truncate(out, 0);
    for (piece at = {0}; at.end < n_bytes;) {
        size_t start = at.end, length = 0;
        uint8_t bytes[U8_MAX_LENGTH];
        at = read_piece(line, n_bytes, at);
        if (at.evidence < threshold) {
            vc_buffer_append(out, line + start, at.end - start);
        } else if (at.code != BYTE_ORDER_MARK) {
            U8_APPEND_UNSAFE(bytes, length, at.code);
            vc_buffer_append(out, bytes, length);
        }
        lossy |= at.code == REPLACEMENT && (at.evidence >= threshold || at.evidence == SOUND);
    }
    return lossy;
}

/* Every misread character begins with one of U+00C2 to U+00F4, and so with the byte 0xC3. The only
 * such letter of IAST is ñ, which would begin a character that Unicode has not assigned. */
static bool has_lead(const char *line, size_t n_bytes) {
    const char *end = line + n_bytes;
    for (const char *at = line; (at = memchr(at, 0xC3, (size_t)(end - at))); at++)
        if (at + 1 < end && (uint8_t)at[1] != 0xB1)
            return true;
    return false;
}

vc_mojibake vc_mend_mojibake(const char *line, size_t n_bytes, bool expected, vc_buffer *out) {
    vc_mojibake found = VC_MOJIBAKE_NONE;
    vc_buffer before = {0};
    for (int round = 0; round < MAX_ROUNDS && has_lead(line, n_bytes); round++) {
        bool suspected = false;
        evidence threshold = choose_threshold(line, n_bytes, expected && round == 0, &suspected);
        if (threshold == SOUND) {
            found = suspected && round == 0 ? VC_MOJIBAKE_SUSPECTED : found;
            break;
        }
        if (round > 0) { /* the line is in `out`, which is about to be written */
            vc_buffer_truncate(&before, 0);
            vc_buffer_append(&before, line, n_bytes);
            out->failed |= before.failed;
            line = vc_buffer_data(&before);
            n_bytes = before.n_bytes;
        }
        found = mend_once(line, n_bytes, threshold, out) ? VC_MOJIBAKE_LOSSY : VC_MOJIBAKE_MENDED;
        line = vc_buffer_data(out);
        n_bytes = out->n_bytes;
    }
    vc_buffer_release(&before);
    return found;
}

const char *vc_mojibake_notice(vc_mojibake found) {
    static const char *const notices[] = {
        [VC_MOJIBAKE_SUSPECTED] = "this may be UTF-8 that was once read as Latin-1 or "
                                  "Windows-1252, which garbles letters with diacritics; it is "
                                  "read as it stands",
        [VC_MOJIBAKE_MENDED] = "this is UTF-8 that was once read as Latin-1 or Windows-1252; its "
                               "letters are mended, here and below",
        [VC_MOJIBAKE_LOSSY] = "this is UTF-8 that was once read as Latin-1 or Windows-1252, and "
                              "some letters were lost; U+FFFD marks them, here and below; use the "
                              "original file if you can"};
    return notices[found];
}
