#include "segmenter/model.h"

#include "base/table.h"
#include <math.h>
#include <string.h>

#define INFO(name, group) {#name, #group},
const vc_template_info vc_templates[VC_N_TEMPLATES] = {VC_TEMPLATES(INFO)};

int8_t vc_weight_byte(float value) {
    return (int8_t)fmaxf(-INT8_MAX, fminf(INT8_MAX, roundf(value * VC_WEIGHT_UNIT)));
}

static vc_status read_weight(void *context, const vc_row *row, vc_error *err) {
    vc_weights **models = context;
    size_t template = 0;
    while (template <VC_N_TEMPLATES &&strcmp(vc_templates[template].name, row->cells[0]) != 0)
        template ++;
    char *values_end, *weight_end;
    uint64_t values = strtoull(row->cells[1], &values_end, 16);
    long weight = strtol(row->cells[2], &weight_end, 10);
    if (template == VC_N_TEMPLATES || *values_end || *weight_end || labs(weight) > INT8_MAX)
        return vc_fail(err, VC_ERR_FORMAT, "expected a template, hexadecimal values and a weight");
    vc_weights *weights = models[template >= VC_F_JOIN_SHARE];
    vc_model model = vc_model_of(weights->at, weights->n);
    weights->at[vc_model_slot(&model, vc_feature_of((vc_template) template, values))] =
        (int8_t)weight;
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
