# SPDX-License-Identifier: GPL-3.0-or-later
"""Every flowgraph in apps/examples compiles with grcc, runs, and gives the right result."""
from pathlib import Path

import numpy as np
import pytest
import yaml
from support.examples import CHECKS, figure, run_example
from support.grc import DEFINITIONS

EXAMPLES = sorted((Path(__file__).resolve().parents[2] / "apps" / "examples").glob("*.grc"))


def test_every_example_has_its_check():
    assert set(CHECKS) == {example.stem for example in EXAMPLES}


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_example(example, tmp_path):
    CHECKS[example.stem](example, tmp_path)


def test_every_block_has_an_example():
    used = {block["id"] for example in EXAMPLES
            for block in yaml.safe_load(example.read_text())["blocks"]}
    assert {definition["id"] for definition in DEFINITIONS} <= used


def test_decode_file_runs_without_a_file(tmp_path):
    assert "simulated" in run_example(EXAMPLES[0].with_stem("srfsc_decode_file"), tmp_path)
    frames = np.packbits(np.fromfile(tmp_path / "payload.u8", np.uint8)).reshape(100, 64)
    assert [bytes(frame).decode().strip() for frame in frames] == [f"frame {i}" for i in range(100)]


def test_the_receiver_runs_without_a_file(tmp_path):
    output = run_example(EXAMPLES[0].with_stem("srfsc_receiver"), tmp_path)
    assert "simulated" in output and 0.015 < figure("FER", output) < 0.075
