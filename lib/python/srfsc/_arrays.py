# SPDX-License-Identifier: GPL-3.0-or-later
"""Encoding and decoding of NumPy arrays, without a flowgraph."""
import functools
import threading
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _help
from ._native import _REPORT_SIZE, _frame_decoder, _frame_encoder, code

# srfsc_frame_report and srfsc_crc_result of the C API.
_REPORT = np.dtype({"names": ["crc", "cycles", "flags", "rnti", "corrected"],
                    "formats": ["u4"] * 5, "itemsize": _REPORT_SIZE})
_CRC_PASSED, _CRC_INVERTED = 1, 3


def _make_output(frames: NDArray[Any], input_size: int, output_size: int) -> NDArray[np.uint8]:
    """Frames lie along the last axis, or end to end in a vector. The output follows suit."""
    shape = frames.shape
    if frames.ndim > 1 and shape[-1] == input_size:
        return np.empty(shape[:-1] + (output_size,), np.uint8)
    if frames.ndim > 0 and frames.size == max(shape) and frames.size % input_size == 0:
        size = frames.size // input_size * output_size
        return np.empty([size if axis == np.argmax(shape) else 1 for axis in range(frames.ndim)],
                        np.uint8)
    if frames.shape[:1] == (input_size,):
        raise ValueError(f"shape {shape} seems to have a frame of {input_size} items in each "
                         "column, but frames lie along the last axis: transpose it")
    raise ValueError(f"shape {shape} is not whole frames of {input_size} items: "
                     f"give (..., {input_size}), or a flat multiple of {input_size}")


def _as_array(items: Any) -> NDArray[Any]:
    array = np.asarray(memoryview(items) if isinstance(items, bytes) else items)
    if array.dtype == object:  # as from pandas
        array = np.array(array.tolist())
    return array


def _as_bytes(payloads: ArrayLike) -> NDArray[Any]:
    array = _as_array(payloads)
    if isinstance(payloads, np.ma.MaskedArray) and np.any(payloads.mask):
        raise ValueError("some of the payload bits are masked")
    if array.dtype.kind not in "biuf":
        raise TypeError(f"payloads must be whole numbers or booleans, not {array.dtype}")
    if array.dtype.kind == "f" and (array != np.floor(array)).any():
        raise TypeError("payloads must be whole numbers or booleans, and these have fractions")
    if array.dtype != np.uint8 and array.size and (array.min() < 0 or array.max() > 255):
        raise ValueError(f"payloads from {array.min()} to {array.max()} are neither bits nor bytes")
    return np.require(array, np.uint8, ["C", "A"])


def _within_float32(llrs: NDArray[Any], frame_size: int) -> NDArray[Any]:
    """Rescales the frames whose LLRs nearly all lie where a float32 would lose them."""
    frames = llrs.reshape(-1, frame_size)
    starts = np.abs(frames[:, :8])
    if ((starts > 2.0**-100) & (starts < 2.0**100)).any(axis=1).all():
        return llrs
    exponents = np.frexp(frames)[1]
    is_used = np.isfinite(frames) & (frames != 0)
    used = is_used.sum(axis=1, keepdims=True)
    outside = (is_used & (np.abs(exponents) > 100)).sum(axis=1, keepdims=True)
    mean = np.where(is_used, exponents, 0).sum(axis=1, keepdims=True) // np.maximum(used, 1)
    rescaled: NDArray[Any] = np.ldexp(frames, np.where(8 * outside > 7 * used, -mean, 0))
    return rescaled.reshape(llrs.shape)


