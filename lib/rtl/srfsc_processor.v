// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The P processing elements. A node's LLRs lie in bit-reversed order, so that element i always
// takes entries 2i and 2i + 1, whatever the stage. A word is its even entries, then its odd ones.
module srfsc_processor #(
    parameter LOG_P = 6,
    parameter QI = 6,
    parameter QC = 4
) (
    input  wire                     clk,

    // The operation that is issued.
    input  wire [4:0]               stage,
    input  wire                     is_g,
    input  wire                     is_twice,
    input  wire                     is_top,

    // A cycle later.
    input  wire [(2*QC<<LOG_P)-1:0] channel,
    input  wire [(2*QI<<LOG_P)-1:0] internal,
    input  wire [(2*QI<<LOG_P)-1:0] operand,
    input  wire [(1<<LOG_P)-1:0]    left,
    output wire [(2*QI<<LOG_P)-1:0] results,
    output wire [(2*QI<<LOG_P)-1:0] next_operand
);
    localparam P = 1 << LOG_P;
    localparam TWICE_LANES = P < 32 ? P / 2 : 16;

    reg runs_g, runs_twice, is_short, from_channel, from_operand;
    always @(posedge clk) begin
        runs_g <= is_g;
        runs_twice <= is_twice;
        is_short <= stage <= LOG_P[4:0];
        from_channel <= is_top;
        // Such an f reads what was just written, too soon for the RAM.
        from_operand <= !is_g && stage <= LOG_P[4:0];
    end

    wire [QI-1:0] inputs[0:2*P-1];
    wire [QI-1:0] outputs[0:P-1];

    genvar i;
    generate
        for (i = 0; i < 2 * P; i = i + 1) begin : read
            wire [QC-1:0] received = channel[i*QC+:QC];
            wire [QI-1:0] widened = {received[QC-1], {(QI - 1) {1'b0}}} |
                                    {{(QI - QC + 1) {1'b0}}, received[QC-2:0]};
            assign inputs[i] = from_operand ? operand[i*QI+:QI]
                             : from_channel ? widened : internal[i*QI+:QI];
        end
        for (i = 0; i < P; i = i + 1) begin : element
            wire [QI-1:0] f, g;
            srfsc_f #(.Q(QI)) f_unit (.a(inputs[i]), .b(inputs[P+i]), .result(f));
            srfsc_g #(.Q(QI)) g_unit (.a(inputs[i]), .b(inputs[P+i]), .left(left[i]), .result(g));
            assign outputs[i] = runs_g ? g : f;
        end
        // P results or fewer fill entries 0 to P - 1. A chunk of a longer stage fills one bank.
        for (i = 0; i < 2 * P; i = i + 1) begin : write
            localparam PLACE = (i % 2 * P + i / 2) * QI;
            wire [QI-1:0] result = i < P && is_short ? outputs[i%P] : outputs[i/2];
            assign results[PLACE+:QI] = result;
            if (i < TWICE_LANES) begin : second_row
                // It has a first row of its own, which keeps it off the path from the RAM.
                wire [QI-1:0] even, odd, twice;
                srfsc_f #(.Q(QI)) even_unit (
                    .a(operand[2*i*QI+:QI]), .b(operand[(P+2*i)*QI+:QI]), .result(even));
                srfsc_f #(.Q(QI)) odd_unit (
                    .a(operand[(2*i+1)*QI+:QI]), .b(operand[(P+2*i+1)*QI+:QI]), .result(odd));
                srfsc_f #(.Q(QI)) f_unit (.a(even), .b(odd), .result(twice));
                assign next_operand[PLACE+:QI] = runs_twice ? twice : result;
            end else begin : first_row
                assign next_operand[PLACE+:QI] = result;
            end
        end
    endgenerate
endmodule

`default_nettype wire
