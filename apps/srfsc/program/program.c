/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/groups.h"
#include "program/program_files.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The P that the Verilog core can be built with. */
enum {
    FEWEST_CORE_ELEMENTS = 4,
    MOST_CORE_ELEMENTS = 1024
};

static size_t processing_elements = 64, vector_frames = 16;
static double clock_mhz = 100;
static const char *quantization, *readmemh_folder, *tree_path, *timeline_path;
static int nodes;
static bool json;

static const cli_option options[] = {
    {"-P", "COUNT",
     "Processing elements of the hardware, a power of two. Default: 64. 0 gives the software's "
     "program.",
     .count = &processing_elements, .most = SRFSC_MAX_LENGTH},
    {"--nodes", "sr|all|fast-ssc",
     "The nodes to use, as in decode. Default: sr. Only software decodes all.", .choice = &nodes},
    {"--quant", "FORMAT", "The hardware's widths, as in decode. Default: 6,4,0.",
     .text = &quantization},
    {"--clock", "MHZ", "The clock for the throughput. Default: 100.", .real = &clock_mhz,
     .least = 1e-6, .most = 1e6},
    {"--json", NULL,
     "Print a JSON object, with the keys instructions, cycles and cycles_per_frame.",
     .flag = &json},
    {"--readmemh", "FOLDER",
     "Write the core's program and test vectors there: program.hex, llrs.hex and codewords.hex.",
     .text = &readmemh_folder},
    {"--vectors", "FRAMES", "Frames of test vectors. Default: 16.", .count = &vector_frames,
     .least = 1, .most = 100000},
    {"--tree", "FILE", "Draw the pruned tree as SVG. With -, a drawing replaces the listing.",
     .text = &tree_path},
    {"--timeline", "FILE", "Draw what the hardware does in each cycle as SVG.",
     .text = &timeline_path},
    {0},
};

static uint32_t instruction_word(const cli_design *design, size_t index)
{
    size_t count = 0;
    const uint32_t *words = srfsc_hardware_image(design->hardware, &count);
    return words[count - srfsc_program_node_count(design->program) + index];
}

/* Of the N coded bits that the core takes, as the paper counts them. */
static double mbps(const cli_design *design, uint32_t cycles)
{
    return (double)srfsc_code_length(design->code) * clock_mhz / cycles;
}

static void print_json_figures(const cli_design *design)
{
    const srfsc_hardware_figures *is = srfsc_hardware_summary(design->hardware);
    printf(",\n  \"cycles\": %u,\n  \"cycles_per_frame\": %u,\n  \"processing_cycles\": %u,\n"
           "  \"sr_cycles\": %u,\n  \"clock_mhz\": %g,\n  \"coded_mbps\": %g,\n"
           "  \"coded_mbps_two_frames\": %g,\n  \"instruction_bits\": %u,\n"
           "  \"memory_bits\": {\"channel\": %zu, \"internal\": %zu, \"instructions\": %zu}",
           is->cycles, is->cycles_per_frame, is->processing_cycles, is->sr_cycles, clock_mhz,
           mbps(design, is->cycles), mbps(design, is->cycles_per_frame), is->instruction_bits,
           is->channel_memory_bits, is->internal_memory_bits, is->instruction_memory_bits);
}

static void print_json(const cli_design *design)
{
    printf("{\n  \"instructions\": [");
    for (size_t i = 0; i < srfsc_program_node_count(design->program); i++) {
        const srfsc_node *node = srfsc_program_node(design->program, i);
        printf("%s\n    {\"offset\": %u, \"stage\": %u, \"source\": \"%s\", \"source_stage\": %u, "
               "\"source_frozen\": %u, \"repetitions\": %u, \"sequence_bits\": %u",
               i > 0 ? "," : "", node->offset, node->stage, srfsc_source_name(node->source),
               node->source_stage, node->source_frozen, node->repetitions, node->sequence_bits);
        if (design->hardware != NULL)
            printf(", \"word\": %u", instruction_word(design, i));
        putchar('}');
    }
    printf("\n  ]");
    if (design->hardware != NULL)
        print_json_figures(design);
    printf("\n}\n");
}

static void print_figures(const cli_design *design)
{
    const srfsc_hardware_figures *is = srfsc_hardware_summary(design->hardware);
    printf("%u cycles: %u in the processing elements, %u in the SR module, %u of pipeline\n",
           is->cycles, is->processing_cycles, is->sr_cycles,
           is->cycles - is->processing_cycles - is->sr_cycles);
    printf("%u cycles per frame with two in flight\n", is->cycles_per_frame);
    printf("%.1f Mb/s of coded bits at %g MHz without loading, %.1f with two frames in flight\n",
           mbps(design, is->cycles), clock_mhz, mbps(design, is->cycles_per_frame));
    printf("memory bits per frame in flight: %zu channel, %zu internal, %zu for instructions "
           "(%zu used)\n",
           is->channel_memory_bits, is->internal_memory_bits, is->instruction_memory_bits,
           srfsc_program_node_count(design->program) * is->instruction_bits);
}

