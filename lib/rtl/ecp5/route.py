# SPDX-License-Identifier: GPL-3.0-or-later
"""Synthesizes, places and routes a design for the ECP5. The results go into the current folder.

Where the ECP5 tools are missing they run in a Debian 13 system, which is made if need be.
"""
import argparse
import ipaddress
import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

RTL = Path(__file__).resolve().parent.parent
PACKAGES = ["yosys", "nextpnr-ecp5", "nextpnr-ecp5-chipdb", "fpga-trellis"]


@dataclass(frozen=True)
class Design:
    top: str
    part: str
    pins: str = ""  # a board has a pin file, must meet timing and gets a bitstream


DESIGNS = {
    "i9": Design("srfsc_colorlight", "--45k --package CABGA381 --speed 6", "i9.lpf"),
    "i5": Design("srfsc_colorlight", "--25k --package CABGA381 --speed 6", "i5.lpf"),
    "5a_75b": Design("srfsc_colorlight", "--25k --package CABGA256 --speed 6", "5a_75b.lpf"),
    "device": Design("srfsc_timed_device", "--um5g-85k --package CABGA381 --speed 8"),
}


def find_tools(root: Path) -> list[str]:
    """What to put before a command so that it finds the tools."""
    if all(shutil.which(tool) for tool in ("yosys", "nextpnr-ecp5", "ecppack")):
        return []
    prefix = [str(RTL.parent / "packaging" / "in-debian"), "trixie", str(root),
              "--bind", str(RTL), "--bind", os.getcwd(), "env", "-C", os.getcwd()]
    if not all((root / "usr/bin" / tool).exists() for tool in ("yosys", "nextpnr-ecp5", "ecppack")):
        subprocess.run([*prefix, "apt-get", "-q", "update"], check=True)
        subprocess.run([*prefix, "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q", "install", "-y",
                        "--no-install-recommends", *PACKAGES], check=True)
    return prefix


def synthesize(tools: list[str], name: str, design: Design, parameters: list[str]) -> None:
    folders = [".", "device", *(["ethernet", "colorlight"] if design.pins else ["ecp5"])]
    sources = [f'"{path}"' for folder in folders for path in sorted((RTL / folder).glob("*.v"))]
    settings = "".join(" -chparam " + setting.replace("=", " ") for setting in parameters)
    # The last step of synth_ecp5 renames every wire, which takes minutes.
    script = [f"read_verilog -defer {' '.join(sources)}",
              "read_verilog -lib +/ecp5/cells_sim.v +/ecp5/cells_bb.v",
              f"hierarchy -top {design.top}{settings}", f"rename -top {design.top}",
              f"synth_ecp5 -nowidelut -top {design.top} -run :check", "check -assert",
              "blackbox =A:whitebox", f"write_json {name}.json",
              f"write_verilog -noattr {name}_netlist.v"]
    subprocess.run([*tools, "yosys", "-q", "-l", f"{name}_yosys.log", "-p", "; ".join(script)],
                   check=True)


def route(tools: list[str], name: str, design: Design, seed: int) -> bool:
    """Prints the area and the clocks, and says whether every clock meets its goal."""
    goal = (["--lpf", str(RTL / "colorlight" / design.pins), "--textcfg", f"{name}.config"]
            if design.pins else ["--freq", "100"])
    subprocess.run([*tools, "nextpnr-ecp5", *design.part.split(), *goal, "--seed", str(seed),
                    "--json", f"{name}.json", "--timing-allow-fail", "--quiet",
                    "--log", f"{name}_nextpnr.log", "--report", f"{name}_report.json"], check=True)
    report = json.loads(Path(f"{name}_report.json").read_text())
    for cell, label in (("TRELLIS_COMB", "LUT4s"), ("TRELLIS_FF", "registers"),
                        ("DP16KD", "block RAMs")):
        print("{used} of {available} {label}".format(label=label, **report["utilization"][cell]))
    for clock, timing in report["fmax"].items():
        print(f"{clock}: {timing['achieved']:.1f} MHz, for a goal of {timing['constraint']:.1f}")
    return all(timing["achieved"] >= timing["constraint"] for timing in report["fmax"].values())


def parameter(text: str) -> str:
    """NAME=VALUE, where the value may be an IPv4 address."""
    name, value = text.split("=")
    if "." in value:
        value = f"32'h{ipaddress.IPv4Address(value).packed.hex()}"
    return f"{name}={value}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("design", choices=DESIGNS)
    parser.add_argument("parameters", nargs="*", type=parameter, metavar="NAME=VALUE")
    parser.add_argument("--root", type=Path, required=True, help="the folder for Debian 13")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    design, name = DESIGNS[arguments.design], f"srfsc_{arguments.design}"
    bitstream = Path(f"{name}.bit")
    bitstream.unlink(missing_ok=True)
    tools = find_tools(arguments.root.resolve())
    synthesize(tools, name, design, arguments.parameters)
    meets_timing = route(tools, name, design, arguments.seed)
    if not design.pins:
        return
    if not meets_timing:
        sys.exit(f"A clock misses its goal, so there is no bitstream. {name}_nextpnr.log has the "
                 "longest paths; another seed may do.")
    subprocess.run([*tools, "ecppack", "--compress", f"{name}.config", str(bitstream)], check=True)
    print(bitstream.resolve())


if __name__ == "__main__":
    main()
