# SPDX-License-Identifier: GPL-3.0-or-later
import functools
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from gnuradio import srfsc
from support.flowgraphs import bpsk, noisy_frames, random_bits

CODE = srfsc.code(32, 12)
ENCODER, DECODER = srfsc.array_encoder(CODE), srfsc.array_decoder(CODE)
PAYLOADS = random_bits(6, 12)
LLRS = bpsk(ENCODER.encode(PAYLOADS))


def test_codewords_are_u_times_the_kronecker_power():
    frozen, values = [9, 0, 1, 4, 2], [1, 0, 1]
    payloads = random_bits(20, 11)
    u = np.zeros((20, 16), int)
    u[:, frozen[:3]] = values
    u[:, np.setdiff1d(range(16), frozen)] = payloads
    code = srfsc.code(16, 11, frozen_positions=np.array(frozen), frozen_values=values)
    generator = functools.reduce(np.kron, [[[1, 0], [1, 1]]] * 4)
    assert np.array_equal(srfsc.array_encoder(code).encode(payloads), u @ generator % 2)
    assert code.frozen_positions == sorted(frozen)


@pytest.mark.parametrize("form", [
    lambda x: x, np.ravel, np.asfortranarray, lambda x: x[::-2], lambda x: x[0], lambda x: x[:0],
    lambda x: x.reshape(2, 3, -1), lambda x: x.repeat(2, axis=1)[:, ::2]])
def test_shapes_and_strides(form):
    assert np.array_equal(DECODER.decode(form(LLRS)), form(PAYLOADS))
    assert np.array_equal(ENCODER.encode(form(PAYLOADS)), form(LLRS) > 0)


def test_types():
    for dtype in ("f2", "f8", ">f4", "i1"):
        assert np.array_equal(DECODER.decode((9 * LLRS).astype(dtype)), PAYLOADS)
    for payloads in (PAYLOADS.astype(bool), PAYLOADS.tolist(), PAYLOADS.tobytes()):
        assert np.array_equal(ENCODER.encode(payloads).ravel(), LLRS.ravel() > 0)


@pytest.mark.parametrize("call, items, error", [
    (DECODER.decode, LLRS.T, ValueError), (DECODER.decode, LLRS.ravel()[1:], ValueError),
    (DECODER.decode, 1.0, ValueError), (DECODER.decode, LLRS.astype(np.uint8), TypeError),
    (DECODER.decode, LLRS.astype(int), TypeError), (DECODER.decode, LLRS * 1j, TypeError),
    (ENCODER.encode, PAYLOADS.T, ValueError), (ENCODER.encode, PAYLOADS * 0.5, TypeError),
    (ENCODER.encode, PAYLOADS * 2, ValueError),
    (ENCODER.encode, PAYLOADS.astype(int) * 256, ValueError)])
def test_nothing_is_misread(call, items, error):
    with pytest.raises(error):
        call(items)


def test_reports():
    code = srfsc.code(128, 40, crc="crc24c")
    _, llrs = noisy_frames(code, 3, 8.0)
    llrs[1] *= -1
    llrs[2] = np.random.default_rng(1).standard_normal(128)
    _, report = srfsc.array_decoder(code).decode_with_report(llrs)
    assert report["crc_ok"].tolist() == [True, False, False]
    assert report["crc_inverted"].tolist() == [False, True, False]
    assert "crc_ok" not in DECODER.decode_with_report(LLRS)[1]


def test_threads_may_share_a_decoder():
    code = srfsc.code(1024, 512)
    decoder = srfsc.array_decoder(code)
    batches = [noisy_frames(code, 200, 1.5, seed)[1] for seed in range(8)]
    with ThreadPoolExecutor(4) as pool:
        shared = list(pool.map(decoder.decode, batches))
    assert np.array_equal(shared, [decoder.decode(batch) for batch in batches])


def test_frozen_file(tmp_path):
    path = tmp_path / "frozen.txt"
    path.write_text(" ".join(map(str, CODE.frozen_positions)))
    assert srfsc.code(32, 12, frozen_file=path).frozen_positions == CODE.frozen_positions


@pytest.mark.parametrize("arguments, options, error, message", [
    ((100, 50), {}, ValueError, "power of two"), ((8, 4), {"order": "up"}, ValueError, "natural"),
    ((8, 4), {"frozen_positions": []}, ValueError, "needs 4 frozen"),
    ((8, 7), {"frozen_positions": [-1]}, TypeError, "frozen_positions"),
    ((8, 7), {"frozen_positions": [0.5]}, TypeError, "frozen_positions"),
    ((8, 7), {"frozen_values": [256]}, TypeError, "frozen_values")])
def test_bad_codes_are_explained(arguments, options, error, message):
    with pytest.raises(error, match=message):
        srfsc.code(*arguments, **options)
