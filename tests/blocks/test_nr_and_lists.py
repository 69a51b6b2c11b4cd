# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from gnuradio import fec, srfsc
from support.flowgraphs import (bpsk, log_of, noisy_frames, pdu, random_bits, run_messages,
                                run_stream)

DCI = srfsc.code.nr("dci", 40, 216, rnti=17921)


def encode(payloads, link, coded_bits, rnti=0):
    code = srfsc.code.nr(link, payloads.shape[-1], coded_bits, rnti=rnti)
    return srfsc.array_encoder(code).encode(payloads)


def test_sizes_and_rnti_change_from_pdu_to_pdu():
    formats = [{}, {"E": 108}, {"A": 12, "E": 864, "rnti": 5}, {"rnti": 0}, {}, {"E": 108}]
    payloads = [random_bits(2, given.get("A", 40), seed) for seed, given in enumerate(formats)]
    expected = [encode(bits, "dci", given.get("E", 216), given.get("rnti", 17921))
                for bits, given in zip(payloads, formats)]
    sent = run_messages(srfsc.pdu_encoder(DCI),
                        [pdu(bits, **given) for bits, given in zip(payloads, formats)], 6)
    assert all(np.array_equal(data, bits.ravel()) for (_, data), bits in zip(sent, expected))
    received = run_messages(srfsc.pdu_decoder(DCI, list_size=8),
                            [pdu(bpsk(data), **metadata) for metadata, data in sent], 6)
    for (metadata, data), bits, given in zip(received, payloads, formats):
        assert np.array_equal(data, bits.ravel())
        assert list(metadata["rntis"]) == [given.get("rnti", 17921)] * 2


@pytest.mark.parametrize("metadata, words", [
    ({"E": 20}, "a block must send"), ({"E": 0}, "from 1 to"), ({"A": "many"}, "whole number"),
    ({"rnti": 65536}, "65535"), ({"rnti": -1}, "65535"), ({"E": 215}, "frames of 215")])
def test_a_bad_format_drops_only_its_pdu(metadata, words, capfd):
    payloads = random_bits(1, 40)
    llrs = bpsk(encode(payloads, "dci", 216, 17921))
    [(_, data)] = run_messages(srfsc.pdu_decoder(DCI), [pdu(llrs, **metadata), pdu(llrs)], 1)
    assert np.array_equal(data, payloads.ravel()) and words in log_of(capfd)


@pytest.mark.parametrize("options, found", [
    ({}, [-1, 17921, -1]), ({"rntis": [9, 65535]}, [9, -1, 65535]),
    ({"any_rnti": True}, [9, 17921, 65535])])
def test_rntis_in_arrays_and_streams(options, found):
    llrs = bpsk(np.vstack([encode(random_bits(1, 40), "dci", 216, rnti)
                           for rnti in (9, 17921, 65535)]))
    assert list(srfsc.array_decoder(DCI, **options).decode_with_report(llrs)[1]["rnti"]) == found
    _, tags = run_stream(llrs, srfsc.decoder(DCI, **options))
    assert [(offset, value) for offset, key, value in tags if key == "rnti"] == [
        (40 * frame, rnti) for frame, rnti in enumerate(found) if rnti >= 0]


@pytest.mark.parametrize("code", [
    srfsc.code.nr("uci", 1013, 2001), srfsc.code.nr("bch"),
    srfsc.code(512, 200, coded_bits=333, crc="crc11")], ids=repr)
def test_streams_of_odd_sizes(code):
    payloads = random_bits(70, code.payload_bits)
    codewords, _ = run_stream(payloads, srfsc.encoder(code))
    decoder = srfsc.decoder(code, list_size=4)
    assert np.array_equal(run_stream(bpsk(codewords), decoder)[0], payloads.ravel())
    assert decoder.status().crc_failures == 0


def test_the_list_definition_replaces_gr_fecs():
    code = srfsc.code(128, 64, order="bit-reversed")
    payloads, llrs = noisy_frames(code, 600, 2.0)
    arguments = 128, 64, code.frozen_positions, [0] * 64

    def errors(definition):
        bits, _ = run_stream(llrs, fec.extended_decoder(definition, None, puncpat="11"))
        return np.any(bits.reshape(-1, 64) != payloads, axis=1).sum()

    ours = errors(srfsc.fec_decoder.make_list(8, *arguments))
    assert 10 < ours <= 1.1 * errors(fec.polar_decoder_sc_list.make(8, *arguments))
    assert ours < 0.7 * errors(srfsc.fec_decoder.make(*arguments))
