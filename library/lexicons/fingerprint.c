#include "library/lexicons/fingerprint.h"

uint64_t vc_lexicon_fingerprint(const vc_lexicon *lexicon) {
    uint64_t fingerprint = vc_layer_stamp(0);
    const vc_shared_layer *layer;
    for (size_t i = 0; (layer = vc_lexicon_layer(lexicon, i)) && *layer->store_path; i++)
        fingerprint = vc_mix(fingerprint + layer->revision);
    return fingerprint;
}

uint64_t vc_stored_fingerprint(const char *folder, const char *name) {
    uint64_t fingerprint = vc_layer_stamp(0);
    vc_name next = vc_name_of(name);
    for (size_t i = 0; i < VC_MAX_LAYERS && *next.text && !vc_is_builtin(next.text); i++) {
        vc_store *store = NULL;
        vc_name own = next;
        bool is_read = vc_folder_store(folder, own.text, &store, NULL) == VC_OK &&
                       vc_base_of(store, own.text, &next, NULL) == VC_OK;
        fingerprint = is_read ? vc_mix(fingerprint + vc_store_revision(store)) : 0;
        vc_store_close(store);
        if (!is_read)
            break;
    }
    return fingerprint;
}
