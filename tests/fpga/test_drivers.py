# SPDX-License-Identifier: GPL-3.0-or-later
"""The host against the rules of real drivers, as mock_drivers.c keeps them."""
import os
import subprocess
import sys

import numpy as np

from support.command import srfsc
from support.devices import PATIENT, Simulator, UdpRelay

DECODE = ["decode", "-N", 1024, "-K", 512, "--quant", "6,4,0"]
LLRS = np.random.default_rng(1).normal(0, 3, 41 * 1024).astype(np.float32)


def mocked(**settings):
    return {**os.environ, "LD_PRELOAD": os.environ["MOCK_DRIVERS"], **settings}


def assert_decodes(address, **settings):
    result = srfsc(*DECODE, "--backend", f"fpga:{address}?timeout=30", data=LLRS,
                   env=mocked(**settings))
    assert result.stdout == srfsc(*DECODE, data=LLRS).stdout


def test_the_mock_of_xdma_loses_a_short_read_without_o_trunc():
    near, far = os.openpty()
    reader = "import ctypes as c; libc = c.CDLL(None); print(libc.read(libc.open({!r}, {}), " \
             "c.create_string_buffer(99), 99))"
    for flags, count in ((os.O_RDONLY, "-1"), (os.O_RDONLY | os.O_TRUNC, "4")):
        os.write(near, b"abc\n")
        program = reader.format(os.ttyname(far).encode(), flags | os.O_NOCTTY)
        assert subprocess.check_output([sys.executable, "-c", program], text=True,
                                       env=mocked(XDMA_NODE=os.ttyname(far))).strip() == count


def test_xdma_ends_reads_at_packets(tmp_path):
    with Simulator(f"serial:{tmp_path}/c2h") as simulator:
        (tmp_path / "h2c").symlink_to(tmp_path / "c2h")
        assert_decodes(f"dev:{tmp_path}/h2c,{tmp_path}/c2h", XDMA_NODE=f"{tmp_path}/c2h")
        assert simulator.process.poll() is None


def test_a_serial_port_is_asked_for_low_latency_and_keeps_its_other_settings(tmp_path):
    with Simulator("serial:") as simulator:
        srfsc("fpga", "info", f"{simulator.address}?{PATIENT}",
              env=mocked(SERIAL_LOG=str(tmp_path / "log")))
    assert (tmp_path / "log").read_text() == "flags 0x2040, base 24000000\n"


def test_a_card_without_segmentation_gets_single_datagrams():
    with Simulator() as simulator, UdpRelay(simulator) as relay:
        assert_decodes(relay.address, NO_SEGMENTS="1")
