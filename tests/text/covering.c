/* covering.c - on random mixed Unicode, the pieces account for every character. */
#include "base/hash.h"
#include "text/scan.h"
#include "text/transliterate.h"

#include <criterion/criterion.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

TestSuite(covering, .timeout = 120);

enum { N_TEXTS = 30000, MAX_PARTS = 24, MAX_CODES = 16 * MAX_PARTS };

/* Parts that the scanner treats specially, with | between them. */
static const char special[] =
    "a|ā|i|e|o|k|h|r|m|ṃ|ḥ|ḷ|ï|S|R|w|r̥|rāma|the|na|uvāca|BhG| | | "
    "|\n|-|-\n|\t|\u00a0|'|'|’|‘|:|.|+|"
    "ṇa tti |ṇa ṇatthi|–|,|ण त्ति |"
    "#|##|$|q|O|M|A|u|ஸ்ரீ|_|\"|~|^|\\|{}|<|>|&|;|/|@|://"
    "|1|3|१|।|क|ष|्|ि|ं|ऽ|ॐ|अ|க|ா|²|ʼ|(அ)|ৎ|ർ|𑌕|𑆑|\u0301|"
    "\u0304|"
    "\u0310|"
    "(|)|[|]|⟨|⟩|¯|´|˙|˜|h.|s.|n. |r.|ı|ﬁ|ﬆ|а|ç|â|sh|chh|&amacr;|&nbsp;|&#2325;|&#x304;|&shy;|&lt;|"
    "\u0323|\u0951|\u093c|\u200d|\u00ad|\ufeff|꞉";

static void add_code(vc_buffer *text, UChar32 code) {
    char bytes[U8_MAX_LENGTH];
    size_t n_bytes = 0;
    U8_APPEND_UNSAFE(bytes, n_bytes, U_IS_SURROGATE(code) ? 0 : code);
    vc_buffer_append(text, bytes, n_bytes);
}

static void make_text(uint64_t *state, vc_buffer *text) {
    static const UChar32 ranges[][2] = {{0, 0x80},       {0x80, 0x300},    {0x900, 0x480},
                                        {0x1C00, 0x500}, {0x11180, 0x200}, {0, 0x110000}};
    vc_buffer_clear(text);
    for (size_t n_parts = vc_random(state) % MAX_PARTS; n_parts > 0; n_parts--) {
        if (vc_random(state) % 4 == 0) {
            const UChar32 *range = ranges[vc_random(state) % VC_COUNT(ranges)];
            add_code(text, range[0] + (UChar32)(vc_random(state) % (uint64_t)range[1]));
            continue;
        }
        const char *part = special + vc_random(state) % (sizeof special - 1);
        while (part > special && part[-1] != '|')
            part--;
        vc_buffer_append(text, part, strcspn(part, "|"));
    }
}

typedef struct {
    UChar32 codes[MAX_CODES];
    uint32_t bytes[MAX_CODES + 1];
    bool covered[MAX_CODES];
    uint32_t n_codes;
} decoded;

static bool is_span(const decoded *text, uint32_t start, uint32_t end, vc_span bytes) {
    return start < end && end <= text->n_codes && text->bytes[start] == bytes.start &&
           text->bytes[end] == bytes.end;
}

static const char *fault_of_run(const decoded *text, const vc_stretch *run) {
    const vc_letter *letters = run->tape.letters;
    size_t n_letters = run->tape.n_letters;
    if (letters[0].start != run->start || letters[n_letters - 1].end != run->end)
        return "a run does not begin and end with its letters";
    if (letters[0].gap != VC_GAP_NONE || letters[n_letters].phoneme != '.')
        return "a tape is not well formed";
    for (size_t i = 0; i < n_letters; i++) {
        if (!is_span(text, letters[i].start, letters[i].end, run->letter_bytes[i]))
            return "a letter has a bad span";
        if (i && (letters[i].start < letters[i - 1].start || letters[i].end < letters[i - 1].end))
            return "letters are out of order";
        if (vc_phoneme_code(letters[i].phoneme) >= VC_PAUSE ||
            !(letters[i].phonemes & vc_phoneme_bit(letters[i].phoneme)) ||
            (letters[i].phonemes | letters[i].with_next) >> VC_PAUSE)
            return "a letter is not a set of phonemes";
    }
    return NULL;
}

