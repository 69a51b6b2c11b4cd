// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The decoder behind one gigabit port of a Colorlight i9, i5 or 5A-75B.
module srfsc_colorlight #(
    parameter [31:0] ADDRESS = {8'd192, 8'd168, 8'd1, 8'd50},
    parameter P = 32,
    parameter RX_DELAY = 80 // see srfsc_rgmii
) (
    input  wire       clk_25,
    input  wire       rgmii_rxc,
    input  wire       rgmii_rx_ctl,
    input  wire [3:0] rgmii_rxd,
    output wire       rgmii_txc,
    output wire       rgmii_tx_ctl,
    output wire [3:0] rgmii_txd,
    output wire       phy_reset_n,
    output wire       led_n // lit while a request is unanswered
);
    // The oscillator runs at 625 MHz. At P = 32 the core needs 41.8 MHz to keep up with the wire.
    localparam CORE_DIVIDER = 14;
    localparam CLOCK_HZ = 625000000 / CORE_DIVIDER;

    wire clk, tx_clk, is_locked;
    (* FREQUENCY_PIN_CLKI = "25", FREQUENCY_PIN_CLKOP = "125", ICP_CURRENT = "12",
       LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
    EHXPLLL #(
        .CLKI_DIV(1), .CLKFB_DIV(5), .FEEDBK_PATH("CLKOP"),
        .CLKOP_ENABLE("ENABLED"), .CLKOP_DIV(5), .CLKOP_CPHASE(2),
        .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(CORE_DIVIDER), .CLKOS_CPHASE(2)
    ) pll (
        .CLKI(clk_25), .CLKFB(tx_clk), .RST(1'b0), .STDBY(1'b0),
        .CLKOP(tx_clk), .CLKOS(clk), .LOCK(is_locked));

    // Never reset: on the 5A-75B a PHY makes the 25 MHz.
    assign phy_reset_n = 1'b1;

    reg [3:0] has_locked = 0;
    reg rst = 1'b1;
    always @(posedge clk) {rst, has_locked} <= {!(&has_locked[3:1]), has_locked[2:0], is_locked};

    // A constant, but for a simulation, which may write it.
    reg [31:0] address = ADDRESS;

    wire [7:0] rxd, txd;
    wire rx_dv, rx_er, tx_en;
    srfsc_rgmii #(.RX_DELAY(RX_DELAY)) rgmii (
        .rgmii_rxc(rgmii_rxc), .rgmii_rx_ctl(rgmii_rx_ctl), .rgmii_rxd(rgmii_rxd),
        .rgmii_txc(rgmii_txc), .rgmii_tx_ctl(rgmii_tx_ctl), .rgmii_txd(rgmii_txd),
        .rxd(rxd), .rx_dv(rx_dv), .rx_er(rx_er), .tx_clk(tx_clk), .txd(txd), .tx_en(tx_en));

    wire [31:0] request, reply;
    wire request_valid, request_last, reply_valid, reply_ready, reply_last, is_busy;
    wire unused_ready, unused_in_packet;
    srfsc_ethernet ethernet (
        .rx_clk(rgmii_rxc), .rxd(rxd), .rx_dv(rx_dv), .rx_er(rx_er),
        .tx_clk(tx_clk), .txd(txd), .tx_en(tx_en), .clk(clk), .rst(rst), .address(address),
        .request(request), .request_valid(request_valid), .request_last(request_last),
        .reply(reply), .reply_valid(reply_valid), .reply_ready(reply_ready),
        .reply_last(reply_last));

    // The buffer holds 63 requests, which are 560 us of the wire.
    srfsc_device #(.MAX_N(1024), .P(P), .FRAMES(2), .BUFFER_WORDS(16384), .CLOCK_HZ(CLOCK_HZ))
    device (
        .clk(clk), .rst(rst),
        .s_axis_tdata(request), .s_axis_tvalid(request_valid), .s_axis_tready(unused_ready),
        .s_axis_tlast(request_last),
        .m_axis_tdata(reply), .m_axis_tvalid(reply_valid), .m_axis_tready(reply_ready),
        .m_axis_tlast(reply_last), .in_packet(unused_in_packet), .busy(is_busy));

    assign led_n = !is_busy;
endmodule

`default_nettype wire
