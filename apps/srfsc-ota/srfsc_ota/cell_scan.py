# SPDX-License-Identifier: GPL-3.0-or-later
"""Steps a radio through a band."""
from typing import Any

import numpy as np
import pmt
from gnuradio import gr

from .faults import Failure
from .sources import Source
from .streams import mark_overflow
from .units import hertz

# For the tuner to settle, and for the driver's queue to lose the old centre: an RTL-SDR hands over
# 55 ms at a time.
SETTLE_SECONDS = 0.12
SPARE_ROOM = 1 << 16


class Scan(gr.basic_block):
    """Passes on a stretch of samples from each step. It takes in all others too, and starts a step
    only when its output has room for it, so a slow search never leaves old samples queued."""
    TAG = "scan_step"

    def __init__(self, source: Source, steps: list[tuple[float, float]], dwell: float) -> None:
        super().__init__("scan", [np.complex64], [np.complex64])
        assert source.rate
        self.error = ""
        self._source = source
        self._steps = steps
        self._settle = round(SETTLE_SECONDS * source.rate)
        self._dwell = round(dwell * source.rate)
        self._done = 0
        self._first = self._settle  # the input sample at which a step may start
        self._left = 0
        self.set_tag_propagation_policy(gr.TPP_DONT)
        # The scheduler offers half of a buffer at most.
        self.set_min_output_buffer(0, 2 * (self._dwell + SPARE_ROOM))

    def progress(self) -> str:
        step = min(self._done, len(self._steps) - 1)
        return f"step {step + 1} of {len(self._steps)}, at {hertz(self._steps[step][0])}"

    def forecast(self, _: int, inputs: int) -> list[int]:
        return [1] * inputs

    def _start_step(self) -> None:
        self._left = self._dwell
        tuning = pmt.cons(*map(pmt.from_double, self._steps[self._done]))
        self.add_item_tag(0, self.nitems_written(0), pmt.intern(self.TAG), tuning)

    def _end_step(self) -> None:
        self._done += 1
        if self._done == len(self._steps):
            return
        try:
            self._source.retune(self._steps[self._done][0])
        except Failure as fault:
            self.error = str(fault)
        self._first = self._source.block.nitems_written(0) + self._settle

    def general_work(self, inputs: Any, outputs: Any) -> int:
        samples, room, first = inputs[0], outputs[0], self.nitems_read(0)
        if self.error or self._done == len(self._steps):
            return -1
        if not self._left and (first < self._first or len(room) <= self._dwell):
            self.consume_each(len(samples))
            return 0
        if not self._left:
            self._start_step()
        count = min(len(samples), len(room), self._left)
        room[:count] = samples[:count]
        for gap in self.get_tags_in_window(0, 0, count, pmt.intern("overflow")):
            mark_overflow(self, self.nitems_written(0) + gap.offset - first)
        self.consume_each(count)
        self._left -= count
        if not self._left:
            self._end_step()
        return int(count)
