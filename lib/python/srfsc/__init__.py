# SPDX-License-Identifier: GPL-3.0-or-later
"""Polar codes with SRFSC decoding: blocks, FEC API objects and NumPy arrays.

A positive LLR means 1 throughout, as in GNU Radio; every decoder takes positive_is=0.
"""
from . import _classes, _grc  # noqa: F401
from ._arrays import array_decoder, array_encoder
from ._grc import only_code
from ._native import (
    __version__,
    band_steps,
    burst_receiver,
    burst_transmitter,
    cell_receiver,
    cell_source,
    code,
    constellation,
    decoder,
    decoder_status,
    encoder,
    fec_decoder,
    fec_encoder,
    fer_meter,
    hardware_model,
    mib_reader,
    packet_deframer,
    packet_framer,
    pdu_decoder,
    pdu_encoder,
    soft_demapper,
    test_source,
    unpack_mib,
)
from ._simulate import curve, simulate

_classes.complete()

__all__ = [
    "__version__",
    "array_decoder",
    "array_encoder",
    "band_steps",
    "burst_receiver",
    "burst_transmitter",
    "cell_receiver",
    "cell_source",
    "code",
    "constellation",
    "curve",
    "decoder",
    "decoder_status",
    "encoder",
    "fec_decoder",
    "fec_encoder",
    "fer_meter",
    "hardware_model",
    "mib_reader",
    "only_code",
    "packet_deframer",
    "packet_framer",
    "pdu_decoder",
    "pdu_encoder",
    "simulate",
    "soft_demapper",
    "test_source",
    "unpack_mib",
]
