"""The axis of the cam's angle, which all the graphs share: from the start of the rise to the end of the return."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

from tmm_plans._drawing import lettering
from tmm_plans._drawing.arrows import dimension
from tmm_plans._drawing.display import NamedPoint, Part, Words, words
from tmm_plans._drawing.draft import Draft
from tmm_plans._drawing.graph import Graph, factor_for
from tmm_plans._geometry.scale import EASY
from tmm_plans._record import record
from tmm_plans._solution.setting import Heights

from ..data import Data
from ..motion import FAR_DWELL, RETURN, RISE, FollowerMotion, State
from .marks import label_line, part, spaced

WORKING = (RISE, FAR_DWELL, RETURN)


@record
class Turn:
    data: Data
    room: float  # mm

    @property
    def motion(self) -> FollowerMotion:
        return self.data.motion

    @property
    def angle(self) -> float:
        return self.motion.bounds[RETURN + 1]

    @cached_property
    def mu(self) -> float:
        """The factor is round in degrees, so that the phases are round on the paper."""
        return math.radians(factor_for(math.degrees(self.angle), max(self.room, 56), EASY))

    @property
    def length(self) -> float:
        return self.angle / self.mu

    @cached_property
    def states(self) -> State:
        return self.motion.sampled(WORKING, 180)

    def caption(self, heights: Heights) -> float:
        """The height at which two factors fit over the graph."""
        return heights.caption if self.length > 25 * heights.caption else heights.small

    def axes(self, graph: Graph, name: str, least: float, most: float, ordinate: Words, height: float) -> None:
        with graph.draft.showing(part(f"axes {name}")):
            graph.abscissa(0, self.angle, words("φ"), height)
            graph.ordinate(least, most, ordinate, height)
            graph.draft.add(NamedPoint(name, graph.origin))

    def stations(self, graph: Graph, values: Sequence[float], height: float, curve: Part) -> None:
        """An ordinate in each position, numbered where there is room. The ordinates are part of the curve."""
        numbered = self._numbered(height)
        for index, (position, value) in enumerate(zip(self.motion.positions, values, strict=True)):
            phi, name = position.state.phi, words(position.name) if index in numbered else ()
            with graph.draft.showing(part(f"position {position.name}")):
                graph.station(phi, [value], name, height, drawn=False)
            with graph.draft.showing(curve):
                graph.draft.line(graph.at(phi, 0), graph.at(phi, value))

    def _numbered(self, height: float) -> set[int]:
        """The positions that get a number: every one, every second, and so on, as each phase has room."""
        task, positions = self.motion.task, self.motion.positions
        count, last = task.divisions, len(positions) - 1
        order = [0, last, count, last - count]
        for phase, first in ((RISE, 0), (RETURN, last - count)):
            apart = lettering.width(words(positions[first + count].name), height) + 2.2
            stride = math.ceil(apart * self.mu * count / task.phases[phase])
            order += range(first, first + count - stride + 1, stride)
        feet = [complex(positions[index].state.phi / self.mu) for index in order]
        return {order[each] for each in spaced(feet, 0.7 * height + 2, range(len(order)))}

    def phases(self, graph: Graph, drop: float, height: float) -> None:
        """The phases are dimensioned this far under the abscissa."""
        for phase in WORKING:
            if self.motion.task.phases[phase]:
                start, end = (graph.at(phi, 0) - 1j * drop for phi in self.motion.bounds[phase : phase + 2])
                with graph.draft.showing(part(f"phase {phase}")):
                    _dimension(graph.draft, start, end, drop)
                    label_line(graph.draft, start, end, self.data.symbols.stated(self.data.phases[phase]), height)


def _dimension(draft: Draft, start: complex, end: complex, drop: float) -> None:
    for point in (start, end):
        draft.line(point + 1j * drop, point - 1.5j)
    if abs(end - start) > 8:  # between closer lines the neighbours' heads serve
        draft.add(*dimension(start, end))
    else:
        draft.line(start, end)
