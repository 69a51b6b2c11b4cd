/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A subtree missing from shapes.h costs only speed, so no other test would notice. */
#include "simd/shapes.h"
#include "simd/tree.h"
#include "support/support.h"

#include <stdlib.h>

static bool is_used[SRFSC_SHAPE_COUNT];

/* Returns whether it holds a REP link above a Rate-0 link, which is too rare to have shapes. */
static bool check_subtree(const srfsc_step *step, unsigned stage, size_t bits)
{
    const bool looks_further = step->kind == SRFSC_STEP_LEFT_REP && !step->ends_chain;
    bool is_rare = looks_further && step[1].kind == SRFSC_STEP_LEFT_RATE_0;
    const unsigned links = looks_further && step->shape != SRFSC_NO_SHAPE ? 2 : 1;
    if (step->kind <= SRFSC_STEP_LEFT_REP)
        is_rare |= check_subtree(step + links, stage - links, bits);
    if (step->kind == SRFSC_STEP_SPLIT)
        is_rare |= check_subtree(step + step->to_right, stage - 1, bits);
    CHECK((step->shape != SRFSC_NO_SHAPE) == (stage <= SRFSC_LARGEST_SHAPE_STAGE && !is_rare),
          "K = %zu, stage %u", bits, stage);
    is_used[step->shape] = true;
    return is_rare;
}

int main(void)
{
    for (size_t bits = 1; bits <= 1024; bits++) {
        srfsc_code *code = make_code((srfsc_code_options){.length = 1024, .payload_bits = bits});
        for (unsigned elements = 0; elements <= 64; elements += 64) {
            srfsc_program *program = NULL;
            const srfsc_program_options options = {sizeof options, elements, SRFSC_NODES_SR};
            CHECK_OK(srfsc_program_create(code, &options, &program, &last_error));
            srfsc_step *steps = srfsc_steps_create(program, SRFSC_SELECT_MAGNITUDE);
            check_subtree(steps, 10, bits);
            free(steps);
            srfsc_program_destroy(program);
        }
        srfsc_code_destroy(code);
    }
    for (size_t shape = 0; shape < SRFSC_SHAPE_COUNT; shape++)
        CHECK(is_used[shape], "shape %zu is never used", shape);
    return 0;
}
