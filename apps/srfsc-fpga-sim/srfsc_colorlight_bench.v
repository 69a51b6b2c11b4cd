// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// srfsc_colorlight for Verilator, with stand-ins for the ECP5's PLL and pin cells. They have the
// cells' logic but not their timing. The clocks that the PLL would make come from outside.
module srfsc_colorlight_bench (
    input  wire        tx_clk,
    input  wire        core_clk,
    input  wire        is_locked,
    input  wire [31:0] address,

    input  wire        rxc,
    input  wire [4:0]  rx_rising, // {RX_CTL, RXD} at the next rising edge of rxc
    input  wire [4:0]  rx_falling,
    output wire [5:0]  tx,        // {TXC, TX_CTL, TXD}
    output wire        led_n
);
    // The pins change just after each edge, for the next one.
    reg rose = 1'b0, fell = 1'b0;
    always @(posedge rxc) rose <= !fell;
    always @(negedge rxc) fell <= rose;
    wire [4:0] rx = rose != fell ? rx_falling : rx_rising;
    wire unused_phy_reset;

    srfsc_colorlight board (
        .clk_25(1'b0), .rgmii_rxc(rxc), .rgmii_rx_ctl(rx[4]), .rgmii_rxd(rx[3:0]),
        .rgmii_txc(tx[5]), .rgmii_tx_ctl(tx[4]), .rgmii_txd(tx[3:0]),
        .phy_reset_n(unused_phy_reset), .led_n(led_n));
`ifndef NETLIST
    always @(posedge core_clk) board.address <= address;
`endif
endmodule

/* verilator lint_off DECLFILENAME */
/* verilator lint_off UNUSED */
module EHXPLLL #(
    parameter CLKI_DIV = 1, CLKFB_DIV = 1, FEEDBK_PATH = "", CLKOP_ENABLE = "", CLKOP_DIV = 1,
    parameter CLKOP_CPHASE = 0, CLKOS_ENABLE = "", CLKOS_DIV = 1, CLKOS_CPHASE = 0
) (
    input  wire CLKI, CLKFB, RST, STDBY,
    output wire CLKOP, CLKOS, LOCK
);
    assign CLKOP = srfsc_colorlight_bench.tx_clk;
    assign CLKOS = srfsc_colorlight_bench.core_clk;
    assign LOCK = srfsc_colorlight_bench.is_locked;
endmodule

module DELAYG #(parameter DEL_MODE = "", DEL_VALUE = 0) (input wire A, output wire Z);
    assign Z = A;
endmodule

module IDDRX1F (input wire D, SCLK, RST, output reg Q0 = 1'b0, output reg Q1 = 1'b0);
    reg rising = 1'b0, falling = 1'b0;
    always @(negedge SCLK) falling <= D;
    always @(posedge SCLK) {rising, Q0, Q1} <= {D, rising, falling};
endmodule

module ODDRX1F (input wire D0, D1, SCLK, RST, output wire Q);
    reg rising = 1'b0, falling = 1'b0;
    always @(posedge SCLK) {rising, falling} <= {D0, D1};
    assign Q = SCLK ? rising : falling;
endmodule

`default_nettype wire
