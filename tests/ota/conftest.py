# SPDX-License-Identifier: GPL-3.0-or-later
"""Each test runs in a folder of its own."""
import pytest


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
