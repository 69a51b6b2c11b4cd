# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line, and the options that every command has."""
import argparse
import re
import textwrap
from types import ModuleType
from typing import Any

from gnuradio import srfsc

from .faults import real

DEFAULT_RATE = 1e6


def help_page(description: str, *example: str) -> dict[str, Any]:
    return {"description": textwrap.fill(description, 78),
            "epilog": "\n  ".join(["Example:", *example]),
            "formatter_class": argparse.RawDescriptionHelpFormatter}


def add_parser(commands: Any, name: str, summary: str, usage: str, description: str,
               *example: str) -> argparse.ArgumentParser:
    parser: argparse.ArgumentParser = commands.add_parser(
        name, help=summary, usage=usage, allow_abbrev=False, **help_page(description, *example))
    return parser


def label(text: str) -> str:
    if text.encode(errors="replace").decode() != text:
        raise argparse.ArgumentTypeError("is not valid text in this locale")
    return text


def add_output_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--label", type=label, default="", metavar="TEXT",
                        help="your note, kept in CSV, JSON and SigMF")
    parser.add_argument("--quiet", action="store_true", help="show no status line")


def add_radio_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("radio options").add_argument
    add("--freq", type=real(1, 1e12), metavar="HZ", help="the frequency; a radio needs it")
    add("--rate", type=real(1, 1e10), metavar="HZ",
        help="samples per second; default: the recording's, or one that the radio offers")
    add("--gain", type=real(-200, 200), metavar="DB",
        help="the radio's gain; default: a moderate one")
    add("--antenna", metavar="NAME", help="the antenna port; default: the driver's")
    add("--bandwidth", type=real(1, 1e10), metavar="HZ",
        help="the bandwidth of the radio's analog filter")
    add("--ppm", type=real(-1000, 1000), default=0.0,
        help="correct a crystal that runs so many parts per million fast")


def with_values_attached(words: list[str]) -> list[str]:
    """argparse would take -2e5, -3:1:0 and the value of --compare for options."""
    joined: list[str] = []
    for word in words:
        last = joined[-1] if joined else ""
        if last == "--compare" or (re.fullmatch(r"--[a-z-]+", last) and re.match(r"-[\d.]", word)):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def parse(words: list[str], modules: list[ModuleType]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("srfsc-ota", **help_page(
        "Measures the error rates of a polar code over the air. It works on radios, recordings and "
        "sockets, with its own test frames or the broadcast channel of a 5G cell.",
        "srfsc-ota tx -N 1024 -K 512 --to sigmf:air --frames 1000 --add-noise 3",
        "srfsc-ota rx -N 1024 -K 512 --from sigmf:air"))
    parser.add_argument("--version", action="version", version=f"srfsc-ota {srfsc.__version__}")
    commands = parser.add_subparsers(title="commands", dest="command", required=True)
    for module in modules:
        module.add_command(commands).set_defaults(run=module.run)
    return parser.parse_args(with_values_attached(words))


def fill_defaults(arguments: argparse.Namespace, defaults: dict[str, object]) -> None:
    for name, value in defaults.items():
        if getattr(arguments, name) is None:
            setattr(arguments, name, value)