static void print_table(const cli_design *design)
{
    printf("   node   offset   length  source  source length  source frozen  sequences%s\n",
           design->hardware != NULL ? "  word" : "");
    for (size_t i = 0; i < srfsc_program_node_count(design->program); i++) {
        const srfsc_node *node = srfsc_program_node(design->program, i);
        printf("%7zu  %7u  %7u  %-6s  %13u  %13u  %9u", i, node->offset, 1U << node->stage,
               srfsc_source_name(node->source), 1U << node->source_stage, node->source_frozen,
               1U << node->sequence_bits);
        if (design->hardware != NULL)
            printf("  %04x", instruction_word(design, i));
        putchar('\n');
    }
    printf("%zu nodes\n", srfsc_program_node_count(design->program));
    if (design->hardware != NULL)
        print_figures(design);
}

static bool look_up(const char *path, struct stat *about)
{
    return (strcmp(path, "-") == 0 ? fstat(STDOUT_FILENO, about) : stat(path, about)) == 0;
}

static bool is_same_output(const char *one, const char *other)
{
    struct stat a;
    struct stat b;
    if (one == NULL || other == NULL)
        return false;
    return strcmp(one, other) == 0 ||
           (look_up(one, &a) && look_up(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino);
}

static bool draws_on_standard_output(void)
{
    return is_same_output(tree_path, "-") || is_same_output(timeline_path, "-");
}

static int check_outputs(void)
{
    if (is_same_output(tree_path, timeline_path))
        return CLI_FAIL(CLI_USAGE, "--tree and --timeline name the same file");
    if (json && draws_on_standard_output())
        return CLI_FAIL(CLI_USAGE, "--json and a drawing cannot share standard output");
    return CLI_DONE;
}

static int report(const cli_design *design)
{
    int status = check_outputs();
    if (status == CLI_DONE && readmemh_folder != NULL)
        status = cli_save_readmemh(readmemh_folder, design, vector_frames);
    if (status == CLI_DONE && tree_path != NULL)
        status = cli_save(tree_path, cli_draw_tree, design);
    if (status == CLI_DONE)
        status = check_outputs(); /* two names of a new file show only once it exists */
    if (status == CLI_DONE && timeline_path != NULL)
        status = cli_save(timeline_path, cli_draw_timeline, design);
    if (status == CLI_DONE && !draws_on_standard_output())
        (json ? print_json : print_table)(design);
    return status;
}

static int report_software(const srfsc_code *code)
{
    if (readmemh_folder != NULL || timeline_path != NULL || quantization != NULL)
        return CLI_FAIL(CLI_USAGE, "--readmemh, --timeline and --quant are for the hardware, which "
                                   "runs neither -P 0 nor --nodes all");
    const srfsc_program_options wanted = {sizeof wanted, (unsigned)processing_elements,
                                          (srfsc_node_set)nodes};
    srfsc_program *program = NULL;
    srfsc_error error;
    int status = cli_check(srfsc_program_create(code, &wanted, &program, &error), &error);
    if (status == CLI_DONE)
        status = report(&(cli_design){code, program, NULL});
    srfsc_program_destroy(program);
    return status;
}

static int report_hardware(const srfsc_code *code)
{
    if (readmemh_folder != NULL &&
        (processing_elements < FEWEST_CORE_ELEMENTS || processing_elements > MOST_CORE_ELEMENTS))
        return CLI_FAIL(CLI_USAGE,
                        "--readmemh is for the core, which takes P from %d to %d, not %zu",
                        FEWEST_CORE_ELEMENTS, MOST_CORE_ELEMENTS, processing_elements);
    const srfsc_hardware_options wanted = {.struct_size = sizeof wanted,
                                           .processing_elements = (unsigned)processing_elements,
                                           .quantization = quantization,
                                           .nodes = (srfsc_node_set)nodes};
    srfsc_hardware *hardware = NULL;
    srfsc_error error;
    int status = cli_check(srfsc_hardware_create(code, &wanted, &hardware, &error), &error);
    if (status == CLI_DONE)
        status = report(&(cli_design){code, srfsc_hardware_program(hardware), hardware});
    srfsc_hardware_destroy(hardware);
    return status;
}

static int run(void)
{
    srfsc_code *code = NULL;
    int status = cli_create_code(&code);
    if (status == CLI_DONE)
        status = processing_elements == 0 || nodes == SRFSC_NODES_ALL ? report_software(code)
                                                                      : report_hardware(code);
    srfsc_code_destroy(code);
    return status;
}

static const cli_group group = {"Options", .options = options};

const cli_command program_command = {
    .name = "program",
    .synopsis = "CODE [-P 64] [--json] [OPTION...]",
    .summary = "List a code's nodes, and its cycles on the hardware.",
    .description = "Cuts the code's decoding tree into sequence repetition (SR) nodes and lists "
                   "them in decoding order, with their instruction words. The cycle model then "
                   "gives one frame's latency without loading, and the sustained period with two "
                   "frames in flight.",
    .groups = {&cli_code_group, &group},
    .example = "srfsc program -N 1024 -K 512 -P 64 --timeline timeline.svg\n",
    .run = run,
};
