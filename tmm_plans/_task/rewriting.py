"""Writes new values into a task's text, and leaves every other character as it is."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import cast

from .._words.problems import Source, TaskError
from .formulas import FUNCTIONS, Formula
from .formulas.syntax import PI
from .given.meanings import Meaning, given_nodes, meanings_in
from .links import same_point
from .model import TaskFile
from .reader import metres_in, parse_task
from .spelling import keyword, latin, plain, primed_position_in
from .syntax import Node, parse
from .units import PURE, ROTATION, unit_named

PLAIN_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,3}(?: [0-9]{3})+|[0-9]+)(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?")
_UNIT_IN_DOUBT = ("task.warning.unit_unclear", "task.warning.unit_unknown", "task.warning.per_second")


def with_given(text: str, file: str, changes: Mapping[str, str], language: str) -> str:
    """A text that reads as `text` does with these changes.

    A faulty change raises `TaskError`. So does one whose unit is in doubt, as the new text would keep no trace of that.
    """
    task = parse_task(text, file, changes, language)
    for warning in task.warnings:
        if warning.key in _UNIT_IN_DOUBT:
            raise TaskError(warning, language)
    root = parse(text, Source(file))
    stated, meanings = given_nodes(root), meanings_in(root, text, metres_in(root) or 1.0)
    typed = {latin(name): plain(value) for name, value in changes.items()}
    values = {name: _as_toml(name, value, meanings[name], task) for name, value in typed.items()}

    def written(values: Mapping[str, str]) -> str:
        return _replaced(text, [(stated[name], value) for name, value in values.items()])

    def count_of_warnings(values: Mapping[str, str]) -> int:
        return len(parse_task(written(values), file, None, language).warnings)

    # Without its unit an unusual value would be doubted, though the user has typed the unit.
    for name in typed:
        unit = task.given_units.get(name)
        if unit and PLAIN_NUMBER.fullmatch(values[name]) and Formula.read(typed[name]).has_unit:
            with_unit = values | {name: quoted(f"{values[name]} {unit}")}
            with suppress(TaskError):
                values = with_unit if count_of_warnings(with_unit) < count_of_warnings(values) else values
    return written(values)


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
    if table is None or not isinstance(table.value, dict):
        return text.rstrip("\n") + f"\n\n[{heading}]\n{_line(key, value)}\n"
    return with_entry(text, file, table, heading, key, value)


def with_entry(text: str, file: str, table: Node, heading: str, key: str, value: str) -> str:
    """As `with_value`, in a table that the text has."""
    if node := table_node(table, keyword(key)):
        if node.made_by != "value":
            raise Source(file).error((), "editing.several_lines", line=node.line)
        return _replaced(text, [(node, value)])
    if table.made_by == "value":
        inside = table.span[0] + 1
        return f"{text[:inside]} {_line(key, value)}{',' if table.value else ' '}{text[inside:]}"
    lines = text.split("\n")
    if table.made_by == "mention":
        lines.insert(table.line - 1, f"{heading}.{_line(key, value)}")
    else:
        lines.insert(table.line, _line(key, value))
    return "\n".join(lines)


def without_entry(text: str, table: Node, key: str) -> str:
    """A comment on the key's line stays."""
    node = table_node(table, key)
    if node is None:
        return text
    start, end = node.span
    if table.made_by == "value":
        before = text[: max(text.rfind(mark, 0, start) for mark in "{,\n") + 1]
        comma = re.compile(r"\s*,").match(text, end)
        return before + text[comma.end() :] if comma else before.removesuffix(",") + text[end:]
    rest = text[end:].lstrip(" \t")
    return text[: text.rfind("\n", 0, start) + 1] + rest.removeprefix("\n")


def with_switch(text: str, file: str, key: str, on: bool) -> str:
    """Sets a key of the top level that is false unless stated. A new line follows the others that head the file."""
    root = parse(text, Source(file))
    if node := table_node(root, key):
        commented = "#" in text[node.span[1] :].partition("\n")[0]
        if on or commented:
            return _replaced(text, [(node, "true" if on else "false")])
        return without_entry(text, replace(root, made_by="header"), key)
    if not on:
        return text
    entries = root.value.values() if isinstance(root.value, dict) else ()
    ends = [node.span[1] for node in entries if node.made_by == "value" and not isinstance(node.value, dict | list)]
    lines = text.split("\n")
    lines.insert(text.count("\n", 0, max(ends)) + 1 if ends else 0, _line(key, "true"))
    return "\n".join(lines)


def with_number(text: str, node: Node, number: float, increase: float) -> str:
    """Makes a value `number`. A formula in given names gets the `increase` instead, so that they still count."""
    if not isinstance(node.value, str) or not Formula.read(node.value).names:
        return _replaced(text, [(node, f"{number:.15g}")])
    formula = plain(node.value)
    if added := re.fullmatch(r"(.*[\w)]) ([-+]) ([0-9]+(?:\.[0-9]+)?)", formula):
        formula, increase = added[1], increase + float(added[2] + added[3])
    if increase:
        formula += f" {'+' if increase > 0 else '-'} {abs(increase):.15g}"
    return _replaced(text, [(node, quoted(formula))])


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


def item_node(tables: Node, index: int) -> Node:
    """One of several tables under the same heading; a lone table is its own first."""
    return tables.value[index] if isinstance(tables.value, list) else tables


def _as_toml(name: str, typed: str, meaning: Meaning, task: TaskFile) -> str:
    """The value in the form of the one that it replaces, since the file's formulas and comments count on that."""
    if primed_position_in(typed) or set(Formula.read(typed).names) - {*FUNCTIONS, *PI}:
        return quoted(typed)
    number, unit = task.given[name], task.given_units.get(name, "")
    # A speed in rad/s is no round number of rpm, and where only sums use a name its unit can do no harm.
    keeps_unit = meaning.written or not meaning.unit or meaning.unit.is_like(ROTATION.unit(1))
    if keeps_unit and not meaning.multiplied and Formula.read(typed).has_unit:
        return quoted(typed)
    if meaning.written and (usual := unit_named(unit) if unit else PURE):
        label = meaning.written.label(task.language)
        return quoted(
            f"{number * usual.size / meaning.written.size:.15g} {label}" if label else f"{number:.15g} {unit}"
        )
    return f"{number:.15g}"


def _line(key: str, value: str) -> str:
    return f"{key if re.fullmatch('[A-Za-z0-9_]+', key) else quoted(key)} = {value}"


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
