# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes the type stubs of the native module into the package folder that is given."""
import re
import sys
from pathlib import Path
from typing import Any, Iterator

from gnuradio.srfsc import _native

HEAD = """import os
from typing import Any, Iterable

from numpy.typing import ArrayLike

__version__: str
_Block: Any
"""
SIMPLE_TYPES = {"int", "float", "complex", "str", "bool", "None", "list", "dict"}


def plain_type(text: str) -> str:
    """What pybind11 prints differs between its releases, and names C++ types too."""
    text = text.strip().replace("gnuradio.srfsc._native.", "").replace("List[", "list[")
    text = text.replace("Dict[", "dict[")
    names = re.findall(r"[\w.:]+", text)
    is_known = all(name in SIMPLE_TYPES or isinstance(getattr(_native, name, 0), type)
                   for name in names)
    return text if is_known and text not in ("list", "dict") else "Any"


def parameter(text: str, keywords: list[Any], has_star: bool) -> str:
    if text == "**kwargs":
        named = [f"{keyword.name}: {keyword.annotation} = ..." for keyword in keywords]
        return ", ".join(["*"] * (not has_star) + named) if named else "**options: Any"
    name, _, rest = text.partition(": ")
    annotation, has_default, _ = rest.partition(" = ")
    if name in ("self", "*"):
        return name
    is_list = plain_type(annotation).startswith("list[")
    return f"{name}: {'ArrayLike' if is_list else plain_type(annotation)}" + " = ..." * bool(
        has_default)


def signature(name: str, function: Any, keywords: list[Any]) -> str:
    found = re.match(r"\w*\((.*)\) -> (.*)", function.__doc__ or "")
    if not found:
        return f"def {name}(self, *arguments: Any) -> Any: ..."
    given = [part for part in re.split(r", (?![^\[<]*[\]>])", found[1]) if part]
    if name == "nr":
        keywords = []
    if name == "make_list":
        keywords = [keyword for keyword in keywords if keyword.name != "list_size"]
    listed = ", ".join(parameter(part, keywords, "*" in given) for part in given)
    return f"def {name}({listed}) -> {plain_type(found[2])}: ..."


def members(native: type) -> Iterator[str]:
    keywords = vars(native).get("_keywords", [])
    for name, member in vars(native).items():
        if isinstance(member, property):
            yield "@property"
            yield re.sub(r"\(.*\) ->", "(self) ->", signature(name, member.fget, []))
        elif isinstance(member, staticmethod):
            yield "@staticmethod"
            yield signature(name, getattr(native, name), keywords)
        elif type(member).__name__ == "instancemethod" and "conduit" not in name:
            yield signature(name, getattr(native, name), keywords)


def stubs() -> Iterator[str]:
    yield HEAD
    for name, native in vars(_native).items():
        if isinstance(native, type):
            base = native.__base__.__name__ if native.__base__ else ""
            parent = base if hasattr(_native, base) else "_Block"
            yield f"class {name}:" if base == "pybind11_object" else f"class {name}({parent}):"
            yield from (f"    {line}" for line in [*members(native), "...\n"])
        elif callable(native):
            yield signature(name, native, [])
        elif name.isupper():
            yield f"{name}: Any"


if __name__ == "__main__":
    (Path(sys.argv[1]) / "_native.pyi").write_text("\n".join(stubs()) + "\n")
    (Path(sys.argv[1]) / "py.typed").write_text("")
