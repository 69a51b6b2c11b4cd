# SPDX-License-Identifier: GPL-3.0-or-later
"""What the GRC definitions call while GNU Radio Companion checks a flowgraph."""
from typing import Any, Mapping

from . import _native

Parameters = Mapping[str, Any]
FROZEN_SETS = {"construction": ("construction",), "positions": ("frozen_positions", "frozen_order"),
               "file": ("frozen_file", "frozen_file_format", "frozen_order")}
FEC_SIZES = ("block_size", "num_info_bits", "frozen_bit_positions", "frozen_bit_values")


def only_code(variables: Parameters) -> Any:
    """The one code among a flowgraph's variables. Of several, it is the one named polar_code."""
    codes = {name: value for name, value in variables.items() if isinstance(value, _native.code)}
    if not codes:
        raise ValueError("Add an SRFSC Polar Code block to the flowgraph, or correct the one that "
                         "is there.")
    if "polar_code" not in codes and len(set(map(id, codes.values()))) > 1:
        raise ValueError(
            f"There are several codes. Set Code to one of: {', '.join(sorted(codes))}.")
    return codes.get("polar_code", next(iter(codes.values())))


def is_quantization(text: str) -> bool:
    """Asks the library, so that its grammar stands in one place."""
    try:
        _native._frame_decoder(_native.code(2, 1), quantization=text)
    except ValueError:
        return False
    return True


def _chosen(given: Parameters, *names: str) -> dict[str, Any]:
    return {name: given[name] for name in names}


def code(given: Parameters) -> Any:
    if given["frozen_set"] == "file" and not given["frozen_file"]:
        raise ValueError("Choose the Frozen File.")
    return _native.code(
        given["length"], given["payload_bits"],
        crc=given["custom_crc" if given["crc"] == "custom" else "crc"],
        **_chosen(given, "frozen_values", "order", "systematic", "coded_bits",
                  *FROZEN_SETS[given["frozen_set"]]))


def nr_code(given: Parameters) -> Any:
    link = given["link"]
    if link == "bch":
        return _native.code.nr(link, **(_chosen(given, "cell_id") if given["cell_id"] >= 0 else {}))
    return _native.code.nr(link, given["payload_bits"], given["coded_bits"],
                           rnti=given["rnti"] if link == "dci" else 0)


def fec_encoder(given: Parameters) -> Any:
    return _native.fec_encoder.make(*_chosen(given, *FEC_SIZES).values(),
                                    **_chosen(given, "systematic", "is_packed"))


def fec_decoder(given: Parameters) -> Any:
    return _native.fec_decoder.make(
        *_chosen(given, *FEC_SIZES).values(),
        **_chosen(given, "positive_is", "systematic", "quantization", "list_size"))
