"""How each of the student's plans lies on paper: its μ, its pole, and which way it is turned."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from .._geometry.vectors import dot
from .._record import record
from .._task.model import SheetSettings
from .._topics.linkage.construction.force_steps import Action
from .._topics.linkage.construction.plan_steps import POLE, LayOff
from .coincident import Carried
from .course import Attempt, Course, PaperKey
from .evidence import Evidence, Understood

# A plan that the student did not show is taken to have had its first vector, or failing that its longest, this long.
_FIRST_MM, _LONGEST_MM = 70.0, (120.0, 300.0)
# A plan whose longest vector is shorter is held to the tolerance of one of this size. One that is given by its points
# was really drawn so small, and a pencil is no finer for that.
_SMALLEST_MM, _SMALLEST_DRAWN_MM = 30.0, 8.0
_SUBSTANTIAL = 0.08  # of a plan's longest vector: a shorter one is not used to work out μ


@record
class Paper:
    mu: float
    source: Literal["given", "inverted", "fitted", "assumed"]
    origin: complex = 0j
    turn: complex = 1
    yardstick: Evidence | None = None  # that a fitted μ was worked out from
    anchor: Evidence | None = None  # the point that stands in for a pole that was not given
    coarsest: float = math.inf  # the greatest μ that may set the tolerance

    @property
    def millimetre(self) -> float:
        """What a millimetre of tolerance is worth, in true units."""
        return min(self.mu, self.coarsest)

    def true(self, evidence: Evidence) -> complex:
        """What the student gave, in true units."""
        if evidence.item.kind == "place":
            return (evidence.given - self.origin) * self.mu / self.turn
        given = evidence.given if evidence.directed else abs(evidence.given)
        return given * self.mu if evidence.on_paper else given

    def written(self, evidence: Evidence, true: complex) -> complex:
        if evidence.item.kind == "place":
            return self.origin + true * self.turn / self.mu
        return true / self.mu if evidence.on_paper else true


def allowed_turns(sheet: SheetSettings, forces_on_lever: bool = False) -> dict[str, Sequence[complex]]:
    """By plan. Books differ on the sense of a turn, so either will do; and so will a true velocity plan.

    If the lever has its forces, their judge tells whether they were turned in place of the plan.
    """
    lever = (1, -1j, 1j) if forces_on_lever or sheet.notation.lever_turns == "forces" else (-1j, 1j)
    return {"velocity": (1, -1j, 1j) if sheet.turned else (1,), "acceleration": (1,), "force": (1,), "lever": lever}


def lay_papers(
    course: Course, understood: Understood, right: Attempt, turns: Mapping[str, Sequence[complex]]
) -> dict[PaperKey, Paper]:
    papers = {}
    for key in dict.fromkeys(move.paper for move in course.moves):
        own = [each for each in understood.evidence if each.paper == key and each.on_paper]
        given = understood.factors[key].value if key in understood.factors else None
        papers[key] = _paper(own, given, *_sizes(course, right, key), right, turns[key[0]])
    return papers


def _paper(
    own: list[Evidence], given: float | None, longest: float, handy: float, right: Attempt, turns: Sequence[complex]
) -> Paper:
    true = {each: complex(each.measure(right)[0]) for each in own}
    points = [each for each in own if each.item.kind == "place"]
    anchor = min(points, key=lambda each: (each.item.key is not POLE, abs(true[each]) > 1e-9 * longest), default=None)

    def spans(each: Evidence) -> tuple[complex, complex]:
        """On paper and in truth."""
        return (
            (each.given - anchor.given, true[each] - true[anchor])
            if anchor and each in points
            else (each.given, true[each])
        )

    long = [each for each in own if abs(spans(each)[1]) > _SUBSTANTIAL * longest and abs(spans(each)[0]) > 1e-6]
    long = long or [each for each in own if abs(spans(each)[1]) > 1e-6 * longest and abs(spans(each)[0]) > 1e-6]
    fitted = abs(spans(long[0])[1] / spans(long[0])[0]) if long else None
    first = next((spans(each) for each in long if each in points), (0j, 0j))
    turn = max(turns, key=lambda turn: dot(first[0], turn * first[1]))
    if given and fitted and abs(fitted * given - 1) < 0.05 and not 0.25 < given < 4:
        paper = Paper(1 / given, "inverted")  # millimetres per unit, as some schools write it
    elif given:
        paper = Paper(given, "given")
    else:
        paper = Paper(fitted, "fitted", yardstick=long[0]) if fitted else Paper(handy, "assumed")
    origin = anchor.given - true[anchor] * turn / paper.mu if anchor else 0j
    stand_in = anchor if anchor and abs(true[anchor]) > 1e-9 * longest else None
    drawn = max((abs(spans(each)[0]) for each in own), default=0.0) * paper.mu  # more than `longest` only if wrong
    coarsest = max(max(longest, drawn) / (_SMALLEST_DRAWN_MM if points else _SMALLEST_MM), handy)
    return replace(paper, origin=origin, turn=turn, anchor=stand_in, coarsest=coarsest)


def _sizes(course: Course, right: Attempt, paper: PaperKey) -> tuple[float, float]:
    """The longest vector of a right plan, and a μ that a student might choose for it."""
    moves = [move for move in course.moves if move.paper == paper and not isinstance(move.step, Carried)]
    drawn = [key for move in moves for key in move.finds if not isinstance(key[1], str)]
    sizes = [abs(right[key][0]) for key in drawn if not (isinstance(key[1], Action) and key[1].couple)]
    longest = float(np.nan_to_num(max(sizes, default=0.0)))
    first = next((abs(right[move.finds[0]][0]) for move in moves if isinstance(move.step, LayOff)), longest)
    handy = min(max(first / _FIRST_MM, longest / _LONGEST_MM[1]), longest / _LONGEST_MM[0])
    return longest, float(handy) if longest > 1e-9 else 1e-3
