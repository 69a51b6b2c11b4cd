// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The decoder on Lattice's iCE40-HX8K breakout board, behind the serial port of its USB bridge.
module srfsc_hx8k #(
    parameter CLOCK_HZ = 12000000,
    parameter BAUD = 1000000
) (
    input  wire clk,
    input  wire uart_rx,
    output wire uart_tx,
    output wire led_ready,
    output wire led_receiving,
    output wire led_busy
);
    localparam CLOCKS_PER_BIT = CLOCK_HZ / BAUD;

    generate
        if (CLOCKS_PER_BIT < 4 || CLOCKS_PER_BIT * BAUD != CLOCK_HZ) begin : bad_baud
            BAUD_must_divide_CLOCK_HZ_at_least_4_times refused ();
        end
    endgenerate

    // The board has no reset button, and the RAMs need some microseconds after configuration.
    reg [8:0] age = 0;
    wire rst = !age[8];
    always @(posedge clk) if (rst) age <= age + 1'b1;

    wire [31:0] request, reply;
    wire request_valid, reply_valid, reply_ready, in_packet, is_working, is_sending;
    wire unused_ready, unused_last;

    srfsc_uart_receiver #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) receiver (
        .clk(clk), .rst(rst), .rx(uart_rx), .in_packet(in_packet),
        .tdata(request), .tvalid(request_valid));

    srfsc_device #(.MAX_N(1024), .P(4), .FRAMES(1), .BUFFER_WORDS(1024), .CLOCK_HZ(CLOCK_HZ))
    device (
        .clk(clk), .rst(rst),
        .s_axis_tdata(request), .s_axis_tvalid(request_valid), .s_axis_tready(unused_ready),
        .s_axis_tlast(1'b0),
        .m_axis_tdata(reply), .m_axis_tvalid(reply_valid), .m_axis_tready(reply_ready),
        .m_axis_tlast(unused_last), .in_packet(in_packet), .busy(is_working));

    srfsc_uart_transmitter #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) transmitter (
        .clk(clk), .rst(rst), .tdata(reply), .tvalid(reply_valid), .tready(reply_ready),
        .tx(uart_tx), .busy(is_sending));

    assign {led_ready, led_receiving, led_busy} = {!rst, in_packet, is_working || is_sending};
endmodule

`default_nettype wire
