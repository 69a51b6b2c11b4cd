// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Makes frames: answers to ARP and ping, and a datagram of each reply. It takes the two sources in
// turn, so that neither starves the other.
module srfsc_frame_builder #(
    parameter [15:0] PORT = 5000
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [47:0] mac,
    input  wire [31:0] address,

    // See srfsc_frame_parser.
    input  wire        wants_answer,
    input  wire        is_arp,
    input  wire [47:0] sender_mac,
    input  wire [31:0] sender_address,
    input  wire [10:0] echo_bytes,
    input  wire [47:0] echo_header, // checksum, identifier and sequence number
    input  wire [31:0] echo_word,
    output wire        echoes_word,
    output wire        answered,

    input  wire [47:0] host_mac,
    input  wire [31:0] host_address,
    input  wire [15:0] host_port,
    input  wire [31:0] reply_word, // before each reply, its count of words
    input  wire        has_reply,
    output wire        reads_reply,

    output reg  [31:0] word,
    output reg  [3:0]  keep,
    output reg         last,
    output reg         valid = 1'b0, // before the first reset too, as the MAC has none
    input  wire        ready
);
    localparam [8:0] HEADER_WORDS = 11;
    localparam [7:0] TIME_TO_LIVE = 64;
    localparam [15:0] VERSION = 16'h4500, DO_NOT_FRAGMENT = 16'h4000;

    function [15:0] carried(input [19:0] sum);
        reg [16:0] once;
        begin
            once = {1'b0, sum[15:0]} + {13'd0, sum[19:16]};
            carried = once[15:0] + {15'd0, once[16]};
        end
    endfunction

    reg is_busy, is_answer;
    reg [8:0] index;
    reg [47:0] to_mac;
    reg [31:0] to_address;
    reg [15:0] to_port;
    reg [10:0] ip_bytes;
    wire sends_arp = is_answer && is_arp;
    wire [7:0] protocol = is_answer ? 8'd1 : 8'd17;

    // These settle while the first words leave. Places count from two bytes before the frame.
    reg [10:0] last_place, last_padded_place;
    reg [19:0] address_sum, header_sum;
    reg [15:0] checksum, echo_checksum;
    always @(posedge clk) begin
        last_place <= ip_bytes + 11'd15;
        last_padded_place <= last_place < 61 ? 11'd61 : last_place;
        address_sum <= {4'd0, to_address[31:16]} + {4'd0, to_address[15:0]} +
                       ({4'd0, address[31:16]} + {4'd0, address[15:0]});
        header_sum <= address_sum + {9'd0, ip_bytes} +
                      {4'd0, VERSION + DO_NOT_FRAGMENT + {TIME_TO_LIVE, protocol}};
        checksum <= ~carried(header_sum);
        echo_checksum <= carried({4'd0, echo_header[47:32]} + 20'h00800); // the type goes from 8 to 0
    end

    reg [31:0] field;
    always @*
        case (index[3:0])
            0: field = {16'd0, to_mac[47:32]};
            1: field = to_mac[31:0];
            2: field = mac[47:16];
            3: field = {mac[15:0], sends_arp ? 16'h0806 : 16'h0800};
            4: field = sends_arp ? 32'h00010800 : {VERSION, 5'd0, ip_bytes};
            5: field = sends_arp ? 32'h06040002 : {16'd0, DO_NOT_FRAGMENT};
            6: field = sends_arp ? mac[47:16] : {TIME_TO_LIVE, protocol, checksum};
            7: field = sends_arp ? {mac[15:0], address[31:16]} : address;
            8: field = sends_arp ? {address[15:0], to_mac[47:32]} : to_address;
            9: field = sends_arp ? to_mac[31:0] : is_answer ? {16'd0, echo_checksum} : {PORT, to_port};
            // UDP goes without a checksum, as the packet has a CRC.
            default: field = sends_arp ? to_address
                           : is_answer ? echo_header[31:0] : {5'd0, ip_bytes - 11'd20, 16'd0};
        endcase

    wire advances = is_busy && (ready || !valid);
    wire in_header = index < HEADER_WORDS;
    wire in_payload = !in_header && index <= last_place[10:2];
    wire is_last = !in_header && index == last_padded_place[10:2];
    wire starts_answer = !is_busy && wants_answer && !(has_reply && is_answer);
    wire starts_reply = !is_busy && has_reply && !starts_answer;
    assign echoes_word = advances && in_payload && is_answer;
    assign reads_reply = advances && in_payload && !is_answer || starts_reply;
    assign answered = advances && is_last && is_answer;

    always @(posedge clk) begin
        if (starts_answer || starts_reply) {is_busy, is_answer, index} <= {1'b1, starts_answer, 9'd0};
        if (starts_answer)
            {to_mac, to_address, ip_bytes} <= {sender_mac, sender_address,
                                               is_arp ? 11'd28 : echo_bytes};
        if (starts_reply)
            {to_mac, to_address, to_port, ip_bytes} <= {host_mac, host_address, host_port,
                                                        reply_word[8:0] + 9'd7, 2'd0};
        if (ready) valid <= 1'b0;
        if (advances) begin
            word <= in_header   ? {field[7:0], field[15:8], field[23:16], field[31:24]}
                  : !in_payload ? 32'd0 : is_answer ? echo_word : reply_word;
            keep <= index == 0 ? 4'b1100 : is_last ? 4'b1111 >> ~last_padded_place[1:0] : 4'b1111;
            {valid, last, is_busy, index} <= {1'b1, is_last, !is_last, index + 1'b1};
        end
        if (rst) {is_busy, is_answer, valid} <= 0;
    end
endmodule

`default_nettype wire
