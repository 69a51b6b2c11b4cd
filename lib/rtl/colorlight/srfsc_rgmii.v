// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// GMII to the RGMII pins of an ECP5, at 1000 Mb/s only. The low nibble goes with the rising edge.
// The PHY is expected to delay the transmit clock, and the receive clock is its own.
module srfsc_rgmii #(
    parameter RX_DELAY = 80 // of the received data, in steps of about 25 ps
) (
    input  wire       rgmii_rxc,
    input  wire       rgmii_rx_ctl,
    input  wire [3:0] rgmii_rxd,
    output wire       rgmii_txc,
    output wire       rgmii_tx_ctl,
    output wire [3:0] rgmii_txd,

    output reg  [7:0] rxd,
    output reg        rx_dv = 1'b0,
    output reg        rx_er,
    input  wire       tx_clk,
    input  wire [7:0] txd,
    input  wire       tx_en
);
    wire [4:0] rx_pins = {rgmii_rx_ctl, rgmii_rxd};
    wire [4:0] rx_rising, rx_falling;
    wire [5:0] tx_pins;
    reg [8:0] sent = 0;
    wire [5:0] tx_rising = {1'b1, sent[8], sent[3:0]}, tx_falling = {1'b0, sent[8], sent[7:4]};
    assign {rgmii_txc, rgmii_tx_ctl, rgmii_txd} = tx_pins;

    // These registers let the MAC lie away from the pins.
    always @(posedge tx_clk) sent <= {tx_en, txd};
    always @(posedge rgmii_rxc) begin
        rxd <= {rx_falling[3:0], rx_rising[3:0]};
        {rx_dv, rx_er} <= {rx_rising[4], rx_rising[4] ^ rx_falling[4]};
    end

    genvar i;
    generate
        for (i = 0; i < 5; i = i + 1) begin : receive
            wire delayed;
            DELAYG #(.DEL_MODE("SCLK_ALIGNED"), .DEL_VALUE(RX_DELAY)) delay (
                .A(rx_pins[i]), .Z(delayed));
            IDDRX1F pin (
                .D(delayed), .SCLK(rgmii_rxc), .RST(1'b0), .Q0(rx_rising[i]), .Q1(rx_falling[i]));
        end
        for (i = 0; i < 6; i = i + 1) begin : transmit
            ODDRX1F pin (
                .D0(tx_rising[i]), .D1(tx_falling[i]), .SCLK(tx_clk), .RST(1'b0), .Q(tx_pins[i]));
        end
    endgenerate
endmodule

`default_nettype wire
