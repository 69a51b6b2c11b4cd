// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Takes the input stream into the channel memory of each slot in turn. It converts to sign and
// magnitude, puts the lanes in bit-reversed order, and pads a frame to 4P with sure zeros, which
// f passes over.
module srfsc_loader #(
    parameter LOG_N = 10,
    parameter LOG_P = 6,
    parameter QC = 4,
    parameter FRAMES = 1
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire                     enable,
    input  wire [LOG_N-1:0]         last_index,

    input  wire [(QC<<LOG_P)-1:0]   tdata,
    input  wire                     tvalid,
    output wire                     tready,

    input  wire [1:0]               frees,
    output reg  [1:0]               full,

    output wire [1:0]               write, // the first half of a frame, the second
    output reg                      slot,
    output wire [LOG_N-LOG_P-2:0]   address,
    output wire [(QC<<LOG_P)-1:0]   llrs
);
    localparam BEAT = LOG_N - LOG_P;

    function integer reversed(input integer lane);
        integer k;
        begin
            reversed = 0;
            for (k = 0; k < LOG_P; k = k + 1) reversed = 2 * reversed + (lane >> k) % 2;
        end
    endfunction

    reg [BEAT-1:0] beat;
    wire [BEAT-1:0] last_beat = last_index[LOG_N-1:LOG_P] | 3;
    wire pads = |(beat[1:0] & ~last_index[LOG_P+:2]);
    wire has_room = enable && !rst && !full[slot];
    wire loads = has_room && (tvalid || pads);
    wire ends = loads && beat == last_beat;
    wire in_second_half = |(beat & ~(last_beat >> 1));

    assign tready = has_room && !pads;
    assign write = {loads && in_second_half, loads && !in_second_half};
    assign address = beat[BEAT-2:0] & last_beat[BEAT-1:1];

    always @(posedge clk) begin
        if (loads) beat <= ends ? 0 : beat + 1'b1;
        if (ends) slot <= FRAMES == 2 && !slot;
        full <= full & ~frees | {ends && slot, ends && !slot};
        if (rst) {beat, slot, full} <= 0;
    end

    genvar i;
    generate
        for (i = 0; i < 1 << LOG_P; i = i + 1) begin : lane
            localparam [LOG_P-1:0] INDEX = i;
            localparam LANE = reversed(i);
            wire [QC-1:0] llr = tdata[i*QC+:QC];
            wire [QC-2:0] negated = llr[QC-2:0] == 0 ? {(QC - 1) {1'b1}} : -llr[QC-2:0];
            wire is_padding = pads || |(INDEX & ~last_index[LOG_P-1:0]);
            assign llrs[LANE*QC+:QC] = is_padding ? {1'b0, {(QC - 1) {1'b1}}}
                                     : llr[QC-1]  ? {1'b1, negated} : llr;
        end
    endgenerate
endmodule

`default_nettype wire
