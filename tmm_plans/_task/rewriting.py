"""Writes new values into a task's text, and leaves every other character as it is."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import cast

from .._words.problems import Source
from .formulas import Formula
from .links import same_point
from .reader import parse_task
from .spelling import keyword, latin, plain, primed_position_in
from .syntax import Node, parse
from .units import NONE, OMEGA, ROTATION, Dimension

PLAIN_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,3}(?: [0-9]{3})+|[0-9]+)(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?")


def with_given(text: str, file: str, changes: Mapping[str, str], language: str) -> str:
    """A text that reads as `text` does with these changes. A faulty change raises `TaskError`."""
    numbers = parse_task(text, file, changes, language).given
    stated = given_nodes(parse(text, Source(file)))
    values = {latin(name): plain(value) for name, value in changes.items()}
    return _replaced(text, [(stated[name], _as_toml(values[name], numbers[name], stated[name])) for name in values])


def with_typed(text: str, file: str, changes: Mapping[str, str]) -> str:
    """Writes the values unchecked, for a text that has other faults and so cannot tell what they mean."""
    stated = given_nodes(parse(text, Source(file)))
    values = [(node, plain(changes[name])) for name, node in stated.items() if name in changes]
    return _replaced(
        text,
        [
            (node, re.sub(" ", "", v).replace(",", ".") if PLAIN_NUMBER.fullmatch(v) else quoted(v))
            for node, v in values
        ],
    )


def with_sketch(text: str, file: str, hints: Mapping[str, str]) -> str:
    """`hints` are values in TOML, by point."""
    for point, hint in hints.items():
        table = table_node(parse(text, Source(file)), "sketch")
        keys = table.value if table and isinstance(table.value, dict) else {}
        text = with_value(text, file, "sketch", next((key for key in keys if same_point(key, [point])), point), hint)
    return text


def with_value(text: str, file: str, heading: str, key: str, value: str) -> str:
    """`value` is in TOML. A key that has no line yet gets one, and the table too."""
    table = table_node(parse(text, Source(file)), heading)
    line = f"{key if re.fullmatch('[A-Za-z0-9_]+', key) else quoted(key)} = {value}"
    if table is None or not isinstance(table.value, dict):
        return text.rstrip("\n") + f"\n\n[{heading}]\n{line}\n"
    if node := table_node(table, keyword(key)):
        if node.made_by != "value":
            raise Source(file).error((), "editing.several_lines", line=node.line)
        return _replaced(text, [(node, value)])
    if table.made_by == "value":
        inside = table.span[0] + 1
        return f"{text[:inside]} {line}{',' if table.value else ' '}{text[inside:]}"
    lines, dotted = text.split("\n"), table.made_by == "mention"
    lines.insert(table.line - dotted, f"{heading}." * dotted + line)
    return "\n".join(lines)


def with_negated(text: str, node: Node) -> str:
    """Of a number or a formula."""
    if not isinstance(node.value, str):
        return _replaced(text, [(node, f"{-cast(float, node.value):.15g}")])
    formula = plain(node.value)
    if match := re.fullmatch(r"-\(([^()]*)\)|- ?([^-+]*)", formula):
        return _replaced(text, [(node, quoted(match[1] or match[2]))])
    return _replaced(text, [(node, quoted(f"-({formula})" if re.search("[-+]", formula) else f"-{formula}"))])


def table_node(root: Node, name: str) -> Node | None:
    entries = root.value if isinstance(root.value, dict) else {}
    return next((node for key, node in entries.items() if keyword(key) == name), None)


def given_nodes(root: Node) -> dict[str, Node]:
    """The values of [given], by the standard spelling of their names."""
    table = table_node(root, "given")
    entries = table.value if table and isinstance(table.value, dict) else {}
    return {latin(name): node for name, node in entries.items() if node.made_by == "value"}


def _as_toml(typed: str, number: float, stated: Node) -> str:
    """A number in the file's own unit, as the comment beside it says; only what a number cannot stand for is quoted.

    Where the file states a unit, its formulas count on one, so a unit that is typed stays.
    """
    if primed_position_in(typed) or Formula.read(typed).names:
        return quoted(typed)
    dimensions = _dimensions(typed)
    if dimensions & {OMEGA.dimension, ROTATION.dimension} or (dimensions and _dimensions(stated.value)):
        return quoted(typed)
    return f"{number:.15g}"


def _dimensions(value: object) -> set[Dimension]:
    tokens = Formula.read(value).tokens if isinstance(value, str) and not primed_position_in(value) else ()
    return {token.number.dimension for token in tokens if token.number} - {NONE}


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _replaced(text: str, values: list[tuple[Node, str]]) -> str:
    """A comment keeps its column if there is room."""
    for node, value in sorted(values, key=lambda pair: pair[0].span, reverse=True):
        start, end = node.span
        if gap := re.compile(" +(?=#)").match(text, end):
            value, end = f"{value} ".ljust(gap.end() - start), gap.end()
        text = text[:start] + value + text[end:]
    return text
