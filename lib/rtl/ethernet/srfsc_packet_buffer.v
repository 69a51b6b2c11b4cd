// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Holds packets back until they are whole. Each comes out behind a word, its tag, that is written
// last and must tell the reader its length.
module srfsc_packet_buffer #(
    parameter LOG_WORDS = 9
) (
    input  wire        clk,
    input  wire        rst,

    input  wire [31:0] in,
    input  wire        write,    // a word, if there is room
    input  wire        commit,   // in is the tag of the words so far
    input  wire        discard,
    output reg         has_room,

    output wire [31:0] out,
    output wire        has_packet,
    input  wire        read
);
    // In order: the next to read, the end of whole packets, which is the next tag, and the next
    // word to write.
    reg [LOG_WORDS-1:0] head, committed, tail;
    reg [LOG_WORDS-1:0] readable; // committed, once the RAM can show it
    wire [LOG_WORDS-1:0] next_head = read ? head + 1'b1 : head;
    wire [LOG_WORDS-1:0] used = tail - head;
    wire stores = write && has_room;
    assign has_packet = head != readable;

    srfsc_ram #(.WIDTH(32), .DEPTH(1 << LOG_WORDS)) ram (
        .clk(clk), .write(stores || commit), .write_slot(1'b0),
        .write_address(commit ? committed : tail), .write_data(in),
        .read_slot(1'b0), .read_address(next_head), .read_data(out));

    always @(posedge clk) begin
        has_room <= used < {{(LOG_WORDS - 3) {1'b1}}, 3'd0}; // with a margin, as it comes late
        if (stores || commit) tail <= tail + 1'b1;
        if (commit) committed <= tail;
        if (discard) tail <= committed + 1'b1;
        {head, readable} <= {next_head, committed};
        if (rst) {head, readable, committed, tail} <= 1;
    end
endmodule

`default_nettype wire
