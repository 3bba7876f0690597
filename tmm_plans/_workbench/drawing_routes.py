"""The routes that draw: the moving picture, the steps of a construction, the sheet, and files to download."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from flask import Blueprint, Response, jsonify

from .._analysis.doubts import task_warnings
from .._drawing.display import plain
from .._export.files import Options, render
from .._export.svg import svg_text
from .._figures.figure import Figure
from .._figures.request import PLANS, Request
from .._views.project import compose_sheets
from .._views.sheet import Composed
from .asking import attachment, field, refusal, task_key, task_of, told
from .live import Live

routes = Blueprint("drawing", __name__)

_Key = tuple[str, str, str]
_SHEET_FORMATS = ("pdf", "tiles", "dxf", "svg", "png", "docx")
_STEP_FORMATS = ("pdf", "pptx", "html")


@routes.post("/open")
def open_task() -> Response:
    live = _live(task_key())
    return jsonify(**live.summary(), warnings=told(task_warnings(live.study.task)))


@routes.post("/frame")
def frame() -> Response:
    return jsonify(_live(task_key()).picture(field("angle", float), bool(field("large", bool, optional=True))))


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
    composed = _sheet(task_key())
    pages = [{"svg": svg_text(page), "width": page.width, "height": page.height} for page in composed.pages]
    return jsonify(pages=pages, warnings=told(composed.warnings))


@routes.post("/sheet/file")
def sheet_file() -> Response:
    kind, key = _format(_SHEET_FORMATS), task_key()
    task, pages = task_of(key), _sheet(key).pages
    if kind == "docx":
        from .._export.docx import docx_bytes
        from .._note.document import note_document

        return attachment(docx_bytes(note_document(task, pages)), ".docx")
    path = Path("sheet.pdf" if kind == "tiles" else f"sheet.{kind}")
    return _one_file(render(pages, path, Options(tiles=kind == "tiles", language=task.language)))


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


def _steps_asked() -> Figure:
    view, position, angle = field("view", str), None, None
    if view in (*PLANS, "centres"):  # the others are of the whole cycle
        position = field("position", str, optional=True)
        angle = None if position is not None else field("angle", float)
    return _figure(task_key(), Request(view, position, angle, steps=True))


@lru_cache(maxsize=4)
def _live(key: _Key) -> Live:
    return Live(task_of(key))


@lru_cache(maxsize=4)
def _figure(key: _Key, request: Request) -> Figure:
    return Figure(task_of(key), request)


@lru_cache(maxsize=2)
def _sheet(key: _Key) -> Composed:
    return compose_sheets(task_of(key), "all")
