# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota rx"""
import argparse
import contextlib
import math
import time
from typing import Any, TextIO

from gnuradio import gr, srfsc

from . import link, report
from .arguments import add_output_options, add_parser
from .codec_options import add_decoder_options, make_code, make_decoder
from .comparison import Rival, decoder_options
from .diagnosis import Diagnosis
from .faults import Failure, real, tell, whole
from .running import STALL_SECONDS, Progress, Run
from .sources import Source, add_source_options

USUAL_TIMEOUT_SECONDS = 10
SAVE_SECONDS = 1
EXPLAIN_SECONDS = 3
# Of the receiver's status, in cycles per sample.
FREQUENCIES = ("tone_frequency", "energy_frequency", "elsewhere_frequency")


def add_command(commands: Any) -> Any:
    parser = add_parser(
        commands, "rx", "receive test frames and count their errors",
        "srfsc-ota rx CODE [DEC] --from SOURCE [options]",
        "Receives the frames of srfsc-ota tx, decodes them, and reports the frame error rate "
        "(FER), the SNR and anything that is wrong with the link.",
        "srfsc-ota tx -N 1024 -K 512 --to sigmf:air --frames 1000 --add-noise 3",
        "srfsc-ota rx -N 1024 -K 512 --from sigmf:air --csv curve.csv")
    add_source_options(parser, "end a live link after so long without a frame; default: with "
                               "--frames, 10 s once one has come, else never")
    add = parser.add_argument
    add("--frames", type=whole(1, 2**62), metavar="N",
        help="stop after so many were sent; those that never come count as missed")
    add("--max-offset", type=real(1e-9, 1e10), metavar="HZ",
        help="the carrier offset that is searched; default and most: a quarter of the symbol rate")
    add("--csv", metavar="FILE", help="keep the curve in this file, as it grows")
    add("--snr-step", type=real(0.1, 100), default=0.5, metavar="DB",
        help="the width of a point of the curve; default: 0.5")
    add("--compare", type=decoder_options, action="append", default=[], metavar="'DEC'",
        help="also decode the same frames with these options, as in '--list 8'; may be repeated")
    add_output_options(parser)
    link.add_link_options(parser, "for a radio auto if its rate leaves room, else the recording's")
    add_decoder_options(parser)
    return parser


def find_signal(source: Source, arguments: argparse.Namespace) -> link.Signal:
    found = source.recording
    link.settle(arguments, found.link if found else {})
    if source.radio:
        signal = link.tune(source.radio, arguments, avoids_dc=True)
    elif found:
        signal = link.locate(arguments, found.rate, found.frequency, found.link.get("shift", 0))
    else:
        signal = link.locate(arguments)
    source.rate, source.frequency = signal.rate, signal.centre
    return signal


class Receiver:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        code = make_code(arguments)
        self.decoder = make_decoder(code, arguments)
        self.source = Source(arguments, link.least_radio_rate(arguments))
        self.source.check_outputs(arguments.csv, arguments.frozen_file)
        self.signal = find_signal(self.source, arguments)
        self.modem = srfsc.burst_receiver(
            code, max_offset=(arguments.max_offset or 0) / self.signal.rate,
            **self.signal.modem_options(arguments))
        counting = {"seed": arguments.seed, "frames": arguments.frames or 0,
                    "snr_step_db": arguments.snr_step}
        self.rivals = [Rival(code, options, **counting) for options in arguments.compare]
        # Outputs are opened last, so that a mistake elsewhere leaves earlier results in place.
        self.meter = srfsc.fer_meter(code, csv_file=arguments.csv or "", label=arguments.label,
                                     **counting)
        self.meters = [self.meter, *(rival.meter for rival in self.rivals)]
        self.diagnosis = Diagnosis(self.signal)
        self.saved = time.monotonic()
        self.graph = gr.top_block()
        self.source.connect(self.graph, self.modem, self.decoder, self.meter,
                            link=self.signal.sigmf_fields(arguments))
        for rival in self.rivals:
            rival.connect(self.graph, self.modem, self.meter)
        if self.source.radio:
            tell(f"srfsc-ota: {self.signal.describe()}")
        if self.source.radio and arguments.record and arguments.record.kind == "file":
            tell(f"srfsc-ota: read the recording with --rate {self.signal.true_rate:.10g} "
                 f"--symbol-rate {self.signal.symbol_rate:.10g} --shift {self.signal.shift:.10g}")

    def error(self) -> str:
        decoders = [self.decoder, *(rival.decoder for rival in self.rivals)]
        errors = [*(decoder.status().error for decoder in decoders), self.source.error()]
        return next(filter(None, errors), "")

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

    def show(self, run: Run, total: Any, idle_seconds: float) -> None:
        heard, burst = self.modem.status(), self.modem.last_burst()
        problems = self.diagnosis.look(heard, burst, total, self.source.overflows)
        if total.frames:
            run.show(report.status_line(total, burst, self.signal.true_rate, problems))
            return
        if idle_seconds > EXPLAIN_SECONDS and heard.samples and not self.source.recording:
            wrong_type = self.source.wrong_type()
            run.explain({"wrong_type": wrong_type} if wrong_type else problems)
        run.show(report.listening_line(heard.level_db, problems))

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
            counted = min([total.frames, *(rival.frames for rival in self.rivals)])
            if has_timed_out or counted == self.arguments.frames or self.error():
                break
            self.save_when_due()
            self.show(run, total, idle)
        return ""

    def result(self) -> dict[str, Any]:
        total, heard, burst = self.meter.status(), self.modem.status(), self.modem.last_burst()
        rate, radio = self.signal.true_rate, self.source.radio
        return {"version": report.JSON_VERSION, "label": self.arguments.label, **vars(total),
                "frequency_offset_hz": burst.frequency_offset * rate if heard.bursts else math.nan,
                **{key: value for key, value in vars(heard).items() if key not in FREQUENCIES},
                **{f"{key}_hz": getattr(heard, key) * rate for key in FREQUENCIES},
                **self.signal.results(), "gain_db": radio.gain if radio else None,
                "overflows": self.source.overflows,
                "problems": self.diagnosis.conclude(heard, burst, total, self.source.overflows),
                "decoder": self.decoder.status().description,
                "curve": [report.point_of(point) for point in self.meter.curve()],
                "compared": [rival.result() for rival in self.rivals]}


def run(arguments: argparse.Namespace, output: TextIO) -> None:
    receiver = Receiver(arguments)
    run = Run(receiver.graph, arguments.quiet, receiver.source.close)
    error = receiver.watch(run)
    run.stop()
    error = error or receiver.error()
    wrong_type = "" if error or receiver.modem.status().bursts else receiver.source.wrong_type()
    error = error or wrong_type
    if not error and not run.was_interrupted:
        for meter in receiver.meters:
            meter.miss_rest()
    result = receiver.result()
    if wrong_type:
        result["problems"] = {"wrong_type": wrong_type}
    for hint in () if error else (*result["problems"].values(), *receiver.source.warnings()):
        tell(f"srfsc-ota: {hint}")
    try:
        receiver.meter.save()
    finally:
        print(report.as_json(result) if arguments.json else report.as_text(result), file=output,
              flush=True)
    if error:
        raise Failure(error)
