# SPDX-License-Identifier: GPL-3.0-or-later
"""Frozen-set files as users save them, seen through the codewords that they give."""
import gzip
import io
import pickle

import numpy as np
import pytest

from support import polar
from support.command import frames, srfsc


def read_mask(path, length, count, *options):
    rows = srfsc("encode", "-N", length, "-K", count, "--frozen-file", path, *options,
                 data=np.eye(count, dtype=np.uint8))
    return ~polar.transform(frames(rows, length)).any(axis=0)


def lines(values):
    return "".join(f"{value}\n" for value in values)


@pytest.mark.parametrize("length, count", [(8, 4), (16, 11), (64, 32), (256, 70)])
def test_every_layout_needs_no_option(tmp_path, length, count):
    order = polar.weight_order(length)
    frozen = polar.freeze_first(order, count)
    shuffled = np.random.default_rng(1).permutation(np.flatnonzero(frozen))
    indices = [shuffled, np.flatnonzero(~frozen), order, order[::-1]]
    scores = np.argsort(order) / length
    for values in [*indices, *(each + 1 for each in indices), 1 * frozen, 1 - frozen, scores,
                   1 - scores]:
        (tmp_path / "set").write_text(lines(values))
        assert (read_mask(tmp_path / "set", length, count) == frozen).all(), values


ORDER = polar.weight_order(64)
FROZEN = polar.freeze_first(ORDER, 40)
LIST = np.flatnonzero(FROZEN)
SCALARS = ", ".join(f"np.int64({index})" for index in LIST)
LISTED = ", ".join(map(str, LIST))


def in_words(bit_order):
    packed = np.packbits(FROZEN, bitorder=bit_order).view("<u4" if bit_order == "little" else ">u4")
    return ", ".join(f"{word:#x}" for word in packed)


