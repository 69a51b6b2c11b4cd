# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc simulate: its rates, points, limits and CSV."""
import csv
import math
import os
import pty
import subprocess

import pytest

from simulating import refusal, rows_of, simulate
from support.command import srfsc

SMALL = "-N 64 -K 32"


def column(rows, name):
    return [float(row[name]) for row in rows]


def test_rates_agree_with_aff3ct(shared_data):
    with open(shared_data / "fer_references.csv") as file:
        published = {float(row["ebn0_db"]): row for row in csv.DictReader(file)
                     if row["curve"] == "Polar_N1024_K512_SC_5G_intra_p32"}
    for row in simulate("-N 1024 -K 512 --systematic --quant float --ebn0 1.5:0.5:3 --errors 400"):
        theirs = published[float(row["ebn0_db"])]
        spread = math.sqrt(1 / 400 + 1 / int(theirs["frame_errors"]))
        assert abs(math.log(float(row["fer"]) / float(theirs["fer"]))) < 4 * spread
        assert abs(math.log(float(row["ber"]) / float(theirs["ber"]))) < 6 * spread


@pytest.mark.parametrize("options, fer", [
    ("", math.erfc(math.sqrt(2)) / 2),
    ("--modulation qpsk", math.erfc(math.sqrt(2)) / 2),
    # Two branches of 0 dB each, combined.
    ("--channel rayleigh", (2 + math.sqrt(0.5)) * ((1 - math.sqrt(0.5)) / 2) ** 2),
])
def test_repetition_gains_nothing_but_diversity(options, fer):
    row, = simulate(f"-N 2 -K 1 --quant float --ebn0 3.0103 --errors 20000 {options}")
    assert float(row["fer"]) == pytest.approx(fer, rel=0.03)


@pytest.mark.parametrize("code, symbols, payload, has_crc", [
    ("-N 128 -K 40 --crc crc11 --list 4", 128, 40, True),
    ("-N 128 -K 64 --backend model --quant 6,4,0 --modulation qpsk", 64, 64, False),
    ("-K 33 -E 101 --modulation 16qam", 26, 33, False),
    ("--nr dci -A 40 -E 216 --rnti 17921 --list 8 --modulation qpsk", 108, 40, True),
    ("--nr uci -A 401 -E 1101", 1101, 401, True),
    ("--nr bch", 864, 32, True),
])
def test_any_code_and_decoder(code, symbols, payload, has_crc):
    noisy, clean = simulate(f"{code} --ebn0 -5,15 --max-frames 100 --threads 2")
    assert float(noisy["fer"]) > 0.9 and clean["frame_errors"] == "0"
    assert float(clean["esn0_db"]) == pytest.approx(15 + 10 * math.log10(payload / symbols),
                                                    abs=1e-4)
    assert clean["undetected_errors"] == ("0" if has_crc else "")


def test_limits_are_exact_and_intervals_surround_the_rates():
    noisy, clean = simulate(f"{SMALL} --ebn0 2,20 --errors 77 --max-frames 1e4")
    assert noisy["frame_errors"] == "77" and clean["frames"] == "10000"
    bits = 32 * int(noisy["frames"])
    assert float(noisy["ber"]) == pytest.approx(int(noisy["bit_errors"]) / bits)
    for rate in "fer", "ber":
        low, middle, high = (float(noisy[rate + end]) for end in ("_low", "", "_high"))
        assert 0.6 * middle < low < 0.85 * middle and 1.15 * middle < high < 1.5 * middle
    assert float(clean["fer_high"]) == pytest.approx(1 - 0.025 ** 1e-4, rel=1e-4)
    assert simulate(f"{SMALL} --ebn0 -9 --errors 0 --max-frames 999")[0]["frames"] == "999"
    rates = column(simulate(f"{SMALL} --ebn0 0:1:9 --errors 50 --stop-fer 0.01"), "fer")
    assert rates[-1] < 0.01 <= min(rates[:-1])


def test_lists_of_points():
    def levels(option, text):
        return column(simulate(f"{SMALL} --max-frames 1 --{option} {text}"), f"{option}_db")
    assert levels("ebn0", "0:0.1:0.3") == [0, 0.1, 0.2, 0.3]
    assert levels("ebn0", "1:0.75:3,-2,1") == [1, 1.75, 2.5, -2]
    assert levels("esn0", "2:-1:0") == [2, 1, 0]


