// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// GMII bytes at 125 MHz become words on a clock of 32 MHz or more, which cannot stall them. Two
// bytes of noise come before a frame, so that its IP header starts a word.
// Yosys maps it alone, as it would otherwise relax this logic to the depth of the decoder's.
(* keep_hierarchy *)
module srfsc_mac_receiver (
    input  wire        rx_clk,
    input  wire [7:0]  rxd,
    input  wire        rx_dv,
    input  wire        rx_er,

    // A frame's whole words, the first byte lowest, and then one entry that ends it.
    input  wire        clk,
    output reg         valid = 1'b0,
    output reg  [31:0] word,
    output reg         ends,
    output reg         is_intact,  // with ends: no error from the PHY, and a right FCS
    output reg  [1:0]  extra_bytes // with ends: of the FCS, after the last whole word
);
    localparam [7:0] START_OF_FRAME = 8'hD5;
    localparam [31:0] RESIDUE = 32'hDEBB20E3;

    reg [7:0] sampled, compared, data;
    reg [1:0] carrier = 0, phase, last_phase;
    reg error, has_failed, is_start, has_started = 1'b0, in_frame = 1'b0;
    reg [3:0] was_in_frame = 0;
    reg [7:0] right_nibbles;
    reg [31:0] gathered;
    reg write = 1'b0, closes, is_right;
    wire [31:0] crc;
    wire has_ended = was_in_frame[3] && !was_in_frame[2];
    srfsc_fcs fcs (.clk(rx_clk), .data(data), .in_frame(in_frame), .crc(crc));

    integer k;
    always @(posedge rx_clk) begin
        {sampled, compared, data} <= {rxd, sampled, compared};
        {carrier, error} <= {carrier[0], rx_dv, rx_er};
        is_start <= sampled == START_OF_FRAME;
        has_started <= carrier[1] && (has_started || is_start);
        in_frame <= carrier[1] && has_started;
        was_in_frame <= {was_in_frame[2:0], in_frame};
        has_failed <= carrier[0] && error || has_failed && carrier != 2'b01;

        gathered <= {data, gathered[31:8]};
        phase <= in_frame ? {^phase, !phase[0]} : 2'd2;
        if (was_in_frame[0]) last_phase <= phase;
        for (k = 0; k < 8; k = k + 1) right_nibbles[k] <= crc[4*k+:4] == RESIDUE[4*k+:4];
        if (was_in_frame[2]) is_right <= &right_nibbles;
        closes <= has_ended;
        write <= in_frame && &phase || has_ended;
    end

    wire [35:0] entry;
    wire has_entry, unused_room;
    srfsc_crossing #(.WIDTH(36)) crossing (
        .write_clk(rx_clk), .write(write), .has_room(unused_room),
        .in({closes, is_right && !has_failed, last_phase, gathered}),
        .read_clk(clk), .read(has_entry), .out(entry), .has_entry(has_entry));
    always @(posedge clk) {valid, ends, is_intact, extra_bytes, word} <= {has_entry, entry};
endmodule

`default_nettype wire
