// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Runs the files of `srfsc program --readmemh .` through the core, in a four-state simulator.
// The first line of each file gives its count of words or beats.
module vector_bench;
    parameter MAX_N = 1024, P = 64, QI = 6, QC = 4, FRAMES = 1;
    parameter WORDS = 52, BEATS = 256;

    reg [15:0] image[0:WORDS-1];
    reg [P*QC-1:0] llrs[0:BEATS-1];
    reg [P-1:0] codewords[0:BEATS-1];
    initial begin
        $readmemh("program.hex", image);
        $readmemh("llrs.hex", llrs);
        $readmemh("codewords.hex", codewords);
    end

    reg clk = 1'b0;
    initial forever #1 clk = !clk;

    integer written = 0, sent = 0, received = 0;
    wire loading = written < WORDS;
    wire ready, valid;
    wire [P-1:0] bits;
    wire [31:0] cycles;

    srfsc_core #(.MAX_N(MAX_N), .P(P), .QI(QI), .QC(QC), .FRAMES(FRAMES)) core (
        .clk(clk), .rst(loading),
        .program_write(loading), .program_address(written[$clog2(MAX_N):0]),
        .program_data(image[written]), .program_fits(),
        .s_axis_tdata(llrs[sent]), .s_axis_tvalid(sent < BEATS), .s_axis_tready(ready),
        .m_axis_tdata(bits), .m_axis_tuser(cycles), .m_axis_tlast(), .m_axis_tvalid(valid),
        .m_axis_tready(1'b1));

    always @(posedge clk) begin
        if (loading) written <= written + 1;
        if (ready && sent < BEATS) sent <= sent + 1;
        if (valid) received <= received + 1;
        if (valid !== 1'b0 && bits !== codewords[received]) begin
            $display("beat %0d is %h, not %h", received, bits, codewords[received]);
            $finish;
        end
        if (valid && received == BEATS - 1) begin
            $display("%0d beats agree, %0d cycles", BEATS, cycles);
            $finish;
        end
    end
endmodule

`default_nettype wire
