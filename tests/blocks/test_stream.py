# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from gnuradio import blocks, gr, pdu, srfsc
from support.flowgraphs import (bpsk, log_of, noisy_frames, random_bits, run_stream, tag,
                                wait_until)

CODE = srfsc.code(64, 20, crc="crc11")


def clean_frames(frames, code=CODE):
    payloads = random_bits(frames, code.payload_bits)
    return payloads, bpsk(srfsc.array_encoder(code).encode(payloads))


def to_llrs():
    return blocks.char_to_float(), blocks.add_const_ff(-0.5)


@pytest.mark.parametrize("length, payload_bits, frames", [
    (2, 1, 7), (8, 8, 1), (16, 11, 3001), (1024, 1, 70), (1024, 513, 333), (32768, 29492, 5),
    (2**20, 2**19 + 1, 2)])
def test_round_trip(length, payload_bits, frames):
    code = srfsc.code(length, payload_bits)
    payloads = random_bits(frames, payload_bits)
    decoder = srfsc.decoder(code)
    out, _ = run_stream(payloads, srfsc.encoder(code), *to_llrs(), decoder)
    assert np.array_equal(out, payloads.ravel())
    assert decoder.status().frames == frames


@pytest.mark.parametrize("most_items", [7, 64, 1000, 10**8])
@pytest.mark.parametrize("options", [
    {}, {"threads": 2}, {"backend": "reference", "quantization": "6,4,0"},
    {"quantization": "float", "nodes": "all", "selection": "correlation"},
    {"scale": 0.3, "processing_elements": 8, "packed_output": True}])
def test_output_is_the_same_however_the_stream_is_cut(options, most_items):
    _, llrs = noisy_frames(CODE, 203, 1.0)
    expected, report = srfsc.array_decoder(CODE, **options).decode_with_report(llrs)
    decoder = srfsc.decoder(CODE, **options)
    out, tags = run_stream(llrs, decoder, most_items=most_items)
    assert np.array_equal(out, expected.ravel())
    failed = np.flatnonzero(~report["crc_ok"])
    assert 0 < len(failed) < 203
    assert tags == [(frame * expected.shape[1], "crc_failed", frame) for frame in failed]
    assert decoder.status().crc_failures == len(failed)


def test_int8_with_either_sign():
    payloads, llrs = clean_frames(9)
    for positive_is, factor in ((1, 50), (0, -50)):
        decoder = srfsc.decoder(CODE, llr_type="i8", positive_is=positive_is)
        assert np.array_equal(run_stream(np.int8(llrs * factor), decoder)[0], payloads.ravel())


def test_packed_frames_start_on_their_own_byte():
    payloads, llrs = clean_frames(5)
    encoder = srfsc.encoder(CODE, packed_input=True, packed_output=True)
    assert np.array_equal(run_stream(np.packbits(payloads, axis=1), encoder)[0],
                          np.packbits(llrs > 0))


def test_one_frame_is_not_held_back():
    payloads, llrs = clean_frames(1)
    # The mux waits for ever on its second input, so the stream stays open.
    silent = pdu.pdu_to_tagged_stream(gr.types.float_t, "length")
    mux, sink, graph = blocks.stream_mux(4, [64, 1]), blocks.vector_sink_b(), gr.top_block()
    graph.connect(blocks.vector_source_f(llrs.ravel().tolist(), True), mux,
                  srfsc.decoder(CODE, threads=2), sink)
    graph.connect(silent, (mux, 1))
    graph.start()
    try:
        wait_until(lambda: len(sink.data()) >= 20)
    finally:
        graph.stop()
        graph.wait()
    assert np.array_equal(sink.data(), payloads[0])


def test_tags_keep_their_place():
    payloads, llrs = clean_frames(3)
    _, tags = run_stream(llrs, srfsc.decoder(CODE),
                         tags=[tag(0, "a", 1), tag(63, "b"), tag(64, "c"), tag(160, "d")])
    assert tags == [(0, "a", 1), (19, "b", 0), (20, "c", 0), (50, "d", 0)]
    _, tags = run_stream(payloads, srfsc.encoder(CODE), tags=[tag(20, "a"), tag(50, "b")])
    assert tags == [(64, "a", 0), (160, "b", 0)]


@pytest.mark.parametrize("most_items", [5, 100, 10**8])
def test_frame_tags_realign(most_items):
    payloads, llrs = clean_frames(90)
    rng = np.random.default_rng(3)
    pieces, tags, dropped = [], [], 0
    for burst in range(30):
        for stub in rng.integers(1, 64, burst % 3):
            tags.append(tag(sum(map(len, pieces)), "start", -1))
            pieces.append(np.ones(stub, np.float32))
            dropped += stub
        tags.append(tag(sum(map(len, pieces)), "start", burst))
        pieces.append(llrs[3 * burst:3 * burst + 3].ravel())
    tags.append(tag(3 * 64, "in_a_stub"))
    decoder = srfsc.decoder(CODE, frame_tag="start")
    out, found = run_stream(np.concatenate(pieces), decoder, tags=tags, most_items=most_items)
    assert np.array_equal(out, payloads.ravel())
    assert found == sorted([(60 * i, "start", i) for i in range(30)] + [(60, "in_a_stub", 0)])
    assert decoder.dropped_items() == dropped


def test_inverted_llrs_are_named_once(capfd):
    decoder = srfsc.decoder(CODE)
    run_stream(-clean_frames(20)[1], decoder)
    assert (decoder.status().crc_failures, decoder.status().crc_inverted) == (20, 20)
    assert log_of(capfd).count("(positive_is) to 0") == 1


def test_noise_is_not_called_inverted(capfd):
    decoder = srfsc.decoder(srfsc.code(64, 20, crc="crc6"))
    run_stream(np.random.default_rng(1).standard_normal(64 * 2000, np.float32), decoder)
    assert decoder.status().crc_inverted > 0
    assert "inverted" not in log_of(capfd)


def test_a_stream_that_ends_inside_a_frame(capfd):
    payloads, llrs = clean_frames(3)
    out, _ = run_stream(llrs.ravel()[:-10], srfsc.decoder(CODE))
    assert np.array_equal(out, payloads[:2].ravel())
    assert "54 of 64" in log_of(capfd)


def test_bytes_that_are_no_bits_are_reported(capfd):
    payloads, llrs = clean_frames(3)
    out, _ = run_stream(payloads + 2, srfsc.encoder(CODE), most_items=20)
    assert np.array_equal(out, llrs.ravel() > 0)
    assert log_of(capfd).count("low bit of each byte") == 1


@pytest.mark.parametrize("options, error, message", [
    ({"llr_type": "double"}, ValueError, "f32, i8"), ({"backend": "gpu"}, ValueError, "gpu"),
    ({"positive_is": -1}, ValueError, "positive_is"), ({"threads": -1}, TypeError, "threads"),
    ({"nodes": "x"}, ValueError, "fast-ssc"), ({"thread": 2}, TypeError, "'thread'.*threads")])
def test_bad_options_are_named(options, error, message):
    with pytest.raises(error, match=message):
        srfsc.decoder(CODE, **options)
