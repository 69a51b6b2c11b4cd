// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// srfsc_device with a register on every port, so that its routed clock covers the paths through
// them. The registers break the handshakes: this is for measuring alone.
module srfsc_timed_device #(
    parameter P = 32,
    parameter FRAMES = 2,
    parameter CORES = 2,
    parameter REQUEST_BITS = 64
) (
    input  wire                    clk,
    input  wire [REQUEST_BITS+3:0] inputs,
    output reg  [36:0]             outputs
);
    reg [REQUEST_BITS+3:0] in;
    wire [36:0] out;
    always @(posedge clk) {in, outputs} <= {inputs, out};

    srfsc_device #(.P(P), .FRAMES(FRAMES), .CORES(CORES), .REQUEST_BITS(REQUEST_BITS)) device (
        .clk(clk), .rst(in[0]), .s_axis_tvalid(in[1]), .s_axis_tlast(in[2]), .m_axis_tready(in[3]),
        .s_axis_tdata(in[4+:REQUEST_BITS]),
        .s_axis_tready(out[0]), .m_axis_tvalid(out[1]), .m_axis_tlast(out[2]), .in_packet(out[3]),
        .busy(out[4]), .m_axis_tdata(out[36:5]));
endmodule

`default_nettype wire
