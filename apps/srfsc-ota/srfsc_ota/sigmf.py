# SPDX-License-Identifier: GPL-3.0-or-later
"""SigMF recordings and archives, with the link's settings in the extension "srfsc"."""
import json
import lzma
import os
import tarfile
import zipfile
import zlib
from datetime import datetime, timezone
from typing import IO, Any, Callable, Optional

from gnuradio import srfsc

from .faults import Failure, tell
from .recording import Recording, Span, open_file, size_of
from .sample_types import SIGMF_TYPES

ARCHIVES = (".sigmf", ".sigmf.gz", ".sigmf.xz", ".sigmf.zip")
DAMAGED_ARCHIVE = (tarfile.TarError, zipfile.BadZipFile, EOFError, lzma.LZMAError, zlib.error)
OVERFLOW_LABEL = "overflow"


def is_number(value: Any, least: float) -> bool:
    return type(value) in (int, float) and least < value < 1e15


def is_count(value: Any) -> bool:
    return type(value) is int and 0 <= value < 2**64


# The values that are sound in each field that is read.
CHECKS: dict[str, Callable[[Any], bool]] = {
    "srfsc:modulation": lambda value: value in ("bpsk", "qpsk", "16qam"),
    "srfsc:samples_per_symbol": lambda value: type(value) is int and value in (2, 4, 6, 8),
    "srfsc:seed": is_count,
    "srfsc:symbol_rate": lambda value: is_number(value, 0),
    "srfsc:shift": lambda value: is_number(value, -1e15),
    "core:sample_rate": lambda value: is_number(value, 0),
    "core:frequency": lambda value: is_number(value, -1e15),
    "core:dataset": lambda value: type(value) is str and "/" not in value,
    **dict.fromkeys(("core:offset", "core:sample_start", "core:header_bytes",
                     "core:trailing_bytes"), is_count)}
ADDED_IN_1_1 = {"symbol_rate", "shift"}


def paths(name: str) -> tuple[str, str]:
    """Of the samples and of the metadata."""
    base = name.removesuffix(".sigmf-data").removesuffix(".sigmf-meta")
    return f"{base}.sigmf-data", f"{base}.sigmf-meta"


class Metadata:
    """Of a recording that is being made. `link` holds the fields of the extension."""

    def __init__(self, name: str, rate: Optional[float], frequency: Optional[float], label: str,
                 link: dict[str, Any]) -> None:
        self._path = paths(name)[1]
        self._fields: dict[str, Any] = {
            "core:version": "1.0.0", "core:datatype": "cf32_le", "core:description": label,
            "core:recorder": f"srfsc-ota {srfsc.__version__}",
            **{f"srfsc:{key}": value for key, value in link.items()}}
        if rate:
            self._fields["core:sample_rate"] = rate
        if link:
            version = "1.1.0" if ADDED_IN_1_1 & link.keys() else "1.0.0"
            self._fields["core:extensions"] = [
                {"name": "srfsc", "version": version, "optional": True}]
        self._capture = {
            "core:sample_start": 0,
            "core:datetime": datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%S.%fZ"),
            **({} if frequency is None else {"core:frequency": frequency})}

    def write(self, overflows: list[int]) -> None:
        annotations = [{"core:sample_start": sample, "core:sample_count": 0,
                        "core:label": OVERFLOW_LABEL} for sample in overflows]
        try:
            with open(self._path, "w", encoding="utf-8") as file:
                json.dump({"global": self._fields, "captures": [self._capture],
                           "annotations": annotations}, file, indent=2)
        except OSError as fault:
            raise Failure(f"cannot write '{self._path}': {fault.strerror}") from None


def check(fields: dict[str, Any], captures: list[dict[str, Any]]) -> None:
    if fields.get("core:datatype") not in SIGMF_TYPES:
        raise ValueError(f"its datatype is {fields.get('core:datatype')!r}, and not a complex one: "
                         + ", ".join(SIGMF_TYPES))
    if fields.get("core:num_channels", 1) != 1:
        raise ValueError("it has several channels")
    if fields.get("core:metadata_only"):
        raise ValueError("it has only metadata")
    for extension in fields.get("core:extensions", []):
        if "name" in extension and extension["name"] == "srfsc":
            if not extension["version"].startswith("1."):
                raise ValueError(f"its srfsc extension has version {extension['version']!r}, and "
                                 "this release reads version 1")
    for part in (fields, *captures):
        for key, value in part.items():
            if key in CHECKS and not CHECKS[key](value):
                raise ValueError(f"its {key} is {value!r}")


