// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Step 3: the sequence with the greatest sum of magnitudes wins, the lowest among equals. Meanwhile
// Step 2 decodes the source under every sequence.
module srfsc_sr_select #(
    parameter Q = 6
) (
    input  wire [16*(Q+1)-1:0] candidates,
    input  wire [1:0]          repetitions, // which of the last two children are REP nodes
    input  wire                two_links,
    input  wire                four_bits,
    input  wire                has_check,
    input  wire                source_is_frozen,
    output wire [15:0]         word // the bits of the source and those links
);
    wire [Q+1:0] scores[0:3];
    wire [15:0] words[0:3];
    wire [3:0] exists = {&repetitions, repetitions, 1'b1};

    genvar c, i;
    generate
        for (c = 0; c < 4; c = c + 1) begin : candidate
            localparam [1:0] SEQUENCE = c;
            wire [Q:0] magnitudes[0:3];
            wire [4*(Q-1)-1:0] saturated;
            wire [3:0] signs, weakest, odd, beaten_by;
            wire [15:0] bits;

            for (i = 0; i < 4; i = i + 1) begin : lane
                wire [Q:0] llr = candidates[(4*c+i)*(Q+1)+:Q+1];
                assign signs[i] = llr[Q];
                assign magnitudes[i] = {1'b0, llr[Q-1:0]};
                assign saturated[i*(Q-1)+:Q-1] = llr[Q-2:0] | {(Q - 1) {llr[Q-1]}};
                assign beaten_by[i] = i < c ? !(scores[i] < scores[c]) : i > c && scores[c] < scores[i];
            end
            wire [Q:0] lower = magnitudes[0] + magnitudes[1];
            wire [Q:0] upper = magnitudes[2] + magnitudes[3];
            assign scores[c] = {1'b0, lower} + {1'b0, upper};

            srfsc_wagner #(.STAGE(2), .KEY(Q - 1)) wagner (
                .keys(saturated), .signs(signs), .in_group({four_bits, 1'b1}),
                .weakest(weakest), .odd(odd));
            wire [3:0] source = source_is_frozen ? 4'd0 : signs ^ (weakest & odd & {4{has_check}});

            // In bit-reversed order, the even lanes are the left child.
            for (i = 0; i < 16; i = i + 1) begin : node_bit
                assign bits[i] = two_links
                    ? source[i/4] ^ (SEQUENCE[0] && i / 2 % 2 == 0) ^ (SEQUENCE[1] && i % 2 == 0)
                    : source[i/2%4] ^ (SEQUENCE[0] && i % 2 == 0);
            end
            assign words[c] = exists[c] && !(|(beaten_by & exists)) ? bits : 16'd0;
        end
    endgenerate

    assign word = words[0] | words[1] | words[2] | words[3];
endmodule

`default_nettype wire
