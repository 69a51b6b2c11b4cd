# SPDX-License-Identifier: GPL-3.0-or-later
"""Text LLRs as users save them. A code of rate 1 shows the sign and the place of every one."""
import numpy as np
import pytest

from support.command import srfsc

DECODE = ["decode", "-N", 16, "-K", 16, "--systematic", "--quant", "float", "--llr", "text"]
LLRS = np.round(np.random.default_rng(5).choice([-1, 1], 96) * np.linspace(0.1, 30, 96), 3)
BITS = (LLRS < 0).tobytes()
WORDS = [str(value) for value in LLRS]
COMMAS = [word.replace(".", ",") for word in WORDS]


def table(words, width, separator, end="\n"):
    return "".join(separator.join(words[i:i + width]) + end for i in range(0, len(words), width))


FORMS = {
    "column": table(WORDS, 1, ""),
    "one line": ",".join(WORDS),
    "old Mac": table(WORDS, 16, "\t", "\r"),
    "heading and blank lines": "Capture 7\n\nLLR (dB)\n" + table(WORDS, 1, "", "\r\n\r\n"),
    "column names": ",".join(f"llr[{i}]" for i in range(16)) + "\n" + table(WORDS, 16, ","),
    "comments": "# 1 2 3 4\n% 5\n" + table(WORDS, 16, " ", " // 6\n"),
    "decimal commas": table(COMMAS, 1, ""),
    "semicolons": "sep=;\n" + table(COMMAS, 16, ";", ";;\n;;;\n"),
    "quoted": table([f'"{word}"' for word in COMMAS], 16, ","),
    "typeset": table(WORDS, 4, "\u00a0").replace("-", "\u2212"),
    "Markdown": "```csv\n" + table(WORDS, 16, ",") + "```\n",
    "Python": f"llrs = {LLRS.tolist()}",
    "JSON": f'{{"llr": {LLRS.reshape(6, 16).tolist()}}}',
    "NumPy print": str(LLRS),
    "NumPy repr": repr(np.float32(LLRS).reshape(6, 16)),
    "NumPy 2 list": "[" + ", ".join(f"np.float64({word})" for word in WORDS) + "]",
    "MATLAB display": "llr =\n\n" + "".join(
        f"  Columns {i + 1} through {i + 8}\n\n  {'  '.join(WORDS[i:i + 8])}\n\n"
        for i in range(0, 96, 8)),
    "MATLAB source": "llr = [" + table(WORDS, 8, " ", " ...\n") + "];",
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    assert srfsc(*DECODE, data=FORMS[form].encode()).stdout == BITS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32",
                                      "utf-32-be", "cp1252"])
def test_encodings_past_the_size_of_a_buffer(encoding):
    text = "Gr\u00f6\u00dfe\r\n" + table(COMMAS, 1, "", "\r\n") * 300
    assert srfsc(*DECODE, data=text.encode(encoding)).stdout == BITS * 300


@pytest.mark.parametrize("heading, first", [
    (",0\n", str), ("", lambda i: i + 1), ("time,llr\n", lambda i: 0.25 * i)])
def test_a_column_of_row_numbers_is_not_taken_for_llrs(heading, first):
    data = (heading + "".join(f"{first(i)},{word}\n" for i, word in enumerate(WORDS))).encode()
    assert "--column" in srfsc(*DECODE, data=data, status=1).stderr
    assert srfsc(*DECODE, "--column", 2, data=data).stdout == BITS
    assert "nothing in column 3" in srfsc(*DECODE, "--column", 3, data=data, status=1).stderr


def test_labelled_rows():
    data = "name;llr\n" + "".join(f"rx;{word}\n" for word in COMMAS)
    assert srfsc(*DECODE, "--column", 2, data=data.encode()).stdout == BITS


def test_comma_in_doubt():
    data = b"1,5\n-2,5\n" * 8
    assert "--decimal" in srfsc(*DECODE, data=data, status=1).stderr
    assert srfsc(*DECODE, "--decimal", "comma", data=data).stdout == b"\0\1" * 8
    assert srfsc(*DECODE, "--decimal", "point", data=data).stdout == b"\0\0\1\0" * 8


@pytest.mark.parametrize("fault, words", [
    ("1.5x", "not a number"), ("#N/A", "#N/A"), ("1,,2", "empty"), (",2", "empty"),
    ("1,5", "one number or two"), ("1,234.5", "one number or two"), ("1\u00a0234", "1_234"),
    ("1 ... 2", "'...'"), ("1.0e+03 *", "'*'"), ("[9] 1", "end of a list"), ("1+2j", "1+2j"),
    ("(1.5)", "negative"),
    ("\0", "binary"), ("9" * 999, "too long"), ("True", "not a number"), ("1 2", "inside a frame")])
def test_fault_after_whole_frames(fault, words):
    result = srfsc(*DECODE, data=(FORMS["column"] + fault).encode(), status=1)
    assert result.stdout == BITS and words in result.stderr
    assert "line 97:" in result.stderr or words == "inside a frame"


@pytest.mark.parametrize("text, words", [
    ("l.5 " + table(WORDS[1:], 15, " "), "line 1:"), ("1.5x\n" + FORMS["column"], "line 1:"),
    ("N/A\n" + FORMS["column"], "line 1:"),
    ("only words\n", "no line of numbers"), ("1,5;2.5", "mixed"),
    ("  Columns 1 through 2\n1 2\n3 4\n", "out of order")])
def test_no_line_is_lost_in_silence(text, words):
    assert words in srfsc(*DECODE, data=text.encode(), status=1).stderr


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("empty", [1, 3, 4, 7])
def test_an_empty_cell_never_shifts_the_frames(separator, empty):
    words = WORDS[:empty] + [""] + WORDS[empty + 1:]
    assert "empty" in srfsc(*DECODE, data=table(words, 4, separator).encode(), status=1).stderr
