"""Sheet 4: the follower's law, the least base radius, the cam's profile, and its pressure angle."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from tmm_plans._drawing.display import View, Words, words
from tmm_plans._drawing.entries import Entry, ScaleChoice
from tmm_plans._drawing.panel import Panel, PanelInk, RunningText
from tmm_plans._geometry.scale import round_scales
from tmm_plans._solution.setting import Setting

from ..sizes import Sizes
from ..synthesis import Design
from .construction import Construction
from .convexity import convexity_extent, draw_convexity
from .law import draw_integral, draw_law
from .pressure import draw_pressure
from .profile import draw_detail, draw_profile, reach_of
from .region import draw_region
from .table import table_entries

_SIZES = tuple(1.08**step for step in range(7, -5, -1))  # how many times smaller than wanted a drawing of graphs is
# Millimetres on A1.
_LAW, _PRESSURE, _REGION, _PROFILE = 270 + 500j, 250 + 115j, 200.0, 270.0
_SMALLEST = 1.65  # times smaller than wanted: rather than less, the views take another page
_NO_TABLE = 0.6  # of A1: on A3 and A4 the table is left to the note


def entries(setting: Setting, design: Design) -> list[Entry]:
    """A flat face has no pressure angle, and its table lies along the place of that graph."""
    sizes = design.sizes
    is_flat = sizes.task.kind == "flat"
    first = [law(setting, sizes), base_radius(setting, design)]
    tables = []
    if setting.asked or setting.share > _NO_TABLE:
        tables = list(table_entries(setting, sizes, lying=is_flat and not setting.asked))
    if is_flat:
        return [*first, *profiles(setting, sizes), *tables]
    if sizes.cam.has_long_rocker:
        return [*first, *tables, _pressure(setting, sizes), *profiles(setting, sizes)]
    return [*first, *tables, *profiles(setting, sizes), _pressure(setting, sizes)]


def law(setting: Setting, sizes: Sizes) -> Entry:
    symbols = sizes.symbols
    rise, back = (symbols.word(f"law.{law}") for law in sizes.task.laws)
    stated = symbols.word("sheet.one_law" if rise == back else "sheet.laws", rise=rise, back=back)
    note = [symbols.stated(sizes.data.travel), *map(words, stated.split("; "))]
    size = _size(setting, _LAW)
    # On a sheet the three graphs are a column that keeps most of its height, however narrow it has to be.
    kept = 0j if setting.asked else 0.9j * size.imag
    return _graphs(setting, "law", partial(draw_law, sizes.data, setting.heights), size, note, 5, kept)


def integral(setting: Setting, sizes: Sizes, order: int) -> Entry:
    return _graphs(setting, "law", partial(draw_integral, sizes.data, setting.heights, order), setting.paper)


def _pressure(setting: Setting, sizes: Sizes) -> Entry:
    note = [sizes.symbols.stated(angle) for angle in sizes.steepest.values()]
    draw = partial(draw_pressure, sizes, setting.heights)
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
    draw: Callable[[complex], PanelInk],
    size: complex,
    note: Sequence[Words] = (),
    weight: float = 1,
    kept: complex = 0j,
) -> Entry:
    """The part `kept` of the size does not shrink."""

    def figure(smaller: float) -> PanelInk:
        return draw((size - kept) / smaller + kept)

    heading, notes = setting.heading(f"cam.sheet.{kind}"), [RunningText(tuple(note))] if note else []
    panel = Panel(View(kind, ()), heading, None, figure, size - kept, kept, notes, setting.heights.small)
    return Entry(panel, ScaleChoice(_SIZES, 1.0, weight), "cam", panel)


def base_radius(setting: Setting, design: Design) -> Entry:
    sizes, heights = design.sizes, setting.heights
    note = [sizes.symbols.stated(size) for size in sizes.of_centre]
    if design.least_radius and sizes.task.base_radius:
        note.append(sizes.symbols.stated(design.least_radius))
    if sizes.task.kind == "flat":
        extent = convexity_extent(design, 1.3 if setting.asked else 0.7)
        draw = partial(draw_convexity, design, heights, extent)
        panel = _to_scale(setting, sizes, "base-radius", draw, extent, 55 + 45j, [note])
        return _scaled(setting, panel, _REGION, 2, 1.6)
    construction = Construction(design)
    draw = partial(draw_region, construction, heights)
    panel = _to_scale(setting, sizes, "base-radius", draw, construction.extent, 45 + 35j, [note])
    return _scaled(setting, panel, _REGION, 2, 1.25)


def profiles(setting: Setting, sizes: Sizes) -> list[Entry]:
    cam, symbols, heights = sizes.cam, sizes.symbols, setting.heights
    notes = [[symbols.stated(size) for size in (*sizes.of_centre, sizes.sharpest)]]
    if cam.roller:
        notes.append([*sizes.roller_rules, words(symbols.word("sheet.adopted"), " ", symbols.stated(sizes.roller))])
    margin = (6 * heights.name + 8) * (1 + 1j)
    if not cam.task.arm:
        margin += 8j  # for the follower's guide
    draw, extent = partial(draw_profile, sizes, heights), 2 * reach_of(cam) * (1 + 1j)
    panel = _to_scale(setting, sizes, "cam", draw, extent, margin if setting.asked else 1.5 * margin, notes)
    if not cam.has_long_rocker:
        return [_scaled(setting, panel, _PROFILE * (1.1 if cam.task.arm else 1), 4, 1.3)]
    draw, extent = partial(draw_detail, sizes, heights), 2 * cam.swept * (1 + 1j)
    detail = _to_scale(setting, sizes, "cam-detail", draw, extent, margin / 2, ())
    return [_scaled(setting, panel, 0.6 * _PROFILE, 1.5, 1.3), _scaled(setting, detail, 0.8 * _PROFILE, 4, 1.3)]


def _to_scale(
    setting: Setting,
    sizes: Sizes,
    kind: str,
    draw: Callable[[float], PanelInk],
    extent: complex,
    margin: complex,
    notes: Sequence[Sequence[Words]],
) -> Panel:
    def scale_line(mu: float) -> tuple[Words, float]:
        return sizes.symbols.scale_of_view(kind, mu).words, setting.heights.caption

    heading, under = setting.heading(f"cam.sheet.{kind}"), [RunningText(tuple(note)) for note in notes]
    return Panel(View(kind, ()), heading, scale_line, draw, extent, margin, under, setting.heights.small)


def _scaled(setting: Setting, panel: Panel, millimetres: float, weight: float, most: float) -> Entry:
    """The figure may be `most` times as large as those millimetres."""
    shorter, longer = sorted((panel.extent.real, panel.extent.imag))
    wanted = (0.7 * longer + 0.3 * shorter) / (millimetres * (1 if setting.asked else setting.share))
    series = setting.names.mu.series()
    choices = [mu for mu in round_scales(wanted / most, len(series), series) if mu < _SMALLEST * wanted]
    return Entry(panel, ScaleChoice(choices[::-1], wanted, weight), "cam", panel)
