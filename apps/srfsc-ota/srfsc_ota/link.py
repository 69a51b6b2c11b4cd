# SPDX-License-Identifier: GPL-3.0-or-later
"""What the two ends of the test link must agree on."""
import argparse
from typing import Any

from gnuradio import srfsc

from .codec_options import add_code_options, code_settings
from .faults import whole

# Beside the code. A SigMF recording may say otherwise.
LINK_DEFAULTS: dict[str, object] = {"modulation": "qpsk", "samples_per_symbol": 2, "seed": 0}


def add_link_options(parser: argparse.ArgumentParser) -> None:
    add_code_options(parser)
    add = parser.add_argument_group("link options, the same at both ends").add_argument
    add("--modulation", choices=("bpsk", "qpsk", "16qam"), help="default: qpsk")
    add("--sps", dest="samples_per_symbol", type=int, choices=(2, 4, 6, 8),
        help="samples per symbol; default: 2")
    add("--seed", type=whole(0, 2**64 - 1), help="of the payloads; default: 0")


def sigmf_fields(arguments: argparse.Namespace) -> dict[str, Any]:
    return {"air_version": srfsc._native._AIR_VERSION, "code": code_settings(arguments),
            **{key: getattr(arguments, key) for key in LINK_DEFAULTS}}
