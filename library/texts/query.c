#include "library/texts/query.h"

#include "corpus/import/conllu.h"
#include "morph/sandhi/spell.h"
#include "text/scan.h"
#include <stdio.h>
#include <strings.h>

static const char spaces[] = " \t\r\n";

static bool next_item(const char **rest, vc_slice *out) {
    *rest += strspn(*rest, spaces);
    *out = (vc_slice){*rest, strcspn(*rest, spaces)};
    *rest += out->n_bytes;
    return out->n_bytes > 0;
}

static bool is_features(vc_slice item) {
    return memchr(item.bytes, '=', item.n_bytes);
}

/* Takes `root:` or the like off an item, and gives what it says. */
static unsigned take_kind(vc_slice *item) {
    static const struct {
        const char *prefix;
        unsigned by;
    } kinds[] = {{"form:", VC_BY_FORM},
                 {"lemma:", VC_BY_LEMMA},
                 {"headword:", VC_BY_HEADWORD},
                 {"root:", VC_BY_ROOT},
                 {"√", VC_BY_ROOT}};
    for (size_t i = 0; i < VC_COUNT(kinds); i++) {
        size_t n_bytes = strlen(kinds[i].prefix);
        if (item->n_bytes >= n_bytes && strncasecmp(item->bytes, kinds[i].prefix, n_bytes) == 0) {
            *item = (vc_slice){item->bytes + n_bytes, item->n_bytes - n_bytes};
            return kinds[i].by;
        }
    }
    return vc_slice_is(*item, "*") ? 0 : VC_BY_LEMMA | VC_BY_HEADWORD;
}

/* The words of a query tell its scheme together. */
static vc_status find_scheme(const char *typed, const char *from, vc_scheme *out, vc_error *err) {
    VC_TRY(vc_scheme_source(from, out, err));
    vc_buffer words = {0};
    for (vc_slice item; *out == VC_SCHEME_AUTO && next_item(&typed, &item);)
        if (!is_features(item) && take_kind(&item))
            vc_buffer_printf(&words, "%.*s ", (int)item.n_bytes, item.bytes);
    if (*out == VC_SCHEME_AUTO)
        *out = vc_scheme_detect(vc_buffer_data(&words), words.n_bytes);
    vc_status status = vc_buffer_status(&words, err);
    vc_buffer_release(&words);
    return status;
}

/* The index has forms as `segment` prints them, so a form's last letter is put in pause. */
static uint64_t in_pause(uint64_t phonemes) {
    uint64_t paused = phonemes;
    for (; phonemes; phonemes &= phonemes - 1) {
        char last = VC_PHONEMES[__builtin_ctzll(phonemes)];
        vc_spell_form(&last, 1);
        paused |= vc_phoneme_bit(last);
    }
    return paused;
}

/* A letter of some scripts stands for several phonemes, which only a scan tells. But that takes a
 * short word such as `as` for English, and then the word is read as it stands. */
static vc_status read_word(vc_slice word, vc_scheme scheme, vc_term *out, vc_error *err) {
    char slp1[VC_MAX_WORD + 1];
    vc_letter letters[VC_MAX_WORD + 1];
    bool is_ascii = true;
    for (size_t i = 0; i < word.n_bytes; i++)
        is_ascii &= (unsigned char)word.bytes[i] < 0x80;
    if (is_ascii ? vc_scheme_is_indic(scheme) : scheme != VC_SCHEME_PLAIN)
        scheme = vc_scheme_detect(word.bytes, word.n_bytes);
    VC_TRY(vc_scheme_read(scheme, word.bytes, word.n_bytes, slp1, sizeof slp1, err));
    vc_tape tape = vc_tape_from_slp1(slp1, strlen(slp1), letters);
    vc_scan scan = {0};
    if (vc_scan_words(&scan, scheme, word.bytes, word.n_bytes, NULL) == VC_OK &&
        scan.pieces.n == 1 && scan.pieces.at->tape.n_letters == tape.n_letters)
        tape = scan.pieces.at->tape;
    for (out->n_letters = 0; out->n_letters < tape.n_letters; out->n_letters++)
        out->letters[out->n_letters] = tape.letters[out->n_letters].phonemes;
    vc_scan_release(&scan);
    if (out->by == VC_BY_FORM && out->n_letters > 0)
        out->letters[out->n_letters - 1] = in_pause(out->letters[out->n_letters - 1]);
    return out->n_letters ? VC_OK : vc_fail(err, VC_ERR_INPUT, "expected a word");
}

static vc_status read_features(vc_slice item, vc_term *term, vc_error *err) {
    while (item.n_bytes > 0) {
        char feature[64];
        size_t n_bytes = 0;
        while (n_bytes < item.n_bytes && !strchr("|,", item.bytes[n_bytes]))
            n_bytes++;
        snprintf(feature, sizeof feature, "%.*s", (int)n_bytes, item.bytes);
        n_bytes += n_bytes < item.n_bytes;
        item = (vc_slice){item.bytes + n_bytes, item.n_bytes - n_bytes};
        vc_tag tag;
        bool is_pos = strncasecmp(feature, "pos=", strlen("pos=")) == 0;
        if (!vc_tag_parse(is_pos ? feature + strlen("pos=") : "", is_pos ? "" : feature, &tag) ||
            !tag || tag != vc_tag_corpus(tag))
            return vc_fail(err, VC_ERR_INPUT,
                           "expected a feature such as Case=Loc, Number=Plur, Tense=Past or "
                           "pos=VERB, not \"%s\"",
                           feature);
        if (vc_tag_fields(tag) & vc_tag_fields(term->features))
            return vc_fail(
                err, VC_ERR_INPUT,
                "\"%s\" is a second value for one word; put * before it if it is for the next",
                feature);
        term->features |= tag;
    }
    return VC_OK;
}

static vc_status parse(const char *typed, vc_scheme scheme, vc_query *out, vc_error *err) {
    for (vc_slice item; next_item(&typed, &item);) {
        bool is_new = !is_features(item) || out->n_terms == 0;
        if (is_new && out->n_terms == VC_MOST_TERMS)
            return vc_fail(err, VC_ERR_INPUT, "it has over %d words", VC_MOST_TERMS);
        out->n_terms += is_new;
        vc_term *term = &out->terms[out->n_terms - 1];
        if (is_features(item))
            VC_TRY(read_features(item, term, err));
        else if ((term->by = take_kind(&item)))
            VC_TRY(read_word(item, scheme, term, err));
    }
    return out->n_terms
               ? VC_OK
               : vc_fail(err, VC_ERR_INPUT, "expected a word, root:ROOT, form:FORM or features");
}

vc_status vc_query_parse(const char *typed, const char *from, vc_query *out, vc_error *err) {
    vc_scheme scheme;
    *out = (vc_query){0};
    size_t n_valid = vc_slice_valid(vc_slice_of(typed));
    if (!typed[n_valid])
        VC_TRY(find_scheme(typed, from, &scheme, err));
    vc_status status = typed[n_valid]
                           ? vc_fail(err, VC_ERR_INPUT, "byte %zu is not UTF-8", n_valid + 1)
                           : parse(typed, scheme, out, err);
    if (status == VC_OK || status == VC_ERR_MEMORY)
        return status;
    vc_error_prefix(err, "query: ");
    vc_error_place(err, 0, 0, 0, "query");
    if (err)
        err->status = VC_ERR_ARGUMENT;
    return VC_ERR_ARGUMENT;
}
