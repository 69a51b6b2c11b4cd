# SPDX-License-Identifier: GPL-3.0-or-later
"""Samples to and from files and ZeroMQ. GNU Radio's own blocks for these end in silence on a full
disk, and drop the last frames where a ZeroMQ receiver is slow."""
import os
import select
from typing import Any, Optional, Protocol

import numpy as np
import zmq
from gnuradio import gr

from .faults import Failure, WrongUsage

POLL_SECONDS = 0.1
CHUNK_BYTES = 1 << 18
QUEUED_MESSAGES = 16
# By SigMF's names: the type of I and of Q, its zero, and its full scale.
SAMPLE_TYPES = {"cf32_le": ("<f4", 0, 1), "cf64_le": ("<f8", 0, 1), "ci16_le": ("<i2", 0, 32768),
                "ci8": ("i1", 0, 128), "cu8": ("u1", 127.5, 128)}


class Channel(Protocol):
    name: str

    def read(self) -> Optional[bytes]:
        """Empty where nothing has come yet, and None at the end."""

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


class Reader(gr.sync_block):
    def __init__(self, channel: Channel, sample_type: str = "cf32_le") -> None:
        super().__init__("reader", None, [np.complex64])
        self.error = ""
        self.has_ended_inside_a_sample = False
        self._channel = channel
        self._type, self._zero, self._scale = SAMPLE_TYPES[sample_type]
        self._size = 2 * np.dtype(self._type).itemsize
        self._bytes = memoryview(b"")

    def work(self, _: Any, outputs: Any) -> int:
        if len(self._bytes) < self._size:
            try:
                more = self._channel.read()
            except (OSError, zmq.ZMQError) as fault:
                self.error, more = f"cannot read '{self._channel.name}': {fault.strerror}", None
            if more is None:
                self.has_ended_inside_a_sample = len(self._bytes) > 0
                return -1
            self._bytes = memoryview(bytes(self._bytes) + more)
        count: int = min(len(outputs[0]), len(self._bytes) // self._size)
        values = np.frombuffer(self._bytes, self._type, 2 * count)
        if self._scale != 1:
            values = (values - self._zero) / self._scale
        outputs[0][:count].view(np.float32)[:] = values
        self._bytes = self._bytes[count * self._size:]
        return count


class Writer(gr.sync_block):
    def __init__(self, channel: Channel) -> None:
        super().__init__("writer", [np.complex64], None)
        self.error = ""
        self.has_lost_its_reader = False
        self._channel = channel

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
