/* inflect.c - finding a lemma's entries, and generating the forms of each. See inflect.h. */
#include "document/words/inflect.h"
#include "document/words/homonyms.h"
#include "document/words/paradigm.h"
#include "library/lexicons/lexicon.h"
#include "morph/verb/verb.h"
#include "text/phoneme.h"

typedef struct {
    vc_listing listing; /* its strings are those of the entries that were found */
    vc_paradigm paradigm;
    const char *voice_note; /* when the voice is used, if it is not the root's own; or NULL */
} inflected;

typedef struct {
    const vc_segmenter *segmenter;
    const vc_grammar *grammar;
    const vc_options *options;
    vc_scheme source, target;
    char lemma[VC_MAX_WORD + 1];
    vc_selection selection;
    vc_homonyms found, roots; /* `roots` are those of a prefixed verb among `found` */
    VC_VEC(inflected) results;
    vc_buffer parts, scratch, note;
} inflection;

static vc_status read_lemma(inflection *call, vc_scheme scheme, const char *lemma, vc_error *err) {
    vc_status status =
        vc_scheme_read(scheme, lemma, strlen(lemma), call->lemma, sizeof call->lemma, err);
    if (status != VC_OK && err)
        vc_error_place(err, err->line, err->column, err->byte, "lemma");
    call->source = scheme;
    return status;
}

/* Books also cite a stem with m for ṃ (pums), and with t for a last d (asmat, etat). */
static vc_status find_entries(inflection *call, vc_error *err) {
    char spelled[VC_MAX_WORD + 1];
    size_t n_phonemes = strlen(call->lemma);
    VC_TRY(vc_homonyms_find(call->segmenter, call->lemma, &call->found, err));
    if (call->found.entries.n > 0 || n_phonemes == 0)
        return VC_OK;
    memcpy(spelled, call->lemma, n_phonemes + 1);
    for (size_t i = 0; i + 1 < n_phonemes; i++)
        if (spelled[i] == 'm' && strchr("Szsh", spelled[i + 1]))
            spelled[i] = 'M';
    if (spelled[n_phonemes - 1] == 't')
        spelled[n_phonemes - 1] = 'd';
    return vc_homonyms_find(call->segmenter, spelled, &call->found, err);
}

/* Bengali script has one letter for b and v, which is read as v. This adds the entries that have b
 * for some of those. */
static vc_status add_entries_with_b(inflection *call, vc_error *err) {
    enum { MAX_PLACES = 6 };
    char spelled[VC_MAX_WORD + 1], *places[MAX_PLACES];
    unsigned n_places = 0;
    memcpy(spelled, call->lemma, strlen(call->lemma) + 1);
    for (char *v = strchr(spelled, 'v'); v && n_places < MAX_PLACES; v = strchr(v + 1, 'v'))
        places[n_places++] = v;
    vc_status status = VC_OK;
    for (unsigned chosen = 1; status == VC_OK && chosen < 1U << n_places; chosen++) {
        for (unsigned i = 0; i < n_places; i++)
            *places[i] = chosen >> i & 1 ? 'b' : 'v';
        vc_homonyms more = {.wants_rare_roots = call->found.wants_rare_roots};
        status = vc_homonyms_find(call->segmenter, spelled, &more, err);
        for (size_t i = 0; status == VC_OK && i < more.entries.n; i++)
            status = vc_homonyms_add(&call->found, &more.entries.at[i], err);
        vc_homonyms_release(&more);
    }
    return status;
}

/* One word is too short to detect its scheme reliably. So if the scheme was `detected` and the
 * lemma is not found, the other romanisations are tried. */
