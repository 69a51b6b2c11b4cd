# SPDX-License-Identifier: GPL-3.0-or-later
"""The NR chain through the command line, against vectors from other implementations."""
import json

import numpy as np
import pytest

from support.command import bits, frames, srfsc

DCI = ["--nr", "dci", "-A", 40, "-E", 216]


@pytest.fixture
def cases(shared_data):
    return [json.loads(line) for line in (shared_data / "nr_vectors.jsonl").open()]


def options_of(case):
    return ["--nr", case["link"], "-A", case["A"], "-E", case["E"], "--rnti", case.get("rnti", 0)]


def clean_llrs(codewords):
    return (4 - 8 * codewords.astype(np.float32)).ravel()


def test_every_vector_encodes_and_decodes(cases):
    assert len(cases) == 176
    for case in cases:
        sent = srfsc("encode", *options_of(case), data=bits(case["payload"]))
        assert sent.stdout == bits(case["bits"]).tobytes(), case["id"]
        for decoder in [], ["--list", 4, "--list-always"]:
            result = srfsc("decode", *options_of(case), *decoder,
                           data=clean_llrs(bits(case["bits"])))
            assert result.stdout == bits(case["payload"]).tobytes(), case["id"]
            assert "1 of 1 frames passed" in result.stderr, case["id"]


@pytest.mark.parametrize("decoder", [[], ["--list", 8], ["--backend", "model"]])
def test_received_pbch_decodes(cases, decoder):
    received = [case for case in cases if "llr" in case]
    assert len(received) == 4
    for case in received:
        result = srfsc("decode", "--nr", "bch", *decoder, data=np.float32(case["llr"]))
        assert result.stdout == bits(case["payload"]).tobytes(), case["id"]
        assert "1 of 1 frames passed" in result.stderr


@pytest.mark.parametrize("search, found", [
    (["--rnti", 17921], "- 17921 -"),
    (["--search-rnti", "0xFFFF,7"], "7 - 65535"),
    (["--search-rnti", "any"], "7 17921 65535"),
])
def test_one_decode_finds_the_rnti(tmp_path, search, found):
    payload = np.random.default_rng(1).integers(0, 2, 40, np.uint8)
    codewords = np.vstack([frames(srfsc("encode", *DCI, "--rnti", rnti, data=payload), 216)
                           for rnti in (7, 17921, 65535)])
    log = tmp_path / "rntis"
    result = srfsc("decode", *DCI, *search, "--rnti-log", log, data=clean_llrs(codewords))
    assert (frames(result, 40) == payload).all()
    assert log.read_text().split() == found.split()


@pytest.mark.parametrize("options, words", [
    (["--nr", "uci", "-A", 11, "-E", 64], "from 12 to 1706"),
    (["--nr", "uci", "-A", 12, "-E", 20], "from 21 bits"),
    (["--nr", "uci", "-A", 1013, "-E", 1030], "two blocks of 515"),
    (["--nr", "dci", "-A", 141, "-E", 864], "from 1 to 140"),
    (["--nr", "dci", "-A", 40, "-E", 8193], "to 8192"),
    (["--nr", "bch", "-E", 432], "E = 864"),
    (["--nr", "bch", "--rnti", 5], "only DCI"),
    (["--nr", "pdsch"], "unknown NR link"),
    ([*DCI, "--systematic"], "the standard fixes"),
    ([*DCI, "--search-rnti", "1,,2"], "commas"),
    ([*DCI, "--search-rnti", "65536"], "65535"),
    (["--nr", "bch", "--search-rnti", "any"], "need --nr dci"),
    (["-K", 100, "-E", 99], "E must be from 100"),
    (["-N", 16, "-K", 8, "-E", 12], "at least 32"),
    (["-N", 64, "-K", 8, "-E", 60, "--order", "bit-reversed"], "natural order"),
    (["-N", 64, "-K", 32, "--list", 8, "--backend", "model"], "stay idle"),
])
def test_refusals_name_the_rule(options, words):
    assert words in srfsc("decode", *options, status=2).stderr
