"""The graph of the pressure angle, between its limits."""

from __future__ import annotations

import math

import numpy as np

from tmm_plans._drawing.display import Pen, Span, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.graph import Graph, factor_for
from tmm_plans._drawing.panel import Figure
from tmm_plans._solution.setting import Heights

from ..motion import RETURN, RISE
from ..table import NO_LIMIT
from .marks import write_factors
from .numbers import with_numbers
from .symbols import CAM, Symbols, part
from .turn import Turn


def draw_pressure(symbols: Symbols, heights: Heights, size: complex) -> Figure:
    cam, draft, turn = symbols.cam, Draft(), Turn(symbols, size.real - 36)
    angles = np.degrees(cam.pressure_angle(turn.states))
    limits = {phase: limit for phase in (RISE, RETURN) if (limit := cam.task.limits[phase // 2]) < NO_LIMIT}
    widest = math.degrees(max(limits.values(), default=0))
    least, most = min(angles.min(), -widest), max(angles.max(), widest)
    graph = Graph(draft, 0j, turn.mu, factor_for(most - least, max(size.imag - 26, 34), symbols.series))
    turn.axes(graph, "alpha", least, most, words("α, ", symbols.unit("alpha")), heights.name)
    graph.graduate(least, most, lambda value: words(symbols.names.number(value)), heights.small)
    factors = (("alpha", graph.mu_y), ("phi", turn.mu))
    at = graph.at(0, most) + complex(6 * heights.name, 8 + 2 * heights.small)
    write_factors(draft, (symbols.factor(*factor) for factor in factors), at, turn.caption(heights))
    with draft.showing(part("pressure", CAM)):
        graph.curve(turn.states.phi, angles)
    turn.stations(graph, [math.degrees(cam.pressure_angle(each.state)) for each in cam.motion.positions], heights.small)
    for phase, limit in limits.items():
        for sign in (1, -1):
            start, end = (graph.at(phi, sign * math.degrees(limit)) for phi in cam.motion.bounds[phase : phase + 2])
            draft.line(start, end, Pen.DASHED)
            if (sign > 0) == (phase == RISE):
                text = symbols.angle(words("−" * (sign < 0), symbols.limit(phase)), sign * limit)
                draft.labels.append(Label(text, heights.small, start, end, side=sign * 1j, along=0.5))
    return Figure(with_numbers(draft), factors=factors)


def steepest(symbols: Symbols, phase: int) -> Span:
    return Span("α", symbols.phase(phase).sub, "max")
