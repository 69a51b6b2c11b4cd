# SPDX-License-Identifier: GPL-3.0-or-later
"""The count of corrected signs, against the signs that were turned."""
import numpy as np
import pytest
from gnuradio import srfsc
from support import command
from support.flowgraphs import bpsk, pdu, random_bits, run_messages, run_stream

CODES = [srfsc.code(256, 64), srfsc.code(256, 64, crc="crc11", systematic=True),
         srfsc.code(256, 64, order="bit-reversed", frozen_values=[1, 1, 0, 1]),
         srfsc.code(0, 60, coded_bits=200), srfsc.code.nr("uci", 401, 1601),
         srfsc.code.nr("dci", 40, 864, rnti=5), srfsc.code.nr("bch", cell_id=500)]


def received(code, frames=45):
    """Frame i has i % 5 wrong signs, and one erasure of each kind."""
    payloads = random_bits(frames, code.payload_bits)
    llrs = 9 * bpsk(srfsc.array_encoder(code).encode(payloads))
    for frame, row in enumerate(llrs):
        places = np.random.default_rng(frame).permutation(len(row) - 1)
        row[places[:2]] = 0, np.nan
        row[places[2:2 + frame % 5]] *= -0.5
    return payloads, llrs, np.arange(frames) % 5


@pytest.mark.parametrize("code", CODES, ids=repr)
@pytest.mark.parametrize("options", [{}, {"list_size": 4, "list_always": True}, {"threads": 2}])
def test_arrays(code, options):
    payloads, llrs, turned = received(code)
    for positive_is, given in (1, llrs), (0, np.int8(-np.nan_to_num(llrs))):
        decoder = srfsc.array_decoder(code, count_corrections=True, positive_is=positive_is,
                                      **options)
        bits, report = decoder.decode_with_report(given)
        assert np.array_equal(bits, payloads) and np.array_equal(report["corrected"], turned)


def test_blocks_and_the_command():
    _, llrs, turned = received(CODES[0])
    block = srfsc.decoder(CODES[0], count_corrections=True)
    assert run_stream(llrs, block)[1] == [(64 * i, "corrected", n) for i, n in enumerate(turned)]
    assert block.status().corrected == 90
    block = srfsc.pdu_decoder(CODES[0], count_corrections=True)
    assert np.array_equal(run_messages(block, [pdu(llrs)], 1)[0][0]["corrected"], turned)
    said = command.srfsc("decode", "-N", 256, "-K", 64, "--count-corrections", data=-llrs).stderr
    assert "corrected 90 of 11520 received signs" in said
