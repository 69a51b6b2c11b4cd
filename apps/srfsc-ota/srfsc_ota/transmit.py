# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota tx"""
import argparse
import math
from typing import Any, Optional, TextIO

from gnuradio import analog, blocks, gr, srfsc

from . import link, report
from .arguments import add_output_options, add_parser, add_radio_options
from .codec_options import make_code
from .faults import Failure, WrongUsage, real, tell, whole
from .places import PLACES, Place, files_of, place, refuse_shared_files
from .radio import Radio
from .radio_streams import RadioSink, buffer_items
from .running import STALL_SECONDS, Progress, Run
from .sinks import open_sink

LARGEST_UNCLIPPED_AMPLITUDE = 0.45
MOST_STEPS = 1000
# The RMS of I or Q, in a converter's steps, below which truncation costs about 1 dB.
LEAST_CONVERTER_STEPS = 4


def sweep(text: str) -> list[float]:
    if text.count(":") != 2:
        raise argparse.ArgumentTypeError(f"takes START:STEP:STOP, as in 0:-1:-12, not {text!r}")
    start, step, stop = map(real(-200, 200), text.split(":"))
    if step == 0 or not 0 <= (stop - start) / step < MOST_STEPS:
        raise argparse.ArgumentTypeError(
            f"the step must lead from {start:g} to {stop:g} in under {MOST_STEPS} steps")
    return [start + i * step for i in range(math.floor((stop - start) / step + 1e-9) + 1)]


def add_command(commands: Any) -> Any:
    parser = add_parser(
        commands, "tx", "send test frames",
        "srfsc-ota tx CODE --to SINK [--frames N] [options]",
        "Sends numbered test frames to a radio, a file or a socket. Their payloads follow from a "
        "seed, so srfsc-ota rx can check them without a back channel.",
        "srfsc-ota tx -N 1024 -K 512 --to sigmf:air --frames 1000 --add-noise 3")
    add = parser.add_argument
    add("--to", dest="place", type=place, required=True, metavar="SINK", help=PLACES)
    add("--frames", type=whole(1, 2**62), metavar="N",
        help="how many frames to send; default: until Ctrl-C")
    add("--amplitude", type=real(1e-9, 1e9), default=0.25, metavar="RMS",
        help="the root mean square of the samples; default: 0.25")
    add("--gap", type=whole(0, 2**24), default=0, metavar="SAMPLES",
        help="more silence between bursts")
    add("--sweep", type=sweep, default=[], metavar="START:STEP:STOP",
        help="gains on the amplitude in dB, as in 0:-1:-12, for a curve")
    add("--sweep-frames", type=whole(1, 2**62), metavar="N",
        help="frames at each gain; default: an equal share of --frames, or else 1000")
    add("--add-noise", type=real(-50, 200), metavar="SNR_DB",
        help="simulate a channel with this Es/N0 at a gain of 0 dB; not for radios")
    add_output_options(parser)
    link.add_link_options(parser, "0")
    add_radio_options(parser)
    return parser


def check(arguments: argparse.Namespace) -> None:
    is_radio = arguments.place.kind == "soapy"
    if arguments.frames is None and files_of(arguments.place):
        raise WrongUsage("a file needs --frames")
    if is_radio and arguments.add_noise is not None:
        raise WrongUsage("--add-noise is not for radios")
    if arguments.sweep_frames and not arguments.sweep:
        raise WrongUsage("--sweep-frames needs --sweep")
    highest = arguments.amplitude * 10 ** (max(arguments.sweep, default=0) / 20)
    if is_radio and highest > LARGEST_UNCLIPPED_AMPLITUDE:
        raise WrongUsage(f"an amplitude of {highest:.3g} would clip and spill into other channels: "
                         f"stay within {LARGEST_UNCLIPPED_AMPLITUDE}, and raise --gain instead")
    before_last_gain = (len(arguments.sweep) - 1) * (arguments.sweep_frames or 1)
    if arguments.frames and arguments.frames <= before_last_gain:
        raise WrongUsage(f"--frames {arguments.frames} ends before the last of the sweep's "
                         f"{len(arguments.sweep)} gains: give more than {before_last_gain}")
    refuse_shared_files(*files_of(arguments.place), *filter(None, [arguments.frozen_file]))


def make_transmitter(code: Any, signal: link.Signal, arguments: argparse.Namespace) -> Any:
    share = arguments.frames // max(len(arguments.sweep), 1) if arguments.frames else 1000
    return srfsc.burst_transmitter(
        code, amplitude=arguments.amplitude, gap=arguments.gap, sweep_db=arguments.sweep,
        sweep_frames=arguments.sweep_frames or share, **signal.modem_options(arguments))


