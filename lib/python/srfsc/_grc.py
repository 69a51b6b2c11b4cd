# SPDX-License-Identifier: GPL-3.0-or-later
"""For the asserts of the GRC definitions."""
from ._native import _frame_decoder, code


def is_quantization(text: str) -> bool:
    """Asks the library, so that its grammar stands in one place."""
    try:
        _frame_decoder(code(2, 1), quantization=text)
    except ValueError:
        return False
    return True
