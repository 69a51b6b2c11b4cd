/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A program must describe its frozen set exactly, within the limits that it was given. */
#include "program/program.h"
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

static srfsc_program *compile(const srfsc_code *code, unsigned elements, srfsc_node_set nodes)
{
    srfsc_program *program = NULL;
    const srfsc_program_options options = {sizeof options, elements, nodes};
    CHECK_OK(srfsc_program_create(code, &options, &program, &last_error));
    return program;
}

/* Appends the frozen mask that the node stands for, a Rate-C source apart. */
static size_t append_mask(const srfsc_node *node, uint8_t *frozen, size_t end)
{
    for (unsigned link = node->stage - node->source_stage; link-- > 0;) {
        const size_t length = (size_t)1 << (node->source_stage + link);
        memset(frozen + end, 1, length);
        end += length;
        frozen[end - 1] = !(node->repetitions >> link & 1);
    }
    if (node->source == SRFSC_SOURCE_RATE_C)
        return end;
    memset(frozen + end, 1, node->source_frozen);
    return end + ((size_t)1 << node->source_stage);
}

static void check_program(const srfsc_code *code, unsigned elements, srfsc_node_set nodes)
{
    const size_t length = srfsc_code_length(code);
    srfsc_program *program = compile(code, elements, nodes);
    uint8_t *frozen = test_allocate(length, 1);
    size_t end = 0;
    for (size_t i = 0; i < srfsc_program_node_count(program); i++) {
        const srfsc_node *node = srfsc_program_node(program, i);
        CHECK(node->offset == end && end % ((size_t)1 << node->stage) == 0, "node %zu", i);
        CHECK(elements == 0 || 1U << (node->stage + node->sequence_bits) <= 2 * elements, "2P");
        CHECK((int)node->sequence_bits == __builtin_popcount(node->repetitions), "SeqNum");
        CHECK(nodes == SRFSC_NODES_ALL || node->source != SRFSC_SOURCE_RATE_C, "Rate-C");
        CHECK(nodes != SRFSC_NODES_FAST_SSC || node->sequence_bits == 0, "sequences");
        end = append_mask(node, frozen, end);
    }
    CHECK(end == length && memcmp(frozen, srfsc_code_frozen_mask(code), length) == 0, "N = %zu",
          length);
    CHECK(srfsc_program_node(program, srfsc_program_node_count(program)) == NULL, "past the end");
    free(frozen);
    srfsc_program_destroy(program);
}

static void check_all_limits(const uint8_t *frozen, size_t length)
{
    srfsc_code *code = make_code_from_mask(frozen, (srfsc_code_options){.length = length});
    for (int nodes = SRFSC_NODES_SR; nodes <= SRFSC_NODES_FAST_SSC; nodes++) {
        check_program(code, 0, (srfsc_node_set)nodes);
        check_program(code, 1U << random_below(9), (srfsc_node_set)nodes);
    }
    srfsc_code_destroy(code);
}

static void test_any_frozen_set_compiles(void)
{
    uint8_t frozen[4096];
    for (unsigned mask = 0; mask < 0xFFFF; mask++) {
        for (size_t i = 0; i < 16; i++)
            frozen[i] = mask >> i & 1;
        check_all_limits(frozen, 16);
    }
    for (size_t trial = 0; trial < 600; trial++) {
        const size_t length = (size_t)2 << trial % 12;
        random_frozen_mask(frozen, length);
        check_all_limits(frozen, length);
    }
}

static void check_first_node(const char *pattern, srfsc_source source, uint32_t source_stage,
                             uint32_t repetitions)
{
    srfsc_code *code = make_code_from_pattern(pattern);
    srfsc_program *program = compile(code, 0, SRFSC_NODES_ALL);
    const srfsc_node *node = srfsc_program_node(program, 0);
    CHECK(1U << node->stage == strlen(pattern) && node->source == source &&
              node->source_stage == source_stage && node->repetitions == repetitions,
          "%s has a source of %s", pattern, srfsc_source_name(node->source));
    srfsc_program_destroy(program);
    srfsc_code_destroy(code);
}

/* The ranges of an independent model whose only limit is 2P = 128. */
static void check_5g_node_count(size_t bits, size_t least, size_t most)
{
    srfsc_code *code = make_code((srfsc_code_options){.length = 1024, .payload_bits = bits});
    srfsc_program *program = NULL;
    srfsc_node_limits limits;
    CHECK_OK(srfsc_node_limits_for(&(srfsc_program_options){0}, &limits, &last_error));
    limits.span_stage = 7;
    CHECK_OK(
        srfsc_program_compile(srfsc_code_frozen_mask(code), 10, &limits, &program, &last_error));
    const size_t count = srfsc_program_node_count(program);
    CHECK(count >= least && count <= most, "%zu nodes for K = %zu", count, bits);
    srfsc_program_destroy(program);
    const srfsc_program_options odd = {sizeof odd, 48, SRFSC_NODES_SR};
    CHECK_REFUSED(srfsc_program_create(code, &odd, &program, &last_error), SRFSC_ERROR_ARGUMENT,
                  "power of two");
    srfsc_code_destroy(code);
}

int main(void)
{
    test_any_frozen_set_compiles();
    check_first_node("00010000", SRFSC_SOURCE_RATE_0, 2, 1);
    check_first_node("0000000100001111", SRFSC_SOURCE_RATE_1, 2, 2);
    check_first_node("0000000100111111", SRFSC_SOURCE_EG_PC, 3, 1);
    check_first_node("0000000101101011", SRFSC_SOURCE_RATE_C, 3, 1);
    check_5g_node_count(256, 35, 36);
    check_5g_node_count(512, 42, 44);
    check_5g_node_count(768, 42, 42);
    return 0;
}
