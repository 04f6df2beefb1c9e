#include "library/corrections/unsaved.h"

#include "corpus/import/corrections/corrections.h"

static vc_status take(void *context, size_t row, const vc_correction *correction, vc_error *err) {
    vc_correction numbered = *correction;
    numbered.id = (long long)row;
    return vc_corrections_add(context, &numbered) ? VC_OK : vc_fail_memory(err);
}

static vc_status refuse(void *context, vc_list_place place, const vc_error *fault, vc_error *err) {
    (void)context, (void)place;
    if (err)
        *err = *fault;
    return VC_ERR_INPUT;
}

vc_status vc_unsaved_read(const char *text, vc_correction_index **out, vc_error *err) {
    vc_correction_index *index = calloc(1, sizeof *index);
    *out = NULL;
    if (!index)
        return vc_fail_memory(err);
    vc_list file = {.bytes = text, .n_bytes = strlen(text), .encoding = "utf-8"};
    vc_status status =
        vc_corrections_read(&file, &(vc_correction_visitor){take, refuse, index}, err);
    if (status == VC_OK && index->corrections.n > 0)
        *out = index;
    else
        vc_unsaved_free(index);
    return status;
}

void vc_unsaved_free(vc_correction_index *index) {
    if (index)
        vc_corrections_release(index);
    free(index);
}
