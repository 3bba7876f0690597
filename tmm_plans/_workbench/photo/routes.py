"""The routes that check a photograph: the upload, its corners, the flat picture, proposed points, and the marking."""

from __future__ import annotations

import math
from collections.abc import Iterator

from flask import Blueprint, Response, current_app, jsonify, request

from ..._drawing.frames import paper_size
from ..._photo.picture import MOST_PIXELS, jpeg_bytes, turned_place
from ..._photo.rectify import proportion
from ..._photo.tracing.choice import Trust
from ..._photo.tracing.plans import traceable
from ..._words.problems import Place, Problem
from ..asking import attachment, field, file_name, flag, linkage_task_of, spans, task_key, told
from .asking import Rectangle, mu_of, pair_of, place_of, plans_asked, rectangle_asked, traced_of, view_asked
from .cache import flattened, picture_of, proposal_of, receive
from .marking import Tracing
from .plans import tracer_for

routes = Blueprint("photo", __name__)

_PAPERS = ("A4", "A3", "A2", "A1")
_ESKD_MARGINS = 25 + 10j  # 20 mm on the left and 5 on the other sides
_COARSE = 2.5  # pixels in a millimetre
# How far the rectangle may look from its stated proportions. Perspective changes them; a scanner does not.
_SQUEEZE, _SCAN_SQUEEZE = 1.25, 1.02


@routes.get("/photo/choices")
def choices() -> Response:
    sizes = [(name, complex(*sorted(paper_size(name), reverse=lying))) for name in _PAPERS for lying in (True, False)]
    return jsonify(
        sheets=[{"name": name, "size": pair_of(size)} for name, size in sizes],
        frames=[{"name": name, "size": pair_of(size - _ESKD_MARGINS)} for name, size in sizes],
        megabytes=current_app.config["MAX_CONTENT_LENGTH"] // 10**6,
        megapixels=MOST_PIXELS // 10**6,
    )


@routes.post("/photo/upload")
def upload() -> Response:
    return jsonify(upload=receive(request.get_data(), file_name(request.args.get("file") or "?")))


@routes.post("/photo/view")
def view() -> Response:
    picture, found = picture_of(view_asked()), proposal_of(view_asked())
    stated = picture.paper if found.kind == "whole" else None
    return jsonify(
        frame=pair_of(picture.size),
        pages=picture.pages,
        found=found.kind,
        corners=[pair_of(corner) for corner in found.corners],
        size=[round(side, 1) for side in pair_of(stated)] if stated else None,
    )


@routes.post("/photo/view/picture")
def view_picture() -> Response:
    return Response(jpeg_bytes(picture_of(view_asked()).pixels), mimetype="image/jpeg")


@routes.post("/photo/turn")
def turn() -> Response:
    size, quarters = picture_of(view_asked()).size, field("by", int)
    return jsonify(corners=[pair_of(turned_place(place_of(at), size, quarters)) for at in field("corners", list)])


@routes.post("/photo/flat")
def flat() -> Response:
    rectangle = rectangle_asked()
    mapping = flattened(rectangle).map
    return jsonify(frame=pair_of(mapping.frame), per_mm=mapping.per_mm, warnings=told(_doubts(rectangle)))


@routes.post("/photo/flat/picture")
def flat_picture() -> Response:
    return Response(jpeg_bytes(flattened(rectangle_asked()).flat.pixels), mimetype="image/jpeg")


@routes.post("/photo/carry")
def carry() -> Response:
    """Points stay on their ink when the corners, the size or the turn change."""
    before, after = rectangle_asked("before"), rectangle_asked()
    old, new, quarters = flattened(before), flattened(after), after.view.turn - before.view.turn

    def carried(at: complex) -> list[float]:
        return pair_of(new.map.in_flat(turned_place(old.map.in_picture(at), old.frame, quarters)))

    return jsonify(points=[{item: carried(at) for item, at in plan.points.items()} for plan in plans_asked()])


@routes.post("/photo/plans")
def plans() -> Response:
    offered = traceable(linkage_task_of(task_key()))
    return jsonify(plans=[{"key": plan.key, "title": plan.title, "kind": plan.plan} for plan in offered])


@routes.post("/photo/points")
def points() -> Response:
    tracer = tracer_for(traced_of(field("plan", dict)))
    return jsonify(
        points=[
            {"item": point.item, "name": spans(point.name), "end": point.end, "opposite": spans(point.opposite)}
            for point in tracer.points
        ]
    )


@routes.post("/photo/mu")
def scale_factor() -> Response:
    plan = traced_of(field("plan", dict))
    return jsonify(mu=mu_of(plan.mu, tracer_for(plan).plan))


@routes.post("/photo/propose")
def propose() -> Response:
    plan, paper, item = traced_of(field("plan", dict)), flattened(rectangle_asked()), field("item", str)
    tracer = tracer_for(plan)
    items = [point.item for point in tracer.points]
    placed = {name: paper.flat.on_paper(at) for name, at in plan.points.items() if name in items}
    found = tracer.propose(paper.ink, placed, item, mu_of(plan.mu, tracer.plan), paper.lie) if item in items else None
    at = found and pair_of(paper.flat.in_picture(found.at))
    if not found or found.trust == Trust.HINT:
        return jsonify(at=None, hint=at)
    return jsonify(at=at, hint=None, faint=found.trust == Trust.FAINT)


@routes.post("/photo/mark")
def marking() -> Response:
    return jsonify(_tracing().marking())


@routes.post("/photo/table")
def table() -> Response:
    return attachment(_tracing().table(), ".csv")


def _tracing() -> Tracing:
    return Tracing(flattened(rectangle_asked()), plans_asked(), flag("upright"))


def _doubts(rectangle: Rectangle) -> Iterator[Problem]:
    paper, size, place = flattened(rectangle), rectangle.size, Place(rectangle.view.name)
    squeeze = abs(math.log(proportion(rectangle.corners) * size.imag / size.real))
    if squeeze > math.log(_SCAN_SQUEEZE if paper.kind == "whole" else _SQUEEZE):
        yield Problem(place, "photo.squeezed", {"width": size.real, "height": size.imag})
    if paper.map.seen_per_mm < _COARSE:
        yield Problem(place, "photo.coarse", {"millimetres": round(1 / paper.map.seen_per_mm, 1)})
