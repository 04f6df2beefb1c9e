/* image.c - writing, loading and verifying an image. See image.h. */
#include "lexicon/image.h"

#include "base/pages.h"
#include "lexicon/file_stamp.h"
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>
#if defined(__x86_64__) && __has_include(<xxh_x86dispatch.h>)
#include <xxh_x86dispatch.h> /* the widest vectors that this processor has */
#endif

#define MAGIC "VCIMAGE\n"
enum { ALIGNMENT = 64 };

typedef struct {
    char magic[8];
    uint64_t checksum, stamp;
    struct {
        uint64_t offset, n_bytes;
    } sections[VC_MAX_SECTIONS];
} header;

typedef struct {
    const char *bytes;
    size_t n_bytes;
    uint64_t sum;
} checksum_part;

static void *sum_part(void *context) {
    checksum_part *own = context;
    vc_fetch_pages(own->bytes, own->n_bytes);
    own->sum = XXH3_64bits(own->bytes, own->n_bytes);
    return NULL;
}

/* For a large image the checksum is most of the time of a short run, so two threads take a half
 * each. */
static uint64_t checksum(const char *bytes, size_t n_bytes) {
    enum { WORTH_A_THREAD = 8 << 20 };
    size_t skipped = offsetof(header, stamp), middle = n_bytes / 2;
    checksum_part first = {bytes + skipped, middle - skipped, 0},
                  second = {bytes + middle, n_bytes - middle, 0};
    pthread_t thread;
    bool is_shared =
        middle >= WORTH_A_THREAD && pthread_create(&thread, NULL, sum_part, &second) == 0;
    sum_part(&first);
    if (is_shared)
        pthread_join(thread, NULL);
    else
        sum_part(&second);
    return XXH3_64bits((uint64_t[]){first.sum, second.sum}, 2 * sizeof(uint64_t));
}

void vc_image_seal(void *bytes, size_t n_bytes) {
    if (n_bytes < sizeof(header))
        return;
    uint64_t sum = checksum(bytes, n_bytes);
    memcpy((char *)bytes + offsetof(header, checksum), &sum, sizeof sum);
}

vc_status vc_image_write(const vc_section sections[VC_MAX_SECTIONS], uint64_t stamp, vc_buffer *out,
                         vc_error *err) {
    static const char padding[ALIGNMENT] = {0};
    header head = {.magic = MAGIC, .stamp = stamp};
    size_t size = sizeof head;
    for (size_t i = 0; i < VC_MAX_SECTIONS; i++) {
        head.sections[i].offset = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
        head.sections[i].n_bytes = sections[i].n_bytes;
        size = head.sections[i].offset + sections[i].n_bytes;
    }
    size_t start = out->n_bytes;
    if (!vc_buffer_reserve(out, size))
        return vc_fail_memory(err);
    vc_prefer_large_pages(out->bytes + start, size);
    vc_buffer_append(out, &head, sizeof head);
    for (size_t i = 0; i < VC_MAX_SECTIONS; i++) {
        vc_buffer_append(out, padding, start + head.sections[i].offset - out->n_bytes);
        vc_buffer_append(out, sections[i].bytes, sections[i].n_bytes);
    }
    vc_image_seal(out->bytes + start, size);
    return VC_OK;
}

/* ---- Checking. A message follows the image's name. ---- */

static vc_status check_header(const header *head, size_t n_bytes, uint64_t stamp, vc_error *err) {
    if (n_bytes < sizeof *head)
        return vc_fail(err, VC_ERR_FORMAT, "is damaged: it is cut short");
    if (memcmp(head->magic, MAGIC, sizeof head->magic) != 0)
        return vc_fail(err, VC_ERR_FORMAT, "is not a lexicon image");
    if ((head->stamp ^ stamp) & VC_STAMP_MAKER)
        return vc_fail(err, VC_ERR_FORMAT, "is stale: another release of Viccheda made it");
    if (head->stamp != stamp)
        return vc_fail(err, VC_ERR_FORMAT, "is stale: it was made from another state of the store");
    return VC_OK;
}

static vc_status find_sections(vc_image *image, uint64_t stamp, vc_error *err) {
    const header *head = image->bytes;
    VC_TRY(check_header(head, image->n_bytes, stamp, err));
    if (head->checksum != checksum(image->bytes, image->n_bytes))
        return vc_fail(err, VC_ERR_FORMAT, "is damaged: its checksum is wrong");
    for (size_t i = 0; i < VC_MAX_SECTIONS; i++) {
        uint64_t offset = head->sections[i].offset, n_bytes = head->sections[i].n_bytes;
        if (offset % ALIGNMENT || offset > image->n_bytes || n_bytes > image->n_bytes - offset)
            return vc_fail(err, VC_ERR_FORMAT, "is damaged: section %zu is outside it", i);
        image->sections[i] = (vc_section){(const char *)image->bytes + offset, n_bytes};
    }
    return VC_OK;
}

