// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The core's beats become words, with the first bit of each byte on top, and after each frame a
// word of its cycles.
module srfsc_beats_to_words #(
    parameter P = 64
) (
    input  wire         clk,
    input  wire         rst,

    input  wire [P-1:0] tdata,
    input  wire [31:0]  tuser,
    input  wire         tlast,
    input  wire         tvalid,
    output wire         tready,

    output wire [31:0]  word,
    output wire         word_valid,
    input  wire         word_ready
);
    reg [31:0] cycles;
    reg tells_cycles;
    wire [31:0] bits, mirrored;
    wire bits_valid, ends_frame;
    wire bits_ready = word_ready && !tells_cycles;

    assign word = tells_cycles ? cycles : mirrored;
    assign word_valid = tells_cycles || bits_valid;

    always @(posedge clk) begin
        if (tvalid && tready) cycles <= tuser;
        if (word_valid && word_ready) tells_cycles <= !tells_cycles && ends_frame;
        if (rst) tells_cycles <= 1'b0;
    end

    genvar i;
    generate
        if (P == 32) begin : same
            assign {bits, bits_valid, ends_frame, tready} = {tdata, tvalid, tlast, bits_ready};
        end else if (P > 32) begin : split
            reg [$clog2(P)-6:0] place;
            assign bits = tdata[{place, 5'd0}+:32];
            assign {bits_valid, ends_frame, tready} = {tvalid, tlast && &place, bits_ready && &place};
            always @(posedge clk)
                if (rst) place <= 0;
                else if (bits_valid && bits_ready) place <= place + 1'b1;
        end else begin : gathered
            reg [4-$clog2(P):0] place;
            reg [31:0] held;
            reg is_full, is_last;
            assign {bits, bits_valid, ends_frame} = {held, is_full, is_last};
            assign tready = !is_full && !tells_cycles;
            integer k;
            always @(posedge clk) begin
                if (tvalid && tready) begin
                    for (k = 0; k < 32 / P; k = k + 1)
                        if (place == k[4-$clog2(P):0]) held[k*P+:P] <= tdata;
                    {is_full, is_last} <= {tlast || &place, tlast};
                    place <= place + 1'b1;
                end
                if (rst || is_full && bits_ready) {place, held, is_full} <= 0;
            end
        end
        for (i = 0; i < 32; i = i + 1) begin : mirror
            assign mirrored[i] = bits[i^7];
        end
    endgenerate
endmodule

`default_nettype wire