static const char *fault_of(const vc_scan *scan, const vc_buffer *typed) {
    decoded text = {0};
    for (uint32_t i = 0; i < typed->n_bytes; text.bytes[++text.n_codes] = i)
        U8_NEXT_UNSAFE(typed->bytes, i, text.codes[text.n_codes]);
    for (size_t i = 0; i < scan->pieces.n; i++) {
        const vc_stretch *piece = &scan->pieces.at[i];
        if (!is_span(&text, piece->start, piece->end,
                     (vc_span){piece->start_byte, piece->end_byte}))
            return "a piece has a bad span";
        if (i > 0 && piece->start < piece[-1].end)
            return "pieces overlap";
        if (vc_stretch_is_run(piece) && fault_of_run(&text, piece))
            return fault_of_run(&text, piece);
        for (uint32_t k = piece->start; k < piece->end; k++) {
            text.covered[k] = true;
            if (!vc_stretch_is_run(piece) && u_isUWhiteSpace(text.codes[k]))
                return "other holds white space";
        }
    }
    for (uint32_t k = 0; k < text.n_codes; k++)
        if (!text.covered[k] && !u_isUWhiteSpace(text.codes[k]))
            return "a character is lost";
    return NULL;
}

Test(covering, every_character_is_accounted_for_in_every_scheme) {
    vc_buffer text = {0};
    vc_scan scan = {0};
    for (uint64_t seed = 1; seed <= N_TEXTS; seed++) {
        uint64_t state = seed;
        make_text(&state, &text);
        vc_scheme scheme = (vc_scheme)(seed % (VC_N_SCHEMES + 1));
        vc_status status = vc_scan_text(&scan, scheme, vc_buffer_data(&text), text.n_bytes, NULL);
        const char *fault = status == VC_OK ? fault_of(&scan, &text) : "it failed";
        if (fault)
            cr_assert_fail("seed %d, %s: %s in \"%s\"", (int)seed, vc_scheme_name(scheme), fault,
                           vc_buffer_data(&text));
    }
    vc_scan_release(&scan);
    vc_buffer_release(&text);
}

/* The white space and the characters of no script that we read, in order; or false if not UTF-8. */
static bool keep_foreign(const vc_buffer *text, bool keeps_spaces, vc_buffer *out) {
    vc_buffer_clear(out);
    for (size_t i = 0; i < text->n_bytes;) {
        UChar32 code;
        U8_NEXT(text->bytes, i, text->n_bytes, code);
        if (code < 0)
            return false;
        if (code == ' ' ? keeps_spaces : u_isUWhiteSpace(code) || code < ' ' || code > 0x20000)
            add_code(out, code);
    }
    return true;
}

static bool may_be_diacritic(UChar32 code) {
    return code == '.' || u_hasBinaryProperty(code, UCHAR_DIACRITIC) || code == '~' || code == u'‾';
}

/* Whether a space touches what may be a split diacritic. Such a space may be part of a letter. */
static bool may_lose_space(const vc_buffer *text, vc_scheme scheme) {
    UChar32 previous = 0, code;
    for (size_t i = 0; i < text->n_bytes; previous = code) {
        U8_NEXT_UNSAFE(text->bytes, i, code);
        if ((code == ' ' && may_be_diacritic(previous)) ||
            (previous == ' ' && (may_be_diacritic(code) || code == '&')))
            return scheme <= VC_SCHEME_ISO || scheme == VC_SCHEME_PLAIN;
    }
    return false;
}

Test(covering, transliteration_keeps_spaces_and_foreign_characters) {
    vc_buffer text = {0}, written = {0}, before = {0}, after = {0};
    for (uint64_t seed = 1; seed <= N_TEXTS; seed++) {
        uint64_t state = seed;
        make_text(&state, &text);
        vc_scheme from = (vc_scheme)(seed % VC_N_SCHEMES), to;
        vc_scheme_target(NULL, (vc_scheme)(vc_random(&state) % VC_N_SCHEMES), &to, NULL);
        vc_buffer_clear(&written);
        vc_status status =
            vc_transliterate_text(from, to, vc_buffer_data(&text), text.n_bytes, &written, NULL);
        bool spaces = !may_lose_space(&text, from);
        if (status != VC_OK || !keep_foreign(&text, spaces, &before) ||
            !keep_foreign(&written, spaces, &after) || before.n_bytes != after.n_bytes ||
            memcmp(vc_buffer_data(&before), vc_buffer_data(&after), before.n_bytes) != 0)
            cr_assert_fail("seed %d: \"%s\" gave \"%s\"", (int)seed, vc_buffer_data(&text),
                           vc_buffer_data(&written));
    }
    vc_buffer_release(&text);
    vc_buffer_release(&written);
    vc_buffer_release(&before);
    vc_buffer_release(&after);
}