static vc_status look_up(inflection *call, const char *lemma, bool detected, vc_error *err) {
    static const vc_scheme others[] = {VC_SCHEME_IAST,   VC_SCHEME_HK,       VC_SCHEME_SLP1,
                                       VC_SCHEME_ITRANS, VC_SCHEME_VELTHUIS, VC_SCHEME_WX,
                                       VC_SCHEME_BARAHA};
    vc_status as_detected = read_lemma(call, call->source, lemma, err);
    if (as_detected == VC_OK)
        VC_TRY(find_entries(call, err));
    if (as_detected == VC_OK && call->source == VC_SCHEME_BENGALI)
        VC_TRY(add_entries_with_b(call, err));
    for (size_t i = 0; detected && call->found.entries.n == 0 && i < VC_COUNT(others); i++)
        if (read_lemma(call, others[i], lemma, NULL) == VC_OK)
            VC_TRY(find_entries(call, err));
    if (call->found.entries.n > 0)
        return VC_OK;
    VC_TRY(as_detected);
    vc_error_set(err, VC_ERR_NOT_FOUND,
                 "the lexicon has no lemma \"%s\"; give a stem or a root, such as rājan or gam, or "
                 "give the word's grammar too",
                 lemma);
    vc_error_place(err, 0, 0, 0, "lemma");
    return VC_ERR_NOT_FOUND;
}

/* Converts the Sanskrit values in `parts` (key=value ...) to SLP1. An ASCII value is taken to be in
 * the lemma's scheme, if that is a romanisation. Otherwise its scheme is detected. */
static vc_status read_parts(inflection *call, const char *parts, vc_error *err) {
    for (bool in_value = false; *parts;) {
        size_t n_bytes = strcspn(parts, in_value ? " ,-" : " =");
        char word[VC_MAX_WORD + 1];
        bool ascii = true;
        for (size_t i = 0; i < n_bytes; i++)
            ascii = ascii && (unsigned char)parts[i] < 0x80;
        vc_scheme scheme =
            ascii && !vc_scheme_is_indic(call->source) ? call->source : VC_SCHEME_AUTO;
        if (!in_value || strspn(parts, "0123456789") >= n_bytes) {
            vc_buffer_append(&call->parts, parts, n_bytes);
        } else if (vc_scheme_read(scheme, parts, n_bytes, word, sizeof word, err) == VC_OK) {
            vc_buffer_puts(&call->parts, word);
        } else {
            vc_error_prefix(err, "parts: ");
            vc_error_place(err, 0, 0, 0, "parts");
            return err ? err->status : VC_ERR_INPUT;
        }
        parts += n_bytes;
        in_value = *parts != ' ';
        if (*parts)
            vc_buffer_putc(&call->parts, *parts++);
    }
    return vc_buffer_status(&call->parts, err);
}

static vc_status preview(inflection *call, const char *lemma, vc_error *err) {
    VC_TRY(read_lemma(call, call->source, lemma, err));
    VC_TRY(read_parts(call, call->options->parts ? call->options->parts : "", err));
    vc_entry entry = {call->lemma, call->options->grammar, vc_buffer_data(&call->parts), "", 0};
    VC_TRY(vc_grammar_check(call->grammar, &entry, err));
    vc_listing listing = {.entry = entry, .headword = call->lemma, .is_written = true};
    return vc_homonyms_add(&call->found, &listing, err);
}

/* ---- Generating ---- */

/* Adds the paradigm of an entry; for one with preverbs, that which it has with this root. */
static vc_status add_paradigm(inflection *call, const vc_listing *listing, const vc_entry *root,
                              vc_error *err) {
    const vc_entry *entry = &listing->entry;
    inflected empty = {.listing = *listing,
                       .paradigm = {.of_verb = vc_is_verb(entry), .selection = call->selection}};
    if (!VC_PUSH(call->results, empty))
        return vc_fail_memory(err);
    vc_paradigm *paradigm = &call->results.at[call->results.n - 1].paradigm;
    if (root)
        return vc_verb_inflect_split(vc_grammar_verbs(call->grammar), entry, root, VC_PARADIGM,
                                     vc_paradigm_add, paradigm, err);
    return vc_grammar_inflect(call->grammar, entry, VC_PARADIGM, vc_paradigm_add, paradigm, err);
}

