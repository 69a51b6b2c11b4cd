# SPDX-License-Identifier: GPL-3.0-or-later
"""Every flowgraph in apps/examples compiles with grcc, runs, and prints its count of frames."""
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
import yaml
from gnuradio import srfsc
from support.flowgraphs import noisy_frames, run_python

HERE = Path(__file__).resolve().parent
EXAMPLES = sorted((HERE.parents[1] / "apps" / "examples").glob("*.grc"))


def run_example(example, folder):
    run_python(shutil.which("grcc"), "-o", folder, example)
    options = yaml.safe_load(example.read_text())["options"]["parameters"]
    script = folder / f"{options['id']}.py"
    if options["generate_options"] == "qt_gui":
        return run_python(HERE / "run_qt_example.py", script, cwd=folder)
    return run_python(script, cwd=folder)


def figure(name, output):
    return float(re.search(rf"{name}:? ([\d.e+-]+)", output)[1])


def check_headless(example, folder):
    output = run_example(example, folder)
    assert figure("frames", output) == 20000 and "Mb/s" in output
    # SC decoding of this code loses about 1.5% of the frames at 2.5 dB.
    assert 0.008 < figure("FER", output) < 0.025


def check_decode_file(example, folder):
    payloads, llrs = noisy_frames(srfsc.code(1024, 512), 77, 5.0)
    llrs.tofile(folder / "llrs.f32")
    assert figure("frames", run_example(example, folder)) == 77
    assert np.array_equal(np.fromfile(folder / "payload.u8", np.uint8), payloads.ravel())


def check_nr(example, folder):
    output = run_example(example, folder)
    assert figure("frames", output) == 20000 and "list of 8" in output
    assert 0 < figure("frame errors", output) <= figure("failed CRCs", output) < 2000


def check_receiver(example, folder):
    assert figure("frames", run_example(example.with_stem("srfsc_transmitter"), folder)) == 2000
    assert figure("frames", run_example(example, folder)) > 0
    assert "srfsc-link-1" in (folder / "curve.csv").read_text()


def check_any(example, folder):
    assert figure("frames", run_example(example, folder)) > 0


CHECKS = {"srfsc_headless": check_headless, "srfsc_decode_file": check_decode_file,
          "srfsc_nr": check_nr, "srfsc_receiver": check_receiver}


def test_the_examples_are_found():
    assert set(CHECKS) < {example.stem for example in EXAMPLES}


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_example(example, tmp_path):
    CHECKS.get(example.stem, check_any)(example, tmp_path)
