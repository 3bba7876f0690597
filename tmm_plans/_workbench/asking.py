"""Reads a request of the page. Each carries the whole task as text, so the server keeps nothing but caches."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from flask import Response, request

from .._drawing.display import Words
from .._project import Project, TaskText
from .._task.limits import FILE_BYTES
from .._task.model import TaskFile
from .._words.catalogue import LANGUAGES, locale_language
from .._words.problems import Place, Problem, TaskError

TaskKey = tuple[str, str, str]  # the caches keep a task under its text, its file's name and the language

_NAME_LENGTH = 120


def language() -> str:
    asked = request.args.get("lang", "")
    return asked if asked in LANGUAGES else locale_language()


def refusal(key: str, **values: object) -> TaskError:
    return TaskError(Problem(Place("tmm-plans"), key, values), language())


def field(name: str, kind: type, optional: bool = False) -> Any:
    """A value of the request's JSON object. A number is finite, and may be written as a whole one."""
    body = request.get_json(silent=True)
    value = body.get(name) if isinstance(body, dict) else None
    if value is None and optional:
        return None
    if kind is float and isinstance(value, int | float) and not isinstance(value, bool):
        if abs(value) < 1e12 and math.isfinite(value):
            return float(value)
    elif isinstance(value, kind):
        return value
    raise refusal("workbench.bad_request", name=name)


def flag(name: str) -> bool:
    return bool(field(name, bool, optional=True))


def file_name(name: str | None) -> str:
    """Only ever shown in messages; nothing is opened by it."""
    return (name or "task.toml")[:_NAME_LENGTH]


def encodable(text: str) -> str:
    """JSON can carry half of a surrogate pair, which no file can."""
    return text.encode("utf-8", "replace").decode("utf-8")


def task_text() -> str:
    text = encodable(field("text", str))
    if len(text) > FILE_BYTES:
        raise refusal("workbench.too_large", megabytes=FILE_BYTES // 10**6)
    return text


def task_key() -> TaskText:
    return TaskText(task_text(), file_name(field("name", str, optional=True)), language())


@lru_cache(maxsize=8)
def task_of(key: TaskKey) -> TaskFile:
    return TaskText(*key).project().task


@lru_cache(maxsize=4)
def project_of(key: TaskKey) -> Project:
    """A project keeps its drawn sheets and its moving picture, so fewer projects are kept than tasks."""
    return Project(task_of(key))


def linkage_task_of(key: TaskKey) -> TaskFile:
    project = project_of(key)
    project.mechanism()
    return project.task


def told(problems: Iterable[Problem]) -> list[dict[str, object]]:
    speech = language()
    return [{"line": p.place.line, "cause": p.cause(speech), "remedy": p.remedy(speech)} for p in problems]


def spans(line: Words) -> list[list[object]]:
    """As the page's `lettering` takes them."""
    return [[span.base, span.sub, span.sup, span.bar] for span in line]


def attachment(content: bytes, suffix: str) -> Response:
    """The page names the file, from the suffix that is given here."""
    return Response(content, mimetype="application/octet-stream", headers={"X-Suffix": suffix})
