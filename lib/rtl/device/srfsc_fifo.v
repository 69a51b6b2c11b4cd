// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// A short queue, whose handshakes on one side never depend on those of the other.
module srfsc_fifo #(
    parameter WIDTH = 32,
    parameter LOG_DEPTH = 4 // 0 for plain wires
) (
    input  wire             clk,
    input  wire             rst,

    input  wire [WIDTH-1:0] in,
    input  wire             in_valid,
    output wire             in_ready,

    output wire [WIDTH-1:0] out,
    output wire             out_valid,
    input  wire             out_ready
);
    generate
        if (LOG_DEPTH == 0) begin : wires
            wire unused = clk ^ rst;
            assign {out, out_valid, in_ready} = {in, in_valid, out_ready};
        end else begin : queue
            (* ram_style = "distributed" *) reg [WIDTH-1:0] entries[0:(1<<LOG_DEPTH)-1];
            reg [LOG_DEPTH-1:0] head, tail;
            reg is_full, is_empty;
            wire writes = in_valid && !is_full, reads = out_ready && !is_empty;
            assign {out, out_valid, in_ready} = {entries[head], !is_empty, !is_full};

            always @(posedge clk) begin
                if (!is_full) entries[tail] <= in;
                if (writes) tail <= tail + 1'b1;
                if (reads) head <= head + 1'b1;
                if (writes != reads)
                    {is_full, is_empty} <= {writes && tail + 1'b1 == head,
                                            reads && head + 1'b1 == tail};
                if (rst) {head, tail, is_full, is_empty} <= 1;
            end
        end
    endgenerate
endmodule

`default_nettype wire
