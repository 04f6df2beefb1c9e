/* agenda.h - the pending tasks of a run, and the strategies that order them.
 *
 * A strategy is only a choice of ends on one double-ended queue (Huet, "Automates, machines,
 * moteurs réactifs", section 4):
 *
 *   depth-first, sequential   a stack.
 *   breadth-first             new cells wait at the back; a cell's own work goes to the front.
 *   Cantor                    a queue. The jth step after the ith has its turn in round i + j.
 *   fair                      rounds that sweep in alternate directions, each taking what the
 *                             last one left, newest first.
 *
 * Invariant: under the last two, a task is taken after finitely many others. */
#ifndef VCE_AGENDA_H
#define VCE_AGENDA_H

#include <stdlib.h>

#include "stream.h"

typedef enum vce_task_kind {
    VCE_REACT,  /* Arrive at a cell, which may be a solution. */
    VCE_CHOOSE, /* Try its arcs, from `arc` on. */
    VCE_RELATE  /* Take the next step from the stream of `arc`. */
} vce_task_kind;

typedef struct vce_task {
    struct vce_node *node;
    vce_stream *stream;
    uint32_t arc;
    vce_task_kind kind;
} vce_task;

typedef struct vce_agenda {
    vce_task *ring;
    size_t capacity; /* 0, or a power of two. */
    size_t front, n_tasks;
    vce_strategy strategy;
    bool takes_from_back, adds_at_front;
    size_t n_left_in_round; /* Fair only. */
} vce_agenda;

/* The agenda must be empty. */
static inline void vce_agenda_begin(vce_agenda *agenda, vce_strategy strategy) {
    agenda->strategy = strategy;
    agenda->takes_from_back = strategy == VCE_DEPTH_FIRST || strategy == VCE_SEQUENTIAL;
    agenda->adds_at_front = false;
    agenda->n_left_in_round = 0;
}

static inline vce_task *vce_agenda_at(const vce_agenda *agenda, size_t position) {
    return &agenda->ring[(agenda->front + position) & (agenda->capacity - 1)];
}

static inline bool vce_agenda_reserve(vce_agenda *agenda, size_t n_more) {
    if (agenda->capacity - agenda->n_tasks >= n_more)
        return true;
    size_t capacity = 64;
    while (capacity < agenda->n_tasks + n_more)
        capacity *= 2;
    vce_task *ring = calloc(capacity, sizeof *ring);
    if (!ring)
        return false;
    for (size_t i = 0; i < agenda->n_tasks; i++)
        ring[i] = *vce_agenda_at(agenda, i);
    free(agenda->ring);
    agenda->ring = ring;
    agenda->capacity = capacity;
    agenda->front = 0;
    return true;
}

/* Room must have been reserved. */
static inline void vce_agenda_add(vce_agenda *agenda, vce_task task) {
    if (agenda->adds_at_front ||
        (agenda->strategy == VCE_BREADTH_FIRST && task.kind != VCE_REACT)) {
        agenda->front--;
        *vce_agenda_at(agenda, 0) = task;
    } else {
        *vce_agenda_at(agenda, agenda->n_tasks) = task;
    }
    agenda->n_tasks++;
}

static inline vce_task vce_agenda_take_back(vce_agenda *agenda) {
    return *vce_agenda_at(agenda, --agenda->n_tasks);
}

/* The agenda must not be empty. */
static inline vce_task vce_agenda_take(vce_agenda *agenda) {
    if (agenda->strategy == VCE_FAIR) {
        if (agenda->n_left_in_round == 0) {
            agenda->n_left_in_round = agenda->n_tasks;
            agenda->adds_at_front = agenda->takes_from_back = !agenda->takes_from_back;
        }
        agenda->n_left_in_round--;
    }
    if (agenda->takes_from_back)
        return vce_agenda_take_back(agenda);
    vce_task task = *vce_agenda_at(agenda, 0);
    agenda->front++;
    agenda->n_tasks--;
    return task;
}

#endif
