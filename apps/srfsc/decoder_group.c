/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "groups.h"

static srfsc_decoder_options given = {.struct_size = sizeof given};
static size_t processing_elements;
static size_t list_size;
static bool list_always;
static double scale;
static int nodes;
static int selection;

static const cli_option options[] = {
    {"--quant", "FORMAT",
     "auto (the default): 8 bits, scaled frame by frame. float: no rounding. QI,QC,QF, as in "
     "6,4,0: the hardware's fixed point and program, for true LLRs. auto:QI,QC: those widths, "
     "scaled frame by frame.",
     .text = &given.quantization},
    {"--scale", "FACTOR", "Multiply the LLRs by this in place of the automatic scale.",
     .real = &scale, .least = 1e-37, .most = 1e38},
    {"-P", "COUNT",
     "Use the program of hardware with this many processing elements. Default: 64 where the "
     "format or the back end is the hardware's.",
     .count = &processing_elements, .least = 1, .most = SRFSC_MAX_LENGTH},
    {"--list", "SIZE",
     "List decoding with up to 32 paths. With a CRC, only for frames that fail it.",
     .count = &list_size, .least = 1, .most = SRFSC_MAX_LIST_SIZE},
    {"--list-always", NULL, "List-decode every frame, even with a CRC.", .flag = &list_always},
    {"--list-checks", "COUNT",
     "How many of the best paths try the CRC. Default: all, but 8 for NR.",
     .count = &given.list_checks, .least = 1, .most = SRFSC_MAX_LIST_SIZE},
    {"--backend", "NAME",
     "cpu (the default), reference, model, or fpga:URI as in fpga:sim or "
     "fpga:udp://HOST:PORT?timeout=2&check=100&fallback=cpu.",
     .text = &given.backend},
    {"--threads", "COUNT", "Threads that share the frames. Default: 1.", .count = &given.threads,
     .least = 1, .most = SRFSC_MAX_THREADS},
    {"--isa", "NAME", "auto (the default), avx2, sse4.1, neon or scalar. The bits are the same.",
     .text = &given.isa},
    {"--nodes", CLI_NODE_SETS,
     "The SR nodes that pay in speed (the default), every SR node, or only Rate-0, Rate-1, REP "
     "and SPC.",
     .choice = &nodes},
    {"--selection", "magnitude|correlation",
     "How an SR node picks its repetition sequence: as the hardware does (the default), or by "
     "maximum likelihood.",
     .choice = &selection},
    {0},
};

const cli_group cli_decoder_group = {"DEC options", options};

srfsc_decoder_options cli_decoder_options(void)
{
    srfsc_decoder_options wanted = given;
    wanted.scale = (float)scale;
    wanted.processing_elements = (unsigned)processing_elements;
    wanted.list_size = (unsigned)list_size;
    wanted.list_always = list_always;
    wanted.nodes = (srfsc_node_set)nodes;
    wanted.selection = (srfsc_selection)selection;
    return wanted;
}
