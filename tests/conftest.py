# SPDX-License-Identifier: GPL-3.0-or-later
"""Fixtures for every Python test. Its presence also lets tests import from support/."""
from pathlib import Path

import pytest

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


@pytest.fixture
def shared_data():
    """The folder of outside vectors, which is kept beside the checkout."""
    if not SHARED_DATA.is_dir():
        pytest.skip("the outside vectors in ../shared/data are absent")
    return SHARED_DATA
