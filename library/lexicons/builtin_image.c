#define _GNU_SOURCE /* dladdr */
#include "library/lexicons/builtin_image.h"
#include "base/vec.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>

/* From the folder of a program or library: an installation's bindir and libdir, then the top of a
 * build tree and a folder in it. */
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
    /* For a shared library dladdr gives its path, but for a program only what it was called. */
    Dl_info code;
    if (dladdr(places, &code) && code.dli_fname && strchr(code.dli_fname, '/') &&
        open_near(code.dli_fname, out))
        return VC_OK;
    if (open_near("/proc/self/exe", out) ||
        vc_layer_open(VC_INSTALLED_DATA "/builtin.img", 0, out, NULL) == VC_OK)
        return VC_OK;
    vc_buffer image = {0};
    vc_status status = vc_layer_compile(NULL, NULL, &image, err);
    if (status == VC_OK)
        return vc_layer_adopt(&image, 0, out, err);
    vc_buffer_release(&image);
    return status;
}
