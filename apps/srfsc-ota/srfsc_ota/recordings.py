# SPDX-License-Identifier: GPL-3.0-or-later
"""Finds out what a file of samples is: from its header, its name, or else its content."""
import os
import re
from typing import IO, Optional

from . import file_meta, sigmf, wav
from .faults import Failure, tell
from .recording import Recording, Span, open_file, read_at, size_of
from .sample_types import CF32, SampleType, likelier_type, named

PROBES = 8
PROBE_BYTES = 1 << 14
UNITS = {"": 1, "k": 1e3, "M": 1e6}


def excerpts(file: IO[bytes]) -> bytes:
    stride = max(size_of(file) // PROBES // PROBE_BYTES, 1) * PROBE_BYTES
    return b"".join(read_at(file, probe * stride, PROBE_BYTES) for probe in range(PROBES))


def raw_type(path: str, file: IO[bytes]) -> SampleType:
    by_name = named(os.path.splitext(path)[1][1:])
    if by_name:
        return by_name
    by_content = likelier_type(excerpts(file), CF32)
    if by_content:
        tell(f"srfsc-ota: '{path}' is not complex float32; reading it as {by_content.name}, which "
             "it looks like. --sample-type chooses another type.")
    return by_content or CF32


def read_name(recording: Recording) -> None:
    """Gqrx, SDR#, SDR++ and HDSDR put their tuning into the name."""
    name = os.path.basename(recording.name)
    if found := re.fullmatch(r"gqrx_\d{8}_\d{6}_(\d+)_(\d+)_fc\.raw", name):
        recording.frequency, recording.rate = float(found[1]) or None, float(found[2]) or None
    elif found := re.search(r"_(\d+)([kM]?)Hz[_.].*wav$", name):
        recording.frequency = recording.frequency or float(found[1]) * UNITS[found[2]] or None


def recognize(path: str, file: IO[bytes], given: Optional[SampleType]) -> Recording:
    start = read_at(file, 0, file_meta.HEADER_BYTES)
    if wav.is_wav(start):
        return wav.read(path, file)
    if file_meta.is_header(start):
        return file_meta.read(path, file)
    if os.path.isfile(f"{path}.hdr"):
        with open_file(f"{path}.hdr") as headers:
            if file_meta.is_header(headers.read(file_meta.HEADER_BYTES)):
                return file_meta.read(path, file, f"{path}.hdr")
    return Recording(path, file, [Span(0, size_of(file))], given or raw_type(path, file), (path,))


def open_recording(path: str, given: Optional[SampleType]) -> Recording:
    """Of a regular file."""
    has_metadata = path.endswith(".sigmf-data") and os.path.exists(sigmf.paths(path)[1])
    if has_metadata or path.endswith((".sigmf-meta", *sigmf.ARCHIVES)):
        return sigmf.read(path)
    try:
        recording = recognize(path, open_file(path), given)
    except ValueError as fault:
        raise Failure(f"cannot use '{path}': {fault}") from None
    read_name(recording)
    return recording
