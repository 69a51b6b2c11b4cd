# SPDX-License-Identifier: GPL-3.0-or-later
"""Opens the sinks and sources that the command line names."""
import argparse
import os
import stat
from typing import Any

from gnuradio import soapy

from . import sigmf
from .arguments import DEFAULT_RATE, Place
from .faults import Failure, WrongUsage
from .streams import File, Reader, Socket, Writer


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


def open_radio(arguments: argparse.Namespace, is_sender: bool) -> Any:
    address = arguments.place.address
    if arguments.freq is None:
        raise WrongUsage("a radio needs --freq" + (
            ": choose a frequency on which you may transmit" if is_sender else ""))
    # Without a driver, SoapySDR would search the network and take any radio that it finds.
    pairs = [pair.partition("=") for pair in address.split(",")]
    if not any(key.strip() == "driver" and value.strip() for key, _, value in pairs):
        raise WrongUsage(f"name the driver, as in soapy:driver=hackrf, not 'soapy:{address}'")
    try:
        radio = (soapy.sink if is_sender else soapy.source)(address, "fc32", 1, "", "", [""], [""])
        radio.set_sample_rate(0, arguments.rate or DEFAULT_RATE)
        radio.set_frequency(0, arguments.freq)
        if not is_sender and radio.has_gain_mode(0):
            radio.set_gain_mode(0, False)  # an AGC would change the gain inside a burst
        for value, setter in ((arguments.antenna, radio.set_antenna),
                              (arguments.bandwidth, radio.set_bandwidth),
                              (arguments.gain, radio.set_gain)):
            if value is not None:
                setter(0, value)
    except (RuntimeError, ValueError) as fault:
        raise Failure(f"cannot set up the radio '{address}': {fault}") from None
    return radio


def open_sink(place: Place, arguments: argparse.Namespace) -> Any:
    if place.kind == "soapy":
        return open_radio(arguments, is_sender=True)
    if place.kind == "zmq":
        return Writer(Socket(place.address, is_sender=True))
    if place.kind == "sigmf":
        sigmf.write_metadata(place.address, arguments)
    return Writer(File(files_of(place)[0], "wb"))


def open_source(arguments: argparse.Namespace) -> Any:
    place = arguments.place
    if place.kind == "soapy":
        return open_radio(arguments, is_sender=False)
    if place.kind == "zmq":
        return Reader(Socket(place.address, is_sender=False))
    kind = sigmf.read_metadata(place.address, arguments) if place.kind == "sigmf" else "cf32_le"
    return Reader(File(files_of(place)[0], "rb"), kind)
