# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota tx"""
import argparse
from typing import Any, TextIO

import numpy as np
from gnuradio import analog, blocks, gr, srfsc

from .arguments import DEFAULT_RATE, LINK_DEFAULTS, Place, fill_defaults
from .codec_options import make_code
from .faults import Failure, WrongUsage, tell
from .places import files_of, open_sink, refuse_shared_files
from .running import STALL_SECONDS, Progress, Run

LARGEST_UNCLIPPED_AMPLITUDE = 0.45
# Drivers hold samples back until a buffer is full, and drop them when the stream closes.
FLUSH_SECONDS = 0.5


class TrailingSilence(gr.basic_block):
    """Passes `length` samples on, and then adds `silence` zeros."""

    def __init__(self, length: int, silence: int) -> None:
        super().__init__("trailing_silence", [np.complex64], [np.complex64])
        self._length = length
        self._silence = silence

    def forecast(self, _: int, __: int) -> list[int]:
        return [int(self._length > 0)]

    def general_work(self, inputs: Any, outputs: Any) -> int:
        if self._length > 0:
            count = min(len(inputs[0]), len(outputs[0]))
            outputs[0][:count] = inputs[0][:count]
            self.consume_each(count)
            self._length -= count
            return count
        count = min(self._silence, len(outputs[0]))
        outputs[0][:count] = 0
        self._silence -= count
        return count or -1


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


def make_transmitter(code: Any, arguments: argparse.Namespace) -> Any:
    share = arguments.frames // max(len(arguments.sweep), 1) if arguments.frames else 1000
    return srfsc.burst_transmitter(
        code, modulation=arguments.modulation, samples_per_symbol=arguments.samples_per_symbol,
        amplitude=arguments.amplitude, gap=arguments.gap, sweep_db=arguments.sweep,
        sweep_frames=arguments.sweep_frames or share)


def connect_channel(graph: Any, transmitter: Any, sink: Any,
                    arguments: argparse.Namespace) -> list[Any]:
    """Returns the blocks, because the flowgraph does not keep those of Python alive."""
    chain = [transmitter]
    if arguments.add_noise is not None:
        ratio = arguments.samples_per_symbol / 10 ** (arguments.add_noise / 10)
        noise = analog.noise_source_c(analog.GR_GAUSSIAN, arguments.amplitude * ratio ** 0.5, 1)
        chain.append(blocks.add_cc())
        graph.connect(noise, (chain[-1], 1))
    if arguments.place.kind == "zmq" and arguments.rate is not None:
        chain.append(blocks.throttle(gr.sizeof_gr_complex, arguments.rate))
    # One endless stream: the burst mode of gr-soapy 3.10.5 starts from an uninitialized count.
    if arguments.place.kind == "soapy" and arguments.frames:
        chain.append(TrailingSilence(arguments.frames * transmitter.layout().samples,
                                     int(FLUSH_SECONDS * (arguments.rate or DEFAULT_RATE))))
    graph.connect(*chain, sink)
    return chain


def transmit(arguments: argparse.Namespace, output: TextIO) -> None:
    fill_defaults(arguments, LINK_DEFAULTS)
    check(arguments)
    if arguments.place in (("file", "-"), ("file", "/dev/stdout")):
        arguments.place = Place("file", f"/dev/fd/{output.fileno()}")
    code = make_code(arguments)
    transmitter = make_transmitter(code, arguments)
    source = srfsc.test_source(code, seed=arguments.seed, frames=arguments.frames or 0)
    sink = open_sink(arguments.place, arguments)
    is_radio = arguments.place.kind == "soapy"
    graph = gr.top_block()
    graph.connect(source, srfsc.encoder(code), transmitter)
    graph.channel = connect_channel(graph, transmitter, sink, arguments)

    def frames_sent() -> int:
        return int(min(sink.nitems_read(0) // transmitter.layout().samples,
                       arguments.frames or 2**63))

    run = Run(graph, arguments.quiet, (lambda: None) if is_radio else sink.close)
    progress = Progress()
    error = ""
    for _ in run.ticks():
        idle = progress.idle_seconds(sink.nitems_read(0))
        if is_radio and idle > STALL_SECONDS:
            error = f"the radio has taken no samples for {STALL_SECONDS} s"
            break
        run.show(f"{frames_sent()} frames sent" + (", waiting for a receiver" if idle > 1 else ""))
    run.stop()
    if not is_radio and sink.has_lost_its_reader:
        raise BrokenPipeError
    error = error or ("" if is_radio else sink.error)
    if error:
        raise Failure(error)
    if not arguments.quiet:
        tell(f"{frames_sent()} frames sent")
