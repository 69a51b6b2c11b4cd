# SPDX-License-Identifier: GPL-3.0-or-later
"""Polar coding from the textbook, in NumPy. It shares nothing with the library.

Frames are rows. `frozen` is a boolean mask of length N. A positive LLR means 0.
"""
import numpy as np

# TS 38.212 section 5.1, with the top bit.
CRC_POLYNOMIALS = {"crc6": 0x61, "crc11": 0xE21, "crc16": 0x11021, "crc24c": 0x1B2B117}


def transform(u):
    """u times the Kronecker power of F."""
    if u.shape[-1] == 1:
        return u
    left, right = (transform(half) for half in np.split(u, 2, axis=-1))
    return np.concatenate([left ^ right, right], axis=-1)


def bit_reversal(length):
    width = length.bit_length() - 1
    return np.array([int(f"{index:0{width}b}"[::-1], 2) for index in range(length)])


def append_crc(payloads, name):
    polynomial = np.array([int(bit) for bit in f"{CRC_POLYNOMIALS[name]:b}"], np.uint8)
    count = payloads.shape[1]
    rest = np.pad(payloads, ((0, 0), (0, len(polynomial) - 1)))
    for i in range(count):
        rest[:, i:i + len(polynomial)] ^= np.outer(rest[:, i], polynomial)
    return np.hstack([payloads, rest[:, count:]])


def encode(frozen, information):
    u = np.zeros((len(information), len(frozen)), np.uint8)
    u[:, ~frozen] = information
    return transform(u)


def decode_sc(frozen, llrs):
    """The information bits from min-sum successive cancellation, a bit at a time."""
    def codeword(mask, alpha):
        if len(mask) == 1:
            return ((alpha < 0) & ~mask).astype(np.uint8)
        a, b = np.split(alpha, 2, axis=-1)
        half = len(mask) // 2
        left = codeword(mask[:half], np.sign(a) * np.sign(b) * np.minimum(abs(a), abs(b)))
        right = codeword(mask[half:], np.where(left, b - a, b + a))
        return np.concatenate([left ^ right, right], axis=-1)

    return transform(codeword(frozen, llrs))[:, ~frozen]


def weight_order(length):
    """Indices by polarization weight, the least reliable first."""
    bits = np.arange(length)[:, None] >> np.arange(20) & 1
    return np.argsort(bits @ 2 ** (np.arange(20) / 4))


def freeze_first(order, information_bits):
    return np.isin(np.arange(len(order)), order[:len(order) - information_bits])


def noisy_llrs(codewords, sigma, rng):
    """True LLRs after BPSK and white Gaussian noise."""
    received = 1.0 - 2.0 * codewords + sigma * rng.standard_normal(codewords.shape)
    return (2 * received / sigma ** 2).astype(np.float32)
