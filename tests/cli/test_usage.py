# SPDX-License-Identifier: GPL-3.0-or-later
"""Arguments, help and the man page."""
import re
import subprocess

import pytest

from support.command import srfsc


@pytest.mark.parametrize("line, words", [
    ("", "command"),
    ("transcode", "transcode"),
    ("fpga", "srfsc fpga info"),
    ("encode -K 4", "-N"),
    ("encode -N 12 -K 4", "power of two"),
    ("encode -N 2097152 -K 4", "1048576"),
    ("encode -N 18446744073709551624 -K 4", "whole number"),
    ("encode -N 8x -K 4", "8x"),
    ("encode -N 8.0 -K 4", "8.0"),
    ("encode -N -8 -K 4", "-8"),
    ("encode -N 8 -K 0", "-K"),
    ("encode -N 8 -K 9", "K must"),
    ("encode -N 8 -K", "needs a value"),
    ("encode -N 8 -K 4 --system", "--system"),
    ("encode -N 8 -K 4 --systematic=0", "no value"),
    ("encode -N 8 -K 4 file.bin", "file.bin"),
    ("encode -N 8 -K 4 --order bit", "natural|bit-reversed"),
    ("encode -N 8 -K 4 --crc crc7", "crc7"),
    ("encode -N 8 -K 4 --frozen-values 012", "0 and 1"),
    ("encode -N 8 -K 4 --frozen-format z", "--frozen-file"),
    ("encode -N 8 -K 4 --frozen-file x --frozen-format y", "best-first"),
    ("encode -N 8 -K 4 --frozen-file x --construction rm", "only one"),
    ("decode -N 8 -K 4 --scale nan", "--scale"),
    ("decode -N 8 -K 4 --scale 1,5", "--scale"),
    ("decode -N 8 -K 4 --scale 0", "--scale"),
    ("decode -N 8 -K 4 --threads 0", "--threads"),
    ("decode -N 8 -K 4 --positive-is 2", "0|1"),
    ("decode -N 8 -K 4 --backend gpu", "gpu"),
    ("decode -N 8 -K 4 --isa mmx", "mmx"),
    ("decode -N 8 -K 4 --crc-flags -", "CRC"),
    ("decode -N 8 -K 4 --column 2", "--llr text"),
    ("decode -N 8 -K 4 -P 3", "power of two"),
    ("bench -N 8 -K 4 --ebn0 2dB", "2dB"),
])
def test_wrong_usage(line, words):
    result = srfsc(*line.split(), status=2)
    assert words in result.stderr and result.stdout == b""


def test_spellings_of_a_value():
    for line in "-N 8 -K 4 --order natural", "-N8 -K4 --order=natural", "-N 0x8 -K 04 -i - -o -":
        assert srfsc("encode", *line.split(), data=b"\0\0\1\0").stdout == b"\1\0" * 4


def test_a_value_is_no_request_for_help(tmp_path):
    line = "encode -N 8 -K 4 -o -h".split()
    assert srfsc(*line, data=b"\0\0\1\0", cwd=tmp_path).stdout == b""
    assert (tmp_path / "-h").read_bytes() == b"\1\0" * 4
    for more in "-h", "--systematic -h", "-N8 --help", "--unknown -h":
        assert srfsc(*line, *more.split(), cwd=tmp_path).stdout == srfsc("help", "encode").stdout


def test_version():
    assert re.fullmatch(rb"srfsc \d+\.\d+\.\d+\n", srfsc("--version").stdout)


def test_man_page_says_what_help_says():
    page = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou"], capture_output=True,
                          input=srfsc("--man-page").stdout, check=True)
    assert page.stderr == b""
    listing = srfsc("--help").stdout.decode().split("Commands:")[1].split("Options:")[0]
    commands = re.findall(r"^  (\w+(?: \w+)?)", listing, re.MULTILINE)
    assert {"encode", "decode", "program", "bench"} <= set(commands)
    for command in commands:
        text = srfsc(*command.split(), "--help").stdout
        for paragraph in text.split(b"\n\n")[1:]:
            if paragraph.startswith(b"Exit status"):
                continue
            body = paragraph.split(b":\n  ", 1)[-1]
            assert b"".join(body.split()) in b"".join(page.stdout.split())
