# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the srfsc command of the build tree."""
import subprocess

import numpy as np


def srfsc(*arguments, data=b"", status=0, **options):
    """data is bytes or an array. The result has stdout as bytes and stderr as text."""
    if "stdin" not in options:
        options["input"] = data.tobytes() if isinstance(data, np.ndarray) else data
    options.setdefault("stdout", subprocess.PIPE)
    result = subprocess.run(["srfsc", *map(str, arguments)], stderr=subprocess.PIPE, timeout=300,
                            **options)
    result.stderr = result.stderr.decode(errors="replace")
    assert result.returncode == status, result.stderr
    return result


def frames(result, size):
    return np.frombuffer(result.stdout, np.uint8).reshape(-1, size)


def bits(text):
    return np.array([int(bit) for bit in text], np.uint8)


def code_options(folder, frozen, crc_bits=0):
    """The options for the code with this mask."""
    path = folder / "frozen.txt"
    path.write_text(" ".join(map(str, np.flatnonzero(frozen))))
    return ["-N", len(frozen), "-K", np.sum(~frozen) - crc_bits, "--frozen-file", path,
            "--frozen-format", "frozen:0"]
