// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// The CRC of a frame, a byte a clock and two clocks behind. Between frames it shifts out by bytes,
// and the ones that follow start the next frame.
module srfsc_fcs (
    input  wire        clk,
    input  wire [7:0]  data,
    input  wire        in_frame,
    output reg  [31:0] crc
);
    // The CRC is linear, so the byte's share is found a clock ahead, outside the loop.
    wire [31:0] of_data, of_crc;
    reg [31:0] share;
    reg adds;
    srfsc_crc32 #(.BITS(8)) data_step (.state(32'd0), .data(data), .next(of_data));
    srfsc_crc32 #(.BITS(8)) crc_step (.state(crc), .data(8'd0), .next(of_crc));

    always @(posedge clk) begin
        {share, adds} <= {of_data, in_frame};
        crc <= adds ? of_crc ^ share : {8'hFF, crc[31:8]};
    end
endmodule

`default_nettype wire
