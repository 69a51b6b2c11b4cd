# SPDX-License-Identifier: GPL-3.0-or-later
"""The C and Python programs in apps/examples."""
import os
import subprocess
from pathlib import Path

import pytest
from support.examples import figure
from support.flowgraphs import run_python

PYTHON = Path(__file__).resolve().parents[2] / "apps/examples/python"


def run_c(name):
    return subprocess.check_output(
        Path(os.environ["SRFSC_BUILD"], "apps/examples.dir", f"example_{name}"), text=True)


def test_round_trip():
    assert run_c("round_trip") == "CRC passed, payload right\n"


def test_batch():
    output = run_c("batch")
    assert 150 < figure("list of 1", output) < 400 and 10 < figure("list of 8", output) < 100


def test_arrays():
    output = run_python(PYTHON / "arrays.py")
    # Q(1 / 0.75) is 0.0912.
    assert figure("on the channel", output) == pytest.approx(0.0912 * 102400, rel=0.05)
    assert figure("pass the CRC", output) == 100 and figure("payload bits", output) == 0


def test_flowgraph():
    output = run_python(PYTHON / "flowgraph.py")
    assert figure("frames", output) == 2000 and 0.003 < figure("FER", output) < 0.05
    assert figure("Es/N0", output) == pytest.approx(1.8, abs=0.15)


def test_compare_decoders(tmp_path):
    output = run_python(PYTHON / "compare_decoders.py", "--stop-fer", 0.003, cwd=tmp_path)
    levels = [float(line.split()[-2]) for line in output.splitlines()]
    # Uncoded, 512 bits need a BER of 2.06e-4, which is 7.95 dB. SC loses 10% of the frames at 2 dB.
    assert levels == pytest.approx([7.95, 2, 2, 1.45], abs=0.12)
    assert (tmp_path / "decoders.png").read_bytes().startswith(b"\x89PNG")
