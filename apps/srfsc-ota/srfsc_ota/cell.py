# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota cell"""
import argparse
import math
import time
from typing import Any, Iterator, Optional, TextIO

from gnuradio import gr, srfsc
from gnuradio.srfsc._options import OF_DECODER

from . import cell_report
from .arguments import add_output_options, add_parser
from .cell_scan import Scan
from .codec_options import add_decoder_options, given
from .faults import Failure, WrongUsage, real, tell
from .places import check_writable
from .report import as_json
from .running import STALL_SECONDS, Progress, Run
from .sources import Source, add_source_options

USUAL_LIST_SIZE = 32
# The list decoder runs on the CPU, in floats.
WITHOUT_A_LIST = ("backend", "quantization")
# A whole block of 30 kHz subcarriers fits in this; one of 15 kHz fits in half.
WHOLE_BLOCK_RATE = 7.68e6
SCAN_RATE = 10e6
CHECK_RATE = 250e6


def add_command(commands: Any) -> Any:
    parser = add_parser(
        commands, "cell", "decode the broadcast channel of 5G cells",
        "srfsc-ota cell --from SOURCE [options] [DEC]",
        "Finds 5G cells, decodes their broadcast channel (PBCH), and prints the MIB, the SNR and "
        "the block error rate of each.",
        "srfsc-ota cell-file --to sigmf:demo --cell-id 500 --snr 0",
        "srfsc-ota cell --from sigmf:demo")
    add_source_options(parser, "end a live source after so long without a decoded block; default: "
                               "never")
    add = parser.add_argument
    add("--ssb-freq", type=real(1, 1e11), metavar="HZ",
        help="where the block is, and where a radio tunes without --freq; default: anywhere on the "
             "GSCN raster")
    add("--scs", type=int, choices=(15, 30), default=0,
        help="the block's subcarrier spacing in kHz; default: either")
    add("--band", metavar="NAME",
        help="as in n78: search its raster only; a radio without --freq steps through it")
    add("--dwell", type=real(0.025, 2), default=0.1, metavar="SECONDS",
        help="how long each such step listens; default: 0.1")
    add("--max-ppm", type=real(0.01, 200), default=30.0, metavar="PPM",
        help="the carrier offset that is searched; default: 30")
    add("--seconds", type=real(0.01, 1e9), default=math.inf, metavar="SECONDS",
        help="stop after so long; default: at the end of the source, or at Ctrl-C")
    add("--log", metavar="FILE", help="write a line of JSON for each decoded block")
    add("--csv", metavar="FILE", help="keep the curve of the block error rate in this file")
    add_output_options(parser)
    add_decoder_options(parser)
    return parser


def make_decoder(code: Any, arguments: argparse.Namespace) -> Any:
    options = given(arguments, OF_DECODER)
    if all(options.get(name) in (None, "cpu", "float") for name in WITHOUT_A_LIST):
        options.setdefault("list_size", USUAL_LIST_SIZE)
    return srfsc.decoder(code, frame_tag="ssb", **options)


def open_source(arguments: argparse.Namespace, is_scan: bool) -> Source:
    if arguments.band and arguments.ssb_freq:
        raise WrongUsage("give --band or --ssb-freq, not both")
    if is_scan and arguments.record:
        raise WrongUsage("--record needs one frequency: give --freq")
    if is_scan:
        arguments.freq = srfsc.band_steps(arguments.band, CHECK_RATE, arguments.scs)[0][0]
    elif arguments.place.kind == "soapy":
        arguments.freq = arguments.freq or arguments.ssb_freq
    return Source(arguments, SCAN_RATE if is_scan else
                  WHOLE_BLOCK_RATE / (2 if arguments.scs == 15 else 1))


