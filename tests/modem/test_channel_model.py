# SPDX-License-Identifier: GPL-3.0-or-later
"""A short form of channel_curve.py."""
import numpy as np
import pytest
from channel_curve import ideal_round, link_round


@pytest.mark.parametrize("fer, ideal_db, frames", [(1e-2, 2.55, 4000), (1e-3, 3.05, 12000)])
def test_the_link_loses_under_half_a_decibel(fer, ideal_db, frames):
    random = np.random.default_rng(1)
    assert ideal_round(ideal_db, 4 * frames, random).sum() > fer * 4 * frames
    assert link_round(ideal_db + 0.5, frames, random).sum() < fer * frames
