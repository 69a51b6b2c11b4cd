# SPDX-License-Identifier: GPL-3.0-or-later
"""The types of complex samples, by SigMF's names, and which one a run of bytes looks like."""
import math
from typing import Any, NamedTuple, Optional

import numpy as np

LEAST_EVIDENCE_BYTES = 4096
BLOCK_BYTES = 256
# What a Gaussian value needs in bits, beyond log2 of its RMS.
GAUSSIAN_BITS = 2.05
# In bits per byte: a reading above the first sees only random bytes, and two readings that differ
# by less than the second cannot be told apart.
RANDOM_COST = 7.95
CLEAR_MARGIN = 0.15


class SampleType(NamedTuple):
    """Of I and of Q, in NumPy's letters."""
    kind: str
    width: int
    order: str = "<"

    @property
    def size(self) -> int:
        return 2 * self.width

    @property
    def name(self) -> str:
        ending = "" if self.width == 1 else "_le" if self.order == "<" else "_be"
        return f"c{self.kind}{8 * self.width}{ending}"

    def stored(self, data: Any) -> Any:
        """I and Q by turns, of all whole samples."""
        count = len(data) // self.size * 2
        if self.width != 3:
            return np.frombuffer(data, f"{self.order}{self.kind}{self.width}", count)
        padded = np.zeros((count, 4), np.uint8)
        padded[:, 1:] = np.frombuffer(data, np.uint8, 3 * count).reshape(count, 3)
        return padded.view("<i4").ravel() >> 8

    def values(self, data: Any) -> Any:
        """The same with a full scale of 1."""
        stored, full_scale = self.stored(data), 2 ** (8 * self.width - 1)
        if self.kind == "f":
            return stored
        zero = full_scale - 0.5 if self.kind == "u" else 0
        return (stored.astype(np.float32 if self.width < 4 else float) - zero) / full_scale


SIGMF_TYPES = {each.name: each for each in (
    SampleType(kind, width, order) for order in "<>"
    for kind, widths in (("f", (4, 8)), ("i", (1, 2, 4)), ("u", (1, 2, 4))) for width in widths
    if width > 1 or order == "<")}
CF32 = SIGMF_TYPES["cf32_le"]
# The names that SoapySDR, UHD and GNU Radio use, as options and as the endings of files.
OTHER_NAMES = {"cf32": "cf32_le", "fc32": "cf32_le", "cfile": "cf32_le", "cf64": "cf64_le",
               "fc64": "cf64_le", "cs8": "ci8", "sc8": "ci8", "cs16": "ci16_le", "sc16": "ci16_le",
               "ci16": "ci16_le", "cs32": "ci32_le", "cu16": "cu16_le"}


def named(name: str) -> Optional[SampleType]:
    return SIGMF_TYPES.get(OTHER_NAMES.get(name.lower(), name.lower()))


def informative(data: bytes) -> bytes:
    """The blocks that are neither silence nor one value repeated, such as NaN."""
    count = len(data) // BLOCK_BYTES
    blocks = np.frombuffer(data, np.uint64, count * BLOCK_BYTES // 8).reshape(-1, BLOCK_BYTES // 8)
    return bytes(blocks[(blocks != blocks[:, :1]).any(axis=1)].tobytes())


def holds_floats(data: bytes, candidate: SampleType) -> bool:
    """Anything else, read as floats, has exponents that are extreme or all over the range."""
    with np.errstate(all="ignore"):
        values = candidate.stored(data)
        bits = values.view(f"{candidate.order}u{candidate.width}")
        # Arithmetic leaves NaN and infinity with an empty lower half, and integers seldom do.
        is_invalid = ~np.isfinite(values) & (bits % 2 ** (4 * candidate.width) == 0)
        sizes = np.abs(np.where(is_invalid, 0, values)).reshape(-1, 2).max(axis=1)
        octaves = np.log2(sizes[sizes != 0].astype(float))
        sound = octaves[np.abs(octaves) < 100]
        if sound.size == 0:
            return False
        # Gaps between bursts may hold anything that is tiny.
        has_gaps = np.mean(octaves < 40) > 0.98 and np.mean(np.abs(octaves) < 40) > 0.02
    spread = 20 if candidate.width == 4 else 12
    is_even = np.sum(np.abs(sound - np.median(sound)) < spread) > 0.8 * octaves.size
    return bool(is_even or (has_gaps and candidate == CF32))


def cost(data: bytes, candidate: SampleType) -> float:
    """The bits per byte that describe the data as such integers. The true type needs the fewest."""
    stored = candidate.stored(data).astype(np.int64)
    used = int(np.bitwise_or.reduce(stored))
    step = max(used & -used, 1)
    zero = 2 ** (8 * candidate.width - 1) if candidate.kind == "u" else 0
    steps = ((stored - zero) / step).reshape(-1, BLOCK_BYTES // candidate.width)
    bits = np.log2(np.mean(steps ** 2, axis=1) + 1 / 12) / 2 + GAUSSIAN_BITS
    return float(np.mean(bits)) / candidate.width


def likelier_type(data: bytes, stated: SampleType) -> Optional[SampleType]:
    """Another type, where the data clearly have it. They start on a multiple of 16 bytes."""
    data = informative(data)
    if len(data) < LEAST_EVIDENCE_BYTES or stated.width == 3:
        return None
    for candidate in (stated, *SIGMF_TYPES.values()):
        if candidate.kind == "f" and holds_floats(data, candidate):
            return None if candidate == stated else candidate
    costs = {each: cost(data, each) for each in SIGMF_TYPES.values() if each.kind != "f"}
    best = min(costs, key=lambda each: costs[each])
    if stated.kind == "f" and costs[best] >= RANDOM_COST:
        # These are not floats, and a strong signal fills all of 8 bits.
        return min(SIGMF_TYPES["ci8"], SIGMF_TYPES["cu8"], key=lambda each: costs[each])
    is_clear = costs[best] < min(RANDOM_COST, costs.get(stated, math.inf) - CLEAR_MARGIN)
    return best if is_clear else None
