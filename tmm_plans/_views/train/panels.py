"""The panels of any train, and the scales that they may be drawn at."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..._drawing.display import Words, words
from ..._drawing.entries import Entry, Scale
from ..._drawing.panel import Panel
from ..._geometry.scale import EASY, ROUND, round_scales
from ..._machine.train import Gearing
from ..._machine.train_axes import Axes
from ..._task.units import RPM
from ..context import Setting
from ..names import Names
from ..tables import table_panel
from .parts import Drawing, member_name
from .plan import plan_panel
from .scheme import margin, scheme_panel, true_width

# The side, in millimetres on A1, of a square as large as the figure. The plan has two: alone on a sheet, and sharing it.
_SCHEME, _PLAN = 190, (190, 75)
_BAND = 0.54  # of the paper's height: a scheme that has the sheet to itself
_MARGINS = 60.0  # mm of the paper's width
_LETTERING = (2.5, 3.5, 5.0, 7.0)


def drawn_entries(setting: Setting, topic: str, gearing: Gearing, heading: str, planets: int = 1) -> list[Entry]:
    """The scheme with its triangles, and the plan of angular velocities; nothing if the train cannot be drawn."""
    if not gearing.side:
        return []
    drawing, shared = Drawing(setting, gearing, gearing.side, planets), _shared(setting)
    plan = plan_panel(drawing, f"{topic}-plan")
    if shared:
        scheme = scheme_panel(drawing, topic, heading)
        scale = _scale(setting, _factor(setting, scheme, _SCHEME), 3)
    else:  # a band across the top of the sheet
        width = setting.paper.real - _MARGINS
        scheme = scheme_panel(drawing, topic, heading, width)
        least = true_width(drawing) / max(width - margin(drawing), width / 2)
        scale = _scale(setting, max(least, drawing.height / (_BAND * setting.paper.imag)), 3, least)
    return [
        Entry(scheme, scale, topic, topic),
        Entry(plan, _scale(setting, _factor(setting, plan, _PLAN[shared]), 1.5), topic, topic),
    ]


def table_entry(setting: Setting, topic: str, heading: str, rows: list[list[Words]]) -> Entry:
    small = setting.heights.small
    panel = table_panel(
        f"{topic}-table",
        [(setting.names.phrase(heading), setting.heights.caption if _shared(setting) else setting.heights.heading)],
        rows,
        small,
        even=False,
    )
    largest = small if setting.asked else setting.heights.caption if _shared(setting) else setting.heights.heading
    choices = [1.0, *(small / height for height in _LETTERING if small < height <= largest)]
    return Entry(panel, Scale(choices, choices[-1], 0.3), topic, panel)


def link_rows(names: Names, gearing: Gearing) -> list[list[Words]]:
    """A column for each wheel and carrier."""
    train, members, axes = gearing.train, gearing.members, gearing.axes

    def row(head: Words, values: Sequence[float | None]) -> list[Words]:
        return [head, *(words("–" if value is None else names.number(value)) for value in values)]

    rows = [[names.phrase("train.link"), *(words(member_name(name)) for name in members)]]
    rows.append(row(words("z"), [train.teeth.get(name) for name in members]))
    if isinstance(axes, Axes):
        diameters = [2000 * axes.radius(name) if name in train.teeth else None for name in members]
        rows.append(row(words("d, ", names.unit("mm")), diameters))
    omegas = [gearing.speeds.omega(name) for name in members]
    rows.append(row(words("ω, ", names.unit("omega")), omegas))
    return [*rows, row(words("n, ", names.phrase("train.rpm")), [omega / RPM for omega in omegas])]


def _shared(setting: Setting) -> bool:
    return bool(setting.asked) or sum(name in setting.task.tables for name in ("gears", "planetary", "train")) > 1


def _factor(setting: Setting, panel: Panel, side_mm: float) -> float:
    """A figure that is long and thin is not to outgrow the paper for the sake of its area."""
    width, height = panel.extent.real, panel.extent.imag
    return max(math.sqrt(width * height), width / 2.2, height / 1.1) / side_mm / (1 if setting.asked else setting.share)


def _scale(setting: Setting, wanted: float, weight: float, least: float = 0.0) -> Scale:
    series = ROUND if setting.names.notation.scale == "mm-per" else EASY
    choices = [mu for mu in round_scales(max(least, wanted / 2), 2 * len(series), series) if mu <= 4 * wanted]
    return Scale(choices[::-1], wanted, weight)
