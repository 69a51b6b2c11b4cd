# SPDX-License-Identifier: GPL-3.0-or-later
"""The sinks and sources that the command line names, and the care of their files."""
import argparse
import os
import stat
from typing import NamedTuple

from . import sigmf
from .faults import Failure, WrongUsage

PLACES = "file:PATH, sigmf:PATH, zmq:ENDPOINT or soapy:driver=NAME[,KEY=VALUE...]"


class Place(NamedTuple):
    kind: str
    address: str


def place(text: str) -> Place:
    kind, _, address = text.partition(":")
    if kind not in ("file", "sigmf", "zmq", "soapy") or not address:
        raise argparse.ArgumentTypeError(f"takes {PLACES}, not {text!r}")
    return Place(kind, address)


def files_of(place: Place) -> tuple[str, ...]:
    return {"file": (place.address,), "sigmf": sigmf.paths(place.address)}.get(place.kind, ())


def refuse_shared_files(*names: str) -> None:
    """No output may replace an input, or another output."""
    seen: set[object] = set()
    for name in names:
        found = os.stat(name) if os.path.exists(name) else None
        identity = (found.st_dev, found.st_ino) if found else os.path.realpath(name)
        if identity in seen:
            raise WrongUsage(f"'{name}' is named twice, and would be overwritten")
        seen.add(identity)


def check_writable(name: str) -> None:
    """Changes no file. A pipe is left unopened, because closing it would end its reader."""
    try:
        if not os.path.exists(name):
            target = os.path.realpath(name) if os.path.islink(name) else name
            open(target, "xb").close()
            os.remove(target)
        elif not stat.S_ISFIFO(os.stat(name).st_mode):
            os.close(os.open(name, os.O_WRONLY))
        elif not os.access(name, os.W_OK):
            raise Failure(f"cannot write '{name}': Permission denied")
    except OSError as fault:
        raise Failure(f"cannot write '{name}': {fault.strerror}") from None
