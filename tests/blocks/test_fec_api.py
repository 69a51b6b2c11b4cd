# SPDX-License-Identifier: GPL-3.0-or-later
"""The FEC API objects in GNU Radio's own wrappers, and against gr-fec's polar objects."""
import json
import os

import numpy as np
import pytest
from gnuradio import blocks, fec, gr, srfsc
from support.flowgraphs import (bpsk, log_of, noisy_frames, pdu, random_bits, run_messages,
                                run_stream, tag)

ARGUMENTS = (128, 64, srfsc.code(128, 64).frozen_positions, [1, 0, 1])
CODE = srfsc.code(128, 64, frozen_positions=ARGUMENTS[2], frozen_values=ARGUMENTS[3],
                  order="bit-reversed")
PAYLOADS = random_bits(8, 64)
CODEWORDS = srfsc.array_encoder(CODE).encode(PAYLOADS)


def encode(encoder, payloads, threading=None):
    return run_stream(payloads, fec.extended_encoder(encoder, threading, "11"))[0]


def decode(decoder, llrs, threading=None):
    return run_stream(llrs, fec.extended_decoder(decoder, threading))[0]


@pytest.mark.parametrize("systematic", [False, True])
@pytest.mark.parametrize("length", [8, 16, 32, 256, 1024])
def test_each_decodes_the_other(length, systematic):
    arguments = [length, length // 2, srfsc.code(length, length // 2).frozen_positions]
    if systematic:
        their_encoder = fec.polar_encoder_systematic.make(*arguments)
        their_decoder = fec.polar_decoder_sc_systematic.make(*arguments)
    else:
        arguments.append(random_bits(1, length // 2)[0].tolist())
        their_encoder = fec.polar_encoder.make(*arguments, False)
        their_decoder = fec.polar_decoder_sc.make(*arguments)
    payloads = random_bits(6, length // 2, seed=length).ravel()
    codewords = encode(srfsc.fec_encoder.make(*arguments, systematic=systematic), payloads)
    our_decoder = srfsc.fec_decoder.make(*arguments, systematic=systematic)
    assert np.array_equal(decode(our_decoder, bpsk(codewords)), payloads)
    # gr-fec's SIMD kernels are wrong at 8 and 16; the run with VOLK_GENERIC covers those.
    if length >= 32 or "VOLK_GENERIC" in os.environ:
        assert np.array_equal(encode(their_encoder, payloads), codewords)
        assert np.array_equal(decode(their_decoder, bpsk(codewords)), payloads)


def test_as_few_errors_as_gr_fec_on_the_same_noise():
    payloads, llrs = noisy_frames(CODE, 1000, 2.0)
    ours, theirs = ((decode(make(*ARGUMENTS), llrs).reshape(-1, 64) != payloads).any(axis=1).sum()
                    for make in (srfsc.fec_decoder.make, fec.polar_decoder_sc.make))
    assert theirs > 50 and ours <= 1.1 * theirs


def test_recorded_vectors(shared_data):
    cases = json.loads((shared_data / "grfec_vectors.json").read_text())
    assert len(cases) == 16
    for case in cases:
        arguments = [case[key] for key in ("N", "K", "frozen_positions", "frozen_values")]
        info, codeword = (np.uint8(list(map(int, case[key]))) for key in ("info", "codeword"))
        encoder = srfsc.fec_encoder.make(*arguments, systematic=case["systematic"])
        decoder = srfsc.fec_decoder.make(*arguments, systematic=case["systematic"])
        assert np.array_equal(encode(encoder, info), codeword), case
        assert np.array_equal(decode(decoder, bpsk(codeword)), info), case


def test_packed():
    for make in (srfsc.fec_encoder.make, fec.polar_encoder.make):
        assert np.array_equal(encode(make(*ARGUMENTS, True), PAYLOADS), CODEWORDS.ravel())
    with pytest.raises(ValueError, match="whole bytes"):
        srfsc.fec_encoder(srfsc.code(32, 12), is_packed=True)


@pytest.mark.parametrize("threading", ["ordinary", "capillary"])
def test_parallelism(threading):
    # These wrappers lose their last frames, so more go in than are compared.
    encoders = [srfsc.fec_encoder.make(*ARGUMENTS) for _ in range(2)]
    out = encode(encoders, np.tile(PAYLOADS, (500, 1)), threading)
    assert np.array_equal(out[:CODEWORDS.size], CODEWORDS.ravel())
    decoders = [srfsc.fec_decoder.make(*ARGUMENTS) for _ in range(2)]
    out = decode(decoders, np.tile(bpsk(CODEWORDS), (500, 1)), threading)
    assert np.array_equal(out[:PAYLOADS.size], PAYLOADS.ravel())


def test_tagged_wrappers():
    encoder = fec.extended_tagged_encoder(srfsc.fec_encoder(CODE), "11", "length")
    decoder = fec.extended_tagged_decoder(srfsc.fec_decoder(CODE), lentagname="length")
    lengths = [tag(64 * frame, "length", 64) for frame in range(8)]
    out, tags = run_stream(PAYLOADS, encoder, blocks.char_to_float(), blocks.add_const_ff(-0.5),
                           decoder, tags=lengths)
    assert np.array_equal(out, PAYLOADS.ravel())
    assert tags == [(64 * frame, "length", 64) for frame in range(8)]


@pytest.mark.parametrize("packed", [False, True])
def test_async_wrappers(packed):
    frames = 1 if packed else 3
    form = np.packbits if packed else np.ravel
    encoder = fec.async_encoder(srfsc.fec_encoder.make(*ARGUMENTS), packed, False, False)
    [(_, data)] = run_messages(encoder, [pdu(form(PAYLOADS[:frames]))], 1)
    assert np.array_equal(data, form(CODEWORDS[:frames]))
    decoder = fec.async_decoder(srfsc.fec_decoder.make(*ARGUMENTS), packed, False)
    [(_, data)] = run_messages(decoder, [pdu(300 * bpsk(CODEWORDS[:frames]))], 1)
    assert np.array_equal(data, form(PAYLOADS[:frames]))


def test_bercurve_generator():
    encoders, decoders = ([[make(*ARGUMENTS)] for _ in range(2)]
                          for make in (srfsc.fec_encoder.make, srfsc.fec_decoder.make))
    curve = fec.bercurve_generator(encoders, decoders, np.array([-6.0, 8.0]), threading="none")
    graph, sinks = gr.top_block(), [blocks.vector_sink_b() for _ in range(4)]
    for port, sink in enumerate(sinks):
        graph.connect((curve, port), blocks.head(1, 2000), sink)
    graph.run()
    low, high = (np.unpackbits(np.uint8(sinks[i].data()) ^ np.uint8(sinks[i + 1].data())).mean()
                 for i in (0, 2))
    assert low > 0.1 and high == 0


SIZES = [64, 24, 192, 104, 64, 8]


def padded(bits, frame=64):
    return np.pad(bits, (0, -len(bits) % frame))


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("code", [CODE, srfsc.code(0, 64, coded_bits=392)], ids=repr)
def test_async_packets_of_any_size_arrive_whole(code, packed, capfd):
    form = np.packbits if packed else np.ravel
    packets = [np.ones(size, np.uint8) for size in SIZES] + [random_bits(1, 200)[0]]
    # The last fills the MTU, and its padding goes beyond.
    encoder = fec.async_encoder(srfsc.fec_encoder(code), packed, False, False, 25)
    sent = [data for _, data in run_messages(encoder, [pdu(form(p)) for p in packets], 7)]
    for packet, data in zip(packets, sent):
        assert np.array_equal(data, form(srfsc.array_encoder(code).encode(padded(packet))))
    log = log_of(capfd)
    assert [log.count(f"a packet of size {size} ") for size in (64, 24, 192, 104)] == [0, 1, 1, 1]
    llrs = [pdu(bpsk(np.unpackbits(data) if packed else data)) for data in sent]
    decoder = fec.async_decoder(srfsc.fec_decoder(code), packed, False)
    for packet, (_, data) in zip(packets, run_messages(decoder, llrs, 7)):
        assert np.array_equal(data, form(padded(packet)))


def length_tags(sizes):
    return [tag(sum(sizes[:i]), "length", size) for i, size in enumerate(sizes)]


def test_tagged_packets_of_any_size_arrive_whole():
    packets = [random_bits(1, size, size)[0] for size in SIZES]
    encoder = fec.extended_tagged_encoder(srfsc.fec_encoder(CODE), "11", "length")
    decoder = fec.extended_tagged_decoder(srfsc.fec_decoder(CODE), lentagname="length")
    out, tags = run_stream(np.concatenate(packets), encoder, blocks.char_to_float(),
                           blocks.add_const_ff(-0.5), decoder, tags=length_tags(SIZES))
    assert np.array_equal(out, np.concatenate(list(map(padded, packets))))
    assert [size for _, _, size in tags] == [64, 64, 192, 128, 64, 64]


def test_llrs_that_are_not_whole_codewords_are_named(capfd):
    llrs = bpsk(CODEWORDS).ravel()
    decoder = fec.extended_tagged_decoder(srfsc.fec_decoder(CODE), lentagname="length")
    assert np.array_equal(run_stream(llrs[:160], decoder, tags=length_tags([160]))[0], PAYLOADS[0])
    assert "about 160 LLRs" in log_of(capfd)
    decoder = fec.async_decoder(srfsc.fec_decoder(CODE), False, False)
    (_, cut), (_, whole) = run_messages(decoder, [pdu(llrs[:254]), pdu(llrs[:128])], 2)
    assert np.array_equal(cut, PAYLOADS.ravel()[:127]) and np.array_equal(whole, PAYLOADS[0])
    assert "about 254 LLRs" in log_of(capfd)


def test_the_rates_are_true():
    assert (srfsc.fec_encoder(CODE).rate(), srfsc.fec_decoder(CODE).rate()) == (2, 0.5)
    assert fec.tagged_encoder(srfsc.fec_encoder(CODE), 1, 1, "length").relative_rate() == 2
