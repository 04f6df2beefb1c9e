#include "corpus/import/corrections/typed.h"

#include <stdarg.h>
#include <stdio.h>

static const char spaces[] = " \t\r\n";

const char *vc_typed_string(vc_typed_corrections *all, vc_slice text) {
    if (text.n_bytes == 0 || vc_slice_is(text, "_"))
        return "";
    const char *copy = vc_arena_string(&all->strings, text.bytes, text.n_bytes);
    all->failed |= !copy;
    return copy ? copy : "";
}

void vc_typed_start(vc_typed_corrections *all, vc_list_place place, vc_slice text) {
    vc_typed_correction row = {place, .text = vc_typed_string(all, text),
                               .first_word = all->words.n};
    all->failed |= !VC_PUSH(all->rows, row);
}

void vc_typed_refuse(vc_typed_corrections *all, const char *format, ...) {
    char message[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    vc_typed_correction *row = vc_typed_last(all);
    if (row && !row->fault)
        row->fault = vc_typed_string(all, vc_slice_of(message));
}

void vc_typed_add_word(vc_typed_corrections *all, vc_typed_word word) {
    all->failed |= !VC_PUSH(all->words, word);
    if (!all->failed)
        vc_typed_last(all)->n_words++;
}

/* Where no hyphen is typed, a space may stand inside a compound too, as it does in a gold file. */
void vc_typed_add_words(vc_typed_corrections *all, const char *words) {
    bool has_hyphens = strchr(words, '-');
    while (*(words += strspn(words, " \t\r\n-+?"))) {
        size_t n_bytes = strcspn(words, " \t\r\n-+");
        const char *next = words + n_bytes + strspn(words + n_bytes, spaces);
        const char *joint = *next == '-'                           ? "compound"
                            : has_hyphens && *next && *next != '+' ? "word"
                                                                   : "";
        vc_typed_add_word(all, (vc_typed_word){vc_typed_string(all, (vc_slice){words, n_bytes}), "",
                                               "", "", joint});
        words += n_bytes;
    }
}

/* A tag is a part of speech, or features, or both, parted by bars. */
static void set_tag(vc_typed_corrections *all, vc_slice tag, vc_typed_word *word) {
    vc_slice feats = tag, pos = vc_slice_take(&feats, '|');
    bool has_pos = !memchr(pos.bytes, '=', pos.n_bytes);
    word->pos = has_pos ? vc_typed_string(all, pos) : "";
    word->feats = vc_typed_string(all, has_pos ? feats : tag);
}

void vc_typed_annotate(vc_typed_corrections *all, vc_typed_column column, const char *items) {
    static const char *const names[] = {"lemmas", "tags", "joints"};
    const vc_typed_correction *row = vc_typed_last(all);
    size_t n_items = 0;
    for (; row && *(items += strspn(items, spaces)); n_items++) {
        vc_slice item = {items, strcspn(items, spaces)};
        items += item.n_bytes;
        if (n_items >= row->n_words)
            continue;
        vc_typed_word *word = &all->words.at[row->first_word + n_items];
        if (column == VC_TYPED_TAGS)
            set_tag(all, item, word);
        else
            *(column == VC_TYPED_LEMMAS ? &word->lemma : &word->joint) = vc_typed_string(all, item);
    }
    if (row && n_items > 0 && n_items != row->n_words)
        vc_typed_refuse(all, "there are %zu words but %zu %s; write _ for one that is left open",
                        row->n_words, n_items, names[column]);
}

void vc_typed_release(vc_typed_corrections *all) {
    VC_VEC_FREE(all->rows);
    VC_VEC_FREE(all->words);
    vc_arena_release(&all->strings);
}
