# SPDX-License-Identifier: GPL-3.0-or-later
"""Samples to and from a radio, with its overflows and underflows, and what has really left it."""
import time
from typing import Any, Callable

import numpy as np
from gnuradio import gr

from .radio import Radio, soapy
from .streams import POLL_SECONDS, mark_overflow

TIMEOUT_MICROSECONDS = int(1e6 * POLL_SECONDS)
BUFFER_SECONDS = 0.05
# Silence while the radio settles and its queue fills.
LEAD_SECONDS = 0.01
# No driver tells how much it holds, and most drop that when the stream closes. SoapyHackRF holds
# the most: one buffer being filled, 15 in its queue and 4 on USB.
LEAST_HELD_BUFFERS = 21
LEAST_HELD_SECONDS = 0.5
BUFFERS_BEYOND_THE_QUEUE = 5
LONGEST_QUEUE_SECONDS = 10


def buffer_items(radio: Radio) -> int:
    """For the flowgraph's buffer next to the radio, so that Python is called seldom."""
    return max(int(BUFFER_SECONDS * radio.rate), 1 << 16)


class Stream:
    def __init__(self, radio: Radio) -> None:
        self.error = ""
        self.samples = 0
        self._radio, self._device = radio, radio.device
        self._stream = radio.open_stream()
        self.buffer_samples = int(self._device.getStreamMTU(self._stream)) or 1024
        self._is_active = False

    def _fail(self, action: str, code: int) -> None:
        self.error = f"the radio failed to {action}: {soapy().errToStr(code)}"

    def _move(self, action: str, call: Any, samples: Any) -> int:
        """No call crosses the end of a driver's buffer: SoapyHackRF 0.3.3 forgets the part that it
        has moved if it then has to wait for the next."""
        count = min(len(samples), self.buffer_samples - self.samples % self.buffer_samples)
        try:
            if not self._is_active:
                self._is_active = True
                code = self._device.activateStream(self._stream)
                if code < 0 and code != soapy().SOAPY_SDR_NOT_SUPPORTED:
                    self._fail("start", code)
                    return 0
            code = int(call(self._stream, [samples], count, timeoutUs=TIMEOUT_MICROSECONDS).ret)
        except RuntimeError as fault:
            self.error = f"the radio failed to {action}: {fault}"
            return 0
        if code < 0 and code not in (soapy().SOAPY_SDR_TIMEOUT, soapy().SOAPY_SDR_OVERFLOW,
                                     soapy().SOAPY_SDR_UNDERFLOW, soapy().SOAPY_SDR_CORRUPTION):
            self._fail(action, code)
        self.samples += max(code, 0)
        return int(code)

    def read(self, samples: Any) -> int:
        """A count, or SoapySDR's error code."""
        return self._move("receive", self._device.readStream, samples)

    def write(self, samples: Any) -> int:
        return self._move("send", self._device.writeStream, samples)

    def event(self) -> int:
        return int(self._device.readStreamStatus(self._stream, timeoutUs=0).ret)

    def close(self) -> None:
        if self._is_active:
            self._device.deactivateStream(self._stream)
        self._device.closeStream(self._stream)
        self._radio.close()


class RadioSource(gr.sync_block):
    def __init__(self, radio: Radio) -> None:
        super().__init__("radio_source", None, [np.complex64])
        self.overflows: list[int] = []
        self._stream = Stream(radio)
        self.set_min_output_buffer(0, buffer_items(radio))

    @property
    def error(self) -> str:
        return self._stream.error

    def work(self, _: Any, outputs: Any) -> int:
        count = self._stream.read(outputs[0])
        is_gap = count in (soapy().SOAPY_SDR_OVERFLOW, soapy().SOAPY_SDR_CORRUPTION)
        if is_gap and self._stream.samples > max(self.overflows[-1:], default=0):
            self.overflows.append(self._stream.samples)
            mark_overflow(self, self._stream.samples)
        return -1 if self.error else max(count, 0)

    def close(self) -> None:
        self._stream.close()


class RadioSink(gr.sync_block):
    has_lost_its_reader = False

    def __init__(self, radio: Radio) -> None:
        super().__init__("radio_sink", [np.complex64], None)
        self.underflows = 0
        self._waits = 0
        self._rate = radio.rate
        self._stream = Stream(radio)
        self._silence = np.zeros(self._stream.buffer_samples, np.complex64)
        self._lead = max(len(self._silence), int(LEAD_SECONDS * radio.rate))
        self._least_held = max(LEAST_HELD_BUFFERS * len(self._silence),
                               int(LEAST_HELD_SECONDS * radio.rate))
        self._taken = 0
        self._queued = self._most_queued = 0.0
        self._written_at = time.monotonic()
        self._tells_events = True
        self._is_drained = False

    @property
    def error(self) -> str:
        return self._stream.error

    @property
    def progress(self) -> int:
        """Stands still only if the radio does."""
        return self._stream.samples + self._waits

    @property
    def samples_sent(self) -> int:
        """Those of the input that have surely left the radio."""
        if self._is_drained:
            return self._taken
        return max(min(self._stream.samples - self._lead - self._held(), self._taken), 0)

    def _held(self) -> int:
        seen = int(self._most_queued) + BUFFERS_BEYOND_THE_QUEUE * len(self._silence)
        return max(self._least_held, seen)

    def _write(self, samples: Any) -> int:
        code = self._stream.write(samples)
        # What it takes faster than it can send shows how deep its queue is.
        now = time.monotonic()
        self._queued = max(self._queued - (now - self._written_at) * self._rate, 0) + max(code, 0)
        self._queued = min(self._queued, LONGEST_QUEUE_SECONDS * self._rate)
        self._most_queued, self._written_at = max(self._most_queued, self._queued), now
        return int(code)

    def _has_run_dry(self) -> bool:
        event = self._stream.event() if self._tells_events else 0
        self._tells_events &= event != soapy().SOAPY_SDR_NOT_SUPPORTED
        return bool(event == soapy().SOAPY_SDR_UNDERFLOW)

    def work(self, inputs: Any, _: Any) -> int:
        if self._stream.samples < self._lead:
            self._write(self._silence[:self._lead - self._stream.samples])
            self._has_run_dry()  # every stream starts empty
            return -1 if self.error else 0
        code = self._write(inputs[0])
        self.underflows += self._has_run_dry() or code == soapy().SOAPY_SDR_UNDERFLOW
        self._taken += max(code, 0)
        return -1 if self.error else max(code, 0)

    def drain(self, is_wanted: Callable[[], bool]) -> None:
        """Pushes the last samples out with silence, and waits for a queue that is deeper still."""
        end = self._stream.samples + self._least_held
        while self._stream.samples < end and is_wanted() and not self.error:
            self._write(self._silence[:end - self._stream.samples])
        due = time.monotonic() + (self._held() - self._least_held) / self._rate
        while time.monotonic() < due and is_wanted() and not self.error:
            time.sleep(POLL_SECONDS)
            self._waits += 1
        self._is_drained = is_wanted() and not self.error

    def close(self) -> None:
        self._stream.close()
