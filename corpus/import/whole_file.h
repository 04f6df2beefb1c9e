/* whole_file.h - reading a list into memory. */
#ifndef VC_CORPUS_IMPORT_WHOLE_FILE_H
#define VC_CORPUS_IMPORT_WHOLE_FILE_H

#include "base/buffer.h"

/* Appends a file or a pipe. Over 1 GiB is VC_ERR_LIMIT, so that an endless one ends. */
vc_status vc_read_whole_file(const char *path, vc_buffer *out, vc_error *err);

#endif
