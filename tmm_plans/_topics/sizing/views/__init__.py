"""Sheet 5: the construction that sizes a linkage, its least transmission angle, and the table of its sizes."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._drawing.display import View, Words, words
from tmm_plans._drawing.entries import Entry, Scale
from tmm_plans._drawing.panel import Figure, Note, Panel
from tmm_plans._geometry.scale import round_scales
from tmm_plans._geometry.vectors import extent_of
from tmm_plans._mechanism.sizing.loops import FourBar, SliderCrank, SlottedLink
from tmm_plans._solution.setting import Setting
from tmm_plans._topics.common.tables import TABLE_SCALES, table_panel

from ..solution import kind_of, sizing_of
from ..table import Sizing
from .board import Board
from .four_bar import draw_four_bar, draw_rod_angles
from .slider import draw_slider, draw_slider_angle
from .slotted import draw_slotted
from .symbols import Symbols, unit_of

_SIDE = 290.0  # mm on A1: of a square about as large as the figure
_ALONE = 0.65  # of that, for a figure by itself
_TRIAL = 150.0  # mm: the longest link, in the drawing that tells a figure's extent
_LENGTHS = ("crank", "rod", "rocker", "frame")


def entries(setting: Setting) -> list[Entry]:
    """On a sheet the drawings have one scale."""
    drawings = [drawing(setting, view) for view in drawn_views(sizing_of(setting.task))]
    return [*(each if setting.asked else replace(each, scale=drawings[0].scale) for each in drawings), _table(setting)]


def drawn_views(sizing: Sizing) -> list[str]:
    """The transmission angle of a slotted link is always a right one, and at a change point it is none."""
    return ["sizing"] + ["transmission"] * bool(sizing.loop.transmission and not isinstance(sizing.loop, SlottedLink))


def board_of(setting: Setting, view: str, mu: float | None = None) -> Board:
    sizing = sizing_of(setting.task)
    mu = mu or max(sizing.results.get(key, 0) for key in _LENGTHS) / _TRIAL
    board, loop = Board(Symbols(setting.names, sizing), setting.heights, mu), sizing.loop
    if isinstance(loop, SliderCrank):
        (draw_slider if view == "sizing" else draw_slider_angle)(board, loop)
    elif isinstance(loop, FourBar):
        (draw_four_bar if view == "sizing" else draw_rod_angles)(board, loop)
    else:
        draw_slotted(board, loop)
    # Given positions of the rod have been mirrored already; every other construction is made in axes of its own.
    if setting.task.mirrored and not (sizing.guidance and view == "sizing"):
        board.draft.mirror()
    return board


def drawing(setting: Setting, view: str) -> Entry:
    trial = board_of(setting, view)
    symbols, heights = trial.symbols, setting.heights
    extent = extent_of(trial.draft.corners()) * trial.mu
    panel = Panel(
        View(view, ()),
        setting.heading("sizing.heading.transmission" if view == "transmission" else _heading(symbols.sizing)),
        lambda mu: (setting.names.scale("length", mu), heights.caption),
        lambda mu: Figure(board_of(setting, view, mu).draft),
        extent,
        3 * heights.name * (1 + 1j),
        [Note(tuple(line)) for line in _notes(symbols, view)],
        heights.small if setting.asked else heights.caption,
    )
    side = max((extent.real * extent.imag) ** 0.5, extent.real / 1.6, extent.imag / 1.25)
    wanted = side / _SIDE / (_ALONE if setting.asked else setting.share)
    series = setting.names.mu.series()
    choices = [mu for mu in round_scales(wanted / 1.7, 2 * len(series), series) if mu <= 4 * wanted]
    return Entry(panel, Scale(choices[::-1], wanted, 3), "sizing", panel)


def _heading(sizing: Sizing) -> str:
    return f"sizing.type.{kind_of(sizing)}" if sizing.method == "check" else "sizing.heading.sizing"


def _notes(symbols: Symbols, view: str) -> list[list[Words]]:
    loop = symbols.sizing.loop
    lines = [symbols.told(*_LENGTHS) if view == "sizing" else symbols.told("transmission_angle")]
    if isinstance(loop, FourBar) and view == drawn_views(symbols.sizing)[-1]:
        letters, numbers = symbols.grashof(loop)
        lines.append([letters, numbers])
    return lines


def _table(setting: Setting) -> Entry:
    symbols = Symbols(setting.names, sizing_of(setting.task))
    rows = [[symbols.phrase(f"column.{key}") for key in ("quantity", "symbol", "given", "found")]]
    for column, sizes in enumerate((symbols.stated, symbols.found)):
        for key, size in sizes.items():
            cells = [symbols.value(size, unit_of(key)), words("–")]
            rows.append([words(symbols.caption(key)), words(symbols.of(key)), cells[column], cells[1 - column]])
    heading = [(symbols.phrase("heading.table"), setting.heights.heading)]
    panel = table_panel("sizing-table", heading, rows, setting.heights.small, even=False)
    return Entry(panel, Scale(TABLE_SCALES, TABLE_SCALES[-1], 0.5), "sizing", panel)
