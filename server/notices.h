/* notices.h - the library's notices and progress, on standard error.
 *
 * They come from any thread. Like the log's lines, one that standard error cannot take at once is
 * lost, so that a reader who has stalled does not stall the service. */
#ifndef VC_SERVER_NOTICES_H
#define VC_SERVER_NOTICES_H

#include "viccheda.h"

/* As vc_library_open. The library reads its images into memory, so nothing that is done to their
 * files can harm a request. */
vc_status http_open_library(const char *folder, vc_library **out, vc_error *err);

#endif
