// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The first cycle of Step 2 on a long source: the weakest of eight adjacent lanes, and their parity.
module srfsc_sr_reduce #(
    parameter Q = 6
) (
    input  wire           clk,
    input  wire [8*Q-1:0] llrs,
    output reg  [Q+1:0]   key, // the magnitude above the lane's number, bit-reversed
    output reg            odd
);
    wire [Q-1:0] of_two[0:3];
    wire [Q:0] of_four[0:1];
    wire [3:0] odd_pairs;

    // Each level appends the next lower bit of the index, which then breaks ties.
    genvar i;
    generate
        for (i = 0; i < 4; i = i + 1) begin : pair
            wire [Q-1:0] a = llrs[2*i*Q+:Q], b = llrs[(2*i+1)*Q+:Q];
            assign of_two[i] = b[Q-2:0] < a[Q-2:0] ? {b[Q-2:0], 1'b1} : {a[Q-2:0], 1'b0};
            assign odd_pairs[i] = a[Q-1] ^ b[Q-1];
        end
        for (i = 0; i < 2; i = i + 1) begin : quad
            wire [Q-1:0] a = of_two[2*i], b = of_two[2*i+1];
            assign of_four[i] = b < a ? {b, 1'b1} : {a, 1'b0};
        end
    endgenerate

    always @(posedge clk) begin
        key <= of_four[1] < of_four[0] ? {of_four[1], 1'b1} : {of_four[0], 1'b0};
        odd <= ^odd_pairs;
    end
endmodule

`default_nettype wire
