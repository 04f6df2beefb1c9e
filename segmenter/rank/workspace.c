#include "segmenter/rank/workspace.h"

vc_workspace *vc_workspace_new(void) {
    vc_workspace *workspace = calloc(1, sizeof *workspace);
    if (workspace && vce_lattice_new(&workspace->lattice) != VCE_OK) {
        free(workspace);
        return NULL;
    }
    return workspace;
}

void vc_workspace_free(vc_workspace *workspace) {
    if (!workspace)
        return;
    vc_arena_release(&workspace->arena);
    vc_environment_release(&workspace->environment);
    vce_lattice_free(workspace->lattice);
    VC_VEC_FREE(workspace->weights);
    VC_VEC_FREE(workspace->forward);
    VC_VEC_FREE(workspace->backward);
    VC_VEC_FREE(workspace->edges);
    VC_VEC_FREE(workspace->may_guess);
    VC_VEC_FREE(workspace->junctions);
    VC_VEC_FREE(workspace->words);
    VC_VEC_FREE(workspace->texts);
    VC_VEC_FREE(workspace->stem);
    VC_VEC_FREE(workspace->context);
    VC_VEC_FREE(workspace->anchors);
    vc_trellis_release(&workspace->ranking);
    vc_paths_release(&workspace->paths);
    VC_VEC_FREE(workspace->evidence);
    VC_VEC_FREE(workspace->slots);
    vc_trellis_release(&workspace->tagging);
    free(workspace);
}
