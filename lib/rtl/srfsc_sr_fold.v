// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Step 1 over Rate-0 children: one or two levels of g a cycle.
module srfsc_sr_fold #(
    parameter LOG_P = 6,
    parameter Q = 6
) (
    input  wire                    clk,
    input  wire [(2*Q<<LOG_P)-1:0] llrs,
    input  wire                    folds,
    input  wire                    twice,
    input  wire                    is_repetition,
    output wire [(Q<<LOG_P)-1:0]   folded, // a cycle later
    output wire [(1<<LOG_P)-1:0]   word    // the source's bits, if it is Rate-1 or REP
);
    localparam P = 1 << LOG_P;

    // The sign of a + b, but b's where they cancel, as Wagner's rule has it.
    function repeated_bit(input [Q-1:0] a, input [Q-1:0] b);
        repeated_bit = a[Q-2:0] > b[Q-2:0] ? a[Q-1] : b[Q-1];
    endfunction

    wire [Q-1:0] once[0:P-1];
    wire repeated = twice ? repeated_bit(once[0], once[1]) : repeated_bit(llrs[0+:Q], llrs[Q+:Q]);

    genvar i;
    generate
        for (i = 0; i < P; i = i + 1) begin : lane
            wire [Q-1:0] result;
            reg [Q-1:0] kept;
            srfsc_g #(.Q(Q)) first (
                .a(llrs[2*i*Q+:Q]), .b(llrs[(2*i+1)*Q+:Q]), .left(1'b0), .result(once[i]));
            if (i < P / 2) begin : two_levels
                wire [Q-1:0] again;
                srfsc_g #(.Q(Q)) second (
                    .a(once[2*i]), .b(once[2*i+1]), .left(1'b0), .result(again));
                assign result = twice ? again : once[i];
            end else begin : one_level
                assign result = once[i];
            end
            always @(posedge clk) if (folds) kept <= result;
            assign folded[i*Q+:Q] = kept;
            assign word[i] = i == 0 && is_repetition ? repeated : result[Q-1];
        end
    endgenerate
endmodule

`default_nettype wire
