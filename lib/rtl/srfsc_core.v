// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// An SRFSC polar decoder for any frozen set and any length up to MAX_N. docs/hardware.md describes
// the ports and the program.
module srfsc_core #(
    parameter MAX_N = 1024, // a power of two from 4P to 2^20
    parameter P = 64,       // processing elements: a power of two from 4 to 1024
    parameter QI = 6,       // bits of an internal LLR
    parameter QC = 4,       // bits of a channel LLR: 2 <= QC <= QI <= 16
    parameter FRAMES = 1    // in flight: 1 or 2
) (
    input  wire                   clk,
    input  wire                   rst, // synchronous; drops the frames and keeps the program

    // Write only during a reset, or while the core holds no part of a frame.
    input  wire                   program_write,
    input  wire [$clog2(MAX_N):0] program_address,
    input  wire [15:0]            program_data,
    output wire                   program_fits, // its length was written, and is at most MAX_N

    // P LLRs a beat, two's complement, the lowest index in the lowest bits. Positive means 0.
    input  wire [P*QC-1:0]        s_axis_tdata,
    input  wire                   s_axis_tvalid,
    output wire                   s_axis_tready,

    // P bits of the codeword a beat, and the frame's cycles, without those in which it waited.
    output wire [P-1:0]           m_axis_tdata,
    output wire [31:0]            m_axis_tuser,
    output wire                   m_axis_tlast,
    output wire                   m_axis_tvalid,
    input  wire                   m_axis_tready
);
    localparam LOG_N = $clog2(MAX_N);
    localparam LOG_P = $clog2(P);
    localparam FIELD = LOG_P > 6 ? 4 : 3; // bits of SRstage and of SourceStage
    localparam WORD = 2 * FIELD + 7;
    localparam CHUNK = LOG_N - LOG_P - 1;

    // A wrong parameter stops elaboration at a module that does not exist.
    generate
        if (P != 1 << LOG_P || P < 4 || P > 1024) begin : bad_p
            P_must_be_a_power_of_two_from_4_to_1024 refused ();
        end
        if (MAX_N != 1 << LOG_N || MAX_N < 4 * P || LOG_N > 20) begin : bad_max_n
            MAX_N_must_be_a_power_of_two_from_4P_to_1048576 refused ();
        end
        if (QC < 2 || QC > QI || QI > 16) begin : bad_q
            QC_must_be_from_2_to_QI_and_QI_at_most_16 refused ();
        end
        if (FRAMES != 1 && FRAMES != 2) begin : bad_frames
            FRAMES_must_be_1_or_2 refused ();
        end
    endgenerate

    wire [LOG_N-1:0] last_index;
    wire [4:0] first_stage;
    wire is_padded, program_changed;
    wire [WORD-1:0] first_instruction;
    wire [FRAMES*LOG_N-1:0] counters;
    wire [FRAMES*WORD-1:0] instructions;
    wire [2:0] node_type;
    wire [1:0] repetitions;

    srfsc_program_memory #(.LOG_N(LOG_N), .LOG_P(LOG_P), .FRAMES(FRAMES), .WORD(WORD)) memory (
        .clk(clk), .write(program_write), .address(program_address), .data(program_data),
        .fits(program_fits), .last_index(last_index), .first_stage(first_stage),
        .is_padded(is_padded), .has_changed(program_changed), .first_instruction(first_instruction),
        .counters(counters), .instructions(instructions),
        .node_type(node_type), .repetitions(repetitions));

    wire [1:0] frees_channel, channel_is_full, load;
    wire load_slot;
    wire [CHUNK-1:0] load_address;
    wire [P*QC-1:0] load_llrs;

    srfsc_loader #(.LOG_N(LOG_N), .LOG_P(LOG_P), .QC(QC), .FRAMES(FRAMES)) loader (
        .clk(clk), .rst(rst), .enable(program_fits), .last_index(last_index),
        .tdata(s_axis_tdata), .tvalid(s_axis_tvalid), .tready(s_axis_tready),
        .frees(frees_channel), .full(channel_is_full),
        .write(load), .slot(load_slot), .address(load_address), .llrs(load_llrs));

    // By slot. With one frame in flight, the second slot never asks for anything.
    wire [1:0] wants_processor, wants_sr, is_long, granted, finishes, tvalid, tlast;
    wire [4:0] stages[0:1];
    wire [CHUNK+2:0] processor_commands[0:1];
    wire [16:0] sr_commands[0:1];
    wire [2*P*QI-1:0] operands[0:1];
    wire [P-1:0] lefts[0:1], tdata[0:1];
    wire [LOG_N+4:0] cycles[0:1];
    wire processor_slot, sr_slot;

    srfsc_arbiter arbiter (
        .clk(clk), .rst(rst), .wants_processor(wants_processor), .is_long(is_long),
        .wants_sr(wants_sr), .finishes(finishes),
        .processor_slot(processor_slot), .sr_slot(sr_slot), .granted(granted));

    wire [CHUNK-1:0] chunk;
    wire is_g, is_twice, is_top, write_slot;
    wire [1:0] write;
    wire [2*P*QC-1:0] channel;
    wire [2*P*QI-1:0] internal, results, next_operand;
    assign {chunk, is_g, is_twice, is_top} = processor_commands[processor_slot];

    srfsc_llr_memory #(.LOG_N(LOG_N), .LOG_P(LOG_P), .QI(QI), .QC(QC), .FRAMES(FRAMES)) llrs (
        .clk(clk),
        .load(load), .load_slot(load_slot), .load_address(load_address), .load_llrs(load_llrs),
        .issue(|wants_processor), .slot(processor_slot), .stage(stages[processor_slot]),
        .chunk(chunk), .channel(channel), .internal(internal), .results(results),
        .write(write), .write_slot(write_slot));

    srfsc_processor #(.LOG_P(LOG_P), .QI(QI), .QC(QC)) processor (
        .clk(clk), .stage(stages[processor_slot]), .is_g(is_g), .is_twice(is_twice),
        .is_top(is_top), .channel(channel), .internal(internal), .operand(operands[write_slot]),
        .left(lefts[write_slot]), .results(results), .next_operand(next_operand));

    wire word_slot, decides;
    wire [2*P-1:0] word;

    srfsc_sr #(.LOG_P(LOG_P), .Q(QI)) sr (
        .clk(clk), .issue(|wants_sr), .slot(sr_slot), .stage(stages[sr_slot]),
        .command(sr_commands[sr_slot]), .node_type(node_type), .repetitions(repetitions),
        .running_slot(word_slot), .operand(operands[word_slot]), .decides(decides), .word(word));

    // Frames leave the slots in turn, as they came.
    reg output_slot;
    assign m_axis_tdata = tdata[output_slot];
    assign m_axis_tuser = {{(27 - LOG_N) {1'b0}}, cycles[output_slot]};
    assign m_axis_tlast = tlast[output_slot];
    assign m_axis_tvalid = tvalid[output_slot] && !rst;
    always @(posedge clk)
        if (rst || FRAMES == 1) output_slot <= 1'b0;
        else if (m_axis_tvalid && m_axis_tready && m_axis_tlast) output_slot <= !output_slot;

    genvar i;
    generate
        for (i = 0; i < FRAMES; i = i + 1) begin : frame
            srfsc_slot #(.LOG_N(LOG_N), .LOG_P(LOG_P), .QI(QI), .FIELD(FIELD)) slot (
                .clk(clk), .rst(rst),
                .last_index(last_index), .first_stage(first_stage), .is_padded(is_padded),
                .program_changed(program_changed), .first_instruction(first_instruction),
                .next_counter(counters[i*LOG_N+:LOG_N]),
                .next_instruction(instructions[i*WORD+:WORD]), .is_long(is_long[i]),
                .channel_is_full(channel_is_full[i]), .frees_channel(frees_channel[i]),
                .wants_processor(wants_processor[i]), .wants_sr(wants_sr[i]),
                .granted(granted[i]), .finishes(finishes[i]), .stage(stages[i]),
                .processor_command(processor_commands[i]), .sr_command(sr_commands[i]),
                .operand(operands[i]),
                .write_operand(write_slot == i ? write : 2'b00), .next_operand(next_operand),
                .write_word(decides && word_slot == i), .next_word(word), .left(lefts[i]),
                .tdata(tdata[i]), .tvalid(tvalid[i]), .tready(m_axis_tready && output_slot == i),
                .tlast(tlast[i]), .cycles(cycles[i]));
        end
        if (FRAMES == 1) begin : no_second_frame
            wire unused = granted[1] ^ channel_is_full[1];
            assign {wants_processor[1], wants_sr[1], is_long[1], finishes[1]} = 0;
            assign {frees_channel[1], tvalid[1], tlast[1], tdata[1], cycles[1]} = 0;
            assign {stages[1], processor_commands[1], sr_commands[1], lefts[1]} = 0;
            assign operands[1] = 0;
        end
    endgenerate
endmodule

`default_nettype wire
