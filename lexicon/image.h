/* image.h - the container of a compiled lexicon: flat arrays, made to be used where they lie.
 *
 * Layout, in the host's byte order, each number 64 bits:
 *     "VCIMAGE\n"
 *     checksum    XXH3 of all the bytes after it
 *     stamp       of what made it (VC_STAMP_MAKER) and what from; another stamp means it is stale
 *     VC_MAX_SECTIONS times: offset, bytes
 *     the sections, each at a multiple of 64
 * An image is only a cache, so no release needs to read another's. The checksum finds damage;
 * readers still check each index before they use it. Equal input builds equal bytes. */
#ifndef VC_LEXICON_IMAGE_H
#define VC_LEXICON_IMAGE_H

#include "base/buffer.h"
#include <stdint.h>
#include <sys/stat.h>

enum { VC_MAX_SECTIONS = 24 };

/* The bits of a stamp that depend only on the release. They tell why an image is stale. */
#define VC_STAMP_MAKER ((uint64_t)0xFFFF << 48)

typedef enum {
    VC_IMAGE_READ, /* into private memory, after which the file does not matter */
    /* Faster, and shared between processes. But if the file is written to in place, the bytes
     * change and reading them may raise SIGBUS. */
    VC_IMAGE_MAP
} vc_image_access;

typedef struct {
    const void *bytes;
    size_t n_bytes;
} vc_section;

typedef struct {
    vc_section sections[VC_MAX_SECTIONS];
    void *bytes;
    size_t n_bytes;
    vc_buffer adopted; /* holds the bytes, if they came from one; else they are pages of mmap(2) */
    bool is_mapped;    /* from `file`, which was then as `stamp` says */
    int file;
    struct stat stamp;
} vc_image;

vc_status vc_image_write(const vc_section sections[VC_MAX_SECTIONS], uint64_t stamp, vc_buffer *out,
                         vc_error *err);

/* On failure *out is left empty. Adopting takes the buffer's bytes in either case. */
vc_status vc_image_open(const char *path, uint64_t stamp, vc_image_access access, vc_image *out,
                        vc_error *err);
vc_status vc_image_adopt(vc_buffer *bytes, uint64_t stamp, vc_image *out, vc_error *err);
void vc_image_release(vc_image *image);
/* False once the file of a mapped image has been written to. */
bool vc_image_is_intact(const vc_image *image);

/* Reads one section of a file into an empty buffer, which stays empty if that fails. Neither the
 * stamp nor the checksum is checked, so the section needs its own. */
void vc_image_read_section(const char *path, size_t index, vc_buffer *out);

/* Sets the checksum of an image in memory, if it is long enough to have one. */
void vc_image_seal(void *bytes, size_t n_bytes);

#endif
