# SPDX-License-Identifier: GPL-3.0-or-later
"""The GRC definitions, through GRC's own validation and generator."""
from unittest import mock

import pytest
from gnuradio import srfsc
from support.grc import CODE, DEFINITIONS, build, canvas, errors_of, place, write

FEC_ENCODER, FEC_DECODER = "variable_srfsc_fec_encoder_def", "variable_srfsc_fec_decoder_def"


@pytest.mark.parametrize("definition", DEFINITIONS, ids=lambda definition: definition["id"])
def test_the_defaults_and_every_choice_build(tmp_path, definition):
    assert definition["documentation"]
    assert build(tmp_path, definition["id"]) is not None
    for parameter in definition["parameters"]:
        if parameter["id"] != "frozen_set":  # its other choices need a second parameter
            for choice in parameter.get("options", [])[1:]:
                build(tmp_path, definition["id"], **{parameter["id"]: choice})


def test_frozen_sets(tmp_path):
    sizes = {"length": "8", "payload_bits": "5"}
    listed = build(tmp_path, CODE, frozen_set="positions", frozen_positions="4, 0, 1",
                   construction="left over", **sizes)
    assert listed.frozen_positions == [0, 1, 4]
    constructed = build(tmp_path, CODE, construction="ga:1.5")
    assert constructed.frozen_positions == srfsc.code(
        1024, 512, construction="ga:1.5").frozen_positions


def test_strings_stay_text(tmp_path):
    awkward = "it's \"a\" ${name}) \\ # %s"
    path = tmp_path / awkward
    path.write_text("0 1 2 4")
    code = build(tmp_path, CODE, length="8", payload_bits="4", frozen_set="file",
                 frozen_file=str(path))
    assert code.frozen_positions == [0, 1, 2, 4]
    for text in ("float", "6,4,0", "auto:6,4"):
        decoder = build(tmp_path, "srfsc_decoder", quantization=text, frame_tag=awkward)
        assert text in decoder.status().description


@pytest.mark.parametrize("key", [FEC_ENCODER, FEC_DECODER])
def test_parallelism_gives_distinct_objects(tmp_path, key):
    assert len(set(map(id, build(tmp_path, key, ndim="1", dim1="3")))) == 3
    rows = build(tmp_path, key, ndim="2", dim1="3", dim2="2", block_size="4",
                 num_info_bits="2", frozen_bit_positions="0, 1", frozen_bit_values="1, 0")
    assert len(rows) == 3 and len({id(item) for row in rows for item in row}) == 6


@pytest.mark.parametrize("key, parameters, explanation", [
    (CODE, {"length": "1000"}, "power of two"),
    (CODE, {"payload_bits": "1020", "crc": "crc11"}, "CRC bits exceed"),
    (CODE, {"construction": "best"}, "best"),
    (CODE, {"frozen_set": "file"}, "Choose the Frozen File"),
    ("variable_srfsc_nr_code", {"payload_bits": "141"}, "from 1 to 140"),
    ("srfsc_decoder", {"rntis": "'any'"}, "need a DCI code"),
    ("srfsc_decoder", {"list_size": "33"}, "from 1 to 32"),
    ("srfsc_encoder", {"code": "1024"}, "SRFSC Polar Code block"),
    ("srfsc_decoder", {"quantization": "4,6,0"}, "as in 6,4,0"),
    ("srfsc_pdu_decoder", {"threads": "0"}, "from 1 to 256"),
    ("srfsc_hardware_model", {"clock_hz": "0"}, "clock must be positive"),
    (FEC_DECODER, {"num_info_bits": "500"}, "N - K frozen positions")])
def test_bad_parameters_are_explained(key, parameters, explanation):
    assert explanation in "\n".join(errors_of(place(key, **parameters)))


def test_a_search_for_polar_finds_every_block():
    assert [each["id"] for each in DEFINITIONS if "polar" not in each["label"].lower()] == []


def dropped(key, number=0, **parameters):
    """With the ID that GRC gives a new block."""
    return f"{key}_{number}", key, parameters


@pytest.mark.parametrize("key", [
    each["id"] for each in DEFINITIONS if each["parameters"][0]["id"] == "code"])
def test_a_block_dropped_beside_a_code_takes_it(tmp_path, key):
    graph = canvas(dropped(CODE, length="64", payload_bits="20"), dropped(key))
    assert errors_of(graph) == []
    maker = key.removeprefix("srfsc_")
    flowgraph = write(graph, tmp_path)
    with mock.patch.object(srfsc, maker) as made:
        flowgraph()
    assert made.call_args.args[0].payload_bits == (32 if maker == "mib_reader" else 20)


@pytest.mark.parametrize("codes, advice", [
    ([], "Add an SRFSC Polar Code block"),
    ([dropped(CODE), dropped(CODE, 1)], f"Set Code to one of: {CODE}_0, {CODE}_1")])
def test_a_block_without_one_code_says_what_to_do(codes, advice):
    assert advice in "\n".join(errors_of(canvas(*codes, dropped("srfsc_decoder"))))


def test_a_wrong_length_has_one_short_message():
    [message] = errors_of(canvas(dropped(CODE, length="1000")))
    assert "power of two" in message and "1000" in message and len(message) < 200


@pytest.mark.parametrize("key, name, text", [
    ("srfsc_decoder", "backend", "model"), ("srfsc_decoder", "quantization", "7,5,1"),
    (CODE, "construction", "ga:1.25")])
def test_a_choice_may_come_from_a_variable(tmp_path, key, name, text):
    [parameter] = [each for definition in DEFINITIONS if definition["id"] == key
                   for each in definition["parameters"] if each["id"] == name]
    assert len(parameter["options"]) > 3
    graph = canvas(("mine", "variable", {"value": repr(text)}), ("polar_code", CODE, {}),
                   ("tested", key, {name: "mine"}))
    made = write(graph, tmp_path)().tested
    if key == CODE:
        assert made.frozen_positions == srfsc.code(1024, 512, construction=text).frozen_positions
    else:
        assert text in made.status().description
