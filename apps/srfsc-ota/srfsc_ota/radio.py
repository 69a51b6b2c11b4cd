# SPDX-License-Identifier: GPL-3.0-or-later
"""Sets up a radio through SoapySDR. GNU Radio's Soapy blocks hide overflows and underflows, ignore
a gain out of range, and write in amounts that make SoapyHackRF 0.3.3 repeat samples."""
import argparse
import contextlib
import functools
import threading
from typing import Any, Iterator, Optional

from .drivers import DRIVERS, Driver
from .faults import Failure, WrongUsage, tell
from .units import hertz, sample_rate

CHANNEL = 0
# Where the driver is not known: shares of its range of gains.
RECEIVE_GAIN_SHARE = 1 / 2
TRANSMIT_GAIN_SHARE = 1 / 3
MOST_LISTED_RANGES = 20
Ranges = list[tuple[float, float]]


@functools.cache
def soapy() -> Any:
    try:
        import SoapySDR
    except ImportError:
        raise Failure("radios need SoapySDR's Python module: install python3-soapysdr") from None
    return SoapySDR


def ends_of(ranges: Any) -> Ranges:
    return sorted((each.minimum(), each.maximum()) for each in ranges)


def is_within(value: float, ranges: Ranges) -> bool:
    """A driver that names no range is left to judge for itself."""
    return not ranges or any(low * (1 - 1e-6) <= value <= high * (1 + 1e-6) for low, high in ranges)


def listed(value: float, ranges: Ranges, unit: float) -> str:
    nearest = sorted(ranges, key=lambda ends: min(abs(end - value) for end in ends))
    return ", ".join(f"{low / unit:.7g}" + (f" to {high / unit:.7g}" if high > low else "")
                     for low, high in sorted(nearest[:MOST_LISTED_RANGES]))


class Radio:
    """`rate` is by the radio's own clock. `frequency` is the true centre, after --ppm."""

    def __init__(self, arguments: argparse.Namespace, is_sender: bool, least_rate: float) -> None:
        self._address = arguments.place.address
        self._clock = 1 + arguments.ppm / 1e6
        self._is_sender = is_sender
        self._closing = threading.Lock()
        if arguments.freq is None:
            raise WrongUsage("a radio needs --freq" + (
                ": choose a frequency on which you may transmit" if is_sender else ""))
        settings = {key.strip(): value.strip() for key, _, value in
                    (pair.partition("=") for pair in self._address.split(","))}
        # Without a driver, SoapySDR would search the network and take any radio that it finds.
        if not settings.get("driver"):
            raise WrongUsage("name the driver, as in soapy:driver=hackrf, not "
                             f"'soapy:{self._address}'")
        self._side = (soapy().SOAPY_SDR_TX if is_sender else soapy().SOAPY_SDR_RX, CHANNEL)
        with self._failures():
            self.device = soapy().Device(self._address)
            if self.device.getNumChannels(self._side[0]) == 0:
                raise RuntimeError("it cannot " + ("transmit" if is_sender else "receive"))
            self._driver: Driver = DRIVERS.get(settings["driver"], DRIVERS.get(
                self.device.getDriverKey().lower(), Driver()))
            for known in self.device.getSettingInfo():
                if known.key in settings:
                    self.device.writeSetting(known.key, settings[known.key])
            self.rate = self._set_rate(arguments.rate or self._choose_rate(least_rate))
            self.tune(arguments.freq)
            self._set_front_end(arguments.antenna, arguments.bandwidth)
            self.gain = self._set_gain(arguments.gain)
        self.bits = self._driver.bits
        self._chosen = [flag for flag, value in (("--rate", arguments.rate),
                                                 ("--gain", arguments.gain)) if value is None]

    @contextlib.contextmanager
    def _failures(self) -> Iterator[None]:
        try:
            yield
        except (RuntimeError, ValueError) as fault:
            advice = "; is it plugged in, and its driver installed?" * ("no match" in str(fault))
            raise Failure(f"cannot set up the radio '{self._address}': {fault}{advice}") from None

    def _choose_rate(self, least: float) -> float:
        offered = ends_of(self.device.getSampleRateRange(*self._side))
        for wanted in (max(least, self._driver.least_rate), least):
            rates = [max(low, wanted) for low, high in offered if high >= wanted]
            if rates or not offered:
                return min(rates, default=wanted)
        return max(high for _, high in offered)

    def _set_rate(self, rate: float) -> float:
        offered = ends_of(self.device.getSampleRateRange(*self._side))
        if not is_within(rate, offered):
            raise WrongUsage(f"the radio does not offer {sample_rate(rate)}, but "
                             f"{listed(rate, offered, 1e6)} MS/s")
        self.device.setSampleRate(*self._side, rate)
        # A USRP takes the nearest rate that divides its clock, and others round to whole hertz.
        actual = float(self.device.getSampleRate(*self._side))
        return actual if actual > 0 and abs(actual - rate) > 1 else rate

    def _set_front_end(self, antenna: Optional[str], bandwidth: Optional[float]) -> None:
        if antenna is not None:
            antennas = self.device.listAntennas(*self._side)
            if antennas and antenna not in antennas:
                raise WrongUsage(f"the radio has no antenna '{antenna}', but {', '.join(antennas)}")
            self.device.setAntenna(*self._side, antenna)
        if bandwidth is not None:
            self.device.setBandwidth(*self._side, bandwidth)
        if not self._is_sender and self.device.hasGainMode(*self._side):
            self.device.setGainMode(*self._side, False)  # an AGC would change it inside a burst

    def _set_gain(self, gain: Optional[float]) -> float:
        (low, high), = ends_of([self.device.getGainRange(*self._side)])
        if gain is None:
            usual, share = ((self._driver.transmit_gain, TRANSMIT_GAIN_SHARE) if self._is_sender
                            else (self._driver.receive_gain, RECEIVE_GAIN_SHARE))
            gain = min(max(usual or round(low + share * (high - low)), low), high)
        elif not low <= gain <= high:
            raise WrongUsage(f"the radio's gain goes from {low:g} to {high:g} dB, not to {gain:g}")
        self.device.setGain(*self._side, float(gain))
        return gain

    def tune(self, frequency: float) -> None:
        """Also while it streams. The samples that the driver has queued are of the old centre."""
        with self._closing, self._failures():
            if self.device is None:
                return
            offered = ends_of(self.device.getFrequencyRange(*self._side))
            if not is_within(frequency, offered):
                raise WrongUsage(f"the radio tunes from {listed(frequency, offered, 1e6)} MHz, not "
                                 f"to {hertz(frequency)}")
            self.device.setFrequency(*self._side, frequency / self._clock)
        self.frequency = frequency

    def open_stream(self) -> Any:
        with self._failures():
            return self.device.setupStream(self._side[0], soapy().SOAPY_SDR_CF32, [CHANNEL])

    def close(self) -> None:
        """The command ends without Python's clean-up, which would switch the radio off."""
        with self._closing:
            self.device.close()
            self.device = None

    def announce(self) -> None:
        chosen = f"; chosen because you gave no {' or '.join(self._chosen)}" if self._chosen else ""
        tell(f"srfsc-ota: the radio is at {hertz(self.frequency)}, {sample_rate(self.rate)} and a "
             f"gain of {self.gain:g} dB{chosen}")
