"""Reads TOML into a tree in which every value knows its line.

The standard library's reader keeps no lines, explains itself only in English, and refuses what our users type:
Cyrillic keys, typographic quotes and minus signs, no-break spaces, a decimal comma. Valid TOML reads the same here.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from .._words.problems import Faults, Place, Problem, Source, TaskError
from . import limits
from .spelling import MINUS_SIGNS, excerpt, plain

KeyPath = tuple[str | int, ...]

_BLANK = r"(?:[^\S\n]|\u200b)"
_SPACE = re.compile(rf"{_BLANK}*")
_COMMENT = re.compile(rf"{_BLANK}*(?:#[^\n]*)?")
_GAP = re.compile(r"(?:[\s\u200b]+|#[^\n]*)*")
_KEY = re.compile(r"[\w-][\w'′’-]*")
_SIGN = rf"[-+{MINUS_SIGNS}]?"
_DIGITS = r"[0-9]+(?:_[0-9]+)*"
_POWER = rf"(?:[eE]{_SIGN}{_DIGITS})?"
_END = rf"(?={_BLANK}*(?:[,;\]}}#\n]|\Z))"
_NUMBER = re.compile(rf"{_SIGN}(?:(?:{_DIGITS}(?:\.(?:{_DIGITS})?)?|\.{_DIGITS}){_POWER}|inf|nan){_END}")
_LOCAL_NUMBER = re.compile(rf"{_SIGN}(?:[0-9]{{1,3}}(?:{_BLANK}[0-9]{{3}})+|[0-9]+)(?:[.,][0-9]+)?{_POWER}{_END}")
_BEFORE_KEY = re.compile(rf"{_SIGN}[0-9.]+,[0-9][\w'′’]*{_BLANK}*=")  # in {1=16,2=48} no comma is a decimal one
_BASED_NUMBER = re.compile(rf"0(?:x[0-9a-fA-F](?:_?[0-9a-fA-F])*|o[0-7](?:_?[0-7])*|b[01](?:_?[01])*){_END}")
_TIME = r"\d\d:\d\d:\d\d(?:\.\d+)?"
_DATE = re.compile(rf"(?:\d{{4}}-\d\d-\d\d(?:[Tt ]{_TIME}(?:[Zz]|[-+]\d\d:\d\d)?)?|{_TIME}){_END}")
_TRUTH = re.compile(rf"(?:true|false){_END}", re.IGNORECASE)
_UNQUOTED = re.compile(r"(?:[^,\]}#\n]|(?<=\d),(?=\d))*")
_ESCAPE = re.compile(r"\\(?:u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[ \t]*\n\s*|.)")
_ESCAPES = {"b": "\b", "t": "\t", "n": "\n", "f": "\f", "r": "\r", '"': '"', "\\": "\\"}
_HEADING = re.compile(r"^[^\S\n]*\[\[?[^\W\d][\w.]*\]\]?[^\S\n]*(?:#.*)?$", re.MULTILINE)
_LONG_QUOTES = re.compile("\"{3}|'{3}")
_QUOTES = "\"'«“”„‘’"
# Each pattern comes with whether a backslash escapes in it. Word may turn only one quote of a pair, so a typographic
# string is closed by any quote that ends the value.
# There are no possessive repeats, which Python 3.11.2 matches wrongly.
_STRINGS = (
    (re.compile(r'"""\n?((?:[^"\\]|\\.|"(?!""))*"{0,2})"""', re.DOTALL), True),
    (re.compile(r"'''\n?((?:[^']|'(?!''))*'{0,2})'''"), False),
    (re.compile(r'"(?!"")((?:[^"\\\n]|\\.)*)"'), True),
    (re.compile(r"'(?!'')([^'\n]*)'"), False),
    (re.compile(r"«((?:[^«»\n]|«[^«»\n]*»)*)»"), False),
    (re.compile(rf"[«“”„\"]([^\n]*?)[»“”\"](?={_BLANK}*(?:[,;=.\]}}#\n]|\Z))"), False),
    (re.compile(rf"[‘’']([^\n]*?)[’'](?={_BLANK}*(?:[,;=.\]}}#\n]|\Z))"), False),
)


@dataclass
class Node:
    value: str | bool | float | list[Node] | dict[str, Node]
    line: int
    span: tuple[int, int] = (0, 0)  # of the value in the text
    made_by: Literal["value", "header", "mention"] = "value"  # [a.b] is a header of b and a mention of a
    comma: bool = False  # in this list, a comma stands between two digits


def parse(text: str, source: Source) -> Node:
    faults = Faults()
    root = parse_past_faults(text, source, faults)
    faults.report()
    assert root
    return root


def parse_past_faults(text: str, source: Source, faults: Faults) -> Node | None:
    """A value that cannot be read is left as an empty text. After a fault that hides a key, there is no tree."""
    return _Parser(text, source).document(faults)


def descendants(node: Node, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Node]]:
    if isinstance(node.value, dict | list):
        for key, child in node.value.items() if isinstance(node.value, dict) else enumerate(node.value):
            yield (*path, key), child
            yield from descendants(child, (*path, key))


