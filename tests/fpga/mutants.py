# SPDX-License-Identifier: GPL-3.0-or-later
"""Shows that `srfsc fpga selftest` catches one-line faults in the Verilog.

`write FOLDER SOURCE...` copies the sources with every fault behind a switch, the file "fault" in
the current folder. `run SIMULATOR` tries the simulator made of them with each fault, and with none.
"""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

# The module, a right expression, and a wrong one.
FAULTS = {
    "g saturates one too low": ("g", "sum[Q-2:0] | {(Q - 1) {sum[Q-1]}}",
                                "sum[Q-1] ? ~5'd1 : sum[Q-2:0]"),
    "g wraps": ("g", "{(Q - 1) {sum[Q-1]}}", "0"),
    "g gives negative zero": ("g", "(a_less_b[Q-1] || a_sign)", "1'b1"),
    "f gives negative zero": ("f", "|a[Q-2:0] && |b[Q-2:0]", "1'b1"),
    "Step 2 wraps under a sequence": ("sr_select", "{(Q - 1) {llr[Q-1]}}", "0"),
    "a tie in a REP node": ("sr_fold", "a[Q-2:0] > b[Q-2:0]", "a[Q-2:0] >= b[Q-2:0]"),
    "the most negative input": ("loader", "llr[QC-2:0] == 0", "1'b0"),
    "no CRC check": ("receiver", "tdata == ~crc", "1'b1"),
    "half a CRC check": ("receiver", "tdata == ~crc", "tdata[15:0] == ~crc[15:0]"),
}
SWITCH = """reg [7:0] fault[0:0];
initial $readmemh("fault", fault);
"""


def write(folder: Path, sources: list[Path]) -> None:
    texts = {source.stem: source.read_text() for source in sources}
    for number, (module, right, wrong) in enumerate(FAULTS.values(), 1):
        text = texts[f"srfsc_{module}"]
        assert text.count(right) == 1, f"srfsc_{module}.v has changed: {right}"
        texts[f"srfsc_{module}"] = text.replace(
            right, f"(srfsc_device.fault[0] == {number} ? {wrong} : {right})")
    texts["srfsc_device"] = texts["srfsc_device"].replace("endmodule", SWITCH + "endmodule")
    folder.mkdir(exist_ok=True)
    (folder / "mutants.v").write_text("\n".join(texts.values()))


def run(simulator: str) -> None:
    wrong = []
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for number, name in enumerate(["none", *FAULTS]):
            Path("fault").write_text(f"{number:x}\n")
            with subprocess.Popen([simulator], stdout=subprocess.PIPE, text=True) as device:
                assert device.stdout is not None
                address = device.stdout.readline().strip()
                result = subprocess.run(["srfsc", "fpga", "selftest", f"{address}?timeout=120"],
                                        capture_output=True, text=True)
                device.terminate()
            print(f"{name}: {result.stderr.strip() or 'passed'}", flush=True)
            if (result.returncode == 0) != (number == 0):
                wrong.append(name)
    sys.exit(f"The selftest is wrong about: {', '.join(wrong)}" if wrong else 0)


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(Path(sys.argv[2]), [Path(source) for source in sys.argv[3:]])
    else:
        run(sys.argv[2])
