# SPDX-License-Identifier: GPL-3.0-or-later
"""BCH with a cell ID, against a real cell's payload and the outside vectors."""
import json

import numpy as np
from support.command import bits, frames, srfsc

BCH = ["--nr", "bch"]


def through_the_code(payloads, cell_id):
    """The 32 bits that the polar code takes, after checking that the decoder undoes it all."""
    sent = srfsc("encode", *BCH, "--cell-id", cell_id, data=payloads)
    llrs = 1 - 2 * np.float32(frames(sent, 864))
    assert srfsc("decode", *BCH, "--cell-id", cell_id, data=llrs).stdout == payloads.tobytes()
    return frames(srfsc("decode", *BCH, data=llrs), 32)


def test_a_real_cell():
    payload = bits("011000100110001100000100" "0000" "0" "000")
    assert np.array_equal(through_the_code(payload, 500)[0],
                          bits("00001101111101011011111100000010"))


def test_every_stretch_of_the_sequence_and_cell_zero():
    payloads = np.random.default_rng(1).integers(0, 2, (70, 32), np.uint8)
    scrambled = through_the_code(payloads, 0)
    assert np.array_equal(scrambled[:, [0, 6, 24]], payloads[:, [28, 25, 26]])
    assert not np.array_equal(scrambled, through_the_code(payloads, 1007))


def test_only_bch_takes_a_cell_id():
    for line in "--nr dci -A 20 -E 100 --cell-id 0", "-N 8 -K 4 --cell-id 0":
        assert "bch" in srfsc("encode", *line.split(), status=2).stderr.lower()
    assert "1007" in srfsc("encode", *BCH, "--cell-id", 1008, status=2).stderr


def test_outside_vectors(shared_data):
    cases = [case for case in map(json.loads, (shared_data / "nr_vectors.jsonl").open())
             if "bch" in case]
    assert len(cases) == 7
    for case in cases:
        given = case["bch"]
        payload = bits(f"{given['mib']}{given['sfn_4lsb']:04b}{given['hrf']}{given['kssb_msb']}00")
        sent = srfsc("encode", *BCH, "--cell-id", given["pci"], data=payload).stdout
        assert sent == bits(case["bits"]).tobytes()
