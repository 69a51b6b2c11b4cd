# SPDX-License-Identifier: GPL-3.0-or-later
"""What srfsc-ota reads from the recordings of other programs. To save a process for each format,
most tests call its modules."""
import argparse
import json
import os
import shutil
import struct
import sys
import tarfile
import wave

import numpy as np
import pmt
import pytest
from gnuradio import blocks, gr
from ota import CODE, counts, ota, parse, receive

sys.path.insert(0, shutil.which("srfsc-ota"))
from srfsc_ota import faults, sample_types, sources, wav  # noqa: E402

VALUES = np.random.default_rng(1).normal(0, 0.1, 20000)
SIGMF_TYPES = ["ci8", "cu8", *(f"c{name}_{order}" for order in ("le", "be")
                               for name in ("f32", "f64", "i16", "i32", "u16", "u32"))]


def stored(values, name):
    kind, bits = name[1], int(name[2:4])
    dtype = f"{'>' if name.endswith('be') else '<'}{kind}{bits // 8}"
    if kind == "f":
        return values.astype(dtype).tobytes()
    half = 2 ** (bits - 1)
    whole = np.floor(values * half) + half if kind == "u" else np.round(values * half)
    return np.clip(whole, np.iinfo(dtype).min, np.iinfo(dtype).max).astype(dtype).tobytes()


def write(name, data):
    with open(name, "wb") as file:
        file.write(data)


def open_source(*words):
    parser = argparse.ArgumentParser()
    sources.add_source_options(parser, "")
    return sources.Source(parser.parse_args(["--from", *words]))


def assert_read(place, bits=24, rate=None, frequency=None):
    source, sink, graph = open_source(place), blocks.vector_sink_c(), gr.top_block()
    source.connect(graph, sink)
    graph.run()
    values = np.array(sink.data()).view(float)
    assert values.size == VALUES.size and abs(values - VALUES).max() <= 1.01 * 2.0 ** -min(bits, 24)
    assert (source.rate, source.frequency, source.error()) == (rate, frequency, "")


def write_sigmf(data, datatype, captures=(), name="air", **fields):
    write(fields.get("dataset", f"{name}.sigmf-data"), data)
    parts = [{f"core:{key}": value for key, value in part.items()}
             for part in ({"datatype": datatype, **fields}, *captures)]
    write(f"{name}.sigmf-meta", json.dumps({"global": parts[0], "captures": parts[1:]}).encode())


@pytest.mark.parametrize("name", SIGMF_TYPES)
def test_every_complex_type_of_sigmf(name):
    write_sigmf(stored(VALUES, name), name, [{"frequency": 433e6}], sample_rate=2.4e6)
    assert_read("sigmf:air", int(name[2:4]), 2.4e6, 433e6)


def test_sigmf_data_named_as_a_file_bring_their_metadata():
    write_sigmf(stored(VALUES, "cf32_le"), "cf32_le", sample_rate=2.4e6)
    assert_read("file:air.sigmf-data", rate=2.4e6)
    os.remove("air.sigmf-meta")
    assert_read("file:air.sigmf-data")


@pytest.mark.parametrize("offset, first", [(0, 0), (7000, 7000), (7000, 0)])
def test_headers_between_captures_and_a_trailer(offset, first):
    data = stored(VALUES, "ci16_le")
    write_sigmf(b"abc" + data[:2000] + b"defgh" + data[2000:] + b"z" * 9, "ci16_le",
                [{"sample_start": first, "header_bytes": 3}, {"sample_start": first + 100},
                 {"sample_start": first + 500, "header_bytes": 5}],
                dataset="other.dat", trailing_bytes=9, offset=offset)
    assert_read("file:air.sigmf-meta", 16)


@pytest.mark.parametrize("kind, ending", [("tar", ""), ("gztar", ".gz"), ("zip", ".zip")])
def test_archives(kind, ending):
    os.mkdir("air")
    write_sigmf(stored(VALUES, "ci16_be"), "ci16_be", name="air/air", sample_rate=5e6)
    os.rename(shutil.make_archive("packed", kind, ".", "air"), f"packed.sigmf{ending}")
    assert_read(f"sigmf:packed.sigmf{ending}", 16, 5e6)
    os.truncate(f"packed.sigmf{ending}", 20000)
    with pytest.raises(faults.Failure, match="not a whole SigMF archive"):
        open_source(f"file:packed.sigmf{ending}")


