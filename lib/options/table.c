/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every option of codes, encoders, decoders and channels. Resume files depend on the rows' order.
 */
#include "options/table.h"

#define MEMBER(field) (((srfsc_option_values *)NULL)->field)
#define IN(field) .offset = offsetof(srfsc_option_values, field), .size = sizeof MEMBER(field)
#define LIST_IN(field, count)                                                                      \
    .offset = offsetof(srfsc_option_values, field), .size = sizeof *MEMBER(field),                 \
    .count_offset = offsetof(srfsc_option_values, count)

#define FLAG .type = SRFSC_OPTION_FLAG
#define TEXT .type = SRFSC_OPTION_TEXT
#define CHOICE .type = SRFSC_OPTION_CHOICE
#define COUNT(from, to) .type = SRFSC_OPTION_COUNT, .least = (from), .most = (to)

#define OF_CODE .owners = SRFSC_OF_CODE
#define OF_ANY_CODE .owners = (SRFSC_OF_CODE | SRFSC_OF_NR_CODE)
#define OF_DECODER .owners = SRFSC_OF_DECODER
#define OF_DECODER_DATA .owners = (SRFSC_OF_DECODER | SRFSC_OF_DATA)
#define OF_ENCODER_DATA .owners = (SRFSC_OF_ENCODER | SRFSC_OF_DATA)
#define OF_CHANNEL .owners = SRFSC_OF_CHANNEL

#define ISA_HELP "auto (the default), avx512, avx2, sse4.1, neon or scalar. The bits are the same."
#define PACKED_HELP(side)                                                                          \
    "The " side " holds 8 bits per byte, MSB first. Each frame starts on a byte of its own."

