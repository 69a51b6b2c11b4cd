// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Walks the tree, frame after frame, and has an operation ready in every cycle. It runs ahead of the
// data, on which it never depends. lib/model/controller.c is its model.
module srfsc_controller #(
    parameter LOG_N = 10,
    parameter LOG_P = 6,
    parameter FIELD = 3
) (
    input  wire                   clk,
    input  wire                   restart,
    input  wire [LOG_N-1:0]       last_index,
    input  wire [4:0]             first_stage,
    input  wire                   is_padded,

    output wire [LOG_N-1:0]       next_counter,
    input  wire [2*FIELD+6:0]     first_instruction,
    input  wire [2*FIELD+6:0]     next_instruction,

    input  wire                   advance,
    output reg                    started,
    output reg                    wants_sr,
    output wire                   reaches_node,

    // The stage that the processing elements write, or that the SR module reads.
    output reg  [4:0]             stage,
    output reg  [LOG_N-LOG_P-2:0] chunk,
    output reg                    is_g,
    output wire                   is_twice,
    output wire                   is_top,
    output wire                   frees_channel,
    output wire [11:0]            source,     // {SourceStage, FroNum, NodeType} and two flags
    output wire [4:0]             sr_command, // see srfsc_sr

    output reg  [LOG_N-1:0]       offset,
    output wire [LOG_N-1:0]       node_end,   // the node's last index
    output wire [4:0]             word_stage, // the node repeats a word of this stage
    output wire                   is_rate_0,
    output wire                   ends_node,
    output wire                   ends_frame
);
    localparam CHUNK = LOG_N - LOG_P - 1;
    localparam [LOG_N-1:0] SECOND_INSTRUCTION = 9;
    localparam [4:0] TWICE_STAGE = LOG_P > 4 ? 5'd4 : LOG_P[4:0] - 5'd1;

    function [4:0] trailing_ones(input [LOG_N-1:0] bits);
        integer k;
        begin
            trailing_ones = 0;
            for (k = LOG_N - 1; k >= 0; k = k - 1) if (!bits[k]) trailing_ones = k[4:0];
        end
    endfunction

    reg [2*FIELD+6:0] instruction;
    wire [4:0] node_stage = {{(5 - FIELD) {1'b0}}, instruction[FIELD+7+:FIELD]};
    wire [4:0] source_stage = {{(5 - FIELD) {1'b0}}, instruction[7+:FIELD]};
    wire [1:0] frozen = instruction[6:5];
    wire has_sequences = |instruction[4:3];
    wire source_is_frozen = source_stage == 0 ? frozen != 0
                          : source_stage == 1 ? frozen[1] : source_stage == 2 && &frozen;
    wire is_repetition = source_stage == 1 && frozen == 1;
    wire has_chain = source_stage != node_stage;
    wire bypasses = !has_sequences && (source_is_frozen || frozen == 0 && !has_chain);

    // With sequences the source has stage 1 or 2, and the last two links are left to them.
    wire [4:0] sequence_stage = !source_stage[1] ? (node_stage == 2 ? 5'd2 : 5'd3)
                                                 : (node_stage == 3 ? 5'd3 : 5'd4);
    assign word_stage = has_sequences ? sequence_stage : is_repetition ? 5'd0 : source_stage;
    assign is_rate_0 = source_is_frozen && !has_sequences;
    assign node_end = offset | ~({LOG_N{1'b1}} << node_stage);

    reg [1:0] sr_step;
    reg [LOG_N-1:0] counter; // of next_instruction

    // The descent. `<=` ends it even if the instructions are nonsense.
    wire [LOG_N-2:0] last_result = ~({(LOG_N - 1) {1'b1}} << stage);
    wire is_last_chunk = &({chunk, {LOG_P{1'b1}}} | ~last_result);
    wire is_at_node = stage <= node_stage;
    assign reaches_node = is_at_node || is_twice;
    assign is_twice = !is_g && stage - 5'd1 == node_stage && node_stage <= TWICE_STAGE && !bypasses;
    assign is_top = stage == first_stage;
    assign frees_channel = !wants_sr && is_top && is_last_chunk && (is_g || is_padded);

    // The SR module. What the instruction implies was registered during the descent.
    reg [4:0] folded_stage, last_fold_stage, last_double_stage;
    reg selects, fold_decides, reduces, shares_parity, is_first;
    wire folds = stage > folded_stage;
    wire folds_twice = stage != last_fold_stage;
    wire [4:0] folded = stage - (folds_twice ? 5'd2 : 5'd1);
    wire is_last_step = sr_step == (selects ? 2'd1 : {1'b0, reduces} + {1'b0, shares_parity});
    wire ends_sr = folds ? fold_decides && (!folds_twice || stage == last_double_stage) : is_last_step;
    assign source = {source_stage, frozen, instruction[2:0], source_is_frozen, has_sequences};
    assign sr_command = {is_first, folds, folds_twice, is_repetition, ends_sr};

    assign ends_node = wants_sr ? ends_sr : is_last_chunk && is_at_node && bypasses;
    assign ends_frame = ends_node && &(node_end | ~last_index);
    wire rewinds = restart || advance && ends_frame;
    assign next_counter = rewinds              ? SECOND_INSTRUCTION
                        : advance && ends_node ? counter + 1'b1 : counter;

    always @(posedge clk) begin
        counter <= next_counter;
        folded_stage <= word_stage;
        last_fold_stage <= word_stage + 5'd1;
        last_double_stage <= word_stage + 5'd2;
        selects <= has_sequences;
        fold_decides <= !has_sequences && (frozen == 0 || is_repetition);
        reduces <= source_stage > 4;
        shares_parity <= &frozen;
        if (advance) begin
            started <= 1'b1;
            if (ends_node) begin
                instruction <= next_instruction;
                offset <= node_end + 1'b1;
                stage <= trailing_ones(node_end);
                is_g <= 1'b1;
                {wants_sr, chunk, sr_step} <= 0;
            end else if (wants_sr) begin
                if (folds) {stage, is_first} <= {folded, 1'b0};
                else sr_step <= sr_step + 2'd1;
            end else if (is_last_chunk) begin
                stage <= is_at_node ? stage : stage - 5'd1;
                wants_sr <= reaches_node;
                is_first <= 1'b1;
                is_g <= 1'b0;
                chunk <= {CHUNK{1'b0}};
            end else begin
                chunk <= chunk + 1'b1;
            end
        end
        if (rewinds) begin
            instruction <= first_instruction;
            {started, wants_sr, is_g, chunk, sr_step, offset} <= 0;
            stage <= first_stage;
        end
    end
endmodule

`default_nettype wire
