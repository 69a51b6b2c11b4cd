# SPDX-License-Identifier: GPL-3.0-or-later
"""Input that would decode badly without an error: one sign, or a scale that costs frames."""
import re
import warnings

import numpy as np
import pytest
from gnuradio import srfsc
from support import command
from support.flowgraphs import bpsk, log_of, pdu, random_bits, run_messages, run_stream

CODE = srfsc.code(1024, 512, crc="crc16")
RNG = np.random.default_rng(1)
PAYLOADS = random_bits(2000, 512)
CLEAN = bpsk(srfsc.array_encoder(CODE).encode(PAYLOADS))
NOISE = RNG.standard_normal(CLEAN.shape, np.float32)
NOISY = CLEAN + 0.72 * NOISE
ONE_SIGNED = {"hard bits": np.float32(CLEAN[:4] > 0), "bytes": np.int8(CLEAN[:4] > 0),
              "probabilities": 1 / (1 + np.exp(-4 * NOISY[:4])),
              "centred on 128": np.clip(128 + 48 * NOISY[:4], 0, 255),
              "weak around 128": 128 + 5 * NOISY[:4], "magnitudes": abs(NOISY[:4]),
              "wrapped": np.uint8(np.clip(128 + 40 * NOISY[:4], 0, 255)).view(np.int8)}


def decode(llrs, code=CODE, **options):
    """The frame errors, and the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        decoder = srfsc.array_decoder(code, **options)
        bits = np.concatenate([decoder.decode(part) for part in np.array_split(llrs, 2)])
    wrong = (bits != PAYLOADS[:len(bits), :bits.shape[1]]).any(axis=1).sum()
    return wrong, [str(warning.message) for warning in caught]


@pytest.mark.parametrize("kind", ONE_SIGNED)
def test_one_sign_is_named_once_everywhere(kind, capfd):
    llrs = ONE_SIGNED[kind]
    llr_type = "i8" if llrs.dtype == np.int8 else "f32"
    [message] = decode(llrs)[1]
    assert "negative" in message
    block = srfsc.decoder(CODE, llr_type=llr_type)
    run_stream(llrs, block)
    assert block.status().warning == message and log_of(capfd).count(message) == 1
    run_messages(srfsc.pdu_decoder(CODE), [pdu(llrs), pdu(llrs)], 2)
    assert log_of(capfd).count(message) == 1
    assert kind == "wrapped" or block.status().crc_inverted == 0
    said = command.srfsc("decode", "-N", 1024, "-K", 512, "--llr", llr_type, data=llrs).stderr
    assert said.count("negative") == 1


def test_one_sign_is_noticed_after_silence_and_in_short_codes():
    assert decode(np.vstack([np.zeros((300, 1024)), CLEAN[:700] > 0]))[1]
    assert decode(np.float32(random_bits(2, 64)), srfsc.code(64, 32))[1]
    assert decode(RNG.random((100, 8)), srfsc.code(8, 4))[1]


@pytest.mark.parametrize("sigma", [0, 0.05, 0.2, 0.7])
def test_true_zeros_pass_in_silence(sigma):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        decoder = srfsc.array_decoder(CODE, positive_is=0)
        bits, report = decoder.decode_with_report(9 * (1 + sigma * NOISE[:20]))
    assert not bits.any() and report["crc_ok"].all()


@pytest.mark.parametrize("llrs, options", [
    (np.int8(np.clip(127 * NOISY, -127, 127)), {}),
    (np.int8(127 * np.sign(CLEAN + 0.56 * NOISE)), {}),
    (np.int8(np.clip(20 * NOISY[:300], -127, 127)), {"backend": "model"}),
    (NOISY * 40, {"quantization": "6,4,0"}), (NOISY * 0.5, {"quantization": "6,4,0"}),
    (NOISY, {"scale": 0.5}), (NOISY, {"scale": 300})])
def test_the_scale_that_is_advised_mends_it(llrs, options):
    wrong, [message] = decode(llrs, **options)
    advice = float(re.search(r"--scale\) to about ([\d.e+-]*\d)", message)[1])
    mended, messages = decode(llrs, **{**options, "scale": advice})
    assert messages == [] and 2 * mended < wrong


@pytest.mark.parametrize("llrs, options", [
    (np.int8(8 * NOISY), {}), (np.int8(np.clip(32 * NOISY, -127, 127)), {}),
    (np.int8(127 * CLEAN), {}), (NOISY * 1e9, {}), (NOISY * 3.9, {"quantization": "6,4,0"}),
    ((CLEAN + 0.3 * NOISE) * 22, {"quantization": "6,4,0"}),
    (np.int8(np.clip(127 * NOISY, -127, 127)), {"quantization": "float"})])
def test_a_scale_that_costs_nothing_passes_in_silence(llrs, options):
    assert decode(llrs[:300], **options)[1] == []


@pytest.mark.parametrize("certainty", [1e3, 1e30, np.inf])
@pytest.mark.parametrize("share, rest", [(0.66, 1e-4 * NOISE), (0.6, CLEAN + 2.4 * NOISE)])
def test_certainties_beside_weak_values_cost_nothing(certainty, share, rest):
    is_certain = np.random.default_rng(2).random(CLEAN.shape) < share
    best = decode(np.where(is_certain, CLEAN * np.inf, rest), quantization="float")[0]
    assert 30 < best < 500
    assert decode(np.where(is_certain, CLEAN * certainty, rest))[0] < 1.2 * best
