# SPDX-License-Identifier: GPL-3.0-or-later
"""Encodes and decodes NumPy arrays, without a flowgraph."""
import numpy as np
from gnuradio import srfsc

code = srfsc.code(1024, 512, crc="crc16")
random = np.random.default_rng(1)
payloads = random.integers(0, 2, (100, code.payload_bits))
codewords = srfsc.array_encoder(code).encode(payloads)

# A 1 is sent as +1 and a 0 as -1. The decoder takes LLRs of any scale.
llrs = 2.0 * codewords - 1 + random.normal(0, 0.75, codewords.shape)
decoded, report = srfsc.array_decoder(code, list_size=8).decode_with_report(llrs)

print("wrong signs on the channel:", np.sum((llrs > 0) != codewords))
print("frames that pass the CRC:", report["crc_ok"].sum())
print("wrong payload bits:", np.sum(decoded != payloads))
