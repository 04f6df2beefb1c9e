/* pool.c - see pool.h. One mutex guards every queue: it is held only to move a pointer. */
#include "server/pool.h"
#include "server/budget.h"
#include "server/problem.h"

#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    N_WRITERS = 4,            /* so many lexicons can change at once */
    MOST_KEPT_BYTES = 1 << 20 /* by a worker between requests */
};

/* Slow lanes yield the processor to the fast one, and queue less, as each item waits longer. */
static const struct {
    const char *name;
    int niceness;
    size_t queue_divisor;
} kinds[HTTP_N_LANES] = {
    [HTTP_LANE_SHORT] = {"short", 0, 1},
    [HTTP_LANE_MEDIUM] = {"medium", 3, 2},
    [HTTP_LANE_LONG] = {"long", 6, 16},
    [HTTP_LANE_WRITE] = {"write", 1, 4},
};

typedef struct {
    http_request *first, *last;
    size_t length;
} queue;

typedef struct {
    http_pool *pool;
    http_lane id;
    queue waiting, working;
    size_t n_workers, max_waiting;
    pthread_cond_t wake;
} lane;

struct http_pool {
    pthread_mutex_t mutex;
    lane lanes[HTTP_N_LANES];
    queue done;
    int descriptor;
    bool stopping;
    size_t n_threads;
    pthread_t threads[];
};

static void push(queue *list, http_request *request) {
    request->next = NULL;
    *(list->first ? &list->last->next : &list->first) = request;
    list->last = request;
    list->length++;
}

static void take_out(queue *list, http_request *request) {
    http_request *before = NULL;
    for (http_request *each = list->first; each != request; each = each->next)
        before = each;
    *(before ? &before->next : &list->first) = request->next;
    if (list->last == request)
        list->last = before;
    list->length--;
}

/* These need the mutex. */

static bool is_being_changed(const lane *writers, const char *lexicon) {
    for (const http_request *each = writers->working.first; each; each = each->next)
        if (strcmp(each->captures[0], lexicon) == 0)
            return true;
    return false;
}

/* The request that has waited longest. A change to a lexicon stays in the queue while another is
 * made to the same one, or they could take up every writer just to wait for its lock. */
static http_request *next_to_run(const lane *own) {
    http_request *request = own->waiting.first;
    while (request && own->id == HTTP_LANE_WRITE && is_being_changed(own, request->captures[0]))
        request = request->next;
    return request;
}

static void hand_back(http_pool *pool, http_request *request) {
    push(&pool->done, request);
    if (pool->done.length == 1)
        eventfd_write(pool->descriptor, 1);
}

static bool enqueue(http_pool *pool, http_request *request) {
    lane *chosen = &pool->lanes[request->lane];
    if (chosen->waiting.length + chosen->working.length >= chosen->max_waiting + chosen->n_workers)
        return http_refuse(
            request, 503, NULL,
            "the queue of %s requests is at its limit of %zu (--max-queue); try again",
            kinds[request->lane].name, chosen->max_waiting);
    push(&chosen->waiting, request);
    pthread_cond_signal(&chosen->wake);
    return true;
}

typedef struct {
    vc_worker *worker;
    size_t n_bytes; /* that it has come to hold */
} kept_worker;

static void serve(http_request *request, kept_worker *kept) {
    if (!kept->worker)
        *kept = (kept_worker){vc_worker_new(), 0};
    if (http_request_wanted(request))
        kept->n_bytes += http_budget_run(request, kept->worker);
    /* Give back what large work took, since it is no longer counted against --max-memory. */
    if (kept->n_bytes > MOST_KEPT_BYTES) {
        vc_worker_free(kept->worker);
        kept->worker = NULL;
    }
#ifdef __GLIBC__
    if (request->lane >= HTTP_LANE_LONG || kept->n_bytes > 8 * MOST_KEPT_BYTES)
        malloc_trim(0);
#endif
}

static void *work(void *argument) {
    lane *own = argument;
    http_pool *pool = own->pool;
    id_t thread = (id_t)syscall(SYS_gettid); /* on Linux, niceness is a thread's own */
    setpriority(PRIO_PROCESS, thread, getpriority(PRIO_PROCESS, thread) + kinds[own->id].niceness);
    kept_worker kept = {0};
    pthread_mutex_lock(&pool->mutex);
    while (!pool->stopping) {
        http_request *request = next_to_run(own);
        if (!request) {
            pthread_cond_wait(&own->wake, &pool->mutex);
            continue;
        }
        take_out(&own->waiting, request);
        push(&own->working, request);
        pthread_mutex_unlock(&pool->mutex);
        serve(request, &kept);
        pthread_mutex_lock(&pool->mutex);
        take_out(&own->working, request);
        bool moved = request->status == 0;
        if (!moved || !enqueue(pool, request))
            hand_back(pool, request);
    }
    pthread_mutex_unlock(&pool->mutex);
    vc_worker_free(kept.worker);
    return NULL;
}

