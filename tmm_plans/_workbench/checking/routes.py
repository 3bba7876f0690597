"""The routes that check files: the uploads, the students in them, each one's marking, and the files to download.

Each imports what marks when it is called, so that the workbench does not wait for that to start.
"""

from __future__ import annotations

from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING

from flask import Blueprint, Response, jsonify, request

from ..._export.svg import svg_text
from ..._marking.rules import Rules, parts_of, required_parts
from ..._words.catalogue import say, spelt
from ..asking import attachment, encodable, field, project_of, refusal, task_key

if TYPE_CHECKING:
    from .session import Session

routes = Blueprint("checking", __name__)

_UPLOAD_BYTES = 300_000_000  # a class's ZIP is larger than any picture


@routes.post("/check/parts")
def parts() -> Response:
    project = project_of(task_key())
    titles = {topic.name: spelt(project.language, topic.title) for topic in project.further_topics}
    required = required_parts(project.task, Rules())
    listed = [
        {"name": name, "title": titles.get(name) or say(project.language, f"check.title.{name}")}
        for name in parts_of(project.task)
    ]
    return jsonify(parts=listed, required=required)


@routes.get("/check/limits")
def limits() -> Response:
    return jsonify(megabytes=_UPLOAD_BYTES // 10**6)


@routes.post("/check/upload")
def upload() -> Response:
    from .uploads import uploads

    if (request.content_length or 0) > _UPLOAD_BYTES:
        raise refusal("workbench.too_large", megabytes=_UPLOAD_BYTES // 10**6)
    request.max_content_length = _UPLOAD_BYTES
    return jsonify(upload=uploads().receive(request.get_data(), encodable(request.args.get("file") or "?")))


@routes.post("/check/students")
def students() -> Response:
    from .told import warning_of

    with _session() as session:
        return jsonify(
            students=[{"name": each.name, "variant": each.variant_name} for each in session.submissions],
            warnings=[warning_of(problem) for problem in session.table.warnings],
        )


@routes.post("/check/student")
def student() -> Response:
    from .told import report_of

    with _session() as session:
        return jsonify(report_of(session.student(field("student", int))))


@routes.post("/check/class")
def whole_class() -> Response:
    from .told import results_of

    with _session() as session:
        return jsonify(results_of(session.marked()))


@routes.post("/check/drawing")
def drawing() -> Response:
    with _session() as session:
        pages = session.marked_up(field("student", int)).pages
        return jsonify(pages=[svg_text(page) for page in pages])


@routes.post("/check/file")
def marked_file() -> Response:
    kind = field("format", str)
    with _session() as session:
        if kind == "xlsx":
            return attachment(session.marked().workbook(), ".xlsx")
        if kind == "zip":
            return attachment(session.marked(with_pdfs=True).archive(), ".zip")
        if kind != "pdf":
            raise refusal("workbench.bad_request", name="format")
        (pdf,) = session.marked_up(field("student", int)).files(Path("marked.pdf")).values()
        return attachment(pdf, ".pdf")


@routes.post("/check/picture")
def picture() -> Response:
    """A student's own file, perhaps out of an archive, for the photograph's page."""
    with _session() as session:
        files, index = session.student(field("student", int)).submission.files, field("file", int)
        content = files[index].content if 0 <= index < len(files) else None
        if not isinstance(content, Path):
            raise refusal("workbench.bad_request", name="file")
        return attachment(content.read_bytes(), content.suffix)


@routes.post("/check/blank")
def blank() -> Response:
    return attachment(project_of(task_key()).blank(".xlsx", with_positions=False), ".xlsx")


def _session() -> AbstractContextManager[Session]:
    from .session import session_asked

    return session_asked()
