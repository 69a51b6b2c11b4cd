# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota through gr-soapy and SoapySDR, on the driver of soapy_test_device.cc."""
import os

import numpy as np
import pytest
from ota import BURST_SAMPLES, CODE, counts, ota, parse, receive
from support.flowgraphs import run_python

RADIO = "soapy:driver=srfsctest,air=air"


@pytest.fixture(autouse=True)
def only_the_test_driver(tmp_path, monkeypatch):
    """No installed driver is even loaded, so none can look for radios."""
    if "SRFSC_TEST_DEVICE" not in os.environ:
        pytest.skip("the test device needs libsoapysdr-dev")
    monkeypatch.setenv("SOAPY_SDR_ROOT", str(tmp_path))
    monkeypatch.setenv("SOAPY_SDR_PLUGIN_PATH", os.environ["SRFSC_TEST_DEVICE"])
    monkeypatch.chdir(tmp_path)


def test_frames_cross_from_radio_to_radio(tmp_path):
    ota("tx", *CODE, "--to", RADIO, "--frames", 200, "--freq", 433e6, "--rate", 2e5, "--gain", 11)
    assert (tmp_path / "air.log").read_text() == "rate 200000\nfrequency 433000000\ngain 11\n"
    air = np.fromfile("air", np.complex64)
    assert air.size == 200 * BURST_SAMPLES + 100000 and not air[-100000:].any()
    result = receive(*CODE, "--from", RADIO, "--frames", 200, "--freq", 433e6, "--timeout", 150)
    assert counts(result) == (200, 0, 0)


BURSTS = """
from gnuradio import gr, soapy, srfsc
code, graph = srfsc.code(1024, 512), gr.top_block()
radio = soapy.sink("driver=srfsctest,air=air", "fc32", 1, "", "", [""], [""])
radio.set_length_tag_name("packet_len")
graph.connect(srfsc.test_source(code, frames=5), srfsc.encoder(code),
              srfsc.burst_transmitter(code, gap=68), radio)
graph.run()
"""


def test_the_soapy_sink_understands_the_length_tag(tmp_path, monkeypatch):
    # gr-soapy 3.10.5 never initializes its count of a burst's samples, so fill the heap with 0.
    monkeypatch.setenv("MALLOC_PERTURB_", "255")
    monkeypatch.setenv("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0")
    run_python("-c", BURSTS)
    ends = [line for line in (tmp_path / "air.log").read_text().splitlines() if "end" in line]
    assert ends == [f"end {1600 * burst}" for burst in range(1, 6)]


def test_a_stall_is_a_failure_and_misses_no_frames(tmp_path):
    (tmp_path / "air").touch()
    done = ota("rx", *CODE, "--from", RADIO + ",then=stall", "--freq", 433e6, "--frames", 9,
               "--timeout", 0.5, "--json", status=1)
    assert "no samples" in done.stderr and parse(done.stdout)["missed"] == 0


@pytest.mark.parametrize("words, status, message", [
    (("--to", RADIO), 2, "--freq"),
    (("--to", "soapy:air=air", "--freq", 433e6), 2, "name the driver"),
    (("--to", RADIO, "--freq", 433e6, "--sweep", "0:3:9"), 2, "clip"),
    (("--to", RADIO + "/absent", "--freq", 433e6), 1, "has no air")])
def test_nothing_is_sent_by_mistake(tmp_path, words, status, message):
    assert message in ota("tx", *CODE, "--frames", 1, *words, status=status).stderr
    assert not (tmp_path / "air").exists()
