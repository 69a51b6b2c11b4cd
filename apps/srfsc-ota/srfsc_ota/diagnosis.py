# SPDX-License-Identifier: GPL-3.0-or-later
"""Names what is wrong with a link, from what the receiver saw. A problem is a name, which programs
may rely on, and a sentence with its remedy."""
import math
from typing import Any, Iterator

from .link import Signal
from .units import hertz, offset

Problems = Iterator[tuple[str, str]]
# Of the symbol rate.
NOTABLE_OFFSET = 0.02
NOTABLE_CLIPPED_SHARE = 0.01
NOTABLE_BLANKED_SHARE = 0.001
NOTABLE_EQUALIZED_SHARE = 0.25
# Coarse rounding alone can look like a weaker echo.
NOTABLE_ECHO_DB = -20
LEAST_ADC_BITS = 3.5


def of_the_input(heard: Any, signal: Signal) -> Problems:
    """These tell of the recent samples only."""
    if heard.clipped > NOTABLE_CLIPPED_SHARE:
        yield "clipping", (f"clipping: {heard.clipped:.1%} of the values are at the converter's "
                           "limits; lower --gain")
    if heard.adc_bits < LEAST_ADC_BITS:
        yield "few_adc_bits", (f"too few ADC bits: the input uses only {heard.adc_bits:.1f}; raise "
                               "--gain")
    if not math.isnan(heard.tone_db):
        yield "tone", (f"a tone at {offset(heard.tone_frequency * signal.true_rate)} from the "
                       f"carrier, {heard.tone_db:+.0f} dB against the rest, is notched; another "
                       "--freq may avoid it")


def carrier_offset(burst: Any, signal: Signal) -> Problems:
    distance = burst.frequency_offset * signal.true_rate
    if abs(distance) > NOTABLE_OFFSET * signal.symbol_rate:
        remedy = (f"--ppm {signal.ppm - 1e6 * distance / signal.carrier:.1f} at this end"
                  if signal.carrier and abs(distance) < signal.carrier / 1000 and not burst.swapped
                  else "--ppm or --freq")
        yield "carrier_offset", (f"a carrier offset of {offset(distance)} is followed; {remedy} "
                                 "would remove it")


def of_the_bursts(heard: Any, burst: Any, signal: Signal) -> Problems:
    yield from carrier_offset(burst, signal)
    if heard.swapped:
        yield "swapped_iq", "I and Q are swapped (the spectrum is inverted), which is undone"
    if (heard.equalized_bursts > NOTABLE_EQUALIZED_SHARE * heard.bursts
            and heard.echo_db > NOTABLE_ECHO_DB):
        yield "echoes", (f"echoes or a narrow filter: {heard.echo_db:+.0f} dB against the main "
                         f"path, over {1e6 * heard.echo_span / signal.symbol_rate:.3g} us, are "
                         "equalized; a lower --symbol-rate suffers less")
    if heard.blanked_samples > NOTABLE_BLANKED_SHARE * heard.samples:
        yield "impulses", (f"impulses: {heard.blanked_samples / heard.samples:.1%} of the samples "
                           "are blanked")


def of_the_counts(total: Any, overflows: int) -> Problems:
    if overflows:
        yield "overflow", (f"the radio had {overflows} overflows, which cost "
                           f"{total.overflow_losses} frames; lower --rate, free the CPU, or "
                           "--record and decode afterwards")
    arrived = total.frames - total.missed
    if arrived >= 10 and total.frame_errors == arrived and total.snr_db > 15:
        yield "all_wrong", "every frame is wrong at a high SNR; do both ends have the same --seed?"


def of_other_links(heard: Any) -> Problems:
    if heard.other_links:
        yield "other_link", (f"{heard.other_links} bursts have another code or modulation; give "
                             "both ends the same")
    if heard.other_versions:
        yield "other_version", f"{heard.other_versions} bursts have another air format"


def level(heard: Any) -> str:
    if math.isnan(heard.level_db) or not heard.samples:
        return ""
    return " (only zeros)" if heard.level_db == -math.inf else f" ({heard.level_db:.0f} dBFS)"


def place(frequency: float, signal: Signal) -> str:
    distance = round(frequency * signal.true_rate, -2)
    option = (f"--freq {signal.carrier + distance:.0f}" if signal.carrier
              else f"--shift {signal.shift + distance:.0f}")
    return f"{offset(distance)} from the carrier: try {option}"


def sightings(heard: Any, signal: Signal) -> Problems:
    """What may explain that no frame comes."""
    if heard.bursts_elsewhere:
        yield "bursts_elsewhere", f"there are bursts {place(heard.elsewhere_frequency, signal)}"
    elif heard.unread_preambles:
        yield "unread_preambles", (f"{heard.unread_preambles} preambles had no readable header: "
                                   "the signal is too weak or distorted, or the other end has "
                                   "another code or symbol rate")
    elif not math.isnan(heard.energy_db):
        energy = f"there is energy {heard.energy_db:.0f} dB above the noise"
        if abs(heard.energy_frequency) * signal.true_rate > signal.symbol_rate / 4:
            yield "energy_elsewhere", f"{energy}, {place(heard.energy_frequency, signal)}"
        else:
            yield "energy_without_preambles", (
                f"{energy} at the carrier, but no preamble at a symbol rate of "
                f"{hertz(signal.symbol_rate)}: check --symbol-rate, --rate and --sps at both ends")


def of_silence(heard: Any, signal: Signal) -> Problems:
    seen = list(sightings(heard, signal))
    advice = "" if seen or not heard.samples else (
        "; no signal stands out, so check the transmitter, --freq, --gain, the antenna, and that "
        "both ends have the same symbol rate, code and modulation")
    yield "nothing_heard", f"no frame was found in {heard.samples} samples{level(heard)}{advice}"
    yield from seen


class Diagnosis:
    """Remembers the problems that came and went."""

    def __init__(self, signal: Signal) -> None:
        self._signal = signal
        self._passing: dict[str, str] = {}
        self._bursts = 0

    def look(self, heard: Any, burst: Any, total: Any, overflows: int) -> dict[str, str]:
        """The problems of this moment."""
        problems = dict(of_the_input(heard, self._signal))
        if heard.bursts > self._bursts:
            self._bursts = heard.bursts
            self._passing.update(problems)
        if heard.bursts:
            problems.update(of_the_bursts(heard, burst, self._signal))
        else:
            problems = {**dict(of_other_links(heard)), **problems}
            if not heard.other_links and not heard.other_versions:
                problems = {**dict(of_silence(heard, self._signal)), **problems}
        return {**problems, **dict(of_the_counts(total, overflows))}

    def conclude(self, heard: Any, burst: Any, total: Any, overflows: int) -> dict[str, str]:
        """Those of the whole run. The input's count only while bursts came, if any did."""
        problems = self.look(heard, burst, total, overflows)
        for name, _ in of_the_input(heard, self._signal) if heard.bursts else ():
            del problems[name]
        return {**self._passing, **problems}
