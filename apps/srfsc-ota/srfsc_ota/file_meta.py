# SPDX-License-Identifier: GPL-3.0-or-later
"""The files of GNU Radio's File Meta Sink, with the headers among the samples or in PATH.hdr."""
import math
from typing import IO, Any, Optional

import pmt
from gnuradio import blocks

from .recording import Recording, Span, open_file, read_at, size_of
from .sample_types import SampleType

HEADER_BYTES = blocks.METADATA_HEADER_SIZE
TYPES = {int(blocks.GR_FILE_BYTE): SampleType("i", 1),
         int(blocks.GR_FILE_SHORT): SampleType("i", 2), int(blocks.GR_FILE_INT): SampleType("i", 4),
         int(blocks.GR_FILE_FLOAT): SampleType("f", 4),
         int(blocks.GR_FILE_DOUBLE): SampleType("f", 8)}


def is_header(start: bytes) -> bool:
    return all(key in start[:HEADER_BYTES] for key in (b"rx_rate", b"strt", b"cplx"))


def fields_of(data: bytes, *keys: str) -> list[Any]:
    fields = pmt.deserialize_str(data)
    return [pmt.to_python(pmt.dict_ref(fields, pmt.intern(key), pmt.PMT_NIL)) for key in keys]


class Header:
    def __init__(self, file: IO[bytes], at: int) -> None:
        damaged = ValueError(f"its File Meta header at byte {at} is damaged")
        self.frequency: Optional[float] = None
        try:
            self.length, self.data_bytes, self.rate, kind, size = fields_of(
                read_at(file, at, HEADER_BYTES), "strt", "bytes", "rx_rate", "type", "size")
            if not (HEADER_BYTES <= self.length <= size_of(file) - at and self.data_bytes >= 0
                    and 0 <= self.rate < math.inf):
                raise damaged
            if self.length > HEADER_BYTES:
                extra = read_at(file, at + HEADER_BYTES, self.length - HEADER_BYTES)
                frequency = fields_of(extra, "rx_freq")[0]
                self.frequency = frequency if isinstance(frequency, (int, float)) else None
        except (MemoryError, RuntimeError, TypeError, ValueError):
            raise damaged from None
        if kind not in TYPES or TYPES[kind].size != size:
            raise ValueError(f"its items of {size} bytes are not complex samples")
        self.sample_type = TYPES[kind]


def read(path: str, file: IO[bytes], detached: str = "") -> Recording:
    headers = open_file(detached) if detached else file
    first, end, headers_end = Header(headers, 0), size_of(file), size_of(headers)
    spans: list[Span] = []
    at = start = 0
    while at + HEADER_BYTES <= headers_end:
        header = Header(headers, at)
        if (header.sample_type, header.rate) != (first.sample_type, first.rate):
            raise ValueError(f"its sample rate or type changes after {len(spans)} segments")
        at += header.length
        start = start if detached else at
        # The sink writes a segment's size when it ends, so one that was cut off has none.
        is_open = header.data_bytes == 0 and not is_header(read_at(headers, at, HEADER_BYTES))
        spans.append(Span(start, end if is_open else min(start + header.data_bytes, end)))
        start = spans[-1].end
        at = at if detached else start
    return Recording(path, file, spans, first.sample_type, (path, *filter(None, [detached])),
                     first.rate or None, first.frequency or None)
