"""The skeleton of the mesh: the line of centres, the circles with their radii, and the line of action."""

from __future__ import annotations

import cmath
import math

import numpy as np

from tmm_plans._drawing.arrows import arc_arrow, arrow, head
from tmm_plans._drawing.display import Arc, Circle, Pen, Stroke, words
from tmm_plans._drawing.draft import Label
from tmm_plans._geometry.search import crossing
from tmm_plans._geometry.vectors import unit

from ..pair import sense
from ..wheel import Wheel
from .board import Board, symbol
from .fan import fan, lettered_part
from .framing import Framing

_BREAK = 0.86  # how far from P to a centre that is brought nearer its line is broken


def radii_of(framing: Framing, wheel: Wheel) -> dict[str, float]:
    """By their indices."""
    return {"f": wheel.r_f, "b": wheel.r_b, "": wheel.r, "w": wheel.r_w, "a": wheel.r_a}


def draw_centres(board: Board) -> None:
    framing, draft = board.framing, board.draft
    first, second = map(framing.shown_centre, framing.pair.wheels)
    with board.showing("centres"):
        for wheel, centre in zip(framing.pair.wheels, (first, second), strict=True):
            way = unit(centre)
            if not framing.broken(wheel):
                draft.line(0j, centre, Pen.AXIS)
                board.point(f"O{wheel.number}", centre)
            elif "radii" in framing.layers:
                zigzag = tuple(_BREAK * centre + way * step for step in (-2.5, -1.2 + 3j, 1.2 - 3j, 2.5))
                draft.add(Stroke((0j, zigzag[0]), Pen.AXIS), Stroke((*zigzag, centre), Pen.THIN))
                board.point(f"O{wheel.number}", centre, true=False)
            else:
                draft.line(0j, centre, Pen.AXIS)
        if "radii" in framing.layers:
            out = framing.extension
            for centre in (first, second):
                draft.line(centre, centre + out + 2 * unit(out))
            board.length(board.size(framing.pair.sizes.a_w), first + out, second + out)


def draw_circles(board: Board, wheel: Wheel) -> None:
    framing, drawn = board.framing, list[float]()
    angles = fan(framing, wheel) if "radii" in framing.layers else []
    for count, (index, true) in enumerate(radii_of(framing, wheel).items()):
        radius = true / framing.mu
        if "radii" not in framing.layers and "sizes" not in framing.layers and index not in _few(framing):
            continue
        with board.showing(f"circle {index}", wheel):
            if all(abs(radius - other) > 0.05 for other in drawn):
                _circle(board, wheel, radius, Pen.AXIS if index in ("w", "") else Pen.THIN, angles)
                drawn.append(radius)
            if angles:
                angle, (lettered, inner) = angles[count], lettered_part(framing, wheel)
                tail = framing.polar(wheel, lettered * framing.broken(wheel), angle)
                board.draft.add(*arrow(tail, framing.polar(wheel, radius, angle), Pen.THIN))
                ends = (framing.polar(wheel, each, angle) for each in (lettered, inner))
                board.along(board.size(wheel.sizes.radii[index]), *ends)


def _few(framing: Framing) -> tuple[str, ...]:
    """The circles that a view of one construction needs."""
    return ("b", "a") if "involutes" in framing.layers else ("w", "a")


def _circle(board: Board, wheel: Wheel, radius: float, pen: Pen, radii: list[float]) -> None:
    """As far each way as the paper goes, and in any case past the teeth and the radii."""
    framing = board.framing
    needed = [framing.axis(wheel, framing.pair.contact) + 1.55 * way * wheel.tau for way in (-1, 1)]
    needed += [angle + math.copysign(2 / radius, angle) for angle in radii]

    def reach(way: int) -> float:
        def outside(angle: float) -> float:
            return -1 if framing.holds(framing.polar(wheel, radius, way * angle)) else 1

        least = max(way * angle for angle in needed)
        out = next((angle for angle in np.arange(least, math.tau, 0.05) if outside(angle) > 0), math.tau)
        return crossing(outside, max(out - 0.05, least), out)

    back, forth, centre, bearing = reach(-1), reach(1), framing.centre(wheel), framing.bearing(wheel)
    whole = back + forth >= math.tau
    board.draft.add(Circle(centre, radius, pen) if whole else Arc(centre, radius, bearing - back, bearing + forth, pen))