/* The classes of `grammar`, each with this voice. NULL if memory ran out. */
static const char *with_voice(inflection *call, const char *grammar, unsigned voice) {
    vc_buffer *classes = &call->scratch;
    vc_buffer_clear(classes);
    while (*grammar) {
        vc_buffer_append(classes, grammar, strspn(grammar, ",0123456789"));
        vc_buffer_puts(classes, voice == VC_ACTIVE ? "P" : "Ā");
        grammar += 1 + strcspn(grammar + 1, ",");
    }
    const char *text = classes->failed ? NULL
                                       : vc_arena_string(&call->found.strings,
                                                         vc_buffer_data(classes), classes->n_bytes);
    vc_buffer_clear(classes);
    return text;
}

/* A voice that a root has only in some uses gets a paradigm of its own, with a note that says so.
 */
static vc_status add_other_voice(inflection *call, const vc_listing *listing, vc_error *err) {
    bool is_vedic = vc_verb_has_flag(&listing->entry, "vedic-voice");
    if (!is_vedic && !vc_verb_has_flag(&listing->entry, "preverb-voice"))
        return VC_OK;
    unsigned voice = strchr(listing->entry.grammar, 'P') ? VC_MIDDLE : VC_ACTIVE;
    inflected other = {
        .listing = *listing,
        .paradigm = {.of_verb = true, .selection = call->selection},
        .voice_note = is_vedic ? "This voice belongs to the older language and the epics."
                               : "This voice is used only after some preverbs or in some senses."};
    if (!vc_selection_keep_voice(&other.paradigm.selection, voice, is_vedic))
        return VC_OK;
    other.listing.entry.grammar = with_voice(call, listing->entry.grammar, voice);
    if (!other.listing.entry.grammar || !VC_PUSH(call->results, other))
        return vc_fail_memory(err);
    return vc_grammar_inflect(call->grammar, &other.listing.entry, VC_PARADIGM, vc_paradigm_add,
                              &call->results.at[call->results.n - 1].paradigm, err);
}

/* How well a plain verb suits a prefixed one whose root is `root`; 0 if it is not that root. The
 * best has the same class and voice. One of the rarest band is unlikely, unless a class is named.
 */
static unsigned fit_of(const vc_entry *prefixed, const char *root, const vc_entry *plain) {
    if (!vc_is_verb(plain) || strcmp(plain->lemma, root) != 0)
        return 0;
    if (strcmp(prefixed->grammar, "v") == 0)
        return plain->band == VC_BAND_RAREST ? 1 : 2;
    return strcmp(prefixed->grammar, plain->grammar) == 0 ? 2 : 1;
}

/* A prefixed verb gets a paradigm for each homonym of its root that suits it best, so that no cell
 * mixes two verbs. */
static vc_status add_prefixed(inflection *call, const vc_listing *listing, const char *root,
                              vc_error *err) {
    vc_homonyms *roots = &call->roots;
    roots->entries.n = 0;
    VC_TRY(vc_homonyms_find(call->segmenter, root, roots, err));
    unsigned best = 0, n_best = 0;
    for (size_t i = 0; i < roots->entries.n; i++) {
        unsigned fit = fit_of(&listing->entry, root, &roots->entries.at[i].entry);
        n_best = fit > best ? 1 : n_best + (fit == best);
        best = fit > best ? fit : best;
    }
    if (best == 0)
        return add_paradigm(call, listing, NULL, err);
    for (size_t i = 0; i < roots->entries.n; i++) {
        const vc_listing *plain = &roots->entries.at[i];
        if (fit_of(&listing->entry, root, &plain->entry) != best)
            continue;
        VC_TRY(add_paradigm(call, listing, &plain->entry, err));
        vc_listing *shown = &call->results.at[call->results.n - 1].listing;
        shown->is_written &= plain->is_written;
        if (n_best > 1 && strcmp(shown->entry.grammar, "v") == 0)
            shown->entry.grammar = plain->entry.grammar; /* which tells the paradigms apart */
    }
    return VC_OK;
}

