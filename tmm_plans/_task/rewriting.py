"""Writes new values into the [given] lines of a task's text, and leaves every other character as it is."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping

from .._words.problems import Source
from .formulas import Formula
from .reader import parse_task
from .spelling import keyword, latin, plain, primed_position_in
from .syntax import descendants, parse
from .units import OMEGA, ROTATION


def with_given(text: str, file: str, changes: Mapping[str, str], language: str) -> str:
    """A text that reads as `text` does with these changes. A faulty change raises `TaskError`."""
    numbers = parse_task(text, file, changes, language).given
    values = {latin(name): plain(value) for name, value in changes.items()}
    for name, (start, end) in reversed(_spans(text, file).items()):
        if name in values:
            text = _replaced(text, start, end, _as_toml(values[name], numbers[name]))
    return text


def _spans(text: str, file: str) -> dict[str, tuple[int, int]]:
    nodes = descendants(parse(text, Source(file)))
    return {latin(str(path[1])): node.span for path, node in nodes if path[1:] and keyword(str(path[0])) == "given"}


def _as_toml(typed: str, number: float) -> str:
    """A number in the file's own unit, as the comment beside it says; only what a number cannot stand for is quoted."""
    if not primed_position_in(typed):
        formula = Formula.read(typed)
        dimensions = {token.number.dimension for token in formula.tokens if token.number}
        if not formula.names and not dimensions & {OMEGA.dimension, ROTATION.dimension}:
            return f"{number:.15g}"
    return json.dumps(typed, ensure_ascii=False)


def _replaced(text: str, start: int, end: int, value: str) -> str:
    if gap := re.compile(" +(?=#)").match(text, end):
        return text[:start] + f"{value} ".ljust(gap.end() - start) + text[gap.end() :]
    return text[:start] + value + text[end:]
