# SPDX-License-Identifier: GPL-3.0-or-later
"""Frequencies and rates in words."""


def scaled(value: float, unit: str, style: str) -> str:
    for prefix, size in (("G", 1e9), ("M", 1e6), ("k", 1e3)):
        if abs(value) >= size:
            return f"{value / size:{style}} {prefix}{unit}"
    return f"{round(value):{style}} {unit}"


def hertz(value: float) -> str:
    return scaled(value, "Hz", ".9g")


def offset(value: float) -> str:
    return scaled(value, "Hz", "+.4g")


def sample_rate(value: float) -> str:
    return scaled(value, "S/s", ".7g")
