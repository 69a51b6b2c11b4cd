# SPDX-License-Identifier: GPL-3.0-or-later
"""Every option, changed in every interface, reaches the object. spy.c tells what arrived."""
import os
import subprocess
from unittest import mock

import pytest
from gnuradio import srfsc
from support import grc

OWNERS = {"code": 1, "nr": 2, "encoder": 4, "decoder": 8, "channel": 16}
OF_DATA = 32
ROWS = {(owner, row["name"]): row for row in srfsc._native._OPTIONS
        for owner, bit in OWNERS.items() if row["owners"] & bit}
SIZES = {"code": {"length": 64, "payload_bits": 20},
         "nr": {"link": "dci", "payload_bits": 20, "coded_bits": 100}}
FROZEN = srfsc.code(64, 20).frozen_positions
# For each option: a changed value, what the spy then prints, and the options that it needs.
CHANGES = {
    "length": (128, 128), "payload_bits": (21, 21), "coded_bits": (90, 90), "link": ("uci", "uci"),
    "rnti": (7, 7), "construction": ("rm", "rm"), "frozen_positions": (FROZEN, 44),
    "frozen_file": ("set", "set"),
    "frozen_file_format": ("frozen:0", "frozen:0", {"frozen_file": "set"}),
    "frozen_order": ("bit-reversed", 1, {"frozen_file": "set"}), "frozen_values": ([0, 1], 1),
    "crc": ("crc8", "crc8"), "systematic": (True, 1), "order": ("bit-reversed", 1),
    "packed_input": (True, 1), "packed_output": (True, 1), "isa": ("scalar", "scalar"),
    "quantization": ("7,5,1", "7,5,1"), "scale": (0.25, 0.25), "processing_elements": (16, 16),
    "list_size": (3, 3), "list_always": (True, 1), "list_checks": (5, 5),
    "backend": ("reference", "reference"), "threads": (2, 2), "nodes": ("fast-ssc", 2),
    "selection": ("correlation", 1), "positive_is": (0, 0), "rntis": ([5, 6], 6),
    "cell_id": (0, 0, {"link": "bch", "payload_bits": 32, "coded_bits": 864}),
    "count_corrections": (True, 1),
    "any_rnti": (True, 1), "modulation": ("16qam", 4), "channel": ("rayleigh", 1), "seed": (9, 9)}
DCI = srfsc.code.nr(**SIZES["nr"])


def each(*owners, flagged=False, of_data=True):
    return pytest.mark.parametrize("owner, name", [
        key for key, row in ROWS.items() if key[0] in owners and (row["flag"] or not flagged)
        and (of_data or not row["owners"] & OF_DATA)])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SRFSC_SPY", str(tmp_path / "log"))
    (tmp_path / "set").write_text(str(FROZEN))
    (tmp_path / "empty").touch()


def changed(owner, name):
    value, _, *needs = CHANGES[name]
    return {**SIZES.get(owner, {}), **(needs[0] if needs else {}), name: value}


def has_arrived(owner, name, expected=None):
    expected = CHANGES[name][1] if expected is None else expected
    with open("log") as log:
        return f"{owner}.{name}={expected}\n" in log.readlines()


def as_text(value):
    return ",".join(map(str, value)) if isinstance(value, list) else str(value).replace("True", "1")


def flags(owner, options):
    code = {} if owner in SIZES else SIZES["nr"]
    rows = {name: row for (_, name), row in ROWS.items()}
    return [rows[name]["flag"] + ("" if value is True else f"={as_text(value)}")
            for name, value in {**code, **options}.items()]


def run(*command):
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


@pytest.mark.filterwarnings("ignore:the frozen set")
@each("code", "nr", "encoder", "decoder")
def test_python(owner, name):
    makers = {"code": [srfsc.code], "nr": [srfsc.code.nr],
              "encoder": [srfsc.encoder, srfsc.pdu_encoder, srfsc.array_encoder],
              "decoder": [srfsc.decoder, srfsc.pdu_decoder, srfsc.array_decoder]
              + [srfsc.fec_decoder] * (name != "packed_output")
              + [srfsc.hardware_model] * (name not in ("backend", "selection"))}
    for make in makers[owner]:
        open("log", "w").close()
        make(*([] if owner in SIZES else [DCI]), **changed(owner, name))
        assert has_arrived(owner, name), make


@each("decoder", "channel", of_data=False)
def test_both_simulators(owner, name):
    srfsc.simulate(DCI, 1, max_frames=1, **changed(owner, name))
    assert has_arrived(owner, name)
    os.remove("log")
    run("srfsc", "simulate", "--ebn0=1", "--max-frames=1", *flags(owner, changed(owner, name)))
    assert has_arrived(owner, name)


@each("code", "nr", "encoder", "decoder", flagged=True)
def test_the_command_line(owner, name):
    options = {name: 1} if name == "positive_is" else changed(owner, name)
    run("srfsc", "decode" if owner == "decoder" else "encode", *flags(owner, options))
    assert has_arrived(owner, name, 1 if name == "positive_is" else None)


