# SPDX-License-Identifier: GPL-3.0-or-later
"""What suits each SoapySDR driver, where it does not tell that itself."""
from typing import NamedTuple, Optional


class Driver(NamedTuple):
    # The lowest rate that is chosen unasked.
    least_rate: float = 0
    receive_gain: Optional[float] = None
    transmit_gain: Optional[float] = None
    bits: Optional[int] = None


DRIVERS = {
    # Its converters alias below 8 MS/s. These gains leave the RF amplifier off.
    "hackrf": Driver(least_rate=8e6, receive_gain=36, transmit_gain=20, bits=8),
    "rtlsdr": Driver(least_rate=2.048e6, receive_gain=30, bits=8),
    # Below 25/12 MS/s it needs a further filter, which not every build of the driver loads.
    "plutosdr": Driver(least_rate=3e6, receive_gain=40, transmit_gain=50, bits=12),
    "uhd": Driver(least_rate=2e6, bits=12)}
