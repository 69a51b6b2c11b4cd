# SPDX-License-Identifier: GPL-3.0-or-later
"""The hardware's side of `srfsc program`."""
import json
import random
import struct
import subprocess
from xml.etree import ElementTree

import pytest

PAPER = ["-N", 1024, "-K", 512]
SVG = "{http://www.w3.org/2000/svg}"


def srfsc(*arguments, data=None, status=0):
    done = subprocess.run(["srfsc", *map(str, arguments)], input=data, capture_output=True)
    assert done.returncode == status, done.stderr
    return done.stderr.decode() if status else done.stdout


def read_hex(path):
    header, *lines = path.read_text().splitlines()
    assert header.startswith("// srfsc") and "version 1" in header
    return [int(line, 16) for line in lines]


def test_figures_and_words():
    report = json.loads(srfsc("program", *PAPER, "--json", "--clock", 109.6))
    assert report["processing_cycles"] <= report["cycles_per_frame"] < report["cycles"] <= 190
    assert report["coded_mbps"] == pytest.approx(1024 * 109.6 / report["cycles"], rel=1e-5)
    assert report["memory_bits"]["channel"] == 1024 * 4
    for node in report["instructions"]:
        word = node["word"]
        assert (word >> 10, word >> 7 & 7, word >> 5 & 3, word >> 3 & 3) == (
            node["stage"], node["source_stage"], node["source_frozen"], node["sequence_bits"])
    assert f"{report['cycles']} cycles" in srfsc("program", *PAPER).decode()


@pytest.mark.parametrize("length, payload, lanes, bits", [(256, 100, 16, 4), (8, 8, 64, 5)])
def test_vectors_agree_with_the_cpu(tmp_path, length, payload, lanes, bits):
    code = ["-N", length, "-K", payload]
    hardware = ["-P", lanes, "--quant", f"6,{bits},0"]
    report = json.loads(srfsc("program", *code, *hardware, "--json", "--vectors", 20,
                              "--readmemh", tmp_path / "new"))
    image = read_hex(tmp_path / "new/program.hex")
    assert 1 << image[0] == length
    assert image[8:] == [node["word"] for node in report["instructions"]]
    for node in report["instructions"]:
        assert [0, *image[1:8]][node["word"] & 7] == node["repetitions"]

    used = range(min(lanes, length))
    sign = 1 << bits - 1
    llrs = [((beat >> lane * bits) % (2 * sign) ^ sign) - sign
            for beat in read_hex(tmp_path / "new/llrs.hex") for lane in used]
    codewords = bytes(beat >> lane & 1
                      for beat in read_hex(tmp_path / "new/codewords.hex") for lane in used)
    assert len(llrs) == 20 * length and 0 < sum(codewords) < len(codewords)
    payloads = srfsc("decode", *code, *hardware, data=struct.pack(f"{len(llrs)}f", *llrs))
    assert srfsc("encode", *code, data=payloads) == codewords


@pytest.mark.parametrize("options", [[], ["-P", 0, "--nodes", "all"]])
def test_tree_has_every_node(tmp_path, options):
    report = json.loads(srfsc("program", *PAPER, *options, "--json", "--tree", tmp_path / "t.svg"))
    circles = ElementTree.parse(tmp_path / "t.svg").findall(f"{SVG}circle")
    assert len(circles) == len(report["instructions"])
    assert ("cycles" in report) == (not options)


@pytest.mark.parametrize("elements", [4, 64])
def test_the_timeline_fits_a_screen_and_explains_its_colours(elements):
    drawing = ElementTree.fromstring(
        srfsc("program", "-N", 1024, "-K", 512, "-P", elements, "--timeline", "-"))
    width, height = (int(drawing.get(name)) for name in ("width", "height"))
    texts = [text.text for text in drawing.findall(f"{SVG}text")]
    assert width <= 1000 and "Legend" in texts
    events = drawing.findall(f"{SVG}rect[{SVG}title]")
    places = {(int(event.get("x")), int(event.get("y"))) for event in events}
    assert len(places) == len(events) and all(x < width and y < height for x, y in places)
    for name in {event[0].text.split()[2] for event in events}:
        assert any(text.startswith(f"{name}: ") for text in texts)


def test_timeline_has_every_operation_of_five_frames(tmp_path):
    report = json.loads(srfsc("program", *PAPER, "--json", "--timeline", tmp_path / "t.svg"))
    titles = ElementTree.parse(tmp_path / "t.svg").findall(f"{SVG}rect/{SVG}title")
    assert len(titles) == 5 * (report["processing_cycles"] + report["sr_cycles"])


def test_refusals(tmp_path):
    assert "floating point" in srfsc("program", *PAPER, "--quant", "float", status=2)
    assert "hardware" in srfsc("program", *PAPER, "-P", 0, "--readmemh", tmp_path, status=2)
    assert "absent" in srfsc("program", *PAPER, "--tree", tmp_path / "absent/t.svg", status=1)
    for lanes in 2, 2048:
        assert "4 to 1024" in srfsc("program", *PAPER, "-P", lanes, "--readmemh", tmp_path,
                                    status=2)
    for path in tmp_path / "t.svg", "-":
        assert "same file" in srfsc("program", *PAPER, "--tree", path, "--timeline", path, status=2)
    assert "standard output" in srfsc("program", *PAPER, "--json", "--tree", "-", status=2)
    assert not list(tmp_path.iterdir())
    assert "same file" in srfsc("program", *PAPER, "--tree", tmp_path / "t.svg", "--timeline",
                                f"{tmp_path}/./t.svg", status=2)


@pytest.mark.parametrize("option, path", [("--tree", "-"), ("--timeline", "/dev/stdout")])
def test_a_drawing_has_standard_output_to_itself(option, path):
    assert ElementTree.fromstring(srfsc("program", *PAPER, option, path)).tag == f"{SVG}svg"


@pytest.mark.parametrize("code", [["--nr", "uci", "-A", 500, "-E", 1500],
                                  ["--nr", "dci", "-A", 64, "-E", 432]])
def test_model_decodes_nr_as_the_cpu_does(tmp_path, code):
    generator = random.Random(1)
    count = 10 * code[-1]
    noise = struct.pack(f"{count}f", *(generator.gauss(0, 3) for _ in range(count)))
    outputs = [srfsc("decode", *code, "--quant", "6,4,0", "--backend", backend, data=noise)
               for backend in ("model", "cpu")]
    assert outputs[0] == outputs[1] and len(outputs[0]) == 10 * code[3]
    srfsc("program", *code, "--readmemh", tmp_path, "--vectors", 1)
    assert len(read_hex(tmp_path / "llrs.hex")) == (1 << read_hex(tmp_path / "program.hex")[0]) / 64
