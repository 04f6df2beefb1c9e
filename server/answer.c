/* answer.c - see answer.h. Sizes fit zlib's 32 bits, as --max-answer is at most 2 GiB. */
#include "server/answer.h"

#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

enum {
    WORTH_PACKING = 4096,
    MUST_PACK = 1 << 20,
    PIECE = 16384,
    GZIP_WINDOW = MAX_WBITS + 16,
    MEMORY_LEVEL = 8,
    GZIP_TRAILER = 8 /* the CRC-32 and the size, little-endian (RFC 1952) */
};

static bool deflate_onto(http_answer *answer, const char *data, size_t n_bytes, int flush) {
    z_stream *stream = answer->packer;
    stream->next_in = (const Bytef *)data;
    stream->avail_in = (uInt)n_bytes;
    do {
        if (!http_bytes_reserve(&answer->held, PIECE))
            return false;
        stream->next_out = (Bytef *)answer->held.data + answer->held.n_bytes;
        stream->avail_out = PIECE;
        if (deflate(stream, flush) == Z_STREAM_ERROR)
            return false;
        answer->held.n_bytes += PIECE - stream->avail_out;
    } while (stream->avail_out == 0);
    return true;
}

static bool start_packing(http_answer *answer) {
    answer->packer = calloc(1, sizeof *answer->packer);
    if (!answer->packer || deflateInit2(answer->packer, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW,
                                        MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        return false;
    http_bytes plain = answer->held;
    answer->held = (http_bytes){0};
    answer->packed = true;
    bool done = deflate_onto(answer, plain.data, plain.n_bytes, Z_NO_FLUSH);
    http_bytes_release(&plain);
    return done;
}

static void free_packer(http_answer *answer) {
    if (answer->packer)
        deflateEnd(answer->packer);
    free(answer->packer);
    answer->packer = NULL;
}

bool http_answer_append(http_answer *answer, const char *data, size_t n_bytes) {
    answer->n_bytes += n_bytes;
    if (!answer->packed && answer->n_bytes > MUST_PACK && !start_packing(answer))
        return false;
    return answer->packed ? deflate_onto(answer, data, n_bytes, Z_NO_FLUSH)
                          : http_bytes_append(&answer->held, data, n_bytes);
}

bool http_answer_finish(http_answer *answer, bool pack) {
    if (pack && !answer->packed && answer->n_bytes >= WORTH_PACKING && !start_packing(answer))
        return false;
    bool done = !answer->packed || deflate_onto(answer, NULL, 0, Z_FINISH);
    free_packer(answer);
    return done;
}

bool http_answer_pack(http_answer *answer) {
    return answer->packed || answer->n_bytes == 0 ||
           (start_packing(answer) && http_answer_finish(answer, true));
}

ssize_t http_answer_unpack(http_answer *answer, char *out, size_t capacity) {
    if (!answer->unpacker) {
        answer->unpacker = calloc(1, sizeof *answer->unpacker);
        if (!answer->unpacker || inflateInit2(answer->unpacker, GZIP_WINDOW) != Z_OK)
            return -1;
        answer->unpacker->next_in = (const Bytef *)answer->held.data;
        answer->unpacker->avail_in = (uInt)answer->held.n_bytes;
    }
    z_stream *stream = answer->unpacker;
    stream->next_out = (Bytef *)out;
    stream->avail_out = (uInt)capacity;
    int result = inflate(stream, Z_NO_FLUSH);
    size_t n_bytes = capacity - stream->avail_out;
    return n_bytes > 0 && (result == Z_OK || result == Z_STREAM_END) ? (ssize_t)n_bytes : -1;
}

uint32_t http_answer_checksum(const http_answer *answer) {
    const Bytef *held = (const Bytef *)http_bytes_text(&answer->held);
    uLong sum = 0;
    if (answer->packed) {
        const Bytef *trailer = held + answer->held.n_bytes - GZIP_TRAILER;
        for (int i = 3; i >= 0; i--)
            sum = sum << 8 | trailer[i];
    } else {
        sum = crc32_z(0, held, answer->n_bytes);
    }
    return (uint32_t)sum;
}

void http_answer_release(http_answer *answer) {
    free_packer(answer);
    if (answer->unpacker)
        inflateEnd(answer->unpacker);
    free(answer->unpacker);
    http_bytes_release(&answer->held);
    *answer = (http_answer){0};
}
