/* pipeline.h - runs the stages over a tape, for reading and for training alike.
 *
 *     tape → machine → lattice → candidates → scores → paths → sentence
 *
 * Each stage has a folder and a type of its own, owns the memory of what it makes, and only reads
 * the stage before it. */
#ifndef VC_SEGMENTER_PIPELINE_H
#define VC_SEGMENTER_PIPELINE_H

#include "segmenter/candidates/formations.h"
#include "segmenter/paths/reranking.h"
#include "segmenter/paths/tagging.h"

/* What the stages share and never change. */
typedef struct {
    vc_machine machine;
    vc_formations formations;
    vc_scorers scorers;
    vc_path_reader reader;
    vc_calibration calibration;
} vc_pipeline;

/* What the stages make of one tape. `vc_stages stages = {0}` is empty. It keeps its memory from one
 * tape to the next, and must not move. */
typedef struct {
    vc_lattice lattice;
    vc_candidates candidates;
    vc_scores scores;
    vc_reranking paths;
    vc_tagging tagging;
} vc_stages;

typedef enum { VC_STAGE_LATTICE, VC_STAGE_CANDIDATES, VC_STAGE_PATHS } vc_stage;

/* How far to go, and what each stage is asked for. */
typedef struct {
    vc_stage last;
    const vc_recall *recall; /* or NULL */
    vc_extent extent;
    vc_lattice_hook hook;
    float beam;
    vc_constraints constraints;
    vc_sums sums;
    size_t n_paths; /* the most that will be taken */
} vc_plan;

/* Makes the machine over some layers, of which the first extends no other. `linear` has the trained
 * weights, or those being trained. `model` gives the network, and is NULL in training. All are
 * borrowed, and the pipeline must not move. Release it even on failure. */
vc_status vc_pipeline_init(vc_pipeline *pipeline, const vc_layer *const *layers, size_t n_layers,
                           const vc_sandhi *sandhi, vc_scorer linear, const vc_model *model,
                           vc_error *err);
void vc_pipeline_release(vc_pipeline *pipeline);

/* These are false if memory ran out. The tape has at least one letter. */
bool vc_pipeline_run(const vc_pipeline *pipeline, vc_stages *stages, vc_tape tape,
                     const vc_plan *plan);
/* After VC_STAGE_PATHS: makes `tagging` the next best path with its joints, and if asked with its
 * analyses in order. It has no words when there are no more paths. */
bool vc_pipeline_next_path(const vc_pipeline *pipeline, vc_stages *stages, bool wants_analyses);

void vc_stages_release(vc_stages *stages);

#endif
