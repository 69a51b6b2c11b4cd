// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// f(a, b) = sign(a) sign(b) min(|a|, |b|).
// Inside the core an LLR is a sign above a magnitude, and zero never has its sign set.
module srfsc_f #(
    parameter Q = 6
) (
    input  wire [Q-1:0] a,
    input  wire [Q-1:0] b,
    output wire [Q-1:0] result
);
    // Written as in srfsc_g, so that a processing element shares the subtractor.
    wire [Q-1:0] a_less_b = {1'b0, a[Q-2:0]} - {1'b0, b[Q-2:0]};

    assign result[Q-2:0] = a_less_b[Q-1] ? a[Q-2:0] : b[Q-2:0];
    assign result[Q-1] = (a[Q-1] ^ b[Q-1]) && |a[Q-2:0] && |b[Q-2:0];
endmodule

`default_nettype wire
