# SPDX-License-Identifier: GPL-3.0-or-later
"""What was written against release 0.1, or by it, still works."""
import csv
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pmt
import pytest
from gnuradio import blocks, gr, srfsc
from support import command, grc
from support.devices import Simulator, udp_socket
from support.examples import CHECKS
from support.flowgraphs import wait_until

KEPT = Path(__file__).resolve().parent / "kept"
NAMES = json.loads((KEPT / "names.json").read_text())
CODE = "-N 64 -K 26 --crc crc6".split()
SWEEP = [*CODE, *"--list 2 --modulation qpsk --seed 3 --ebn0 1,3".split()]


def output(*words):
    return subprocess.run(list(map(str, words)), check=True, capture_output=True, text=True).stdout


def test_no_public_name_is_gone():
    exported = output("nm", "-D", "--format=just-symbols", os.environ["SRFSC_LIBRARY"])
    assert set(NAMES["c"].split()) <= set(exported.split())
    for name, members in NAMES["python"].items():
        target = getattr(srfsc, name)
        keywords = [keyword.name for keyword in getattr(target, "_keywords", [])]
        assert set(members.split()) <= {*dir(target), *keywords}, name
    for line, flags in NAMES["flags"].items():
        assert set(flags.split()) <= set(re.findall(r"-[\w-]+", output(*line.split(), "--help")))
    today = {each["id"]: {parameter["id"] for parameter in each["parameters"]}
             for each in grc.DEFINITIONS}
    for key, parameters in NAMES["grc"].items():
        assert set(parameters.split()) <= today[key]


@pytest.mark.parametrize("example", sorted(KEPT.glob("examples/*.grc")), ids=lambda path: path.stem)
def test_its_flowgraphs(example, tmp_path):
    CHECKS[example.stem](example, tmp_path)


def test_core_image(tmp_path):
    command.srfsc("program", *CODE, "-P", 8, "--readmemh", tmp_path)
    assert (tmp_path / "program.hex").read_text() == (KEPT / "program.hex").read_text()


@pytest.mark.skipif(not shutil.which("srfsc-fpga-sim"), reason="needs Verilator")
def test_wire_protocol():
    """Each line has a request of its host, and the reply of its device."""
    with Simulator() as device, udp_socket(device.address) as host:
        host.settimeout(120)
        for line in (KEPT / "wire.txt").read_text().splitlines():
            request, reply = map(bytes.fromhex, line.split())
            host.send(request)
            assert host.recv(65536) == reply


def test_air_format_sigmf_and_the_links_json_and_csv(tmp_path):
    result = json.loads(output("srfsc-ota", "rx", *CODE, "--from", f"sigmf:{KEPT / 'air'}",
                               "--json", "--csv", tmp_path / "link.csv"))
    then = json.loads((KEPT / "link.json").read_text())
    assert then.keys() <= result.keys() and then["curve"][0].keys() <= result["curve"][0].keys()
    for key in "version", "frames", "missed", "frame_errors", "fer":
        assert result[key] == then[key]
    assert result["frames"] == 3 and result["snr_db"] == pytest.approx(then["snr_db"], abs=1)
    heading = (KEPT / "link.csv").read_text().split()[0]
    assert (tmp_path / "link.csv").read_text().startswith(heading)


def test_packets():
    bits = [int(bit) for bit in (KEPT / "packets.txt").read_text().strip()]
    graph, store = gr.top_block(), blocks.message_debug()
    deframer = srfsc.packet_deframer(srfsc.code(64, 26))
    graph.connect(blocks.vector_source_b(bits), deframer)
    graph.msg_connect(deframer, "out", store, "store")
    graph.start()
    wait_until(lambda: store.num_messages() == 1)
    graph.stop()
    graph.wait()
    assert np.uint8(pmt.to_python(pmt.cdr(store.get_message(0)))).tobytes() == b"release 0.1"


def test_its_curves_are_drawn(tmp_path):
    output("srfsc-plot", KEPT / "link.csv", KEPT / "simulate.csv", "-o", tmp_path / "both.svg")
    picture = (tmp_path / "both.svg").read_text()
    assert "over the air" in picture and "list=2" in picture


def test_a_resume_file_goes_on_with_its_counts(tmp_path):
    shutil.copy(KEPT / "resume.txt", tmp_path)
    line = ["simulate", *SWEEP, "--resume", tmp_path / "resume.txt", "--csv", "-"]
    then = (KEPT / "simulate.csv").read_text()
    assert command.srfsc(*line, "--errors", 1).stdout.decode() == then
    later = csv.DictReader(command.srfsc(*line, "--errors", 40).stdout.decode().splitlines())
    assert [row["frame_errors"] for row in later] == ["40", "40"]