/* Whether `whole` says all that `part` does, under another lemma: dṛś has the forms of paś. */
static bool covers(const inflected *whole, const inflected *part) {
    const vc_entry *a = &whole->listing.entry, *b = &part->listing.entry;
    return strcmp(a->lemma, b->lemma) != 0 &&
           (vc_is_verb(b) || strcmp(a->grammar, b->grammar) == 0) &&
           vc_paradigm_contains(&whole->paradigm, &part->paradigm);
}

static vc_status gather_paradigms(inflection *call, vc_error *err) {
    for (size_t i = 0; i < call->found.entries.n; i++) {
        const vc_listing *listing = &call->found.entries.at[i];
        char root[VC_MAX_WORD + 1];
        bool is_split =
            vc_is_verb(&listing->entry) && vc_verb_split_root(&listing->entry, root, sizeof root);
        VC_TRY(is_split ? add_prefixed(call, listing, root, err)
                        : add_paradigm(call, listing, NULL, err));
    }
    for (size_t i = 0; i < call->found.entries.n; i++)
        VC_TRY(add_other_voice(call, &call->found.entries.at[i], err));
    /* The last go first, so that of two equal paradigms the commoner is kept. */
    inflected *results = call->results.at;
    for (size_t i = call->results.n; i-- > 0;)
        for (size_t j = 0; j < call->results.n; j++)
            if (covers(&results[j], &results[i]))
                results[i].paradigm.forms.n = 0;
    return VC_OK;
}

/* ---- Writing ---- */

static void write_json_word(inflection *call, const char *before, const char *word,
                            vc_buffer *out) {
    vc_buffer_clear(&call->scratch);
    vc_scheme_write(call->target, word, strlen(word), &call->scratch);
    out->failed |= call->scratch.failed;
    vc_buffer_puts(out, before);
    vc_buffer_json(out, vc_buffer_data(&call->scratch), call->scratch.n_bytes);
}

/* Puts in call->note what the tables do not show. False if there is nothing to say. */
static bool make_note(inflection *call, const inflected *result) {
    size_t n_supplier;
    const char *supplier = vc_find_part(result->listing.entry.parts, "supplier", &n_supplier);
    vc_buffer_clear(&call->note);
    if (result->voice_note) {
        vc_buffer_puts(&call->note, result->voice_note);
    } else if (supplier && result->paradigm.of_verb) {
        vc_buffer_puts(&call->note, "The tenses that it lacks are supplied by ");
        vc_scheme_write(call->target, supplier, n_supplier, &call->note);
        vc_buffer_putc(&call->note, '.');
    }
    return call->note.n_bytes > 0;
}

static void write_json(inflection *call, inflected *result, vc_buffer *out) {
    const vc_entry *entry = &result->listing.entry;
    write_json_word(call, "{\"lemma\":", entry->lemma, out);
    write_json_word(call, ",\"headword\":", result->listing.headword, out);
    vc_buffer_puts(out, ",\"grammar\":");
    vc_buffer_json(out, entry->grammar, strlen(entry->grammar));
    vc_buffer_puts(out, ",\"gloss\":");
    vc_buffer_json(out, entry->gloss, strlen(entry->gloss));
    if (make_note(call, result)) {
        vc_buffer_puts(out, ",\"note\":");
        vc_buffer_json(out, vc_buffer_data(&call->note), call->note.n_bytes);
    }
    vc_buffer_printf(out,
                     ",\"inferred\":%s,\"tables\":", result->listing.is_written ? "false" : "true");
    vc_paradigm_write_json(&result->paradigm, call->target, out);
    vc_buffer_putc(out, '}');
}

