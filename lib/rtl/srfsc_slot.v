// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// What one frame in flight has to itself: a controller, the operand register, the partial sums and
// a count of its cycles.
module srfsc_slot #(
    parameter LOG_N = 10,
    parameter LOG_P = 6,
    parameter QI = 6,
    parameter FIELD = 3
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire [LOG_N-1:0]         last_index,
    input  wire [4:0]               first_stage,
    input  wire                     is_padded,
    output wire [LOG_N-1:0]         next_counter,
    input  wire                     program_changed,
    input  wire [2*FIELD+6:0]       first_instruction,
    input  wire [2*FIELD+6:0]       next_instruction,
    input  wire                     channel_is_full,
    output wire                     frees_channel,

    output wire                     wants_processor,
    output wire                     wants_sr,
    output reg                      is_long, // writes more than P LLRs
    input  wire                     granted,
    output wire                     finishes,
    output reg  [4:0]               stage,
    output wire [LOG_N-LOG_P+1:0]   processor_command, // {chunk, is_g, is_twice, is_top}
    output reg  [16:0]              sr_command,

    // The latest LLRs of the frame. A node's decisions replace their signs.
    output wire [(2*QI<<LOG_P)-1:0] operand,
    input  wire [1:0]               write_operand, // by bank
    input  wire [(2*QI<<LOG_P)-1:0] next_operand,
    input  wire                     write_word,
    input  wire [(2<<LOG_P)-1:0]    next_word,
    output wire [(1<<LOG_P)-1:0]    left,

    output wire [(1<<LOG_P)-1:0]    tdata,
    output wire                     tvalid,
    input  wire                     tready,
    output wire                     tlast,
    output reg  [LOG_N+4:0]         cycles
);
    localparam P = 1 << LOG_P;

    // What the controller plans, and a cycle or more later the operation that is on offer.
    wire [LOG_N-LOG_P-2:0] next_chunk;
    wire [LOG_N-1:0] next_offset, next_node_end;
    wire [4:0] next_stage, next_word_stage;
    wire [16:0] next_sr_command;
    wire [9:0] next_flags;
    reg [LOG_N-LOG_P-2:0] chunk;
    reg [LOG_N-1:0] offset, node_end;
    reg [4:0] word_stage;
    reg started, in_sr_module, reaches_node, is_g, is_twice, is_top, would_free, is_rate_0;
    reg ends_node, ends_frame, has_operation;
    wire [2*P-1:0] word;
    wire holds_codeword;
    wire restart = rst || program_changed;
    wire advance = granted || !has_operation;

    srfsc_controller #(.LOG_N(LOG_N), .LOG_P(LOG_P), .FIELD(FIELD)) controller (
        .clk(clk), .restart(restart), .advance(advance),
        .last_index(last_index), .first_stage(first_stage), .is_padded(is_padded),
        .next_counter(next_counter), .first_instruction(first_instruction),
        .next_instruction(next_instruction),
        .stage(next_stage), .chunk(next_chunk), .offset(next_offset), .node_end(next_node_end),
        .word_stage(next_word_stage),
        .source(next_sr_command[16:5]), .sr_command(next_sr_command[4:0]),
        .started(next_flags[9]), .wants_sr(next_flags[8]), .reaches_node(next_flags[7]),
        .is_g(next_flags[6]), .is_twice(next_flags[5]), .is_top(next_flags[4]),
        .frees_channel(next_flags[3]), .is_rate_0(next_flags[2]), .ends_node(next_flags[1]),
        .ends_frame(next_flags[0]));

    always @(posedge clk)
        if (advance) begin
            {stage, chunk, offset, node_end} <= {next_stage, next_chunk, next_offset, next_node_end};
            {word_stage, sr_command} <= {next_word_stage, next_sr_command};
            {started, in_sr_module, reaches_node, is_g, is_twice, is_top, would_free, is_rate_0,
             ends_node, ends_frame} <= next_flags;
            is_long <= next_stage > LOG_P[4:0];
        end

    // A frame takes four cycles or more to load, in which its first operation gets ready.
    always @(posedge clk) has_operation <= !restart;
    assign wants_sr = has_operation && in_sr_module;
    assign wants_processor = has_operation && !in_sr_module && (started || channel_is_full) &&
                             !(reaches_node && holds_codeword);
    assign processor_command = {chunk, is_g, is_twice, is_top};
    assign frees_channel = granted && would_free;
    assign finishes = granted && ends_frame;

    srfsc_partial_sums #(.LOG_N(LOG_N), .LOG_P(LOG_P)) partial_sums (
        .clk(clk), .rst(rst), .last_beat(last_index[LOG_N-1:LOG_P]),
        .is_g(is_g), .stage(stage), .chunk(chunk), .offset(offset),
        .ends_node(granted && ends_node), .ends_frame(finishes), .node_end(node_end),
        .word_stage(word_stage), .is_rate_0(is_rate_0),
        .left(left), .word(word),
        .holds_codeword(holds_codeword),
        .tdata(tdata), .tvalid(tvalid), .tready(tready), .tlast(tlast));

    // The count starts with the last operation and the two cycles that follow it.
    reg [LOG_N+4:0] count;
    always @(posedge clk) begin
        if (granted) count <= count + 1'b1;
        if (!holds_codeword) cycles <= count;
        if (rst || finishes) count <= 3;
    end

    genvar i;
    generate
        for (i = 0; i < 2 * P; i = i + 1) begin : entry
            localparam PLACE = (i % 2 * P + i / 2) * QI;
            reg [QI-1:0] llr;
            always @(posedge clk) begin
                if (write_operand[i%2]) llr <= next_operand[PLACE+:QI];
                if (write_word) llr[QI-1] <= next_word[i];
            end
            assign operand[PLACE+:QI] = llr;
            assign word[i] = llr[QI-1];
        end
    endgenerate
endmodule

`default_nettype wire
