/* links.c - checking that a change keeps every chain of "extends" valid. See links.h. */
#include "library/lexicons/links.h"
#include "segmenter/segmenter.h"

#include <unistd.h>

enum { LOCK_TIMEOUT_S = 30 };

vc_status vc_links_lock(const char *folder, vc_pending *lock, vc_error *err) {
    return vc_pending_begin(lock, folder, "links", "lock", LOCK_TIMEOUT_S, err);
}

static vc_status read_base(const char *folder, const char *name, vc_name *out, vc_error *err) {
    *out = (vc_name){0};
    if (vc_is_builtin(name))
        return VC_OK;
    vc_store *store = NULL;
    VC_TRY(vc_folder_store(folder, name, &store, err));
    vc_status status = vc_base_of(store, name, out, err);
    vc_store_close(store);
    return status;
}

typedef struct {
    vc_names names, bases; /* parallel */
} all_links;

/* A store that is damaged or too new counts as extending nothing, so it does not keep another
 * lexicon from being changed or deleted. */
static vc_status read_links(const char *folder, all_links *links, vc_error *err) {
    VC_TRY(vc_folder_names(folder, &links->names, err));
    if (!VC_RESIZE(links->bases, links->names.n))
        return vc_fail_memory(err);
    for (size_t i = 0; i < links->names.n; i++) {
        vc_status status = read_base(folder, links->names.at[i].text, &links->bases.at[i], err);
        if (status != VC_ERR_FORMAT && status != VC_ERR_VERSION && status != VC_ERR_NOT_FOUND)
            VC_TRY(status);
    }
    return VC_OK;
}

static void release_links(all_links *links) {
    VC_VEC_FREE(links->names);
    VC_VEC_FREE(links->bases);
}

/* The length of the longest chain of lexicons that extend `name`, counted up to `most`. */
static size_t height_above(const all_links *links, const char *name, size_t most) {
    size_t height = 0;
    for (size_t i = 0; i < links->names.n && most > 0; i++) {
        if (strcmp(links->bases.at[i].text, name) != 0)
            continue;
        size_t through = 1 + height_above(links, links->names.at[i].text, most - 1);
        height = through > height ? through : height;
    }
    return height;
}

static vc_status count_above(const char *folder, const char *name, size_t *out, vc_error *err) {
    char path[PATH_MAX];
    *out = 0;
    if (access(vc_folder_path(folder, name, "db", path), F_OK) != 0)
        return VC_OK;
    all_links links = {0};
    vc_status status = read_links(folder, &links, err);
    if (status == VC_OK)
        *out = height_above(&links, name, VC_MAX_LAYERS);
    release_links(&links);
    return status;
}

static vc_status check_chain(const char *folder, const char *name, const char *base,
                             vc_error *err) {
    size_t n_layers = 0;
    VC_TRY(count_above(folder, name, &n_layers, err));
    n_layers++;
    for (vc_name below = vc_name_of(base), next; *below.text; below = next) {
        if (strcmp(below.text, name) == 0)
            return vc_fail(err, VC_ERR_ARGUMENT, "a lexicon cannot stand on itself");
        if (++n_layers > VC_MAX_LAYERS)
            return vc_fail(err, VC_ERR_LIMIT, "the limit is %d lexicons in a chain", VC_MAX_LAYERS);
        VC_TRY(read_base(folder, below.text, &next, err));
    }
    return VC_OK;
}

vc_status vc_links_may_extend(const char *folder, const char *name, const char *base,
                              vc_error *err) {
    vc_status status = check_chain(folder, name, base, err);
    if (status != VC_OK) {
        vc_error_prefix(err, "%s cannot extend %s: ", name, base);
        vc_error_place(err, 0, 0, 0, "extends");
    }
    return status;
}

vc_status vc_links_may_delete(const char *folder, const char *name, vc_error *err) {
    all_links links = {0};
    vc_status status = read_links(folder, &links, err);
    for (size_t i = 0; status == VC_OK && i < links.names.n; i++) {
        const char *other = links.names.at[i].text;
        if (strcmp(links.bases.at[i].text, name) == 0 && strcmp(other, name) != 0)
            status = vc_fail(err, VC_ERR_CONFLICT, "%s cannot be deleted while %s extends it", name,
                             other);
    }
    release_links(&links);
    return status;
}
