# SPDX-License-Identifier: GPL-3.0-or-later
"""netlist.py NETLIST ROOT OUTPUT: makes the board's netlist whole, for Verilator.

The cells are Yosys's own models, from the Debian system in ROOT or from this one. Its block RAM is
an empty shell, so one is added here, for the modes that Yosys uses.
"""
import re
import shutil
import sys
from pathlib import Path

CELLS = ["LUT2", "LUT4", "CCU2C", "PFUMX", "L6MUX21", "TRELLIS_FF", "TRELLIS_DPR16X4"]


def pins(name: str, count: int) -> str:
    return ", ".join(f"{name}{bit}" for bit in reversed(range(count)))


# Port A writes and port B reads. At 36 bits each borrows the other's data pins. At 18 and 36 the
# low address bits enable 9 bits each.
BLOCK_RAM = f"""
module DP16KD #(parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18) (
    input {pins("DIA", 18)}, {pins("DIB", 18)}, {pins("ADA", 14)}, {pins("ADB", 14)},
    input {pins("CSA", 3)}, {pins("CSB", 3)},
    input CEA, OCEA, CLKA, WEA, RSTA, CEB, OCEB, CLKB, WEB, RSTB,
    output {pins("DOA", 18)}, {pins("DOB", 18)});
    localparam WIDTH = DATA_WIDTH_A, LOW = $clog2(WIDTH + 1) - 1;
    wire [35:0] in = {{{pins("DIB", 18)}, {pins("DIA", 18)}}};
    wire [13:0] to = {{{pins("ADA", 14)}}}, from = {{{pins("ADB", 14)}}};
    wire [35:0] mask = WIDTH < 18 ? ~36'd0 : {{{{9{{to[3]}}}}, {{9{{to[2]}}}}, {{9{{to[1]}}}},
                                               {{9{{to[0]}}}}}};
    reg [WIDTH-1:0] words[0:(16384>>LOW)-1];
    reg [35:0] out;
    assign {{{pins("DOB", 18)}, {pins("DOA", 18)}}} = WIDTH == 36 ? out : {{out[17:0], 18'd0}};
    always @(posedge CLKA) if (CEA && WEA) words[to>>LOW] <= in & mask | words[to>>LOW] & ~mask;
    always @(posedge CLKB) if (CEB) out <= RSTB ? 0 : words[from>>LOW];
endmodule
"""


def keep_widths(instance: re.Match[str]) -> str:
    widths = re.findall(r"\.DATA_WIDTH_[AB]\([^)]*\)", instance[0])
    return f"  DP16KD #({', '.join(widths)})"


def main() -> None:
    netlist, root, output = map(Path, sys.argv[1:])
    prefixes = [root / "usr", Path(shutil.which("yosys") or "/usr/bin/yosys").parent.parent]
    models = next(path for prefix in prefixes
                  if (path := prefix / "share/yosys/ecp5/cells_sim.v").exists()).read_text()
    cells = [re.findall(rf"^module {cell}\b.*?^endmodule", models, re.M | re.S)[0]
             for cell in CELLS]
    design = re.sub(r"^  DP16KD #\(.*?^  \)", keep_widths, netlist.read_text(), flags=re.M | re.S)
    output.write_text("\n".join(["`default_nettype wire", *cells, BLOCK_RAM, design]))


if __name__ == "__main__":
    main()
