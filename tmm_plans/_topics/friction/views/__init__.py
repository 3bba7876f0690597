"""Friction on sheet 5: the circles and angles, the last round's force plans, the rounds, and the losses."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._drawing.entries import Entry, Scale
from tmm_plans._drawing.panel import Note
from tmm_plans._mechanism.structure import Slide
from tmm_plans._record import record
from tmm_plans._solution.setting import Setting
from tmm_plans._topics.common.tables import TABLE_SCALES, table_panel
from tmm_plans._topics.common.turn_graphs import Plot, Turn, graphs_entry, scale_near
from tmm_plans._topics.linkage.construction.force_steps import Action
from tmm_plans._topics.linkage.views.context import Context
from tmm_plans._topics.linkage.views.force_plan import force_plan_panel
from tmm_plans._topics.linkage.views.loading import Loading
from tmm_plans._topics.linkage.views.names import Names

from .pairs import pair_entries
from .scheme import scheme_entry
from .symbols import ETA, Symbols
from .tables import Rows, pair_rows, position_rows, round_rows

_MOST_ROWS = 26


def entries(setting: Setting) -> list[Entry]:
    symbols = Symbols(setting.task, Names.of(setting.task))
    pairs = [entry for _, entry in pair_entries(setting)]
    plans, losses = _force_plans(setting, symbols), _losses(setting, symbols)
    return [scheme_entry(setting), *pairs, *plans, *losses, *_tables(setting, symbols)]


@record
class _Rubbed(Loading):
    """The forces of the limit. A slider's reaction is split into its normal part and its friction."""

    symbols: Symbols

    @cached_property
    def largest(self) -> float:
        return float(self.symbols.rough.positions.found.limit.pressing[:, self.index].max())

    def value(self, action: Action) -> complex:
        value = complex(self.symbols.rough.positions.found.limit.forces.value[action][self.index])
        return value if abs(value) > 1e-8 * self.largest else 0j

    def name(self, action: Action) -> Span:
        rough = self.symbols.rough
        if action in rough.replay.rows:
            return self.symbols.friction(rough.rubbings[rough.replay.rows[action]], action.on, action.couple)
        name = super().name(action)
        return replace(name, sup="n") if isinstance(action.pair, Slide) else name


def _force_plans(setting: Setting, symbols: Symbols) -> Iterator[Entry]:
    rough = symbols.rough
    loading = _Rubbed(Context(rough.study, Names.of(setting.task), setting.heights), rough.index, symbols)
    for group in () if rough.jammed else rough.replay.plans:
        panel = force_plan_panel(loading, group)
        if len(loading.acting(group.chain)) > 2:  # two forces are equal and opposite, and need no plan
            panel.view, panel.note_height = replace(panel.view, kind="friction-forces"), setting.heights.small
            panel.heading = [*panel.heading, (words(symbols.word("heading.with")), setting.heights.caption)]
            wanted = max(panel.extent.real, panel.extent.imag) / (150 * setting.share)
            yield Entry(panel, scale_near(wanted), "friction", panel)


def _losses(setting: Setting, symbols: Symbols) -> Iterator[Entry]:
    rough = symbols.rough
    if not (mean := rough.mean) or not mean.total:
        return
    parts = [
        (values, words(symbols.loss(each))) for each, values in zip(rough.rubbings, mean.losses.pairs, strict=True)
    ]
    plots = [Plot("power", "N", symbols.unit("power"), [(mean.losses.total, words(symbols.loss())), *parts], 0.7)]
    plots += [Plot("efficiency", "η", (), [(mean.losses.efficiency, ())], 0.3, 1)] * bool(mean.losses.efficiency.any())
    turn = Turn(mean.reduction.phi, mean.reduction.stations[:-1], rough.study.timing.names, symbols.word("radian"))
    stated = (
        symbols.equals(symbols.mean(symbols.loss()), mean.total, "power"),
        symbols.equals(symbols.mean(ETA), mean.efficiency),
    )
    yield graphs_entry(setting, "friction-losses", "friction.heading.losses", turn, plots, 216 + 140j, [Note(stated)])


def _tables(setting: Setting, symbols: Symbols) -> Iterator[Entry]:
    def entry(kind: str, key: str, rows: Rows, even: bool, *more: Words) -> Entry:
        heading = [(line, setting.heights.caption) for line in (words(symbols.word(f"heading.{key}")), *more)]
        panel = table_panel(kind, heading, rows, setting.heights.small, even)
        return Entry(panel, scale, "friction", panel)

    scale = Scale(TABLE_SCALES, 1.0, 0.2, spare_only=True)
    several = len(symbols.rough.study.timing.names) > 1
    position = [words(setting.names.say("position", name=symbols.position))] * several
    yield entry("friction-rounds", "rounds", round_rows(symbols), True, *position)
    yield entry("friction-table", "pairs", pair_rows(symbols), False, *position)
    head, *rows = position_rows(symbols)
    count = math.ceil(len(rows) / math.ceil(len(rows) / _MOST_ROWS))
    for start in range(0, len(rows) * several, count):
        yield entry("friction-table", "positions", [head, *rows[start : start + count]], False)
