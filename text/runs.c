/* runs.c - joins neighbouring words into runs, and all else into `other` spans.
 *
 * The letters of the words already lie in order, each word with a free place after it. So a run is
 * made by closing up its words, and its pause always has room. */
#include "text/affixes.h"
#include "text/tokens.h"
#include <unicode/utf8.h>

static vc_stretch piece_of(const vc_character *first, const vc_character *end) {
    return (vc_stretch){first->start, end->start, first->start_byte, end->start_byte, {0}, NULL};
}

/* Adds a span to the last piece, if that is an `other` and touches it. */
static bool add_span(vc_scan *scan, vc_stretch span) {
    if (scan->pieces.n == 0)
        return VC_PUSH(scan->pieces, span);
    vc_stretch *last = &scan->pieces.at[scan->pieces.n - 1];
    if (last->end != span.start || vc_stretch_is_run(last))
        return VC_PUSH(scan->pieces, span);
    last->end = span.end;
    last->end_byte = span.end_byte;
    return true;
}

/* Adds a character without the spaces that have become part of it. */
static bool add_code_points(vc_scan *scan, const vc_character *at) {
    uint32_t index = at->start;
    for (uint32_t byte = at->start_byte; byte < at[1].start_byte; index++) {
        uint32_t first = byte;
        U8_FWD_1(scan->text, byte, at[1].start_byte);
        if (scan->text[first] != ' ' &&
            !add_span(scan, (vc_stretch){index, index + 1, first, byte, {0}, NULL}))
            return false;
    }
    return true;
}

/* Adds the characters from `first` up to `end`, but for white space. &nbsp; is not white. */
static bool add_other(vc_scan *scan, size_t first, size_t end) {
    for (const vc_character *at = scan->characters.at + first; at < scan->characters.at + end;
         at++) {
        if (vc_is_blank(at) && !at->escaped)
            continue;
        if (!(at->has_parts ? add_code_points(scan, at) : add_span(scan, piece_of(at, at + 1))))
            return false;
    }
    return true;
}

/* Whether `token` is a word on the same line as the one before it. */
static bool goes_on(const vc_scan *scan, const vc_token *token) {
    if (token == scan->tokens.at + scan->tokens.n || token->kind != VC_TOKEN_WORD)
        return false;
    for (uint32_t i = token[-1].end; i < token->first; i++)
        if (scan->characters.at[i].kind == VC_CHAR_NEWLINE)
            return false;
    return true;
}

/* Sandhi explains an avagraha after e, o or ā. Any other stands for an a whose word began on the
 * line before, or is a stray mark. And so'aham has both the mark and its a. */
static void allow_avagraha(vc_letter *letter, bool first) {
    uint64_t eliding =
        vc_phoneme_bit('e') | vc_phoneme_bit('o') | vc_phoneme_bit('A') | vc_phoneme_bit('\'');
    if (letter[1].phoneme == 'a')
        letter->with_next |= vc_phoneme_bit('\'');
    if (!first && (letter[-1].phonemes & eliding))
        return;
    letter->phonemes |= vc_phoneme_bit('a');
    if (letter[1].phoneme != '.' && letter[1].gap == VC_GAP_NONE)
        letter->with_next |= letter[1].phonemes;
}

/* Indic texts put spaces between syllables, which may tear the last consonant from a word and give
 * it to the next: ग्लानि र्भवति. That is plain to see where no word can begin so. */
static bool is_torn(const vc_letter *word, size_t n_letters) {
    if (n_letters < 3 || !vc_is_vowel(word[-1].phoneme) || !vc_is_consonant(word[1].phoneme))
        return false;
    return word->phonemes == vc_phoneme_bit('r') ||
           (word->phoneme == 'S' && word[1].phoneme == 'c');
}

/* Takes the words from *next on that make one run. */
static vc_status add_run(vc_scan *scan, const vc_token **next, vc_error *err) {
    const vc_token *first = *next, *token = first;
    vc_letter *letters = scan->letters.at + first->first_letter;
    vc_span *bytes = scan->letter_bytes.at + first->first_letter;
    size_t n_letters = first->n_letters;
    for (token++; goes_on(scan, token); token++) {
        memmove(letters + n_letters, scan->letters.at + token->first_letter,
                token->n_letters * sizeof *letters);
        memmove(bytes + n_letters, scan->letter_bytes.at + token->first_letter,
                token->n_letters * sizeof *bytes);
        bool parted = token->first > token[-1].end && !scan->characters.at[token[-1].end].stray &&
                      !is_torn(letters + n_letters, token->n_letters);
        letters[n_letters].gap = parted ? VC_GAP_SPACE : VC_GAP_HINT;
        n_letters += token->n_letters;
    }
    *next = token;
    vc_stretch run =
        piece_of(scan->characters.at + first->first, scan->characters.at + token[-1].end);
    if (n_letters > VC_MAX_RUN) {
        vc_error_set(err, VC_ERR_LIMIT,
                     "%zu letters without a daṇḍa or a line break, from column %u; the limit is "
                     "%d",
                     n_letters, run.start + 1, VC_MAX_RUN);
        vc_error_place(err, 0, run.start + 1, 0, NULL);
        return VC_ERR_LIMIT;
    }
    letters[n_letters] = (vc_letter){vc_phoneme_bit('.'), 0, run.end, run.end, '.', VC_GAP_NONE};
    bytes[n_letters] = (vc_span){run.end_byte, run.end_byte};
    bool has_hyphen = false;
    for (size_t i = 0; i < n_letters; i++) {
        has_hyphen |= letters[i].gap == VC_GAP_HYPHEN;
        letters[i].phoneme = vc_symbol_phoneme(letters[i].phoneme);
        if (letters[i].phoneme == '\'')
            allow_avagraha(&letters[i], i == 0);
    }
    if (has_hyphen)
        VC_TRY(vc_judge_hyphens(letters, n_letters, err));
    vc_tape_allow_spellings(letters, n_letters);
    run.tape = (vc_tape){letters, n_letters};
    run.letter_bytes = bytes;
    return VC_PUSH(scan->pieces, run) ? VC_OK : vc_fail_memory(err);
}

vc_status vc_gather_pieces(vc_scan *scan, vc_error *err) {
    size_t done = 0; /* characters */
    for (size_t i = 0; i < scan->tokens.n;) {
        const vc_token *token = &scan->tokens.at[i++];
        if (token->kind != VC_TOKEN_WORD)
            continue;
        if (!add_other(scan, done, token->first))
            return vc_fail_memory(err);
        VC_TRY(add_run(scan, &token, err));
        done = token[-1].end;
        i = (size_t)(token - scan->tokens.at);
    }
    return add_other(scan, done, scan->characters.n) ? VC_OK : vc_fail_memory(err);
}
