// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Carries out the queued requests in turn, and orders a reply for each.
module srfsc_dispatcher #(
    parameter LOG_N = 10,
    parameter LOG_P = 6,
    parameter LOG_LLR = 2, // of the bits of an LLR on the wire
    parameter LOG_BUFFER = 12,
    parameter WORDS = 1    // that the core is fed at once
) (
    input  wire                  clk,
    input  wire                  rst,
    output wire                  is_idle,

    input  wire [31:0]           word,
    input  wire                  has_request, // all of whose words are there
    output reg                   word_taken,
    output wire                  takes_all,   // WORDS of them

    output wire                  program_write,
    output reg  [LOG_N:0]        program_address,
    output wire [15:0]           program_data,
    input  wire                  program_fits,

    output wire                  llrs_valid, // in word
    input  wire                  llrs_ready,
    output wire                  is_one_beat,

    output reg                   order_valid,
    input  wire                  order_taken,
    input  wire                  replier_is_idle, // and no order waits for it
    output reg  [1:0]            order_type,
    output reg  [2:0]            order_refusal, // 0 for none
    output reg  [31:0]           order_session,
    output reg  [31:0]           order_sequence,
    output reg  [LOG_BUFFER+1:0] order_words,   // of a reply to DECODE
    output reg  [8:0]            packet_words
);
    localparam [1:0] LOAD = 2, DECODE = 3;
    localparam [2:0] WRONG_VERSION = 1, UNKNOWN_TYPE = 2, NO_PROGRAM = 3, WRONG_SIZE = 4,
                     TOO_LONG = 5;
    localparam [2:0] HEAD = 0, SESSION = 1, SEQUENCE = 2, JUDGE = 3, DRAIN = 4, WRITE = 5,
                     FEED = 6, SKIP = 7;
    localparam WIDTH = LOG_BUFFER + 2;
    localparam MOST_LOAD_WORDS = (1 << LOG_N - 1) + 5;

    reg [2:0] state;
    reg [WIDTH-1:0] left;
    reg [31:0] session;
    reg [4:0] stages; // log2 of N, or of P if that is more
    reg has_program, is_high_half;

    // A frame takes a power of two of words each way, and one more for its cycles.
    wire [4:0] llr_stages = stages + LOG_LLR[4:0];
    wire has_words = left != 0;

    // These settle while the session and the sequence number are read.
    reg [4:0] in_shift, out_shift;
    reg [WIDTH-1:0] frames, codeword_words;
    reg is_whole, is_image, is_known;
    always @(posedge clk) begin
        in_shift <= llr_stages > 5 ? llr_stages - 5'd5 : 0;
        out_shift <= stages > 5 ? stages - 5'd5 : 0;
        frames <= left >> in_shift;
        codeword_words <= frames << out_shift;
        is_whole <= has_words && (left & ~({WIDTH{1'b1}} << in_shift)) == 0;
        is_image <= left >= 6 && left <= MOST_LOAD_WORDS[WIDTH-1:0];
        is_known <= has_program && order_session == session;
    end

    always @*
        case (state)
            HEAD: word_taken = has_request && !order_valid;
            SESSION, SEQUENCE: word_taken = 1'b1;
            JUDGE: word_taken = 1'b0;
            DRAIN: word_taken = replier_is_idle;
            WRITE: word_taken = has_words && is_high_half;
            FEED: word_taken = has_words && llrs_ready;
            SKIP: word_taken = has_words;
        endcase

    assign takes_all = state == FEED;
    assign is_idle = state == HEAD && !order_valid;
    assign program_write = state == WRITE && has_words;
    assign program_data = is_high_half ? word[31:16] : word[15:0];
    assign llrs_valid = state == FEED && has_words;
    assign is_one_beat = stages == LOG_P[4:0];

    task reply(input [2:0] refusal, input [2:0] next_state);
        {order_valid, order_refusal, state} <= {1'b1, refusal, next_state};
    endtask

    always @(posedge clk) begin
        if (order_taken) order_valid <= 1'b0;
        if (word_taken && state > JUDGE) left <= left - (takes_all ? WORDS[WIDTH-1:0] : 1);
        case (state)
            HEAD: if (word_taken) begin
                order_type <= word[25:24];
                order_refusal <= !word[31] ? WRONG_VERSION
                               : word[30:26] != 0 || word[25:24] == 0 ? UNKNOWN_TYPE : 0;
                left <= word[WIDTH-1:0];
                state <= SESSION;
            end
            SESSION: {order_session, state} <= {word, SEQUENCE};
            SEQUENCE: {order_sequence, state} <= {word, JUDGE};
            JUDGE: begin
                order_words <= codeword_words + frames;
                if (order_refusal != 0) reply(order_refusal, SKIP);
                else if (order_type == LOAD && is_image) state <= DRAIN;
                else if (order_type == LOAD) reply(WRONG_SIZE, SKIP);
                else if (order_type != DECODE) reply(0, SKIP);
                else if (!is_known) reply(NO_PROGRAM, SKIP);
                else if (!is_whole) reply(WRONG_SIZE, SKIP);
                else reply(0, FEED);
            end
            // The program may change only in an empty core.
            DRAIN: if (word_taken) begin
                packet_words <= word < 8 || word > 352 ? 9'd352 : word[8:0];
                {program_address, is_high_half} <= 0;
                state <= WRITE;
            end
            WRITE: if (program_write) begin
                if (program_address == 0)
                    stages <= word[4:0] > LOG_P[4:0] ? word[4:0] : LOG_P[4:0];
                program_address <= program_address + 1'b1;
                is_high_half <= !is_high_half;
            end else if (left == 0) begin
                {has_program, session} <= {program_fits, order_session};
                reply(program_fits ? 0 : TOO_LONG, HEAD);
            end
            FEED, SKIP: if (left == 0) state <= HEAD;
        endcase
        if (rst) {state, order_valid, has_program, packet_words} <= {HEAD, 2'b00, 9'd352};
    end
endmodule

`default_nettype wire
