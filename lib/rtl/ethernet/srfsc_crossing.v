// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// A queue of 16 entries from one clock to another. Only the two counts cross, in Gray code and
// through two registers each. It needs no reset, since either clock may be absent at any time.
module srfsc_crossing #(
    parameter WIDTH = 36
) (
    input  wire             write_clk,
    input  wire             write,
    input  wire [WIDTH-1:0] in,
    output wire             has_room,

    input  wire             read_clk,
    input  wire             read,
    output wire [WIDTH-1:0] out,
    output wire             has_entry
);
    (* ram_style = "distributed" *) reg [WIDTH-1:0] entries[0:15];
    reg [4:0] tail = 0, gray_tail = 0, tail_crossing = 0, seen_tail = 0;
    reg [4:0] head = 0, gray_head = 0, head_crossing = 0, seen_head = 0;

    // The next count without a carry chain, which would be slower.
    function [4:0] after(input [4:0] count);
        after = count ^ {&count[3:0], &count[2:0], &count[1:0], count[0], 1'b1};
    endfunction

    assign has_room = gray_tail != (seen_head ^ 5'b11000);
    assign has_entry = gray_head != seen_tail;
    assign out = entries[head[3:0]];

    always @(posedge write_clk) begin
        {seen_head, head_crossing} <= {head_crossing, gray_head};
        if (write) begin
            entries[tail[3:0]] <= in;
            {tail, gray_tail} <= {after(tail), after(tail) ^ after(tail) >> 1};
        end
    end

    always @(posedge read_clk) begin
        {seen_tail, tail_crossing} <= {tail_crossing, gray_tail};
        if (read) {head, gray_head} <= {after(head), after(head) ^ after(head) >> 1};
    end
endmodule

`default_nettype wire
