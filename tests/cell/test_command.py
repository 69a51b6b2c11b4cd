# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota cell, on recordings of real cells, on generated ones, and on a simulated radio."""
import contextlib
import csv
import json
import os
import shutil
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest

OFF_THE_RASTER = {"matlab-case-a": "--ssb-freq 3838.605e6 --scs 15",
                  "matlab-case-b": "--ssb-freq 1191.75e6 --scs 30"}
SAME_NAMES = """cell_id ssb_index sfn half_frame k_ssb dmrs_type_a_position coreset0 search_space0
    cell_barred intra_freq_reselection_allowed""".split()


@pytest.fixture(autouse=True)
def in_a_folder_without_radios(tmp_path, monkeypatch):
    monkeypatch.setenv("SOAPY_SDR_ROOT", str(tmp_path))
    monkeypatch.chdir(tmp_path)


def ota(line, status=0):
    done = subprocess.run(["srfsc-ota", *line.split()], text=True, capture_output=True, timeout=200)
    assert done.returncode == status and "Traceback" not in done.stderr, done.stderr
    return done


def cells(line):
    return json.loads(ota(f"cell --json {line}").stdout)["cells"]


@pytest.mark.parametrize("name", ["srsran4g-n3", "srsran4g-n20", "srsran4g-n78", *OFF_THE_RASTER])
def test_every_block_of_a_recording_and_nothing_else(shared_data, name):
    Path("cells").symlink_to(shared_data / "cells")
    known = json.loads(Path(f"cells/{name}.json").read_text())
    [cell] = cells(f"--from sigmf:cells/{name} --log log {OFF_THE_RASTER.get(name, '')}")
    assert (cell["blocks"], cell["block_errors"]) == (len(known["blocks"]), 0)
    assert cell["ssb_frequency"] == known["ssb_hz"]
    for line, block in zip(open("log"), known["blocks"], strict=True):
        found = json.loads(line)
        assert [found[key] for key in SAME_NAMES] == [block[key] for key in SAME_NAMES]
        assert (found["mib"], found["scs_common_khz"]) == (block["mib_bits"], block["scs_common"])
        late = (found["position"] - block["pss_useful_start_sample"]) / known["sample_rate"]
        assert abs(late) < 1e-6


@pytest.mark.parametrize("backend", ["model", "fpga:sim"])
def test_other_back_ends_decode_a_real_cell(shared_data, backend):
    if backend == "fpga:sim" and not shutil.which("srfsc-fpga-sim"):
        pytest.skip("the simulated FPGA needs Verilator")
    Path("cells").symlink_to(shared_data / "cells")
    done = ota(f"cell --json --from sigmf:cells/srsran4g-n78 --backend {backend}")
    result = json.loads(done.stdout)
    assert backend in result["decoder"] and [cell["sfn"] for cell in result["cells"]] == [978]


def test_the_table_and_the_curve():
    ota("cell-file --to sigmf:weak --cell-id 901 --beams 0,2 --period 5 --snr -8.5 --seconds 0.3")
    table = ota("cell --from sigmf:weak --ssb-freq 1842.05e6 --csv curve.csv --label attic").stdout
    row = table.splitlines()[1].split()
    assert row[:5] == ["901", "1842.050", "4604", "15", "0,2"] and "not barred" in table
    assert abs(float(row[5]) + 8.5) < 0.5 and 100 < int(row[7]) <= 120 and 0 < int(row[8]) < 30
    points = list(csv.DictReader(open("curve.csv")))
    assert [sum(int(point[key]) for point in points) for key in ("frames", "frame_errors")] == [
        int(row[7]), int(row[8])]
    subprocess.run("srfsc-plot curve.csv -o curve.svg".split(), check=True)
    assert "attic" in Path("curve.svg").read_text()


def test_the_bytes_of_an_rtl_sdr():
    ota("cell-file --to file:air --rate 2.4e6 --ssb-freq 763.25e6 --freq 763.3e6 --ppm 70 --snr 0 "
        "--seconds 0.1")
    np.round(np.fromfile("air", np.float32) * 100 + 127.5).astype(np.uint8).tofile("air.cu8")
    words = "--from file:air.cu8 --rate 2.4e6 --freq 763.3e6"
    for correction in ("--ppm 60", "--max-ppm 80"):
        [cell] = cells(f"{words} {correction}")
        assert (cell["gscn"], cell["blocks"], cell["block_errors"]) == (1907, 5, 0)
        assert cell["subcarriers"] < 160
    assert "--max-ppm" in ota(f"cell {words} --ssb-freq 763.25e6").stderr


def test_no_cell_in_a_tone_or_our_own_bursts():
    ota("tx -N 1024 -K 512 --frames 600 --to file:bursts")
    np.exp(0.3j * np.arange(500000)).astype(np.complex64).tofile("tone")
    for name in ("bursts", "tone"):
        assert ota(f"cell --from file:{name} --rate 3.84e6").stdout == "no cell was found\n"


@pytest.mark.parametrize("line, words", [
    ("cell --from file:air", "give --rate"),
    ("cell --from file:air --rate 1e6", "at least 2 MS/s"),
    ("cell --from file:air --rate 4e6 --band n78", "give --freq"),
    ("cell --from file:air --rate 4e6 --log air", "named twice"),
    ("cell --from soapy:driver=none --band n99", "unknown band"),
    ("cell-file --to soapy:driver=none", "disturb phones"),
    ("cell-file --to file:air --beams 7", "beams")])
def test_wrong_usage_is_named_and_loses_nothing(line, words):
    Path("air").write_bytes(bytes(800))
    assert words in ota(line, status=2).stderr and Path("air").read_bytes() == bytes(800)


@pytest.fixture
def radio(monkeypatch):
    """Hears a cell at 806.45 MHz. It has no filter, but at this rate no alias meets the raster."""
    if "SRFSC_TEST_DEVICE" not in os.environ:
        pytest.skip("the test device needs libsoapysdr-dev")
    monkeypatch.setenv("SOAPY_SDR_PLUGIN_PATH", os.environ["SRFSC_TEST_DEVICE"])
    ota("cell-file --to file:period --rate 2.88e6 --ssb-freq 806.45e6 --cell-id 42 --snr 10 "
        "--seconds 0.02")
    period = Path("period").read_bytes()
    os.mkfifo("air")

    def play():
        with contextlib.suppress(BrokenPipeError), open("air", "wb", buffering=0) as air:
            while True:
                air.write(period)

    threading.Thread(target=play, daemon=True).start()
    return "--from soapy:driver=srfsctest,air=air,carrier=806.45e6 --rate 2.88e6"


def test_a_radio_tunes_to_the_block(radio):
    [cell] = cells(f"{radio} --ssb-freq 806.45e6 --seconds 2")
    assert (cell["cell_id"], cell["block_errors"]) == (42, 0) and cell["blocks"] > 1


def test_a_radio_steps_through_a_band(radio):
    [cell] = cells(f"{radio} --band n20 --dwell 0.045")
    assert (cell["cell_id"], cell["gscn"], cell["block_errors"]) == (42, 2015, 0)
    assert cell["blocks"] in (2, 3)
