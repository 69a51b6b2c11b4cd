// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Bytes of 8N1 become words. Outside a packet every byte ends a word, so that the start of the next
// packet is found at any offset.
module srfsc_uart_receiver #(
    parameter CLOCKS_PER_BIT = 12
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        rx,
    input  wire        in_packet,
    output reg  [31:0] tdata,
    output reg         tvalid
);
    localparam WIDTH = $clog2(CLOCKS_PER_BIT);
    localparam WHOLE_BIT = CLOCKS_PER_BIT - 1, HALF_BIT = CLOCKS_PER_BIT / 2 - 1;

    reg [1:0] synchronizer, bytes;
    reg [WIDTH-1:0] delay;
    reg [3:0] bits_left; // 10 at the start bit, 1 at the stop bit
    wire level = synchronizer[1];

    always @(posedge clk) begin
        synchronizer <= {synchronizer[0], rx};
        tvalid <= 1'b0;
        if (bits_left == 0) begin
            if (!level) {bits_left, delay} <= {4'd10, HALF_BIT[WIDTH-1:0]};
        end else if (delay != 0) begin
            delay <= delay - 1'b1;
        end else begin
            {bits_left, delay} <= {bits_left - 1'b1, WHOLE_BIT[WIDTH-1:0]};
            if (bits_left == 10) begin
                if (level) bits_left <= 0; // a glitch
            end else if (bits_left == 1) begin
                tvalid <= !in_packet || &bytes;
                bytes <= in_packet ? bytes + 1'b1 : 0;
            end else begin
                tdata <= {level, tdata[31:1]};
            end
        end
        if (rst) {bits_left, tdata, tvalid} <= 0;
    end
endmodule

`default_nettype wire
