# SPDX-License-Identifier: GPL-3.0-or-later
"""Samples to and from files and ZeroMQ. GNU Radio's own blocks for these end in silence on a full
disk, and drop the last frames where a ZeroMQ receiver is slow."""
import os
import select
from typing import Any, Optional, Protocol, Sequence

import numpy as np
import pmt
import zmq
from gnuradio import gr

from .faults import Failure, WrongUsage
from .sample_types import CF32, SampleType, informative, likelier_type

POLL_SECONDS = 0.1
CHUNK_BYTES = 1 << 18
QUEUED_MESSAGES = 16
EVIDENCE_BYTES = 1 << 15


class Input(Protocol):
    name: str

    def read(self) -> Optional[bytes]:
        """Empty where nothing has come yet, and None at the end."""


class Output(Protocol):
    name: str

    def write(self, data: bytes) -> bool:
        """False where it cannot take them yet."""

    def close(self) -> None:
        """Waits until all that was written has left."""


class File:
    def __init__(self, path: str, mode: str) -> None:
        self.name = path
        try:
            self._file = open(path, mode)
        except OSError as fault:
            raise Failure(f"cannot open '{path}': {fault.strerror}") from None

    def read(self) -> Optional[bytes]:
        if not select.select([self._file], [], [], POLL_SECONDS)[0]:
            return b""
        return os.read(self._file.fileno(), CHUNK_BYTES) or None

    def write(self, data: bytes) -> bool:
        self._file.write(data)
        self._file.flush()
        return True

    def close(self) -> None:
        self._file.close()


class Socket:
    """As GNU Radio's ZMQ PUSH Sink and PULL Source without tags: the sender binds, and waits."""

    def __init__(self, endpoint: str, is_sender: bool) -> None:
        self.name = endpoint
        self._context = zmq.Context()
        self._socket = self._context.socket(zmq.PUSH if is_sender else zmq.PULL)
        self._socket.set_hwm(QUEUED_MESSAGES)
        try:
            (self._socket.bind if is_sender else self._socket.connect)(endpoint)
        except zmq.ZMQError as fault:
            if fault.errno in (zmq.EINVAL, zmq.EPROTONOSUPPORT):
                raise WrongUsage(f"'{endpoint}' is no endpoint like tcp://127.0.0.1:5555") from None
            raise Failure(f"cannot use '{endpoint}': {zmq.strerror(fault.errno)}") from None

    def read(self) -> Optional[bytes]:
        if not self._socket.poll(int(1000 * POLL_SECONDS)):
            return b""
        return bytes(self._socket.recv())

    def write(self, data: bytes) -> bool:
        if not self._socket.poll(int(1000 * POLL_SECONDS), zmq.POLLOUT):
            return False
        self._socket.send(data)
        return True

    def close(self) -> None:
        self._socket.close(linger=-1)
        self._context.term()


def mark_overflow(block: Any, sample: int) -> None:
    block.add_item_tag(0, sample, pmt.intern("overflow"), pmt.PMT_T)


class Reader(gr.sync_block):
    def __init__(self, channel: Input, sample_type: SampleType = CF32,
                 overflows: Sequence[int] = ()) -> None:
        super().__init__("reader", None, [np.complex64])
        self.set_min_output_buffer(0, CHUNK_BYTES // CF32.size * 2)
        self.error = ""
        self.has_ended_inside_a_sample = False
        self.sample_type = sample_type
        self.overflows: list[int] = []
        self._coming_overflows = list(reversed(overflows))
        self._channel = channel
        self._bytes = memoryview(b"")
        self._evidence = self._unsifted = b""

    def likelier_type(self) -> Optional[SampleType]:
        """Another type that the first samples look like."""
        return likelier_type(self._evidence, self.sample_type)

    def _keep_evidence(self, more: bytes) -> None:
        if len(self._evidence) < EVIDENCE_BYTES:
            self._unsifted += more
            whole = len(self._unsifted) // 1024 * 1024
            self._evidence += informative(self._unsifted[:whole])
            self._unsifted = self._unsifted[whole:]

    def work(self, _: Any, outputs: Any) -> int:
        size = self.sample_type.size
        if len(self._bytes) < size:
            try:
                more = self._channel.read()
            except Exception as fault:  # each kind of archive has its own
                cause = getattr(fault, "strerror", None) or fault
                self.error, more = f"cannot read '{self._channel.name}': {cause}", None
            if more is None:
                self.has_ended_inside_a_sample = len(self._bytes) > 0
                return -1
            self._keep_evidence(more)
            self._bytes = memoryview(bytes(self._bytes) + more)
        count: int = min(len(outputs[0]), len(self._bytes) // size)
        with np.errstate(all="ignore"):
            values = self.sample_type.values(self._bytes[:count * size])
            outputs[0][:count].view(np.float32)[:] = values
        self._bytes = self._bytes[count * size:]
        first = self.nitems_written(0)
        while self._coming_overflows and self._coming_overflows[-1] < first + count:
            self.overflows.append(max(self._coming_overflows.pop(), first))
            mark_overflow(self, self.overflows[-1])
        return count

    def close(self) -> None:
        """The process's end closes its files."""


class Writer(gr.sync_block):
    def __init__(self, channel: Output) -> None:
        super().__init__("writer", [np.complex64], None)
        self.error = ""
        self.has_lost_its_reader = False
        self._channel = channel

    @property
    def progress(self) -> int:
        return int(self.nitems_read(0))

    samples_sent = progress
    underflows = 0

    def work(self, inputs: Any, _: Any) -> int:
        try:
            return len(inputs[0]) if self._channel.write(inputs[0].tobytes()) else 0
        except (OSError, zmq.ZMQError) as fault:
            self.error = f"cannot write '{self._channel.name}': {fault.strerror}"
            self.has_lost_its_reader = isinstance(fault, BrokenPipeError)
            return -1

    def close(self) -> None:
        try:
            self._channel.close()
        except OSError as fault:
            self.error = self.error or f"cannot write '{self._channel.name}': {fault.strerror}"
