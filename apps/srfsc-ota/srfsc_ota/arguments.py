# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line."""
import argparse
import math
from typing import NamedTuple

from gnuradio import srfsc

from .codec_options import add_code_options, add_decoder_options
from .faults import real, whole

PLACES = "file:PATH (complex float32), sigmf:PATH, zmq:ENDPOINT or soapy:driver=NAME[,KEY=VALUE...]"
# What both ends must agree on beside the code. A SigMF recording may say otherwise.
LINK_DEFAULTS: dict[str, object] = {"modulation": "qpsk", "samples_per_symbol": 2, "seed": 0}
DEFAULT_RATE = 1e6
MOST_STEPS = 1000


class Place(NamedTuple):
    kind: str
    address: str


def place(text: str) -> Place:
    kind, _, address = text.partition(":")
    if kind not in ("file", "sigmf", "zmq", "soapy") or not address:
        raise argparse.ArgumentTypeError(f"takes {PLACES}, not {text!r}")
    return Place(kind, address)


def sweep(text: str) -> list[float]:
    if text.count(":") != 2:
        raise argparse.ArgumentTypeError(f"takes START:STEP:STOP, as in 0:-1:-12, not {text!r}")
    start, step, stop = map(real(-200, 200), text.split(":"))
    if step == 0 or not 0 <= (stop - start) / step < MOST_STEPS:
        raise argparse.ArgumentTypeError(
            f"the step must lead from {start:g} to {stop:g} in under {MOST_STEPS} steps")
    return [start + i * step for i in range(math.floor((stop - start) / step + 1e-9) + 1)]


def label(text: str) -> str:
    if text.encode(errors="replace").decode() != text:
        raise argparse.ArgumentTypeError("is not valid text in this locale")
    return text


def add_shared_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--label", type=label, default="", metavar="TEXT",
                        help="your note, kept in CSV, JSON and SigMF")
    parser.add_argument("--quiet", action="store_true", help="show no status line")
    add_code_options(parser)
    add = parser.add_argument_group("link options, the same at both ends").add_argument
    add("--modulation", choices=("bpsk", "qpsk", "16qam"), help="default: qpsk")
    add("--sps", dest="samples_per_symbol", type=int, choices=(2, 4, 6, 8),
        help="samples a symbol; default: 2")
    add("--seed", type=whole(0, 2**64 - 1), help="of the payloads; default: 0")
    add = parser.add_argument_group("radio options").add_argument
    add("--freq", type=real(1, 1e12), metavar="HZ", help="the carrier; a radio needs it")
    add("--rate", type=real(1, 1e10), metavar="HZ", help="samples a second; default: 1e6")
    add("--gain", type=real(-200, 200), metavar="DB", help="default: the driver's")
    add("--antenna", metavar="NAME", help="default: the driver's")
    add("--bandwidth", type=real(1, 1e10), metavar="HZ", help="of the radio's analog filter")


def add_transmit_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--to", dest="place", type=place, required=True, metavar="SINK", help=PLACES)
    add("--frames", type=whole(1, 2**62), metavar="N", help="in all; default: until Ctrl-C")
    add("--amplitude", type=real(1e-9, 1e9), default=0.25, metavar="RMS", help="default: 0.25")
    add("--gap", type=whole(0, 2**24), default=0, metavar="SAMPLES", help="between bursts")
    add("--sweep", type=sweep, default=[], metavar="START:STEP:STOP",
        help="gains on the amplitude in dB, as in 0:-1:-12, for a curve")
    add("--sweep-frames", type=whole(1, 2**62), metavar="N",
        help="at each gain; default: an equal share of --frames, or else 1000")
    add("--add-noise", type=real(-50, 200), metavar="SNR_DB",
        help="simulate a channel with this Es/N0 at a gain of 0 dB; not for radios")


def add_receive_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--from", dest="place", type=place, required=True, metavar="SOURCE", help=PLACES)
    add("--frames", type=whole(1, 2**62), metavar="N",
        help="stop after so many were sent; those that never come count as missed")
    add("--timeout", type=real(0.01, 1e9), metavar="SECONDS",
        help="end a live link after so long without a frame; default: with --frames, 10 s once "
             "one has come, else never")
    add("--max-offset", type=real(1e-9, 1e10), metavar="HZ",
        help="the carrier offset that is searched; default: 2%% of the symbol rate, at most 10%%")
    add("--json", action="store_true", help="print the result as JSON")
    add("--csv", metavar="FILE", help="keep the curve in this file, as it grows")
    add("--snr-step", type=real(0.1, 100), default=0.5, metavar="DB",
        help="the width of a point of the curve; default: 0.5")
    add("--record", type=place, metavar="file:PATH|sigmf:PATH", help="also keep the samples")


def parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "srfsc-ota", description="Measures the error rates of a polar code over a live link.")
    parser.add_argument("--version", action="version", version=f"srfsc-ota {srfsc.__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    transmit = commands.add_parser("tx", help="send test frames", allow_abbrev=False,
                                   usage="srfsc-ota tx CODE --to SINK [--frames N] [options]")
    add_transmit_options(transmit)
    add_shared_options(transmit)
    receive = commands.add_parser("rx", help="receive them and count errors", allow_abbrev=False,
                                  usage="srfsc-ota rx CODE [DEC] --from SOURCE [options]")
    add_receive_options(receive)
    add_shared_options(receive)
    add_decoder_options(receive)
    # argparse would take a sweep that starts below 0 dB for an option.
    if "--sweep" in words[:-1]:
        at = words.index("--sweep")
        words = [*words[:at], f"--sweep={words[at + 1]}", *words[at + 2:]]
    return parser.parse_args(words)


def fill_defaults(arguments: argparse.Namespace, defaults: dict[str, object]) -> None:
    for name, value in defaults.items():
        if getattr(arguments, name) is None:
            setattr(arguments, name, value)
