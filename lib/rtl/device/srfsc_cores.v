// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Several cores behind the ports of one. They take frames in turn, and give them back in turn.
module srfsc_cores #(
    parameter MAX_N = 1024,
    parameter P = 64,
    parameter QI = 6,
    parameter QC = 4,
    parameter FRAMES = 2,
    parameter CORES = 1
) (
    input  wire                   clk,
    input  wire                   rst,

    input  wire                   program_write,
    input  wire [$clog2(MAX_N):0] program_address,
    input  wire [15:0]            program_data,
    output wire                   program_fits,

    input  wire [P*QC-1:0]        s_axis_tdata,
    input  wire                   s_axis_tvalid,
    output wire                   s_axis_tready,

    output wire [P-1:0]           m_axis_tdata,
    output wire [31:0]            m_axis_tuser,
    output wire                   m_axis_tlast,
    output wire                   m_axis_tvalid,
    input  wire                   m_axis_tready
);
    localparam LOG_N = $clog2(MAX_N);
    localparam LOG_P = $clog2(P);
    localparam TURN = CORES > 1 ? $clog2(CORES) : 1;
    localparam LAST_TURN = CORES - 1;

    function [TURN-1:0] after(input [TURN-1:0] turn);
        after = turn == LAST_TURN[TURN-1:0] ? 0 : turn + 1'b1;
    endfunction

    reg [TURN-1:0] input_turn, output_turn;
    reg [LOG_N-LOG_P-1:0] beat, last_beat;
    wire [LOG_N-1:0] last_index = ~({LOG_N{1'b1}} << program_data[4:0]);
    wire unused_lanes = ^last_index[LOG_P-1:0];

    always @(posedge clk) begin
        if (program_write && program_address == 0) last_beat <= last_index[LOG_N-1:LOG_P];
        if (s_axis_tvalid && s_axis_tready) begin
            beat <= beat == last_beat ? 0 : beat + 1'b1;
            if (beat == last_beat) input_turn <= after(input_turn);
        end
        if (m_axis_tvalid && m_axis_tready && m_axis_tlast) output_turn <= after(output_turn);
        if (rst || CORES == 1) {beat, input_turn, output_turn} <= 0;
    end

    wire [CORES-1:0] fits, readies;
    wire [P+33:0] outputs[0:CORES-1];
    assign program_fits = &fits;
    assign s_axis_tready = readies[input_turn];
    assign {m_axis_tdata, m_axis_tuser, m_axis_tlast, m_axis_tvalid} = outputs[output_turn];

    genvar i;
    generate
        for (i = 0; i < CORES; i = i + 1) begin : each
            srfsc_core #(.MAX_N(MAX_N), .P(P), .QI(QI), .QC(QC), .FRAMES(FRAMES)) core (
                .clk(clk), .rst(rst),
                .program_write(program_write), .program_address(program_address),
                .program_data(program_data), .program_fits(fits[i]),
                .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid && input_turn == i),
                .s_axis_tready(readies[i]),
                .m_axis_tdata(outputs[i][P+33:34]), .m_axis_tuser(outputs[i][33:2]),
                .m_axis_tlast(outputs[i][1]), .m_axis_tvalid(outputs[i][0]),
                .m_axis_tready(m_axis_tready && output_turn == i));
        end
    endgenerate
endmodule

`default_nettype wire
