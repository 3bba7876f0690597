"""The web application: its guards, its errors, and the page with its words."""

from __future__ import annotations

import mimetypes
import secrets
from dataclasses import asdict, replace
from pathlib import Path

from flask import Flask, Response, jsonify, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from .._words.catalogue import table
from .._words.problems import TaskError, problems_of
from . import drawing_routes, editing_routes
from .asking import encodable, field, file_name, flag, language, refusal, task_text, told
from .checking import routes as checking_routes
from .photo import routes as photo_routes
from .presence import Presence, Start

UPLOAD_BYTES = 40_000_000
_HOSTS = ("127.0.0.1", "localhost")
_TOPICS = ("workbench", "editing", "checking", "photo")  # each has a table `page`
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}


def create_app(start: Start | Presence) -> Flask:
    presence = start if isinstance(start, Presence) else Presence(start)
    # The Windows registry often calls scripts text/plain, and browsers then refuse them as modules.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    app = Flask(__name__, static_folder=Path(__file__).parent / "static")
    app.config["MAX_CONTENT_LENGTH"] = UPLOAD_BYTES
    for module in (drawing_routes, editing_routes, checking_routes, photo_routes):
        app.register_blueprint(module.routes, url_prefix="/api")
    app.before_request(_guard)
    app.after_request(_add_headers)
    app.register_error_handler(Exception, _failed)
    app.add_url_rule("/", "page", lambda: app.send_static_file("index.html"))
    app.add_url_rule("/api/start", "start", lambda: jsonify(**asdict(presence.start), run=presence.run))
    app.add_url_rule("/api/beat", "beat", lambda: _beat(presence))
    app.add_url_rule("/api/hand-over", "hand-over", lambda: _hand_over(presence), methods=["POST"])
    app.add_url_rule("/api/words", "words", _words)
    return app


def _guard() -> tuple[Response, int] | None:
    """Another site can send requests here, or point a name of its own at this address."""
    host, origin = request.headers.get("Host", "").lower(), request.headers.get("Origin")
    port = request.environ["SERVER_PORT"]
    ours = [f"{name}:{port}" for name in _HOSTS]
    if port == "80":
        ours += _HOSTS
    foreign_site = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site") and request.path != "/"
    if host not in ours or origin not in (None, f"http://{host}") or foreign_site:
        return _problem(refusal("workbench.foreign"), 403)
    return None


def _add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _beat(presence: Presence) -> Response:
    presence.page_called()
    return jsonify(run=presence.run)


def _hand_over(presence: Presence) -> Response:
    """A later `serve` gives its task and its language, if it names them, and learns whether a page is open."""
    if not secrets.compare_digest(encodable(field("secret", str)).encode(), presence.secret.encode()):
        raise refusal("workbench.foreign")
    start = presence.start
    if field("text", str, optional=True) is not None:
        start = Start(file_name(field("name", str)), task_text(), language())
    if flag("asked"):
        start = replace(start, language=language(), asked=True)
    presence.begin(start)
    return jsonify(page=presence.has_page())


def _words() -> Response:
    return jsonify({topic: table(language(), f"{topic}.page") for topic in _TOPICS})


def _failed(error: Exception) -> tuple[Response, int]:
    if isinstance(error, TaskError):
        return _problem(error, 422)
    if isinstance(error, RequestEntityTooLarge):
        return _problem(refusal("workbench.too_large", megabytes=UPLOAD_BYTES // 10**6), 413)
    if isinstance(error, HTTPException):
        return _problem(refusal("workbench.bad_request", name=error.name), error.code or 400)
    return _problem(refusal("workbench.own_fault", detail=f"{type(error).__name__}: {error}"[:300]), 500)


def _problem(error: TaskError, status: int) -> tuple[Response, int]:
    problems = told(problems_of(error))
    return jsonify(problem=problems[0], problems=problems), status
