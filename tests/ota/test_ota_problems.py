# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota names each fault of a channel, and no other."""
import os
import pty
import re
import subprocess

import numpy as np
import pytest
from ota import CODE, command, ota, parse

RATE = 1e6
FRAMES = 60


@pytest.fixture(scope="module")
def sent(tmp_path_factory):
    path = tmp_path_factory.mktemp("air") / "clean"
    ota("tx", *CODE, "--to", f"file:{path}", "--frames", FRAMES)
    return np.fromfile(path, np.complex64)


def noisy(samples):
    """At an Es/N0 of 15 dB."""
    return samples + np.random.default_rng(1).normal(0, 0.0445, 2 * samples.size).view(complex)


def turned(samples, hertz, rate=RATE):
    return samples * np.exp(2j * np.pi * hertz / rate * np.arange(samples.size))


def converted(samples, steps):
    """By 8 bits, with so many steps for an amplitude of 1."""
    return (np.clip(np.round(samples.view(float) * steps), -128, 127) / 128).view(complex)


def at_twice_the_rate(samples):
    spectrum = np.fft.fft(samples)
    return 2 * np.fft.ifft(np.insert(spectrum, samples.size // 2, np.zeros(samples.size)))


def with_impulses(samples):
    samples[::400] += 8
    return samples


def receive(samples, *words):
    samples.astype(np.complex64).tofile("air")
    done = ota("rx", *CODE, "--from", "file:air", "--json", *words)
    result = parse(done.stdout)
    assert all(sentence in done.stderr for sentence in result["problems"].values())
    return result


def number(pattern, text):
    return float(re.search(pattern.replace("#", r"([-+]?[\d.]+)"), text)[1])


CHANNELS = {
    None: lambda x: converted(noisy(x), 128),
    "carrier_offset": lambda x: noisy(turned(x, -90e3)),
    "swapped_iq": lambda x: noisy(x.imag + 1j * x.real),
    "echoes": lambda x: noisy(0.85 * x + 0.53j * np.roll(x, 8)),
    "tone": lambda x: noisy(x) + turned(np.full(x.size, 0.25), 120e3),
    "impulses": lambda x: with_impulses(noisy(x)),
    "clipping": lambda x: converted(noisy(x), 450),
    "few_adc_bits": lambda x: converted(noisy(x), 5)}
FIGURES = {"carrier_offset": ("of # kHz", -90, 0.2), "tone": ("at # kHz", 120, 1),
           "echoes": ("over # us", 8, 4)}


@pytest.mark.parametrize("name", CHANNELS)
def test_a_fault_is_named(sent, name):
    result = receive(CHANNELS[name](sent))
    assert list(result["problems"]) == ([name] if name else []), result["problems"]
    assert result["frames"] >= FRAMES - 1 and result["fer"] < 0.1
    if name in FIGURES:
        pattern, value, tolerance = FIGURES[name]
        assert number(pattern, result["problems"][name]) == pytest.approx(value, abs=tolerance)


def test_noise_alone_is_told_by_its_level(sent):
    problems = receive(noisy(0 * sent))["problems"]
    assert list(problems) == ["nothing_heard"]
    assert number("# dBFS", problems["nothing_heard"]) == -24


def test_the_frequency_that_is_suggested_finds_the_bursts(sent):
    air = np.tile(noisy(turned(at_twice_the_rate(sent), -450e3, 2e6)), 3)
    words = ("--rate", 2e6, "--sps", 4)
    problems = receive(air, *words)["problems"]
    seen = problems.get("bursts_elsewhere") or problems["energy_elsewhere"]
    assert receive(air, *words, "--shift", number("--shift #", seen))["frames"] >= FRAMES


def test_another_symbol_rate_is_suspected(sent):
    problems = receive(noisy(at_twice_the_rate(sent)))["problems"]
    assert "--symbol-rate" in problems["energy_without_preambles"]


def test_the_status_line_and_the_result_name_it_too(sent):
    screen, terminal = pty.openpty()
    with subprocess.Popen(command("rx", *CODE, "--from", "file:-"), stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, stderr=terminal) as rx:
        os.close(terminal)
        rx.stdin.write(CHANNELS["swapped_iq"](sent).astype(np.complex64).tobytes())
        rx.stdin.flush()
        shown = b""
        while shown.count(b"frames, FER") < 2:
            shown += os.read(screen, 1000)
        text = rx.communicate(timeout=200)[0]
    os.close(screen)
    assert b"[swapped iq]" in shown and b"problems      swapped iq\n" in text
