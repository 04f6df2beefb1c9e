/* compile_builtin.c - the program with which the build makes the built-in lexicon's image. */
#include "lexicon/pending.h"
#include "segmenter/compile/compile.h"

#include <stdio.h>

/* By renaming, since a program that is running may have the old image mapped. */
static vc_status save(const vc_buffer *image, const char *folder, vc_error *err) {
    enum { TIMEOUT_S = 60 };
    vc_pending file;
    VC_TRY(vc_pending_begin(&file, folder, "builtin", "img", TIMEOUT_S, err));
    vc_status status = vc_pending_write(&file, image->bytes, image->n_bytes, err);
    if (status == VC_OK)
        status = vc_pending_publish(&file, err);
    vc_pending_discard(&file);
    return status;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: compile-builtin FOLDER\nWrites FOLDER/builtin.img.\n", stderr);
        return 2;
    }
    vc_error err;
    vc_buffer image = {0};
    vc_status status = vc_layer_compile(NULL, NULL, &image, &err);
    if (status == VC_OK)
        status = save(&image, argv[1], &err);
    vc_buffer_release(&image);
    if (status != VC_OK)
        fprintf(stderr, "compile-builtin: %s\n", err.message);
    return status == VC_OK ? 0 : 1;
}
