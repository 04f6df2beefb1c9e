/* layers.h - the layers that the tests run on: small ones of their own, and the built-in one. */
#ifndef VC_TESTS_SEGMENTER_LAYERS_H
#define VC_TESTS_SEGMENTER_LAYERS_H

#include "lexicon/store.h"
#include "morph/grammar.h"
#include "segmenter/layer/layer.h"
#include "tests/segmenter/forwards.h"

#include <criterion/criterion.h>

enum { FREE_PHASES = VC_PHASE_NOUN | VC_PHASE_MEMBER | VC_PHASE_INDECLINABLE | VC_PHASE_VERB };

#define OK(call)                                                                                   \
    do {                                                                                           \
        vc_error err;                                                                              \
        cr_assert_eq(call, VC_OK, "%s", err.message);                                              \
    } while (0)

/* An empty store that extends another, and so takes in no built-in entries. It leaves no file. */
vc_store *small_store(void);
/* A layer of just these forms, in any free phase. */
vc_layer *layer_of(word_list forms, uint64_t *random);
vc_layer *builtin_layer(void);

/* Forms, in any of the given phases, of the commonest built-in entries and of one in
 * `one_entry_in` of the rest. They live in `set`, and the list in its arena. */
word_list builtin_forms(size_t one_entry_in, unsigned phases, vc_intern *set);

#endif
