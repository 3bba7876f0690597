"""The tables for all positions: the segments of the velocity plans, and the velocities that they give."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from tmm_plans._drawing.display import Span, Words, words

from ...views.plans import turning_links
from ..manuscript import Manuscript
from ..positions import by_position, distinct_positions, fixed_point


def write_velocity_tables(note: Manuscript) -> None:
    study, plan, indices = note.study, note.study.velocities, distinct_positions(note)
    first = note.worked(study.analysed[0]).velocities
    scale, letter = first.scale, first.letter
    # Rounding a segment to a tenth of a millimetre then changes its velocity by about one in the last place.
    places = max(0, math.floor(math.log10(25 / scale.mu) + 1e-9))
    rows = []
    for vector in first.lines.vectors:
        sizes = abs(plan.image[vector.head] - plan.image[vector.tail])[indices]
        segment = words("|", letter(vector.tail), letter(vector.head), "|")
        rows.append(_row(note, segment, "mm", sizes / scale.mu, 1))
        rows.append(_row(note, words(vector.name), "velocity", sizes, places))
    for link in turning_links(note.context):
        rates = plan.rate[link][indices]
        top = max(float(abs(rates).max()), 0.01)
        rows.append(_row(note, words(Span("ω", link)), "omega", rates, max(0, 2 - math.floor(math.log10(top)))))
    note.section(note.plain("velocities.all"))
    note.say("velocities.others", scale=scale.stated)
    if len(indices) < len(study.timing.names):
        note.add("velocities.repeated")
    by_position(note, "velocities.table", indices, rows)


def _row(note: Manuscript, name: Words, unit: str, sizes: Iterable[float], places: int) -> Sequence[Words | str]:
    return [words(name, ", ", note.unit(unit)), *(fixed_point(note, size, places) for size in sizes)]
