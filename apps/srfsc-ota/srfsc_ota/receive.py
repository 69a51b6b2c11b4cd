# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota rx"""
import argparse
import contextlib
import math
import time
from typing import Any, TextIO

from gnuradio import gr, srfsc

from . import report
from .arguments import DEFAULT_RATE, add_output_options, fill_defaults
from .codec_options import add_decoder_options, make_code, make_decoder
from .faults import Failure, real, tell, whole
from .link import LINK_DEFAULTS, add_link_options, sigmf_fields
from .running import STALL_SECONDS, Progress, Run
from .sources import Source, add_source_options

USUAL_TIMEOUT_SECONDS = 10
SAVE_SECONDS = 1


def add_command(commands: Any) -> Any:
    parser = commands.add_parser("rx", help="receive them and count errors", allow_abbrev=False,
                                 usage="srfsc-ota rx CODE [DEC] --from SOURCE [options]")
    add_source_options(parser, "end a live link after so long without a frame; default: with "
                               "--frames, 10 s once one has come, else never")
    add = parser.add_argument
    add("--frames", type=whole(1, 2**62), metavar="N",
        help="stop after so many were sent; those that never come count as missed")
    add("--max-offset", type=real(1e-9, 1e10), metavar="HZ",
        help="the carrier offset that is searched; default: 2%% of the symbol rate, at most 10%%")
    add("--csv", metavar="FILE", help="keep the curve in this file, as it grows")
    add("--snr-step", type=real(0.1, 100), default=0.5, metavar="DB",
        help="the width of a point of the curve; default: 0.5")
    add_output_options(parser)
    add_link_options(parser)
    add_decoder_options(parser)
    return parser


class Receiver:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        code = make_code(arguments)
        self.decoder = make_decoder(code, arguments)
        # Outputs are opened last, so that a mistake elsewhere leaves earlier results in place.
        if arguments.place.kind == "soapy":
            fill_defaults(arguments, {"rate": DEFAULT_RATE})
        self.source = Source(arguments)
        self.source.check_outputs(arguments.csv, arguments.frozen_file)
        recorded = self.source.recording.link if self.source.recording else {}
        fill_defaults(arguments, {key: recorded.get(key, usual)
                                  for key, usual in LINK_DEFAULTS.items()})
        arguments.rate = self.source.rate = self.source.rate or DEFAULT_RATE
        self.modem = srfsc.burst_receiver(
            code, modulation=arguments.modulation, samples_per_symbol=arguments.samples_per_symbol,
            max_offset=(arguments.max_offset or 0) / arguments.rate)
        self.meter = srfsc.fer_meter(
            code, seed=arguments.seed, frames=arguments.frames or 0, csv_file=arguments.csv or "",
            label=arguments.label, snr_step_db=arguments.snr_step)
        self.saved = time.monotonic()
        self.graph = gr.top_block()
        self.source.connect(self.graph, self.modem, self.decoder, self.meter,
                            link=sigmf_fields(arguments))

    def error(self) -> str:
        return str(self.decoder.status().error or self.source.error())

    def timeout(self, frames: int) -> float:
        if self.source.recording:
            return math.inf
        if self.arguments.timeout is not None:
            return float(self.arguments.timeout)
        is_live = self.arguments.place.kind != "file"
        return USUAL_TIMEOUT_SECONDS if is_live and self.arguments.frames and frames else math.inf

    def save_when_due(self) -> None:
        """The meter saves only while frames come. The last save reports a failure that lasts."""
        if time.monotonic() - self.saved >= SAVE_SECONDS:
            self.saved = time.monotonic()
            with contextlib.suppress(RuntimeError):
                self.meter.save()

    def watch(self, run: Run) -> str:
        """Returns when the measurement is over, with the error that ended it, if any."""
        samples, frames = Progress(), Progress()
        for _ in run.ticks():
            total = self.meter.status()
            idle = frames.idle_seconds(total.frames + total.repeats)
            stalled = samples.idle_seconds(self.modem.status().samples + total.frames)
            has_timed_out = idle > self.timeout(total.frames)
            if self.source.radio and (
                    stalled > STALL_SECONDS or (has_timed_out and stalled > idle / 2)):
                return f"the radio has given no samples for {stalled:.1f} s"
            if has_timed_out or total.frames == self.arguments.frames or self.error():
                break
            self.save_when_due()
            run.show(report.status_line(total, self.modem.last_burst(), self.arguments.rate))
        return ""

    def result(self) -> dict[str, Any]:
        total, heard = self.meter.status(), self.modem.status()
        offset = self.modem.last_burst().frequency_offset if heard.bursts else math.nan
        return {"version": report.JSON_VERSION, "label": self.arguments.label, **vars(total),
                "frequency_offset_hz": offset * self.arguments.rate, **vars(heard),
                "decoder": self.decoder.status().description,
                "curve": [report.point_of(point) for point in self.meter.curve()]}


def run(arguments: argparse.Namespace, output: TextIO) -> None:
    receiver = Receiver(arguments)
    run = Run(receiver.graph, arguments.quiet, receiver.source.close)
    error = receiver.watch(run)
    run.stop()
    error = error or receiver.error()
    if not error and not receiver.modem.status().bursts:
        error = receiver.source.wrong_type()
    if not error and not run.was_interrupted:
        receiver.meter.miss_rest()
    result = receiver.result()
    for hint in () if error else (*report.hints(result), *receiver.source.warnings()):
        tell(f"srfsc-ota: {hint}")
    try:
        receiver.meter.save()
    finally:
        print(report.as_json(result) if arguments.json else report.as_text(result), file=output,
              flush=True)
    if error:
        raise Failure(error)