static size_t workers_for(http_lane id, size_t n_threads) {
    if (id == HTTP_LANE_WRITE)
        return N_WRITERS;
    return id == HTTP_LANE_LONG ? (n_threads + 1) / 2 : n_threads;
}

static int start_workers(http_pool *pool) {
    for (lane *each = pool->lanes; each < pool->lanes + HTTP_N_LANES; each++) {
        for (size_t i = 0; i < each->n_workers; i++) {
            int failure = pthread_create(&pool->threads[pool->n_threads], NULL, work, each);
            if (failure)
                return failure;
            pool->n_threads++;
        }
    }
    return 0;
}

http_pool *http_pool_new(const http_settings *settings) {
    http_pool *pool = calloc(1, sizeof *pool + (HTTP_N_LANES * settings->threads + N_WRITERS) *
                                                   sizeof(pthread_t));
    if (!pool)
        return NULL;
    pthread_mutex_init(&pool->mutex, NULL);
    for (http_lane id = 0; id < HTTP_N_LANES; id++) {
        size_t divisor = kinds[id].queue_divisor;
        pool->lanes[id] = (lane){.pool = pool,
                                 .id = id,
                                 .n_workers = workers_for(id, settings->threads),
                                 .max_waiting = (settings->max_queue + divisor - 1) / divisor};
        pthread_cond_init(&pool->lanes[id].wake, NULL);
    }
    pool->descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    int failure = pool->descriptor < 0 ? errno : start_workers(pool);
    if (!failure)
        return pool;
    http_pool_free(pool);
    errno = failure;
    return NULL;
}

void http_pool_free(http_pool *pool) {
    if (!pool)
        return;
    pthread_mutex_lock(&pool->mutex);
    pool->stopping = true;
    for (http_lane id = 0; id < HTTP_N_LANES; id++)
        pthread_cond_broadcast(&pool->lanes[id].wake);
    pthread_mutex_unlock(&pool->mutex);
    for (size_t i = 0; i < pool->n_threads; i++)
        pthread_join(pool->threads[i], NULL);
    for (http_lane id = 0; id < HTTP_N_LANES; id++)
        pthread_cond_destroy(&pool->lanes[id].wake);
    pthread_mutex_destroy(&pool->mutex);
    if (pool->descriptor >= 0)
        close(pool->descriptor);
    free(pool);
}

bool http_pool_submit(http_pool *pool, http_request *request) {
    pthread_mutex_lock(&pool->mutex);
    bool queued = enqueue(pool, request);
    pthread_mutex_unlock(&pool->mutex);
    return queued;
}

int http_pool_descriptor(const http_pool *pool) {
    return pool->descriptor;
}

http_request *http_pool_take(http_pool *pool) {
    eventfd_t count = 0;
    eventfd_read(pool->descriptor, &count); /* first, so that no signal is lost */
    pthread_mutex_lock(&pool->mutex);
    http_request *first = pool->done.first;
    pool->done = (queue){0};
    pthread_mutex_unlock(&pool->mutex);
    return first;
}

void http_pool_expire(http_pool *pool) {
    pthread_mutex_lock(&pool->mutex);
    for (lane *each = pool->lanes; each < pool->lanes + HTTP_N_LANES; each++) {
        queue old = each->waiting;
        each->waiting = (queue){0};
        while (old.first) {
            http_request *request = old.first;
            take_out(&old, request);
            if (http_request_wanted(request))
                push(&each->waiting, request);
            else
                hand_back(pool, request);
        }
    }
    pthread_mutex_unlock(&pool->mutex);
}

const char *http_lane_name(http_lane id) {
    return kinds[id].name;
}

void http_pool_load(http_pool *pool, http_lane id, size_t *n_waiting, size_t *n_working) {
    pthread_mutex_lock(&pool->mutex);
    *n_waiting = pool->lanes[id].waiting.length;
    *n_working = pool->lanes[id].working.length;
    pthread_mutex_unlock(&pool->mutex);
}
