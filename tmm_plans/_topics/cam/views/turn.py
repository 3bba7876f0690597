"""The axis of the cam's angle, which all the graphs share: from the start of the rise to the end of the return."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

from tmm_plans._drawing import lettering
from tmm_plans._drawing.arrows import dimension
from tmm_plans._drawing.display import NamedPoint, Part, Words, words
from tmm_plans._drawing.graph import Graph, factor_for
from tmm_plans._geometry.scale import EASY
from tmm_plans._record import record
from tmm_plans._solution.setting import Heights

from ..motion import FAR_DWELL, RETURN, RISE, Motion, State
from .marks import label_line, spaced
from .symbols import Symbols

WORKING = (RISE, FAR_DWELL, RETURN)


@record
class Turn:
    symbols: Symbols
    room: float  # mm

    @property
    def motion(self) -> Motion:
        return self.symbols.cam.motion

    @property
    def angle(self) -> float:
        return self.motion.bounds[RETURN + 1]

    @cached_property
    def mu(self) -> float:
        """Round in degrees, so that the phases are round on the paper."""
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
        graph.abscissa(0, self.angle, words("φ"), height)
        graph.ordinate(least, most, ordinate, height)
        graph.draft.add(NamedPoint(name, graph.origin))

    def stations(self, graph: Graph, values: Sequence[float], height: float, *shows: Part) -> None:
        """An ordinate in each position, numbered where there is room. Only the ordinates show the parts."""
        numbered = self._numbered(height)
        for index, (position, value) in enumerate(zip(self.motion.positions, values, strict=True)):
            phi, name = position.state.phi, words(position.name) if index in numbered else ()
            graph.station(phi, [value], name, height, drawn=False)
            with graph.draft.showing(*shows):
                graph.draft.line(graph.at(phi, 0), graph.at(phi, value))

    def _numbered(self, height: float) -> set[int]:
        """Every one, every second, and so on, as each phase has room."""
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
        """Their dimensions, this far under the abscissa."""
        for phase in (phase for phase in WORKING if self.motion.task.phases[phase]):
            start, end = (graph.at(phi, 0) - 1j * drop for phi in self.motion.bounds[phase : phase + 2])
            for point in (start, end):
                graph.draft.line(point + 1j * drop, point - 1.5j)
            if abs(end - start) > 8:  # between closer lines the neighbours' heads serve
                graph.draft.add(*dimension(start, end))
            else:
                graph.draft.line(start, end)
            name = self.symbols.phase(phase)
            text = self.symbols.angle(name, self.motion.task.phases[phase])
            label_line(graph.draft, start, end, text, height)
