# SPDX-License-Identifier: GPL-3.0-or-later
import copy
import functools
import pickle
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
    lambda x: x.reshape(2, 3, -1), lambda x: x.repeat(2, axis=1)[:, ::2],
    lambda x: x.reshape(-1, 1), lambda x: x.reshape(1, -1), lambda x: x[0][:, None]])
def test_shapes_and_strides(form):
    assert np.array_equal(DECODER.decode(form(LLRS)), form(PAYLOADS))
    assert np.array_equal(ENCODER.encode(form(PAYLOADS)), form(LLRS) > 0)


def test_types():
    for dtype in ("f2", "f8", ">f4", "i1", "i2", ">i4", "i8", np.longdouble, object):
        assert np.array_equal(DECODER.decode((4 * LLRS).astype(dtype)), PAYLOADS)
    for payloads in (PAYLOADS.astype(bool), PAYLOADS.tolist(), PAYLOADS.tobytes(), PAYLOADS * 1.0,
                     bytearray(PAYLOADS)):
        assert np.array_equal(ENCODER.encode(payloads).ravel(), LLRS.ravel() > 0)


@pytest.mark.parametrize("call, items, error", [
    (DECODER.decode, LLRS.T, ValueError), (DECODER.decode, LLRS.ravel()[1:], ValueError),
    (DECODER.decode, 1.0, ValueError), (DECODER.decode, LLRS.astype(np.uint8), TypeError),
    (DECODER.decode, LLRS > 0, TypeError), (DECODER.decode, LLRS * 1j, TypeError),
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


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_float64_of_any_scale(scale):
    assert np.array_equal(DECODER.decode(LLRS.astype(float) * scale), PAYLOADS)


def test_what_is_masked_is_erased():
    wrong = LLRS.copy()
    wrong[:, :3] *= -100
    assert not np.array_equal(DECODER.decode(wrong), PAYLOADS)
    assert np.array_equal(DECODER.decode(np.ma.masked_outside(wrong, -2, 2)), PAYLOADS)


@pytest.mark.parametrize("form", [
    set, tuple, np.float64, np.uint16, iter, lambda x: np.array([x]),
    lambda x: np.isin(range(32), x)])
def test_frozen_positions_in_any_container(form):
    made = srfsc.code(np.int64(32), 12, frozen_positions=form(CODE.frozen_positions))
    assert made.frozen_positions == CODE.frozen_positions


COPIERS = [copy.copy, copy.deepcopy,
           *(lambda x, p=p: pickle.loads(pickle.dumps(x, p)) for p in range(6))]


@pytest.mark.parametrize("code", [
    srfsc.code(64, 20, crc="7:0x09:0x7F:1", order="bit-reversed", frozen_values=[0, 1, 1]),
    srfsc.code(64, 20, construction="rm", systematic=True), srfsc.code(0, 30, coded_bits=100),
    srfsc.code(64, 20, coded_bits=64), srfsc.code(8, 8), srfsc.code.nr("dci", 40, 108, rnti=77),
    srfsc.code.nr("uci", 400, 1200), srfsc.code.nr("bch")], ids=repr)
def test_a_copied_code_gives_the_same_codewords(code):
    payloads = random_bits(9, code.payload_bits)
    encoder = srfsc.array_encoder(code, packed_output=True)
    for copier in COPIERS:
        again = srfsc.array_encoder(copier(code), packed_output=True)
        assert np.array_equal(again.encode(payloads), encoder.encode(payloads))
        assert np.array_equal(copier(encoder).encode(payloads), encoder.encode(payloads))


def test_blocks_refuse_to_be_copied():
    for copier in COPIERS:
        with pytest.raises(TypeError, match="cannot pickle"):
            copier(srfsc.decoder(CODE))
