// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The core behind the device's end of the protocol in docs/fpga.md. Both streams carry packets as
// words, with the first byte in the lowest bits.
module srfsc_device #(
    parameter MAX_N = 1024, // this and the next four as for srfsc_core, but QC is at most 8
    parameter P = 64,
    parameter QI = 6,
    parameter QC = 4,
    parameter FRAMES = 2,
    parameter BUFFER_WORDS = 4 * MAX_N, // for requests: a power of two from MAX_N and 512 to 2^22
    parameter CLOCK_HZ = 0,             // only told to the host; 0 for unknown
    parameter CORES = 1,                // that take frames in turn: 1 to 8
    parameter REQUEST_BITS = 32         // or 64, from P = 16
) (
    input  wire        clk,
    input  wire        rst, // synchronous; drops the requests and the program

    input  wire [REQUEST_BITS-1:0] s_axis_tdata,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire        s_axis_tlast, // ends any packet; 0 on a link that knows no boundaries

    output wire [31:0] m_axis_tdata,
    output wire        m_axis_tvalid,
    input  wire        m_axis_tready,
    output wire        m_axis_tlast,

    output wire        in_packet, // low while the start of a packet is sought
    output wire        busy       // a request is not yet answered
);
    localparam LOG_N = $clog2(MAX_N);
    localparam LOG_P = $clog2(P);
    localparam LOG_BUFFER = $clog2(BUFFER_WORDS);
    localparam LOG_LLR = QC > 4 ? 3 : 2;
    localparam IMAGE_VERSION = 1;
    localparam WORDS = REQUEST_BITS / 32;
    // With one frame in flight there is nothing to overlap, and so nothing to queue.
    localparam LOG_QUEUE = FRAMES * CORES > 1 ? 4 : 0;

    function [127:0] four_words(input [31:0] a, input [31:0] b, input [31:0] c, input [31:0] d);
        four_words = {d, c, b, a};
    endfunction

    localparam [127:0] DESCRIPTION = four_words(LOG_N | LOG_P << 8 | QI << 16 | QC << 24,
                                                FRAMES * CORES | IMAGE_VERSION << 8,
                                                BUFFER_WORDS, CLOCK_HZ);

    generate
        if (QC > 8) begin : bad_qc
            QC_must_be_at_most_8 refused ();
        end
        if (BUFFER_WORDS != 1 << LOG_BUFFER || BUFFER_WORDS < MAX_N || LOG_BUFFER < 9 ||
            LOG_BUFFER > 22) begin : bad_buffer
            BUFFER_WORDS_must_be_a_power_of_two_from_MAX_N_and_512_to_4194304 refused ();
        end
        if (CORES < 1 || CORES > 8) begin : bad_cores
            CORES_must_be_from_1_to_8 refused ();
        end
        if (REQUEST_BITS != 32 && (REQUEST_BITS != 64 || P < 16)) begin : bad_request_bits
            REQUEST_BITS_must_be_32_or_from_P_16_also_64 refused ();
        end
    endgenerate

    wire [REQUEST_BITS-1:0] words;
    wire has_request, word_taken, takes_all, takes_beat;
    wire queue_is_empty, dispatcher_is_idle, replier_is_idle, order_waits;
    wire is_drained = replier_is_idle && !order_waits;
    assign s_axis_tready = !rst && takes_beat;
    assign busy = !(queue_is_empty && dispatcher_is_idle && is_drained);

    srfsc_receiver #(.LOG_BUFFER(LOG_BUFFER), .WORDS(WORDS)) receiver (
        .clk(clk), .rst(rst),
        .beat(s_axis_tdata), .tvalid(s_axis_tvalid), .tready(takes_beat), .tlast(s_axis_tlast),
        .in_packet(in_packet), .words(words), .has_request(has_request), .word_taken(word_taken),
        .takes_all(takes_all), .is_empty(queue_is_empty));

    wire program_write, program_fits, llrs_valid, llrs_ready, is_one_beat;
    wire order_valid, order_taken;
    wire [LOG_N:0] program_address;
    wire [15:0] program_data;
    wire [1:0] order_type;
    wire [2:0] order_refusal;
    wire [31:0] order_session, order_sequence;
    wire [LOG_BUFFER+1:0] order_words;
    wire [8:0] packet_words;

    srfsc_dispatcher #(.LOG_N(LOG_N), .LOG_P(LOG_P), .LOG_LLR(LOG_LLR), .LOG_BUFFER(LOG_BUFFER),
                       .WORDS(WORDS)) dispatcher (
        .clk(clk), .rst(rst), .is_idle(dispatcher_is_idle),
        .word(words[31:0]), .has_request(has_request), .word_taken(word_taken),
        .takes_all(takes_all),
        .program_write(program_write), .program_address(program_address),
        .program_data(program_data), .program_fits(program_fits),
        .llrs_valid(llrs_valid), .llrs_ready(llrs_ready), .is_one_beat(is_one_beat),
        .order_valid(order_valid), .order_taken(order_taken),
        .replier_is_idle(is_drained), .order_type(order_type), .order_refusal(order_refusal),
        .order_session(order_session), .order_sequence(order_sequence), .order_words(order_words),
        .packet_words(packet_words));

    wire [P*QC-1:0] llrs;
    wire [P-1:0] bits;
    wire [31:0] cycles, result;
    wire beat_valid, beat_ready, bits_valid, bits_ready, bits_last, result_valid, result_ready;

    srfsc_words_to_beats #(.P(P), .QC(QC), .WIRE(1 << LOG_LLR), .WORD(REQUEST_BITS)) unpacker (
        .clk(clk), .rst(rst), .is_one_beat(is_one_beat),
        .word(words), .word_valid(llrs_valid), .word_ready(llrs_ready),
        .tdata(llrs), .tvalid(beat_valid), .tready(beat_ready));

    srfsc_cores #(.MAX_N(MAX_N), .P(P), .QI(QI), .QC(QC), .FRAMES(FRAMES), .CORES(CORES)) cores (
        .clk(clk), .rst(rst),
        .program_write(program_write), .program_address(program_address),
        .program_data(program_data), .program_fits(program_fits),
        .s_axis_tdata(llrs), .s_axis_tvalid(beat_valid), .s_axis_tready(beat_ready),
        .m_axis_tdata(bits), .m_axis_tuser(cycles), .m_axis_tlast(bits_last),
        .m_axis_tvalid(bits_valid), .m_axis_tready(bits_ready));

    srfsc_beats_to_words #(.P(P)) packer (
        .clk(clk), .rst(rst),
        .tdata(bits), .tuser(cycles), .tlast(bits_last), .tvalid(bits_valid), .tready(bits_ready),
        .word(result), .word_valid(result_valid), .word_ready(result_ready));

    wire [1:0] reply_type;
    wire [2:0] reply_refusal;
    wire [31:0] reply_session, reply_sequence, reply_word;
    wire [LOG_BUFFER+1:0] reply_words;
    wire reply_word_valid, reply_word_ready;

    srfsc_fifo #(.WIDTH(LOG_BUFFER + 71), .LOG_DEPTH(LOG_QUEUE)) orders (
        .clk(clk), .rst(rst),
        .in({order_type, order_refusal, order_session, order_sequence, order_words}),
        .in_valid(order_valid), .in_ready(order_taken),
        .out({reply_type, reply_refusal, reply_session, reply_sequence, reply_words}),
        .out_valid(order_waits), .out_ready(replier_is_idle));

    srfsc_fifo #(.WIDTH(32), .LOG_DEPTH(LOG_QUEUE)) results (
        .clk(clk), .rst(rst), .in(result), .in_valid(result_valid), .in_ready(result_ready),
        .out(reply_word), .out_valid(reply_word_valid), .out_ready(reply_word_ready));

    srfsc_replier #(.WIDTH(LOG_BUFFER + 2), .DESCRIPTION(DESCRIPTION)) replier (
        .clk(clk), .rst(rst),
        .order_valid(order_waits), .is_idle(replier_is_idle), .order_type(reply_type),
        .order_refusal(reply_refusal), .order_session(reply_session),
        .order_sequence(reply_sequence), .order_words(reply_words), .packet_words(packet_words),
        .result(reply_word), .result_valid(reply_word_valid), .result_ready(reply_word_ready),
        .tdata(m_axis_tdata), .tvalid(m_axis_tvalid), .tlast(m_axis_tlast), .tready(m_axis_tready));
endmodule

`default_nettype wire