def spans_of(starts: list[int], headers: list[int], sample_size: int, end: int) -> list[Span]:
    """Each capture may have a header before its first sample."""
    if starts != sorted(starts):
        raise ValueError("its captures are out of order")
    spans, at, skipped = [], 0, 0
    for start, header in zip(starts, headers):
        if header:
            header_at = start * sample_size + skipped
            spans.append(Span(at, min(header_at, end)))
            at, skipped = header_at + header, skipped + header
    if at > end:
        raise ValueError("its samples end before its headers do")
    return [*spans, Span(at, end)]


def parse(path: str, open_member: Callable[[str], IO[bytes]]) -> Recording:
    with open_member(path) as file:
        metadata = json.loads(file.read().decode("utf-8-sig"))
    fields, captures = metadata["global"], metadata.get("captures", [])
    check(fields, captures)
    data_path = (os.path.join(os.path.dirname(path), fields["core:dataset"])
                 if "core:dataset" in fields else paths(path)[0])
    data, sample_type = open_member(data_path), SIGMF_TYPES[fields["core:datatype"]]
    starts = [capture.get("core:sample_start", 0) for capture in captures]
    # Writers disagree on whether indices count from core:offset.
    offset = min([fields.get("core:offset", 0), *starts[:1]])
    spans = spans_of([start - offset for start in starts],
                     [capture.get("core:header_bytes", 0) for capture in captures],
                     sample_type.size, size_of(data) - fields.get("core:trailing_bytes", 0))
    frequencies = [capture["core:frequency"] for capture in captures if "core:frequency" in capture]
    if len(set(frequencies)) > 1:
        tell(f"srfsc-ota: warning: '{path}' changes its frequency; the first is taken for all")
    overflows = [int(note["core:sample_start"]) - offset for note in metadata.get("annotations", [])
                 if note.get("core:label") == OVERFLOW_LABEL]
    link = {key.removeprefix("srfsc:"): fields[key] for key in CHECKS
            if key.startswith("srfsc:") and key in fields}
    return Recording(data_path, data, spans, sample_type, (data_path, path),
                     fields.get("core:sample_rate"), next(iter(frequencies), None) or None,
                     sorted(overflows), link)


def open_archive(path: str) -> tuple[list[str], Callable[[str], Any]]:
    """Its files, and a way to read each in place."""
    if path.endswith(".zip"):
        zipped = zipfile.ZipFile(open_file(path))
        return zipped.namelist(), zipped.open
    archive = tarfile.open(fileobj=open_file(path))
    return [each.name for each in archive if each.isfile()], archive.extractfile


def read_archive(path: str, wanted: str) -> Recording:
    members, extract = open_archive(path)

    def open_member(name: str) -> Any:
        if name not in members:
            raise ValueError(f"it lacks {name}")
        return extract(name)

    held = {os.path.basename(name).removesuffix(".sigmf-meta"): name for name in members
            if name.endswith(".sigmf-meta") and not os.path.basename(name).startswith("._")}
    if not held:
        raise ValueError("it holds no recording")
    if not wanted and len(held) == 1:
        wanted, = held
    if wanted not in held:
        raise ValueError(f"choose one of its recordings with sigmf:{path}/NAME: " + ", ".join(held))
    recording = parse(held[wanted], open_member)
    recording.name, recording.files = path, (path,)
    return recording


def read(name: str) -> Recording:
    path, wanted = paths(name)[1], ""
    if name.endswith(ARCHIVES) and not os.path.exists(path):
        path = name
    elif os.path.dirname(name).endswith(ARCHIVES) and os.path.isfile(os.path.dirname(name)):
        path, wanted = os.path.split(name)
    elif not os.path.exists(path) and os.path.isfile(f"{name}.sigmf"):
        path = f"{name}.sigmf"
    try:
        return read_archive(path, wanted) if path.endswith(ARCHIVES) else parse(path, open_file)
    except ValueError as fault:
        raise Failure(f"cannot use '{path}': {fault}") from None
    except DAMAGED_ARCHIVE:
        raise Failure(f"cannot use '{path}': it is not a whole SigMF archive") from None
    except (AttributeError, KeyError, OverflowError, RecursionError, TypeError):
        raise Failure(f"cannot use '{path}': it is not SigMF metadata") from None
    except (OSError, RuntimeError) as fault:
        raise Failure(f"cannot read '{path}': {fault}") from None
