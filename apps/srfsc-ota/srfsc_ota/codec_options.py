# SPDX-License-Identifier: GPL-3.0-or-later
"""The CODE and DEC options, from the library's table. Each one's dest is its Python keyword."""
import argparse
import warnings
from typing import Any

from gnuradio import srfsc
from gnuradio.srfsc._options import OF_CODE, OF_DATA, OF_DECODER, OF_NR_CODE

from .faults import Failure, WrongUsage, real, tell, whole


def options_of(owners: int) -> list[Any]:
    """The link itself decides what its data look like."""
    return [option for option in srfsc._native._OPTIONS
            if option["flag"] and option["owners"] & owners and not option["owners"] & OF_DATA]


def bits(text: str) -> list[int]:
    if set(text) - set("01, []"):
        raise argparse.ArgumentTypeError(f"takes only 0 and 1, not {text!r}")
    return [int(digit) for digit in text if digit in "01"]


def parsing_of(option: Any) -> dict[str, Any]:
    kind, least, most = option["type"], option["least"], option["most"]
    if kind == "flag":
        return {"action": "store_const", "const": True}
    if kind == "choice":
        return {"choices": option["value"].split("|")}
    parsers = {"count": whole(int(least), int(most)), "real": real(least, most), "bits": bits}
    return {"type": parsers.get(kind, str), "metavar": option["value"]}


def add_options(parser: argparse.ArgumentParser, title: str, owners: int) -> None:
    group = parser.add_argument_group(title)
    for option in options_of(owners):
        group.add_argument(*filter(None, [option["flag"], option["alias"]]), dest=option["name"],
                           help=option["help"].replace("%", "%%"), **parsing_of(option))


def add_code_options(parser: argparse.ArgumentParser) -> None:
    add_options(parser, "CODE options, the same at both ends", OF_CODE | OF_NR_CODE)


def add_decoder_options(parser: argparse.ArgumentParser) -> None:
    add_options(parser, "DEC options, as for srfsc decode", OF_DECODER)


def given(arguments: argparse.Namespace, owners: int) -> dict[str, Any]:
    values = {option["name"]: vars(arguments).get(option["name"]) for option in options_of(owners)}
    return {name: value for name, value in values.items() if value is not None}


def code_settings(arguments: argparse.Namespace) -> dict[str, Any]:
    return given(arguments, OF_CODE | OF_NR_CODE)


def make_code(arguments: argparse.Namespace) -> Any:
    settings = code_settings(arguments)
    if arguments.link and settings != given(arguments, OF_NR_CODE):
        raise WrongUsage("with --nr the standard fixes the code: give only -A, -E and --rnti")
    if not arguments.link and "rnti" in settings:
        raise WrongUsage("--rnti needs --nr dci")
    has_size = arguments.payload_bits and (arguments.length or arguments.coded_bits)
    if not arguments.link and not has_size:
        raise WrongUsage("the code needs -N and -K, as in -N 1024 -K 512")
    try:
        if arguments.link:
            return srfsc.code.nr(**settings)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            code = srfsc.code(**{"length": 0, **settings})
    except ValueError as fault:
        is_in_file = arguments.frozen_file and arguments.frozen_file in str(fault)
        raise (Failure if is_in_file else WrongUsage)(str(fault)) from None
    if code.warning:
        tell(f"srfsc-ota: warning: {code.warning}")
    return code


def make_decoder(code: Any, arguments: argparse.Namespace) -> Any:
    return srfsc.decoder(code, **given(arguments, OF_DECODER))
