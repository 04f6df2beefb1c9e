/* conditions.h - entity tags, If-Match and If-None-Match (RFC 9110, 8.8.3 and 13).
 *
 * Invariant: the tag of an answer about one lexicon is strong and begins with that lexicon's
 * revision, so a condition on a write becomes a list of revisions. The library compares them under
 * the store's lock, which makes the test atomic with the change. All other tags are weak.
 * For the network thread alone. */
#ifndef VC_SERVER_CONDITIONS_H
#define VC_SERVER_CONDITIONS_H

#include "server/request.h"

enum { HTTP_TAG_SIZE = 64 };

/* The tag of a finished answer. */
void http_tag_write(const http_request *request, char out[HTTP_TAG_SIZE]);
/* Whether If-None-Match lists this tag, by the weak comparison. */
bool http_tag_is_known(const http_request *request, const char *tag);

/* Sets a write's `if_match` and `if_none_match`. False after refusing the request. */
bool http_conditions_read(http_request *request);
void http_conditions_release(http_request *request);

#endif