def converter_warning(bits: Optional[int], arguments: argparse.Namespace) -> str:
    weakest = arguments.amplitude * 10 ** (min(arguments.sweep, default=0) / 20)
    steps = weakest / math.sqrt(2) * 2 ** ((bits or 8) - 1)
    if steps >= LEAST_CONVERTER_STEPS:
        return ""
    lowest_db = 20 * math.log10(weakest / arguments.amplitude * LEAST_CONVERTER_STEPS / steps)
    converter = (f"the radio's {bits}-bit converter" if bits
                 else "an 8-bit converter, if the radio has one")
    remedy = (f"end the sweep above {lowest_db:.0f} dB" if lowest_db < 0 and arguments.sweep
              else "raise --amplitude")
    return (f"the weakest bursts span only {steps:.2g} steps (RMS) of {converter}, which distorts "
            f"or erases them: {remedy}, and lower --gain or add an attenuator instead")


class Transmitter:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        self.problems: dict[str, str] = {}
        code = make_code(arguments)
        self.radio: Optional[Radio] = None
        if arguments.place.kind == "soapy":
            self.radio = Radio(arguments, True, link.least_radio_rate(arguments))
            # Unasked, no carrier may leak outside the channel that the user has chosen.
            self.signal = link.tune(self.radio, arguments, avoids_dc=False)
        else:
            self.signal = link.locate(arguments)
        self.modem = make_transmitter(code, self.signal, arguments)
        self.graph = gr.top_block()
        chain = [srfsc.test_source(code, seed=arguments.seed, frames=arguments.frames or 0),
                 srfsc.encoder(code), self.modem]
        if arguments.add_noise is not None:
            chain.append(self._noise_adder(self.signal.true_rate / self.signal.symbol_rate))
        if arguments.place.kind == "zmq" and arguments.rate is not None:
            chain.append(blocks.throttle(gr.sizeof_gr_complex, arguments.rate))
        self.sink: Any = self._open_radio_sink(self.radio) if self.radio else open_sink(
            arguments.place, self.signal.true_rate, self.signal.centre, arguments.label,
            self.signal.sigmf_fields(arguments))
        self.graph.connect(*chain, self.sink)
        self.run = Run(self.graph, arguments.quiet, self._close)

    def _noise_adder(self, samples_per_symbol: float) -> Any:
        ratio = samples_per_symbol / 10 ** (self.arguments.add_noise / 10)
        amplitude = self.arguments.amplitude * math.sqrt(ratio)
        adder = blocks.add_cc()
        self.graph.connect(analog.noise_source_c(analog.GR_GAUSSIAN, amplitude, 1), (adder, 1))
        return adder

    def _open_radio_sink(self, radio: Radio) -> RadioSink:
        sink = RadioSink(radio)
        self.modem.set_min_output_buffer(0, buffer_items(radio))
        radio.announce()
        tell(f"srfsc-ota: {self.signal.describe()}")
        if warning := converter_warning(radio.bits, self.arguments):
            self.problems["converter_steps"] = warning
            tell(f"srfsc-ota: warning: {warning}")
        return sink

    def _close(self) -> None:
        if self.radio:
            self.sink.drain(lambda: not self.run.is_stopping)
        self.sink.close()

    def frames_sent(self) -> int:
        return int(self.sink.samples_sent // self.modem.layout().samples)

    def watch(self) -> str:
        """Returns when all is sent, with the error that ended it, if any."""
        progress = Progress()
        for _ in self.run.ticks():
            idle = progress.idle_seconds(self.sink.progress)
            if self.radio and idle > STALL_SECONDS:
                return f"the radio has taken no samples for {STALL_SECONDS} s"
            self.run.show(f"{self.frames_sent()} frames sent"
                          + (f", {self.sink.underflows} underflows" if self.sink.underflows else "")
                          + (", waiting for a receiver" if idle > 1 and not self.radio else ""))
        return ""

    def result(self) -> dict[str, Any]:
        if self.sink.underflows:
            self.problems["underflow"] = (
                f"the radio had {self.sink.underflows} underflows, and each may have cut a frame "
                "in two: lower --rate, or free the CPU")
        return {"version": report.JSON_VERSION, "label": self.arguments.label,
                "frames": self.frames_sent(), "underflows": self.sink.underflows,
                **self.signal.results(), "gain_db": self.radio.gain if self.radio else None,
                "problems": self.problems}


def run(arguments: argparse.Namespace, output: TextIO) -> None:
    link.settle(arguments, {})
    check(arguments)
    if arguments.place in (("file", "-"), ("file", "/dev/stdout")):
        if arguments.json:
            raise WrongUsage("--json and the samples cannot both go to standard output")
        arguments.place = Place("file", f"/dev/fd/{output.fileno()}")
    transmitter = Transmitter(arguments)
    error = transmitter.watch()
    transmitter.run.stop()
    if transmitter.sink.has_lost_its_reader:
        raise BrokenPipeError
    if error or transmitter.sink.error:
        raise Failure(error or transmitter.sink.error)
    result = transmitter.result()
    if result["underflows"]:
        tell(f"srfsc-ota: warning: {result['problems']['underflow']}")
    if arguments.json:
        print(report.as_json(result), file=output, flush=True)
    elif not arguments.quiet:
        tell(f"{result['frames']} frames sent")
