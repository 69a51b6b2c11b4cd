# SPDX-License-Identifier: GPL-3.0-or-later
"""SigMF recordings, with the link's settings in the extension "srfsc"."""
import argparse
import json
from datetime import datetime, timezone
from typing import Any

from gnuradio import srfsc

from .arguments import DEFAULT_RATE, LINK_DEFAULTS, fill_defaults
from .codec_options import code_settings
from .faults import Failure
from .streams import SAMPLE_TYPES

EXTENSION = {"name": "srfsc", "version": "1.0.0", "optional": True}
# The fields that stand in for options: the option's name, and the values that are sound.
FIELDS: dict[str, tuple[str, Any]] = {
    "srfsc:modulation": ("modulation", lambda value: value in ("bpsk", "qpsk", "16qam")),
    "srfsc:samples_per_symbol": ("samples_per_symbol",
                                 lambda value: type(value) is int and value in (2, 4, 6, 8)),
    "srfsc:seed": ("seed", lambda value: type(value) is int and 0 <= value < 2**64),
    "core:sample_rate": ("rate", lambda value: type(value) in (int, float) and 0 < value < 1e15)}


def paths(name: str) -> tuple[str, str]:
    """Of the samples and of the metadata."""
    base = name.removesuffix(".sigmf-data").removesuffix(".sigmf-meta")
    return f"{base}.sigmf-data", f"{base}.sigmf-meta"


def write_metadata(name: str, arguments: argparse.Namespace) -> None:
    fields = {"core:version": "1.0.0", "core:datatype": "cf32_le",
              "core:sample_rate": arguments.rate or DEFAULT_RATE,
              "core:recorder": f"srfsc-ota {srfsc.__version__}",
              "core:description": arguments.label, "core:extensions": [EXTENSION],
              "srfsc:air_version": srfsc._native._AIR_VERSION,
              "srfsc:code": code_settings(arguments),
              **{f"srfsc:{key}": getattr(arguments, key) for key in LINK_DEFAULTS}}
    capture: dict[str, Any] = {
        "core:sample_start": 0,
        "core:datetime": datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%S.%fZ")}
    if arguments.freq is not None:
        capture["core:frequency"] = arguments.freq
    path = paths(name)[1]
    try:
        with open(path, "w", encoding="utf-8") as file:
            json.dump({"global": fields, "captures": [capture], "annotations": []}, file, indent=2)
    except OSError as fault:
        raise Failure(f"cannot write '{path}': {fault.strerror}") from None


def check(fields: dict[str, Any], captures: list[dict[str, Any]]) -> None:
    if fields.get("core:datatype") not in SAMPLE_TYPES:
        raise ValueError(f"its datatype is {fields.get('core:datatype')!r}, and not one of "
                         + ", ".join(SAMPLE_TYPES))
    if fields.get("core:num_channels", 1) != 1:
        raise ValueError("it has several channels")
    if "core:dataset" in fields or any(capture.get("core:header_bytes") for capture in captures):
        raise ValueError("its samples are in a file of another format")
    for extension in fields.get("core:extensions", []):
        if "name" in extension and extension["name"] == "srfsc":
            if not extension["version"].startswith("1."):
                raise ValueError(f"its srfsc extension has version {extension['version']!r}, and "
                                 "this release reads version 1")
    for key, (_, is_sound) in FIELDS.items():
        if key in fields and not is_sound(fields[key]):
            raise ValueError(f"its {key} is {fields[key]!r}")


def read_metadata(name: str, arguments: argparse.Namespace) -> str:
    """Fills in the options that were not given, and returns the type of the samples."""
    path = paths(name)[1]
    try:
        with open(path, encoding="utf-8-sig") as file:
            metadata = json.load(file)
        fields = metadata["global"]
        check(fields, metadata.get("captures", []))
    except OSError as fault:
        raise Failure(f"cannot open '{path}': {fault.strerror}") from None
    except ValueError as fault:
        raise Failure(f"cannot use '{path}': {fault}") from None
    except (AttributeError, KeyError, RecursionError, TypeError):
        raise Failure(f"cannot use '{path}': it is not SigMF metadata") from None
    fill_defaults(arguments, {option: fields.get(key) for key, (option, _) in FIELDS.items()})
    return str(fields["core:datatype"])
