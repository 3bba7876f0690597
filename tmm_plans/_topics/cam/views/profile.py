"""The cam's profile. Beside a long rocker the cam is small, and is drawn again as a detail."""

from __future__ import annotations

from tmm_plans._drawing.display import Pen, Span
from tmm_plans._drawing.panel import Figure
from tmm_plans._geometry.vectors import dot, unit
from tmm_plans._solution.setting import Heights

from ..cam import Cam
from .follower import draw_follower, draw_roller
from .inversion import Inversion
from .symbols import BASE, DISTANCE, FOLLOWER, GREATEST, OFFSET, Symbols, part

_LONG = 2.0  # times the radius that the roller sweeps


def swept(cam: Cam) -> float:
    return abs(cam.top) + cam.roller


def reach_of(cam: Cam) -> float:
    """The radius that holds every position of the follower."""
    return max(swept(cam), cam.pivot_distance)


def has_detail(cam: Cam) -> bool:
    return cam.pivot_distance > _LONG * swept(cam)


def draw_profile(symbols: Symbols, heights: Heights, mu: float) -> Figure:
    cam, whole = symbols.cam, not has_detail(symbols.cam)
    it, radii = Inversion(symbols, heights, mu, reach_of(cam)), _radii(cam) if whole else {}
    radii[DISTANCE] = cam.pivot_distance
    it.circles(radii.values())
    it.phases()
    (it.arms if cam.task.arm else it.lines)()
    if whole:
        it.path()
        it.arcs()
        if cam.task.arm and not it.compact:
            it.number_points()
    it.curves()
    with it.draft.showing(part("follower", FOLLOWER)):
        draw_follower(it.draft, it.symbols, it.paper, it.heights, it.outside, sized=whole)
    it.radii(radii)
    if whole and cam.task.kind != "knife":
        it.sharpest()
    return Figure(it.draft)


def draw_detail(symbols: Symbols, heights: Heights, mu: float) -> Figure:
    """The rocker's positions are cut short, and numbered at their ends."""
    it = Inversion(symbols, heights, mu, swept(symbols.cam))
    it.circles(_radii(it.cam).values())
    it.path()
    ends = []
    for index, (mark, point) in enumerate(zip(it.marks, it.points, strict=True)):
        way = unit(mark - point)
        along = dot(point, way)
        ends.append(point + way * ((along**2 + it.ring**2 - abs(point) ** 2) ** 0.5 - along))
        with it.draft.showing(part(f"point {index}") if index else part("follower", FOLLOWER)):
            it.draft.line(point, ends[-1], Pen.THIN if index else Pen.MAIN)
    it.number(ends, "point")
    it.arcs()
    it.curves()
    with it.draft.showing(part("follower", FOLLOWER)):
        draw_roller(it.draft, it.symbols, it.paper, it.heights, sized=True)
    it.radii(_radii(it.cam))
    it.sharpest()
    return Figure(it.draft)


def _radii(cam: Cam) -> dict[Span, float]:
    return {BASE: cam.base_radius, OFFSET: abs(cam.offset), GREATEST: abs(cam.top)}
