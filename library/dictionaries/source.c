/* source.c - reading a file through zlib, which passes on one that is not packed. See source.h. */
#include "library/dictionaries/source.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { BLOCK = 1 << 16 };

vc_status vc_packed_open(vc_packed_file *file, const char *path, size_t max_mib, vc_error *err) {
    bool is_standard = strcmp(path, "-") == 0;
    *file = (vc_packed_file){.name = is_standard ? "standard input" : path, .max_mib = max_mib};
    int descriptor =
        is_standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return vc_fail_system(err, "open", file->name);
    struct stat facts;
    if (fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode))
        file->n_stored = (size_t)facts.st_size;
    file->stream = gzdopen(descriptor, "rb");
    if (file->stream)
        return VC_OK;
    close(descriptor);
    return vc_fail_memory(err);
}

void vc_packed_close(vc_packed_file *file) {
    if (file->stream)
        gzclose(file->stream);
    file->stream = NULL;
}

vc_status vc_packed_read(vc_packed_file *file, vc_buffer *out, vc_error *err) {
    if (!vc_buffer_reserve(out, BLOCK))
        return vc_fail_memory(err);
    int n_bytes = gzread(file->stream, out->bytes + out->n_bytes, BLOCK), code = Z_OK;
    out->n_bytes += n_bytes > 0 ? (size_t)n_bytes : 0;
    out->bytes[out->n_bytes] = '\0';
    gzerror(file->stream, &code);
    if (code == Z_ERRNO)
        return vc_fail_system(err, "read", file->name);
    if (code == Z_MEM_ERROR)
        return vc_fail_memory(err);
    size_t offset = file->n_stored ? (size_t)gzoffset(file->stream) : file->n_read;
    if (code != Z_OK || n_bytes < 0) {
        vc_error_set(err, VC_ERR_INPUT, "%s: near byte %zu: the packed data is %s", file->name,
                     offset, code == Z_BUF_ERROR ? "cut short" : "damaged");
        vc_error_place(err, 0, 0, offset, NULL);
        return VC_ERR_INPUT;
    }
    file->n_read += (size_t)n_bytes;
    file->ended = n_bytes < BLOCK;
    if (file->n_read > file->max_mib << 20)
        return vc_fail(err, VC_ERR_LIMIT, "%s: unpacked, it is over the limit of %zu MiB",
                       file->name, file->max_mib);
    vc_progress_report(file->progress, file->stage, offset, file->n_stored);
    return VC_OK;
}

vc_status vc_packed_read_all(const char *path, size_t max_mib, vc_buffer *out, vc_error *err) {
    vc_packed_file file;
    vc_status status = vc_packed_open(&file, path, max_mib, err);
    while (status == VC_OK && !file.ended)
        status = vc_packed_read(&file, out, err);
    vc_packed_close(&file);
    return status;
}

void vc_buffer_drop_front(vc_buffer *buffer, size_t n_bytes) {
    if (n_bytes == 0)
        return;
    memmove(buffer->bytes, buffer->bytes + n_bytes, buffer->n_bytes - n_bytes);
    vc_buffer_truncate(buffer, buffer->n_bytes - n_bytes);
}
