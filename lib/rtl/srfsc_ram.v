// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// A RAM with one write port and one registered read port, and DEPTH words for each slot.
// The core never uses a word that it reads while writing it.
module srfsc_ram #(
    parameter WIDTH = 8,
    parameter DEPTH = 16,
    parameter SLOTS = 1
) (
    input  wire                     clk,
    input  wire                     write,
    input  wire                     write_slot,
    input  wire [$clog2(DEPTH)-1:0] write_address,
    input  wire [WIDTH-1:0]         write_data,
    input  wire                     read_slot,
    input  wire [$clog2(DEPTH)-1:0] read_address,
    output reg  [WIDTH-1:0]         read_data
);
    localparam BITS = $clog2(DEPTH);

    (* no_rw_check *) reg [WIDTH-1:0] words[0:DEPTH*SLOTS-1];
    wire [BITS:0] write_index = {write_address, write_slot};
    wire [BITS:0] read_index = {read_address, read_slot};
    wire unused_with_one_slot = write_index[0] ^ read_index[0];

    always @(posedge clk) begin
        if (write) words[write_index[BITS:2-SLOTS]] <= write_data;
        read_data <= words[read_index[BITS:2-SLOTS]];
    end
endmodule

`default_nettype wire
