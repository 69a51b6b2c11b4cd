// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The channel LLRs and the internal ones. A word holds the two inputs of every processing element,
// in an even and an odd bank. An operation reads as it is issued, and writes at the end of the next
// cycle.
module srfsc_llr_memory #(
    parameter LOG_N = 10,
    parameter LOG_P = 6,
    parameter QI = 6,
    parameter QC = 4,
    parameter FRAMES = 1
) (
    input  wire                     clk,

    input  wire [1:0]               load,
    input  wire                     load_slot,
    input  wire [LOG_N-LOG_P-2:0]   load_address,
    input  wire [(QC<<LOG_P)-1:0]   load_llrs,

    // The operation that is issued: it writes P results, the given chunk of the given stage.
    input  wire                     issue,
    input  wire                     slot,
    input  wire [4:0]               stage,
    input  wire [LOG_N-LOG_P-2:0]   chunk,

    // A cycle later; the even bank is the lower half of each.
    output wire [(2*QC<<LOG_P)-1:0] channel,
    output wire [(2*QI<<LOG_P)-1:0] internal,
    input  wire [(2*QI<<LOG_P)-1:0] results,
    output reg  [1:0]               write,
    output reg                      write_slot
);
    localparam CHUNK = LOG_N - LOG_P - 1;
    // A stage of w words starts at word w. The stages of P LLRs or fewer follow, a word each.
    localparam LONG_WORDS = 1 << CHUNK;
    localparam DEPTH = LONG_WORDS + LOG_P;
    localparam BITS = $clog2(DEPTH);
    localparam [4:0] LANE_STAGE = LOG_P[4:0];

    wire [31:0] wide_stage = {27'd0, stage};
    wire [31:0] wide_chunk = {{(32 - CHUNK) {1'b0}}, chunk};
    wire [31:0] chunks = (32'd1 << stage) >> LOG_P;
    wire [31:0] parent_word = stage < LANE_STAGE ? LONG_WORDS + wide_stage : chunks | wide_chunk;
    wire [31:0] child_word = stage > LANE_STAGE ? chunks >> 1 | wide_chunk
                           : stage != 0         ? LONG_WORDS - 1 + wide_stage : 0;
    wire unused_high_bits = ^{parent_word[31:BITS], child_word[31:BITS]};
    wire is_odd = |(wide_chunk & chunks >> 1);
    reg [BITS-1:0] write_address;

    always @(posedge clk) begin
        write <= !issue ? 2'b00 : stage > LANE_STAGE ? {is_odd, !is_odd} : 2'b11;
        write_slot <= slot;
        write_address <= child_word[BITS-1:0];
    end

    genvar i;
    generate
        for (i = 0; i < 2; i = i + 1) begin : bank
            srfsc_ram #(.WIDTH(QC << LOG_P), .DEPTH(LONG_WORDS), .SLOTS(FRAMES)) channel_ram (
                .clk(clk),
                .write(load[i]), .write_slot(load_slot), .write_address(load_address),
                .write_data(load_llrs),
                .read_slot(slot), .read_address(chunk),
                .read_data(channel[i*(QC<<LOG_P)+:QC<<LOG_P]));
            srfsc_ram #(.WIDTH(QI << LOG_P), .DEPTH(DEPTH), .SLOTS(FRAMES)) internal_ram (
                .clk(clk),
                .write(write[i]), .write_slot(write_slot), .write_address(write_address),
                .write_data(results[i*(QI<<LOG_P)+:QI<<LOG_P]),
                .read_slot(slot), .read_address(parent_word[BITS-1:0]),
                .read_data(internal[i*(QI<<LOG_P)+:QI<<LOG_P]));
        end
    endgenerate
endmodule

`default_nettype wire
