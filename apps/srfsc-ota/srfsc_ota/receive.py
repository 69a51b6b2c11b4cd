# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota rx"""
import argparse
import contextlib
import math
import os
import time
from typing import Any, TextIO

from gnuradio import gr, srfsc

from . import report
from .arguments import DEFAULT_RATE, LINK_DEFAULTS, Place, fill_defaults
from .codec_options import make_code, make_decoder
from .faults import Failure, WrongUsage, tell
from .places import check_writable, files_of, open_sink, open_source, refuse_shared_files
from .running import STALL_SECONDS, Progress, Run

USUAL_TIMEOUT_SECONDS = 10
SAVE_SECONDS = 1


def check(arguments: argparse.Namespace) -> None:
    recorded = files_of(arguments.record) if arguments.record else ()
    if arguments.record and not recorded:
        raise WrongUsage("--record takes file:PATH or sigmf:PATH")
    refuse_shared_files(*files_of(arguments.place), *recorded,
                        *filter(None, [arguments.csv, arguments.frozen_file]))
    for name in recorded:
        check_writable(name)


class Receiver:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        code = make_code(arguments)
        self.decoder = make_decoder(code, arguments)
        # Outputs are opened last, so that a mistake elsewhere leaves earlier results in place.
        self.source = open_source(arguments)
        fill_defaults(arguments, {**LINK_DEFAULTS, "rate": DEFAULT_RATE})
        self.modem = srfsc.burst_receiver(
            code, modulation=arguments.modulation, samples_per_symbol=arguments.samples_per_symbol,
            max_offset=(arguments.max_offset or 0) / arguments.rate)
        self.meter = srfsc.fer_meter(
            code, seed=arguments.seed, frames=arguments.frames or 0, csv_file=arguments.csv or "",
            label=arguments.label, snr_step_db=arguments.snr_step)
        self.recorder = open_sink(arguments.record, arguments) if arguments.record else None
        self.saved = time.monotonic()
        self.graph = gr.top_block()
        self.graph.connect(self.source, self.modem, self.decoder, self.meter)
        if self.recorder:
            self.graph.connect(self.source, self.recorder)

    def close(self) -> None:
        if self.recorder:
            self.recorder.close()

    def error(self) -> str:
        errors = [self.decoder.status().error, getattr(self.source, "error", ""),
                  self.recorder.error if self.recorder else ""]
        return next(filter(None, errors), "")

    def timeout(self, frames: int) -> float:
        files = files_of(self.arguments.place)
        if files and os.path.isfile(files[0]):
            return math.inf
        if self.arguments.timeout is not None:
            return float(self.arguments.timeout)
        return USUAL_TIMEOUT_SECONDS if not files and self.arguments.frames and frames else math.inf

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
            if self.arguments.place.kind == "soapy" and (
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


def receive(arguments: argparse.Namespace, output: TextIO) -> None:
    if arguments.place == ("file", "-"):
        arguments.place = Place("file", "/dev/stdin")
    check(arguments)
    receiver = Receiver(arguments)
    run = Run(receiver.graph, arguments.quiet, receiver.close)
    error = receiver.watch(run)
    run.stop()
    error = error or receiver.error()
    if not error and not run.was_interrupted:
        receiver.meter.miss_rest()
    result = receiver.result()
    for hint in report.hints(result):
        tell(f"srfsc-ota: {hint}")
    if arguments.place.kind != "soapy" and receiver.source.has_ended_inside_a_sample:
        tell("srfsc-ota: the input ends inside a sample; is its type right?")
    try:
        receiver.meter.save()
    finally:
        print(report.as_json(result) if arguments.json else report.as_text(result), file=output,
              flush=True)
    if error:
        raise Failure(error)
