/* items.c - the spans, forms and analyses of segments.
 *
 * Invariant: the items of a reading cover each character of its run that is not white space. A word
 * has its own letters and whatever stands between them and the next word's, such as an editor's
 * hyphen. Where a run goes on in a later line, a `continued` item holds that line's first letters.
 */
#include "document/result/items.h"
#include "document/result/derivation.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

/* An offset into the passage, in code points and in bytes. */
typedef struct {
    uint32_t code_point, byte;
} point;

static point letter_start(const vc_stretch *run, uint32_t letter) {
    return (point){run->tape.letters[letter].start, run->letter_bytes[letter].start};
}

static point letter_end(const vc_stretch *run, uint32_t letter) {
    return (point){run->tape.letters[letter].end, run->letter_bytes[letter].end};
}

static point later(point a, point b) {
    return a.byte > b.byte ? a : b;
}

/* Sandhi can leave a word with no letter of its own. It then shares its neighbour's. */
static uint32_t first_letter(const vc_stretch *run, const vc_word *word) {
    return word->start < run->tape.n_letters ? word->start : (uint32_t)run->tape.n_letters - 1;
}

static uint32_t last_letter(const vc_stretch *run, const vc_word *word) {
    uint32_t end = word->end < run->tape.n_letters ? word->end : (uint32_t)run->tape.n_letters;
    return end > word->start ? end - 1 : first_letter(run, word);
}

/* Moves back over white space, but not before byte `least`. */
static point skip_space_back(const vc_job *job, point at, uint32_t least) {
    const uint8_t *text = (const uint8_t *)job->passage->text;
    while (at.byte > least) {
        uint32_t before = at.byte;
        UChar32 character;
        U8_PREV_UNSAFE(text, before, character);
        if (character != ' ' && !u_isUWhiteSpace(character))
            break;
        at = (point){at.code_point - 1, before};
    }
    return at;
}

static point skip_space(const vc_job *job, point at) {
    const uint8_t *text = (const uint8_t *)job->passage->text;
    while (at.byte < job->passage->n_bytes) {
        uint32_t after = at.byte;
        UChar32 character;
        U8_NEXT_UNSAFE(text, after, character);
        if (!u_isUWhiteSpace(character))
            break;
        at = (point){at.code_point + 1, after};
    }
    return at;
}

/* The byte offsets cover all of a broken word, but the public span stops at the end of its line. */
static void set_span(const vc_job *job, vc_item *item, point start, point end) {
    const vc_passage *passage = job->passage;
    item->line = vc_line_at(passage, start.code_point);
    item->start_byte = start.byte;
    item->end_byte = end.byte;
    const vc_item_line *line = &job->lines[item->line];
    uint32_t line_end = (uint32_t)(line->start_byte + line->n_bytes);
    if (end.byte > line_end) {
        point last = {passage->lines[item->line + 1].start - 1, line_end};
        end = skip_space_back(job, last, start.byte);
    }
    item->shown.start = start.code_point - passage->lines[item->line].start;
    item->shown.end = end.code_point - passage->lines[item->line].start;
}

/* Copies the worker's scratch buffer to the arena; NULL if memory ran out. */
static const char *keep_scratch(vc_job *job) {
    const vc_buffer *scratch = &job->worker->scratch;
    if (scratch->failed)
        return NULL;
    return scratch->n_bytes ? vc_arena_string(&job->worker->arena, scratch->bytes, scratch->n_bytes)
                            : "";
}

/* Copies `slp1` to the arena in the output's scheme. The worker's scratch buffer holds it too. */
static const char *in_scheme(vc_job *job, const char *slp1) {
    vc_buffer_clear(&job->worker->scratch);
    vc_scheme_write(job->to, slp1, strlen(slp1), &job->worker->scratch);
    return keep_scratch(job);
}

/* A word of an analysis, and the same in the output's scheme. */
typedef struct {
    const char *slp1, *shown;
} converted;

/* As in_scheme, but a word that is the same as the last one is not converted again. */
static const char *convert(vc_job *job, const char *slp1, converted *last) {
    if (!*slp1)
        return "";
    if (slp1 != last->slp1 && strcmp(slp1, last->slp1) != 0)
        *last = (converted){slp1, in_scheme(job, slp1)};
    return last->shown;
}

static bool set_analyses(vc_job *job, const vc_word *word, vc_item *item) {
    vc_item_analysis *analyses =
        VC_ARENA_NEW(&job->worker->arena, vc_item_analysis, word->n_parses);
    if (!analyses)
        return false;
    converted lemma = {"", ""}, other = {"", ""};
    for (size_t i = 0; i < word->n_parses; i++) {
        const vc_parse *parse = &word->parses[i];
        const vc_labels *labels = vc_labels_of(&job->worker->labels, parse->tag);
        if (!labels)
            return false;
        vc_analysis shown = {.pos = labels->pos,
                             .feats = labels->feats,
                             .label = labels->label,
                             .gloss = parse->gloss,
                             .probability = parse->probability};
        shown.lemma = convert(job, parse->lemma, &lemma);
        shown.headword =
            parse->headword == parse->lemma ? shown.lemma : convert(job, parse->headword, &other);
        shown.root = parse->derivation.root == parse->headword
                         ? shown.headword
                         : convert(job, parse->derivation.root, &other);
        vc_buffer_clear(&job->worker->scratch);
        vc_write_derivation(parse, job->to, &job->worker->scratch);
        shown.derivation = keep_scratch(job);
        if (!shown.lemma || !shown.headword || !shown.root || !shown.derivation)
            return false;
        analyses[i] = (vc_item_analysis){shown, labels};
    }
    item->analyses = analyses;
    item->shown.n_analyses = word->n_parses;
    return true;
}

