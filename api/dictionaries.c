/* dictionaries.c - the public functions that keep dictionaries, and look words up in them. */
#include "api/options.h"
#include "document/words/define.h"
#include "library/dictionaries/installed.h"
#include "library/library.h"

vc_status vc_dictionary_import(vc_library *library, const char *name, const char *path,
                               const vc_options *options, vc_buffer *report, vc_error *err) {
    if (!library || !path)
        return vc_fail(err, VC_ERR_ARGUMENT, "importing a dictionary needs a library and a path");
    return vc_install_dictionary(library->folder, name, path, vc_options_or_defaults(options),
                                 report, err);
}

vc_status vc_dictionary_list(vc_library *library, const vc_options *options, vc_buffer *out,
                             vc_error *err) {
    if (!library || !out)
        return vc_fail(err, VC_ERR_ARGUMENT, "listing dictionaries needs a library and a buffer");
    return vc_describe_dictionaries(library->folder, vc_options_or_defaults(options), out, err);
}

vc_status vc_dictionary_delete(vc_library *library, const char *name, vc_error *err) {
    if (!library)
        return vc_fail(err, VC_ERR_ARGUMENT, "deleting a dictionary needs a library");
    return vc_uninstall_dictionary(library->folder, name, err);
}

vc_status vc_define(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                    vc_buffer *out, vc_error *err) {
    if (!lexicon || !word || !out)
        return vc_fail(err, VC_ERR_ARGUMENT, "defining needs a lexicon, a word and a buffer");
    return vc_define_word(lexicon, vc_options_or_defaults(options), word, out, err);
}
