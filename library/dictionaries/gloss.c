/* gloss.c - finding an article's first meaning. See gloss.h. */
#include "library/dictionaries/gloss.h"

#include <strings.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum { MAX_CHARACTERS = 60 };

/* Words that cannot begin a meaning, and words that begin a cross-reference. */
static const char labels[] = " m f n mf mn mfn a. adj adv ind indecl pron cl p ā u or and also "
                             "with du pl sg c पुं पु स्त्री. नपुं वि. ";
static const char references[] = " see cf id fr q w.r v.l ";

typedef struct {
    const char *text, *roles;
    size_t n_bytes, at;
    size_t depth; /* of parentheses and brackets */
} cursor;

static UChar32 character_at(const cursor *place, size_t *end) {
    UChar32 character;
    *end = place->at;
    U8_NEXT((const uint8_t *)place->text, *end, place->n_bytes, character);
    return character;
}

/* Whether the character at the cursor is a bracket, or is inside brackets. Call it once for each.
 */
static bool is_aside(cursor *place) {
    char byte = place->text[place->at];
    if (byte == '(' || byte == '[')
        place->depth++;
    bool inside = place->depth > 0;
    if (byte == ')' || byte == ']')
        place->depth -= inside;
    return inside;
}

static bool ends_clause(const cursor *place) {
    const char *here = place->text + place->at;
    if (place->roles[place->at] == VC_ROLE_CITATION || strchr(";:\n", *here))
        return true;
    static const char *const ends[] = {"।", "&c", ", see ", ", cf."};
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++)
        if (strncmp(here, ends[i], strlen(ends[i])) == 0)
            return true;
    bool is_initial = place->at > 0 && here[-1] == 'N';
    return *here == '.' && !is_initial && place->roles[place->at] != VC_ROLE_ABBREVIATION;
}

/* A listed word matches in any case, and one listed with a full stop only before a full stop. */
static bool is_listed(const char *list, const char *word, size_t length) {
    for (const char *item = list + 1; *item; item += strcspn(item, " ") + 1) {
        size_t n_listed = strcspn(item, " ");
        if ((n_listed == length || n_listed == length + 1) &&
            strncasecmp(item, word, n_listed) == 0)
            return true;
    }
    return false;
}

static size_t word_length(cursor place) {
    size_t first = place.at, end = 0;
    while (place.at < place.n_bytes &&
           U_GET_GC_MASK(character_at(&place, &end)) & (U_GC_L_MASK | U_GC_M_MASK))
        place.at = end;
    return place.at - first;
}

/* Moves to the first word of a meaning, which must have the given role. False if there is none. */
static bool find_start(cursor *place, const char *headword, vc_text_role wanted) {
    bool in_reference = false;
    while (place->at < place->n_bytes) {
        const char *word = place->text + place->at;
        size_t length = word_length(*place), end = 0;
        bool aside = is_aside(place);
        if (*word == VC_SANSKRIT_START) {
            place->at += strcspn(word, (char[]){VC_SANSKRIT_END, '\0'});
            continue;
        }
        if (length == 0) {
            if (!aside && strchr(";\n=", *word))
                in_reference = *word == '=';
            character_at(place, &end);
            place->at = end;
            continue;
        }
        bool names_other = strncmp(word, "for ", 4) == 0 && word[4] == VC_SANSKRIT_START;
        if (!aside && (names_other || is_listed(references, word, length)))
            in_reference = true;
        bool is_name = strncmp(word, "N. of", strlen("N. of")) == 0;
        bool is_headword = length == strlen(headword) && memcmp(word, headword, length) == 0;
        bool is_meaning = place->roles[place->at] == (char)wanted && !is_headword &&
                          !is_listed(labels, word, length);
        if (!aside && !in_reference && (is_name || is_meaning))
            return true;
        place->at += length;
    }
    return false;
}

static void trim(vc_buffer *out, size_t start) {
    while (out->n_bytes > start && strchr(" ,-=&", out->bytes[out->n_bytes - 1]))
        vc_buffer_truncate(out, out->n_bytes - 1);
}

static void copy_clause(cursor *place, vc_buffer *out) {
    size_t start = out->n_bytes, last_comma = 0, last_space = 0, n_characters = 0;
    for (size_t end = 0; place->at < place->n_bytes && !out->failed; place->at = end) {
        UChar32 character = character_at(place, &end);
        if (is_aside(place) || character == 0x2018 || character == 0x201C || character == 0x201D)
            continue;
        bool after_space = out->n_bytes > start && out->bytes[out->n_bytes - 1] == ' ';
        bool closes_quote = character == 0x2019 && place->text[end] != 's';
        if (ends_clause(place))
            break;
        if (closes_quote || (character == ' ' && after_space))
            continue;
        if (character == ',') {
            trim(out, start);
            last_comma = out->n_bytes;
        } else if (character == ' ') {
            last_space = out->n_bytes;
        }
        if (++n_characters > MAX_CHARACTERS) {
            size_t cut = last_comma ? last_comma : last_space ? last_space : out->n_bytes;
            vc_buffer_truncate(out, cut < out->n_bytes ? cut : out->n_bytes);
            vc_buffer_puts(out, last_comma ? "" : "…");
            break;
        }
        vc_buffer_append(out, place->text + place->at, end - place->at);
    }
    trim(out, start);
}

/* Most dictionaries give meanings in upright type and remarks in italics, but some the reverse. */
void vc_article_gloss(const vc_article *article, const char *headword, vc_buffer *out) {
    if (vc_article_status(article, NULL) != VC_OK)
        return;
    cursor start = {.text = vc_buffer_data(&article->text),
                    .roles = vc_buffer_data(&article->roles),
                    .n_bytes = article->text.n_bytes};
    cursor upright = start, italic = start;
    if (find_start(&upright, headword, VC_ROLE_PROSE))
        copy_clause(&upright, out);
    else if (find_start(&italic, headword, VC_ROLE_ITALIC))
        copy_clause(&italic, out);
}
