"""An exercise on A4 pages, true to scale, and its answer on pages that are laid out in the same way."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from tmm_plans._drawing.display import Page
from tmm_plans._solution.exercise import A4, LETTERING, MARGIN, Band, stacked
from tmm_plans._solution.look import Look
from tmm_plans._words.problems import TaskError

from ..analysis.study import Study
from ..slides.entries import check_drawable, context_of
from .exercise import Exercise, Section, exercise_of
from .fields import Field, FieldBox
from .layout import FieldLayout, arrange, settle
from .lettering import Writer

_PAPERS = (A4, complex(A4.imag, A4.real))
_MOST_FIELDS = 4
_PAGE = 0.3  # a further page costs as much as a plan at two thirds of the size wanted
_IDLE = 0.4  # more for a first page with no table, whose only figure is repeated on the next
_LANDSCAPE = 0.05  # upright pages are easier to file


@dataclass(frozen=True, eq=False)
class _Leaf:
    """Some sections of an exercise on one page, with the room that its lettering leaves for their fields."""

    paper: complex
    sections: Sequence[Section]
    first: bool
    room: FieldBox

    @property
    def fields(self) -> list[Field]:
        return list(dict.fromkeys(field for section in self.sections for field in section.fields))


def handout_pages(study: Study, view: str, look: Look) -> list[Page]:
    """The exercise, then as many pages of its answer. `view` is a plan or the lever."""
    check_drawable(study, view)
    if study.analysed[0] in study.flat:
        raise TaskError(study.dead_point(study.analysed[0], "mechanics.flat_analysed"), study.task.language)
    study = study.at(study.analysed[0])
    driver = study.mechanism.driver
    if not driver.speed and (view in ("velocity", "turned") or (view == "acceleration" and not driver.acceleration)):
        study = _at_unit_speed(study)
    context = context_of(study, look, LETTERING)
    look = look.with_links(study.mechanism.links)
    exercise = exercise_of(context, view)
    for section in exercise.sections:
        for field in section.fields:
            field.room = look.room
    writers = {paper: Writer(context, paper.real - 2 * MARGIN, solved=False) for paper in _PAPERS}
    spreads = [spread for paper, writer in writers.items() for spread in _spreads(exercise, view, paper, writer)]
    if not (chosen := _best(spreads, 0 if exercise.table else _IDLE)):
        raise study.task.source.error((), "handout.too_large", height=context.heights.name)
    pages = []
    for solved in (False, True):
        for number, (leaf, arrangement) in enumerate(chosen, 1):
            writer = replace(writers[leaf.paper], solved=solved)
            above, below = _bands(exercise, view, writer, leaf.sections, leaf.first)
            figures = (field.view(mu, box, solved) for field, mu, box in arrangement.boxes(leaf.room))
            views = [
                *stacked(above, complex(MARGIN, leaf.paper.imag - MARGIN)),
                *(look.painted(figure) for figure in figures),
                *stacked([*below, writer.foot(number, len(chosen))], leaf.room.corner - 1j * leaf.room.size.imag),
            ]
            pages.append(Page(leaf.paper.real, leaf.paper.imag, tuple(views), study.task.title))
    return pages


def _at_unit_speed(study: Study) -> Study:
    """The plans of a mechanism at rest are points, which would leave nothing to construct."""
    mechanism = study.mechanism
    driver = replace(mechanism.driver, speed=float(mechanism.driver.sense))
    coordinates = study.timing.coordinates / (mechanism.unit if mechanism.slides_in else math.radians(1))
    moving = Study(replace(study.task, mechanism=replace(mechanism, driver=driver)), coordinates)
    moving.timing = study.timing
    return moving.at(study.analysed[0])


def _bands(
    exercise: Exercise, view: str, writer: Writer, sections: Sequence[Section], first: bool
) -> tuple[list[Band], list[Band]]:
    """Those above the fields, and those below."""
    above = [writer.head(view), *(writer.statement(exercise) if first else ())]
    return above, [writer.results(section) for section in sections if section.results]


def _spreads(exercise: Exercise, view: str, paper: complex, writer: Writer) -> Iterator[list[_Leaf]]:
    """Every way to share the sections out among pages, in their order."""
    count, leaves = len(exercise.sections), dict[tuple[int, int], _Leaf]()
    for start, end in combinations(range(count + 1), 2):
        sections = exercise.sections[start:end]
        if len({field for section in sections for field in section.fields}) <= _MOST_FIELDS:
            above, below = (
                sum(b.depth for b in bands) for bands in _bands(exercise, view, writer, sections, not start)
            )
            size = paper - 2 * MARGIN * (1 + 1j) - 1j * (above + below + writer.foot(1, 1).depth)
            room = FieldBox(complex(MARGIN, paper.imag - MARGIN - above), size)
            leaves[start, end] = _Leaf(paper, sections, not start, room)
    for cuts in (cuts for many in range(count) for cuts in combinations(range(1, count), many)):
        if all(ends in leaves for ends in pairwise((0, *cuts, count))):
            yield [leaves[ends] for ends in pairwise((0, *cuts, count))]


def _best(spreads: Sequence[Sequence[_Leaf]], idle: float) -> list[tuple[_Leaf, FieldLayout]]:
    """Sizes are estimates until a field is drawn, so the choice is made again until all that it rests on is known."""
    leaves = list(dict.fromkeys(leaf for spread in spreads for leaf in spread))
    found, changed = dict[_Leaf, FieldLayout](), {field for leaf in leaves for field in leaf.fields}
    chosen: list[tuple[_Leaf, FieldLayout]] = []
    while changed:
        for leaf in (leaf for leaf in leaves if changed.intersection(leaf.fields)):
            found.pop(leaf, None)
            if arrangement := arrange(leaf.fields, leaf.room.size):
                found[leaf] = arrangement
        possible = [[(leaf, found[leaf]) for leaf in spread] for spread in spreads if found.keys() >= set(spread)]
        chosen = min(possible, key=lambda pages: _cost(pages, idle), default=[])
        changed = {field for _, arrangement in chosen for field in settle(arrangement)}
    return chosen


def _cost(pages: Sequence[tuple[_Leaf, FieldLayout]], idle: float) -> float:
    first, *others = (leaf for leaf, _ in pages)
    cost = sum(_PAGE + arrangement.cost for _, arrangement in pages)
    repeated = bool(others) and set(first.fields) <= set(others[0].fields)
    if first.paper.real > first.paper.imag:
        cost += _LANDSCAPE
    return cost + idle if repeated else cost
