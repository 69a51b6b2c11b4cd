# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures the core with Yosys and nextpnr. The logs stay in the current folder."""
import argparse
import json
import re
import subprocess
from pathlib import Path

SOURCES = sorted(Path(__file__).resolve().parent.glob("*.v"))

# The last lines of synth_intel_alm, without its renaming of wires, which takes minutes.
MAP_ALMS = ("techmap -map +/intel_alm/common/abc9_map.v; abc9 -maxlut 6 -W 600; "
            "techmap -map +/intel_alm/common/abc9_unmap.v; "
            "techmap -map +/intel_alm/common/alm_map.v; opt -fast; clean")

# For each family: its synthesis command, and the cells that count as each resource.
FAMILIES = {
    "intel": (f"synth_intel_alm -top srfsc_core -noiopad -noclkbuf -run :map_luts; {MAP_ALMS}",
              {"LUTs": r"MISTRAL_(ALUT.*|NOT)", "registers": "MISTRAL_FF",
               "MLAB cells": "MISTRAL_MLAB", "M10K blocks": "MISTRAL_M10K"}),
    "xilinx": ("synth_xilinx -top srfsc_core -flatten -noiopad -noclkbuf",
               {"LUTs": r"LUT\d|INV", "registers": "FD.E", "CARRY4": "CARRY4",
                "LUT RAM cells": r"RAM\d+.*", "block RAMs": "RAMB.*"}),
}


def run_yosys(name: str, parameters: list[str], commands: list[str]) -> None:
    settings = " ".join("-set " + setting.replace("=", " ") for setting in parameters)
    sources = " ".join(f'"{source}"' for source in SOURCES)
    script = [f"read_verilog {sources}", f"chparam {settings} srfsc_core",
              "hierarchy -top srfsc_core", "rename -top srfsc_core", *commands]
    subprocess.run(["yosys", "-q", "-l", f"{name}.log", "-p", "; ".join(script)], check=True)


def measure_area(name: str, family: str, parameters: list[str]) -> str:
    command, resources = FAMILIES[family]
    run_yosys(name, parameters, ["proc", "flatten", "opt_expr", "opt_clean -purge", command,
                                 f"tee -o {name}.txt stat"])
    cells = re.findall(r"^ +(\w+) +(\d+)$", Path(f"{name}.txt").read_text(), re.MULTILINE)
    return ", ".join(
        f"{sum(int(count) for cell, count in cells if re.fullmatch(pattern, cell))} {resource}"
        for resource, pattern in resources.items())


def measure_depth(name: str, parameters: list[str]) -> str:
    """The longest path in 6-input LUTs, without carry chains, in each part of the core."""
    run_yosys(name, parameters, [
        "setattr -mod -set keep_hierarchy 1 *srfsc_sr *srfsc_controller",
        "proc", "flatten", "opt_expr", "opt_clean -purge",
        "synth -noshare -nofsm -top srfsc_core -run :fine", "techmap", "opt -fast",
        "abc -lut 6", "opt_clean", "delete t:*srfsc_*", f"tee -o {name}.txt ltp -noff"])
    parts = {"srfsc_core": "read, f or g, and write", "srfsc_sr": "SR module",
             "srfsc_controller": "controller"}
    paths = re.findall(r"path in \S*(srfsc_[a-z]+)\S* \(length=(\d+)\)",
                       Path(f"{name}.txt").read_text())
    return "; ".join(f"{parts[module]}: {depth} LUTs" for module, depth in paths)


def measure_clock(name: str, parameters: list[str]) -> str:
    run_yosys(name, parameters, ["synth_ice40 -abc9 -top srfsc_core -run :check",
                                 "blackbox =A:whitebox", f"write_json {name}.json"])
    subprocess.run(["nextpnr-ice40", "--hx8k", "--package", "ct256", "--seed", "1", "--quiet",
                    "--json", f"{name}.json", "--log", f"{name}_nextpnr.log",
                    "--report", f"{name}_report.json"], check=True)
    report = json.loads(Path(f"{name}_report.json").read_text())
    clock = min(domain["achieved"] for domain in report["fmax"].values())
    cells, rams = (report["utilization"][kind] for kind in ("ICESTORM_LC", "ICESTORM_RAM"))
    return (f"{clock:.1f} MHz, {cells['used']} of {cells['available']} logic cells, "
            f"{rams['used']} of {rams['available']} RAMs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measurement", choices=[*FAMILIES, "depth", "ice40"])
    parser.add_argument("parameters", nargs="*", metavar="NAME=VALUE", help="of srfsc_core")
    arguments = parser.parse_args()
    kind, parameters = arguments.measurement, arguments.parameters
    name = "_".join([kind, *parameters]).replace("=", "")
    if kind in FAMILIES:
        result = measure_area(name, kind, parameters)
    else:
        result = (measure_depth if kind == "depth" else measure_clock)(name, parameters)
    print(f"{' '.join([kind, *parameters])}: {result}")


if __name__ == "__main__":
    main()
