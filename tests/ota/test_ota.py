# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota on files, recordings and ZeroMQ."""
import csv
import json
import os
import signal
import subprocess

import numpy as np
import pytest
from ota import BURST_SAMPLES, CODE, counts, free_endpoint, ota, parse, receive, started
from support.flowgraphs import wait_until

LABEL = '=SUM(1,2) "ü"\n%s'


@pytest.fixture(scope="module")
def bursts(tmp_path_factory):
    path = tmp_path_factory.mktemp("air") / "clean"
    ota("tx", *CODE, "--to", f"file:{path}", "--frames", 100)
    return np.fromfile(path, np.complex64).reshape(100, BURST_SAMPLES)


def receive_samples(samples, *words):
    np.concatenate([np.ravel(part) for part in samples]).astype(np.complex64).tofile("air")
    return receive(*CODE, "--from", "file:air", *words)


def rows():
    with open("curve.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_a_clean_file_gives_a_bound_and_no_rate_of_zero(bursts):
    bursts.tofile("air")
    text = ota("rx", *CODE, "--from", "file:air", "--backend", "model").stdout
    assert "frames        100\nmissed        0\n" in text and "FER           < 3.62e-02" in text


def test_cuts_repeats_and_nan_are_counted_exactly(bursts):
    result = receive_samples([bursts[:10], bursts[10, :600], bursts[14, 900:], bursts[15:40],
                              bursts[38:50], np.full(3000, np.nan), bursts[50:]])
    assert counts(result) == (100, 4, 1) and result["fer"] == 0.05
    assert (result["repeats"], result["invalid_samples"]) == (2, 3000)


def test_only_frames_says_that_the_ends_were_sent(bursts):
    assert counts(receive_samples([bursts.ravel()[45000:138800]])) == (60, 0, 0)
    assert counts(receive_samples([bursts[30:90]], "--frames", 100)) == (100, 40, 0)
    assert counts(receive_samples([bursts, bursts], "--frames", 150)) == (150, 0, 0)


def test_no_signal_gives_no_frames():
    noise = np.random.default_rng(1).standard_normal(600000).view(complex)
    result = receive_samples([noise, np.ones(50000), np.exp(0.01j * np.arange(50000))])
    assert counts(result) == (0, 0, 0) and result["fer"] is None and result["curve"] == []


@pytest.mark.parametrize("code", [("--nr", "dci", "-A", 41, "-E", 216, "--rnti", 17921),
                                  ("-K", 50, "-E", 131, "--crc", "crc11", "--modulation", "16qam")])
def test_rate_matched_codes_with_a_list(code):
    ota("tx", *code, "--to", "file:air", "--frames", 50, "--add-noise", 14)
    assert counts(receive(*code, "--list", 8, "--from", "file:air")) == (50, 0, 0)


def test_mismatches_are_named(bursts):
    bursts.tofile("air")
    assert "another code" in ota("rx", *CODE, "--systematic", "--from", "file:air").stderr
    assert "--seed" in ota("rx", *CODE, "--seed", 1, "--from", "file:air").stderr


def test_a_sweep_gives_a_curve_and_labels_stay_text():
    ota("tx", *CODE, "--to", "sigmf:air", "--frames", 1200, "--add-noise", 3, "--sweep", "-2:1:1",
        "--label", LABEL, "--sps", 4, "--seed", 7, "--freq", 433e6)
    with open("air.sigmf-meta", encoding="utf-8") as file:
        fields = json.load(file)["global"]
    assert fields["core:description"] == LABEL and fields["srfsc:air_version"] == 1
    assert fields["core:extensions"] == [{"name": "srfsc", "version": "1.0.0", "optional": True}]
    result = receive(*CODE, "--from", "sigmf:air.sigmf-data", "--csv", "curve.csv", "--snr-step", 1,
                     "--label", LABEL, "--record", "file:copy")
    assert result["label"] == LABEL and result["version"] == 1
    assert [point["frames"] for point in result["curve"]] == [300] * 4
    assert [point["snr_db"] for point in result["curve"]] == pytest.approx([1, 2, 3, 4], abs=0.15)
    fers = [float(row["fer"]) for row in rows()]
    assert 0.6 < fers[0] < 0.9 and 0.05 < fers[1] < 0.2 and fers[2] < 0.02 and fers[3] == 0
    assert {(row["format"], row["label"]) for row in rows()} == {("srfsc-link-1", "'" + LABEL)}
    assert np.array_equal(np.fromfile("copy", "u8"), np.fromfile("air.sigmf-data", "u8"))


@pytest.mark.parametrize("sweep", [("-30:15:0",), ("0:-30:-30", "--sweep-frames", 100)])
def test_unheard_steps_count_only_in_the_total(sweep):
    ota("tx", *CODE, "--to", "file:air", "--frames", 300, "--add-noise", 20, "--sweep", *sweep)
    result = receive(*CODE, "--from", "file:air", "--frames", 300)
    assert counts(result) == (300, 100, 0)
    assert {point["fer"] for point in result["curve"]} == {0}


def test_every_gain_of_a_sweep_is_sent():
    ota("tx", *CODE, "--to", "file:air", "--frames", 100, "--sweep", "0:-1:-15")
    power = np.mean(abs(np.fromfile("air", np.complex64).reshape(100, -1)) ** 2, axis=1)
    gains = np.round(10 * np.log10(power / power[0]))
    assert list(gains) == [-(frame // 6 % 16) for frame in range(100)]


def test_a_file_is_read_to_its_end_whatever_the_timeout(bursts):
    with open("air", "wb") as file:
        file.seek(8 * 30_000_000)
        bursts.tofile(file)
    result = receive(*CODE, "--from", "file:air", "--frames", 100, "--timeout", 0.01)
    assert counts(result) == (100, 0, 0)


@pytest.mark.parametrize("record", ["file:absent/copy", "file:.", "sigmf:copy"])
def test_a_bad_record_path_leaves_the_earlier_curve(tmp_path, record):
    (tmp_path / "air").touch()
    (tmp_path / "copy.sigmf-meta").mkdir()
    (tmp_path / "curve.csv").write_text("precious")
    assert "cannot write" in ota("rx", *CODE, "--from", "file:air", "--csv", "curve.csv",
                                 "--record", record, status=1).stderr
    assert (tmp_path / "curve.csv").read_text() == "precious"
    assert not (tmp_path / "copy.sigmf-data").exists()


def write_recording(data, **fields):
    data.tofile("air.sigmf-data")
    with open("air.sigmf-meta", "w") as file:
        json.dump({"global": {key.replace("_", ":", 1): value for key, value in fields.items()}},
                  file)


@pytest.mark.parametrize("name, kind, zero, scale",
                         [("ci16_le", "<i2", 0, 32768), ("cu8", "u1", 127.5, 128)])
def test_recordings_of_other_tools(bursts, name, kind, zero, scale):
    turned = (bursts.ravel() * np.exp(2j * np.pi * 0.03 * np.arange(bursts.size))).view(float)
    write_recording(np.round(turned * scale + zero).astype(kind), core_datatype=name,
                    core_sample_rate=2e6)
    result = receive(*CODE, "--from", "sigmf:air", "--max-offset", 70e3)
    assert counts(result) == (100, 0, 0)
    assert result["frequency_offset_hz"] == pytest.approx(60e3, abs=50)


@pytest.mark.parametrize("fields, words", [
    ({"core_datatype": "rf32_le"}, "rf32_le"),
    ({"core_datatype": "ci8", "core_extensions": [{"name": "srfsc", "version": "2.0.0"}]}, "2.0.0"),
    ({"core_datatype": ["ci8"]}, "not SigMF")])
def test_bad_recordings_are_refused(fields, words):
    write_recording(np.zeros(2), **fields)
    assert words in ota("rx", *CODE, "--from", "sigmf:air", status=1).stderr


@pytest.mark.parametrize("words, status, message", [
    (("tx", *CODE, "--to", "file:air"), 2, "--frames"),
    (("tx", "-N", 1000, "-K", 5, "--to", "file:air", "--frames", 1), 2, "power of two"),
    (("tx", *CODE, "--to", "air", "--frames", 1), 2, "file:PATH"),
    (("tx", *CODE, "--to", "file:air", "--frames", 3, "--sweep", "0:-1:-3"), 2, "4 gains"),
    (("tx", *CODE, "--to", "file:air", "--frames", 20, "--sweep", "0:-1:-2", "--sweep-frames", 10),
     2, "more than 20"),
    (("tx", *CODE, "--to", "zmq:5555"), 2, "tcp://"),
    (("tx", *CODE, "--to", "file:/dev/full", "--frames", 9), 1, "No space"),
    (("rx", *CODE, "--from", "file:absent", "--csv", "air"), 1, "absent"),
    (("rx", *CODE, "--from", "file:air", "--csv", "./air"), 2, "overwritten"),
    (("rx", *CODE, "--from", "file:air", "--csv", "absent/curve.csv"), 1, "absent/curve.csv"),
    (("rx", *CODE, "--from", "file:air", "--shift", 2e5), 2, "does not fit 1 MS/s"),
    (("rx", *CODE, "--from", "file:air", "--max-offset", 2e5), 2, "carrier offset")])
def test_mistakes_are_explained_and_lose_nothing(tmp_path, words, status, message):
    (tmp_path / "air").write_text("precious")
    assert message in ota(*words, status=status).stderr
    assert (tmp_path / "air").read_text() == "precious"


def test_two_processes_over_zeromq_and_a_restart():
    endpoint = free_endpoint()
    code = ("-N", 256, "-K", 99, "--crc", "crc11", "--modulation", "16qam")
    with started("rx", *code, "--from", endpoint, "--frames", 3000, "--timeout", 150,
                 "--json") as rx:
        for frames in (2000, 1000):
            ota("tx", *code, "--to", endpoint, "--frames", frames)
        result = parse(rx.communicate(timeout=200)[0])
    assert counts(result) == (3000, 0, 0) and result["restarts"] == 1 and rx.returncode == 0


def test_a_pipe():
    with started("tx", *CODE, "--to", "file:-", "--frames", 70) as tx:
        assert counts(receive(*CODE, "--from", "file:-", stdin=tx.stdout)) == (70, 0, 0)


def test_a_dead_link_ends_with_its_frames_missed():
    endpoint = free_endpoint()
    with started("tx", *CODE, "--to", endpoint, "--frames", 9, "--modulation", "bpsk"):
        result = receive(*CODE, "--from", endpoint, "--frames", 9, "--timeout", 0.5)
    assert counts(result) == (9, 9, 0) and result["fer"] == 1


def test_the_curve_is_saved_after_frames_stop_and_a_hangup_keeps_the_results(tmp_path):
    endpoint = free_endpoint()
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)  # the tests may run under nohup
    with started("rx", *CODE, "--from", endpoint, "--csv", "curve.csv", "--json") as rx:
        signal.signal(signal.SIGHUP, before)
        ota("tx", *CODE, "--to", endpoint, "--frames", 50, "--gap", 4000)
        wait_until(lambda: (tmp_path / "curve.csv").exists()
                   and sum(int(row["frames"]) for row in rows()) == 50)
        rx.send_signal(signal.SIGHUP)
        result = parse(rx.communicate(timeout=200)[0])
    assert counts(result) == (50, 0, 0) and rx.returncode == 0


def test_ctrl_c_keeps_the_results(tmp_path):
    endpoint = free_endpoint()
    with (started("tx", *CODE, "--to", endpoint, "--rate", 1e6, "--frames", 200000) as tx,
          started("rx", *CODE, "--from", endpoint, "--csv", "curve.csv", "--frames", 200000,
                  "--timeout", 150, "--json") as rx):
        wait_until(lambda: (tmp_path / "curve.csv").exists() and rows())
        rx.send_signal(signal.SIGINT)
        result = parse(rx.communicate(timeout=200)[0])
        tx.send_signal(signal.SIGINT)
        assert (rx.returncode, tx.wait(200)) == (0, 0)
    assert result["frames"] == sum(int(row["frames"]) for row in rows()) > 0
    assert result["fer"] == 0


def test_a_closed_pipe_is_quiet():
    line = "srfsc-ota tx -N 64 -K 32 --to file:- --frames 100000 | head -c 8"
    result = subprocess.run(line, shell=True, capture_output=True, timeout=120)
    assert (len(result.stdout), result.stderr) == (8, b"")


def test_each_end_has_its_own_rate():
    """The samples of 2 MS/s are brought to 2.048 by NumPy's Fourier transform."""
    ota("tx", *CODE, "--to", "file:air", "--frames", 32, "--rate", 2e6, "--symbol-rate", 3e5,
        "--shift", "-4e5", "--add-noise", 10)
    sent = np.fromfile("air", np.complex64)
    spectrum = np.fft.fft(sent, -(-sent.size // 1000) * 1000)
    middle, added = spectrum.size // 2, spectrum.size * 24 // 1000
    result = receive_samples([np.fft.ifft(np.insert(spectrum, middle, np.zeros(added)))],
                             "--rate", 2.048e6, "--symbol-rate", 3e5, "--shift", "-4e5")
    assert counts(result) == (32, 0, 0) and result["snr_db"] == pytest.approx(10, abs=0.3)
    assert result["frequency_offset_hz"] == pytest.approx(0, abs=50)


def test_a_recording_keeps_its_rates_and_freq_finds_the_carrier_in_it():
    ota("tx", *CODE, "--to", "sigmf:air", "--frames", 10, "--rate", 2.4e6, "--symbol-rate", 25e4,
        "--freq", 433.9e6, "--shift", 7e5)
    assert counts(receive(*CODE, "--from", "sigmf:air")) == (10, 0, 0)
    os.rename("air.sigmf-data", name := "gqrx_20240101_120000_433200000_2400000_fc.raw")
    result = receive(*CODE, "--from", f"file:{name}", "--symbol-rate", 25e4, "--freq", 433.9e6)
    assert counts(result) == (10, 0, 0) and result["shift_hz"] == 7e5


def test_decoders_are_compared_on_the_same_frames():
    code = ("-N", 256, "-K", 117, "--crc", "crc11")
    ota("tx", *code, "--to", "file:air", "--frames", 500, "--add-noise", 2)
    first = receive(*code, "--from", "file:air", "--frames", 400, "--quant", "6,4,0",
                    "--compare", "--list 8", "--compare", "--quant 6,4,0 --backend model")
    listed, model = first["compared"]
    alone = receive(*code, "--from", "file:air", "--frames", 400, "--list", 8)
    assert counts(listed) == counts(alone) and listed["curve"] == alone["curve"]
    assert listed["gained"] - listed["lost"] == first["frame_errors"] - alone["frame_errors"] > 30
    assert counts(model) == counts(first) and (model["gained"], model["lost"]) == (0, 0)