def test_an_archive_of_several_recordings():
    write_sigmf(bytes(800), "ci8", name="one")
    write_sigmf(stored(VALUES, "ci8"), "ci8", name="two")
    with tarfile.open("both.sigmf", "w") as archive:
        for name in ("one.sigmf-meta", "one.sigmf-data", "two.sigmf-meta", "two.sigmf-data"):
            archive.add(name)
    assert_read("sigmf:both.sigmf/two", 8)
    with pytest.raises(faults.Failure, match="one, two"):
        open_source("sigmf:both.sigmf")


@pytest.mark.parametrize("captures, fields, message", [
    ([{"header_bytes": -1}], {}, "header_bytes is -1"), ([{"header_bytes": 801}], {}, "end before"),
    ([{"sample_start": 9}, {"sample_start": 2}], {}, "out of order"),
    ([], {"num_channels": 2}, "channels"), ([], {"dataset": "./air"}, "dataset")])
def test_unsound_sigmf_is_refused(captures, fields, message):
    write_sigmf(bytes(800), "ci8", captures, **fields)
    with pytest.raises(faults.Failure, match=message):
        open_source("sigmf:air")


def write_wav(name, data, width, channels=2):
    with wave.open(name, "wb") as file:
        file.setparams((channels, width, 2048000, 0, "NONE", ""))
        file.writeframes(data)


@pytest.mark.parametrize("width", [1, 2, 3, 4])
def test_wav(width):
    whole = np.round(VALUES * 2 ** (8 * width - 1)).astype("<i4").view("u1").reshape(-1, 4)
    name = "SDRSharp_20240101_120000Z_433920000Hz_IQ.wav"
    write_wav(name, stored(VALUES, "cu8") if width == 1 else whole[:, :width].tobytes(), width)
    assert_read(f"file:{name}", 8 * width, 2048000, 433.92e6)


def chunk(name, content, size=None):
    size = len(content) if size is None else size
    return struct.pack("<4sI", name, size) + content + bytes(len(content) % 2)


@pytest.mark.parametrize("form", ["whole", "cut off", "RF64"])
def test_wav_of_floats_among_other_chunks(form):
    data = stored(VALUES, "cf32_le")
    layout = struct.pack("<HHIIHHHHIH14x", 0xFFFE, 2, 250000, 2000000, 8, 32, 22, 32, 3, 3)
    start = chunk(b"ds64", struct.pack("<QQQI", 0, len(data), 0, 0)) if form == "RF64" else b""
    write("air", (b"RF64" if start else b"RIFF") + b"\0\0\0\0WAVE" + start + chunk(b"JUNK", b"odd")
          + chunk(b"fmt ", layout) + chunk(b"auxi", struct.pack("<32xI128x", 7100000))
          + chunk(b"data", data, {"cut off": 0, "RF64": 2**32 - 1}.get(form))
          + (b"" if form == "cut off" else chunk(b"LIST", bytes(80))))
    assert_read("file:air", 24, 250000, 7.1e6)


@pytest.mark.parametrize("start, expected", [
    (b"RIFF\0\0\0\0WAVE", True), (b"BW64\0\0\0\0WAVE", True), (b"RIFF\0\0\0\0AVI ", False),
    (b"\x7f\x80~\x81\x7f\x80~\x81WAVE", False)])
def test_a_wav_needs_both_of_its_marks(start, expected):
    assert wav.is_wav(start) == expected


def test_a_wav_of_sound_is_refused():
    write_wav("air.wav", bytes(100), 2, channels=1)
    with pytest.raises(faults.Failure, match="2 channels"):
        open_source("file:air.wav")


