/* builtin_image.c - where the built-in image is looked for, in order. See builtin_image.h. */
#include "library/lexicons/builtin_image.h"
#include "base/platform.h"
#include "base/vec.h"
#include "segmenter/compile/compile.h"

#include <limits.h>
#include <stdio.h>

/* Where the image may be, relative to the folder of the program or shared library. The first two
 * are for an installation (from bindir, from libdir), the others for a build tree. */
static const char *const places[] = {VC_BINDIR_TO_DATA, VC_LIBDIR_TO_DATA, ".", ".."};

static bool open_near(const char *code_file, vc_layer **out) {
    char folder[PATH_MAX], path[PATH_MAX];
    if (!realpath(code_file, folder))
        return false;
    *strrchr(folder, '/') = '\0';
    for (size_t i = 0; i < VC_COUNT(places); i++)
        if (snprintf(path, sizeof path, "%s/%s/builtin.img", folder, places[i]) < PATH_MAX &&
            vc_layer_open(path, 0, out, NULL) == VC_OK)
            return true;
    return false;
}

vc_status vc_builtin_layer(vc_layer **out, vc_error *err) {
    const char *code_file = vc_code_file();
    if ((code_file && open_near(code_file, out)) || open_near(vc_program_file(), out) ||
        vc_layer_open(VC_INSTALLED_DATA "/builtin.img", 0, out, NULL) == VC_OK)
        return VC_OK;
    vc_buffer image = {0};
    vc_status status = vc_layer_compile(NULL, NULL, &image, err);
    if (status == VC_OK)
        return vc_layer_adopt(&image, 0, out, err);
    vc_buffer_release(&image);
    return status;
}
