// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// One word more of the CRC-32 of Ethernet, lowest bit first.
module srfsc_crc32 (
    input  wire [31:0] state,
    input  wire [31:0] data,
    output reg  [31:0] next
);
    integer i;
    always @* begin
        next = state ^ data;
        for (i = 0; i < 32; i = i + 1) next = next >> 1 ^ {32{next[0]}} & 32'hEDB88320;
    end
endmodule

`default_nettype wire
