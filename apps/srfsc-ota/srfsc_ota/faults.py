# SPDX-License-Identifier: GPL-3.0-or-later
"""What ends the command, and the types of its arguments."""
import argparse
import contextlib
import math
import os
from typing import Callable


class Failure(Exception):
    """Bad data or a failed device: exit status 1."""


class WrongUsage(Failure):
    """Exit status 2."""


def tell(text: str, end: str = "\n") -> None:
    """Writes to standard error. A terminal that has hung up must not cost the results."""
    with contextlib.suppress(OSError):
        os.write(2, (text + end).encode(errors="backslashreplace"))


def whole(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        try:
            value = int(text, 16 if text.lower().startswith("0x") else 10)
        except ValueError:
            value = least - 1
        if not least <= value <= most:
            raise argparse.ArgumentTypeError(
                f"takes a whole number from {least} to {most}, not {text!r}")
        return value
    return parse


def real(least: float, most: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not least <= value <= most:
            raise argparse.ArgumentTypeError(
                f"takes a number from {least:g} to {most:g}, not {text!r}")
        return value
    return parse
