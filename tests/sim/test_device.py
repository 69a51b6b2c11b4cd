# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc simulate on the simulated FPGA, over loopback."""
import shutil

import pytest

from simulating import rows_of, simulate
from support.command import srfsc
from support.devices import PATIENT, TIMEOUT, Simulator, UdpRelay, silent_after

pytestmark = pytest.mark.skipif(not shutil.which("srfsc-fpga-sim"), reason="needs Verilator")

LINE = "-N 64 -K 26 --crc crc6 --quant 6,4,0 --ebn0 1,3 --errors 60 --threads 4 --label x"


def counts(rows):
    return [{**row, "settings": ""} for row in rows]


def test_the_device_counts_as_the_cpu_does():
    with Simulator() as device:
        rows = simulate(f"{LINE} --backend fpga:{device.address}?{PATIENT}")
    assert counts(rows) == counts(simulate(LINE))


def on_a_device_that_falls_silent(options, status):
    with Simulator() as device, UdpRelay(device, silent_after(30)) as relay:
        return srfsc("simulate", *LINE.split(), "--csv", "-", "--errors", 0, "--max-frames", 5000,
                     "--backend", f"fpga:{relay.address}?timeout={TIMEOUT}{options}",
                     status=status)


def test_a_failed_device_ends_the_run_and_leaves_true_counts():
    result = on_a_device_that_falls_silent("", status=1)
    assert "127.0.0.1" in result.stderr
    [row] = rows_of(result.stdout.decode())
    assert 0 < int(row["frames"]) < 5000
    line = f"{LINE} --ebn0 1 --errors 0 --max-frames {row['frames']}"
    assert counts([row]) == counts(simulate(line))


def test_a_fallback_is_announced():
    result = on_a_device_that_falls_silent("&fallback=cpu", status=0)
    assert "the CPU decoded 5000 frames" in result.stderr
    expected = simulate(f"{LINE} --errors 0 --max-frames 5000")
    assert counts(rows_of(result.stdout.decode())) == counts(expected)
