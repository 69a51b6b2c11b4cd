# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a flowgraph under watch: Ctrl-C, a status line, and devices that stall."""
import shutil
import signal
import sys
import threading
import time
from typing import Any, Callable, Iterator

from .faults import Failure, tell

TICK_SECONDS = 0.2
LOGGED_STATUS_SECONDS = 10
STALL_SECONDS = 10
STOP_SECONDS = 5


class Progress:
    """Tells for how long a count has stood still."""

    def __init__(self) -> None:
        self._count = 0
        self._since = time.monotonic()

    def idle_seconds(self, count: int) -> float:
        if count != self._count:
            self._count, self._since = count, time.monotonic()
        return time.monotonic() - self._since


class Run:
    def __init__(self, graph: Any, is_quiet: bool, close: Callable[[], None]) -> None:
        self.was_interrupted = False
        self.is_stopping = False
        self._graph = graph
        self._is_quiet = is_quiet
        self._close = close
        self._shown = time.monotonic()
        self._has_line = False
        self._explained: set[str] = set()
        self._has_started = threading.Event()
        # A thread that a device never lets go of must not keep the results from being printed.
        self._waiter = threading.Thread(target=self._wait, daemon=True)

    def _wait(self) -> None:
        self._graph.start()
        self._has_started.set()
        self._graph.wait()
        self._close()

    def _interrupt(self, *_: Any) -> None:
        self.was_interrupted = True

    def ticks(self) -> Iterator[None]:
        """Starts the flowgraph, and yields a few times a second until it ends or Ctrl-C comes."""
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, self._interrupt)
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under nohup
            signal.signal(signal.SIGHUP, self._interrupt)
        self._waiter.start()
        # Where a block fails to start, GNU Radio logs why, and start() never returns.
        if not self._has_started.wait(STALL_SECONDS):
            raise Failure(f"the device did not start within {STALL_SECONDS} s")
        while self._waiter.is_alive() and not self.was_interrupted:
            yield
            self._waiter.join(TICK_SECONDS)

    def show(self, status: str) -> None:
        if self._is_quiet:
            return
        if sys.stderr.isatty():
            width = shutil.get_terminal_size().columns - 1
            tell(f"\r{status[:width]}\033[K", end="")
            self._has_line = True
        elif time.monotonic() - self._shown >= LOGGED_STATUS_SECONDS:
            self._shown = time.monotonic()
            tell(status)

    def _clear_line(self) -> None:
        if self._has_line:
            tell("\r\033[K", end="")

    def explain(self, problems: dict[str, str]) -> None:
        """Gives each problem's sentence once, above the status line."""
        for name, sentence in problems.items():
            if name not in self._explained and not self._is_quiet:
                self._explained.add(name)
                self._clear_line()
                tell(f"srfsc-ota: {sentence}")

    def stop(self) -> None:
        self.is_stopping = True
        self._clear_line()
        if self._waiter.is_alive():
            self._graph.stop()
            self._waiter.join(STOP_SECONDS)
