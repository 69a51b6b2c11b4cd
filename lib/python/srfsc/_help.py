# SPDX-License-Identifier: GPL-3.0-or-later
"""Docstrings and signatures that name every keyword."""
import inspect
import textwrap
from typing import Any, NamedTuple

from ._options import Option, has_numeric_choices

_ANNOTATIONS = {"flag": "bool", "count": "int", "real": "float", "text": "str", "choice": "str",
                "path": "str | bytes | os.PathLike[str]", "bits": "ArrayLike | Iterable[int]",
                "list": "ArrayLike | Iterable[int] | None"}
# These are not keywords, since every code names them first.
_POSITIONAL = ("length", "payload_bits")


class Keyword(NamedTuple):
    name: str
    annotation: str
    help: str


def of_option(option: Option) -> Keyword:
    annotation = "int" if has_numeric_choices(option) else _ANNOTATIONS[option["type"]]
    choices = f"One of {option['value'].replace('|', ', ')}. " if option["type"] == "choice" else ""
    return Keyword(option["name"], annotation, choices + option["help"])


def of_field(name: str, usual: object, help: str) -> Keyword:
    is_free = isinstance(usual, list) or name.endswith("_file")
    return Keyword(name, "Any" if is_free else type(usual).__name__, f"{help} Default: {usual!r}.")


def document(target: Any, keywords: list[Keyword]) -> None:
    target._keywords = [keyword for keyword in keywords if keyword.name not in _POSITIONAL]
    entries = [f"{keyword.name} : {keyword.annotation}\n"
               + textwrap.fill(keyword.help, 76, initial_indent=" " * 4, subsequent_indent=" " * 4)
               for keyword in target._keywords]
    summary = inspect.cleandoc(target.__doc__ or "")
    target.__doc__ = "\n".join([summary, "", "Keywords", "--------", *entries])


def sign(target: Any, *leading: inspect.Parameter) -> None:
    """For help(), and for completion in an interactive shell."""
    keywords = [inspect.Parameter(keyword.name, inspect.Parameter.KEYWORD_ONLY, default=...)
                for keyword in target._keywords]
    target.__signature__ = inspect.Signature([*leading, *keywords])


def positional(*names: str) -> list[inspect.Parameter]:
    return [inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD) for name in names]
