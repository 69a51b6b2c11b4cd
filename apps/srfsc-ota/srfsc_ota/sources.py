# SPDX-License-Identifier: GPL-3.0-or-later
"""The source of a receiving command: a recording, a pipe, ZeroMQ or a radio."""
import argparse
import os
from typing import Any, Iterator, Optional

from . import sigmf
from .arguments import DEFAULT_RATE, add_radio_options
from .faults import Failure, WrongUsage, real
from .places import PLACES, check_writable, files_of, place, refuse_shared_files
from .radio import Radio
from .radio_streams import RadioSource
from .recording import Recording, Spans
from .recordings import open_recording
from .sample_types import CF32, SIGMF_TYPES, SampleType, named
from .sinks import Recorder
from .streams import File, Reader, Socket


def sample_type(text: str) -> SampleType:
    found = named(text)
    if not found:
        raise argparse.ArgumentTypeError(
            f"takes cf32, cs16, cs8 or {', '.join(SIGMF_TYPES)}, not {text!r}")
    return found


def add_source_options(parser: argparse.ArgumentParser, timeout_help: str) -> None:
    add = parser.add_argument
    add("--from", dest="place", type=place, required=True, metavar="SOURCE", help=PLACES)
    add("--sample-type", type=sample_type, metavar="TYPE",
        help="cf32, cs16 (UHD), cs8 (hackrf_transfer), cu8 (rtl_sdr) or a complex type of SigMF; "
             "default: from a file's header, name or content, else cf32")
    add("--timeout", type=real(0.01, 1e9), metavar="SECONDS", help=timeout_help)
    add("--record", type=place, metavar="file:PATH|sigmf:PATH", help="also keep the samples")
    add_radio_options(parser)


class Source:
    """`block` gives the samples. `rate` is by the radio's clock, before --ppm, and `frequency` is
    their true centre. Each comes from the options or else the recording, and is None if unknown.
    Without --rate, a radio takes the lowest that suits it from `least_rate` up."""

    def __init__(self, arguments: argparse.Namespace, least_rate: float = DEFAULT_RATE) -> None:
        self._arguments = arguments
        self.radio: Optional[Radio] = None
        self.recording: Optional[Recording] = None
        self.recorder: Optional[Recorder] = None
        self.rate: Optional[float] = arguments.rate
        self.frequency: Optional[float] = arguments.freq
        if arguments.record and not files_of(arguments.record):
            raise WrongUsage("--record takes file:PATH or sigmf:PATH")
        self.block: Any = self._open_radio(least_rate) if arguments.place.kind == "soapy" \
            else self._open_reader()

    def _open_radio(self, least_rate: float) -> RadioSource:
        if self._arguments.sample_type:
            raise WrongUsage("--sample-type is not for radios")
        self.radio = Radio(self._arguments, False, least_rate)
        self.rate = self.radio.rate
        return RadioSource(self.radio)

    def _open_reader(self) -> Reader:
        (kind, address), given = self._arguments.place, self._arguments.sample_type
        address = "/dev/stdin" if (kind, address) == ("file", "-") else address
        if kind == "sigmf" or (kind == "file" and os.path.isfile(address)):
            found = sigmf.read(address) if kind == "sigmf" else open_recording(address, given)
            self.recording = found
            self.rate, self.frequency = self.rate or found.rate, self.frequency or found.frequency
            reader = Reader(Spans(found), given or found.sample_type, found.overflows)
        elif kind == "zmq":
            reader = Reader(Socket(address, is_sender=False), given or CF32)
        else:
            reader = Reader(File(address, "rb"), given or CF32)
        if self.frequency:
            self.frequency *= 1 + self._arguments.ppm / 1e6
        return reader

    def retune(self, frequency: float) -> None:
        if not self.radio:
            raise WrongUsage("only a radio can be tuned")
        self.radio.tune(frequency)
        self.frequency = frequency

    def check_outputs(self, *other_files: Optional[str]) -> None:
        """Before any is opened. `other_files` are all else that the command reads or writes."""
        recorded = files_of(self._arguments.record) if self._arguments.record else ()
        inputs = self.recording.files if self.recording else files_of(self._arguments.place)
        refuse_shared_files(*inputs, *recorded, *filter(None, other_files))
        for name in recorded:
            check_writable(name)

    def connect(self, graph: Any, *chain: Any, link: Optional[dict[str, Any]] = None) -> None:
        """Also opens the file of --record. `link` holds the fields of SigMF's extension."""
        graph.connect(self.block, *chain)
        if self._arguments.record:
            true_rate = self.rate and self.rate * (1 + self._arguments.ppm / 1e6)
            self.recorder = Recorder(self._arguments.record, true_rate, self.frequency,
                                     vars(self._arguments).get("label", ""), link or {})
            graph.connect(self.block, self.recorder)
        if self.radio:
            self.radio.announce()

    @property
    def overflows(self) -> int:
        return len(self.block.overflows)

    def error(self) -> str:
        return str(self.block.error or (self.recorder.error if self.recorder else ""))

    def close(self) -> None:
        if self.recorder:
            self.recorder.close()
            try:
                self.recorder.note_overflows(self.block.overflows)
            except Failure as fault:
                self.recorder.error = self.recorder.error or str(fault)
        self.block.close()

    def wrong_type(self) -> str:
        """The error of a run that has found nothing, if the samples' type explains it."""
        likelier = None if self.radio else self.block.likelier_type()
        return (f"the sample type is wrong: the input was read as {self.block.sample_type.name}, "
                f"but looks like {likelier.name}; give --sample-type {likelier.name}"
                if likelier else "")

    def warnings(self) -> Iterator[str]:
        if not self.radio and self.block.has_ended_inside_a_sample:
            yield "the input ends inside a sample; is its type right?"