FORMS = {
    "C header": "/* Set 5 of 7:\n 1, 2 */\n#include <stdint.h>\n#define N 64\nint k = 40;\n"
                "static const uint16_t frozen[N - 40] =\n{\n  /* first */ "
                + ", // next\n".join(f"{index}U" for index in LIST) + ",\n};\nint f(void) { }\n",
    "C with both sets": f"int sizes[] = {{64, 40}}; int frozen[] = {{{LISTED}}};\n"
                        f"std::array<int, 40> free{{{str(ORDER[24:].tolist())[1:-1]}}};",
    "C mask in words": f"static const uint32_t frozen_64_40[2] = {{ {in_words('little')}, }};",
    "C mask, highest bit first": f"const uint32_t mask[] = {{ {in_words('big')} }};",
    "MATLAB function": "function Q = order(N)\n% 1 2\nQ = [" + " ...\n".join(map(str, ORDER))
                       + "]' + 1;\nQ = Q(Q <= N);\nend\n",
    "MATLAB ranges": f"N = 64;\nfrozen = [1:7 {str((LIST[7:] + 1).tolist())[1:-1]}];",
    "JSON": f'{{"N": 64, "frozen": [{LISTED}], "K": 40}}',
    "Python": f"frozen = {LIST.tolist()}",
    "tuple": str(tuple(LIST.tolist())),
    "set": str(set(LIST.tolist())),
    "list of NumPy 2": f"[{SCALARS}]",
    "tuple of NumPy 2": f"({SCALARS})",
    "set of NumPy 2": f"{{{SCALARS}}}",
    "NumPy": repr(np.int32(LIST)),
    "NumPy source": f"frozen = np.array({LIST.tolist()})",
    "NumPy floats": str(np.float64(ORDER)),
    "savetxt": lines(f"{index:.18e}" for index in LIST),
    "booleans": repr(FROZEN),
    "bit string": "".join(str(1 - bit) for bit in FROZEN),
    "C": "const int frozen[24] = {" + ", ".join(map(str, LIST)) + "};",
    "MATLAB": "Q =\n\n  Columns 1 through 40\n\n" + " ".join(map(str, ORDER[:40] + 1))
              + "\n\n  Columns 41 through 64\n\n" + " ".join(map(str, ORDER[40:] + 1)),
    "spreadsheet": "5G frozen set\n\nindex;\n" + lines(f"{index},00;" for index in LIST),
    "rank and index": "rank,index\n" + lines(f"{i + 1},{index}" for i, index in enumerate(ORDER)),
    "index and rank": lines(f"{index};{i}" for i, index in enumerate(ORDER)),
    "index and flag": lines(f"{i}\t{str(flag).upper()}" for i, flag in enumerate(FROZEN)),
    "pandas": ",0\n" + lines(f"{i},{index}" for i, index in enumerate(LIST)),
    "rank of each index": lines(np.argsort(ORDER)),
    "longer order": lines(polar.weight_order(256)),
    "AFF3CT": "64\nawgn\n0.5\n" + " ".join(map(str, ORDER[::-1])),
    "decimal commas": lines(f"{1 - rank / 64:.6f}".replace(".", ",") for rank in np.argsort(ORDER)),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(tmp_path, form):
    for encoding in "utf-8", "utf-8-sig", "utf-16":
        (tmp_path / "set").write_bytes(FORMS[form].replace("\n", "\r\n").encode(encoding))
        assert (read_mask(tmp_path / "set", 64, 40) == FROZEN).all()


def test_irregular_sets_are_right_or_refused(tmp_path):
    rng = np.random.default_rng(2)
    path = tmp_path / "set"
    for _ in range(30):
        order = rng.permutation(64)
        frozen = polar.freeze_first(order, 32)
        path.write_text(lines(order[:32]))
        if frozen[0]:
            assert (read_mask(path, 64, 32) == frozen).all()
        else:
            result = srfsc("encode", "-N", 64, "-K", 32, "--frozen-file", path, status=1)
            assert "--frozen-format" in result.stderr and "frozen:0" in result.stderr


@pytest.mark.parametrize("name", ["frozen:1", "information:0", "worst-first", "best-first:1",
                                  "frozen-mask", "information-mask", "z", "reliability"])
def test_format_settles_an_irregular_set(tmp_path, name):
    order = np.random.default_rng(3).permutation(64)
    frozen = polar.freeze_first(order, 32)
    values = {"frozen:1": order[:32] + 1, "information:0": order[32:], "worst-first": order,
              "best-first:1": order[::-1] + 1, "frozen-mask": frozen, "information-mask": ~frozen,
              "z": -np.argsort(order) / 7, "reliability": np.argsort(order)}[name]
    (tmp_path / "set").write_text(lines(values))
    assert (read_mask(tmp_path / "set", 64, 32, "--frozen-format", name) == frozen).all()


@pytest.mark.parametrize("text, words", [
    ("0\n1\n2\n1\n4\n", "line 4: index 1 is repeated, first on line 2"),
    ("1\n2\n8\n3\n3\n", "line 5: index 3 is repeated"),
    ("0\n1\n\n8\n2 4\n", "line 4: index 8 is out of range"),
    ("0 1 2 4\n-3", "line 2: index -3 is out of range"),
    ("0 1 2 4\n3.5", "line 2: 3.5 is not an index"),
    ("0\n1\n2\n4\n", "line 4: the file ends with a count of 4"),
    ("0 1 2 4\n3 5 6 6", "line 2: index 6 is repeated"),
    ("1 1 1 1\n0 0 0 0", "line 2: the mask has 4 ones"),
    ("1 1 1 1\n2 0 0 0", "line 2: a mask holds 0 and 1"),
    ("0 1\ntwo 3 4", "line 2: 'two' is not a number"),
    ("0 1 2\n3 nan", "line 2: 'nan' is not a number"),
    ("0 1 2", "check K"),
    ("3 4 5 6 7", "--frozen-format"),
    ("1 1 1 0 0 0 0 0", "check K"),
    ("16\nawgn\n0.5\n" + lines(range(16)), "for N = 16"),
    ("8\nawgn\n0.5\n7 6 5", "line 4: the file ends with a count of 3"),
    (lines(range(16)), "row numbers"),
    ("", "count of 0"),
    ("\0\1\2\3\4", "binary"),
])
def test_faults_are_named(tmp_path, text, words):
    (tmp_path / "set").write_text(text)
    result = srfsc("encode", "-N", 8, "-K", 3, "--frozen-file", tmp_path / "set", status=1)
    assert words in result.stderr


def test_missing_and_endless_files(tmp_path):
    code = ["encode", "-N", 8, "-K", 3, "--frozen-file"]
    assert "No such file" in srfsc(*code, tmp_path / "absent", status=1).stderr
    assert "directory" in srfsc(*code, tmp_path, status=1).stderr
    assert "binary" in srfsc(*code, "/dev/zero", status=1).stderr
    assert "1048576" in srfsc(*code, "/dev/stdin", data=b"1\n" * 2200000, status=1).stderr


def test_published_files(shared_data):
    folder = shared_data / "frozen_sets"
    nr = np.loadtxt(shared_data / "nr_reliability_sequence.txt", dtype=int).ravel()
    cases = [(name, nr[nr < length], count) for name in ("N_1024.pc", "polar_5G.csv")
             for length, count in ((1024, 512), (1024, 200), (128, 64))]
    for name in "N128_awgn_s0.750.pc", "N4096_awgn_s0.692.pc":
        order = np.array((folder / name).read_text().split()[:2:-1], int)
        cases += [(name, order, len(order) // 2), (name, order, 100)]
    z_file = "polar_code_z_parameters_N256_SNR0.0_MU16.polar"
    order = np.argsort(-np.loadtxt(folder / z_file), kind="stable")
    cases += [(z_file, order, 128), (z_file, order, 250),
              ("grfec_frozen_positions_N256_K128.txt", order, 128)]
    assert {case[0] for case in cases} == {path.name for path in folder.iterdir()}
    for name, order, count in cases:
        frozen = read_mask(folder / name, len(order), count)
        assert (frozen == polar.freeze_first(order, count)).all(), name


def saved(save, array):
    file = io.BytesIO()
    save(file, array)
    return file.getvalue()


def test_npy(tmp_path):
    ranked = np.array([range(64), ORDER]).T
    for array in (LIST, np.float32(LIST + 1)[None], FROZEN, ORDER.astype(">u2"), ranked,
                  ranked.copy()):
        (tmp_path / "set").write_bytes(saved(np.save, array))
        assert (read_mask(tmp_path / "set", 64, 40) == FROZEN).all()


@pytest.mark.parametrize("data, words", [
    (saved(np.savez, LIST), "numpy.save"), (pickle.dumps(LIST), "pickle"),
    (b"MATLAB 5.0 MAT-file, Platform" + bytes(99), "writematrix"), (gzip.compress(b"0"), "unpack"),
    (b"PK\3\4" + bytes(26) + b"xl/workbook.xml", "CSV"), (b"%PDF-1.4\n1 0", "PDF"),
    (np.int32(LIST).tobytes(), "binary"), (saved(np.save, LIST)[:-1], "cut short"),
    (f"a = [{LISTED}];\nb = [{LISTED[:-2]}63];".encode(), "'a' and 'b'"),
    (b"int n = 3;\nint f[] = {0, 1, 2};", "count of 3")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_other_files_are_named(tmp_path, data, words):
    (tmp_path / "set").write_bytes(data)
    result = srfsc("encode", "-N", 64, "-K", 40, "--frozen-file", tmp_path / "set", status=1)
    assert words in result.stderr