static vc_status finish(vc_image *image, const char *name, vc_status status, vc_error *err) {
    if (status == VC_ERR_FORMAT)
        vc_error_prefix(err, "%s ", name);
    if (status != VC_OK)
        vc_image_release(image);
    return status;
}

/* ---- Loading ---- */

/* False if the file ends too soon, and errno is then 0. */
static bool read_at(int file, void *out, size_t n_bytes, uint64_t offset) {
    for (size_t done = 0; done < n_bytes;) {
        errno = 0;
        ssize_t n_read = pread(file, (char *)out + done, n_bytes - done, (off_t)(offset + done));
        if (n_read <= 0 && errno != EINTR)
            return false;
        done += n_read > 0 ? (size_t)n_read : 0;
    }
    return true;
}

void vc_image_read_section(const char *path, size_t index, vc_buffer *out) {
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return;
    struct stat facts;
    header head;
    if (fstat(file, &facts) == 0 && read_at(file, &head, sizeof head, 0)) {
        uint64_t offset = head.sections[index].offset, n_bytes = head.sections[index].n_bytes;
        if (offset <= (uint64_t)facts.st_size && n_bytes <= (uint64_t)facts.st_size - offset &&
            vc_buffer_reserve(out, n_bytes) && read_at(file, out->bytes, n_bytes, offset))
            out->n_bytes = n_bytes;
    }
    close(file);
}

static vc_status read_failure(const char *path, vc_error *err) {
    return errno ? vc_fail_system(err, "read", path)
                 : vc_fail(err, VC_ERR_FORMAT, "is damaged: it is cut short");
}

/* The header is checked first, so that a stale image is not read whole. */
static vc_status load(int file, const char *path, uint64_t stamp, vc_image_access access,
                      vc_image *out, vc_error *err) {
    header head;
    if (fstat(file, &out->stamp) != 0 || !read_at(file, &head, sizeof head, 0))
        return read_failure(path, err);
    size_t n_bytes = (size_t)out->stamp.st_size;
    VC_TRY(check_header(&head, n_bytes, stamp, err));
    void *bytes = access == VC_IMAGE_MAP ? mmap(NULL, n_bytes, PROT_READ, MAP_SHARED, file, 0)
                                         : mmap(NULL, n_bytes, PROT_READ | PROT_WRITE,
                                                MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (bytes == MAP_FAILED)
        return errno == ENOMEM ? vc_fail_memory(err) : vc_fail_system(err, "map", path);
    out->bytes = bytes;
    out->n_bytes = n_bytes;
    vc_prefer_large_pages(bytes, n_bytes);
    if (access == VC_IMAGE_READ && !read_at(file, bytes, n_bytes, 0))
        return read_failure(path, err);
    return find_sections(out, stamp, err);
}

vc_status vc_image_open(const char *path, uint64_t stamp, vc_image_access access, vc_image *out,
                        vc_error *err) {
    *out = (vc_image){0};
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0 && (errno == ENOENT || errno == ENOTDIR))
        return vc_fail(err, VC_ERR_NOT_FOUND, "%s does not exist", path);
    if (file < 0)
        return vc_fail_system(err, "open", path);
    vc_status status = load(file, path, stamp, access, out, err);
    out->is_mapped = access == VC_IMAGE_MAP;
    out->file = file;
    if (!out->is_mapped)
        close(file);
    return finish(out, path, status, err);
}

vc_status vc_image_adopt(vc_buffer *bytes, uint64_t stamp, vc_image *out, vc_error *err) {
    *out = (vc_image){.bytes = bytes->bytes, .n_bytes = bytes->n_bytes, .adopted = *bytes};
    *bytes = (vc_buffer){0};
    return finish(out, "the image", find_sections(out, stamp, err), err);
}

bool vc_image_is_intact(const vc_image *image) {
    struct stat now;
    return !image->is_mapped ||
           (fstat(image->file, &now) == 0 && vc_same_contents(&now, &image->stamp));
}

void vc_image_release(vc_image *image) {
    if (image->adopted.bytes)
        vc_buffer_release(&image->adopted);
    else if (image->bytes)
        munmap(image->bytes, image->n_bytes);
    if (image->is_mapped)
        close(image->file);
    *image = (vc_image){0};
}