const srfsc_option_row srfsc_option_rows[] = {
    {{"length", "-N", "LENGTH", "The code length N, a power of two from 2 to 1048576.",
      COUNT(2, SRFSC_MAX_LENGTH), OF_CODE},
     IN(code.length)},
    {{"payload_bits", "-K", "BITS", "Payload bits per frame. CRC bits come on top.",
      COUNT(1, SRFSC_MAX_LENGTH), OF_ANY_CODE, .alias = "-A"},
     IN(code.payload_bits)},
    {{"coded_bits", "-E", "BITS",
      "Bits sent per frame, by the rate matching of 5G. N may then be left out.",
      COUNT(1, SRFSC_MAX_CODED_BITS), OF_ANY_CODE},
     IN(code.coded_bits)},
    {{"link", "--nr", "LINK",
      "The 5G NR chain of uci, dci or bch, which takes only A, E, an RNTI or a cell ID.", TEXT,
      .owners = SRFSC_OF_NR_CODE},
     IN(nr.link)},
    {{"rnti", "--rnti", "NUMBER", "The RNTI of DCI. Default: 0.", COUNT(0, UINT16_MAX),
      .owners = SRFSC_OF_NR_CODE},
     IN(nr.rnti)},
    {{"cell_id", "--cell-id", "NUMBER",
      "For BCH: interleave and scramble the payload for this cell. It is then the MIB's 24 bits, "
      "four of the frame number, the half-frame bit and three more.",
      COUNT(0, SRFSC_CELL_IDS - 1), .owners = SRFSC_OF_NR_CODE},
     IN(nr.cell_id),
     .count_offset = offsetof(srfsc_option_values, nr.has_cell_id)},
    {{"construction", "--construction", "NAME",
      "5g, ga[:EBN0_DB], bhattacharyya[:EBN0_DB] or rm. The default, auto, is 5g up to N = 1024 "
      "and ga above.",
      TEXT, OF_CODE},
     IN(code.construction)},
    {{"frozen_positions", NULL, "LIST",
      "The frozen indices of u, from 0 and in any order, in place of a construction.",
      .type = SRFSC_OPTION_LIST, OF_CODE, .most = UINT32_MAX},
     LIST_IN(code.frozen_positions, code.frozen_count)},
    {{"frozen_file", "--frozen-file", "FILE",
      "Take the frozen set from a list of indices, a mask, a reliability order or Z parameters: "
      "as text, in C or MATLAB source, or in an AFF3CT .pc or NumPy .npy file.",
      .type = SRFSC_OPTION_PATH, OF_CODE},
     IN(code.frozen_file)},
    {{"frozen_file_format", "--frozen-format", "FORMAT",
      "What that file holds, where it can be read two ways: frozen, information, worst-first or "
      "best-first (indices; add :0 or :1 for the lowest index), frozen-mask, information-mask, z "
      "or reliability. Default: auto.",
      TEXT, OF_CODE},
     IN(code.frozen_file_format)},
    {{"frozen_order", "--frozen-order", "natural|bit-reversed",
      "How the given frozen set numbers its indices: natural as in 5G and gr-fec (the default), "
      "or bit-reversed.",
      CHOICE, OF_CODE},
     IN(code.frozen_order)},
    {{"frozen_values", "--frozen-values", "BITS",
      "Values of the frozen bits, in the order of the listed positions or else by ascending "
      "index. The rest are 0.",
      .type = SRFSC_OPTION_BITS, OF_CODE, .most = 1},
     LIST_IN(code.frozen_values, code.frozen_value_count)},
    {{"crc", "--crc", "NAME",
      "crc6, crc8, crc11, crc16, crc24a, crc24b, crc24c or crc32; or any CRC of up to 32 bits as "
      "WIDTH:POLYNOMIAL[:START[:XOR]], as in 32:0x05EC76F1. Default: none.",
      TEXT, OF_CODE},
     IN(code.crc)},
    {{"systematic", "--systematic", NULL, "The payload appears in the codeword.", FLAG, OF_CODE},
     IN(code.systematic)},
    {{"order", "--order", "natural|bit-reversed",
      "The codeword order: natural as in 5G (the default), or bit-reversed as in gr-fec.", CHOICE,
      OF_CODE},
     IN(code.order)},

    {{"packed_input", "--packed-input", NULL, PACKED_HELP("input"), FLAG, OF_ENCODER_DATA},
     IN(encoder.packed_input)},
    {{"packed_output", "--packed-output", NULL, PACKED_HELP("output"), FLAG, OF_ENCODER_DATA},
     IN(encoder.packed_output)},
    {{"isa", "--isa", "NAME", ISA_HELP, TEXT, .owners = SRFSC_OF_ENCODER},
     IN(encoder.isa),
     .changes_only_speed = true},

    {{"quantization", "--quant", "FORMAT",
      "auto (the default): 8 bits, scaled frame by frame. float: no rounding. QI,QC,QF, as in "
      "6,4,0: the hardware's fixed point and program, for true LLRs. auto:QI,QC: those widths, "
      "scaled frame by frame.",
      TEXT, OF_DECODER},
     IN(decoder.quantization)},
    {{"scale", "--scale", "FACTOR", "Multiply the LLRs by this in place of the automatic scale.",
      .type = SRFSC_OPTION_REAL, OF_DECODER, .least = 1e-37, .most = 1e38},
     IN(decoder.scale)},
    {{"processing_elements", "-P", "COUNT",
      "Use the program of hardware with this many processing elements. Default: 64 where the "
      "format or the back end is the hardware's.",
      COUNT(1, SRFSC_MAX_LENGTH), OF_DECODER},
     IN(decoder.processing_elements)},
    {{"list_size", "--list", "SIZE",
      "List decoding with up to 32 paths. With a CRC, only the frames that fail it are listed.",
      COUNT(1, SRFSC_MAX_LIST_SIZE), OF_DECODER},
     IN(decoder.list_size)},
    {{"list_always", "--list-always", NULL, "List-decode every frame, even with a CRC.", FLAG,
      OF_DECODER},
     IN(decoder.list_always)},
    {{"list_checks", "--list-checks", "COUNT",
      "How many of the best paths try the CRC. Default: all, but 8 for NR.",
      COUNT(1, SRFSC_MAX_LIST_SIZE), OF_DECODER},
     IN(decoder.list_checks)},
    {{"backend", "--backend", "NAME",
      "cpu (the default), reference, model, or fpga:URI as in fpga:sim or "
      "fpga:udp://HOST:PORT?timeout=2&check=100&fallback=cpu.",
      TEXT, OF_DECODER},
     IN(decoder.backend)},
    {{"threads", "--threads", "COUNT", "Threads that share the frames. Default: 1.",
      COUNT(1, SRFSC_MAX_THREADS), OF_DECODER},
     IN(decoder.threads),
     .changes_only_speed = true},
    {{"isa", "--isa", "NAME", ISA_HELP, TEXT, OF_DECODER},
     IN(decoder.isa),
     .changes_only_speed = true},
    {{"nodes", "--nodes", "sr|all|fast-ssc",
      "The SR nodes that pay in speed (the default), every SR node, or only Rate-0, Rate-1, REP "
      "and SPC.",
      CHOICE, OF_DECODER},
     IN(decoder.nodes)},
    {{"selection", "--selection", "magnitude|correlation",
      "How an SR node picks its repetition sequence: as the hardware does (the default), or by "
      "maximum likelihood.",
      CHOICE, OF_DECODER},
     IN(decoder.selection)},
    {{"positive_is", "--positive-is", "0|1",
      "The bit that a positive LLR stands for. The default is 0 on the command line and in C, as "
      "in 5G, and 1 in blocks and Python, as in GNU Radio.",
      CHOICE, OF_DECODER_DATA},
     IN(decoder.positive_is_one)},
    {{"packed_output", "--packed-output", NULL, PACKED_HELP("output"), FLAG, OF_DECODER_DATA},
     IN(decoder.packed_output)},
    {{"rntis", "--search-rnti", "LIST",
      "For DCI: accept these RNTIs in place of the code's own. The command line takes them as in "
      "17921,0xFFFF, or the word any.",
      .type = SRFSC_OPTION_LIST, OF_DECODER_DATA, .most = UINT16_MAX},
     LIST_IN(decoder.rntis, decoder.rnti_count)},
    {{"any_rnti", NULL, NULL,
      "For DCI: accept every RNTI, which leaves only 8 bits of the CRC to reject noise.", FLAG,
      OF_DECODER_DATA},
     IN(decoder.any_rnti)},
    {{"count_corrections", "--count-corrections", NULL,
      "Count the received signs that the decoder corrected in each frame, which gives the raw bit "
      "error rate. This costs about as much as encoding.",
      FLAG, OF_DECODER_DATA},
     IN(decoder.count_corrections)},

    {{"modulation", "--modulation", "bpsk|qpsk|16qam", "Default: bpsk.", CHOICE, OF_CHANNEL},
     IN(channel.modulation),
     .counts_in_powers = true},
    {{"channel", "--channel", "awgn|rayleigh",
      "White Gaussian noise alone (the default), or with a new gain for each symbol, which the "
      "receiver knows.",
      CHOICE, OF_CHANNEL},
     IN(channel.fading)},
    {{"seed", "--seed", "NUMBER",
      "Chooses payloads and noise. One seed gives the same counts for any threads, ranks and CPU. "
      "Default: 0.",
      COUNT(0, (double)UINT64_MAX), OF_CHANNEL},
     IN(channel.seed)},
};

const size_t srfsc_option_count = sizeof srfsc_option_rows / sizeof srfsc_option_rows[0];

const srfsc_option *srfsc_option_at(size_t index)
{
    return index < srfsc_option_count ? &srfsc_option_rows[index].option : NULL;
}