static void write_text(inflection *call, inflected *result, vc_buffer *out) {
    const vc_entry *entry = &result->listing.entry;
    /* paś is listed under dṛś, but its tables must not pass for all of that root's. */
    size_t n_supplier;
    bool is_partial =
        result->listing.is_derived || vc_find_part(entry->parts, "supplier", &n_supplier);
    const char *name = is_partial ? entry->lemma : result->listing.headword;
    vc_scheme_write(call->target, name, strlen(name), out);
    vc_buffer_printf(out, " (%s)%s%s\n", entry->grammar, *entry->gloss ? ": " : "", entry->gloss);
    if (!result->listing.is_written)
        vc_buffer_puts(out, "Inferred: no written entry gives this word's class and stems, so some "
                            "forms may be wrong.\n");
    if (make_note(call, result))
        vc_buffer_printf(out, "%s\n", vc_buffer_data(&call->note));
    vc_selection rest = {0};
    if (result->voice_note && !call->options->all && !call->options->voice) {
        rest.values[VC_BY_VOICE] = result->paradigm.selection.values[VC_BY_VOICE];
        result->paradigm.forms.n = 0;
    } else if (!call->options->all) {
        vc_paradigm_shorten(&result->paradigm, &rest);
    }
    vc_paradigm_write_text(&result->paradigm, call->target, call->options->color, out);
    if (vc_selection_is_set(&rest)) {
        vc_buffer_puts(out, "\nFor more, give --all or one of these:\n");
        vc_selection_write(&rest, out);
    }
}

/* An entry with nothing to show is left out, unless no other has anything either. */
static vc_status write_paradigms(inflection *call, vc_buffer *out, vc_error *err) {
    bool json = call->options->format == VC_FORMAT_JSONL, has_forms = false, is_first = true;
    for (size_t i = 0; i < call->results.n; i++)
        has_forms |= call->results.at[i].paradigm.forms.n > 0;
    if (vc_selection_is_set(&call->selection) && !has_forms) {
        vc_scheme_write(call->target, call->lemma, strlen(call->lemma), &call->scratch);
        vc_error_set(err, VC_ERR_NOT_FOUND,
                     "\"%s\" has no form of the tense, voice, gender or conjugation asked for",
                     vc_buffer_data(&call->scratch));
        vc_error_place(err, 0, 0, 0, "lemma");
        return VC_ERR_NOT_FOUND;
    }
    if (json) {
        write_json_word(call, "{\"lemma\":", call->lemma, out);
        vc_buffer_puts(out, ",\"paradigms\":[");
    }
    for (size_t i = 0; i < call->results.n; i++) {
        if (has_forms && call->results.at[i].paradigm.forms.n == 0)
            continue;
        vc_buffer_puts(out, is_first ? "" : json ? "," : "\n");
        (json ? write_json : write_text)(call, &call->results.at[i], out);
        is_first = false;
    }
    vc_buffer_puts(out, json ? "]}\n" : "");
    out->failed |= call->note.failed;
    return vc_buffer_status(out, err);
}

static vc_status inflect(inflection *call, const char *lemma, vc_buffer *out, vc_error *err) {
    VC_TRY(vc_scheme_source(call->options->from, &call->source, err));
    bool detected = call->source == VC_SCHEME_AUTO;
    if (detected)
        call->source = vc_scheme_detect(lemma, strlen(lemma));
    VC_TRY(call->options->grammar ? preview(call, lemma, err)
                                  : look_up(call, lemma, detected, err));
    VC_TRY(vc_scheme_target(call->options->to, call->source, &call->target, err));
    VC_TRY(vc_selection_read(call->options, &call->selection, err));
    VC_TRY(gather_paradigms(call, err));
    return write_paradigms(call, out, err);
}

vc_status vc_inflect_lemma(const vc_lexicon *lexicon, const vc_options *options, const char *lemma,
                           vc_buffer *out, vc_error *err) {
    inflection call = {.segmenter = vc_lexicon_segmenter(lexicon), .options = options};
    call.found.wants_rare_roots = options->all;
    VC_TRY(vc_lexicon_grammar(lexicon, &call.grammar, err));
    size_t n_before = out->n_bytes;
    vc_status status = inflect(&call, lemma, out, err);
    if (status != VC_OK)
        vc_buffer_truncate(out, n_before);
    for (size_t i = 0; i < call.results.n; i++)
        vc_paradigm_release(&call.results.at[i].paradigm);
    VC_VEC_FREE(call.results);
    vc_homonyms_release(&call.found);
    vc_homonyms_release(&call.roots);
    vc_buffer_release(&call.parts);
    vc_buffer_release(&call.scratch);
    vc_buffer_release(&call.note);
    return status;
}
