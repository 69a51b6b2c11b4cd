# SPDX-License-Identifier: GPL-3.0-or-later
"""Every command's example, man page and bash completion."""
import re
import shutil
import subprocess
from pathlib import Path

import pytest

COMPLETION = Path(__file__).resolve().parents[2] / "lib/packaging/completion.bash"
SUBCOMMANDS = {
    "srfsc": ["encode", "decode", "simulate", "program", "bench", "fpga info", "fpga selftest"],
    "srfsc-ota": ["tx", "rx", "cell", "cell-file"], "srfsc-plot": [], "srfsc-fpga-sim": []}
LINES = [f"{command} {more}".strip() for command, subcommands in SUBCOMMANDS.items()
         for more in ["", *subcommands]]


def needs(line):
    for command in {line.split()[0], *(["srfsc-fpga-sim"] if "fpga" in line else [])}:
        if not shutil.which(command):
            pytest.skip(f"{command} is not built")


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options)


@pytest.mark.parametrize("line", LINES)
def test_help_ends_with_an_example_that_runs_and_is_in_the_man_page(line, tmp_path):
    needs(line)
    text = run(*line.split(), "--help").stdout
    example = text.split("\n\nExample:\n")[1]
    assert line in example and "\n\n" not in example
    page = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", shutil.which(line.split()[0]) + ".1")
    assert page.stderr == ""
    assert set(re.findall(r"--[a-z-]+\b", text)) <= set(re.findall(r"--[a-z-]+\b", page.stdout))
    assert line == "srfsc" or " ".join(example.split()) in " ".join(page.stdout.split())
    # A server's example has a fixed port, which a test cannot count on.
    if "&\n" not in example:
        done = run("bash", "-eo", "pipefail", "-c", example, cwd=tmp_path)
        assert done.stdout or any(path.stat().st_size for path in tmp_path.iterdir())


def completions(line):
    script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _srfsc_complete; ' \
             'echo "${COMPREPLY[@]}"'
    return set(run("bash", "-c", script, COMPLETION, *line.split(" ")).stdout.split())


@pytest.mark.parametrize("line, expected", [
    ("srfsc ", "encode decode simulate program bench fpga"),
    ("srfsc fpga ", "info selftest"),
    ("srfsc decode -N 8 --li", "--list --list-always --list-checks"),
    ("srfsc decode --in", "--input"),
    ("srfsc decode --order ", "natural bit-reversed"),
    ("srfsc decode --llr f", "f16 f32 f64"),
    ("srfsc decode -i ", ""),
    ("srfsc decode ", ""),
    ("srfsc fpga selftest sim --f", "--frames"),
    ("srfsc-ota c", "cell cell-file"),
    ("srfsc-ota rx --modulation ", "bpsk qpsk 16qam"),
    ("srfsc-ota cell-file --c", "--case --cell-id"),
    ("srfsc-ota cell-file --beams ", ""),
    ("srfsc-plot a.csv --o", "--output"),
    ("srfsc-fpga-sim --design ", "p64 hx8k i9")])
def test_completion(line, expected):
    needs(line)
    assert completions(line) == set(expected.split())


@pytest.mark.parametrize("option", "--backend --construction --crc --isa --nr --quant".split())
def test_the_usual_values_are_those_that_the_help_names(option):
    text = run("srfsc", "decode", "--help").stdout
    entry = re.search(rf"^  {option} .*?(?=^  -)", text, re.M | re.S)[0]
    offered = completions(f"srfsc decode {option} ")
    assert len(offered) >= 3 and all(value in entry for value in offered)
