# SPDX-License-Identifier: GPL-3.0-or-later
"""Any CRC, against a shift register and the published check values."""
import numpy as np
import pytest
from support.command import frames, srfsc


def crc_of(definition, width, payloads):
    """A systematic code of rate 1 sends the payload and the CRC as they are."""
    length = 128
    sent = srfsc("encode", "-N", length, "-K", length - width, "--systematic", "--crc", definition,
                 data=payloads)
    return frames(sent, length)[:, -width:] @ 2 ** np.arange(width)[::-1]


def shift_register(bits, width, polynomial, state=0, final=0):
    for bit in bits:
        state = state << 1 & (2**width - 1) ^ polynomial * (state >> (width - 1) ^ int(bit))
    return state ^ final


@pytest.mark.parametrize("width", range(1, 33))
def test_any_width_start_and_final_xor(width):
    rng = np.random.default_rng(width)
    polynomial, start, final = map(int, rng.integers(0, 2**width, 3))
    polynomial |= 1
    payloads = rng.integers(0, 2, (4, 128 - width), np.uint8)
    definition = f"{width}:{polynomial + width % 2 * 2**width:#x}:{start}:{final:#X}"
    assert crc_of(definition, width, payloads).tolist() == [
        shift_register(row, width, polynomial, start, final) for row in payloads]
    llrs = 1 - 2 * np.float32(np.hstack([payloads, [
        [shift_register(row, width, polynomial, start, final) >> i & 1 for i in range(width)][::-1]
        for row in payloads]]))
    llrs[0, 5] *= -1
    said = srfsc("decode", "-N", 128, "-K", 128 - width, "--systematic", "--crc", definition,
                 data=llrs).stderr
    assert "3 of 4 frames passed" in said


# Of "123456789", from the RevEng catalogue: CRC-8/LTE, CRC-24/LTE-A and -B, CRC-16/XMODEM.
@pytest.mark.parametrize("name, width, check", [
    ("crc8", 8, 0xEA), ("CRC24A", 24, 0xCDE703), ("crc24b", 24, 0x23EF52), ("crc16", 16, 0x31C3)])
def test_named_crcs(name, width, check):
    message = np.unpackbits(np.frombuffer(b"123456789", np.uint8))
    assert crc_of(name, width, np.pad(message, (128 - width - 72, 0))) == check


@pytest.mark.parametrize("definition, words", [
    ("33:1", "from 1 to 32"), ("0:1", "from 1 to 32"), ("8:0x307", "fit the width"),
    ("8:0x100", "not be 0"), ("8:7:256", "start"), ("8:7:0:256", "final XOR"), ("8", "WIDTH"),
    ("8:7:0:0:0", "WIDTH"), ("8:9B", "WIDTH"), ("8:-7", "WIDTH"), ("8:" + "9" * 30, "WIDTH")])
def test_bad_definitions(definition, words):
    assert words in srfsc("encode", "-N", 64, "-K", 8, "--crc", definition, status=2).stderr


def test_a_reflected_polynomial_is_doubted():
    assert "reflected" in srfsc("encode", "-N", 64, "-K", 8, "--crc", "32:0xEDB88320").stderr


def test_rattlegram(shared_data):
    folder = shared_data / "rattlegram"
    llrs = np.fromfile(folder / "llr.f32", np.float32)
    line = ["decode", "-N", 2048, "-K", 680, "--systematic", "--crc", "32:0x05EC76F1",
            "--frozen-file", folder / "frozen_2048_712.txt"]
    clean = srfsc(*line, "--list", 8, data=llrs)
    assert clean.stderr == "srfsc: CRC: 1 of 1 frames passed, 0 failed\n"
    assert shift_register(clean.stdout, 32, 0x05EC76F1) == 0x464FDB6C
    noise = np.random.default_rng(1).standard_normal((200, 2048), np.float32)
    noisy = llrs + noise * llrs.std() * 1.13
    right = [(frames(srfsc(*line, "--list", *more, data=np.float32(noisy)), 680)
              == frames(clean, 680)).all(axis=1).sum()
             for more in ([1], [32, "--list-checks", 1], [32])]
    assert right[0] <= right[1] < right[2]
