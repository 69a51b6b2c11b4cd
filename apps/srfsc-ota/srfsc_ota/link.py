# SPDX-License-Identifier: GPL-3.0-or-later
"""What the two ends of the test link must agree on, and where its signal lies in the samples."""
import argparse
from typing import Any, NamedTuple, Optional, Union

from gnuradio import srfsc

from .arguments import DEFAULT_RATE, fill_defaults
from .codec_options import add_code_options, code_settings
from .faults import WrongUsage, real, whole
from .radio import Radio
from .units import hertz, offset, sample_rate

# Beside the code. A SigMF recording may say otherwise.
LINK_DEFAULTS: dict[str, object] = {"modulation": "qpsk", "samples_per_symbol": 2, "seed": 0}
# In symbol rates: from the carrier to the signal's edge, and as far again as it may be mistuned.
HALF_WIDTH = 0.675
SEARCHED_HALF_WIDTH = HALF_WIDTH + 0.25
# The share of its sample rate that a radio's filters pass.
FLAT_SHARE = 0.94


def shift(text: str) -> Union[float, str]:
    return text if text == "auto" else real(-1e10, 1e10)(text)


def add_link_options(parser: argparse.ArgumentParser, usual_shift: str) -> None:
    parser.add_argument("--shift", type=shift, metavar="HZ|auto",
                        help="how far the carrier lies above the centre of the samples; auto keeps "
                             f"a radio's DC out of the signal; default: {usual_shift}")
    add_code_options(parser)
    add = parser.add_argument_group("link options, the same at both ends").add_argument
    add("--modulation", choices=("bpsk", "qpsk", "16qam"), help="default: qpsk")
    add("--symbol-rate", type=real(1, 1e10), metavar="HZ",
        help="symbols per second, with which each end may have any --rate; default: --rate (or "
             "1e6) divided by --sps")
    add("--sps", dest="samples_per_symbol", type=int, choices=(2, 4, 6, 8),
        help="samples per symbol, in place of --symbol-rate; default: 2")
    add("--seed", type=whole(0, 2**64 - 1), help="chooses the payloads; default: 0")


def settle(arguments: argparse.Namespace, recorded: dict[str, Any]) -> None:
    """Fills in the link options that were not given."""
    stated = arguments.rate, arguments.symbol_rate, arguments.samples_per_symbol
    if all(stated) and abs(stated[1] * stated[2] / stated[0] - 1) > 1e-9:
        raise WrongUsage("--rate is not --symbol-rate times --sps: leave out --sps")
    if not arguments.samples_per_symbol:
        fill_defaults(arguments, {"symbol_rate": recorded.get("symbol_rate")})
    fill_defaults(arguments, {key: recorded.get(key, usual)
                              for key, usual in LINK_DEFAULTS.items()})


def least_radio_rate(arguments: argparse.Namespace) -> float:
    sps = arguments.samples_per_symbol or 2
    symbol_rate = arguments.symbol_rate or DEFAULT_RATE / sps
    distance = abs(arguments.shift) if isinstance(arguments.shift, float) else 0
    if arguments.shift == "auto":
        distance = SEARCHED_HALF_WIDTH * symbol_rate
    width = 2 * (distance + SEARCHED_HALF_WIDTH * symbol_rate) / FLAT_SHARE
    return float(max(sps * symbol_rate, -(-width // symbol_rate) * symbol_rate))


class Signal(NamedTuple):
    """All in Hz. Only `rate` is by this end's own clock."""
    rate: float
    symbol_rate: float
    shift: float
    ppm: float
    # The true centre of the samples.
    centre: Optional[float]

    @property
    def true_rate(self) -> float:
        return self.rate * (1 + self.ppm / 1e6)

    @property
    def carrier(self) -> Optional[float]:
        return None if self.centre is None else self.centre + self.shift

    def is_resampled(self, arguments: argparse.Namespace) -> bool:
        return bool(abs(self.rate / self.symbol_rate - arguments.samples_per_symbol) > 1e-9)

    def modem_options(self, arguments: argparse.Namespace) -> dict[str, Any]:
        rates = ({"sample_rate": self.rate, "symbol_rate": self.symbol_rate}
                 if self.is_resampled(arguments)
                 else {"samples_per_symbol": arguments.samples_per_symbol})
        return {"modulation": arguments.modulation, "ppm": self.ppm,
                "frequency_shift": self.shift / self.true_rate, **rates}

    def sigmf_fields(self, arguments: argparse.Namespace) -> dict[str, Any]:
        rates = ({"symbol_rate": self.symbol_rate} if self.is_resampled(arguments) or self.ppm
                 else {"samples_per_symbol": arguments.samples_per_symbol})
        return {"air_version": srfsc._native._AIR_VERSION, "code": code_settings(arguments),
                "modulation": arguments.modulation, "seed": arguments.seed, **rates,
                **({"shift": self.shift} if self.shift else {})}

    def results(self) -> dict[str, Any]:
        return {"sample_rate": self.rate, "symbol_rate": self.symbol_rate, "shift_hz": self.shift}

    def describe(self) -> str:
        place = f", and the carrier {offset(self.shift)} from the centre" if self.shift else ""
        return f"the symbol rate is {hertz(self.symbol_rate)}{place}"


def checked(signal: Signal) -> Signal:
    if signal.shift and abs(signal.shift) + HALF_WIDTH * signal.symbol_rate > signal.true_rate / 2:
        raise WrongUsage(f"a signal {hertz(2 * HALF_WIDTH * signal.symbol_rate)} wide and "
                         f"{offset(signal.shift)} from the centre does not fit "
                         f"{sample_rate(signal.rate)}: check --rate, --freq and --shift")
    return signal


def tune(radio: Radio, arguments: argparse.Namespace, avoids_dc: bool) -> Signal:
    """The symbol rate follows from the options alone, whatever rate the radio has taken."""
    symbol_rate = arguments.symbol_rate or (
        (arguments.rate or DEFAULT_RATE) / arguments.samples_per_symbol)
    distance, clear = arguments.shift, SEARCHED_HALF_WIDTH * symbol_rate
    if distance is None:
        has_room = 4 * clear <= min(FLAT_SHARE * radio.rate, arguments.bandwidth or radio.rate)
        distance = clear if avoids_dc and has_room else 0
    distance = clear if distance == "auto" else distance
    signal = checked(Signal(radio.rate, symbol_rate, distance, arguments.ppm,
                            arguments.freq - distance))
    if distance:
        radio.tune(arguments.freq - distance)
    return signal


def locate(arguments: argparse.Namespace, rate: Optional[float] = None,
           centre: Optional[float] = None, recorded_shift: float = 0) -> Signal:
    """In a file or a socket, whose header may give `rate` and `centre`. --freq is the carrier."""
    sps = arguments.samples_per_symbol
    rate = arguments.rate or rate or (arguments.symbol_rate or DEFAULT_RATE / sps) * sps
    symbol_rate = arguments.symbol_rate or rate / sps
    distance = SEARCHED_HALF_WIDTH * symbol_rate if arguments.shift == "auto" else arguments.shift
    if distance is None:
        distance = arguments.freq - centre if arguments.freq and centre else recorded_shift
    centre = arguments.freq - distance if arguments.freq else centre
    mistuning = (centre or 0) * arguments.ppm / 1e6
    return checked(Signal(rate, symbol_rate, distance - mistuning, arguments.ppm,
                          centre and centre + mistuning))
