/* answer.h - the body of a response, while it is written and until it is sent.
 *
 * Invariant: past a megabyte it is held packed with gzip, whatever the client accepts, and is
 * unpacked piece by piece for one that does not. Why: analyses can be 200 times their text, and are
 * repetitive, and an answer must be whole before its status is known. */
#ifndef VC_SERVER_ANSWER_H
#define VC_SERVER_ANSWER_H

#include "server/bytes.h"

#include <stdint.h>
#include <sys/types.h>

typedef struct z_stream_s http_zlib_stream;

typedef struct { /* all zeros is empty */
    http_bytes held;
    size_t n_bytes; /* unpacked */
    bool packed;
    http_zlib_stream *packer, *unpacker;
} http_answer;

/* Both give false if memory ran out. With `pack`, a middling answer is packed as well. */
bool http_answer_append(http_answer *answer, const char *data, size_t n_bytes);
bool http_answer_finish(http_answer *answer, bool pack);
/* Packs a finished answer however small it is, unless it is empty. False if memory ran out. */
bool http_answer_pack(http_answer *answer);

/* The next piece of a finished, packed answer. Gives its size, or -1 on failure. */
ssize_t http_answer_unpack(http_answer *answer, char *out, size_t capacity);

/* The CRC-32 of a finished answer, the same whether or not it is packed. */
uint32_t http_answer_checksum(const http_answer *answer);

void http_answer_release(http_answer *answer);

#endif
