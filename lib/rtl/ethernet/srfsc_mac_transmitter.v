// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Words become GMII bytes at 125 MHz, with the preamble, the FCS and the gap. A frame must come
// padded, and without a pause on a clock of 40 MHz or more. Yosys maps it alone, as the receiver.
(* keep_hierarchy *)
module srfsc_mac_transmitter (
    input  wire        clk,
    input  wire [31:0] word,
    input  wire [3:0]  keep, // the bytes that belong to the frame
    input  wire        last,
    input  wire        valid,
    output wire        ready,

    input  wire        tx_clk,
    output reg  [7:0]  txd,
    output reg         tx_en = 1'b0
);
    localparam [7:0] PREAMBLE = 8'h55, START_OF_FRAME = 8'hD5;

    wire [36:0] entry;
    wire has_entry;
    reg reads = 1'b0;
    srfsc_crossing #(.WIDTH(37)) crossing (
        .write_clk(clk), .write(valid && ready), .in({last, keep, word}), .has_room(ready),
        .read_clk(tx_clk), .read(reads), .out(entry), .has_entry(has_entry));

    // A word is read in every fourth clock.
    reg [1:0] phase = 0;
    reg [5:0] rest = 0; // turns that make up the preamble, the FCS and the gap
    reg [36:0] next;
    reg [31:0] bytes;
    reg [3:0] kept = 0;
    reg is_waiting = 1'b0;
    // The bytes are delayed, to make room for the preamble. Index k is k clocks late.
    reg [8*8+7:8] late_bytes;
    reg [12:1] late = 0;
    wire [31:0] crc;
    wire unused_crc = ^crc[31:8];
    srfsc_fcs fcs (.clk(tx_clk), .data(late_bytes[7*8+:8]), .in_frame(late[7]), .crc(crc));

    always @(posedge tx_clk) begin
        phase <= {^phase, !phase[0]};
        {is_waiting, next} <= {has_entry, entry};
        reads <= phase == 2 && is_waiting && !rest[0];
        {kept, bytes} <= reads ? next[35:0] : {1'b0, kept[3:1], next[31:24], bytes[31:8]};
        if (phase == 3) rest <= reads && next[36] ? 6'h3F : rest >> 1;

        late_bytes <= {late_bytes[8*7+7:8], bytes[7:0]};
        late <= {late[11:1], kept[0]};
        tx_en <= kept[0] || late[12];
        txd <= late[8] ? late_bytes[8*8+:8] : late[12] ? ~crc[7:0]
             : late[7] ? START_OF_FRAME : PREAMBLE;
    end
endmodule

`default_nettype wire
