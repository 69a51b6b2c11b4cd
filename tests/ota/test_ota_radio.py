# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota through SoapySDR, on the driver of soapy_test_device.cc."""
import os
import re
import signal

import numpy as np
import pytest
from ota import BURST_SAMPLES, CODE, counts, ota, parse, receive, started
from support.flowgraphs import run_python, wait_until

RADIO = "soapy:driver=srfsctest,air=air"


@pytest.fixture(autouse=True)
def only_the_test_driver(tmp_path, monkeypatch):
    """No installed driver is even loaded, so none can look for radios."""
    if "SRFSC_TEST_DEVICE" not in os.environ:
        pytest.skip("the test device needs libsoapysdr-dev")
    monkeypatch.setenv("SOAPY_SDR_ROOT", str(tmp_path))
    monkeypatch.setenv("SOAPY_SDR_PLUGIN_PATH", os.environ["SRFSC_TEST_DEVICE"])


def send(device, *words, **options):
    done = ota("tx", *CODE, "--to", f"{RADIO},{device}", "--freq", 433e6, "--json", *words,
               **options)
    return parse(done.stdout), done.stderr


def settings():
    with open("air.log") as log:
        return {name: int(value) for name, value in map(str.split, log)}


def test_frames_cross_from_radio_to_radio():
    sent, said = send("", "--frames", 50, "--rate", 2e5, "--gain", 11)
    assert settings() == {"rate": 200000, "frequency": 433000000, "gain": 11, "closed": 1}
    assert (sent["frames"], sent["problems"]) == (50, {}) and "chosen" not in said
    result = receive(*CODE, "--from", RADIO, "--frames", 50, "--freq", 433e6, "--timeout", 1000,
                     "--compare", "--quant float")
    assert counts(result) == counts(result["compared"][0]) == (50, 0, 0)


def test_a_hackrf_reaches_an_rtl_sdr_with_a_poor_crystal():
    """Both choose their rates and gains. The air between them is brought from 8 to 2.048 MS/s."""
    sent, said = send("key=HackRF,queue=19,forgets=1", "--frames", 20)
    assert (settings()["rate"], settings()["gain"], sent["symbol_rate"]) == (8e6, 20, 5e5)
    assert "433 MHz, 8 MS/s and a gain of 20 dB; chosen" in said
    air = np.fromfile("air", np.complex64)
    spectrum = np.fft.fft(air[np.flatnonzero(air)[0]:][:250000], 250000)
    np.fft.ifft(np.r_[spectrum[:32000], spectrum[-32000:]] / 4).astype(np.complex64).tofile("air")
    words = (*CODE, "--from", RADIO + ",key=RTLSDR,carrier=433e6,crystal=80", "--freq", 433e6,
             "--frames", 20, "--timeout", 150)
    result = receive(*words, "--max-offset", 5e4)
    assert (settings()["rate"], settings()["gain"]) == (2048000, 30)
    assert settings()["frequency"] < 433e6 - 0.675 * 5e5
    assert counts(result) == (20, 0, 0) and result["snr_db"] > 25
    ppm = re.search(r"--ppm (\S+)", result["problems"]["carrier_offset"])[1]
    assert float(ppm) == pytest.approx(80, abs=0.3)
    result = receive(*words, "--ppm", ppm, "--record", "sigmf:copy")
    assert abs(result["frequency_offset_hz"]) < 150 and "carrier_offset" not in result["problems"]
    assert counts(receive(*CODE, "--from", "sigmf:copy")) == (20, 0, 0)


@pytest.mark.parametrize("key, rate, gain", [("HackRF", 8e6, 36), ("PlutoSDR", 3e6, 40),
                                             ("uhd", 2e6, 30)])
def test_the_receiving_settings_of_the_manual(key, rate, gain):
    ota("tx", *CODE, "--to", "file:air", "--frames", 5, "--rate", rate, "--symbol-rate", 5e5)
    result = receive(*CODE, "--from", f"{RADIO},key={key},carrier=915e6", "--freq", 915e6,
                     "--frames", 5, "--timeout", 150)
    assert settings() == {"rate": rate, "frequency": 915e6 - 462500, "gain": gain, "closed": 1}
    assert counts(result) == (5, 0, 0)


def test_the_symbol_rate_holds_where_the_radio_takes_another_rate():
    assert "1.2 MS/s" in send("step=6e5", "--frames", 10)[1]
    result = receive(*CODE, "--from", "file:air", "--rate", 1.2e6, "--symbol-rate", 5e5)
    assert counts(result) == (10, 0, 0)


