# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs each example flowgraph, and knows what it must give."""
import csv
import json
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
import yaml
from gnuradio import srfsc
from support.flowgraphs import noisy_frames, run_python
from support.namespaces import can_make_tunnels, tunnel

HERE = Path(__file__).resolve().parent


def compile_example(example, folder):
    run_python(shutil.which("grcc"), "-o", folder, example)
    options = yaml.safe_load(example.read_text())["options"]["parameters"]
    return folder / f"{options['id']}.py", options


def run_example(example, folder):
    script, options = compile_example(example, folder)
    if options["generate_options"] == "qt_gui":
        output = run_python(HERE / "run_qt_example.py", script, cwd=folder)
        assert "fits its window: True" in output or "release_0_1" in example.parts
        return output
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
    assert figure("FER", run_example(example, folder)) == 0
    rows = list(csv.DictReader((folder / "curve.csv").open()))
    assert sum(int(row["frames"]) for row in rows) >= 1500 and {row["fer"] for row in rows} == {"0"}


def check_transmitter(example, folder):
    run_example(example, folder)
    line = "srfsc-ota rx -N 1024 -K 512 --from file:bursts.cf32 --json".split()
    result = json.loads(subprocess.run(line, cwd=folder, check=True, capture_output=True).stdout)
    assert (result["frames"], result["fer"]) == (2000, 0)


def check_qt(example, folder):
    # AFF3CT's reference curve has 0.10 at 2 dB.
    assert 0.06 < figure("FER", run_example(example, folder)) < 0.12


def check_loopback(example, folder):
    # An ideal receiver loses 3.3% at 2.3 dB.
    assert 0.02 < figure("FER", run_example(example, folder)) < 0.075


def check_cell(example, folder):
    assert figure("FER", run_example(example, folder)) == 0
    blocks = [json.loads(line) for line in (folder / "mib.jsonl").open()]
    assert {(block["cell_id"], block["ssb_frequency"]) for block in blocks} == {(500, 763.25e6)}
    assert {block["ssb_index"] for block in blocks} == {0, 1, 2, 3}


def check_cpu_and_fpga(example, folder):
    output = run_example(example, folder)
    assert "fpga:sim" in output and figure("frames that differ", output) == 0
    assert figure("frames", output) == 1000 and figure("cycles (?:a|per) frame", output) >= 187


def check_tuntap(example, folder):
    script = compile_example(example, folder)[0]
    if not can_make_tunnels():
        pytest.skip("TUN interfaces in network namespaces need root, iproute2 and ping")
    with tunnel(script) as ping:
        # The larger is cut into two IP packets of many frames. ping checks what comes back.
        for size in (56, 2000):
            output = ping("-c", 3, "-i", 0.2, "-W", 60, "-w", 60, "-s", size, "-p", "a55a")
            assert re.findall(r"icmp_seq=(\d+) ttl", output)[:3] == ["1", "2", "3"]
            assert "wrong data" not in output


def check_demapper(example, folder):
    output = run_example(example, folder)
    # The capacity of 8PSK at this rate is near 3.2 dB; the example runs at 6 dB.
    assert figure("frames", output) == 3000 and 0 < figure("FER", output) < 0.05


def check_fec_api(example, folder):
    output = run_example(example, folder)
    for name in ("SRFSC", "gr-fec"):
        assert figure(f"{name} frames", output) > 990
        assert 0.06 < figure(f"{name} FER", output) < 0.13


def check_hardware_model(example, folder):
    output = run_example(example, folder)
    assert figure("cycles per frame", output) == 187 and 0.008 < figure("FER", output) < 0.03
    assert figure("payload Mb/s", output) == pytest.approx(512 * 70 / 187, abs=0.1)


def check_packets(example, folder):
    sentence = "This sentence is cut into frames, and arrives whole or not at all."
    assert run_example(example, folder).count(f" dB: {sentence}\n") == 5


def check_pdu(example, folder):
    output = run_example(example, folder)
    assert 160 < figure("passed the CRC", output) == figure("right", output) < 200


def check_tutorial(example, folder):
    run_example(example, folder)
    rows = list(csv.DictReader((folder / "srfsc.csv").open()))
    assert [float(row["snr_db"]) for row in rows] == pytest.approx([1, 1.5, 2, 2.5, 3], abs=0.1)
    assert [float(row["fer"]) for row in rows] == pytest.approx([0.84, 0.47, 0.15, 0.025, 0.003],
                                                                rel=0.2, abs=0.005)


CHECKS = {name.replace("check_", "srfsc_"): check for name, check in list(globals().items())
          if name.startswith("check_")}
