/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Prints shape_list.h: the subtrees of up to 32 bits in the programs of every 5G code. To give
 * other codes straight-line subtrees too, add them in main() and build the target update_shapes.
 */
#include "simd/shapes.h"
#include "simd/tree.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_SHAPES = UINT8_MAX /* a step holds the number in a byte */
};

typedef struct shape {
    srfsc_shape_kind kind;
    unsigned stage;
    unsigned parts[2]; /* the frozen bits of a parity source, or else the shapes inside */
    uint32_t pattern;  /* 1 for an information bit; the last bit of u is the lowest */
    char name[16];
} shape;

static shape shapes[MOST_SHAPES + 1];
static unsigned count = 1; /* 0 is no shape */

static uint32_t pattern_of(const shape *found)
{
    const unsigned bits = 1U << found->stage;
    const uint32_t all = (uint32_t)((UINT64_C(1) << bits) - 1);
    const uint32_t first = shapes[found->parts[0]].pattern;
    switch (found->kind) {
    case SRFSC_SHAPE_IS_FREE:
    case SRFSC_SHAPE_IS_PARITY:
        return all >> found->parts[0];
    case SRFSC_SHAPE_IS_LEFT_ZEROS:
        return first;
    case SRFSC_SHAPE_IS_LEFT_REP:
        return 1U << bits / 2 | first;
    case SRFSC_SHAPE_IS_TWO_REPS:
        return 1U << bits / 2 | 1U << bits / 4 | first;
    default:
        return first << bits / 2 | shapes[found->parts[1]].pattern;
    }
}

/* After its information bits, and numbered where the programs cut one pattern in several ways. */
static void name_shape(shape *found)
{
    const int bits = 1 << found->stage;
    int used = 1;
    found->name[0] = bits < 8 ? 'b' : 'x';
    for (int shift = bits; shift > 0; used++) {
        shift -= bits < 8 ? 1 : 4;
        found->name[used] = "0123456789ABCDEF"[found->pattern >> shift & (bits < 8 ? 1 : 15)];
    }
    unsigned alike = 1;
    for (const shape *other = shapes + 1; other < found; other++)
        alike += other->stage == found->stage && other->pattern == found->pattern;
    if (alike > 1)
        snprintf(found->name + used, sizeof found->name - (size_t)used, "_%u", alike % 100);
}

static uint8_t add_shape(srfsc_shape_kind kind, unsigned stage, uint8_t first, uint8_t second)
{
    const bool is_leaf = kind == SRFSC_SHAPE_IS_FREE || kind == SRFSC_SHAPE_IS_PARITY;
    if (stage > SRFSC_LARGEST_SHAPE_STAGE || (!is_leaf && first == 0) ||
        (kind == SRFSC_SHAPE_IS_SPLIT && second == 0))
        return SRFSC_NO_SHAPE;
    for (unsigned i = 1; i < count; i++)
        if (shapes[i].kind == kind && shapes[i].stage == stage && shapes[i].parts[0] == first &&
            shapes[i].parts[1] == second)
            return (uint8_t)i;
    if (count > MOST_SHAPES) {
        fprintf(stderr, "there are more than %d shapes\n", MOST_SHAPES);
        exit(1);
    }
    shape *found = &shapes[count];
    *found = (shape){kind, stage, {first, second}, 0, ""};
    found->pattern = pattern_of(found);
    name_shape(found);
    return (uint8_t)count++;
}

/* Notes the shapes that the SIMD walk meets, which skips what lies between a shape's two REPs. */
static uint8_t visit(srfsc_step *step, unsigned stage)
{
    const bool has_two_reps = step->kind == SRFSC_STEP_LEFT_REP && !step->ends_chain &&
                              step[1].kind == SRFSC_STEP_LEFT_REP &&
                              stage <= SRFSC_LARGEST_SHAPE_STAGE;
    const unsigned links = has_two_reps ? 2 : 1;
    if (step->kind <= SRFSC_STEP_LEFT_REP)
        visit(step + links, stage - links);
    if (step->kind == SRFSC_STEP_SPLIT)
        visit(step + step->to_right, stage - 1);
    return step->shape = srfsc_shape_of(step, stage, add_shape);
}

static void add_code(size_t length, size_t payload_bits, unsigned processing_elements)
{
    const srfsc_code_options options = {sizeof options, length, payload_bits, .crc = NULL};
    const srfsc_program_options fit = {sizeof fit, processing_elements, SRFSC_NODES_SR};
    srfsc_code *code = NULL;
    srfsc_program *program = NULL;
    srfsc_error error = {SRFSC_OK, "out of memory"};
    srfsc_step *steps = NULL;
    if (srfsc_code_create(&options, &code, &error) != SRFSC_OK ||
        srfsc_program_create(code, &fit, &program, &error) != SRFSC_OK ||
        !(steps = srfsc_steps_create(program, SRFSC_SELECT_MAGNITUDE))) {
        fprintf(stderr, "%s\n", error.message);
        exit(1);
    }
    visit(steps, program->stages);
    free(steps);
    srfsc_program_destroy(program);
    srfsc_code_destroy(code);
}

static int by_pattern(const void *first, const void *second)
{
    const shape *a = &shapes[*(const uint8_t *)first];
    const shape *b = &shapes[*(const uint8_t *)second];
    if (a->stage != b->stage)
        return a->stage < b->stage ? -1 : 1;
    return a->pattern < b->pattern || (a->pattern == b->pattern && a < b) ? -1 : 1;
}

static void print_list(const char *macro, const uint8_t *order, unsigned lowest, unsigned highest)
{
    static const char *const kinds[] = {"FREE",     "PARITY",   "LEFT_ZEROS",
                                        "LEFT_REP", "TWO_REPS", "SPLIT"};
    printf("\n#define %s(X)", macro);
    for (unsigned i = 0; i + 1 < count; i++) {
        const shape *each = &shapes[order[i]];
        if (each->stage < lowest || each->stage > highest)
            continue;
        printf(" \\\n    X(%s, %s, %u, ", kinds[each->kind], each->name, each->stage);
        if (each->kind <= SRFSC_SHAPE_IS_PARITY)
            printf("%u)", each->parts[0]);
        else
            printf("%s%s%s)", shapes[each->parts[0]].name, each->parts[1] != 0 ? ", " : "",
                   shapes[each->parts[1]].name);
    }
    putchar('\n');
}

int main(void)
{
    /* The shorter 5G codes are the left parts of these. */
    for (size_t bits = 1; bits <= 1024; bits++) {
        add_code(1024, bits, 0);
        add_code(1024, bits, 64);
    }
    uint8_t order[MOST_SHAPES];
    for (unsigned i = 1; i < count; i++)
        order[i - 1] = (uint8_t)i;
    qsort(order, count - 1, 1, by_pattern);
    puts("/* SPDX-License-Identifier: GPL-3.0-or-later */\n"
         "/* Written by derive_shapes.c. shapes.h says how to read it. */\n"
         "/* clang-format off */");
    print_list("SRFSC_SHAPES_UP_TO_16", order, 0, 4);
    print_list("SRFSC_SHAPES_OF_32", order, 5, 5);
    return 0;
}
