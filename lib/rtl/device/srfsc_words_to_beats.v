// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Words of LLRs, WIRE bits each, become the core's beats.
module srfsc_words_to_beats #(
    parameter P = 64,
    parameter QC = 4,
    parameter WIRE = 4,
    parameter WORD = 32 // bits
) (
    input  wire            clk,
    input  wire            rst,
    input  wire            is_one_beat, // a frame

    input  wire [WORD-1:0] word,
    input  wire            word_valid,
    output wire            word_ready,

    output wire [P*QC-1:0] tdata,
    output wire            tvalid,
    input  wire            tready
);
    localparam WORDS = P * WIRE / WORD;

    wire [P*WIRE-1:0] beat;
    wire unused = ^{beat, is_one_beat, clk, rst};

    genvar i;
    generate
        if (WORDS == 0) begin : halves
            reg is_high;
            wire ends_word = is_high || is_one_beat;
            assign beat = is_high ? word[31:16] : word[15:0];
            assign {tvalid, word_ready} = {word_valid, tready && ends_word};
            always @(posedge clk)
                if (rst) is_high <= 1'b0;
                else if (tvalid && tready) is_high <= !ends_word;
        end else if (WORDS == 1) begin : same
            assign {beat, tvalid, word_ready} = {word, word_valid, tready};
        end else begin : gathered
            reg [WORD*(WORDS-1)-1:0] earlier;
            reg [$clog2(WORDS)-1:0] count;
            assign beat = {word, earlier};
            assign {tvalid, word_ready} = {word_valid && &count, tready || !(&count)};
            always @(posedge clk) begin
                if (word_valid && word_ready) {earlier, count} <= {beat[P*WIRE-1:WORD], count + 1'b1};
                if (rst) count <= 0;
            end
        end
        for (i = 0; i < P; i = i + 1) begin : lane
            assign tdata[i*QC+:QC] = beat[i*WIRE+:QC];
        end
    endgenerate
endmodule

`default_nettype wire