def draw_line_of_action(board: Board) -> None:
    framing, draft, pair = board.framing, board.draft, board.framing.pair
    (first, last), (start, end) = ([place / framing.mu + 0j for place in ends] for ends in (framing.span, pair.active))
    arm = min(max(2.3 * framing.pitch, 14 * framing.lettering), framing.sides[1] - 5)
    with board.showing("pole"):
        board.point("P", 0j)
    with board.showing("line"):
        past_arm = arm + 3 if "radii" in framing.layers else 0
        draft.line(first - 8, max(last.real + 8, past_arm) + 0j)
        for wheel, place, end_of_line in zip(pair.wheels, pair.line, (first, last), strict=True):
            if framing.shows(place):
                _perpendicular(board, wheel, end_of_line)
            else:
                tip = end_of_line - 8 * sense(wheel)
                draft.add(head(tip, -sense(wheel), 3.5, Pen.THIN))
                towards = board.names.phrase("gears.towards", point=symbol("N", wheel))
                draft.labels.append(Label(towards, framing.lettering, tip, clear=1, side=-1j * sense(wheel)))
        if "radii" in framing.layers:
            tangent = cmath.rect(1, pair.alpha_w)
            draft.line(-0.6 * arm * tangent, (arm + 3) * tangent)
            board.angle(board.size(pair.sizes.alpha_w), 0j, arm, 0, pair.alpha_w)
    if framing.layers == {"involutes"} and not pair.contact:
        return
    with board.showing("active"):
        draft.line(start, end, Pen.MAIN)
        board.point("A", start)
        board.point("B", end)
        if pair.contact:
            board.point("K", pair.contact / framing.mu + 0j)


def _perpendicular(board: Board, wheel: Wheel, foot: complex) -> None:
    """From the centre to N. It has a step in it if the centre is brought nearer (GOST 2.307)."""
    centre, up = board.framing.shown_centre(wheel), 1j * sense(wheel)
    knees = (complex(foot.real, _BREAK * centre.imag), complex(centre.real, _BREAK * centre.imag))
    stepped = board.framing.broken(wheel) and "radii" in board.framing.layers
    board.draft.line(foot, knees[0] if stepped else complex(foot.real, centre.imag))
    board.draft.add(*[Stroke((*knees, centre), Pen.THIN)] * stepped)
    board.draft.add(Stroke((foot + 3 * up, foot + 3 * up + 3j * up, foot + 3j * up), Pen.THIN))
    board.point(f"N{wheel.number}", foot)


def draw_turning(board: Board, wheel: Wheel) -> None:
    """Inside the wheel, in the clear place that is nearest to its teeth."""
    framing, height = board.framing, board.framing.heights.name
    inner = min(wheel.r_f, wheel.r_b) / framing.mu
    reach = min(abs(framing.shown_centre(wheel)), inner)
    arcs = [
        (radius, way * share * reach / inner, min(3 * height / radius, 0.5))
        for share in (0.5, 0.7, 0.9, 1.1, 1.4, 1.7, 2.1, 2.6, 3.1)
        for radius in (inner - 0.5 * reach, inner - 0.3 * reach, inner - 0.7 * reach)
        for way in (sense(wheel), -sense(wheel))
    ]
    routes = [[framing.polar(wheel, r, angle + half * step / 2) for step in range(-3, 4)] for r, angle, half in arcs]
    costs = np.array(board.draft.clutter(routes, 2 * height)) + [not all(map(framing.holds, way)) for way in routes]
    radius, angle, half = arcs[best := int(costs.argmin())]
    start, end = (framing.bearing(wheel) + angle + way * sense(wheel) * half for way in (-1, 1))
    with board.showing("centres"):
        board.draft.add(*arc_arrow(framing.centre(wheel), radius, start, end, Pen.COMPONENT))
        board.draft.labels.append(Label(words(symbol("ω", wheel)), height, routes[best][3], clear=0.5))
