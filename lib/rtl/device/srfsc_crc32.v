// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// BITS more bits of the CRC-32 of Ethernet, lowest bit first. Each bit of the result is one flat
// sum, whose terms are found during elaboration.
module srfsc_crc32 #(
    parameter BITS = 32
) (
    input  wire [31:0]     state,
    input  wire [BITS-1:0] data,
    output wire [31:0]     next
);
    localparam WIDTH = BITS > 32 ? BITS : 32;

    // Which bits of state ^ data reach this bit of the result: the register, run backwards.
    function [WIDTH-1:0] terms(input integer place);
        reg [31:0] reach;
        integer k;
        begin
            reach = 32'd1 << place;
            terms = 0;
            for (k = BITS - 1; k >= 0; k = k - 1) begin
                reach = {reach[30:0], ^(reach & 32'hEDB88320)};
                terms[k] = reach[0];
            end
            terms[31:0] = reach;
        end
    endfunction

    reg [WIDTH-1:0] mixed;
    always @* begin
        mixed = 0;
        mixed[BITS-1:0] = data;
        mixed[31:0] = mixed[31:0] ^ state;
    end

    genvar i;
    generate
        for (i = 0; i < 32; i = i + 1) begin : sum
            localparam [WIDTH-1:0] TERMS = terms(i);
            assign next[i] = ^(mixed & TERMS);
        end
    endgenerate
endmodule

`default_nettype wire