class _Parser:
    def __init__(self, text: str, source: Source) -> None:
        self.text = text
        self.source = source
        self.at = 0
        self.count = 0
        self.unread: tuple[dict[str, Node], str] | None = (
            None  # the table and key of the line's value, until it is read
        )
        self.line_starts = [0, *(match.end() for match in re.finditer("\n", text))]

    def document(self, faults: Faults) -> Node | None:
        root: dict[str, Node] = {}
        table, whole = root, True
        while self.skip(_GAP) and not faults.is_full and self.count <= limits.VALUES:
            start, line, self.unread = self.at, self.line, None
            try:
                if self.take("["):
                    table = self.header(root)
                else:
                    self.pair(table, depth=0)
                if self.skip(_COMMENT) not in ("\n", ""):
                    raise self.error("extra", text=self.rest_of_line())
            except TaskError as error:
                faults.add(error)
                on_one_line = self.pass_over(start)
                if self.unread and on_one_line and self.count <= limits.VALUES:
                    self.unread[0][self.unread[1]] = Node("", line)
                else:
                    table, whole = {}, False  # it may have been a heading, whose keys belong to no other table
        return Node(root, 1) if whole and self.at >= len(self.text) else None

    def pass_over(self, start: int) -> bool:
        """Goes past the faulty statement: to the next line, if it surely ends there, or else to the next heading."""
        line = self.text[start:].partition("\n")[0]
        opened = sum(map(line.count, "[{")) > sum(map(line.count, "]}"))
        if _LONG_QUOTES.search(line):
            self.at = len(self.text)
        elif opened and not line.startswith("["):
            heading = _HEADING.search(self.text, start + len(line))
            self.at = heading.start() if heading else len(self.text)
        else:
            self.at = start + len(line)
            return True
        return False

    def header(self, root: dict[str, Node]) -> dict[str, Node]:
        repeated = self.take("[")
        keys = self.dotted_key()
        if not self.take("]]" if repeated else "]"):
            raise self.error("header")
        parent, name = self.descend(root, keys[:-1]), keys[-1]
        table: dict[str, Node] = {}
        node = Node(table, self.line, made_by="header")
        earlier = parent.get(name)
        if earlier is None:
            parent[name] = Node([node], self.line, made_by="header") if repeated else node
        elif repeated and isinstance(earlier.value, list) and earlier.made_by == "header":
            earlier.value.append(node)
        elif not repeated and isinstance(earlier.value, dict) and earlier.made_by == "mention":
            earlier.line, earlier.made_by = self.line, "header"
            return earlier.value
        else:
            raise self.error("twice", name=".".join(keys), line=earlier.line)
        return table

    def descend(self, table: dict[str, Node], keys: list[str]) -> dict[str, Node]:
        for key in keys:
            node = table.setdefault(key, Node({}, self.line, made_by="mention"))
            inner = node.value[-1] if isinstance(node.value, list) and node.made_by == "header" else node
            if inner.made_by == "value" or not isinstance(inner.value, dict):
                raise self.error("twice", name=key, line=node.line)
            table = inner.value
        return table

    def pair(self, table: dict[str, Node], depth: int) -> None:
        keys = self.dotted_key()
        if not self.take("="):
            raise self.error("equals", name=excerpt(".".join(keys)))
        table = self.descend(table, keys[:-1])
        if keys[-1] in table:
            raise self.error("twice", name=keys[-1], line=table[keys[-1]].line)
        self.skip(_SPACE)
        outer, self.unread = self.unread, self.unread or (table, keys[-1])
        table[keys[-1]] = self.value(depth + len(keys), in_list=False)
        self.unread = outer

    def dotted_key(self) -> list[str]:
        keys = [self.key()]
        while self.take("."):
            keys.append(self.key())
        if len(keys) > limits.NESTING:
            raise self.error("deep", limit=limits.NESTING)
        return keys

    def count_one(self) -> None:
        self.count += 1
        if self.count > limits.VALUES:
            raise self.error("many", limit=limits.VALUES)

    def key(self) -> str:
        self.count_one()
        first = self.skip(_SPACE)
        key = self.string() if first and first in _QUOTES else self.match(_KEY)
        if key is None:
            raise self.error("key", text=self.rest_of_line())
        self.skip(_SPACE)
        return key

    def value(self, depth: int, in_list: bool) -> Node:
        if depth > limits.NESTING:
            raise self.error("deep", limit=limits.NESTING)
        self.count_one()
        start, node = self.at, Node("", self.line)
        if self.take("["):
            node.value = items = self.items(depth, node.line)
            node.comma = any(self.comma_between_digits(item.span[1]) for item in items)
        elif self.take("{"):
            node.value = self.inline_table(depth, node.line)
        elif self.text.startswith(tuple(_QUOTES), start):
            node.value = self.string()
        else:
            node.value = self.unquoted(in_list)
        node.span = (start, self.at)
        return node

    def items(self, depth: int, line: int) -> list[Node]:
        items = []
        while self.has_more("[", "]", line):
            items.append(self.value(depth + 1, in_list=True))
            self.separator("[", "]", line)
        return items

    def inline_table(self, depth: int, line: int) -> dict[str, Node]:
        table: dict[str, Node] = {}
        while self.has_more("{", "}", line):
            self.pair(table, depth)
            self.separator("{", "}", line)
        return table

    def has_more(self, opening: str, closing: str, line: int) -> bool:
        if not self.skip(_GAP):
            raise self.error("unclosed", line, opening=opening, closing=closing)
        return not self.take(closing)

    def separator(self, opening: str, closing: str, line: int) -> None:
        before = self.line
        found = self.skip(_GAP)
        if found == closing or self.take(","):
            return
        if found == ";":
            raise self.error("semicolon")
        if found in ("", "]", "}") or self.line > before:
            raise self.error("unclosed", line, opening=opening, closing=closing)
        raise self.error("comma", text=self.rest_of_line())

    def string(self) -> str:
        for pattern, escapes in _STRINGS:
            if match := pattern.match(self.text, self.at):
                text = _ESCAPE.sub(self.unescape, match[1]) if escapes else match[1]
                self.at = match.end()
                return text
        raise self.error("quote")

    def unescape(self, match: re.Match[str]) -> str:
        code = match[0][1:]
        if code.isspace() and "\n" in code:
            return ""
        if code in _ESCAPES:
            return _ESCAPES[code]
        if len(code) > 1 and (point := int(code[1:], 16)) <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF:
            return chr(point)
        raise self.error("escape", text=match[0])

    def unquoted(self, in_list: bool) -> str | bool | float:
        if date := self.match(_DATE):
            return date
        if truth := self.match(_TRUTH):
            return truth.lower() == "true"
        if based := self.match(_BASED_NUMBER):
            return float(min(int(based, 0), 10**300))
        if in_list and self.comma_between_digits(self.at - 1) and re.match("0[0-9]", self.text[self.at : self.at + 2]):
            raise self.error("decimal_comma")
        start, in_list = self.at, in_list or bool(_BEFORE_KEY.match(self.text, self.at))
        number = (None if in_list else self.match(_LOCAL_NUMBER)) or self.match(_NUMBER)
        if number and (in_list or not self.comma_between_digits(self.at)):
            return float(plain(number).replace(" ", "").replace(",", "."))
        self.at = start
        text = excerpt((self.match(_UNQUOTED) or "").strip())
        if "=" in text or (in_list and re.fullmatch(r"[-\d.]+(\s+[-\d.]+)+", text)):
            raise self.error("comma", text=text)
        raise self.error("unquoted", text=text) if text else self.error("value")

    def comma_between_digits(self, at: int) -> bool:
        return re.fullmatch("[0-9],[0-9]", self.text[at - 1 : at + 2]) is not None

    @property
    def line(self) -> int:
        return bisect_right(self.line_starts, self.at)

    def take(self, text: str) -> bool:
        found = self.text.startswith(text, self.at)
        self.at += len(text) if found else 0
        return found

    def match(self, pattern: re.Pattern[str]) -> str | None:
        match = pattern.match(self.text, self.at)
        if match is None:
            return None
        self.at = match.end()
        return match[0]

    def skip(self, pattern: re.Pattern[str]) -> str:
        """Passes over `pattern` and returns the next character, or "" at the end."""
        self.match(pattern)
        return self.text[self.at : self.at + 1]

    def rest_of_line(self) -> str:
        return excerpt(self.text[self.at :].partition("\n")[0].strip())

    def error(self, key: str, at_line: int | None = None, /, **values: object) -> TaskError:
        place = Place(self.source.file, at_line or self.line)
        return TaskError(Problem(place, f"task.syntax.{key}", values), self.source.language)
