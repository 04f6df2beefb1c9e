/* source.h - reading one file of a dictionary from start to end, unpacking it if it is gzipped. */
#ifndef VC_LIBRARY_DICTIONARIES_SOURCE_H
#define VC_LIBRARY_DICTIONARIES_SOURCE_H

#include "base/buffer.h"
#include "base/progress.h"

/* `vc_packed_file file = {0}` is closed. */
typedef struct {
    struct gzFile_s *stream;
    const char *name;
    size_t n_read, max_mib; /* of unpacked bytes */
    size_t n_stored;        /* its size on disk, or 0 if that is not known */
    bool ended;
    const vc_progress *progress; /* if set, hears how far the reading has come */
    const char *stage;
} vc_packed_file;

/* Borrows `path`. "-" is standard input. */
vc_status vc_packed_open(vc_packed_file *file, const char *path, size_t max_mib, vc_error *err);
void vc_packed_close(vc_packed_file *file);

/* Appends the next block, or sets `ended`. VC_ERR_INPUT if the packing is damaged or cut short, and
 * VC_ERR_LIMIT past the file's limit. */
vc_status vc_packed_read(vc_packed_file *file, vc_buffer *out, vc_error *err);
vc_status vc_packed_read_all(const char *path, size_t max_mib, vc_buffer *out, vc_error *err);

/* Removes the first bytes of a buffer. */
void vc_buffer_drop_front(vc_buffer *buffer, size_t n_bytes);

#endif
