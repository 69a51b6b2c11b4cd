# SPDX-License-Identifier: GPL-3.0-or-later
"""Error-rate curves over a simulated channel."""
import inspect
import os
import warnings
import zlib
from typing import Any, Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _help
from ._classes import code_settings
from ._native import _sweep, code

_NEVER = 2**64 - 1


class curve(dict[str, NDArray[Any]]):
    """An array for each column of `srfsc simulate --csv`, by key or as an attribute: ebn0_db,
    esn0_db, frames, frame_errors, bit_errors, undetected_errors, fer, fer_low, fer_high, ber,
    ber_low and ber_high. The intervals are at 95%.
    """

    def __getattr__(self, name: str) -> NDArray[Any]:
        if name not in self:
            raise AttributeError(name)
        return self[name]

    def __dir__(self) -> list[str]:
        return list(self)


def _curve_of(sweep: Any) -> curve:
    points = [vars(sweep.point(index)) for index in range(sweep.finished_points() + 1)]
    counted = [point for point in points if point["frames"] > 0]
    return curve({key: np.array([point[key] for point in counted], type(value))
                  for key, value in points[0].items()})


def _count(name: str, value: float, least: int) -> int:
    if not least <= value <= 1e15 or value != int(value):
        raise ValueError(f"{name} must be a whole number from {least} to 1e15, not {value!r}")
    return int(value)


def _as_list(levels: ArrayLike) -> str:
    if isinstance(levels, str):
        return levels
    return ",".join(map(repr, np.asarray(levels, float).ravel().tolist()))


def _describe(described: code) -> dict[str, str]:
    """As the command line would, with a checksum in place of a frozen set that has no name."""
    settings = {name: str(value + 0 if isinstance(value, bool) else value)
                for name, value in code_settings(described).items()}
    if not described.nr_link:
        frozen = described.frozen_positions, described.frozen_values
        sizes = {name: code_settings(described)[name] for name in ("coded_bits", "crc")}
        try:
            usual = code(described.length, described.payload_bits, **sizes)
            is_usual = frozen == (usual.frozen_positions, usual.frozen_values)
        except ValueError:
            is_usual = False
        if not is_usual:
            settings["construction"] = f"given:{zlib.crc32(str(frozen).encode()):08x}"
    return settings


def _run(sweep: Any, on_round: Callable[[], None]) -> None:
    has_announced = False
    try:
        while not sweep.is_finished():
            sweep.advance()
            on_round()
            if sweep.fallback_reason() and not has_announced:
                has_announced = True
                warnings.warn(f"falling back to the CPU: {sweep.fallback_reason()}", stacklevel=3)
    finally:
        sweep.save()


def simulate(code: code, ebn0: ArrayLike | None = None, *, esn0: ArrayLike | None = None,
             errors: float = 200, max_frames: float = 1e8, stop_fer: float = 0,
             csv: str | os.PathLike[str] | None = None, label: str = "",
             resume: str | os.PathLike[str] | None = None, **options: Any) -> curve:
    """Measures frame and bit error rates, with the same counts as `srfsc simulate`.

    Give the points in dB as ebn0 or as esn0: a number, an array, or text such as "1:0.5:4". A
    point ends at `errors` frame errors (0 for never) or at max_frames. The points after the first
    whose FER is below stop_fer are left out. csv names a file for srfsc-plot, in which the curve
    is called `label`. resume names a file that keeps the counts, and from which they go on.

    Ctrl-C stops it within a moment and saves both files. The KeyboardInterrupt then holds what was
    counted, as its attribute `curve`.
    """
    levels = esn0 if ebn0 is None else ebn0
    if levels is None or (ebn0 is not None and esn0 is not None):
        raise TypeError("give either ebn0 or esn0, as in ebn0=[1, 2, 3]")
    if not 0 <= stop_fer <= 1:
        raise ValueError(f"stop_fer must be from 0 to 1, not {stop_fer!r}")
    if csv and resume and os.path.realpath(csv) == os.path.realpath(resume):
        raise ValueError("csv and resume name the same file")
    sweep = _sweep(code, _describe(code), _count("errors", errors, 0) or _NEVER,
                   _count("max_frames", max_frames, 1), stop_fer, label, **options)
    sweep.add_points(ebn0 is not None, _as_list(levels))
    if resume is not None:
        sweep.resume(os.fsencode(resume))
    if csv is not None:
        open(csv, "a").close()  # fail now, and not after hours
    written = 0

    def write_rows(count: int) -> None:
        nonlocal written
        if csv is not None and count > written:
            with open(csv, "a" if written else "w", encoding="utf-8", newline="") as file:
                file.write("".join(map(sweep.csv_row, range(written, count))))
            written = count

    try:
        _run(sweep, lambda: write_rows(sweep.finished_points()))
    except KeyboardInterrupt as interrupt:
        setattr(interrupt, "curve", _curve_of(sweep))
        raise
    finally:
        write_rows(len(_curve_of(sweep)["frames"]))
    return _curve_of(sweep)


_help.document(simulate, getattr(_sweep, "_keywords"))
_help.sign(simulate, *list(inspect.signature(simulate).parameters.values())[:-1])