def write_file_meta(name, kind, is_detached):
    data, size = stored(VALUES, name), int(name[2:4]) // 4
    extra = pmt.dict_add(pmt.make_dict(), pmt.intern("rx_freq"), pmt.from_double(915e6))
    sink = blocks.file_meta_sink(size, "air", 4e6, 1, kind, True, 3001, extra, is_detached)
    graph = gr.top_block()
    graph.connect(blocks.vector_source_b(list(data), False, size), sink)
    graph.run()
    sink.close()


@pytest.mark.parametrize("is_detached", [False, True])
@pytest.mark.parametrize("name, kind", [("cf32_le", blocks.GR_FILE_FLOAT),
                                        ("ci16_le", blocks.GR_FILE_SHORT)])
def test_file_meta_sink(name, kind, is_detached):
    write_file_meta(name, kind, is_detached)
    assert_read("file:air", int(name[2:4]), 4e6, 915e6)
    # As if the sink had been killed before it could write the last segment's size.
    path = "air.hdr" if is_detached else "air"
    with open(path, "rb") as file:
        data = file.read()
    at = data.rindex(b"bytes") + 6
    write(path, data[:at] + bytes(8) + data[at + 8:])
    assert_read("file:air", int(name[2:4]), 4e6, 915e6)


def test_a_damaged_file_meta_header_is_refused():
    write_file_meta("cf32_le", blocks.GR_FILE_FLOAT, False)
    with open("air", "rb") as file:
        data = file.read()
    write("air", data[:1000] + data[1008:])
    with pytest.raises(faults.Failure, match="damaged"):
        open_source("file:air")


def test_names_that_tell_the_type_or_the_tuning():
    write("air.CS16", stored(VALUES, "ci16_le")[:400])
    assert open_source("file:air.CS16").block.sample_type.name == "ci16_le"
    write("gqrx_20240101_120000_433920000_1800000_fc.raw", stored(VALUES, "cf32_le"))
    assert_read("file:gqrx_20240101_120000_433920000_1800000_fc.raw", 24, 1.8e6, 433.92e6)


@pytest.mark.parametrize("name", SIGMF_TYPES)
def test_the_content_tells_the_type_at_any_level(name):
    random = np.random.default_rng(2)
    true = sample_types.named(name)
    for level in np.geomspace(0.01, 0.35, 12):
        values = random.normal(random.uniform(-1, 1) * level / 3, level, 16384)
        values[random.integers(8000):][:3000] *= 0.2
        data = stored(values, name)
        assert sample_types.likelier_type(data, true) is None, level
        for stated in {"cf32_le", "cu8", "ci8", "ci16_le"} - {name}:
            assert sample_types.likelier_type(data, sample_types.named(stated)) == true, level


@pytest.mark.parametrize("part, factor", [
    (np.s_[:], 1e-20), (np.s_[:], 1e20), (np.s_[9000:], 1e-9), (np.s_[3000:], 1e-39),
    (np.s_[::3], np.nan), (np.s_[::3], np.inf), (np.s_[1::2], 0)])
def test_odd_floats_are_still_floats(part, factor):
    values = VALUES.copy()
    values[part] *= factor
    assert sample_types.likelier_type(stored(values, "cf32_le"), sample_types.CF32) is None


@pytest.fixture(scope="module")
def air(tmp_path_factory):
    path = tmp_path_factory.mktemp("air") / "air"
    ota("tx", *CODE, "--to", f"file:{path}", "--frames", 20, "--add-noise", 15, "--gap", 200)
    return np.fromfile(path, np.float32)


def test_a_file_of_rtl_sdr_is_recognized_without_a_name(air):
    write("air", stored(air, "cu8"))
    done = ota("rx", *CODE, "--from", "file:air", "--json")
    assert counts(parse(done.stdout)) == (20, 0, 0) and "reading it as cu8" in done.stderr


def test_a_pipe_of_the_wrong_type_fails_and_names_the_right_one(air):
    pipe = {"input": stored(air, "ci8").decode("latin-1"), "encoding": "latin-1"}
    done = ota("rx", *CODE, "--from", "file:-", "--frames", 20, "--json", status=1, **pipe)
    assert "--sample-type ci8" in done.stderr and parse(done.stdout)["fer"] is None
    assert counts(receive(*CODE, "--from", "file:-", "--sample-type", "cs8", **pipe)) == (20, 0, 0)
