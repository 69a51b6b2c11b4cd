# SPDX-License-Identifier: GPL-3.0-or-later
"""Dependencies point one way: up the table of folders in docs/architecture.md."""
import functools
import graphlib
import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIB = ROOT / "lib"
LAYERS = re.findall(r"^\| `lib/(\w+)` \|", (ROOT / "docs/architecture.md").read_text(), re.M)
WRAPPERS = "blocks", "python"


def sources(folder):
    return [path for path in folder.rglob("*") if path.suffix in (".c", ".cc", ".h")]


def includes(path):
    """The files of lib/ that it includes."""
    names = re.findall(r'^#include "(.+)"', path.read_text(), re.M)
    return [name for name in names if (LIB / name).is_file()]


def layer(name):
    return name.split("/")[0]


@functools.cache
def calls():
    """For each C file of the library, those whose functions or data it uses."""
    build = Path(os.environ["SRFSC_BUILD"], "lib")
    defined, used = {}, {}
    for path in build.rglob("*.c.o"):
        name = re.sub(r"CMakeFiles/[^/]+/|\.o$", "", str(path.relative_to(build)))
        if not (LIB / name).exists():  # left from an earlier build
            continue
        for line in subprocess.check_output(["nm", "-g", "-P", path], text=True).splitlines():
            symbol, kind = line.split()[:2]
            if kind == "U":
                used.setdefault(name, set()).add(symbol)
            else:
                defined[symbol] = name
    return {name: {defined[each] for each in symbols if each in defined} - {name}
            for name, symbols in used.items()}


def test_every_folder_is_in_the_table():
    assert {path.name for path in LIB.iterdir() if path.is_dir() and sources(path)} == set(LAYERS)


def test_folders_use_only_those_above_them():
    uses = [(str(path.relative_to(LIB)), name) for path in sources(LIB) for name in includes(path)]
    uses += [(name, other) for name, others in calls().items() for other in others]
    assert len(calls()) > 50
    assert [(name, other) for name, other in uses
            if LAYERS.index(layer(other)) > LAYERS.index(layer(name))] == []


def test_no_files_call_each_other_in_a_circle():
    graphlib.TopologicalSorter(calls()).prepare()


def test_no_modules_include_each_other_in_a_circle():
    modules = {}
    for path in sources(LIB):
        stem = str(path.relative_to(LIB).with_suffix(""))
        modules.setdefault(stem, set()).update({name[:-2] for name in includes(path)} - {stem})
    graphlib.TopologicalSorter(modules).prepare()


def test_wrappers_and_commands_use_only_the_public_api():
    for path in [*sources(ROOT / "apps"), *(p for name in WRAPPERS for p in sources(LIB / name))]:
        allowed = () if path.is_relative_to(ROOT / "apps") else WRAPPERS
        assert all(layer(name) in allowed for name in includes(path)), path


def test_every_public_call_documents_its_parameters_and_result():
    for header in (ROOT / "include/srfsc").glob("*.h"):
        pattern = r"(/\*\*(?:(?!\*/).)*\*/\n)?^SRFSC_API (void (?!\*))?[^;(]*\b(\w+)\(([^;]*)\);"
        for comment, is_void, name, listed in re.findall(pattern, header.read_text(), re.S | re.M):
            parameters = re.findall(r"[ *](\w+)(?:,|$)", listed)
            assert re.findall(r"@param\S* (\w+)", comment) == parameters, name
            assert ("@return" in comment) != bool(is_void), name
