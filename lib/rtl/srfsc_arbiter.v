// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Shares the processing elements and the SR module between two frames.
module srfsc_arbiter (
    input  wire       clk,
    input  wire       rst,
    input  wire [1:0] wants_processor,
    input  wire [1:0] is_long, // writes more than P LLRs
    input  wire [1:0] wants_sr,
    input  wire [1:0] finishes,
    output wire       processor_slot,
    output wire       sr_slot,
    output wire [1:0] granted
);
    reg older_slot, last_sr_slot;

    // Long runs of f and g yield, and so fill the gaps. A node keeps the SR module to its end.
    wire favoured = ^is_long ? is_long[0] : older_slot;
    assign processor_slot = &wants_processor ? favoured : wants_processor[1];
    assign sr_slot = &wants_sr ? last_sr_slot : wants_sr[1];
    assign granted = wants_processor & {processor_slot, !processor_slot} |
                     wants_sr & {sr_slot, !sr_slot};

    always @(posedge clk) begin
        last_sr_slot <= sr_slot;
        if (|finishes) older_slot <= !finishes[1];
        if (rst) older_slot <= 1'b0;
    end
endmodule

`default_nettype wire
