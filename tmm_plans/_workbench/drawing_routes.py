"""The routes that draw: the moving picture, the steps of a construction, the sheet, and files to download."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from flask import Blueprint, Response, jsonify

from .._drawing.display import plain
from .._export.svg import svg_text
from .._project import Project, TaskText
from .._project.figures import Rendering, Request
from .._project.products import NOTE_SUFFIX, Drawing, Gap
from .._topics.registry import all_views
from .._words.catalogue import table
from .._words.problems import TaskError, once_each, problems_of
from .asking import TaskKey, attachment, encodable, field, flag, project_of, refusal, task_key, told
from .faults import blamed
from .motion import picture, summary

routes = Blueprint("drawing", __name__)

_SHEET_FORMATS = ("pdf", "tiles", "dxf", "svg", "png", "docx")
_STEP_FORMATS = ("pdf", "pptx", "html")


@routes.post("/open")
def open_task() -> Response | tuple[Response, int]:
    """A task opens if its linkage works, or if it has none. The `faults` that it may still have are of other sheets."""
    key, sound = task_key(), encodable(field("sound", str, optional=True) or "")
    try:
        project = project_of(key)
        motion = summary(project)
    except TaskError as error:
        problems = blamed(problems_of(error), key, sound)
        return jsonify(problem=problems[0], problems=problems), 422
    faults = once_each(problem for problems in project.faults().values() for problem in problems)
    return jsonify(
        **motion,
        title=project.task.title,
        others=_other_constructions(project),
        faults=blamed(faults, key, sound),
        warnings=blamed(project.warnings(), key),
    )


@routes.post("/frame")
def frame() -> Response:
    return jsonify(picture(project_of(task_key()), field("angle", float), flag("large"), flag("back")))


@routes.post("/steps")
def steps() -> Response:
    slides = _steps_asked().slides()
    said = (". ".join(plain(caption.words) for caption in slide.captions) for slide in slides)
    return jsonify(
        steps=[{"svg": svg_text(slide.page), "says": says} for slide, says in zip(slides, said, strict=True)]
    )


@routes.post("/steps/file")
def steps_file() -> Response:
    return _one_file(_steps_asked().files(Path(f"steps.{_format(_STEP_FORMATS)}")))


@routes.post("/sheet")
def sheet() -> Response:
    """With `partial`, a sheet that cannot be drawn is listed as `missing`, with the index at which it would stand."""
    key = task_key()
    sheets, gaps = _sheets_asked(key)
    return jsonify(
        pages=[{"svg": svg_text(page), "width": page.width, "height": page.height} for page in sheets.pages],
        warnings=blamed(sheets.warnings, key),
        missing=[{"sheet": gap.sheet, "index": gap.index, "problems": told(gap.problems)} for gap in gaps],
    )


@routes.post("/sheet/file")
def sheet_file() -> Response:
    kind, key = _format(_SHEET_FORMATS), task_key()
    sheets, _ = _sheets_asked(key)
    if kind == "docx":
        return attachment(project_of(key).note().content, NOTE_SUFFIX)
    if not sheets.pages:
        raise refusal("workbench.no_sheets")
    if kind == "tiles":
        return _one_file(sheets.files(Path("sheet.pdf"), tiles=True))
    return _one_file(sheets.files(Path(f"sheet.{kind}")))


def _sheets_asked(key: TaskText) -> tuple[Drawing, list[Gap]]:
    sheets, gaps = _sheets(key)
    if gaps and not flag("partial"):
        first, *others = once_each(problem for gap in gaps for problem in gap.problems)
        raise TaskError(first, key.language, *others)
    return sheets, gaps


def _other_constructions(project: Project) -> list[str]:
    """Beside the plans. A construction with no name in the page's words is a part of one that has."""
    named = table(project.language, "workbench.page.others")
    return [view.name for view in project.constructions() if view.name in named]


def _format(formats: tuple[str, ...]) -> str:
    if (kind := field("format", str)) not in formats:
        raise refusal("workbench.bad_request", name="format")
    return str(kind)


def _one_file(files: Mapping[Path, bytes]) -> Response:
    """A sheet of several pages has a file for each, unless it is a PDF; they go in a ZIP."""
    if len(files) == 1:
        ((path, content),) = files.items()
        return attachment(content, path.suffix)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in files.items():
            archive.writestr(path.name, content)
    return attachment(stream.getvalue(), ".zip")


def _steps_asked() -> Rendering:
    view, position, angle = field("view", str), None, None
    if any(each.name == view and each.has_steps and each.is_of_one_position for each in all_views()):
        position = field("position", str, optional=True)
        angle = None if position is not None else field("angle", float)
    return _figure(task_key(), Request(view, position, angle, steps=True))


@lru_cache(maxsize=4)
def _figure(key: TaskKey, request: Request) -> Rendering:
    return project_of(key).figure(request)


@lru_cache(maxsize=2)
def _sheets(key: TaskKey) -> tuple[Drawing, list[Gap]]:
    return project_of(key).drawable_sheets()
