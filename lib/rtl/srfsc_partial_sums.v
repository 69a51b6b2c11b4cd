// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The partial-sum network of one frame, which ends up holding the codeword and streams it out.
//
// The transform is linear, so a node adds its bits, repeated, to every index whose ones are among
// those of the node's last index. That takes one step whatever the node completes, and the g that
// follows gets its partial sums in the same cycle.
module srfsc_partial_sums #(
    parameter LOG_N = 10,
    parameter LOG_P = 6
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire [LOG_N-LOG_P-1:0] last_beat,

    // The operation that is issued.
    input  wire                   is_g,
    input  wire [4:0]             stage,
    input  wire [LOG_N-LOG_P-2:0] chunk,
    input  wire [LOG_N-1:0]       offset,
    input  wire                   ends_node,
    input  wire                   ends_frame,
    input  wire [LOG_N-1:0]       node_end,
    input  wire [4:0]             word_stage,
    input  wire                   is_rate_0,

    output wire [(1<<LOG_P)-1:0]  left, // for the g, a cycle later, by lane
    input  wire [(2<<LOG_P)-1:0]  word, // of the node, two cycles later, in bit-reversed order

    output reg                    holds_codeword,
    output wire [(1<<LOG_P)-1:0]  tdata,
    output reg                    tvalid,
    input  wire                   tready,
    output wire                   tlast
);
    localparam P = 1 << LOG_P;
    localparam BEAT = LOG_N - LOG_P;

    function integer reversed(input integer index, input integer bits);
        integer k;
        begin
            reversed = 0;
            for (k = 0; k < bits; k = k + 1) reversed = 2 * reversed + (index >> k) % 2;
        end
    endfunction

    // The node follows its last operation down the pipeline: running, then entering.
    reg [LOG_P+1:0] running_word, entering_word; // one-hot word_stage; 0 if nothing is added
    reg [LOG_P-1:0] running_opens, entering_opens; // by stage: the node is its subtree's first
    reg [LOG_N-1:0] running_end, entering_end;
    reg running_is_last, entering_is_last;
    reg [LOG_P-1:0] short_g; // one-hot stage of a g with fewer than P results
    reg long_g;
    reg [BEAT-1:0] beat;     // that is read, for a long g or for the output

    wire [LOG_P-1:0] opens;
    wire [BEAT-1:0] sibling = offset[LOG_N-1:LOG_P] & (offset[LOG_N-1:LOG_P] - 1'b1);
    wire drains = tvalid && tready;
    wire clears = rst || drains && tlast;
    assign tlast = beat == last_beat;

    always @(posedge clk) begin
        running_word <= ends_node && !is_rate_0 ? 1 << word_stage : 0;
        running_opens <= ends_node ? opens : {LOG_P{1'b0}};
        running_end <= node_end;
        running_is_last <= ends_frame;
        {entering_word, entering_opens} <= {running_word, running_opens};
        {entering_end, entering_is_last} <= {running_end, running_is_last};
        short_g <= {{(LOG_P - 1) {1'b0}}, 1'b1} << stage;
        long_g <= stage >= LOG_P[4:0];
        if (is_g) beat <= sibling | {1'b0, chunk};
        if (drains) beat <= beat + 1'b1;
        if (entering_is_last) {tvalid, beat} <= {1'b1, {BEAT{1'b0}}};
        if (ends_frame) holds_codeword <= 1'b1;
        if (clears) {tvalid, holds_codeword} <= 0;
        if (rst) {running_word, entering_word, running_is_last, entering_is_last} <= 0;
    end

    wire [2*P-1:0] addend;    // in natural order, for any run of 2P indices
    wire [P-1:1] short_left;  // stage s starts at 2^s, with the node that is entering
    wire [P-1:0] sums[0:(1<<BEAT)-1];
    wire [P-1:0] long_left = tdata ^ (beat[0] ? addend[2*P-1:P] : addend[P-1:0]);
    assign tdata = sums[beat];

    genvar i, s;
    generate
        for (i = 0; i < 2 * P; i = i + 1) begin : spread
            localparam [LOG_P:0] INDEX = i;
            wire [LOG_P+1:0] by_stage;
            for (s = 0; s <= LOG_P + 1; s = s + 1) begin : choice
                localparam LANE = reversed(i, s);
                assign by_stage[s] = word[LANE];
            end
            assign addend[i] = |(by_stage & entering_word) && &(entering_end[LOG_P:0] | ~INDEX);
        end
        for (i = 0; i < 1 << BEAT; i = i + 1) begin : long_sum
            localparam [BEAT-1:0] INDEX = i;
            reg [P-1:0] sum;
            always @(posedge clk)
                if (clears) sum <= 0;
                else if (&(entering_end[LOG_N-1:LOG_P+1] | ~INDEX[BEAT-1:1]))
                    sum <= sum ^ addend[i%2*P+:P];
            assign sums[i] = sum;
        end
        // Short subtrees keep sums of their own, which saves a shifter behind the long ones.
        for (s = 0; s < LOG_P; s = s + 1) begin : short_sum
            localparam SIZE = 1 << s;
            reg [SIZE-1:0] sum;
            assign opens[s] = (offset[LOG_P-1:0] & (SIZE - 1)) == 0;
            assign short_left[SIZE+:SIZE] = (entering_opens[s] ? 0 : sum) ^ addend[SIZE-1:0];
            always @(posedge clk) sum <= short_left[SIZE+:SIZE];
        end
        for (i = 0; i < P; i = i + 1) begin : lane
            localparam INDEX = reversed(i, LOG_P);
            wire [LOG_P-1:0] by_stage;
            for (s = 0; s < LOG_P; s = s + 1) begin : choice
                localparam PLACE = (1 << s) + reversed(i, s);
                assign by_stage[s] = i < 1 << s && short_left[PLACE];
            end
            assign left[i] = long_g ? long_left[INDEX] : |(by_stage & short_g);
        end
    endgenerate
endmodule

`default_nettype wire
