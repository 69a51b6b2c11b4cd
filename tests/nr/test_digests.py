# SPDX-License-Identifier: GPL-3.0-or-later
"""Digests of our own codewords, taken while every outside vector passed, for clones without them.

After a change to SIZES, run this file to print new digests, and run test_vectors.py beside it.
"""
import hashlib

import numpy as np
import pytest
from gnuradio import srfsc

# Each A beside a threshold of TS 38.212, with every E across the thresholds of rate matching.
SIZES = {
    "short uci": [("uci", a, e) for a in (11, 12, 15, 19, 20) for e in range(15, 330)],
    "uci": [("uci", a, e) for a in (38, 53, 117, 245) for e in range(a, 1200)],
    "segmented uci": [("uci", a, e) for a in (359, 360, 361, 1012, 1013, 1706, 1707)
                      for e in (*range(1080, 1100), *range(1100, 2400, 23), 8192, 8193, 16385)],
    "dci": [("dci", a, e) for a in (1, 11, 12, 40, 140, 141) for e in (*range(30, 620), 864, 8192)],
    "every dci": [("dci", a, 432) for a in range(1, 141)],
    "bch": [("bch", 32, 864)]}
DIGESTS = {
    "short uci": "b556a9ba0c6d7b8ed98ccf20",
    "uci": "21270af613992421750c3ede",
    "segmented uci": "49269e057e5304b1e1c21d4c",
    "dci": "e1ad3ec85230b6017de4626c",
    "every dci": "a41308cdabdb3caf2ea1f856",
    "bch": "44ab4958bfb1def1ec53965f",
}


def digest(sizes):
    total = hashlib.sha256()
    for link, payload_bits, coded_bits in sizes:
        seed = f"{link} {payload_bits} {coded_bits}".encode()
        payloads = np.frombuffer(hashlib.shake_128(seed).digest(8 * payload_bits), np.uint8) & 1
        rnti = coded_bits * 7919 % 65536 if link == "dci" else 0
        try:
            code = srfsc.code.nr(link, payload_bits, coded_bits, rnti=rnti)
        except ValueError:
            total.update(b"refused")
        else:
            total.update(srfsc.array_encoder(code).encode(payloads).tobytes())
    return total.hexdigest()[:24]


@pytest.mark.parametrize("group", SIZES)
def test_codewords(group):
    assert digest(SIZES[group]) == DIGESTS[group]


if __name__ == "__main__":
    print("DIGESTS = {", *(f'"{name}": "{digest(sizes)}",' for name, sizes in SIZES.items()),
          sep="\n    ", end="\n}\n")
