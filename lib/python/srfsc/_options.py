# SPDX-License-Identifier: GPL-3.0-or-later
"""Keyword values as the text that libsrfsc's table of options reads."""
import numbers
import operator
import os
from typing import Any, TypedDict

import numpy as np

# The SRFSC_OF_ values of the C API.
OF_CODE, OF_NR_CODE, OF_ENCODER, OF_DECODER, OF_CHANNEL, OF_DATA = (1 << bit for bit in range(6))


class Option(TypedDict):
    """srfsc_option of the C API."""
    name: str
    flag: str | None
    alias: str | None
    value: str
    help: str
    type: str
    owners: int
    least: float
    most: float


def has_numeric_choices(option: Option) -> bool:
    return option["type"] == "choice" and option["value"][0].isdigit()


def _whole_numbers(values: Any, most: float) -> list[int]:
    array = np.asarray(values if hasattr(values, "__array__") else list(values))
    if array.size == 0:
        return []
    if (isinstance(values, (str, bytes)) or array.dtype.kind not in "biuf"
            or array.size != max(array.shape, default=0) or (array != np.floor(array)).any()
            or array.min() < 0 or array.max() > most):
        raise TypeError
    listed: list[int] = array.ravel().astype(np.int64).tolist()
    return listed


def _convert(option: Option, value: Any) -> str | bytes:
    kind = option["type"]
    if kind in ("list", "bits"):
        most = 255 if kind == "bits" else option["most"]
        if value is None:
            return ""
        items = _whole_numbers(value, most)
        if kind == "bits" and max(items, default=0) > 1:
            raise ValueError(f"{option['name']} holds {max(items)}; each must be 0 or 1")
        return str(items)
    if kind == "path":
        return os.fsencode(value)
    if kind == "flag" and (value is None or isinstance(value, (numbers.Real, np.bool_))):
        return "1" if value else "0"
    if kind == "real" and not isinstance(value, (str, bytes)):
        return repr(float(value))
    if has_numeric_choices(option) or (kind == "count" and 0 <= operator.index(value) < 2**64):
        return str(int(operator.index(value)))
    if kind in ("text", "choice") and isinstance(value, (str, bytes)):
        return value
    raise TypeError


def as_text(option: Option, value: Any) -> str | bytes:
    try:
        return _convert(option, value)
    except TypeError:
        raise TypeError(
            f"{option['name']} has the wrong type or range: {repr(value)[:80]}") from None


def as_positions(positions: Any, length: int) -> Any:
    """A mask of booleans becomes the indices where it is true."""
    if isinstance(positions, (list, tuple, np.ndarray)):
        array = np.asarray(positions)
        if array.dtype == bool and array.size == length:
            return np.flatnonzero(array)
    return positions
