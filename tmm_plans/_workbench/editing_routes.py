"""The routes of the task panel: templates, opening a file, the form, the scheme and the choice of an assembly."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict
from functools import cache, lru_cache

from flask import Blueprint, Response, jsonify, request

from .._task.decoding import decoded, read_text
from .._task.document import TaskDocument
from .._task.keys import member
from .._task.model import TaskFile
from .._task.spelling import keyword
from .._task.syntax import parse
from .._task.templates import template_description, template_names, template_path
from .._topics.reading import parse_task
from .._topics.registry import topics_of
from .._words.problems import Problem, Source, TaskError
from .asking import (
    TaskKey,
    encodable,
    field,
    file_name,
    flag,
    language,
    linkage_task_of,
    refusal,
    task_key,
    task_of,
    told,
)
from .assemblies import Choice, choices
from .form import GivenForm
from .scheme import Scheme, scheme_of, thumbnail
from .settings import settings_of, with_settings

routes = Blueprint("editing", __name__)

_MIRRORED_TABLES = ("links", "cam", "balancing")


@routes.get("/templates")
def templates() -> Response:
    """The simplest first."""
    speech = language()
    tasks = {name: _template(name, speech) for name in template_names()}
    sizes = {name: len(task.mechanism.links) - 1 if task.mechanism else 0 for name, task in tasks.items()}
    order = sorted(tasks, key=lambda name: (not sizes[name], sizes[name], tasks[name].title))
    return jsonify(
        templates=[
            {
                "name": name,
                "title": tasks[name].title,
                "about": template_description(name, speech),
                "links": sizes[name],
                "sheets": len({topic.sheet for topic in topics_of(tasks[name])}),
            }
            for name in order
        ]
    )


@routes.get("/templates/picture")
def template_picture() -> Response:
    return Response(_thumbnail(_template_asked(), language()), mimetype="image/svg+xml")


@routes.get("/templates/text")
def template_text() -> Response:
    name = _template_asked()
    return jsonify(name=f"{name}.toml", text=read_text(template_path(name), language()))


@routes.post("/task/decode")
def decode() -> Response:
    name = file_name(request.args.get("name"))
    return jsonify(name=name, text=decoded(request.get_data(), name, language()))


@routes.post("/task/form")
def form() -> Response:
    key = task_key()
    groups = [
        {
            "name": choice.group.name,
            "links": choice.group.links,
            "point": choice.point,
            "ways": [{"way": one.way, "chosen": one.chosen} for one in choice.assemblies],
        }
        for choice in _choices(key)
    ]
    return jsonify(fields=[asdict(one) for one in GivenForm(*key).fields()], groups=groups, mirror=_is_mirrored(key))


@routes.post("/task/given")
def given() -> Response:
    return _rewritten(*GivenForm(*task_key()).filled(_typed()))


@routes.post("/task/settings")
def settings() -> Response:
    key = task_key()
    text, problems = with_settings(*key, _typed())
    settings = settings_of(task_of((text, *key[1:])), text)
    fields = [{key: value for key, value in vars(one).items() if key != "write"} for one in settings]
    return _rewritten(text, problems, fields=fields)


@routes.post("/task/assembly")
def assembly() -> Response:
    key, asked = task_key(), (field("group", str), field("way", str))
    for choice in _choices(key):
        for one in choice.assemblies:
            if (choice.group.name, one.way) == asked:
                document = TaskDocument(*key[:2])
                for point, hint in () if one.chosen else one.hints.items():
                    document = document.set(("sketch", point), hint)
                return jsonify(text=document.text)
    raise refusal("editing.no_assembly", group=asked[0][:20])


@routes.post("/task/mirror")
def mirror() -> Response:
    """Turns the machine to face the other way."""
    key = task_key()
    return jsonify(text=TaskDocument(*key[:2]).switched("mirror", not _is_mirrored(key)).text)


@routes.post("/task/scheme")
def scheme() -> Response:
    return jsonify(asdict(_scheme(task_key(), flag("large"))))


def _typed() -> dict[str, str]:
    typed: dict[str, str] = field("typed", dict)
    if not all(isinstance(value, str) for value in typed.values()):
        raise refusal("workbench.bad_request", name="typed")
    return {name: encodable(value) for name, value in typed.items()}


def _rewritten(text: str, problems: dict[str, Problem], **more: object) -> Response:
    return jsonify(text=text, problems=dict(zip(problems, told(problems.values()), strict=True)), **more)


def _is_mirrored(key: TaskKey) -> bool | None:
    """From the syntax alone, so that it is known of a task with a fault too. None if there is nothing to mirror."""
    root = parse(key[0], Source(key[1], language=key[2]))
    if stated := member(root, "mirror"):
        return keyword(str(stated.value)) == "true"
    return False if any(member(root, name) for name in _MIRRORED_TABLES) else None


def _choices(key: TaskKey) -> list[Choice]:
    """None for a task with a fault, which is told when the task is opened."""
    found: list[Choice] = []
    with suppress(TaskError):
        if mechanism := task_of(key).mechanism:
            found += choices(mechanism)
    return found


def _template_asked() -> str:
    if (name := request.args.get("name", "")) not in template_names():
        raise refusal("workbench.bad_request", name="name")
    return name


@cache
def _template(name: str, speech: str) -> TaskFile:
    return parse_task(read_text(template_path(name), speech), name, None, speech)


@cache
def _thumbnail(name: str, speech: str) -> str:
    return thumbnail(_with_linkage(_template(name, speech)))


@lru_cache(maxsize=8)
def _scheme(key: TaskKey, large: bool) -> Scheme:
    return scheme_of(linkage_task_of(key), key[0], large)


def _with_linkage(task: TaskFile) -> TaskFile:
    if task.mechanism is None:
        raise task.source.error((), "cli.no_linkage")
    return task
