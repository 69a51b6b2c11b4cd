// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// g(a, b, left) = b + (1 - 2 left) a. It saturates, unless GROW gives the result one more bit.
// left only drives the last selection, so it may come late.
module srfsc_g #(
    parameter Q = 6,
    parameter GROW = 0
) (
    input  wire [Q-1:0]      a,
    input  wire [Q-1:0]      b,
    input  wire              left,
    output wire [Q+GROW-1:0] result
);
    wire [Q-1:0] sum = {1'b0, a[Q-2:0]} + {1'b0, b[Q-2:0]};
    wire [Q-1:0] a_less_b = {1'b0, a[Q-2:0]} - {1'b0, b[Q-2:0]};
    wire [Q-1:0] b_less_a = {1'b0, b[Q-2:0]} - {1'b0, a[Q-2:0]};
    wire [Q-2:0] distance = a_less_b[Q-1] ? b_less_a[Q-2:0] : a_less_b[Q-2:0];
    wire a_sign = a[Q-1] ^ left;
    wire agree = a_sign == b[Q-1];

    assign result[Q+GROW-1] = b_less_a[Q-1] ? a_sign : b[Q-1] && (a_less_b[Q-1] || a_sign);
    generate
        if (GROW != 0) begin : exact
            assign result[Q-1:0] = agree ? sum : {1'b0, distance};
        end else begin : saturating
            assign result[Q-2:0] = agree ? sum[Q-2:0] | {(Q - 1) {sum[Q-1]}} : distance;
        end
    endgenerate
endmodule

`default_nettype wire