class Listener:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        code = srfsc.code.nr("bch")
        self.decoder = make_decoder(code, arguments)
        is_scan = bool(arguments.band) and arguments.place.kind == "soapy" and not arguments.freq
        self.source = source = open_source(arguments, is_scan)
        if not source.rate:
            raise WrongUsage("the sample rate is not known: give --rate")
        if arguments.band and not source.frequency:
            raise WrongUsage("--band needs the centre frequency: give --freq")
        source.check_outputs(arguments.csv, arguments.log)
        self.rate = source.rate * (1 + arguments.ppm / 1e6)
        self.scan: Optional[Scan] = None
        if is_scan:
            steps = srfsc.band_steps(arguments.band, self.rate, arguments.scs)
            source.retune(steps[-1][0])  # a band beyond the radio's range is refused now
            source.retune(steps[0][0])
            self.scan = Scan(source, steps, arguments.dwell)
        # A file or a pipe can wait for the search, and so loses no block to it.
        can_wait = is_scan or arguments.place.kind in ("file", "sigmf")
        self.receiver = srfsc.cell_receiver(
            sample_rate=self.rate, center_frequency=source.frequency or 0,
            ssb_frequency=arguments.ssb_freq or 0, subcarrier_spacing_khz=arguments.scs,
            band=arguments.band or "", max_ppm=arguments.max_ppm,
            search_points=0 if can_wait else 1, frequency_tag=Scan.TAG if is_scan else "")
        # Outputs are opened last, so that a mistake elsewhere leaves earlier results in place.
        if arguments.log:
            check_writable(arguments.log)
        self.reader = srfsc.mib_reader(code, log_file=arguments.log or "", label=arguments.label,
                                       csv_file=arguments.csv or "")
        self.graph = gr.top_block()
        source.connect(self.graph, *filter(None, [self.scan]), self.receiver, self.decoder,
                       self.reader)

    def error(self) -> str:
        return str(self.decoder.status().error or self.source.error() or self.reader.error()
                   or (self.scan.error if self.scan else ""))

    def watch(self, run: Run) -> str:
        """Returns when the listening is over, with the error that ended it, if any."""
        samples, blocks, started = Progress(), Progress(), time.monotonic()
        timeout = math.inf if self.source.recording or self.scan else \
            self.arguments.timeout or math.inf
        for _ in run.ticks():
            cells, heard = self.reader.cells(), self.receiver.status()
            idle = blocks.idle_seconds(sum(cell.blocks - cell.block_errors for cell in cells))
            stalled = samples.idle_seconds(heard.samples)
            if self.source.radio and (
                    stalled > STALL_SECONDS or (idle > timeout and stalled > idle / 2)):
                return f"the radio has given no samples for {stalled:.1f} s"
            if idle > timeout or time.monotonic() - started > self.arguments.seconds or \
                    self.error():
                break
            progress = self.scan.progress() if self.scan else f"{heard.samples / self.rate:.1f} s"
            run.show(f"{progress}: {cell_report.status_line(cells)}")
        return ""

    def hints(self) -> Iterator[str]:
        yield from self.source.warnings()
        if self.source.overflows:
            yield (f"the radio overflowed {self.source.overflows} times, and blocks in those gaps "
                   "are not counted; --ssb-freq, --scs or a lower --rate save time")
        if self.reader.cells():
            return
        if self.receiver.status().blocks:
            yield "blocks were heard, but none passed its CRC: try a better antenna or gain"
        elif not self.source.frequency:
            yield "only the middle of the band was searched: give --freq to search the raster"
        else:
            yield ("a block off the raster needs --ssb-freq, and a radio that is more than "
                   f"{self.arguments.max_ppm:g} ppm off needs --ppm or --max-ppm")

    def result(self) -> dict[str, Any]:
        heard = self.receiver.status()
        cells = sorted(self.reader.cells(), key=lambda cell: (cell.ssb_frequency, -cell.snr_db))
        return {"version": cell_report.JSON_VERSION, "label": self.arguments.label,
                "sample_rate": self.rate, "samples": heard.samples,
                "invalid_samples": heard.invalid_samples, "overflows": self.source.overflows,
                "decoder": self.decoder.status().description,
                "cells": [vars(cell) for cell in cells]}


def run(arguments: argparse.Namespace, output: TextIO) -> None:
    listener = Listener(arguments)
    run = Run(listener.graph, arguments.quiet, listener.source.close)
    error = listener.watch(run)
    run.stop()
    result = listener.result()
    error = error or listener.error() or ("" if result["cells"] else listener.source.wrong_type())
    for hint in () if error else listener.hints():
        tell(f"srfsc-ota: {hint}")
    try:
        listener.reader.save()
    finally:
        print(as_json(result) if arguments.json else cell_report.as_text(result["cells"]),
              file=output, flush=True)
    if error:
        raise Failure(error)
