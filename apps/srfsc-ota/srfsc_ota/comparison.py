# SPDX-License-Identifier: GPL-3.0-or-later
"""Further decoders on the very frames that the first one gets."""
import argparse
import shlex
from typing import Any

import numpy as np
from gnuradio import gr, srfsc

from . import report
from .codec_options import add_decoder_options, make_decoder


def decoder_options(text: str) -> argparse.Namespace:
    parser = argparse.ArgumentParser("srfsc-ota rx --compare", usage="%(prog)s 'DEC options'",
                                     allow_abbrev=False, add_help=False)
    add_decoder_options(parser)
    return parser.parse_args(shlex.split(text), argparse.Namespace(text=text))


class Disagreements(gr.sync_block):
    """Takes the verdicts of two FER meters."""

    def __init__(self) -> None:
        super().__init__("disagreements", [np.float32, np.float32], None)
        self.frames = self.gained = self.lost = 0

    def work(self, inputs: Any, _: Any) -> int:
        first, second = inputs
        self.gained += int(np.sum(first > second))
        self.lost += int(np.sum(first < second))
        self.frames += len(first)
        return len(first)


class Rival:
    def __init__(self, code: Any, options: argparse.Namespace, **meter_options: Any) -> None:
        self._text = options.text
        self.decoder = make_decoder(code, options)
        self.meter = srfsc.fer_meter(code, **meter_options)
        self._disagreements = Disagreements()

    @property
    def frames(self) -> int:
        """Those that both decoders have finished."""
        return self._disagreements.frames

    def connect(self, graph: Any, modem: Any, first_meter: Any) -> None:
        graph.connect(first_meter, (self._disagreements, 0))
        graph.connect(modem, self.decoder, self.meter, (self._disagreements, 1))

    def result(self) -> dict[str, Any]:
        return {"options": self._text, "decoder": self.decoder.status().description,
                **vars(self.meter.status()), "gained": self._disagreements.gained,
                "lost": self._disagreements.lost,
                "curve": [report.point_of(point) for point in self.meter.curve()]}
