# SPDX-License-Identifier: GPL-3.0-or-later
"""WAV files of SDR programs: I on the left, Q on the right."""
import struct
from typing import IO, Iterator

from .recording import Recording, Span, read_at, size_of
from .sample_types import SampleType

PCM, FLOAT, EXTENSIBLE = 1, 3, 0xFFFE
TYPES = {(PCM, 8): SampleType("u", 1), (PCM, 16): SampleType("i", 2), (PCM, 24): SampleType("i", 3),
         (PCM, 32): SampleType("i", 4), (FLOAT, 32): SampleType("f", 4),
         (FLOAT, 64): SampleType("f", 8)}
UNKNOWN_SIZE = 0xFFFFFFFF
MOST_CHUNKS = 1000


def is_wav(start: bytes) -> bool:
    return start[:4] in (b"RIFF", b"RF64", b"BW64") and start[8:12] == b"WAVE"


def chunks(file: IO[bytes]) -> Iterator[tuple[bytes, Span]]:
    end, at, long_size = size_of(file), 12, 0
    for _ in range(MOST_CHUNKS):
        if at + 8 > end:
            return
        name, size = struct.unpack("<4sI", read_at(file, at, 8))
        if name == b"ds64":
            long_size = int.from_bytes(read_at(file, at + 16, 8), "little")
        # A recorder that was cut off leaves no size, and one that passed 4 GB a wrapped one.
        if name == b"data" and (size in (0, UNKNOWN_SIZE) or end > UNKNOWN_SIZE):
            size = long_size or end
        yield name, Span(at + 8, min(at + 8 + size, end))
        at += 8 + size + size % 2


def read(path: str, file: IO[bytes]) -> Recording:
    found = dict(reversed(list(chunks(file))))

    def content(name: bytes) -> bytes:
        start, end = found.get(name, (0, 0))
        return read_at(file, start, min(end - start, 64))

    layout, auxiliary = content(b"fmt "), content(b"auxi")
    if len(layout) < 16 or b"data" not in found:
        raise ValueError("it is a WAV file without a format or without data")
    tag, channels, rate, _, _, bits = struct.unpack_from("<HHIIHH", layout)
    if tag == EXTENSIBLE:
        tag = int.from_bytes(layout[24:26], "little")
    if channels != 2:
        raise ValueError(f"I and Q need a WAV file of 2 channels, and it has {channels}")
    if (tag, bits) not in TYPES:
        raise ValueError(f"its WAV format {tag} with {bits} bits is neither PCM nor float")
    # The frequency follows two dates. Some programs keep XML there instead.
    is_binary = len(auxiliary) >= 36 and b"<" not in auxiliary[:4]
    frequency = int.from_bytes(auxiliary[32:36], "little") if is_binary else 0
    return Recording(path, file, [found[b"data"]], TYPES[tag, bits], (path,), rate or None,
                     frequency or None)
