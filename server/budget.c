/* budget.c - see budget.h. */
#include "server/budget.h"
#include "server/problem.h"
#include "server/routes.h"

#include <malloc.h>
#include <stdlib.h>
#include <time.h>

/* The processor time, in seconds, that one request may take in a lane; 0 for no bound. A verse
 * takes a fiftieth of the first. */
static const double lane_seconds[HTTP_N_LANES] = {
    [HTTP_LANE_SHORT] = 0.004, [HTTP_LANE_MEDIUM] = 0.5};

enum { BYTES_PER_CHECK = 64 << 10 }; /* smaller allocations are too many to read the clocks for */

typedef enum { GOES_ON, OUTRAN_LANE, NOT_WANTED, NO_ROOM, TOO_LARGE } verdict;

typedef struct {
    http_request *request;
    double most_processor_time; /* by processor_time; 0 for no bound */
    verdict verdict;
} budget;

/* jansson's allocator takes no context. */
static _Thread_local budget *current;

static double processor_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* A change to a lexicon is not cut short by time: its client could not know how far it had come. */
static verdict judge_time(const budget *self) {
    const http_request *request = self->request;
    if (request->lane == HTTP_LANE_WRITE)
        return GOES_ON;
    if (request->abandoned || http_now() > request->deadline)
        return NOT_WANTED;
    return self->most_processor_time > 0 && processor_time() > self->most_processor_time
               ? OUTRAN_LANE
               : GOES_ON;
}

static verdict take_memory(http_request *request, size_t n_bytes) {
    request->n_working += n_bytes;
    if (http_request_count(request, 0))
        return GOES_ON;
    bool is_alone_too_large = request->n_held > request->service->settings.max_memory;
    request->n_working -= n_bytes;
    http_request_count(request, 0);
    return is_alone_too_large ? TOO_LARGE : NO_ROOM;
}

static bool monitor(void *context, ptrdiff_t n_bytes) {
    budget *self = context;
    http_request *request = self->request;
    if (n_bytes < 0) { /* some of it may have been taken before this request began */
        size_t n_freed = (size_t)-n_bytes;
        request->n_working -= n_freed < request->n_working ? n_freed : request->n_working;
        http_request_count(request, 0);
        return true;
    }
    if (request->status) /* it is refused already, and is saying why */
        return true;
    if (self->verdict == GOES_ON && (n_bytes == 0 || n_bytes >= BYTES_PER_CHECK))
        self->verdict = judge_time(self);
    if (self->verdict == GOES_ON && n_bytes > 0)
        self->verdict = take_memory(request, (size_t)n_bytes);
    request->stopped = self->verdict != GOES_ON;
    return !request->stopped;
}

/* ---- Parsed JSON, which can take fifty times the room of its text ---- */

static ptrdiff_t room_of(void *memory) {
    return (ptrdiff_t)(malloc_usable_size(memory) + sizeof(size_t));
}

/* It refuses nothing, since jansson's lexer does not stop at a failed allocation: it asks again for
 * each further byte. The parser is stopped by ending its input instead (json_scan.c). */
static void *allocate_json(size_t n_bytes) {
    void *memory = malloc(n_bytes);
    if (memory && current)
        monitor(current, room_of(memory));
    return memory;
}

static void free_json(void *memory) {
    if (memory && current)
        monitor(current, -room_of(memory));
    free(memory);
}

void http_budget_set_up(void) {
    json_set_alloc_funcs(allocate_json, free_json);
#ifdef __GLIBC__
    /* Left alone, glibc comes to keep freed blocks of up to 32 MiB, in each thread's own heap. */
    mallopt(M_MMAP_THRESHOLD, 512 << 10);
    mallopt(M_TRIM_THRESHOLD, 1 << 20);
#endif
}

/* ---- Running ---- */

static void carry_out(http_request *request, verdict given) {
    if (given == OUTRAN_LANE) {
        http_answer_release(&request->answer);
        request->lane++;
        request->service->n_moved++;
    } else if (given == NOT_WANTED) {
        http_request_wanted(request);
    } else if (given == NO_ROOM) {
        http_refuse_no_room(request);
    } else {
        http_refuse(
            request, 422, NULL,
            "the work would take more than the limit of %zu bytes of memory (--max-memory); %s",
            request->service->settings.max_memory,
            request->lane == HTTP_LANE_WRITE
                ? "nothing was changed; send a shorter list"
                : "send shorter lines, or ask for a smaller \"best\" or no \"lattice\"");
    }
}

size_t http_budget_run(http_request *request, vc_worker *worker) {
    double seconds = lane_seconds[request->lane];
    budget self = {request, seconds > 0 ? processor_time() + seconds : 0, GOES_ON};
    current = &self;
    vc_monitor_thread(monitor, &self);
    http_route_run(request, worker);
    vc_monitor_thread(NULL, NULL);
    current = NULL;

    size_t n_kept = request->n_working;
    request->n_working = 0;
    request->stopped = false;
    if (self.verdict != GOES_ON && !request->status)
        carry_out(request, self.verdict);
    http_request_count(request, 0);
    return n_kept;
}
