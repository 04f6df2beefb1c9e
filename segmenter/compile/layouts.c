/* layouts.c - reading and writing the cache of layouts. See layouts.h. */
#include "segmenter/compile/layouts.h"

enum { ENTRIES, PATTERNS, LAYOUTS, ALIGNMENT = 8 };

static size_t padded(size_t n_bytes) {
    return (n_bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

/* ---- Reading ---- */

static bool list_records(vc_section section, vc_cached_records *out) {
    const char *bytes = section.bytes;
    uint64_t n_bytes;
    for (size_t at = 0; at + sizeof n_bytes <= section.n_bytes; at += padded(n_bytes)) {
        memcpy(&n_bytes, bytes + at, sizeof n_bytes);
        at += sizeof n_bytes;
        if (n_bytes > section.n_bytes - at)
            break;
        if (!VC_PUSH(*out, (vc_cached_record){bytes + at, n_bytes, VC_NO_ID}))
            return false;
    }
    return true;
}

static bool is_sound_pattern(const vc_cached_record *record) {
    const vc_group_pattern *pattern = record->bytes;
    size_t size = sizeof *pattern;
    if (size > record->n_bytes ||
        (size += pattern->n_forms * sizeof *pattern->forms) > record->n_bytes)
        return false;
    for (size_t i = 0; i < pattern->n_forms; i++) {
        if (pattern->forms[i].n_text > VC_MAX_WORD)
            return false;
        size += pattern->forms[i].n_text;
    }
    return size == record->n_bytes;
}

static bool is_sound_layout(const vc_cached_record *record, const vc_cached_records *patterns) {
    const vc_layout *layout = record->bytes;
    size_t size = sizeof *layout;
    if (size > record->n_bytes ||
        (size += layout->n_groups * sizeof *layout->groups) > record->n_bytes)
        return false;
    for (size_t i = 0; i < layout->n_groups; i++) {
        const vc_layout_group *group = &layout->groups[i];
        if (group->pattern >= patterns->n || group->kind > VC_KIND_OTHER ||
            group->n_stem > VC_MAX_WORD || group->n_lemma > VC_MAX_WORD ||
            ((const vc_group_pattern *)patterns->at[group->pattern].bytes)->n_overlap >
                group->n_stem)
            return false;
        size += (size_t)group->n_stem + group->n_lemma;
    }
    return size == record->n_bytes;
}

static bool is_sound(const vc_layout_book *book) {
    for (size_t i = 0; i < book->cached_patterns.n; i++)
        if (!is_sound_pattern(&book->cached_patterns.at[i]))
            return false;
    for (size_t i = 0; i < book->cached_layouts.n; i++)
        if (!is_sound_layout(&book->cached_layouts.at[i], &book->cached_patterns))
            return false;
    return true;
}

/* Leaves *slot at the key's entry, or at the empty slot for it. */
static const vc_entry_layout *find_entry(const vc_layout_book *book, uint64_t key,
                                         vc_index_slot **slot) {
    const vc_entry_layout *entries = book->cache.sections[ENTRIES].bytes;
    for (*slot = NULL; vc_index_next(&book->cached_entries, key, slot);)
        if (entries[(*slot)->row].key == key)
            return &entries[(*slot)->row];
    return NULL;
}

vc_status vc_layouts_load(vc_layout_book *book, vc_buffer *cache, vc_error *err) {
    if (vc_image_adopt(cache, vc_layer_stamp(0), &book->cache, NULL) != VC_OK)
        return VC_OK;
    const vc_section *sections = book->cache.sections;
    if (!list_records(sections[PATTERNS], &book->cached_patterns) ||
        !list_records(sections[LAYOUTS], &book->cached_layouts))
        return vc_fail_memory(err);
    if (!is_sound(book))
        return VC_OK;
    const vc_entry_layout *entries = sections[ENTRIES].bytes;
    size_t n_entries = sections[ENTRIES].n_bytes / sizeof *entries;
    if (!vc_index_grow(&book->cached_entries, n_entries))
        return vc_fail_memory(err);
    vc_index_slot *slot;
    for (size_t i = 0; i < n_entries; i++)
        if (!find_entry(book, entries[i].key, &slot))
            vc_index_fill(&book->cached_entries, slot, entries[i].key, (uint32_t)i);
    return VC_OK;
}

/* The layout's number in the book, or VC_NO_ID if memory ran out. */
static uint32_t copy_layout(vc_layout_book *book, const vc_cached_record *record) {
    vc_buffer_clear(&book->scratch);
    vc_buffer_append(&book->scratch, record->bytes, record->n_bytes);
    if (book->scratch.failed)
        return VC_NO_ID;
    vc_layout *layout = (vc_layout *)book->scratch.bytes;
    for (size_t i = 0; i < layout->n_groups; i++) {
        vc_cached_record *pattern = &book->cached_patterns.at[layout->groups[i].pattern];
        if (pattern->id == VC_NO_ID)
            pattern->id = vc_intern_add(&book->patterns, pattern->bytes, pattern->n_bytes);
        if (pattern->id == VC_NO_ID)
            return VC_NO_ID;
        layout->groups[i].pattern = pattern->id;
    }
    return vc_intern_add(&book->layouts, layout, record->n_bytes);
}

vc_status vc_layouts_recall(vc_layout_book *book, uint64_t key, size_t n_lemma, uint32_t *id,
                            vc_error *err) {
    *id = VC_NO_ID;
    vc_index_slot *slot;
    if (book->cached_entries.n_filled == 0)
        return VC_OK;
    const vc_section *section = &book->cache.sections[ENTRIES];
    const vc_entry_layout *entries = section->bytes, *entry = entries + book->next_entry;
    if (book->next_entry == section->n_bytes / sizeof *entry || entry->key != key)
        entry = find_entry(book, key, &slot);
    if (!entry || entry->layout >= book->cached_layouts.n)
        return VC_OK;
    book->next_entry = (size_t)(entry - entries) + 1;
    vc_cached_record *record = &book->cached_layouts.at[entry->layout];
    size_t n_cut = ((const vc_layout *)record->bytes)->n_cut;
    if (n_cut > n_lemma || n_lemma - n_cut > VC_MAX_WORD)
        return VC_OK;
    if (record->id == VC_NO_ID)
        record->id = copy_layout(book, record);
    *id = record->id;
    return *id == VC_NO_ID ? vc_fail_memory(err) : VC_OK;
}

/* ---- Writing ---- */

/* Releases the records, to make room for the image. */
static vc_section write_records(vc_intern *records, vc_buffer *out) {
    static const char padding[ALIGNMENT] = {0};
    for (size_t i = 0; i < records->keys.n; i++) {
        uint64_t n_bytes = records->keys.at[i].n_bytes;
        vc_buffer_append(out, &n_bytes, sizeof n_bytes);
        vc_buffer_append(out, records->keys.at[i].bytes, n_bytes);
        vc_buffer_append(out, padding, padded(n_bytes) - n_bytes);
    }
    vc_intern_release(records);
    return (vc_section){out->bytes, out->n_bytes};
}

vc_status vc_layouts_save(vc_layout_book *book, vc_buffer *out, vc_error *err) {
    vc_image_release(&book->cache);
    vc_buffer patterns = {0}, layouts = {0};
    vc_section sections[VC_MAX_SECTIONS] = {
        [ENTRIES] = {book->entries.at, book->entries.n * sizeof *book->entries.at},
        [PATTERNS] = write_records(&book->patterns, &patterns),
        [LAYOUTS] = write_records(&book->layouts, &layouts)};
    vc_status status = patterns.failed || layouts.failed
                           ? vc_fail_memory(err)
                           : vc_image_write(sections, vc_layer_stamp(0), out, err);
    vc_buffer_release(&patterns);
    vc_buffer_release(&layouts);
    vc_layouts_release(book);
    return status;
}

void vc_layouts_release(vc_layout_book *book) {
    vc_intern_release(&book->patterns);
    vc_intern_release(&book->layouts);
    VC_VEC_FREE(book->entries);
    vc_image_release(&book->cache);
    vc_index_release(&book->cached_entries);
    VC_VEC_FREE(book->cached_patterns);
    VC_VEC_FREE(book->cached_layouts);
    vc_buffer_release(&book->scratch);
}
