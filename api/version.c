/* version.c - the library's version, which the build supplies. */
#include "viccheda.h"

const char *vc_version(void) {
    return VC_VERSION;
}
