"""The graph of the pressure angle, between its limits."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from tmm_plans._drawing.display import Pen, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.graph import Graph, factor_for
from tmm_plans._drawing.panel import PanelInk
from tmm_plans._solution.setting import Heights

from ..motion import RISE
from ..sizes import Sizes
from .marks import CAM, part, write_factors
from .numbers import with_numbers
from .turn import Turn


def draw_pressure(sizes: Sizes, heights: Heights, size: complex) -> PanelInk:
    symbols, limits = sizes.symbols, sizes.data.limits
    draft, turn = Draft(), Turn(sizes.data, size.real - 36)
    angles = np.degrees(sizes.cam.pressure_angle(turn.states))
    widest = max((limit.size for limit in limits.values()), default=0)
    least, most = min(angles.min(), -widest), max(angles.max(), widest)
    graph = Graph(draft, 0j, turn.mu, factor_for(most - least, max(size.imag - 26, 34), symbols.names.mu.series()))
    turn.axes(graph, "alpha", least, most, words("α, ", symbols.degrees), heights.name)
    with draft.showing(part("axes alpha")):
        graph.graduate(least, most, lambda value: words(symbols.names.number(value)), heights.small)
    factors = (("alpha", graph.mu_y), ("phi", turn.mu))
    at = graph.at(0, most) + complex(6 * heights.name, 8 + 2 * heights.small)
    write_factors(draft, (symbols.scale(*factor) for factor in factors), at, turn.caption(heights))
    with draft.showing(part("pressure", CAM)):
        graph.curve(turn.states.phi, angles)
    turn.stations(graph, [row.pressure_angle.size for row in sizes.rows], heights.small, part("pressure"))
    for phase in limits:
        with draft.showing(part(f"limit {phase}")):
            _limit(graph, sizes, phase, heights.small)
    return PanelInk(with_numbers(draft), factors=factors)


def _limit(graph: Graph, sizes: Sizes, phase: int, height: float) -> None:
    """The limit is drawn to either side, and is stated on the side where the phase's own angle lies."""
    above = sizes.data.limits[phase]
    below = replace(above, symbol=("−", *above.symbol), size=-above.size)
    own = above if phase == RISE else below
    for limit, side in ((above, 1j), (below, -1j)):
        start, end = (graph.at(phi, limit.size) for phi in sizes.cam.motion.bounds[phase : phase + 2])
        graph.draft.line(start, end, Pen.DASHED)
        if limit is own:
            graph.draft.labels.append(Label(sizes.symbols.stated(limit), height, start, end, side=side, along=0.5))
