# SPDX-License-Identifier: GPL-3.0-or-later
"""What the native classes get from Python: signatures, printing, copying and pickling."""
import warnings
from typing import Any, NoReturn

from . import _help, _native
from ._native import code, decoder_status

_PICKLE_VERSION = 1


def code_settings(described: code) -> dict[str, Any]:
    """The options, apart from the frozen bits, that make this code again."""
    has = described._conventions()
    sizes = {"payload_bits": described.payload_bits, "coded_bits": described.coded_bits}
    if described.nr_link:
        cell = {"cell_id": has.cell_id} if has.cell_id >= 0 else {}
        return {"link": described.nr_link, **sizes, "rnti": has.rnti, **cell}
    return {"length": described.length, **sizes,
            "coded_bits": described.coded_bits if has.is_rate_matched else 0,
            "crc": "" if has.crc == "none" else has.crc, "systematic": has.systematic,
            "order": "bit-reversed" if has.is_bit_reversed else "natural"}


def restore_code(version: int, settings: dict[str, Any]) -> code:
    """Pickles name this function, so it keeps its name and its place."""
    if version != _PICKLE_VERSION:
        raise ValueError(f"the code was pickled in version {version}, and this release reads "
                         f"version {_PICKLE_VERSION}")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the original has said it
        return code.nr(**settings) if "link" in settings else code(**settings)


def _reduce_code(self: code) -> tuple[Any, ...]:
    settings = code_settings(self)
    if not self.nr_link:
        values = self.frozen_values
        settings.update(frozen_positions=self.frozen_positions,
                        frozen_values=values if any(values) else [])
    return restore_code, (_PICKLE_VERSION, settings)


def _refuse_pickling(self: object) -> NoReturn:
    """The old protocols would otherwise abort the interpreter."""
    raise TypeError(f"cannot pickle or copy a srfsc.{type(self).__name__}: pass its code and "
                    "options, and make it again")


def _print_status(self: decoder_status) -> str:
    names = [name for name, member in vars(decoder_status).items() if isinstance(member, property)]
    return f"decoder_status({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"


def complete() -> None:
    leading = {"code": ("length", "payload_bits"), "soft_demapper": (), "cell_receiver": (),
               "cell_source": ()}
    for name, native in vars(_native).items():
        if isinstance(native, type):
            setattr(native, "__reduce__", _refuse_pickling)
            if "_keywords" in vars(native):
                _help.sign(native, *_help.positional(*leading.get(name, ("code",))))
    setattr(code, "__reduce__", _reduce_code)
    setattr(decoder_status, "__repr__", _print_status)
