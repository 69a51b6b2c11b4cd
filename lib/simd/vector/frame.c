/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decodes one frame. Each vector holds LANES neighbouring positions. */
#include "simd/vector/frame_small.h"

typedef vec score;
#define score_sum(terms, count) spread_sum(terms, count, LANE_STAGES)
#define score_max spread_max
#define score_greater spread_greater
#define sign_of_sum(terms, count) spread_sign_of_sum(terms, count, LANE_STAGES)
#define decode_parity(frozen, node, count) check_parity(frozen, node, count, LANE_STAGES)
#define decode_vector(step, alpha, limit) decode_small(step, alpha, limit, LANE_STAGES)
#define best_score_in_vector(link, alpha, limit) best_small_score(link, alpha, limit, LANE_STAGES)

#include "simd/vector/walk.h"

/* For a code shorter than one vector of bytes. */
static void decode_short_frame(const srfsc_tree *tree, vec limit, uint8_t *word)
{
    const size_t length = (size_t)1 << tree->stages;
    llr *channel = tree->root;
    vec *root = tree->root;
    if (tree->stages >= LANE_STAGES) {
        decode(tree->steps, root, tree->scratch, limit, tree->stages - LANE_STAGES);
    } else {
        for (size_t i = length; i < LANES; i++)
            channel[i] = channel[i - length];
        root[0] = decode_small(tree->steps, v_load(channel), limit, tree->stages);
    }
    uint8_t bits[VECTOR_BYTES];
    for (size_t i = 0; i < length; i++)
        bits[i] = (uint8_t)(bits_gather(root[i / LANES]) >> i % LANES);
    srfsc_scalar_kernels.pack(bits, length, word);
}

void LLR_NAME(srfsc_decode_frame)(const srfsc_tree *tree, uint8_t *word)
{
    const size_t length = (size_t)1 << tree->stages;
    const vec limit = llr_splat(tree->limit);
    vec *root = tree->root;
    if (length < VECTOR_BYTES) {
        decode_short_frame(tree, limit, word);
        return;
    }
    decode(tree->steps, root, tree->scratch, limit, tree->stages - LANE_STAGES);
    UNROLL(4)
    for (size_t i = 0; i < length / VECTOR_BYTES; i++)
        v_store_signs(word + i * (VECTOR_BYTES / 8), bits_as_bytes(root + i * sizeof(llr)));
}
