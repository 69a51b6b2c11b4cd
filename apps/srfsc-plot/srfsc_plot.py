#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the error-rate curves of CSV files in one picture.

Files from `srfsc simulate --csv` and `srfsc-ota rx --csv` become lines with
their confidence intervals. Any other CSV with the columns ebn0_db (or esn0_db)
and fer, and perhaps ber and label, becomes loose points. Tables may be as
spreadsheets save them: with semicolons or tabs, decimal commas, percent signs,
a title, and in UTF-8, UTF-16 or Windows-1252.
"""
import argparse
import csv
import importlib.util
import io
import itertools
import math
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator

EXAMPLE = """Example:
  srfsc simulate -N 1024 -K 512 --ebn0 1:0.5:3 --csv curve.csv
  srfsc-plot curve.csv -o curve.png"""
LINK_FORMAT = "srfsc-link-1"
FORMATS = ("srfsc-simulate-1", LINK_FORMAT, "srfsc-cell-1")
PICTURE_TYPES = (".png", ".svg", ".pdf")
AXES = {"ebn0": "Eb/N0 (dB)", "esn0": "Es/N0 (dB)"}
RATES = {"fer": "frame error rate", "ber": "bit error rate"}
LINE_STYLES = (("-", "o"), ("--", "s"), (":", "^"), ("-.", "D"))
LOOSE_MARKERS = "x+1234"
SEPARATORS = ",;\t| "
MOST_TITLE_LINES = 20
# Other names of the columns, without capitals, spaces and punctuation.
SYNONYMS = {"ebn0_db": ("ebn0", "ebno", "ebnodb"), "esn0_db": ("esn0", "esno", "esnodb"),
            "fer": ("bler", "frameerrorrate"), "ber": ("biterrorrate",)}
COLUMNS = ("ebn0_db", "esn0_db", "snr_db", "coded_bits", "payload_bits", "label", "settings",
           "format", *(rate + end for rate in RATES for end in ("", "_low", "_high")))

Point = dict[str, float]


class Refusal(Exception):
    """Something that the user can mend."""


@dataclass
class Curve:
    label: str
    code: tuple[str, str] | None  # coded and payload bits, if known; None for others' points
    points: list[Point] = field(default_factory=list)


def read_number(row: dict[str, str], column: str) -> float:
    text = row[column].replace("\u2212", "-").replace(",", ".")
    try:
        value = float(text[:-1]) / 100 if text.endswith("%") else float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value) or not (column.endswith("_db") or 0 <= value <= 1):
        raise Refusal(f"{column} cannot be {row[column]!r}")
    return value


def read_point(row: dict[str, str], axis: str) -> Point:
    version = row.get("format", "")
    for known in FORMATS:
        if version.startswith(known.rstrip("0123456789")) and version != known:
            raise Refusal(f"this release reads only {known}, not {version}")
    level = "snr_db" if (version, axis) == (LINK_FORMAT, "esn0") else f"{axis}_db"
    if level not in row:
        raise Refusal(f"there is no column {level}")
    rates = [rate + end for rate in RATES for end in ("", "_low", "_high")]
    point = {name: read_number(row, name) for name in rates if row.get(name) or name == "fer"}
    return point | {"level": read_number(row, level)}


def column_name(cell: str) -> str:
    plain = re.sub("[^a-z0-9%]", "", cell.lower())
    for name in COLUMNS:
        if plain == name.replace("_", "") or plain in SYNONYMS.get(name, ()):
            return name
    return cell


def decode(data: bytes) -> str:
    if data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise Refusal("this is a spreadsheet's own file: save the sheet as CSV")
    if data.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        return data.decode("utf-32", "replace")
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


class Table:
    """The rows below a heading, which may follow a title."""

    def __init__(self, text: str) -> None:
        csv.field_size_limit(max(len(text), 1))
        self.line = 1
        self.columns: list[str] = []
        self._lines = io.StringIO(text.rstrip("\x1a"), newline="").readlines()
        self._separator = ","
        best = 0
        for number, line in enumerate(self._lines[:MOST_TITLE_LINES], 1):
            for separator in SEPARATORS:
                [cells] = csv.reader([line], delimiter=separator, skipinitialspace=True)
                names = [column_name(cell) for cell in cells]
                known = len(set(names) & set(COLUMNS))
                if known > best:
                    best, self.line, self.columns, self._separator = known, number, names, separator
        for name in COLUMNS:
            if self.columns.count(name) > 1:
                raise Refusal(f"there are two columns {name}")

    def rows(self) -> Iterator[dict[str, str]]:
        heading = self.line
        width = max(place for place, name in enumerate(self.columns, 1) if name.strip())
        reader = csv.reader(self._lines[heading:], delimiter=self._separator, skipinitialspace=True)
        for row in reader:
            self.line = heading + reader.line_num
            cells = [cell.strip() for cell in row]
            is_heading = [column_name(cell) for cell in row] == self.columns  # from joining files
            if not any(cells) or is_heading or cells[0].startswith("#"):
                continue
            if len(cells) < width or any(cells[width:]):
                raise Refusal("the row has not as many cells as the heading")
            yield dict(zip(self.columns, cells))


def read_rows(table: Table, name: str, axis: str) -> list[Curve]:
    columns = set(table.columns)
    if {"format", "snr_db"} <= columns:  # a link's name for it
        columns.add("esn0_db")
    for column in f"{axis}_db", "fer":
        if column not in columns:
            raise Refusal(f"there is no column {column}")
    curves: dict[tuple[str, str], Curve] = {}
    for row in table.rows():
        point = read_point(row, axis)
        is_ours = row.get("format") in FORMATS
        label = row.get("label") or name
        curve = Curve(label.removeprefix("'") if is_ours else label,
                      (row.get("coded_bits", ""), row.get("payload_bits", "")) if is_ours else None)
        curves.setdefault((label, row.get("settings", "")), curve).points.append(point)
    if not curves:
        raise Refusal("there are no points")
    return list(curves.values())


def read_curves(path: str, axis: str) -> list[Curve]:
    data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    table = None
    try:
        table = Table(decode(data))
        return read_rows(table, Path(path).stem, axis)
    except (Refusal, csv.Error) as fault:
        raise Refusal(f"{path}, line {table.line if table else 1}: {fault}") from None


def choose_styles(curves: list[Curve]) -> list[dict[str, Any]]:
    """A colour for each code where there are several, and otherwise for each curve."""
    codes = list(dict.fromkeys(curve.code for curve in curves if curve.code))
    loose_markers = itertools.cycle(LOOSE_MARKERS)
    styles: list[dict[str, Any]] = []
    for index, curve in enumerate(curves):
        if curve.code is None:
            styles.append({"color": "black", "linestyle": "", "marker": next(loose_markers),
                           "markersize": 5, "zorder": 3})
            continue
        place = sum(other.code == curve.code for other in curves[:index])
        line, marker = LINE_STYLES[place % len(LINE_STYLES)]
        colour = codes.index(curve.code) + place // len(LINE_STYLES) * len(codes)
        styles.append({"color": f"C{colour if len(codes) > 1 else place}", "linestyle": line,
                       "marker": marker, "markersize": 4, "markerfacecolor": "white"})
    return styles


def draw_curve(panel: Any, curve: Curve, rate: str, style: dict[str, Any]) -> Any:
    """A point without errors is drawn as a triangle at its upper bound."""
    low, high = f"{rate}_low", f"{rate}_high"
    points = sorted((point for point in curve.points if rate in point), key=lambda p: p["level"])
    for point in points:
        if point[rate] == 0 and high in point:
            panel.plot(point["level"], point[high], "v", color=style["color"])
        elif low in point and high in point:
            panel.vlines(point["level"], point[low], point[high], style["color"], linewidth=1)
    measured = [point for point in points if point[rate] > 0]
    return panel.plot([p["level"] for p in measured], [p[rate] for p in measured], **style)[0]


def printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def draw(curves: list[Curve], axis: str, title: str, picture_type: str) -> bytes:
    import matplotlib
    from matplotlib.figure import Figure

    # Labels are text, never TeX or mathematics; only the tick labels are typeset.
    matplotlib.rcParams.update({"text.usetex": False, "svg.fonttype": "none"})
    rates = [rate for rate in RATES if any(rate in p for curve in curves for p in curve.points)]
    figure = Figure(figsize=(5.2 * len(rates), 5), layout="constrained")
    styles = choose_styles(curves)
    for panel, rate in zip(figure.subplots(1, len(rates), squeeze=False)[0], rates):
        panel.set(yscale="log", xlabel=AXES[axis], ylabel=RATES[rate])
        panel.grid(which="major", alpha=0.4)
        panel.grid(which="minor", alpha=0.12)
        lines = [draw_curve(panel, curve, rate, style) for curve, style in zip(curves, styles)]
    # Filled in afterwards, since matplotlib would drop a label that starts with an underscore.
    legend = figure.axes[0].legend(lines, ["."] * len(lines), loc="lower left", fontsize="small")
    legend.set_in_layout(False)
    for text, curve in zip(legend.get_texts(), curves):
        text.set(text=printable(curve.label), parse_math=False)
    if title:
        figure.suptitle(printable(title), parse_math=False)
    picture = io.BytesIO()
    figure.savefig(picture, format=picture_type, dpi=100)
    return picture.getvalue()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="srfsc-plot", description=__doc__, epilog=EXAMPLE, allow_abbrev=False,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", metavar="CSV", help="the curves; - is standard input")
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="FILE",
                        help="a .png, .svg or .pdf file")
    parser.add_argument("--axis", choices=AXES, default="ebn0", help="the x axis; default: ebn0")
    parser.add_argument("--title", default="", metavar="TEXT", help="a heading for the picture")
    parser.add_argument("--check", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_intermixed_args()
    if arguments.output.suffix.lower() not in PICTURE_TYPES:
        parser.exit(2, f"srfsc-plot: {arguments.output} must end in .png, .svg or .pdf\n")
    if not arguments.files and not arguments.check:
        parser.error("at least one CSV file is needed")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    if importlib.util.find_spec("matplotlib") is None:
        sys.exit("srfsc-plot: pictures need matplotlib: install python3-matplotlib")
    if arguments.check:
        return
    try:
        curves = [curve for path in arguments.files for curve in read_curves(path, arguments.axis)]
        picture = draw(curves, arguments.axis, arguments.title, arguments.output.suffix[1:].lower())
        arguments.output.write_bytes(picture)
    except Refusal as refusal:
        sys.exit(f"srfsc-plot: {refusal}")
    except OSError as fault:
        sys.exit(f"srfsc-plot: {fault.filename or arguments.output}: {fault.strerror}")


if __name__ == "__main__":
    main()
