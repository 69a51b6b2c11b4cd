# SPDX-License-Identifier: GPL-3.0-or-later
"""The bits that the command gives, against NumPy and outside vectors."""
import json

import numpy as np
import pytest

from support import polar
from support.command import bits, code_options, frames, srfsc

PLAIN_SC = ["--nodes", "fast-ssc", "--quant", "float"]


def make_frames(length, count, sigma, crc=None):
    rng = np.random.default_rng(length)
    frozen = polar.freeze_first(polar.weight_order(length), length // 2)
    crc_bits = polar.CRC_POLYNOMIALS[crc].bit_length() - 1 if crc else 0
    payloads = rng.integers(0, 2, (count, length // 2 - crc_bits), np.uint8)
    codewords = polar.encode(frozen, polar.append_crc(payloads, crc) if crc else payloads)
    return frozen, payloads, codewords, polar.noisy_llrs(codewords, sigma, rng)


@pytest.mark.parametrize("length", [2, 8, 64, 1024])
@pytest.mark.parametrize("order", ["natural", "bit-reversed"])
def test_equals_numpy_with_frame_errors_too(tmp_path, length, order):
    frozen, payloads, codewords, llrs = make_frames(length, 333, 0.9)
    place = polar.bit_reversal(length) if order == "bit-reversed" else np.arange(length)
    code = [*code_options(tmp_path, frozen), "--order", order]
    assert srfsc("encode", *code, data=payloads).stdout == codewords[:, place].tobytes()
    expected = polar.decode_sc(frozen, llrs)
    assert (expected != payloads).any()
    assert srfsc("decode", *code, *PLAIN_SC, data=llrs[:, place]).stdout == expected.tobytes()


@pytest.mark.parametrize("options", [
    [], ["--quant", "6,4,0"], ["--quant", "auto:6,5", "-P", 16], ["--backend", "reference"],
    ["--threads", 3], ["--isa", "scalar"], ["--scale", 2],
    ["--nodes", "all", "--selection", "correlation"]])
def test_decoder_options_correct_errors(tmp_path, options):
    frozen, payloads, codewords, llrs = make_frames(256, 70, 0.5)
    assert ((llrs < 0) != codewords).any()
    result = srfsc("decode", *code_options(tmp_path, frozen), *options, data=llrs)
    assert (result.stdout, result.stderr) == (payloads.tobytes(), "")


def test_int8_and_sign(tmp_path):
    frozen, payloads, _, llrs = make_frames(256, 70, 0.5)
    result = srfsc("decode", *code_options(tmp_path, frozen), "--llr", "i8", "--positive-is", 1,
                   data=np.rint(-llrs).astype(np.int8))
    assert result.stdout == payloads.tobytes()


def test_systematic_codewords_hold_the_payload(tmp_path):
    frozen, payloads, _, _ = make_frames(64, 9, 1)
    code = [*code_options(tmp_path, frozen), "--systematic"]
    codewords = frames(srfsc("encode", *code, data=payloads), 64)
    assert (codewords[:, ~frozen] == payloads).all()
    assert not polar.transform(codewords)[:, frozen].any()
    assert srfsc("decode", *code, data=1 - 2 * np.float32(codewords)).stdout == payloads.tobytes()


@pytest.mark.parametrize("crc", polar.CRC_POLYNOMIALS)
def test_crc_and_packing(tmp_path, crc):
    frozen, payloads, codewords, llrs = make_frames(128, 11, 0.4, crc)
    code = [*code_options(tmp_path, frozen, 64 - payloads.shape[1]), "--crc", crc]
    packed, packed_codewords = np.packbits(payloads, axis=1), np.packbits(codewords).tobytes()
    assert srfsc("encode", *code, "--packed", data=packed).stdout == packed_codewords
    assert srfsc("encode", *code, "--packed-output", data=payloads).stdout == packed_codewords
    assert srfsc("encode", *code, "--packed-input", data=packed).stdout == codewords.tobytes()
    assert srfsc("decode", *code, "--packed", data=llrs).stdout == packed.tobytes()


def test_crc_flags_summary_and_inversion(tmp_path):
    frozen, payloads, _, llrs = make_frames(256, 600, 0.85, "crc24c")
    code = [*code_options(tmp_path, frozen, 24), "--crc", "crc24c", *PLAIN_SC]
    information = polar.decode_sc(frozen, llrs)
    passed = (polar.append_crc(information[:, :104], "crc24c") == information).all(axis=1)
    assert 0 < passed.sum() < 600
    result = srfsc("decode", *code, "--crc-flags", tmp_path / "flags", data=llrs)
    assert (tmp_path / "flags").read_bytes() == passed.tobytes()
    assert f"{passed.sum()} of 600 frames passed" in result.stderr
    assert "inverted" not in result.stderr
    assert "--positive-is 1" in srfsc("decode", *code, data=-llrs).stderr


def test_sionna_sc_vectors(tmp_path, shared_data):
    cases = map(json.loads, (shared_data / "sc_decode_vectors.jsonl").read_text().splitlines())
    cases = [case for case in cases if case["min_sum_sc_agrees"]]
    assert len(cases) == 23
    for case in cases:
        frozen, llrs = bits(case["info_mask"]) == 0, np.float32([case["llr"]])
        expected = bits(case["u_hat"]).tobytes()
        assert polar.decode_sc(frozen, llrs).tobytes() == expected
        result = srfsc("decode", *code_options(tmp_path, frozen), *PLAIN_SC, data=llrs)
        assert result.stdout == expected


def test_grfec_vectors(tmp_path, shared_data):
    cases = json.loads((shared_data / "grfec_vectors.json").read_text())
    assert len(cases) == 16
    for case in cases:
        (tmp_path / "set").write_text(str(case["frozen_positions"]))
        code = ["-N", case["N"], "-K", case["K"], "--frozen-file", tmp_path / "set",
                "--frozen-values", case["frozen_values"], "--order", "bit-reversed",
                *["--systematic"] * case["systematic"]]
        payload, codeword = bits(case["info"]), bits(case["codeword"])
        assert srfsc("encode", *code, data=payload).stdout == codeword.tobytes()
        result = srfsc("decode", *code, "--positive-is", 1, data=2 * np.float32(codeword) - 1)
        assert result.stdout == payload.tobytes()


def test_program_covers_the_code():
    nodes = json.loads(srfsc("program", "-N", 1024, "-K", 512, "--json").stdout)["instructions"]
    ends = np.cumsum([1 << node["stage"] for node in nodes])
    assert [node["offset"] for node in nodes] == [0, *ends[:-1]] and ends[-1] == 1024


def test_bench_keys_and_error_rate():
    code = ["-N", 128, "-K", 64, "--seconds", 0.01]
    good, bad = (json.loads(srfsc("bench", *code, "--json", "--ebn0", db).stdout) for db in (9, -5))
    for key in "batch_i8", "batch_f32", "single_i8", "single_f32", "encode":
        assert good[key] > 0
    assert good["fer_i8"] == good["fer_f32"] == 0
    assert min(bad["fer_i8"], bad["fer_f32"]) > 0.9
    assert b"single_f32" in srfsc("bench", *code).stdout
    assert good["simulate"] > 0 and "list8" not in good
    listed = json.loads(srfsc("bench", *code, "--crc", "crc11", "--json", "--ebn0", 2).stdout)
    assert all(listed[key] > 0 for key in ("checked_f32", "single_list8", "noise_list8"))
    assert listed["fer_f32"] > listed["fer_list8"] > listed["fer_list32"] > 0
