# SPDX-License-Identifier: GPL-3.0-or-later
"""Where the samples of a recording lie in its file, and what its header says about them."""
import dataclasses
import os
from typing import IO, Any, NamedTuple, Optional

from .faults import Failure
from .sample_types import SampleType
from .streams import CHUNK_BYTES


class Span(NamedTuple):
    """In bytes."""
    start: int
    end: int


@dataclasses.dataclass
class Recording:
    name: str
    file: IO[bytes]
    spans: list[Span]
    sample_type: SampleType
    # Every file that it consists of.
    files: tuple[str, ...]
    rate: Optional[float] = None
    frequency: Optional[float] = None
    # The samples before which the radio dropped some.
    overflows: list[int] = dataclasses.field(default_factory=list)
    # Options of the link, by their names in the arguments.
    link: dict[str, Any] = dataclasses.field(default_factory=dict)


def open_file(path: str) -> IO[bytes]:
    try:
        return open(path, "rb")
    except OSError as fault:
        raise Failure(f"cannot open '{path}': {fault.strerror}") from None


def size_of(file: IO[bytes]) -> int:
    return file.seek(0, os.SEEK_END)


def read_at(file: IO[bytes], start: int, count: int) -> bytes:
    file.seek(start)
    return file.read(count)


class Spans:
    """A channel that gives a recording's samples, and nothing that lies between them."""

    def __init__(self, recording: Recording) -> None:
        self.name = recording.name
        self._chunks = (read_at(recording.file, at, min(CHUNK_BYTES, end - at))
                        for start, end in recording.spans for at in range(start, end, CHUNK_BYTES))

    def read(self) -> Optional[bytes]:
        return next(self._chunks, None)
