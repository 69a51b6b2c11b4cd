// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// What the program port writes: the code's length, the table of repetition sequences and the
// instructions. A reset leaves all of it alone. Each slot reads a copy of its own.
module srfsc_program_memory #(
    parameter LOG_N = 10,
    parameter LOG_P = 6,
    parameter FRAMES = 1,
    parameter WORD = 13
) (
    input  wire                    clk,
    input  wire                    write,
    input  wire [LOG_N:0]          address,
    input  wire [15:0]             data,

    output reg                     fits = 1'b0,
    output reg  [LOG_N-1:0]        last_index,  // N - 1
    output reg  [4:0]              first_stage, // that the first f writes
    output reg                     is_padded,   // N < 4P
    output reg                     has_changed, // in the last cycle
    output reg  [WORD-1:0]         first_instruction,

    // An instruction lies at its port address modulo the largest N, and comes a cycle later.
    input  wire [FRAMES*LOG_N-1:0] counters,
    output wire [FRAMES*WORD-1:0]  instructions,
    input  wire [2:0]              node_type,
    output wire [1:0]              repetitions
);
    localparam [4:0] LEAST_STAGES = LOG_P[4:0] + 5'd2;

    wire is_instruction = |address[LOG_N:3];
    wire is_short = data[4:0] < LEAST_STAGES;
    reg [15:2] sequence_table;
    wire [15:0] entries = {sequence_table, 2'b00};
    assign repetitions = entries[{node_type, 1'b0}+:2];

    always @(posedge clk) begin
        has_changed <= write;
        if (write && address == 8) first_instruction <= data[WORD-1:0];
        if (write && address == 0) begin
            fits <= data != 0 && data <= LOG_N[15:0];
            last_index <= ~({LOG_N{1'b1}} << data[4:0]);
            first_stage <= (is_short ? LEAST_STAGES : data[4:0]) - 5'd1;
            is_padded <= is_short;
        end
    end

    genvar i;
    generate
        for (i = 1; i < 8; i = i + 1) begin : entry
            always @(posedge clk) if (write && address == i) sequence_table[2*i+:2] <= data[1:0];
        end
        for (i = 0; i < FRAMES; i = i + 1) begin : copy
            srfsc_ram #(.WIDTH(WORD), .DEPTH(1 << LOG_N)) ram (
                .clk(clk),
                .write(write && is_instruction), .write_slot(1'b0),
                .write_address(address[LOG_N-1:0]), .write_data(data[WORD-1:0]),
                .read_slot(1'b0), .read_address(counters[i*LOG_N+:LOG_N]),
                .read_data(instructions[i*WORD+:WORD]));
        end
    endgenerate
endmodule

`default_nettype wire