def _as_llrs(llrs: ArrayLike, frame_size: int) -> NDArray[Any]:
    array = _as_array(llrs)
    if array.dtype.kind in "bu":
        raise TypeError(f"LLRs have a sign, and {array.dtype} is never negative: map hard bits to "
                        "-1 and +1, and subtract 128 from soft values that are centred there")
    if array.dtype.kind not in "if":
        raise TypeError(f"LLRs must be real numbers, not {array.dtype}")
    if isinstance(llrs, np.ma.MaskedArray):  # what is masked is erased
        array = np.where(llrs.mask, np.zeros_like(array), array)
    with np.errstate(over="ignore"):  # what is too large becomes a certainty
        if array.dtype.kind == "f" and array.itemsize > 4 and array.size % frame_size == 0:
            array = _within_float32(array, frame_size)
        return np.require(array, np.int8 if array.dtype == np.int8 else np.float32, ["C", "A"])


class _array_codec:
    """Pickles and copies as its code and options."""

    def __init__(self, code: code, options: dict[str, Any]) -> None:
        self._again = functools.partial(type(self), code, **options)
        self._turn = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return self._again, ()


class array_encoder(_array_codec):
    """Encodes NumPy arrays. Calls release the GIL, and take turns."""

    def __init__(self, code: code, **options: Any) -> None:
        super().__init__(code, options)
        self._encoder = _frame_encoder(code, **options)

    def encode(self, payloads: ArrayLike) -> NDArray[np.uint8]:
        """Payloads of shape (..., K), or flat, to codewords of shape (..., N), or flat."""
        frames = _as_bytes(payloads)
        codewords = _make_output(frames, self._encoder.input_size, self._encoder.output_size)
        with self._turn:
            self._encoder.encode(frames, frames.size // self._encoder.input_size, codewords)
        return codewords


class array_decoder(_array_codec):
    """Decodes NumPy arrays. A positive LLR means 1, unless positive_is=0.

    Calls release the GIL, and take turns.
    """

    def __init__(self, code: code, **options: Any) -> None:
        super().__init__(code, options)
        self._decoder = _frame_decoder(code, **options)
        self._has_crc = code.crc_bits > 0
        self._counts_corrections = bool(options.get("count_corrections"))
        self._is_dci = code.nr_link == "dci"
        self.description: str = self._decoder.description

    def decode(self, llrs: ArrayLike) -> NDArray[np.uint8]:
        """LLRs of shape (..., N), or flat, to payloads of shape (..., K), or flat."""
        return self._decode(llrs)[0]

    def decode_with_report(
            self, llrs: ArrayLike) -> tuple[NDArray[np.uint8], dict[str, NDArray[Any]]]:
        """Also gives, for each frame, "cycles"; with a CRC, "crc_ok" and "crc_inverted"; for DCI,
        "rnti", which is -1 where the CRC failed; and with count_corrections, "corrected".
        """
        payloads, reports = self._decode(llrs)
        report = {"cycles": reports["cycles"].copy()}
        if self._counts_corrections:
            report["corrected"] = reports["corrected"].copy()
        if self._has_crc:
            report["crc_ok"] = reports["crc"] == _CRC_PASSED
            report["crc_inverted"] = reports["crc"] == _CRC_INVERTED
        if self._is_dci:
            report["rnti"] = np.where(report["crc_ok"], reports["rnti"].astype(np.int32), -1)
        return payloads, report

    def _decode(self, llrs: ArrayLike) -> tuple[NDArray[np.uint8], NDArray[Any]]:
        frames = _as_llrs(llrs, self._decoder.input_size)
        payloads = _make_output(frames, self._decoder.input_size, self._decoder.output_size)
        count = frames.size // self._decoder.input_size
        has_rows = frames.ndim > 1 and frames.shape[-1] == self._decoder.input_size
        reports = np.empty(frames.shape[:-1] if has_rows else count, _REPORT)
        with self._turn:
            self._decoder.decode(frames, count, payloads, reports)
            warning = self._decoder.take_warning()
        if warning:
            warnings.warn(warning, stacklevel=3)
        return payloads, reports


for _public, _inner in (array_encoder, _frame_encoder), (array_decoder, _frame_decoder):
    _help.document(_public, getattr(_inner, "_keywords"))
    _help.sign(_public, *_help.positional("code"))
