# SPDX-License-Identifier: GPL-3.0-or-later
"""Frozen sets that cannot work are named, however they arrive, and sound ones are not."""
import warnings

import numpy as np
import pytest
from gnuradio import srfsc
from support import command, polar
from support.flowgraphs import log_of

SIZES = [(64, 32), (128, 30), (256, 200), (1024, 512), (1024, 100), (1024, 900), (8192, 4096)]
SLIPS = {"counted from 1": lambda frozen, n: frozen + 1,
         "bit-reversed": lambda frozen, n: polar.bit_reversal(n)[frozen],
         "backwards|information set": lambda frozen, n: n - 1 - frozen,
         "counted from 1.*bit-reversed": lambda frozen, n: polar.bit_reversal(n)[frozen] + 1}


def sound(length, bits):
    return np.array(srfsc.code(length, bits).frozen_positions)


@pytest.mark.parametrize("length, bits", SIZES)
@pytest.mark.parametrize("cause", SLIPS)
def test_slips_are_named(length, bits, cause):
    with pytest.warns(UserWarning, match=cause):
        srfsc.code(length, bits, frozen_positions=SLIPS[cause](sound(length, bits), length))


def test_the_information_set_is_named():
    with pytest.warns(UserWarning, match="information set"):
        srfsc.code(256, 128, frozen_positions=np.setdiff1d(range(256), sound(256, 128)))
    with pytest.raises(ValueError, match="information set"):
        srfsc.code(256, 100, frozen_positions=np.setdiff1d(range(256), sound(256, 100)))
    with pytest.warns(UserWarning, match="bad channels"):
        srfsc.code(256, 128, frozen_positions=np.random.default_rng(1).permutation(256)[:128])


@pytest.mark.parametrize("construction", ["", "rm", "ga", "ga:-2", "ga:8", "bhattacharyya:0"])
def test_sound_sets_pass_in_silence(construction):
    for length in 2 ** np.arange(1, 13):
        for bits in {max(length * share // 16, 1) for share in (0, 1, 4, 8, 11, 15, 16)}:
            positions = srfsc.code(length, bits, construction=construction).frozen_positions
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                srfsc.code(length, bits, frozen_positions=positions)


def test_sound_rate_matched_sets_pass_in_silence():
    for bits, sent in (40, 100), (100, 140), (300, 400), (20, 700), (500, 600), (30, 300):
        made = srfsc.code(0, bits, coded_bits=sent)
        assert not srfsc.code(made.length, bits, coded_bits=sent,
                              frozen_positions=made.frozen_positions).warning


def test_the_fec_api_and_the_commands_say_it_too(tmp_path, capfd):
    reversed_set = polar.bit_reversal(256)[sound(256, 128)]
    srfsc.fec_decoder.make(256, 128, reversed_set, [])
    assert log_of(capfd).count("bit-reversed (") == 1
    np.savetxt(tmp_path / "set", reversed_set, "%d")
    line = ["program", "-N", 256, "-K", 128, "--frozen-file", tmp_path / "set"]
    assert "--frozen-order" in command.srfsc(*line).stderr
    mended = command.srfsc(*line, "--frozen-order", "bit-reversed")
    assert (mended.stdout, mended.stderr) == (command.srfsc(*line[:5]).stdout, "")


def test_bit_reversed_indices_in_every_layout(tmp_path):
    order, reversal = polar.weight_order(64), polar.bit_reversal(64)
    frozen = polar.freeze_first(order, 40)
    for values in (reversal[order], reversal[order[::-1]] + 1, frozen[reversal],
                   np.argsort(order)[reversal] / 64,
                   polar.bit_reversal(256)[polar.weight_order(256)]):
        np.savetxt(tmp_path / "set", values)
        made = srfsc.code(64, 40, frozen_file=tmp_path / "set", frozen_order="bit-reversed")
        assert made.frozen_positions == np.flatnonzero(frozen).tolist()
    made = srfsc.code(8, 5, frozen_positions=[4, 0, 2], frozen_values=[1],
                      frozen_order="bit-reversed")
    assert (made.frozen_positions, made.frozen_values) == ([0, 1, 2], [0, 1, 0])
