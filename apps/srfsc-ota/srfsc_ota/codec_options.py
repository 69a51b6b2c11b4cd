# SPDX-License-Identifier: GPL-3.0-or-later
"""The CODE and DEC options. Each one's dest is its keyword in gnuradio.srfsc."""
import argparse
from typing import Any

from gnuradio import srfsc

from .faults import Failure, WrongUsage, real, whole

NR_KEYWORDS = ("link", "payload_bits", "coded_bits", "rnti")
CODE_KEYWORDS = ("length", "payload_bits", "coded_bits", "construction", "frozen_file",
                 "frozen_file_format", "frozen_values", "crc", "systematic", "order")
DECODER_KEYWORDS = ("quantization", "scale", "processing_elements", "backend", "threads", "isa",
                    "nodes", "selection", "list_size", "list_always", "list_checks")


def bits(text: str) -> list[int]:
    if set(text) - set("01, []"):
        raise argparse.ArgumentTypeError(f"takes only 0 and 1, not {text!r}")
    return [int(digit) for digit in text if digit in "01"]


def add_code_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("CODE options, the same at both ends").add_argument
    add("-N", dest="length", type=whole(2, 2**20), help="code length, a power of two")
    add("-K", "-A", dest="payload_bits", type=whole(1, 2**20), metavar="BITS",
        help="payload bits a frame; CRC bits come on top")
    add("-E", dest="coded_bits", type=whole(1, 2**22), metavar="BITS",
        help="bits sent a frame, by the rate matching of 5G")
    add("--nr", dest="link", choices=("uci", "dci", "bch"), help="a 5G NR chain, with -A and -E")
    add("--rnti", type=whole(0, 65535), metavar="NUMBER", help="of DCI")
    add("--construction", metavar="NAME", help="5g, ga[:EBN0_DB], bhattacharyya[:EBN0_DB] or rm")
    add("--frozen-file", metavar="FILE", help="take the frozen set from a file")
    add("--frozen-format", dest="frozen_file_format", metavar="FORMAT", help="what that file holds")
    add("--frozen-values", type=bits, metavar="BITS", help="values of the frozen bits, as in 0110")
    add("--crc", metavar="NAME", help="crc6, crc11, crc16, crc24c or crc32")
    add("--systematic", action="store_const", const=True, help="the payload is in the codeword")
    add("--order", choices=("natural", "bit-reversed"), help="of the codeword")


def add_decoder_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("DEC options, as for srfsc decode").add_argument
    add("--quant", dest="quantization", metavar="FORMAT", help="auto, float or QI,QC,QF")
    add("--scale", type=real(1e-37, 1e38), metavar="FACTOR", help="in place of the automatic one")
    add("-P", dest="processing_elements", type=whole(1, 2**20), metavar="COUNT",
        help="use the program of hardware with so many processing elements")
    add("--list", dest="list_size", type=whole(1, 32), metavar="SIZE",
        help="list decoding; with a CRC, only for frames that fail it")
    add("--list-always", action="store_const", const=True, help="list-decode every frame")
    add("--list-checks", type=whole(1, 32), metavar="COUNT", help="paths that try the CRC")
    add("--backend", metavar="NAME", help="cpu, reference, model or fpga:URI")
    add("--threads", type=whole(1, 256), metavar="COUNT", help="that share the frames")
    add("--isa", metavar="NAME", help="auto, avx2, sse4.1, neon or scalar")
    add("--nodes", choices=("sr", "all", "fast-ssc"), help="the kinds of node that are used")
    add("--selection", choices=("magnitude", "correlation"), help="of repetition sequences")


def given(arguments: argparse.Namespace, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: value for name, value in vars(arguments).items()
            if name in names and value is not None}


def code_settings(arguments: argparse.Namespace) -> dict[str, Any]:
    return given(arguments, NR_KEYWORDS + CODE_KEYWORDS)


def make_code(arguments: argparse.Namespace) -> Any:
    settings = code_settings(arguments)
    if arguments.link and set(settings) - set(NR_KEYWORDS):
        raise WrongUsage("with --nr the standard fixes the code: give only -A, -E and --rnti")
    if not arguments.link and "rnti" in settings:
        raise WrongUsage("--rnti needs --nr dci")
    has_size = arguments.payload_bits and (arguments.length or arguments.coded_bits)
    if not arguments.link and not has_size:
        raise WrongUsage("the code needs -N and -K, as in -N 1024 -K 512")
    try:
        if arguments.link:
            return srfsc.code.nr(**settings)
        return srfsc.code(**{"length": 0, **settings})
    except ValueError as fault:
        is_in_file = arguments.frozen_file and arguments.frozen_file in str(fault)
        raise (Failure if is_in_file else WrongUsage)(str(fault)) from None


def make_decoder(code: Any, arguments: argparse.Namespace) -> Any:
    return srfsc.decoder(code, **given(arguments, DECODER_KEYWORDS))
