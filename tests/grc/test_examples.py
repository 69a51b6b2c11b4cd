# SPDX-License-Identifier: GPL-3.0-or-later
"""Every flowgraph in apps/examples compiles with grcc, runs, and gives the right result."""
from pathlib import Path

import pytest
from support.examples import CHECKS

EXAMPLES = sorted((Path(__file__).resolve().parents[2] / "apps" / "examples").glob("*.grc"))


def test_every_example_has_its_check():
    assert set(CHECKS) == {example.stem for example in EXAMPLES}


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_example(example, tmp_path):
    CHECKS[example.stem](example, tmp_path)