def test_frames_lost_to_overflows_are_counted_apart():
    """Each overflow cuts a payload and takes the next two bursts. Frame 5 is lost on the air."""
    ota("tx", *CODE, "--to", "file:air", "--frames", 60, "--add-noise", 10)
    np.memmap("air", np.complex64)[5 * BURST_SAMPLES:6 * BURST_SAMPLES] *= 0
    live = receive(*CODE, "--from", f"{RADIO},every={20 * BURST_SAMPLES + 600},drop=3064",
                   "--freq", 433e6, "--frames", 60, "--timeout", 150, "--record", "sigmf:copy")
    for result in (live, receive(*CODE, "--from", "sigmf:copy", "--frames", 60)):
        lost = result["missed"] + result["frame_errors"]
        assert (result["overflows"], result["overflow_losses"], lost) == (2, 6, 7)
        assert "cost 6 frames" in result["problems"]["overflow"]
        assert sum(point["missed"] + point["frame_errors"] for point in result["curve"]) == 1


@pytest.mark.parametrize("forgets, rate", [(0, 1e5), (1, 1e5), (1, 5e5)])
def test_every_frame_leaves_a_driver_that_queues(forgets, rate):
    """At the lower rate the queue holds over half a second. At the higher, the frames start inside
    a buffer."""
    assert send(f"queue=19,forgets={forgets}", "--frames", 9, "--rate", rate)[0]["frames"] == 9
    air = np.fromfile("air", np.complex64)
    assert np.ptp(np.flatnonzero(air)) == pytest.approx(9 * BURST_SAMPLES, abs=50)
    assert counts(receive(*CODE, "--from", "file:air", "--frames", 9)) == (9, 0, 0)


def test_after_ctrl_c_only_frames_that_left_are_reported(tmp_path):
    with started("tx", *CODE, "--to", RADIO + ",queue=100,paced=1", "--freq", 433e6,
                 "--json") as tx:
        wait_until(lambda: (tmp_path / "air").exists() and os.path.getsize("air") > 8 * 300000)
        tx.send_signal(signal.SIGINT)
        sent = parse(tx.communicate(timeout=200)[0])
    assert 0 < sent["frames"] <= receive(*CODE, "--from", "file:air")["frames"]
    assert settings()["closed"]


def test_underflows_are_counted():
    sent, said = send("every=40000,drop=5000", "--frames", 100)
    assert sent["underflows"] == 4 and "underflow" in sent["problems"] and "4 underflows" in said


@pytest.mark.parametrize("key, sweep, warning", [
    ("HackRF", "0:-10:-20", "the radio's 8-bit converter"), ("HackRF", "0:-7:-14", None),
    ("PlutoSDR", "0:-10:-20", None), ("unknown", "0:-10:-20", "if the radio has one")])
def test_a_sweep_into_the_converters_steps_is_warned_of(key, sweep, warning):
    sent, said = send(f"key={key}", "--frames", 3, "--sweep", sweep, "--rate", 1e6)
    assert ("converter_steps" in sent["problems"]) == ("above -15 dB" in said) == bool(warning)
    assert (warning or "") in said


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


@pytest.mark.parametrize("fault, message", [("stall", "no samples"), ("fail", "STREAM_ERROR")])
def test_a_dead_radio_is_a_failure_and_misses_no_frames(tmp_path, fault, message):
    (tmp_path / "air").touch()
    done = ota("rx", *CODE, "--from", f"{RADIO},then={fault}", "--freq", 433e6, "--frames", 9,
               "--timeout", 0.5, "--json", status=1)
    assert message in done.stderr and parse(done.stdout)["missed"] == 0


@pytest.mark.parametrize("words, status, message", [
    (("--to", RADIO), 2, "--freq"),
    (("--to", "soapy:air=air", "--freq", 433e6), 2, "name the driver"),
    (("--to", RADIO, "--freq", 433e6, "--sweep", "0:3:9"), 2, "clip"),
    (("--to", RADIO, "--freq", 433e6, "--gain", 61), 2, "from 0 to 60 dB"),
    (("--to", RADIO, "--freq", 433), 2, "from 24 to 6000 MHz"),
    (("--to", RADIO + ",key=HackRF", "--freq", 433e6, "--rate", 2.4e6), 2, "but 1, 2, 3, 4"),
    (("--to", "soapy:driver=absent", "--freq", 433e6), 1, "driver installed"),
    (("--to", RADIO + "/absent", "--freq", 433e6), 1, "has no air")])
def test_nothing_is_sent_by_mistake(tmp_path, words, status, message):
    assert message in ota("tx", *CODE, "--frames", 1, *words, status=status).stderr
    assert not (tmp_path / "air").exists()
