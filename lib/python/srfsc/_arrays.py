# SPDX-License-Identifier: GPL-3.0-or-later
"""Encoding and decoding of NumPy arrays, without a flowgraph."""
import threading
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import _REPORT_SIZE, _frame_decoder, _frame_encoder, code

# srfsc_frame_report and srfsc_crc_result of the C API.
_REPORT = np.dtype({"names": ["crc", "cycles", "flags", "rnti"], "formats": ["u4"] * 4,
                    "itemsize": _REPORT_SIZE})
_CRC_PASSED, _CRC_INVERTED = 1, 3


def _make_output(frames: NDArray[Any], input_size: int, output_size: int) -> NDArray[np.uint8]:
    """Frames lie along the last axis, or end to end in a flat array. The output follows suit."""
    if frames.ndim == 1 and frames.size % input_size == 0:
        return np.empty(frames.size // input_size * output_size, np.uint8)
    if frames.ndim > 1 and frames.shape[-1] == input_size:
        return np.empty(frames.shape[:-1] + (output_size,), np.uint8)
    raise ValueError(f"shape {frames.shape} is not whole frames of {input_size} items: "
                     f"give (..., {input_size}), or a flat multiple of {input_size}")


def _as_bytes(payloads: ArrayLike) -> NDArray[Any]:
    is_text = isinstance(payloads, bytes)
    array = np.asarray(memoryview(payloads) if is_text else payloads)  # type: ignore[arg-type]
    if array.dtype.kind not in "biu":
        raise TypeError(f"payloads must be integers or booleans, not {array.dtype}")
    if array.dtype != np.uint8 and array.size and (array.min() < 0 or array.max() > 255):
        raise ValueError(f"payloads from {array.min()} to {array.max()} are neither bits nor bytes")
    return np.require(array, np.uint8, ["C", "A"])


def _as_llrs(llrs: ArrayLike) -> NDArray[Any]:
    array = np.asarray(llrs)
    if array.dtype != np.int8 and array.dtype.kind != "f":
        raise TypeError(f"LLRs must be floats or int8, not {array.dtype}")
    return np.require(array, np.int8 if array.dtype == np.int8 else np.float32, ["C", "A"])


class array_encoder:
    """Options: packed_input, packed_output. Calls release the GIL, and take turns."""

    def __init__(self, code: code, **options: object) -> None:
        self._encoder = _frame_encoder(code, **options)
        self._turn = threading.Lock()

    def encode(self, payloads: ArrayLike) -> NDArray[np.uint8]:
        """Payloads of shape (..., K), or flat, to codewords of shape (..., N), or flat."""
        frames = _as_bytes(payloads)
        codewords = _make_output(frames, self._encoder.input_size, self._encoder.output_size)
        with self._turn:
            self._encoder.encode(frames, frames.size // self._encoder.input_size, codewords)
        return codewords


class array_decoder:
    """Takes the decoder options. A positive LLR means 1, unless positive_is=0.

    Calls release the GIL, and take turns.
    """

    def __init__(self, code: code, **options: object) -> None:
        self._decoder = _frame_decoder(code, **options)
        self._has_crc = code.crc_bits > 0
        self._is_dci = code.nr_link == "dci"
        self._turn = threading.Lock()
        self.description: str = self._decoder.description

    def decode(self, llrs: ArrayLike) -> NDArray[np.uint8]:
        """LLRs of shape (..., N), or flat, to payloads of shape (..., K), or flat."""
        return self._decode(llrs)[0]

    def decode_with_report(
            self, llrs: ArrayLike) -> tuple[NDArray[np.uint8], dict[str, NDArray[Any]]]:
        """Also gives, for each frame, "cycles"; with a CRC, "crc_ok" and "crc_inverted"; and for
        DCI, "rnti", which is -1 where the CRC failed.
        """
        payloads, reports = self._decode(llrs)
        report = {"cycles": reports["cycles"].copy()}
        if self._has_crc:
            report["crc_ok"] = reports["crc"] == _CRC_PASSED
            report["crc_inverted"] = reports["crc"] == _CRC_INVERTED
        if self._is_dci:
            report["rnti"] = np.where(report["crc_ok"], reports["rnti"].astype(np.int32), -1)
        return payloads, report

    def _decode(self, llrs: ArrayLike) -> tuple[NDArray[np.uint8], NDArray[Any]]:
        frames = _as_llrs(llrs)
        payloads = _make_output(frames, self._decoder.input_size, self._decoder.output_size)
        count = frames.size // self._decoder.input_size
        reports = np.empty(frames.shape[:-1] or count, _REPORT)
        with self._turn:
            self._decoder.decode(frames, count, payloads, reports)
        return payloads, reports
