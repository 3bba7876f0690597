"""What an assignment fixes besides its numbers: the crank's sense, the count of positions, and the title block."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .._task.model import TITLE_FIELDS, TaskFile
from .._task.reader import parse_task
from .._task.rewriting import quoted, table_node, with_negated, with_value
from .._task.spelling import excerpt, plain
from .._task.syntax import parse
from .._words.catalogue import LANGUAGES, say
from .._words.problems import Problem, Source, TaskError, problem_of

_COUNTS = re.compile(r"\[? ?([0-9]{1,9})(?: ?[+,;] ?([0-9]{1,9}))? ?\]?")


def settings_of(task: TaskFile) -> dict[str, str]:
    """As the page shows them. A driver that slides, rocks, stands still or has a fellow has no sense to choose."""
    found: dict[str, str] = {}
    if mechanism := task.mechanism:
        driver, cycle = mechanism.driver, mechanism.cycle
        if driver.speed and not (driver.slides or mechanism.second or (cycle and cycle.sweep)):
            found["sense"] = "ccw" if driver.speed > 0 else "cw"
        if cycle:
            counts = cycle.positions if isinstance(cycle.positions, tuple) else [cycle.positions]
            found["positions"] = " + ".join(map(str, counts))
    return found | {key: task.title_block.get(key, "") for key in TITLE_FIELDS}


def with_settings(text: str, file: str, language: str, typed: Mapping[str, str]) -> tuple[str, dict[str, Problem]]:
    """The text with those of the values that can stand in it, and what is wrong with each of the others."""
    problems = {}
    for name, value in settings_of(parse_task(text, file, None, language)).items():
        if typed.get(name, value) != value:
            try:
                changed = _with_setting(text, file, name, typed[name])
                parse_task(changed, file, None, language)
                text = changed
            except TaskError as error:
                problems[name] = problem_of(error)
    return text, problems


def _with_setting(text: str, file: str, name: str, typed: str) -> str:
    if name == "sense":
        return _reversed(text, file, typed) if typed in ("cw", "ccw") else text
    if name in TITLE_FIELDS:
        return with_value(text, file, "title_block", name, quoted(" ".join(typed.split())))
    if not (counts := _COUNTS.fullmatch(plain(typed))):
        raise Source(file).error((), "editing.not_count", text=excerpt(typed))
    first, second = (count and int(count) for count in counts.groups())
    return with_value(text, file, "cycle", name, str(first if second is None else [first, second]))


def _reversed(text: str, file: str, sense: str) -> str:
    """A comment that names the old sense, as a template's does, is corrected too."""
    driver = table_node(parse(text, Source(file)), "driver")
    driver = driver.value[0] if driver and isinstance(driver.value, list) else driver
    speed = driver and (table_node(driver, "rpm") or table_node(driver, "omega"))
    assert speed
    end, other = speed.span[1], "cw" if sense == "ccw" else "ccw"
    comment, newline, rest = text[end:].partition("\n")
    for language in LANGUAGES:
        old, new = (say(language, f"editing.page.{way}") for way in (other, sense))
        comment = re.sub(rf"\b{old}\b", new, comment)
    return with_negated(text[:end] + comment + newline + rest, speed)
