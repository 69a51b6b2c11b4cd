// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The SR module. A node passes only through the steps that it needs, a cycle each, and ends as a
// word that the partial-sum network repeats over the node.
module srfsc_sr #(
    parameter LOG_P = 6,
    parameter Q = 6
) (
    input  wire                    clk,

    // The operation that is issued.
    input  wire                    issue,
    input  wire                    slot,
    input  wire [4:0]              stage,
    input  wire [16:0]             command,
    output wire [2:0]              node_type,
    input  wire [1:0]              repetitions,

    // A cycle later.
    output reg                     running_slot,
    input  wire [(2*Q<<LOG_P)-1:0] operand, // of that slot
    output reg                     decides,
    output wire [(2<<LOG_P)-1:0]   word
);
    localparam P = 1 << LOG_P;
    localparam PARITY_STAGE = LOG_P < 6 ? LOG_P + 1 : 7;

    wire [4:0] source_stage;
    wire [1:0] frozen;
    wire source_is_frozen, has_sequences, is_first, folds, folds_twice, is_repetition, ends;
    assign {source_stage, frozen, node_type, source_is_frozen, has_sequences,
            is_first, folds, folds_twice, is_repetition, ends} = command;

    // The conditions on P drop what 2^(SRstage + SeqNum) <= 2P rules out.
    wire reduces = P > 8 && source_stage > 4;
    wire [6:0] in_source = ~(7'h7F << source_stage);
    wire [5:0] compared = reduces ? {2'b00, in_source[6:3]} : {2'b00, in_source[3:0]};

    reg from_operand, runs_fold, runs_twice, decides_repetition, selects;
    reg two_links, four_bits, has_check, is_frozen, is_long, shares_parity;
    reg [1:0] links;
    reg [3:0] in_group;
    always @(posedge clk) begin
        running_slot <= slot;
        decides <= issue && ends;
        {from_operand, runs_fold, runs_twice} <= {is_first, folds, folds_twice};
        {decides_repetition, selects} <= {is_repetition, has_sequences};
        two_links <= P > 4 && stage[0] == source_stage[0];
        four_bits <= P > 4 && source_stage[1];
        links <= {P > 4 && repetitions[1], repetitions[0]};
        {has_check, is_frozen, shares_parity} <= {frozen == 1, source_is_frozen, &frozen};
        is_long <= reduces;
        in_group <= frozen == 3 ? compared[5:2] : frozen == 2 ? compared[4:1] : compared[3:0];
    end
    wire unused_stage_bits = ^stage[4:1];

    wire [2*P*Q-1:0] llrs;
    wire [P*Q-1:0] folded;
    wire [16*Q-1:0] first_llrs;
    wire [16*(Q+1)-1:0] candidates;
    wire [P-1:0] fold_word;
    wire [15:0] select_word;
    wire [(1<<PARITY_STAGE)-1:0] parity_word;

    srfsc_sr_fold #(.LOG_P(LOG_P), .Q(Q)) fold (
        .clk(clk), .llrs(llrs), .folds(runs_fold), .twice(runs_twice),
        .is_repetition(decides_repetition), .folded(folded), .word(fold_word));
    srfsc_sr_expand #(.Q(Q)) expand (
        .clk(clk), .llrs(first_llrs), .two_links(two_links), .four_bits(four_bits),
        .candidates(candidates));
    srfsc_sr_parity #(.STAGE(PARITY_STAGE), .Q(Q)) parity (
        .clk(clk), .llrs(llrs[0+:Q<<PARITY_STAGE]), .is_long(is_long), .in_group(in_group),
        .shares_parity(shares_parity), .word(parity_word));
    srfsc_sr_select #(.Q(Q)) select (
        .candidates(candidates), .repetitions(links), .two_links(two_links), .four_bits(four_bits),
        .has_check(has_check), .source_is_frozen(is_frozen), .word(select_word));

    genvar i;
    generate
        for (i = 0; i < 2 * P; i = i + 1) begin : lane
            wire [Q-1:0] given = operand[(i%2*P+i/2)*Q+:Q];
            assign llrs[i*Q+:Q] = from_operand || i >= P ? given : folded[i%P*Q+:Q];
            assign word[i] = i < P && runs_fold ? fold_word[i%P]
                           : i < 16 && selects  ? select_word[i%16]
                                                : parity_word[i%(1<<PARITY_STAGE)];
        end
        if (P < 8) begin : narrow
            wire unused_bits = ^select_word[15:2*P];
            assign first_llrs = {{((16 - 2 * P) * Q) {1'b0}}, llrs};
        end else begin : wide
            assign first_llrs = llrs[16*Q-1:0];
        end
    endgenerate
endmodule

`default_nettype wire