@each("code", "nr", "decoder", flagged=True, of_data=False)
def test_srfsc_ota(owner, name):
    run("srfsc-ota", "rx", "--from=file:empty", *flags(owner, changed(owner, name)))
    assert has_arrived(owner, name)


@pytest.mark.parametrize("way", ["field", "name"])
@each("code", "nr", "encoder", "decoder")
def test_cpp(owner, name, way):
    run(os.environ["SRFSC_FROM_CPP"], way, owner,
        *(f"{key}={as_text(value)}" for key, value in changed(owner, name).items()))
    assert has_arrived(owner, name)


def test_help_and_the_man_page_have_the_tables_words():
    def words(*command):
        return "".join(subprocess.run(command, capture_output=True, text=True).stdout.split())

    page = words("srfsc", "--man-page").replace("\\(aq", "'").replace("\\", "")
    link = words("srfsc-ota", "rx", "--help")
    for (owner, name), row in ROWS.items():
        text = "".join(row["help"].split())
        assert not row["flag"] or text in page, name
        is_in_link = row["flag"] and owner != "encoder" and not row["owners"] & (16 | OF_DATA)
        assert not is_in_link or text in link, name


# The GRC blocks that offer an owner's options, and those that each leaves out on purpose.
GRC_BLOCKS = {
    "variable_srfsc_code": ("code", ""), "variable_srfsc_nr_code": ("nr", ""),
    "srfsc_encoder": ("encoder", "isa"), "srfsc_pdu_encoder": ("encoder", "isa"),
    "srfsc_decoder": ("decoder", "isa"), "srfsc_pdu_decoder": ("decoder", "isa"),
    "srfsc_hardware_model": ("decoder", "isa backend list_size list_always list_checks threads "
                             "nodes selection rntis any_rnti")}
PARAMETERS = {definition["id"]: {each["id"]: each for each in definition["parameters"]}
              for definition in grc.DEFINITIONS}


@pytest.mark.filterwarnings("ignore:the frozen set")
@pytest.mark.parametrize("key, name", [
    (key, name) for key, (owner, left_out) in GRC_BLOCKS.items() for its_owner, name in ROWS
    if its_owner == owner and name not in left_out.split()])
def test_grc_offers_the_table(tmp_path, key, name):
    owner = GRC_BLOCKS[key][0]
    given = {each: str(value) for each, value in changed(owner, name).items()}
    if name == "any_rnti":
        given = {"rntis": "'any'"}
    elif ROWS[owner, name]["type"] == "choice":
        assert set(PARAMETERS[key][name]["options"]) == set(ROWS[owner, name]["value"].split("|"))
    elif ROWS[owner, name]["type"] == "count":
        too_large = {**given, name: str(2 * int(ROWS[owner, name]["most"]))}
        assert grc.errors_of(grc.place(key, **too_large))
    if owner not in SIZES:
        given["code"] = "dci"
    if given.keys() & {"frozen_file", "frozen_positions"}:
        given["frozen_set"] = "file" if "frozen_file" in given else "positions"
    if "frozen_file" in given:
        given["frozen_file"] = str(tmp_path / "set")
    expected = given["frozen_file"] if name == "frozen_file" else None
    flowgraph = grc.generate(tmp_path, key, **given)
    assert owner not in SIZES or has_arrived(owner, name, expected), "the variable's value"
    os.remove("log")
    flowgraph()
    assert has_arrived(owner, name, expected)


# Parameters that choose among others or shape a list, or that only a set of them can change.
STRUCTURAL = "code frozen_set custom_crc constellation points ndim dim1 dim2 block_size " \
    "num_info_bits frozen_bit_positions".split()
OTHER_VALUES = {"samples_per_symbol": 4, "quantization": "float", "frozen_bit_values": [0, 1],
                "sweep_db": [0, -1], "max_offset": 0.01, "positive_is": 0,
                "subcarrier_spacing_khz": 15, "sample_rate": 4e6, "symbol_rate": 1e6}
NEEDS = {"symbol_rate": {"sample_rate": "3e6"}}


@pytest.mark.parametrize("key, name", [
    (key, name) for key, parameters in PARAMETERS.items() for name in parameters
    if name not in STRUCTURAL and (GRC_BLOCKS.get(key, [""])[0], name) not in ROWS])
def test_grc_hands_every_other_parameter_to_its_block(tmp_path, key, name):
    parameter = PARAMETERS[key][name]
    by_type = {"bool": True, "int": 3, "real": 3.5, "enum": parameter.get("options", "xx")[1]}
    value = OTHER_VALUES.get(name, by_type.get(parameter["dtype"], "text"))
    flowgraph = grc.generate(tmp_path, key, **NEEDS.get(name, {}), **{name: str(value)})
    maker = key.removeprefix("variable_").removeprefix("srfsc_").removesuffix("_def")
    with mock.patch.object(srfsc, maker) as made:
        flowgraph()
    [(_, positional, keywords)] = made.mock_calls
    assert (keywords[name] if name in keywords else positional[-1]) == value