/* Fills in all of the item except its span. */
static bool set_word(vc_job *job, size_t piece, const vc_word *word, vc_item *item) {
    item->word = word;
    item->piece = (uint32_t)piece;
    item->first_letter = first_letter(&job->worker->scan.pieces.at[piece], word);
    item->shown.kind = word->unknown ? VC_SEGMENT_UNKNOWN : VC_SEGMENT_WORD;
    item->shown.joint = word->compound ? VC_JOINT_COMPOUND : VC_JOINT_WORD;
    item->shown.corrected = word->correction.is_set;
    item->shown.learned = word->is_learned;
    item->shown.form = in_scheme(job, word->place.form);
    item->n_form = (uint32_t)job->worker->scratch.n_bytes;
    return item->shown.form && (!job->parses || set_analyses(job, word, item));
}

bool vc_item_of_word(vc_job *job, size_t piece, const vc_word *word, vc_item *out) {
    const vc_stretch *run = &job->worker->scan.pieces.at[piece];
    *out = (vc_item){0};
    set_span(job, out, letter_start(run, first_letter(run, word)),
             letter_end(run, last_letter(run, word)));
    return set_word(job, piece, word, out);
}

static vc_item other_item(size_t piece, const char *form, uint32_t n_form) {
    return (vc_item){.shown = {.kind = VC_SEGMENT_OTHER, .joint = VC_JOINT_END, .form = form},
                     .n_form = n_form,
                     .piece = (uint32_t)piece};
}

static bool items_of_other(vc_job *job, size_t piece, vc_items *out) {
    const vc_stretch *other = &job->worker->scan.pieces.at[piece];
    uint32_t n_bytes = other->end_byte - other->start_byte;
    const char *form =
        vc_arena_string(&job->worker->arena, job->passage->text + other->start_byte, n_bytes);
    vc_item *item = VC_ARENA_NEW(&job->worker->arena, vc_item, 1);
    if (!form || !item)
        return false;
    *item = other_item(piece, form, n_bytes);
    set_span(job, item, (point){other->start, other->start_byte},
             (point){other->end, other->end_byte});
    *out = (vc_items){item, 1};
    return true;
}

/* Marks the last item as the end of its line, and starts each later line up to `last_line` with a
 * `continued` item. That item reaches to `covered`, the end of the words so far, and spans at least
 * one letter. The letter matters when a new word starts the line: its sandhi belongs to a word on
 * the line before. */
static void continue_to(const vc_job *job, uint32_t last_line, point covered, vc_items *items) {
    vc_item *last = &items->at[items->n - 1];
    const vc_stretch *run = &job->worker->scan.pieces.at[last->piece];
    last->shown.joint = VC_JOINT_END;
    uint32_t letter = last->first_letter;
    for (uint32_t line = last->line + 1; line <= last_line; line++) {
        point start = {job->passage->lines[line].start, (uint32_t)job->lines[line].start_byte};
        start = skip_space(job, start);
        if (vc_line_at(job->passage, start.code_point) != line)
            continue; /* a blank line */
        while (letter < run->tape.n_letters && run->letter_bytes[letter].start < start.byte)
            letter++;
        vc_item *item = &items->at[items->n++];
        *item = other_item(last->piece, "", 0);
        item->continued = true;
        item->first_letter = letter;
        bool has_letter = letter < run->tape.n_letters;
        set_span(job, item, start, has_letter ? later(covered, letter_end(run, letter)) : covered);
    }
}

bool vc_items_of_reading(vc_job *job, size_t piece, const vc_reading *reading, vc_items *out) {
    const vc_stretch *run = &job->worker->scan.pieces.at[piece];
    if (!vc_stretch_is_run(run))
        return items_of_other(job, piece, out);
    uint32_t line = vc_line_at(job->passage, run->start);
    uint32_t last_line = vc_line_at(job->passage, run->end - 1);
    vc_items items = {
        .at = VC_ARENA_NEW(&job->worker->arena, vc_item, reading->n_words + last_line - line)};
    if (!items.at)
        return false;

    point start = {run->start, run->start_byte}, covered = start;
    for (size_t i = 0; i < reading->n_words; i++) {
        const vc_word *word = &reading->words[i];
        bool is_last = i + 1 == reading->n_words;
        point next = is_last ? (point){run->end, run->end_byte}
                             : later(start, letter_start(run, first_letter(run, word + 1)));
        point end = letter_end(run, last_letter(run, word));
        end = later(end, skip_space_back(job, next, end.byte));
        covered = later(covered, end);

        vc_item *item = &items.at[items.n++];
        set_span(job, item, start, end);
        if (!set_word(job, piece, word, item))
            return false;
        line = is_last ? last_line : vc_line_at(job->passage, next.code_point);
        if (is_last || line > item->line)
            continue_to(job, line, covered, &items);
        start = next;
    }
    *out = items;
    return true;
}
