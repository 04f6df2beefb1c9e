#include "segmenter/layer/templates.h"

#include "base/table.h"
#include <string.h>

#define INFO(name, group) {#name, #group},
const vc_template_info vc_templates[VC_N_TEMPLATES] = {VC_TEMPLATES(INFO)};

static vc_status read_weight(void *context, const vc_row *row, vc_error *err) {
    vc_weights **models = context;
    size_t id = 0;
    while (id < VC_N_TEMPLATES && strcmp(vc_templates[id].name, row->cells[0]) != 0)
        id++;
    char *values_end, *weight_end;
    uint64_t values = strtoull(row->cells[1], &values_end, 16);
    long weight = strtol(row->cells[2], &weight_end, 10);
    if (id == VC_N_TEMPLATES || *values_end || *weight_end || labs(weight) > INT8_MAX)
        return vc_fail(err, VC_ERR_FORMAT, "expected a template, hexadecimal values and a weight");
    vc_weights *weights = models[id >= VC_F_JOIN_SHARE];
    unsigned shift = vc_linear_of(weights->at, weights->n).shift;
    weights->at[vc_feature_slot(vc_feature_of((unsigned)id, values), shift)] = (int8_t)weight;
    return VC_OK;
}

vc_status vc_builtin_weights(vc_weights *ranking, vc_weights *tagging, vc_error *err) {
    enum { N_WEIGHTS = 1 << 20 }; /* so sparse that an unlisted feature seldom meets a weight */
    vc_weights *models[] = {ranking, tagging};
    for (size_t i = 0; i < VC_COUNT(models); i++) {
        if (!VC_RESIZE(*models[i], N_WEIGHTS))
            return vc_fail_memory(err);
        memset(models[i]->at, 0, N_WEIGHTS);
    }
    return vc_table_read("model/weights.tsv", read_weight, models, err);
}
