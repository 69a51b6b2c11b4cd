# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-plot, and --plot."""
import runpy
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from support.command import srfsc

HEADING = "ebn0_db,fer\n"


def plot(*arguments, status=0):
    result = subprocess.run(["srfsc-plot", *arguments], capture_output=True, text=True)
    assert result.returncode == status and "Traceback" not in result.stderr, result.stderr
    return result.stderr


def test_simulate_draws_even_points_without_errors(tmp_path):
    picture = tmp_path / "-curve.png"
    srfsc("simulate", *"-N 64 -K 32 --ebn0 20,30 --max-frames 100 --plot".split(), picture.name,
          cwd=tmp_path)
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_several_curves_keep_their_labels_as_text(tmp_path):
    labels = ["_a <b> & $\\c$", '=SUM("x", 1)']
    joined = b"".join(
        srfsc("simulate", *"-N 64 -K 32 --ebn0 0:1:2 --csv - --label".split(), label).stdout
        for label in labels)
    (tmp_path / "ours.csv").write_bytes(joined)
    (tmp_path / "theirs.csv").write_text("ebn0_db, fer\r\n1, 0.3\r\n\r\n2, 0.1\r\n", "utf-16")
    plot(tmp_path / "ours.csv", "-o", tmp_path / "all.svg", tmp_path / "theirs.csv", "--title=$")
    tree = ElementTree.parse(tmp_path / "all.svg")
    texts = {element.text for element in tree.iterfind(".//{*}text")}
    assert {*labels, "theirs", "$", "frame error rate", "bit error rate"} <= texts
    strokes = [path.get("d").count("L") for path in tree.iterfind(".//{*}path[@clip-path]")]
    assert strokes.count(2) == 4  # two curves of three points, in two panels


def test_a_links_curve_is_a_line_on_either_axis(tmp_path):
    rows = [f"srfsc-link-1,'=air,{70 + i},{20 + i},0.{3 - i}\n" for i in range(3)]
    (tmp_path / "link.csv").write_text("format,label,snr_db,ebn0_db,fer\n" + "".join(rows))
    for axis, tick in ("ebn0", "21.00"), ("esn0", "71.00"):
        plot(tmp_path / "link.csv", "-o", tmp_path / "link.svg", "--axis", axis)
        tree = ElementTree.parse(tmp_path / "link.svg")
        assert {"=air", tick} <= {element.text for element in tree.iterfind(".//{*}text")}
        assert 2 in [path.get("d").count("L") for path in tree.iterfind(".//{*}path[@clip-path]")]


@pytest.mark.parametrize("text, words", [
    ("", "no column ebn0_db"),
    (HEADING, "no points"),
    (HEADING + "1,0.1\n2,often\n", "line 3: fer cannot be 'often'"),
    (HEADING + "1,7\n", "fer cannot be '7'"),
    (HEADING + "1,5,0,1\n", "cells"),
    ("ebn0_db,fer,format\n1,0.1,srfsc-simulate-2\n", "srfsc-simulate-2"),
    ("ebn0_db,fer,format\n1,0.1,srfsc-link-2\n", "only srfsc-link-1, not srfsc-link-2"),
])
def test_bad_tables_are_refused(tmp_path, text, words):
    (tmp_path / "bad.csv").write_text(text)
    assert words in plot(tmp_path / "bad.csv", "-o", tmp_path / "x.png", status=1)
    assert not (tmp_path / "x.png").exists()


def test_an_absent_file_is_named(tmp_path):
    assert "absent.csv" in plot(tmp_path / "absent.csv", "-o", tmp_path / "x.png", status=1)


TABLE = "ebn0_db,fer,label\n1.5,0.25,R\u00e9f\n2.5,0.01,R\u00e9f\n"


@pytest.mark.parametrize("data", [
    TABLE.replace(",", ";").replace(".", ",").encode("cp1252"),
    TABLE.replace(",", "\t").encode("utf-16"), TABLE.encode("utf-16-le"),
    TABLE.replace("ebn0_db,fer", "Eb/N0 (dB) , FER ").replace("\n", "\r").encode(),
    ("sep=,\nRun 7\n\n" + TABLE + ",,\n  \n# done\n").encode("utf-8-sig"),
    TABLE.replace("\n", ",,\r\n").replace("0.25", "25%").replace("1.5", '"1,5"').encode(),
    TABLE.replace(",", "   ").encode()], ids=range(7))
def test_tables_as_spreadsheets_save_them(tmp_path, data):
    read_curves = runpy.run_path(shutil.which("srfsc-plot"))["read_curves"]
    (tmp_path / "table.csv").write_bytes(data)
    [curve] = read_curves(str(tmp_path / "table.csv"), "ebn0")
    assert curve.label == "R\u00e9f"
    assert curve.points == [{"level": 1.5, "fer": 0.25}, {"level": 2.5, "fer": 0.01}]
