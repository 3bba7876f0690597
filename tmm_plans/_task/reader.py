"""Reads a task file, or a template, into a mechanism in SI units and the settings of its sheet."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from pathlib import Path

from .._mechanism.mirror import mirrored
from .._mechanism.model import Mechanism
from .._mechanism.replacing import replacing_links
from .._words.catalogue import LANGUAGES, Phrase, locale_language
from .._words.problems import Source
from .contacts import read_contacts
from .decoding import read_text
from .doubts import doubts
from .entries import Entry, Reading, Table
from .given import read_given
from .indicator import read_indicator
from .links import read_links
from .loads import read_load
from .model import TaskFile
from .motion import read_cycle, read_drivers, read_sketch
from .settings import read_settings
from .sizing_names import sought_by
from .spelling import excerpt, keyword, suggestion
from .syntax import KeyPath, Node, descendants, parse
from .templates import task_path
from .topics import TOPICS
from .units import ACCELERATION, STANDARD_GRAVITY

FORMAT = 1
_LINKAGE = ("links", "driver", "sketch", "cycle", "loads", "indicator")
_OTHER_SHEETS = tuple(topic.name for topic in TOPICS)
_SETTINGS = ("sheet", "scales", "notation", "title_block")
_HEADING = ("format", "title", "language", "unit", "gravity", "mirror")
_METRES = {"m": 1.0, "mm": 1e-3}
_OTHER_UNIT = Phrase("task.hint.unit")  # the nearest spelling would turn cm into m
_CYRILLIC_UNITS = {"м": "m", "мм": "mm"}
_LANGUAGE_LINE = re.compile(rf"^[^\S\n]*language[^\w\n]+({'|'.join(LANGUAGES)})\b", re.MULTILINE | re.IGNORECASE)


def read_task(
    task: str | Path, given: Mapping[str, str | float] | None = None, language: str | None = None
) -> TaskFile:
    """`task` is a path or a template's name; `given` replaces values of its [given] table."""
    if language is not None and language not in LANGUAGES:
        hint = suggestion(language, LANGUAGES)
        raise Source(str(task)).error((), "task.word", name="language", text=excerpt(language), hint=hint)
    return parse_task(read_text(task_path(task, language), language), str(task), given, language)


def parse_task(
    text: str, file: str, given: Mapping[str, str | float] | None = None, language: str | None = None
) -> TaskFile:
    top = _top_table(text, file, language)
    reading = top.whole.reading
    if stated := top.get("language"):
        stated.word(LANGUAGES)
    if unit := top.get("unit"):
        reading.metres = _METRES[_CYRILLIC_UNITS.get(unit.text().lower()) or unit.word(_METRES, _OTHER_UNIT)]
    stated_given = top.get("given") or Entry(Node({}, 1), ("given",), reading)
    values = read_given(stated_given, given or {}, sought_by(top.get("sizing")))
    mechanism = _mechanism(top)
    mirror = top.get("mirror")
    if mirror and mirror.truth() and mechanism:
        mechanism = mirrored(mechanism)
    title = top.get("title")
    return TaskFile(
        title=title.translated() if title else "",
        language=reading.language,
        given=values,
        mechanism=mechanism,
        sheet=read_settings(top, mechanism.links if mechanism else ()),
        source=reading.source,
        warnings=(*reading.warnings, *(doubts(mechanism) if mechanism else ())),
        tables={name: top[name] for name in _OTHER_SHEETS if top.get(name)},
    )


def stated_language(text: str) -> str:
    """The file's own, else the system's."""
    stated = _LANGUAGE_LINE.search(text)
    return stated[1].lower() if stated else locale_language()


def _top_table(text: str, file: str, language: str | None) -> Table:
    # The file's language is looked for before it is parsed, so that a fault of syntax is reported in it too.
    language = language or stated_language(text)
    lines: dict[KeyPath, int] = {}
    source = Source(file, lines, language)
    root = parse(text, source)
    lines.update((path, node.line) for path, node in descendants(root))
    document = Entry(root, (), Reading(text, source, lines, language))
    entries = document.named(keyword)
    # A newer format may have keys that we do not know, and that is the thing to say.
    if (version := entries.get("format")) and version.number() != FORMAT:
        raise version.error("newer" if version.number() > FORMAT else "format", format=FORMAT)
    top = document.table(*_HEADING, "given", *_LINKAGE, *_SETTINGS, *_OTHER_SHEETS)
    _refuse_misplaced_heading(top)
    return top


def _refuse_misplaced_heading(top: Table) -> None:
    """A line added at the end of a file falls into its last table, where `gravity = 0` might pass unnoticed."""
    rightful = {("title_block", "title"), *(("given", key) for key in top.entries)}
    for name, tables in top.entries.items():
        for table in tables.one_or_more():
            for key, entry in table.named(str).items() if table.is_table else ():
                if keyword(key) == "mirror" and not isinstance(entry.node.value, bool):
                    continue  # a name of the user's own
                if keyword(key) in _HEADING and (name, keyword(key)) not in rightful:
                    raise entry.error("misplaced", key=keyword(key), table=name)


def _mechanism(top: Table) -> Mechanism | None:
    if not any(map(top.get, _LINKAGE)):
        if not any(map(top.get, _OTHER_SHEETS)):
            raise top.whole.error("empty")
        return None
    for key, heading in (("links", "[links.1]"), ("driver", "[driver]")):
        if not top.get(key):
            raise top.whole.error("missing_table", table=heading)
    reading = top.whole.reading
    links, contacts = read_contacts(top["links"], read_links(top["links"]))
    driver, second = read_drivers(top["driver"], links)
    sketch, positions, loads, gravity = (top.get(key) for key in ("sketch", "cycle", "loads", "gravity"))
    cycle = read_cycle(positions, links, driver) if positions else None
    stated = [read_load(load, links, cycle) for load in loads.items("loads")] if loads else []
    mechanism = Mechanism(
        links=links | replacing_links(links, contacts),
        contacts=contacts,
        driver=driver,
        second=second,
        sketch=read_sketch(sketch, links) if sketch else {},
        loads=tuple(chain.from_iterable(stated)),
        cycle=cycle,
        gravity=gravity.not_negative(ACCELERATION) if gravity else STANDARD_GRAVITY,
        unit=reading.metres,
        source=reading.source,
    )
    indicators = top["indicator"].one_or_more() if top.get("indicator") else []
    gas = (load for indicator in indicators for load in read_indicator(indicator, mechanism))
    return replace(mechanism, loads=(*mechanism.loads, *gas))