def test_a_point_depends_only_on_seed_and_level():
    line = f"{SMALL} --errors 500 --seed 7"
    rows = simulate(f"{line} --ebn0 3.3")
    assert simulate(f"{line} --ebn0 3:0.1:3.4 --threads 3")[3:4] == rows
    assert simulate(f"{line} --esn0 0.2897 --isa scalar") == rows
    assert simulate(f"{line} --ebn0 3.3 --seed 8")[0]["frames"] != rows[0]["frames"]


def test_table_and_csv_say_the_same(tmp_path):
    path = tmp_path / "curve.csv"
    path.write_text("old\n" * 1000)
    result = srfsc("simulate", *SMALL.split(), "--crc", "crc6", "--ebn0", "1,2", "--csv", path)
    heading, *lines = result.stdout.decode().splitlines()
    rows = rows_of(path.read_text())
    assert "undetected" in heading and len(rows) == len(lines) == 2
    for line, row in zip(lines, rows):
        assert line.split()[2:4] == [row["frames"], row["frame_errors"]]
        assert line.split()[-1] == row["undetected_errors"]
        assert (row["label"], row["format"]) == ("N=64 K=32 crc=crc6", "srfsc-simulate-1")


def test_a_terminal_shows_progress():
    screen, terminal = pty.openpty()
    subprocess.run(["srfsc", "simulate", *SMALL.split(), "--ebn0", "0"], stderr=terminal,
                   stdout=subprocess.DEVNULL, check=True)
    assert b"\rEb/N0 0.00 dB: " in os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)


@pytest.mark.parametrize("label, cell", [
    ('a, "b"\nc é', 'a, "b"\nc é'), ("=1+1", "'=1+1"), ("-3 dB", "'-3 dB"), ("'x", "''x")])
def test_labels_stay_text(label, cell):
    assert simulate(f"{SMALL} --ebn0 0 --label", label)[0]["label"] == cell


@pytest.mark.parametrize("line, words", [
    ("", "--ebn0"),
    ("--ebn0 1 --esn0 1", "either"),
    ("--ebn0 1:4", "FIRST:STEP:LAST"),
    ("--ebn0 1:1:2:3", "FIRST:STEP:LAST"),
    ("--ebn0 1,", "FIRST:STEP:LAST"),
    ("--ebn0 nan", "FIRST:STEP:LAST"),
    ("--ebn0 1:0:4", "step of 0"),
    ("--ebn0 1:4:0.5", "step of 4"),
    ("--ebn0 0:1e-300:1", "1000 points"),
    ("--ebn0 1e300", "200 dB"),
    ("--ebn0 1 --errors 1.5", "whole"),
    ("--ebn0 1 --max-frames 0", "--max-frames"),
    ("--ebn0 1 --modulation 8psk", "8psk"),
    ("--ebn0 1 --backend gpu", "gpu"),
    ("--ebn0 1 --plot curve.doc", ".png"),
])
def test_wrong_usage(line, words, tmp_path):
    assert words in refusal(f"{SMALL} {line}", cwd=tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_fallback_is_explained_once(tmp_path):
    errors = srfsc("simulate", *SMALL.split(), "--ebn0", "1,2", "--backend",
                   f"fpga:serial:{tmp_path}/absent?timeout=0.1&fallback=cpu").stderr
    assert errors.count("falling back to the CPU") == 1 and "No such file" in errors


def test_outputs_that_fail(tmp_path):
    line = f"{SMALL} --ebn0 0,1"
    result = srfsc("simulate", *line.split(), "--csv", "/dev/full", status=1)
    assert "No space" in result.stderr and len(result.stdout.splitlines()) == 2
    with open("/dev/full", "wb") as full:
        assert refusal(line, "--csv", tmp_path / "a", status=1, stdout=full).count("No space") == 1
    assert len(rows_of((tmp_path / "a").read_text())) == 1
    assert "same file" in refusal(line, "--csv", "b.svg", "--plot", "b.svg", cwd=tmp_path)
    assert "cannot open" in refusal(line, "--plot", tmp_path / "absent" / "c.png", status=1)
