#include "corpus/import/whole_file.h"

#include <stdio.h>

enum { MAX_BYTES = 1 << 30, BLOCK = 1 << 14 };

vc_status vc_read_whole_file(const char *path, vc_buffer *out, vc_error *err) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return vc_fail_system(err, "open", path);
    vc_status status = VC_OK;
    while (status == VC_OK && !feof(file)) {
        char block[BLOCK];
        size_t n_bytes = fread(block, 1, sizeof block, file);
        if (ferror(file)) {
            status = vc_fail_system(err, "read", path);
        } else if (out->n_bytes + n_bytes > MAX_BYTES) {
            status = vc_fail(err, VC_ERR_LIMIT, "%s is over the limit of 1 GiB for a list", path);
        } else {
            vc_buffer_append(out, block, n_bytes);
            status = vc_buffer_status(out, err);
        }
    }
    fclose(file);
    return status;
}
