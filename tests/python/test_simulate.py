# SPDX-License-Identifier: GPL-3.0-or-later
import csv
import io
import os
import signal
import threading

import numpy as np
import pytest
from gnuradio import srfsc
from support import command
from support.flowgraphs import wait_until

CODE = srfsc.code(128, 53, crc="crc11")
LINE = "simulate -N 128 -K 53 --crc crc11 --list 2 --seed 5 --modulation qpsk --errors 50".split()
OPTIONS = {"list_size": 2, "seed": 5, "modulation": "qpsk", "errors": 50}


def test_it_counts_and_writes_as_the_command_does(tmp_path):
    curve = srfsc.simulate(CODE, np.arange(1, 3, 0.5), csv=tmp_path / "c", threads=2, **OPTIONS)
    text = command.srfsc(*LINE, "--ebn0", "1:0.5:2.5", "--csv", "-").stdout.decode()
    assert (tmp_path / "c").read_text() == text
    rows = list(csv.DictReader(io.StringIO(text)))
    assert len(curve) == 12 and curve.frames.dtype.kind == "i"
    for name, column in curve.items():
        assert np.allclose(column, [float(row[name]) for row in rows], rtol=1e-5), name


def test_uncoded_bpsk_has_its_textbook_error_rate():
    curve = srfsc.simulate(srfsc.code(64, 64, systematic=True), esn0=4, errors=3000)
    assert curve.ber_low[0] < 0.0125 < curve.ber_high[0] < 0.0135


def test_limits():
    curve = srfsc.simulate(CODE, "0,4,5", stop_fer=0.1, errors=0, max_frames=300)
    assert curve.ebn0_db.tolist() == [0, 4] and curve.frames.tolist() == [300, 300]


def test_ctrl_c_keeps_the_counts_and_the_command_goes_on_from_them(tmp_path):
    path = tmp_path / "resume"

    def interrupt():
        wait_until(lambda: path.exists() and path.read_text().count("point") == 2)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        srfsc.simulate(CODE, [1, 30], resume=path, max_frames=1e12, **OPTIONS)
    curve = caught.value.curve
    assert curve.frame_errors.tolist() == [50, 0]
    text = command.srfsc(*LINE, "--ebn0", 30, "--max-frames", 1, "--resume", path, "--csv", "-")
    assert text.stdout.decode().splitlines()[1].split(",")[2] == str(curve.frames[1])


def test_another_frozen_set_is_another_simulation(tmp_path):
    srfsc.simulate(CODE, 1, resume=tmp_path / "r", errors=5)
    with pytest.raises(ValueError, match="another simulation"):
        srfsc.simulate(srfsc.code(128, 53, crc="crc11", construction="rm"), 1,
                       resume=tmp_path / "r")


@pytest.mark.parametrize("options, error, words", [
    ({}, TypeError, "either"), ({"ebn0": 1, "esn0": 1}, TypeError, "either"),
    ({"ebn0": np.nan}, ValueError, "nan"), ({"ebn0": 1, "errors": 0.5}, ValueError, "errors"),
    ({"ebn0": 1, "channel": "x"}, ValueError, "rayleigh"), ({"ebn0": 1, "x": 1}, TypeError, "'x'")])
def test_mistakes_are_named(options, error, words):
    with pytest.raises(error, match=words):
        srfsc.simulate(CODE, **options)
