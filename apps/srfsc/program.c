/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "groups.h"

#include <stdio.h>

static size_t processing_elements = 64;
static int nodes;
static bool json;

static const cli_option options[] = {
    {"-P", "COUNT",
     "Processing elements of the hardware, a power of two. Default: 64. 0 gives the software's "
     "program.",
     .count = &processing_elements, .most = SRFSC_MAX_LENGTH},
    {"--nodes", CLI_NODE_SETS, "The nodes to use, as in decode. Default: sr.", .choice = &nodes},
    {"--json", NULL, "Print a JSON object, with the nodes under the key instructions.",
     .flag = &json},
    {0},
};

static void print_json(const srfsc_program *program)
{
    printf("{\n  \"instructions\": [");
    for (size_t i = 0; i < srfsc_program_node_count(program); i++) {
        const srfsc_node *node = srfsc_program_node(program, i);
        printf("%s\n    {\"offset\": %u, \"stage\": %u, \"source\": \"%s\", \"source_stage\": %u, "
               "\"source_frozen\": %u, \"repetitions\": %u, \"sequence_bits\": %u}",
               i > 0 ? "," : "", node->offset, node->stage, srfsc_source_name(node->source),
               node->source_stage, node->source_frozen, node->repetitions, node->sequence_bits);
    }
    printf("\n  ]\n}\n");
}

static void print_table(const srfsc_program *program)
{
    puts("   node   offset   length  source  source length  source frozen  sequences");
    for (size_t i = 0; i < srfsc_program_node_count(program); i++) {
        const srfsc_node *node = srfsc_program_node(program, i);
        printf("%7zu  %7u  %7u  %-6s  %13u  %13u  %9u\n", i, node->offset, 1U << node->stage,
               srfsc_source_name(node->source), 1U << node->source_stage, node->source_frozen,
               1U << node->sequence_bits);
    }
    printf("%zu nodes\n", srfsc_program_node_count(program));
}

static int run(void)
{
    const srfsc_program_options wanted = {.struct_size = sizeof wanted,
                                          .processing_elements = (unsigned)processing_elements,
                                          .nodes = (srfsc_node_set)nodes};
    srfsc_code *code = NULL;
    srfsc_program *program = NULL;
    srfsc_error error;
    int status = cli_create_code(&code);
    if (status == CLI_DONE)
        status = cli_check(srfsc_program_create(code, &wanted, &program, &error), &error);
    if (status == CLI_DONE)
        (json ? print_json : print_table)(program);
    srfsc_program_destroy(program);
    srfsc_code_destroy(code);
    return status;
}

static const cli_group group = {"Options", options};

const cli_command program_command = {
    .name = "program",
    .synopsis = "CODE [-P 64] [--json] [OPTION...]",
    .summary = "List the nodes that a code is decoded with.",
    .description = "Cuts the code's decoding tree into sequence repetition (SR) nodes and lists "
                   "them in decoding order.",
    .groups = {&cli_code_group, &group},
    .run = run,
};
