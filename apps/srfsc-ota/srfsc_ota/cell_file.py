# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota cell-file"""
import argparse
import math
from typing import Any, TextIO

from gnuradio import blocks, gr, srfsc

from .arguments import add_parser
from .faults import Failure, WrongUsage, real, whole
from .places import check_writable, files_of, place
from .running import Run
from .sinks import Recorder


def beam_mask(text: str) -> int:
    return sum({1 << whole(0, 7)(index) for index in text.split(",")})


def add_command(commands: Any) -> Any:
    parser = add_parser(
        commands, "cell-file", "write a simulated recording of a 5G cell",
        "srfsc-ota cell-file --to file:PATH|sigmf:PATH [options]",
        "Writes the samples that a radio would receive from a 5G cell, for trying srfsc-ota cell "
        "without one.",
        "srfsc-ota cell-file --to sigmf:demo --cell-id 500 --snr 0")
    add = parser.add_argument
    add("--to", dest="place", type=place, required=True, metavar="file:PATH|sigmf:PATH",
        help="where the samples go")
    add("--seconds", type=real(1e-3, 1e6), default=1.0, help="its length; default: 1")
    add("--rate", type=real(1, 1e10), metavar="HZ",
        help="samples per second; default: 256 times the subcarrier spacing")
    add("--ssb-freq", type=real(1, 1e11), default=1842.05e6, metavar="HZ",
        help="the frequency of the SS/PBCH block; default: 1842.05e6")
    add("--freq", type=real(1, 1e11), metavar="HZ", help="the centre; default: the block's")
    add("--case", choices=("A", "B", "C"), default="A",
        help="the case of TS 38.213: A (the default) has 15 kHz subcarriers, B and C 30 kHz")
    add("--cell-id", type=whole(0, 1007), default=0, metavar="ID", help="default: 0")
    add("--beams", type=beam_mask, default=1, metavar="I,J...", help="SSB indices; default: 0")
    add("--period", type=int, choices=(5, 10, 20, 40, 80, 160), default=20,
        help="the time between blocks, in ms; default: 20")
    add("--sfn", type=whole(0, 1023), default=0,
        help="the system frame number of the first block; default: 0")
    add("--snr", type=real(-100, 200), default=math.inf, metavar="DB",
        help="the SNR of each resource element; default: no noise")
    add("--ppm", type=real(-1000, 1000), default=0.0,
        help="how fast the crystal of the simulated receiver runs")
    add("--seed", type=whole(0, 2**64 - 1), default=0, help="chooses the noise")
    return parser


def run(arguments: argparse.Namespace, _: TextIO) -> None:
    if not files_of(arguments.place):
        raise WrongUsage("--to takes file:PATH or sigmf:PATH: a cell on the air would disturb "
                         "phones")
    rate = arguments.rate or (3.84e6 if arguments.case == "A" else 7.68e6)
    centre = arguments.freq or arguments.ssb_freq
    source = srfsc.cell_source(
        sample_rate=rate, ssb_frequency=arguments.ssb_freq, center_frequency=centre,
        pattern=arguments.case, cell_id=arguments.cell_id, beams=arguments.beams,
        period_ms=arguments.period, sfn=arguments.sfn, ppm=arguments.ppm, snr_db=arguments.snr,
        seed=arguments.seed)
    for name in files_of(arguments.place):
        check_writable(name)
    recorder = Recorder(arguments.place, rate, centre, "A simulated 5G cell", {})
    graph = gr.top_block()
    graph.connect(source, blocks.head(gr.sizeof_gr_complex, round(arguments.seconds * rate)),
                  recorder)
    writing = Run(graph, False, recorder.close)
    for _tick in writing.ticks():
        writing.show(f"{recorder.progress / rate:.1f} of {arguments.seconds:g} s")
    writing.stop()
    if recorder.has_lost_its_reader:
        raise BrokenPipeError
    if recorder.error:
        raise Failure(recorder.error)
