"""The picture of the mesh as a panel: on the sheet, or as a figure."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from ..._drawing.display import View, Words, words
from ..._drawing.entries import Entry, Scale
from ..._drawing.panel import Drawn, Figure, Panel
from ..._geometry.scale import EASY, ROUND
from ..._machine.gears.pair import pair_of
from ..._task.topics import topics_of
from ..context import Setting
from .board import Board
from .circles import draw_centres, draw_circles, draw_line_of_action, draw_turning
from .framing import LAYERS, Framing, best_framing
from .sliding import draw_sliding
from .teeth import draw_active_profile, draw_arc_of_action, draw_involute, draw_sizes, draw_teeth

_NARROWER = tuple(1.06**step for step in range(14, -4, -1))  # how many times narrower than wanted the drawing is
_BORDERS = 40 + 44j  # what the frame and its margins take of the paper


def draw_mesh(setting: Setting, framing: Framing, turn: complex = 1) -> Figure:
    board, layers = Board(framing, setting.names), framing.layers
    draw_centres(board)
    draw_line_of_action(board)
    for wheel in framing.pair.wheels:
        draw_circles(board, wheel)
        if "teeth" in layers:
            draw_teeth(board, wheel)
        if "involutes" in layers:
            draw_involute(board, wheel)
        if "sizes" in layers:
            for draw in (draw_sizes, draw_active_profile, draw_arc_of_action):
                draw(board, wheel)
    factors = (("sliding", draw_sliding(board, not setting.asked)),) if "sliding" in layers else ()
    for wheel in framing.pair.wheels if "radii" in layers else ():
        draw_turning(board, wheel)
    return Figure(board.finished(turn, 1.6 if setting.taught else 0.9), factors=factors)


@dataclass(eq=False, kw_only=True)
class _Fitting(Panel):
    """The layout gives it room, and it takes the standard scale that suits that: such scales are too far apart for a
    drawing of one shape to fill a sheet."""

    framing: Callable[[float], Framing]

    def size(self, mu: float) -> complex:
        return self._drawn[mu].size if mu in self._drawn else self.framing(mu).box + self.margin

    def draw(self, mu: float) -> Drawn:
        drawn = super().draw(mu)
        return replace(drawn, views=tuple(replace(view, scale=self.framing(mu).mu) for view in drawn.views))


def on_sheet(setting: Setting) -> Entry:
    pair, heights = pair_of(setting.task), setting.heights
    heading = 1.05 * heights.heading + 2.1 * heights.caption + 7
    room = setting.paper - _BORDERS - 1j * heading
    shared = any(topic.views and topic.sheet == 3 and topic.name != "gears" for topic in topics_of(setting.task))
    width = room.real * (0.56 if shared else 0.66) if room.real > room.imag else room.real

    @cache
    def framing(narrower: float) -> Framing:
        box = complex(width / narrower, room.imag * min(1, 1.3 / narrower) - 2)
        return best_framing(pair, box, heights, LAYERS["mesh"], ROUND, pair.given.mu)

    def scale_line(narrower: float) -> tuple[Words, float]:
        mu, number = framing(narrower).mu, setting.names.number
        ratio = f"{number(0.001 / mu)}:1" if mu <= 0.001 else f"1:{number(1000 * mu)}"
        return words(setting.names.scale("length", mu), f" ({ratio})"), heights.caption

    panel = _Fitting(
        View("mesh", ()),
        setting.heading("gears.heading.mesh"),
        scale_line,
        lambda narrower: draw_mesh(setting, framing(narrower)),
        complex(width, room.imag),
        2 + 1j * (heading + 2),
        note_height=heights.small,
        framing=framing,
    )
    return Entry(panel, Scale(_NARROWER, 1.0, 6), "gears", panel)


def as_figure(setting: Setting, view: str, box: complex) -> Entry:
    """In a wide box the line of action stands upright. At another scale the figure shows just as much of the wheels."""
    pair, heights, names = pair_of(setting.task), setting.heights, setting.names
    layers = LAYERS[view]
    turn = 1j if box.real > 1.25 * box.imag and "radii" in layers else 1
    local = complex(box.imag, box.real) if turn == 1j else box
    best = best_framing(pair, local, heights, layers, ROUND if names.notation.scale == "mm-per" else EASY)
    panel = Panel(
        View(view, ()),
        setting.heading(f"gears.heading.{view}"),
        lambda mu: (names.scale("length", mu), heights.caption),
        lambda mu: draw_mesh(setting, replace(best, mu=mu, box=local * best.mu / mu), turn),
        box * best.mu,
        0j,
        note_height=heights.small,
    )
    return Entry(panel, Scale([best.mu], best.mu * 1.0001), "gears", panel)
