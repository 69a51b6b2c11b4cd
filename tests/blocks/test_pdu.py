# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pmt
import pytest
from gnuradio import blocks, gr, srfsc
from support.flowgraphs import bpsk, log_of, pdu, random_bits, run_messages, wait_until

CODE = srfsc.code(64, 20, crc="crc16")
PAYLOADS = random_bits(5, 20)
CODEWORDS = srfsc.array_encoder(CODE).encode(PAYLOADS)
LLRS = bpsk(CODEWORDS)
NOT_PDUS = [pmt.PMT_NIL, pmt.intern("text"), pmt.cons(pmt.PMT_T, pmt.make_u8vector(20, 0)),
            pmt.cons(pmt.cons(pmt.PMT_T, pmt.PMT_T), pmt.make_f32vector(64, 1)),
            pmt.cons(pmt.PMT_NIL, pmt.from_long(3))]


def test_encoder_takes_one_or_several_frames():
    one, several = run_messages(srfsc.pdu_encoder(CODE), [pdu(PAYLOADS[0], n=7), pdu(PAYLOADS)], 2)
    assert one[0] == {"n": 7} and np.array_equal(one[1], CODEWORDS[0])
    assert np.array_equal(several[1], CODEWORDS.ravel())


def test_decoder_takes_floats_and_bytes():
    messages = [pdu(LLRS, n=1), pdu(np.int8(LLRS * 30), n=1)]
    for metadata, data in run_messages(srfsc.pdu_decoder(CODE), messages, 2):
        assert metadata == {"n": 1, "crc_ok": True}
        assert np.array_equal(data, PAYLOADS.ravel())


def test_packed():
    packed = np.packbits(PAYLOADS, axis=1)
    encoder = srfsc.pdu_encoder(CODE, packed_input=True, packed_output=True)
    assert np.array_equal(run_messages(encoder, [pdu(packed)], 1)[0][1], np.packbits(CODEWORDS))
    decoder = srfsc.pdu_decoder(CODE, packed_output=True)
    assert np.array_equal(run_messages(decoder, [pdu(LLRS)], 1)[0][1], packed.ravel())


def test_failed_frames_are_listed_or_dropped():
    damaged = LLRS.copy()
    damaged[[1, 4]] = np.random.default_rng(1).standard_normal((2, 64))
    [(metadata, _)] = run_messages(srfsc.pdu_decoder(CODE), [pdu(damaged)], 1)
    assert not metadata["crc_ok"] and list(metadata["crc_failed"]) == [1, 4]
    decoder = srfsc.pdu_decoder(CODE, drop_failed=True)
    [(metadata, _)] = run_messages(decoder, [pdu(damaged), pdu(LLRS)], 1)
    assert metadata == {"crc_ok": True}
    assert (decoder.status().frames, decoder.status().crc_failures) == (10, 2)
    with pytest.raises(ValueError, match="CRC"):
        srfsc.pdu_decoder(srfsc.code(64, 20), drop_failed=True)


@pytest.mark.parametrize("block, good, expected, bad", [
    (srfsc.pdu_encoder, PAYLOADS, CODEWORDS, [PAYLOADS * 255, bpsk(PAYLOADS)]),
    (srfsc.pdu_decoder, LLRS, PAYLOADS, [CODEWORDS])])
def test_malformed_pdus_are_logged_and_dropped(block, good, expected, bad, capfd):
    malformed = NOT_PDUS + [pdu(items) for items in bad + [good[:0], good.ravel()[:-1]]]
    made = block(CODE)
    [(_, data)] = run_messages(made, malformed + [pdu(good)], 1)
    assert np.array_equal(data, expected.ravel())
    assert made.malformed_pdus() == log_of(capfd).count("dropped a PDU") == len(malformed)


def test_waiting_pdus_are_decoded_together_and_keep_their_own_reports(capfd):
    """All are in the queue before the block starts, and the last few do not fill a batch."""
    code = srfsc.code.nr("dci", 40, 108, rnti=7)
    rng = np.random.default_rng(5)
    messages, expected = [], []
    for n in range(150):
        sizes = {"E": 216, "rnti": 9} if 60 <= n < 63 else {}
        payloads = rng.integers(0, 2, (40 if n == 100 else 1 + n % 3, 40), np.uint8)
        own_code = srfsc.code.nr("dci", 40, sizes.get("E", 108), rnti=sizes.get("rnti", 7))
        llrs = bpsk(srfsc.array_encoder(own_code).encode(payloads))
        if n % 7 == 0:
            llrs[-1] = rng.standard_normal(llrs.shape[1])
        messages.append(pdu(np.int8(llrs * 20) if 80 <= n < 85 else llrs, n=n, **sizes))
        expected.append((payloads, [len(payloads) - 1] * (n % 7 == 0), sizes.get("rnti", 7)))
        if n == 20:
            messages.append(pdu(llrs[0, 1:]))
    decoder, sink, graph = srfsc.pdu_decoder(code), blocks.message_debug(), gr.top_block()
    graph.msg_connect(decoder, "out", sink, "store")
    for message in messages:
        decoder.to_basic_block()._post(pmt.intern("in"), message)
    graph.start()
    wait_until(lambda: sink.num_messages() >= len(expected))
    graph.stop()
    graph.wait()
    assert decoder.malformed_pdus() == 1 and "107 items" in log_of(capfd)
    for n, (payloads, failed, rnti) in enumerate(expected):
        metadata, data = pmt.to_python(pmt.car(sink.get_message(n))), pmt.cdr(sink.get_message(n))
        good = len(payloads) - len(failed)
        assert metadata["n"] == n and list(metadata.get("crc_failed", [])) == failed
        assert list(metadata["rntis"]) == [rnti] * good + [-1] * len(failed)
        assert np.array_equal(pmt.to_python(data).reshape(-1, 40)[:good], payloads[:good])
