# SPDX-License-Identifier: GPL-3.0-or-later
"""For tests that wait out a timeout, which a loaded machine must not run into by itself."""
import contextlib


def with_growing_timeout(attempt):
    """Calls attempt(seconds) until it passes. The failure of the most patient one counts."""
    for seconds in 1, 8:
        with contextlib.suppress(AssertionError, RuntimeError):
            return attempt(seconds)
    return attempt(60)
