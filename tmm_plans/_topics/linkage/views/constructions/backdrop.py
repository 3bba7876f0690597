"""What the constructions on the mechanism share: its drawing in one position, and curves that leave the paper."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from tmm_plans._drawing.display import Circle, NamedPoint, Part, Pen, Span, View, Words, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.entries import Entry, ScaleChoice
from tmm_plans._drawing.graph import polyline
from tmm_plans._drawing.panel import Panel, PanelInk, RunningText
from tmm_plans._drawing.vector_plan import clusters, joint
from tmm_plans._geometry.scale import round_scales
from tmm_plans._geometry.vectors import Vectors, extent_of, middle_of
from tmm_plans._mechanism.model import FRAME
from tmm_plans._record import record

from ..annotations import letter_points, number_links
from ..context import Context
from ..posed import Posed
from ..skeleton import Skeleton
from ..supports import draw_guides, draw_pivots


@record
class Window:
    """The part of the plane that is drawn, in true sizes."""

    low: complex
    high: complex

    @staticmethod
    def round(places: Sequence[complex], margin: float) -> Window:
        """`margin` is a share of the longer side of what holds the places."""
        low, size = complex(min(p.real for p in places), min(p.imag for p in places)), extent_of(places)
        spare = margin * max(size.real, size.imag, 1e-3) * (1 + 1j)
        return Window(low - spare, low + size + spare)

    def holds(self, at: Vectors | complex) -> Vectors:
        x, y = np.asarray(at).real, np.asarray(at).imag
        return np.asarray((self.low.real <= x) & (x <= self.high.real) & (self.low.imag <= y) & (y <= self.high.imag))


def say(context: Context, key: str, **values: str | Span | Words) -> Words:
    return context.names.phrase(f"constructions.{key}", **values)


def heading(context: Context, key: str, placed: bool = True, **values: str | Span) -> list[tuple[Words, float]]:
    position = context.heading("scheme", context.study.analysed[0])[1:] if placed else []
    return [(say(context, f"heading.{key}", **values), context.heights.heading), *position]


def joints(context: Context) -> list[complex]:
    return [complex(path[context.study.analysed[0]]) for path in context.study.positions.points.values()]


def entry_of(panel: Panel, wanted_mm: float) -> Entry:
    wanted = (max(panel.extent.real, panel.extent.imag) or 1) / wanted_mm
    return Entry(panel, ScaleChoice(round_scales(wanted / 2.3, 9)[::-1], wanted), "kinematics", panel)


def on_mechanism(
    context: Context,
    kind: str,
    title: Sequence[tuple[Words, float]],
    draw: Callable[[Draft, float], None],
    places: Iterable[complex],
    notes: Sequence[RunningText] = (),
) -> Panel:
    """The mechanism in main lines, under what `draw` adds at a scale; that reaches to the `places`."""
    study, index = context.study, context.study.analysed[0]

    def figure(mu: float) -> PanelInk:
        draft, moving = Draft(), [link for link in study.mechanism.links if link != FRAME]
        posed = Posed(Skeleton(study.linkage.structure, study.positions.one(index), mu), study.positions, index)
        posed.draw(draft, moving)
        draw_guides(draft, context, posed)
        draw_pivots(draft, context, posed)
        draw(draft, mu)
        if not context.taught or kind == "coupler-curve":  # a slide has no room for names that its lesson does not use
            letter_points(draft, context, posed, [FRAME, *moving])
        number_links(draft, context, posed, moving)
        draft.add(*(NamedPoint(name, posed.point(name)) for name in study.positions.points))
        return PanelInk(draft)

    view, extent = View(kind, (), study.timing.names[index]), extent_of([*joints(context), *places])
    return Panel(view, title, context.scale_line("length"), figure, extent, 44 + 36j, notes)


def runs(kept: Vectors) -> list[Vectors]:
    """The indices of each stretch of two or more that are kept."""
    indices = np.flatnonzero(kept)
    return [run for run in np.split(indices, np.flatnonzero(np.diff(indices) > 1) + 1) if len(run) > 1]


def draw_curve(draft: Draft, places: Vectors, pen: Pen) -> None:
    if np.ptp(places.real) + np.ptp(places.imag) > 0.1:
        draft.add(polyline(places, pen))


def number_places(
    draft: Draft, context: Context, places: dict[int, complex], middle: complex | None = None, mark: str = ""
) -> None:
    """Dots with the numbers of these positions. With a `mark`, programs find them by it and the position's name."""
    indices, at = list(places), list(places.values())
    for cluster in clusters(at, 1.5):
        place, text = at[cluster[0]], joint([words(context.position(indices[each])) for each in cluster])
        side = place - (middle_of(at) if middle is None else middle)
        with draft.showing(*(place_part(indices[each]) for each in cluster)):
            draft.add(Circle(place, 0.6, Pen.MAIN, filled=True))
            draft.labels.append(Label(text, context.heights.small, place, clear=0.7, side=side))
    draft.add(*(NamedPoint(mark + context.study.timing.names[index], place) for index, place in places.items()))


def one_period(context: Context) -> list[int]:
    """The positions of a cycle that differ from each other; none if the task has no cycle."""
    study = context.study
    if not (study.own_positions and study.mechanism.cycle):
        return []
    return list(map(int, np.flatnonzero(study.timing.phases < (study.linkage.branch.period or np.inf) - 1e-6)))


def place_part(index: int) -> Part:
    """What a curve has for one position."""
    return Part("place", index)


def tinted(name: str, link: str) -> Part:
    return Part("curve", name, link)
