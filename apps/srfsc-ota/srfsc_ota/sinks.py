# SPDX-License-Identifier: GPL-3.0-or-later
"""Opens the files and sockets that samples are written to."""
from typing import Any, Optional

from . import sigmf
from .places import Place, files_of
from .streams import File, Socket, Writer


class Recorder(Writer):
    """A file of complex float32, with SigMF metadata if the place asks for them."""

    def __init__(self, place: Place, rate: Optional[float], frequency: Optional[float], label: str,
                 link: dict[str, Any]) -> None:
        self._metadata = None
        if place.kind == "sigmf":
            self._metadata = sigmf.Metadata(place.address, rate, frequency, label, link)
            self._metadata.write([])
        super().__init__(File(files_of(place)[0], "wb"))

    def note_overflows(self, overflows: list[int]) -> None:
        if self._metadata and overflows:
            self._metadata.write([sample for sample in overflows if sample <= self.progress])


def open_sink(place: Place, rate: float, frequency: Optional[float], label: str,
              link: dict[str, Any]) -> Writer:
    if place.kind == "zmq":
        return Writer(Socket(place.address, is_sender=True))
    return Recorder(place, rate, frequency, label, link)
