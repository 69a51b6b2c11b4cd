// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Each word leaves as four bytes of 8N1, the lowest first.
module srfsc_uart_transmitter #(
    parameter CLOCKS_PER_BIT = 12
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [31:0] tdata,
    input  wire        tvalid,
    output wire        tready,
    output wire        tx,
    output wire        busy
);
    localparam WIDTH = $clog2(CLOCKS_PER_BIT);
    localparam WHOLE_BIT = CLOCKS_PER_BIT - 1;

    reg [WIDTH-1:0] delay;
    reg [3:0] bits_left;
    reg [1:0] place;
    reg [8:0] inverted = 0; // so that the line is idle from power-up

    assign tx = !inverted[0];
    assign busy = bits_left != 0;
    assign tready = !busy && &place;

    always @(posedge clk) begin
        if (!busy) begin
            if (tvalid) begin
                inverted <= {~tdata[{place, 3'd0}+:8], 1'b1};
                {bits_left, delay, place} <= {4'd10, WHOLE_BIT[WIDTH-1:0], place + 1'b1};
            end
        end else if (delay != 0) begin
            delay <= delay - 1'b1;
        end else begin
            inverted <= inverted >> 1;
            {bits_left, delay} <= {bits_left - 1'b1, WHOLE_BIT[WIDTH-1:0]};
        end
        if (rst) {bits_left, place, inverted} <= 0;
    end
endmodule

`default_nettype wire
