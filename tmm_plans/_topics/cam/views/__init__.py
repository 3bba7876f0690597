"""Sheet 4: the follower's law, the least base radius, the cam's profile, and its pressure angle."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from tmm_plans._drawing.display import View, Words, words
from tmm_plans._drawing.entries import Entry, Scale
from tmm_plans._drawing.panel import Figure, Note, Panel
from tmm_plans._geometry.scale import round_scales
from tmm_plans._solution.setting import Setting

from ..motion import RETURN, RISE
from ..synthesis import design_of
from .construction import Construction
from .convexity import convexity_extent, draw_convexity
from .law import draw_integral, draw_law
from .pressure import draw_pressure, steepest
from .profile import draw_detail, draw_profile, has_detail, reach_of, swept
from .region import draw_region
from .symbols import LEAST, SHARPEST, Symbols
from .table import table_entries

_SIZES = tuple(1.08**step for step in range(7, -5, -1))  # how many times smaller than wanted a drawing of graphs is
# Millimetres on A1.
_LAW, _PRESSURE, _REGION, _PROFILE = 270 + 500j, 250 + 115j, 200.0, 270.0
_SMALLEST = 1.65  # times smaller than wanted: rather than less, the views take another page
_NO_TABLE = 0.6  # of A1: on A3 and A4 the table is left to the note


def entries(setting: Setting) -> list[Entry]:
    """A flat face has no pressure angle, and its table lies along the place of that graph."""
    flat = design_of(setting.task).cam.task.kind == "flat"
    roomy = setting.asked or setting.share > _NO_TABLE
    tables = list(table_entries(setting, lying=flat and not setting.asked)) if roomy else []
    if flat:
        return [law(setting), base_radius(setting), *profiles(setting), *tables]
    if has_detail(design_of(setting.task).cam):
        return [law(setting), base_radius(setting), *tables, _pressure(setting), *profiles(setting)]
    return [law(setting), base_radius(setting), *tables, *profiles(setting), _pressure(setting)]


def symbols_of(setting: Setting) -> Symbols:
    return Symbols(setting.names, design_of(setting.task).cam)


def law(setting: Setting) -> Entry:
    symbols = symbols_of(setting)
    rise, back = (symbols.word(f"law.{law}") for law in symbols.cam.task.laws)
    stated = symbols.word("sheet.one_law" if rise == back else "sheet.laws", rise=rise, back=back)
    note = [symbols.moved(symbols.travel, symbols.cam.task.travel), *map(words, stated.split("; "))]
    size = _size(setting, _LAW)
    # On a sheet the three graphs are a column that keeps most of its height, however narrow it has to be.
    kept = 0j if setting.asked else 0.9j * size.imag
    return _graphs(setting, "law", partial(draw_law, symbols, setting.heights), size, note, 5, kept)


def integral(setting: Setting, order: int) -> Entry:
    return _graphs(setting, "law", partial(draw_integral, symbols_of(setting), setting.heights, order), setting.paper)


def _pressure(setting: Setting) -> Entry:
    symbols = symbols_of(setting)
    note = [symbols.angle(steepest(symbols, phase), symbols.cam.steepest[phase // 2].value) for phase in (RISE, RETURN)]
    draw = partial(draw_pressure, symbols, setting.heights)
    return _graphs(setting, "pressure-angle", draw, _size(setting, _PRESSURE), note, 1.5)


def _size(setting: Setting, wanted: complex) -> complex:
    """A figure of a set size takes that shape."""
    paper = setting.paper
    if not setting.asked:
        wanted *= setting.share
        return complex(wanted.real, min(wanted.imag, paper.imag - 55 - 8 * setting.heights.small))
    if paper.real < wanted.real or paper.imag < wanted.imag:
        return complex(paper.real, min(paper.imag, 1.3 * paper.real * wanted.imag / wanted.real))
    return wanted


def _graphs(
    setting: Setting,
    kind: str,
    draw: Callable[[complex], Figure],
    size: complex,
    note: Sequence[Words] = (),
    weight: float = 1,
    kept: complex = 0j,
) -> Entry:
    """The part `kept` of the size does not shrink."""

    def figure(smaller: float) -> Figure:
        return draw((size - kept) / smaller + kept)

    heading, notes = setting.heading(f"cam.sheet.{kind}"), [Note(tuple(note))] * bool(note)
    panel = Panel(View(kind, ()), heading, None, figure, size - kept, kept, notes, setting.heights.small)
    return Entry(panel, Scale(_SIZES, 1.0, weight), "cam", panel)


def base_radius(setting: Setting) -> Entry:
    design, symbols, heights = design_of(setting.task), symbols_of(setting), setting.heights
    sizes = symbols.sizes
    if design.least and design.cam.task.base_radius:
        sizes.append(symbols.length(LEAST, design.least.base_radius))
    if design.cam.task.kind == "flat":
        extent = convexity_extent(design, 1.3 if setting.asked else 0.7)
        draw = partial(draw_convexity, design, symbols, heights, extent)
        return _scaled(setting, _to_scale(setting, "base-radius", draw, extent, 55 + 45j, [sizes]), _REGION, 2, 1.6)
    it = Construction(design)
    draw = partial(draw_region, it, symbols, heights)
    return _scaled(setting, _to_scale(setting, "base-radius", draw, it.extent, 45 + 35j, [sizes]), _REGION, 2, 1.25)


def profiles(setting: Setting) -> list[Entry]:
    symbols, heights = symbols_of(setting), setting.heights
    cam = symbols.cam
    notes = [[*symbols.sizes, symbols.length(SHARPEST, cam.sharpest.value)]]
    if cam.roller:
        adopted = words(symbols.word("sheet.adopted"), " ", symbols.length(symbols.roller, cam.roller))
        notes.append([*symbols.roller_rules, adopted])
    margin = (6 * heights.name + 8) * (1 + 1j) + 8j * (not cam.task.arm)
    draw, extent = partial(draw_profile, symbols, heights), 2 * reach_of(cam) * (1 + 1j)
    panel = _to_scale(setting, "cam", draw, extent, margin if setting.asked else 1.5 * margin, notes)
    if not has_detail(cam):
        return [_scaled(setting, panel, _PROFILE * (1.1 if cam.task.arm else 1), 4, 1.3)]
    draw, extent = partial(draw_detail, symbols, heights), 2 * swept(cam) * (1 + 1j)
    detail = _to_scale(setting, "cam-detail", draw, extent, margin / 2, ())
    return [_scaled(setting, panel, 0.6 * _PROFILE, 1.5, 1.3), _scaled(setting, detail, 0.8 * _PROFILE, 4, 1.3)]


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
    choices = [mu for mu in round_scales(wanted / most, len(series), series) if mu < _SMALLEST * wanted]
    return Entry(panel, Scale(choices[::-1], wanted, weight), "cam", panel)
