// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Gigabit Ethernet for srfsc_device: a MAC on GMII, ARP, ping and one UDP port. clk must be 40 MHz
// or more. The MAC address is 02:53 and then the IP address.
module srfsc_ethernet #(
    parameter [15:0] PORT = 5000
) (
    input  wire        rx_clk,
    input  wire [7:0]  rxd,
    input  wire        rx_dv,
    input  wire        rx_er,

    input  wire        tx_clk,
    output wire [7:0]  txd,
    output wire        tx_en,

    input  wire        clk,
    input  wire        rst,
    input  wire [31:0] address,

    // To and from the ports of srfsc_device. Requests cannot wait.
    output wire [31:0] request,
    output wire        request_valid,
    output wire        request_last,
    input  wire [31:0] reply,
    input  wire        reply_valid,
    output wire        reply_ready,
    input  wire        reply_last
);
    // With the two bytes before a frame, and its FCS.
    localparam [10:0] LEAST_BYTES = 66, MOST_BYTES = 1520;
    wire [47:0] mac = {16'h0253, address};

    wire [31:0] received, frame_word;
    wire [1:0] extra_bytes;
    wire has_received, ends, is_intact, has_room, has_frame, reads_frame;
    srfsc_mac_receiver mac_receiver (
        .rx_clk(rx_clk), .rxd(rxd), .rx_dv(rx_dv), .rx_er(rx_er),
        .clk(clk), .valid(has_received), .word(received), .ends(ends), .is_intact(is_intact),
        .extra_bytes(extra_bytes));

    reg [8:0] frame_words;
    reg is_spoilt;
    wire [10:0] frame_bytes = {frame_words, extra_bytes};
    wire closes = has_received && ends;
    wire is_kept = is_intact && !is_spoilt && frame_bytes >= LEAST_BYTES && frame_bytes <= MOST_BYTES;
    always @(posedge clk)
        if (rst || closes) {frame_words, is_spoilt} <= 0;
        else if (has_received)
            {frame_words, is_spoilt} <= {frame_words + 1'b1, is_spoilt || !has_room || &frame_words};

    // It covers the time in which a long ping waits for a reply to leave, and is then echoed.
    srfsc_packet_buffer #(.LOG_WORDS(11)) frames (
        .clk(clk), .rst(rst), .in(ends ? {21'd0, frame_bytes} : received),
        .write(has_received && !ends), .commit(closes && is_kept), .discard(closes && !is_kept),
        .has_room(has_room), .out(frame_word), .has_packet(has_frame), .read(reads_frame));

    wire [47:0] host_mac, sender_mac;
    wire [31:0] host_address, sender_address;
    wire [15:0] host_port;
    wire [10:0] ip_bytes;
    wire [63:0] transport;
    wire wants_answer, is_arp, echoes_word, answered;
    wire unused_type = ^transport[63:48];
    srfsc_frame_parser #(.PORT(PORT)) parser (
        .clk(clk), .rst(rst), .mac(mac), .address(address),
        .word(frame_word), .has_frame(has_frame), .read(reads_frame),
        .request(request), .request_valid(request_valid), .request_last(request_last),
        .host_mac(host_mac), .host_address(host_address), .host_port(host_port),
        .wants_answer(wants_answer), .is_arp(is_arp), .sender_mac(sender_mac),
        .sender_address(sender_address), .ip_bytes(ip_bytes), .transport(transport),
        .echoes_word(echoes_word), .answered(answered));

    reg [8:0] reply_words;
    reg reply_has_ended;
    wire [31:0] reply_word;
    wire has_reply_room, has_reply, reads_reply;
    assign reply_ready = has_reply_room && !reply_has_ended;
    always @(posedge clk)
        if (rst || reply_has_ended) {reply_words, reply_has_ended} <= 0;
        else if (reply_valid && reply_ready)
            {reply_words, reply_has_ended} <= {reply_words + 1'b1, reply_last};

    srfsc_packet_buffer #(.LOG_WORDS(9)) replies (
        .clk(clk), .rst(rst), .in(reply_has_ended ? {23'd0, reply_words} : reply),
        .write(reply_valid && !reply_has_ended), .commit(reply_has_ended), .discard(1'b0),
        .has_room(has_reply_room), .out(reply_word), .has_packet(has_reply), .read(reads_reply));

    wire [31:0] word;
    wire [3:0] keep;
    wire last, valid, ready;
    srfsc_frame_builder #(.PORT(PORT)) builder (
        .clk(clk), .rst(rst), .mac(mac), .address(address),
        .wants_answer(wants_answer), .is_arp(is_arp), .sender_mac(sender_mac),
        .sender_address(sender_address), .echo_bytes(ip_bytes), .echo_header(transport[47:0]),
        .echo_word(frame_word), .echoes_word(echoes_word), .answered(answered),
        .host_mac(host_mac), .host_address(host_address), .host_port(host_port),
        .reply_word(reply_word), .has_reply(has_reply), .reads_reply(reads_reply),
        .word(word), .keep(keep), .last(last), .valid(valid), .ready(ready));

    srfsc_mac_transmitter mac_transmitter (
        .clk(clk), .word(word), .keep(keep), .last(last), .valid(valid), .ready(ready),
        .tx_clk(tx_clk), .txd(txd), .tx_en(tx_en));
endmodule

`default_nettype wire
