// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Step 1 over the last one or two links, under all four repetition sequences at once. Bit k of a
// sequence is what the child k links above the source repeats. The last g does not saturate.
module srfsc_sr_expand #(
    parameter Q = 6
) (
    input  wire                clk,
    input  wire [16*Q-1:0]     llrs,
    input  wire                two_links,
    input  wire                four_bits, // in the source, or else two
    output reg  [16*(Q+1)-1:0] candidates // a cycle later: four LLRs for each sequence
);
    wire [Q-1:0] upper[0:15];

    genvar i;
    generate
        for (i = 0; i < 16; i = i + 1) begin : upper_link
            wire [Q-1:0] result;
            srfsc_g #(.Q(Q)) g (
                .a(llrs[i%8*2*Q+:Q]), .b(llrs[(i%8*2+1)*Q+:Q]), .left(i >= 8), .result(result));
            assign upper[i] = two_links || i >= 8 ? result : llrs[i*Q+:Q];
        end
        for (i = 0; i < 16; i = i + 1) begin : lower_link
            localparam PAIR = i / 8 * 8 + i % 4 * 2;
            wire [Q:0] result;
            srfsc_g #(.Q(Q), .GROW(1)) g (
                .a(upper[PAIR]), .b(upper[PAIR+1]), .left(i % 8 >= 4), .result(result));
            always @(posedge clk) candidates[i*(Q+1)+:Q+1] <= i % 4 < 2 || four_bits ? result : 0;
        end
    endgenerate
endmodule

`default_nettype wire
