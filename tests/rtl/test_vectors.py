# SPDX-License-Identifier: GPL-3.0-or-later
"""The $readmemh files in Icarus Verilog, where a use of unwritten memory shows as x."""
import json
import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
SOURCES = [HERE / "vector_bench.v", *sorted((HERE.parents[1] / "lib" / "rtl").glob("*.v"))]

pytestmark = pytest.mark.skipif(not shutil.which("iverilog"), reason="Icarus Verilog is absent")


def run(folder, *command):
    return subprocess.run([str(word) for word in command], cwd=folder, capture_output=True,
                          text=True, timeout=500)


def elaborate(folder, **parameters):
    settings = [f"-Pvector_bench.{name}={value}" for name, value in parameters.items()]
    return run(folder, "iverilog", "-g2005", "-s", "vector_bench", *settings, *SOURCES)


@pytest.mark.parametrize("length, payload, lanes, frames",
                         [(256, 150, 16, 2), (128, 40, 4, 1), (4, 3, 8, 1)])
def test_vectors_pass(tmp_path, length, payload, lanes, frames):
    report = json.loads(run(tmp_path, "srfsc", "program", "-N", length, "-K", payload, "-P", lanes,
                            "--json", "--readmemh", ".", "--vectors", 3).stdout)
    beats = 3 * max(length // lanes, 1)
    built = elaborate(tmp_path, MAX_N=256, P=lanes, FRAMES=frames, BEATS=beats,
                      WORDS=8 + len(report["instructions"]))
    assert built.returncode == 0, built.stderr
    assert f"{beats} beats agree, {report['cycles']} cycles" in run(tmp_path, "vvp", "a.out").stdout


@pytest.mark.parametrize("parameters, words", [
    ({"P": 6}, "P_must_be"), ({"MAX_N": 48}, "MAX_N_must_be"), ({"QI": 17}, "QI_at_most_16"),
    ({"FRAMES": 3}, "FRAMES_must_be")])
def test_wrong_parameters_are_refused(tmp_path, parameters, words):
    built = elaborate(tmp_path, **{"MAX_N": 64, "P": 4, **parameters})
    assert built.returncode != 0 and words in built.stderr
