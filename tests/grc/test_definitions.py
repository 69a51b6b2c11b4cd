# SPDX-License-Identifier: GPL-3.0-or-later
"""The GRC definitions, through GRC's own validation and generator."""
import runpy
from pathlib import Path

import pytest
import yaml
from gnuradio import gr, srfsc
from gnuradio.grc.core.platform import Platform

DEFINITIONS = [yaml.safe_load(path.read_text())
               for path in sorted((Path(__file__).resolve().parents[2] / "grc").glob("*.yml"))]
CODE = "variable_srfsc_code"
FEC_ENCODER, FEC_DECODER = "variable_srfsc_fec_encoder_def", "variable_srfsc_fec_decoder_def"


@pytest.fixture(scope="module")
def platform():
    made = Platform(name="test", prefs=gr.prefs(), version=gr.version(),
                    version_parts=(gr.major_version(), gr.api_version(), gr.minor_version()))
    made.build_library()
    return made


def place(platform, key, **parameters):
    """A flowgraph with a code and the block "tested", whose ports are left open."""
    graph = platform.make_flow_graph()
    graph.import_data({
        "options": {"parameters": {"id": "top", "generate_options": "no_gui"}, "states": {}},
        "blocks": [{"name": "polar_code", "id": CODE, "parameters": {"crc": "crc16"}, "states": {}},
                   {"name": "tested", "id": key, "parameters": parameters, "states": {}}],
        "connections": [], "metadata": {"file_format": 1}})
    graph.rewrite()
    graph.validate()
    return graph


def errors_of(graph):
    return [text for _, text in graph.iter_error_messages() if "not connected" not in text]


def build(platform, folder, key, **parameters):
    graph = place(platform, key, **parameters)
    assert errors_of(graph) == []
    platform.Generator(graph, str(folder)).write()
    return runpy.run_path(str(folder / "top.py"))["top"]().tested


@pytest.mark.parametrize("definition", DEFINITIONS, ids=lambda definition: definition["id"])
def test_the_defaults_and_every_choice_build(platform, tmp_path, definition):
    assert definition["documentation"]
    assert build(platform, tmp_path, definition["id"]) is not None
    for parameter in definition["parameters"]:
        if parameter["id"] != "frozen_set":  # its other choices need a second parameter
            for choice in parameter.get("options", [])[1:]:
                build(platform, tmp_path, definition["id"], **{parameter["id"]: choice})


def test_frozen_sets(platform, tmp_path):
    sizes = {"length": "8", "payload_bits": "5"}
    listed = build(platform, tmp_path, CODE, frozen_set="positions", frozen_positions="4, 0, 1",
                   construction="left over", **sizes)
    assert listed.frozen_positions == [0, 1, 4]
    constructed = build(platform, tmp_path, CODE, construction="ga:1.5")
    assert constructed.frozen_positions == srfsc.code(
        1024, 512, construction="ga:1.5").frozen_positions


def test_strings_stay_text(platform, tmp_path):
    awkward = "it's \"a\" ${name}) \\ # %s"
    path = tmp_path / awkward
    path.write_text("0 1 2 4")
    code = build(platform, tmp_path, CODE, length="8", payload_bits="4", frozen_set="file",
                 frozen_file=str(path))
    assert code.frozen_positions == [0, 1, 2, 4]
    for text in ("float", "6,4,0", "auto:6,4"):
        decoder = build(platform, tmp_path, "srfsc_decoder", quantization=text, frame_tag=awkward)
        assert text in decoder.status().description


@pytest.mark.parametrize("key", [FEC_ENCODER, FEC_DECODER])
def test_parallelism_gives_distinct_objects(platform, tmp_path, key):
    assert len(set(map(id, build(platform, tmp_path, key, ndim="1", dim1="3")))) == 3
    rows = build(platform, tmp_path, key, ndim="2", dim1="3", dim2="2", block_size="4",
                 num_info_bits="2", frozen_bit_positions="0, 1", frozen_bit_values="1, 0")
    assert len(rows) == 3 and len({id(item) for row in rows for item in row}) == 6


@pytest.mark.parametrize("key, parameters, explanation", [
    (CODE, {"length": "1000"}, "power of two"),
    (CODE, {"payload_bits": "1020", "crc": "crc11"}, "CRC bits exceed"),
    (CODE, {"construction": "best"}, "best"),
    (CODE, {"frozen_set": "file"}, "choose the Frozen File"),
    ("variable_srfsc_nr_code", {"payload_bits": "141"}, "from 1 to 140"),
    ("srfsc_decoder", {"rntis": "'any'"}, "need a DCI code"),
    ("srfsc_decoder", {"list_size": "33"}, "from 1 to 32"),
    ("srfsc_encoder", {"code": "1024"}, "SRFSC Code variable"),
    ("srfsc_decoder", {"quantization": "4,6,0"}, "as in 6,4,0"),
    ("srfsc_pdu_decoder", {"threads": "0"}, "from 1 to 256"),
    ("srfsc_hardware_model", {"clock_hz": "0"}, "clock must be positive"),
    (FEC_DECODER, {"num_info_bits": "500"}, "N - K frozen positions")])
def test_bad_parameters_are_explained(platform, key, parameters, explanation):
    assert explanation in "\n".join(errors_of(place(platform, key, **parameters)))
