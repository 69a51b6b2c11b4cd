# SPDX-License-Identifier: GPL-3.0-or-later
"""write_man_page.py PAGE VERSION COMMAND [SUBCOMMAND...]: makes a man page from --help."""
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator

COMMANDS = ("srfsc", "srfsc-ota", "srfsc-plot", "srfsc-fpga-sim")


def roff(text: str) -> str:
    return "\\&" + text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")


def help_of(*command: str) -> list[str]:
    """The usage, the description and the sections. Wide lines keep hyphenated words whole."""
    text = subprocess.check_output([*command, "--help"], text=True,
                                   env={**os.environ, "COLUMNS": "1000", "NO_COLOR": "1"})
    return text.strip().split("\n\n")


def section(paragraph: str) -> Iterator[str]:
    title, is_list, body = paragraph.partition(":\n  ")
    if not is_list:
        yield from (".PP", roff(" ".join(paragraph.split())))
    elif title == "Example":
        yield from (".SS Example", ".nf", *map(roff, body.split("\n  ")), ".fi")
    else:
        yield f".SS {roff(title[0].upper() + title[1:])}"
        for entry in re.split(r"\n {2,4}(?! )", body):
            label, *meaning = re.split(r"\s{2,}", entry)
            yield from (".TP", f"\\fB{roff(label)}\\fR", roff(" ".join(meaning)))


def page(version: str, command: str, subcommands: list[str]) -> Iterator[str]:
    name = Path(command).name
    helps = {"DESCRIPTION": help_of(command),
             **{f"{name} {word}": help_of(command, word) for word in subcommands}}
    purpose = " ".join(helps["DESCRIPTION"][1].split()).split(".")[0]
    yield f'.TH {name.upper()} 1 "" "{name} {version}" "User Commands"'
    yield from (".nh", ".ad l", ".SH NAME", f"{name} \\- {purpose[0].lower()}{purpose[1:]}")
    yield ".SH SYNOPSIS"
    for usage, *_ in helps.values():
        yield from (roff(" ".join(usage.split()[1:])), ".br")
    for heading, paragraphs in helps.items():
        yield f'.SH "{heading}"'
        for paragraph in paragraphs[1:]:
            yield from section(paragraph)
    yield from (".SH SEE ALSO", roff(", ".join(f"{each}(1)" for each in COMMANDS if each != name)))


if __name__ == "__main__":
    Path(sys.argv[1]).write_text("\n".join(page(sys.argv[2], sys.argv[3], sys.argv[4:])) + "\n")
