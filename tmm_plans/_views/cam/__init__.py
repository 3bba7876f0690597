"""Sheet 4: the follower's law, the least base radius, the cam's profile, and its pressure angle."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from ..._drawing.display import View, Words, words
from ..._drawing.entries import Entry, Scale
from ..._drawing.panel import Figure, Note, Panel
from ..._geometry.scale import round_scales
from ..._machine.cam.motion import RETURN, RISE
from ..._machine.cam.synthesis import design_of
from ..context import Setting
from .construction import Construction
from .convexity import convexity_extent, draw_convexity
from .law import draw_law
from .pressure import draw_pressure, steepest
from .profile import draw_profile, reach_of
from .region import draw_region
from .symbols import LEAST, SHARPEST, Symbols
from .table import table_entries

_SIZES = tuple(1.08**step for step in range(14, -5, -1))  # how many times smaller than wanted a drawing of graphs is
# Millimetres on A1.
_LAW, _PRESSURE, _REGION, _PROFILE = 270 + 500j, 250 + 115j, 200.0, 270.0


def entries(setting: Setting) -> list[Entry]:
    """A flat face has no pressure angle, and its table lies along the place of that graph."""
    if design_of(setting.task).cam.task.kind == "flat":
        return [law(setting), base_radius(setting), profile(setting), *table_entries(setting, lying=not setting.asked)]
    return [law(setting), base_radius(setting), *table_entries(setting), profile(setting), _pressure(setting)]


def symbols_of(setting: Setting) -> Symbols:
    return Symbols(setting.names, design_of(setting.task).cam)


def law(setting: Setting, orders: Sequence[int] = (2, 1, 0)) -> Entry:
    symbols = symbols_of(setting)
    task = symbols.cam.task
    rise, back = (symbols.word(f"law.{law}") for law in task.laws)
    stated = (
        symbols.word("sheet.one_law", law=rise) if rise == back else symbols.word("sheet.laws", rise=rise, back=back)
    )
    notes = [Note((symbols.moved(symbols.travel, task.travel), *map(words, stated.split("; "))))]
    return _graphs(setting, "law", _LAW, lambda size: draw_law(symbols, setting.heights, size, orders), notes, 5)


def _pressure(setting: Setting) -> Entry:
    symbols = symbols_of(setting)
    greatest = (
        symbols.angle(steepest(symbols, phase), symbols.cam.steepest[phase // 2].value) for phase in (RISE, RETURN)
    )
    notes = [Note(tuple(greatest))]
    return _graphs(
        setting, "pressure-angle", _PRESSURE, lambda size: draw_pressure(symbols, setting.heights, size), notes, 1
    )


def _graphs(
    setting: Setting,
    kind: str,
    wanted: complex,
    draw: Callable[[complex], Figure],
    notes: Sequence[Note],
    weight: float,
) -> Entry:
    size = wanted * (1 if setting.asked else setting.share)
    if setting.taught:
        size = setting.paper
    elif setting.asked and setting.paper.real < size.real:  # a figure of a set size takes that shape
        size = complex(setting.paper.real, min(setting.paper.imag, 1.3 * setting.paper.real * size.imag / size.real))
    # On a sheet the three graphs of the law are a column that keeps most of its height, however narrow it has to be.
    kept = 0.9j * size.imag * (kind == "law" and not setting.asked)
    panel = Panel(
        View(kind, ()),
        setting.heading(f"cam.sheet.{kind}"),
        None,
        lambda smaller: draw((size - kept) / smaller + kept),
        size - kept,
        kept,
        notes,
        setting.heights.small,
    )
    return Entry(panel, Scale(_SIZES, 1.0, weight), "cam", panel)


def base_radius(setting: Setting) -> Entry:
    design, symbols, heights = design_of(setting.task), symbols_of(setting), setting.heights
    sizes = symbols.sizes
    if design.least and design.cam.task.base_radius:
        sizes.append(symbols.length(LEAST, design.least.base_radius))
    if design.cam.task.kind == "flat":
        extent = convexity_extent(design, 1.3 if setting.asked else 0.62)
        draw = partial(draw_convexity, design, symbols, heights, extent)
        return _scaled(setting, _to_scale(setting, "base-radius", draw, extent, 55 + 45j, [sizes]), _REGION, 2, 1.6)
    it = Construction(design)
    draw = partial(draw_region, it, symbols, heights)
    return _scaled(setting, _to_scale(setting, "base-radius", draw, it.extent, 45 + 35j, [sizes]), _REGION, 2, 1.25)


def profile(setting: Setting) -> Entry:
    symbols, heights = symbols_of(setting), setting.heights
    cam = symbols.cam
    notes = [[*symbols.sizes, symbols.length(SHARPEST, cam.sharpest.value)]]
    if cam.roller:
        notes.append(
            [
                *symbols.roller_rules,
                words(symbols.word("sheet.adopted"), " ", symbols.length(symbols.roller, cam.roller)),
            ]
        )
    margin = (10 * heights.name + 10) * (1 + 1j) + 14j * (not cam.task.arm)
    panel = _to_scale(
        setting,
        "cam",
        partial(draw_profile, symbols, heights),
        2 * reach_of(cam) * (1 + 1j),
        margin,
        notes,
    )
    return _scaled(setting, panel, _PROFILE * (1.1 if cam.task.arm else 1), 4, 1.45)


def _to_scale(
    setting: Setting,
    kind: str,
    draw: Callable[[float], Figure],
    extent: complex,
    margin: complex,
    notes: Sequence[Sequence[Words]],
) -> Panel:
    symbols = symbols_of(setting)

    def scale_line(mu: float) -> tuple[Words, float]:
        quantity = "length" if kind == "cam" or symbols.cam.task.arm else "displacement"
        return symbols.factor(quantity, mu), setting.heights.caption

    heading, under = setting.heading(f"cam.sheet.{kind}"), [Note(tuple(note)) for note in notes]
    return Panel(View(kind, ()), heading, scale_line, draw, extent, margin, under, setting.heights.small)


def _scaled(setting: Setting, panel: Panel, millimetres: float, weight: float, most: float) -> Entry:
    """The figure may be `most` times as large as those millimetres."""
    shorter, longer = sorted((panel.extent.real, panel.extent.imag))
    wanted = (0.7 * longer + 0.3 * shorter) / (millimetres * (1 if setting.asked else setting.share))
    series = symbols_of(setting).series
    choices = [mu for mu in round_scales(wanted / most, len(series), series) if mu < 6 * wanted]
    return Entry(panel, Scale(choices[::-1], wanted, weight), "cam", panel)
